package eb2jml.testing.tracker;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Looks for an order of some overlapping calls that is a run of the machine, and in which no call
 * comes before one that had returned when it began. This is the search of Wing and Gong.
 */
public final class Orders {
    /** A call, with the ticks of one clock at which it began and returned. */
    public static final class Timed {
        public final String name;
        final Evidence evidence;
        final long began;
        final long returned;

        public Timed(String name, Evidence evidence, long began, long returned) {
            this.name = name;
            this.evidence = evidence;
            this.began = began;
            this.returned = returned;
        }

        public boolean overlaps(Timed other) {
            return began < other.returned && other.began < returned;
        }

        @Override
        public String toString() {
            return name;
        }
    }

    /** Each order, as far as it went, and what was wrong with its last call. */
    public final Map<List<Timed>, Finding> misfits = new LinkedHashMap<>();

    private final Object[] unread;
    private final Object[] last;
    private String doubt;

    /** {@code unread} is a reading without variables, and {@code last} that after all the calls. */
    public Orders(Object[] unread, Object[] last) {
        this.unread = unread;
        this.last = last;
    }

    /** Returns why some order could be neither confirmed nor ruled out, or null. */
    public String doubt() {
        return doubt;
    }

    /** Tells whether some order fits. The tracker is left as it is. */
    public boolean someFits(Tracker tracker, List<Timed> calls) {
        return extend(tracker, List.of(), calls, false);
    }

    /** Tells whether in some order a call would be one that the environment never makes. */
    public boolean mayBreakAssumption(Tracker tracker, List<Timed> calls) {
        return extend(tracker, List.of(), calls, true) || doubt != null;
    }

    private boolean extend(Tracker from, List<Timed> order, List<Timed> left, boolean seeksBreach) {
        for (Timed call : left) {
            if (left.stream().anyMatch(other -> other.returned < call.began)) {
                continue;
            } else if (seeksBreach && from.breaksAssumption(call.evidence)) {
                return true;
            }
            List<Timed> longer = new ArrayList<>(order);
            List<Timed> rest = new ArrayList<>(left);
            longer.add(call);
            rest.remove(call);
            Tracker tracker = from.fork();
            if (fits(tracker, longer, rest.isEmpty() ? last : unread)
                    && extend(tracker, longer, rest, seeksBreach)) {
                return true;
            }
        }
        return left.isEmpty() && !seeksBreach;
    }

    private boolean fits(Tracker tracker, List<Timed> order, Object[] reading) {
        try {
            Verdict verdict = tracker.call(order.get(order.size() - 1).evidence, reading);
            if (verdict.steps == null && verdict.finding != null && !verdict.finding.isOfModel()) {
                misfits.put(order, verdict.finding);
            } else if (verdict.steps == null) {
                doubt = "the model has a fault there, or could not be evaluated";
            }
            return verdict.steps != null;
        } catch (MustBeRead lost) {
            doubt = "between two calls, " + lost.names + " can have more values than can be listed";
            return false;
        }
    }
}
