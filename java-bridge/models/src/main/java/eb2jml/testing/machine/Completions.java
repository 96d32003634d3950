package eb2jml.testing.machine;

import eb2jml.models.BSet;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** The ways to fill in the open arguments of a call so that no guard is false. */
public final class Completions {
    /** The most values that are tried for all the open parameters together. */
    private static final int MOST_TRIES = 2000;
    private static final int SAMPLES = 3;

    public final List<Call> found = new ArrayList<>();

    private final Evaluator evaluator;
    private final Object[] state;
    private final int wanted;
    private final Function<Slot, List<Object>> clues;
    private boolean areAll = true;
    private int tries;

    /**
     * Finds at most {@code wanted} of them. Where the values of a parameter are too many to list,
     * its {@code clues} and a few samples are tried.
     */
    public Completions(Evaluator evaluator, Object[] state, Call call, int wanted,
            Function<Slot, List<Object>> clues) {
        this.evaluator = evaluator;
        this.state = state;
        this.wanted = wanted;
        this.clues = clues;
        extend(call);
    }

    /** Returns the call with any arguments that no guard refuses, or null if none are found. */
    public static Call any(Evaluator evaluator, Object[] state, Call call) {
        List<Call> one = new Completions(evaluator, state, call, 1, parameter -> List.of()).found;
        return one.isEmpty() ? null : one.get(0);
    }

    /** Returns the call with the present value of each integer that a guard defines. */
    public static Call redefined(Evaluator evaluator, Object[] state, Call call) {
        Call present = call;
        for (Slot parameter : call.event.parameters) {
            Object value = parameter.sort.kind != Sort.Kind.INTEGER ? null
                    : new Domain(evaluator, state, present, parameter, null).value;
            present = value == null ? present : present.with(parameter, value);
        }
        return present;
    }

    /** Tells whether there can be no others. */
    public boolean areAll() {
        return areAll;
    }

    private void extend(Call call) {
        for (Clause guard : call.event.guards) {
            Truth truth = guard.isTheorem || !guard.formula.hasArguments(call.arguments) ? null
                    : evaluator.evaluate(guard.formula, state, call.arguments, null).truth;
            if (truth == Truth.FALSE || truth == Truth.ILL_DEFINED) {
                return;
            }
        }
        Slot next = null;
        List<Object> values = null;
        for (Slot parameter : call.event.parameters) {
            if (call.arguments[parameter.place] == null) {
                List<Object> listed = listed(call, parameter);
                if (next == null || listed != null
                        && (values == null || listed.size() < values.size())) {
                    next = parameter;
                    values = listed;
                }
            }
        }
        if (next == null) {
            found.add(call);
            return;
        }
        areAll &= values != null;
        for (Object value : values != null ? values : sampled(call, next)) {
            if (found.size() == wanted || tries++ > MOST_TRIES) {
                areAll = false;
                return;
            }
            extend(call.with(next, value));
        }
    }

    /** Returns values among which are all that the parameter can have; null if too many. */
    private List<Object> listed(Call call, Slot parameter) {
        Domain domain = new Domain(evaluator, state, call, parameter, null);
        if (domain.value != null || domain.isIllDefined) {
            return domain.value != null ? List.of(domain.value) : List.of();
        }
        for (Object set : domain.within) {
            List<Object> members = Values.members(set);
            if (members != null) {
                return members;
            }
        }
        Sort sort = parameter.sort;
        return sort.kind == Sort.Kind.BOOLEAN ? List.of(false, true)
                : sort.kind == Sort.Kind.CARRIER ? Values.members(sort.carrier.setIn(state))
                : domain.bounds.least == null || domain.bounds.most == null ? null
                : Values.members(BSet.range(domain.bounds.least, domain.bounds.most));
    }

    private Set<Object> sampled(Call call, Slot parameter) {
        Set<Object> values = new LinkedHashSet<>(clues.apply(parameter));
        Domain domain = new Domain(evaluator, state, call, parameter, null);
        domain.within.forEach(set -> values.addAll(Values.first(set, SAMPLES)));
        if (parameter.sort.kind == Sort.Kind.INTEGER) {
            BigInteger start = domain.bounds.nearest(BigInteger.ZERO);
            // Enough to get past every value that the parameter must not have.
            int excluded = domain.outside.stream().map(Values::members)
                    .mapToInt(members -> members == null ? 0 : members.size()).sum();
            for (int step = 0; step < SAMPLES + excluded; step++) {
                values.add(domain.bounds.nearest(start.add(BigInteger.valueOf(step))));
            }
        } else if (parameter.sort.kind == Sort.Kind.CARRIER) {
            values.addAll(parameter.sort.carrier.sparesIn(state));
        }
        return values;
    }
}
