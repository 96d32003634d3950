package eb2jml.testing;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Looks for fewer calls and simpler values that break the same clause, each on a new object. */
final class Shrinker {
    private static final int MOST_CALLS = 30_000;
    /** What making an object counts for, in calls. */
    private static final int START = 10;
    private static final int LONGEST_FOR_PAIRS = 24;

    private final Rig rig;
    private final long deadline;
    private Failure best;
    private int spent;

    private Shrinker(Rig rig, Failure failure) {
        this.rig = rig;
        this.best = failure;
        this.deadline = System.nanoTime() + rig.settings.time.toNanos() / 2;
    }

    static Failure shrink(Rig rig, Failure failure) {
        Shrinker shrinker = new Shrinker(rig, failure);
        shrinker.dropRefusedCalls();
        boolean smaller = true;
        while (smaller) {
            smaller = shrinker.dropRuns() | shrinker.dropPairs() || shrinker.merge()
                    || shrinker.simplifyArguments();
        }
        return shrinker.best;
    }

    private void dropRefusedCalls() {
        List<Call> calls = new ArrayList<>(best.calls);
        if (calls.size() > 1) {
            calls.subList(0, calls.size() - 1).removeIf(call -> !call.happened);
            accepts(calls);
        }
    }

    private boolean dropRuns() {
        int before = best.calls.size();
        for (int length = before - 1; length > 0; length -= length > 8 ? length / 2 : 1) {
            for (int from = 0; from + length < best.calls.size();) {
                List<Call> calls = new ArrayList<>(best.calls);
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
                List<Call> calls = new ArrayList<>(best.calls);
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
                Call a = best.calls.get(first);
                Call b = best.calls.get(second);
                boolean alike = a.event == b.event && a.arguments != null && b.arguments != null;
                for (int place = 0; alike && place < a.arguments.length; place++) {
                    if (a.arguments[place] instanceof BigInteger) {
                        BigInteger sum = number(a, place).add(number(b, place));
                        List<Call> calls = new ArrayList<>(best.calls);
                        calls.set(second, b.with(place, sum));
                        calls.remove(first);
                        if (accepts(calls)) {
                            return true;
                        }
                    }
                }
            }
        }
        return false;
    }

    private boolean simplifyArguments() {
        for (int at = 0; at < best.calls.size(); at++) {
            Call call = best.calls.get(at);
            for (int place = 0; call.arguments != null && place < call.arguments.length; place++) {
                boolean returned = rig.settings.returned.get(call.event)
                        == call.event.parameters.get(place);
                if (!returned && simplify(at, place)) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean simplify(int at, int place) {
        Call call = best.calls.get(at);
        Sort sort = call.event.parameters.get(place).sort;
        for (Object simpler : simpler(call.arguments[place], sort)) {
            List<Call> calls = new ArrayList<>(best.calls);
            calls.set(at, call.with(place, simpler));
            if (accepts(calls)) {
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
            BigInteger unit = BigInteger.valueOf(number.signum());
            Stream.of(BigInteger.ZERO, unit, number.divide(BigInteger.TWO), number.subtract(unit))
                    .filter(each -> !each.equals(number)).distinct().forEach(values::add);
        }
        List<Object> members = sort.kind == Sort.Kind.SET ? Values.members(value) : null;
        for (int i = 0; members != null && i < members.size(); i++) {
            List<Object> fewer = new ArrayList<>(members);
            fewer.remove(i);
            values.add(Values.set(sort, fewer));
        }
        return values;
    }

    private static BigInteger number(Call call, int place) {
        return (BigInteger) call.arguments[place];
    }

    /** Makes the calls on a new object, and keeps them if they break the same clause. */
    private boolean accepts(List<Call> calls) {
        spent += START + calls.size();
        if (spent > MOST_CALLS || System.nanoTime() - deadline > 0) {
            return false;
        }
        Session session = new Session(rig, best.seed);
        for (int i = 0; i < calls.size() && !session.isOver; i++) {
            Call call = calls.get(i).in(session.universe);
            if (call != null) {
                session.perform(call);
            }
        }
        for (Failure failure : session.failures) {
            if (failure.finding.key.equals(best.finding.key)) {
                best = failure;
                return true;
            }
        }
        return false;
    }
}
