package eb2jml.testing;

import eb2jml.models.Chooser;
import eb2jml.models.Pair;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Finds arguments that all the guards allow, or all but one. It starts from the model's own search
 * and changes one parameter at a time, to a value that the offending guard mentions.
 */
final class Solver {
    private static final int CHANGES = 16;
    private static final BigInteger FAR = BigInteger.valueOf(1000);
    /** Added to a value that is allowed, these give one that looks allowed if it is cut short. */
    private static final List<BigInteger> WRAPS =
            List.of(BigInteger.ONE.shiftLeft(Integer.SIZE), BigInteger.ONE.shiftLeft(Long.SIZE));
    private static final List<BigInteger> EXTREMES = List.of(
            BigInteger.valueOf(Integer.MAX_VALUE), BigInteger.valueOf(Integer.MIN_VALUE),
            BigInteger.valueOf(Long.MAX_VALUE), BigInteger.valueOf(Long.MIN_VALUE));

    private final Draws draws;
    private final Chooser chooser;
    private final Session session;
    private final Event event;
    /** The conjunct that is to be false; null if all are to hold. */
    private final Clause goal;

    Solver(Draws draws, Chooser chooser, Session session, Event event, Clause goal) {
        this.draws = draws;
        this.chooser = chooser;
        this.session = session;
        this.event = event;
        this.goal = goal;
    }

    /** Returns any arguments, or null if a type has no known value. */
    Object[] any() {
        Object[] arguments = new Object[event.parameters.size()];
        for (Slot parameter : event.parameters) {
            arguments[parameter.place] = draws.fresh(parameter.sort, session);
            if (arguments[parameter.place] == null) {
                return null;
            }
        }
        return arguments;
    }

    /** Returns arguments for the goal, or null. A refusal may be by other guards as well. */
    Object[] solve() {
        if (event.parameters.isEmpty()) {
            return new Object[0];
        }
        Object found = event.search == null ? null : event.search.search(session.state, chooser);
        Object[] allowed = found instanceof List ? ((List<?>) found).toArray() : null;
        Object[] arguments = allowed == null ? any() : allowed.clone();
        if (arguments == null) {
            return null;
        }
        if (allowed != null && goal != null && draws.oneIn(4) && exaggerate(arguments)) {
            return arguments;
        } else if (allowed != null && draws.oneIn(2)) {
            Slot parameter = draws.any(event.parameters);
            put(arguments, parameter, draws.fresh(parameter.sort, session));
        }
        Object[] fallback = goal == null || goal.parameters().isEmpty() ? allowed : null;
        for (int change = 0; change < CHANGES; change++) {
            Clause wrong = firstWrong(arguments);
            if (wrong == null) {
                moveToEdge(arguments);
                return arguments;
            } else if (goal != null && event.guards.indexOf(wrong) > event.guards.indexOf(goal)) {
                fallback = arguments.clone();
            }
            change(wrong, arguments);
        }
        return fallback;
    }

    /** Returns the first conjunct over parameters that is not as the goal wants it. */
    private Clause firstWrong(Object[] arguments) {
        boolean refused = false;
        for (Clause guard : event.guards) {
            if (!guard.parameters().isEmpty()
                    && !(refused && (guard.isTheorem || guard.label.equals(goal.label)))) {
                Truth truth = guard.peek(session.state, arguments, null);
                if (guard == goal ? truth != Truth.FALSE
                        : truth == Truth.FALSE || truth == Truth.ILL_DEFINED && !refused) {
                    return guard;
                }
            }
            refused |= guard == goal;
        }
        return null;
    }

    private void change(Clause guard, Object[] arguments) {
        Slot parameter = draws.any(guard.parameters());
        Sort sort = parameter.sort;
        Object value = null;
        if (guard == goal && draws.oneIn(5)) {
            value = draws.strange(arguments[parameter.place], sort, session);
        } else if (guard == goal && draws.oneIn(4)) {
            value = draws.near(arguments[parameter.place], sort, session);
        } else if (!draws.oneIn(guard == goal ? 2 : 5)) {
            value = mentioned(guard, parameter, arguments);
            value = value != null && draws.oneIn(3) ? draws.near(value, sort, session) : value;
        }
        put(arguments, parameter, value != null ? value : draws.fresh(sort, session));
    }

    private static void put(Object[] arguments, Slot parameter, Object value) {
        arguments[parameter.place] = value == null ? arguments[parameter.place] : value;
    }

