package eb2jml.testing.binding;

import eb2jml.testing.machine.Call;
import eb2jml.testing.machine.Operation;
import eb2jml.testing.machine.Renaming;
import eb2jml.testing.machine.Slot;
import eb2jml.testing.machine.Sort;
import eb2jml.testing.machine.Values;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Looks for fewer calls and simpler values that break the same clause, each on a new object. */
public final class Shrinker {
    private static final long MOST_WORK = 10_000_000;
    private static final int LONGEST_FOR_PAIRS = 24;

    private final Harness harness;
    private final BooleanSupplier mustStop;
    private volatile Failure best;
    private volatile String remark = "";
    private long end;

    public Shrinker(Harness harness, Failure failure, BooleanSupplier mustStop) {
        this.harness = harness;
        this.best = failure;
        this.mustStop = mustStop;
    }

    /** Returns the shortest failure so far. Another thread may ask. */
    public Failure best() {
        return best;
    }

    /** Returns what a reader must know of its trace, or "". */
    public String remark() {
        return remark;
    }

    public void shrink() {
        Failure original = best;
        end = harness.effort.spent() + MOST_WORK;
        try {
            boolean isRepeatable = happensAgain(calls());
            if (isRepeatable) {
                dropRefusedCalls();
            }
            for (boolean smaller = isRepeatable; smaller;) {
                smaller = dropRuns() | dropPairs() || merge() || simplifyArguments();
            }
            if (!isRepeatable || !happensAgain(calls())) {
                best = original;
                remark = "It did not happen again when these calls were made on a new object. The "
                        + "code may depend on chance, on the time, or on what all its objects "
                        + "share.";
            }
        } catch (RuntimeException | AssertionError failure) {
            remark = "The search for a shorter trace ended early, with " + failure;
        }
    }

    private List<Call> calls() {
        return best.calls.stream().map(Made::again).collect(Collectors.toList());
    }

    private void dropRefusedCalls() {
        List<Call> calls = calls();
        for (int place = calls.size() - 2; place >= 0; place--) {
            if (!best.calls.get(place).happened() || calls.get(place).event.actions.isEmpty()) {
                calls.remove(place);
            }
        }
        accepts(calls);
    }

    private boolean dropRuns() {
        int before = best.calls.size();
        for (int length = before - 1; length > 0; length -= length > 8 ? length / 2 : 1) {
            for (int from = 0; from + length < best.calls.size() && !isSpent();) {
                List<Call> calls = calls();
                calls.subList(from, from + length).clear();
                from += accepts(calls) ? 0 : length > 8 ? length / 2 : 1;
            }
        }
        return best.calls.size() < before;
    }

    /** Drops two calls at once, since one may undo the other. */
    private boolean dropPairs() {
        int size = best.calls.size();
        for (int second = 2; second < size - 1 && size <= LONGEST_FOR_PAIRS; second++) {
            for (int first = 0; first < second - 1; first++) {
                List<Call> calls = calls();
                calls.remove(second);
                calls.remove(first);
                if (accepts(calls)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Makes one call of two to the same event, with the sum of their numbers. */
    private boolean merge() {
        int size = best.calls.size();
        for (int second = 1; second < size && size <= LONGEST_FOR_PAIRS; second++) {
            for (int first = 0; first < second; first++) {
                Call a = best.calls.get(first).again();
                Call b = best.calls.get(second).again();
                for (Slot input : a.event == b.event ? inputs(a) : List.<Slot>of()) {
                    if (a.arguments[input.place] instanceof BigInteger
                            && b.arguments[input.place] != null) {
                        BigInteger sum = number(a, input).add(number(b, input));
                        List<Call> calls = calls();
                        calls.set(second, b.with(input, sum));
                        calls.remove(first);
                        if (operation(a).boundsOf(input).has(sum) && accepts(calls)) {
                            return true;
                        }
                    }
                }
            }
        }
        return false;
    }

    private Operation operation(Call call) {
        return harness.api.operations.get(call.event);
    }

    private List<Slot> inputs(Call call) {
        return operation(call) == null || call.leavesAllOpen() ? List.of() : operation(call).inputs;
    }

    private boolean simplifyArguments() {
        boolean isSimpler = false;
        for (int at = best.calls.size() - 1; at >= 0; at = Math.min(at, best.calls.size()) - 1) {
            for (Slot input : inputs(best.calls.get(at).again())) {
                while (at < best.calls.size() && simplify(at, input)) {
                    isSimpler = true;
                }
            }
        }
        return isSimpler;
    }

    private boolean simplify(int at, Slot input) {
        Call call = best.calls.get(at).again();
        Object value = call.arguments[input.place];
        for (Object simpler : value == null || isSpent() ? List.of() : simpler(value, input.sort)) {
            List<Call> calls = calls();
            calls.set(at, call.with(input, simpler));
            boolean isAllowed = !(simpler instanceof BigInteger)
                    || operation(call).boundsOf(input).has((BigInteger) simpler);
            if (isAllowed && accepts(calls)) {
                return true;
            }
        }
        return false;
    }

    /** Returns integers nearer to zero, or sets with one member fewer. */
    private static List<Object> simpler(Object value, Sort sort) {
        List<Object> values = new ArrayList<>();
        if (value instanceof BigInteger) {
            BigInteger number = (BigInteger) value;
            Stream.of(BigInteger.ZERO, BigInteger.valueOf(number.signum()))
                    .filter(each -> !each.equals(number)).distinct().forEach(values::add);
            // Half the way, a quarter, and so on down to one.
            for (BigInteger step = number.divide(BigInteger.TWO); step.signum() != 0;
                    step = step.divide(BigInteger.valueOf(step.bitLength() > 8 ? 16 : 2))) {
                values.add(number.subtract(step));
            }
        }
        List<Object> members = sort.kind == Sort.Kind.SET ? Values.members(value) : null;
        for (int i = 0; members != null && i < members.size(); i++) {
            List<Object> fewer = new ArrayList<>(members);
            fewer.remove(i);
            values.add(Values.set(sort, fewer));
        }
        return values;
    }

    private static BigInteger number(Call call, Slot input) {
        return (BigInteger) call.arguments[input.place];
    }

    private boolean isSpent() {
        return harness.effort.spent() > end || mustStop.getAsBoolean();
    }

    private boolean accepts(List<Call> calls) {
        return !isSpent() && happensAgain(calls);
    }

    /** Makes the calls on a new object, and keeps them if they break the same clause. */
    private boolean happensAgain(List<Call> calls) {
        List<Failure> failures = new ArrayList<>();
        Session session = harness.start(best.seed, failures::add);
        Renaming renaming = session.isOver() || best.first == null ? null
                : new Renaming(harness.machine, harness.api, best.first, session.first());
        for (int i = 0; renaming != null && i < calls.size() && !session.isOver(); i++) {
            if (session.perform(renaming.apply(calls.get(i), session.state())) != null
                    && session.last().happened()) {
                renaming.bind(calls.get(i), session.last().actual);
            }
        }
        failures.removeIf(failure -> !failure.finding.key.equals(best.finding.key));
        best = failures.isEmpty() ? best : failures.get(0);
        return !failures.isEmpty();
    }
}
