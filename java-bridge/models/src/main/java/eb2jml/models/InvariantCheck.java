package eb2jml.models;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

/** Tries the invariants of one machine, and remembers those that it could not check in full. */
public final class InvariantCheck {
    private static final long WORK = 20_000;
    /** What an invariant gets at most steps once it has used up {@link #WORK} in vain. */
    private static final long LITTLE_WORK = 300;
    private static final int FULL_TRY_EVERY = 32;

    private final Map<String, String> unchecked = new LinkedHashMap<>();
    private final Map<String, Integer> costlyTries = new HashMap<>();

    /** Creates a check that has met no doubt. */
    public InvariantCheck() {
    }

    /**
     * Evaluates an invariant. If the library cannot decide it, it is noted and passes.
     *
     * @param invariant its name in a trace
     * @param formula evaluates it
     * @return false only if it surely does not hold
     */
    public boolean holds(String invariant, BooleanSupplier formula) {
        if (!unchecked.containsKey(invariant)) {
            try {
                return formula.getAsBoolean();
            } catch (UndecidableError unknown) {
                unchecked.put(invariant, "the library cannot decide it");
                return true;
            }
        }
        return survives(invariant, trial -> formula.getAsBoolean());
    }

    /**
     * Tries an invariant on samples. Unless that settles it, it is noted and passes.
     *
     * @param invariant its name in a trace
     * @param formula evaluates it
     * @return false only if it surely does not hold
     */
    public boolean survives(String invariant, Predicate<Trial> formula) {
        Integer tries = costlyTries.computeIfPresent(invariant, (name, count) -> count + 1);
        long work = tries == null || tries % FULL_TRY_EVERY == 0 ? WORK : LITTLE_WORK;
        long start = Budget.spent();
        Trial trial = new Trial(false);
        if (!trial.run(formula, work)) {
            return false;
        }
        if (trial.doubt() != null) {
            unchecked.putIfAbsent(invariant, trial.doubt());
            if (Budget.spent() - start > WORK / FULL_TRY_EVERY) {
                costlyTries.putIfAbsent(invariant, 0);
            }
        }
        return true;
    }

    /**
     * Returns the invariants that some state so far has left in doubt, each with the reason.
     *
     * @return the invariants that some state so far has left in doubt
     */
    public Map<String, String> unchecked() {
        return Collections.unmodifiableMap(new LinkedHashMap<>(unchecked));
    }
}