    /** Returns a value for a parameter from something else that the guard mentions, or null. */
    private Object mentioned(Clause guard, Slot parameter, Object[] arguments) {
        List<Object> sources = new ArrayList<>();
        for (Map.Entry<Formula, Sort> hint : guard.hints.entrySet()) {
            if (hint.getValue().holds(parameter.sort) && !hint.getKey().reads.contains(parameter)) {
                sources.addAll(List.of(hint.getKey(), hint.getKey(), hint.getKey()));
            }
        }
        for (Slot slot : guard.formula.reads) {
            if (slot != parameter && slot.sort.holds(parameter.sort)) {
                sources.add(slot);
            }
        }
        if (parameter.sort.kind == Sort.Kind.INTEGER && !guard.numbers.isEmpty()) {
            sources.add(draws.any(guard.numbers));
        }
        Object source = sources.isEmpty() ? null : draws.any(sources);
        if (source == null || source instanceof BigInteger) {
            return source;
        }
        boolean isSlot = source instanceof Slot;
        Sort sort = isSlot ? ((Slot) source).sort : guard.hints.get(source);
        Object value = isSlot ? ((Slot) source).in(session.state, arguments, null)
                : ((Formula) source).value(session.state, arguments, null);
        if (value instanceof Truth) {
            return null;
        } else if (sort.isRelation() && guard.parameters().size() > 1 && draws.oneIn(2)) {
            spread(draws.member(value, source), sort.left, new ArrayList<>(guard.parameters()),
                    arguments);
            return arguments[parameter.place];
        }
        return draws.part(value, sort, parameter.sort, source);
    }

    /** Deals the halves of a pair out to parameters, as a guard on a maplet wants them. */
    private static void spread(Object value, Sort sort, List<Slot> waiting, Object[] arguments) {
        for (int i = 0; value != null && i < waiting.size(); i++) {
            if (waiting.get(i).sort.equals(sort)) {
                arguments[waiting.remove(i).place] = value;
                return;
            }
        }
        if (value instanceof Pair) {
            spread(((Pair<?, ?>) value).first(), sort.left, waiting, arguments);
            spread(((Pair<?, ?>) value).second(), sort.right, waiting, arguments);
        }
    }

    /** Gives a parameter a value at which int or long overflows, if the goal refuses that. */
    private boolean exaggerate(Object[] arguments) {
        Slot parameter = integerAmong(goal.parameters());
        if (parameter == null) {
            return false;
        }
        BigInteger usual = (BigInteger) arguments[parameter.place];
        arguments[parameter.place] =
                draws.oneIn(3) ? draws.any(EXTREMES) : usual.add(draws.any(WRAPS));
        if (goal.peek(session.state, arguments, null) == Truth.FALSE) {
            return true;
        }
        arguments[parameter.place] = usual;
        return false;
    }

    /** Often moves an integer up or down to the last value that still meets the goal. */
    private void moveToEdge(Object[] arguments) {
        Slot parameter = integerAmong(goal == null ? event.parameters : goal.parameters());
        if (parameter == null || goal == null && draws.oneIn(2)) {
            return;
        }
        BigInteger inside = (BigInteger) arguments[parameter.place];
        BigInteger reach = FAR.add(inside.abs());
        for (Object value : session.state) {
            reach = value instanceof BigInteger ? reach.max(((BigInteger) value).abs()) : reach;
        }
        for (Clause guard : event.guards) {
            for (BigInteger number : guard.numbers) {
                reach = reach.max(number.abs());
            }
        }
        // A refusal may lie between values that are allowed, or those between refusals.
        BigInteger stride = draws.oneIn(2) ? BigInteger.ONE : BigInteger.ONE.negate();
        BigInteger start = inside;
        BigInteger outside = null;
        while (outside == null ? stride.abs().compareTo(reach.shiftLeft(2)) <= 0
                : outside.subtract(inside).abs().compareTo(BigInteger.ONE) > 0) {
            BigInteger next =
                    outside == null ? start.add(stride) : inside.add(outside).shiftRight(1);
            arguments[parameter.place] = next;
            if (firstWrong(arguments) == null) {
                inside = next;
            } else {
                outside = next;
            }
            stride = stride.shiftLeft(1);
        }
        arguments[parameter.place] = outside == null ? start : inside;
    }

    private Slot integerAmong(List<Slot> parameters) {
        List<Slot> integers = new ArrayList<>(parameters);
        integers.removeIf(parameter -> parameter.sort.kind != Sort.Kind.INTEGER);
        return integers.isEmpty() ? null : draws.any(integers);
    }
}
