package eb2jml.models;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** A conjunct of an axiom: tried quickly during a search, and thoroughly on what that finds. */
final class AxiomCheck {
    private static final long QUICK_WORK = 10_000;
    private static final long THOROUGH_WORK = 300_000;
    private static final long THOROUGH_WORK_IN_ALL = 600_000;

    final String element;
    /** The constants in it that were not given. */
    final Set<Unknown<?>> reads;
    final boolean readsConstants;
    /** Whether it is only reported if false. */
    final boolean isAdvisory;
    /** Why the last trial was not a full check, or null. */
    String doubt;

    private final Predicate<Trial> formula;
    private boolean isImprovable;

    AxiomCheck(String element, Set<Unknown<?>> reads, boolean readsConstants, boolean isAdvisory,
            Predicate<Trial> formula) {
        this.element = element;
        this.reads = reads;
        this.readsConstants = readsConstants;
        this.isAdvisory = isAdvisory;
        this.formula = formula;
    }

    /** Tries again, with more work, what is in doubt. Returns the first that fails, or null. */
    static AxiomCheck finish(List<AxiomCheck> axioms) {
        long end = Budget.spent() + THOROUGH_WORK_IN_ALL;
        for (AxiomCheck axiom : axioms) {
            long work = Math.min(THOROUGH_WORK, end - Budget.spent());
            if (axiom.isAdvisory) {
                if (!axiom.passes()) {
                    axiom.doubt = "this theorem is false of the constants";
                }
            } else if (axiom.isImprovable && work > 0 && !axiom.passes(new Trial(true), work)) {
                return axiom;
            }
        }
        return null;
    }

    Unknown<?> last() {
        return Collections.max(reads, Comparator.comparingInt(unknown -> unknown.place));
    }

    boolean passes() {
        return passes(new Trial(false), QUICK_WORK);
    }

    private boolean passes(Trial trial, long work) {
        long deadEnds = LazyFunction.deadEnds();
        try {
            boolean possible = trial.run(formula, work);
            doubt = trial.doubt();
            isImprovable = trial.isImprovable();
            return possible && LazyFunction.deadEnds() == deadEnds;
        } catch (IllDefinedError illDefined) {
            return false;
        }
    }
}
