package eb2jml.testing.threads;

import eb2jml.testing.explorer.Scenario;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The words of a failure with two threads. */
final class Story {
    private static final List<String> HEADINGS =
            List.of("", "Then thread A calls:", "At the same time, thread B calls:", "After both:");

    private Story() {
    }

    static String ofFailure(Attempt attempt, long seed) {
        List<String> lines = calls(attempt.headline, attempt, seed);
        if (attempt.cause != null) {
            lines.add(1, "  found     " + attempt.cause);
        } else {
            lines.add("Why no order fits:");
            attempt.orders.misfits.forEach((order, finding) -> lines.add("  After "
                    + order.stream().map(Object::toString).collect(Collectors.joining(", "))
                    + (order.size() == attempt.entries.size() ? " and the last reading: " : ": ")
                    + finding.toString().replace("\n", "\n  ")));
        }
        return String.join("\n", lines);
    }

    /** {@code limit} is the time that the calls have gone over, or null for a deadlock. */
    static String ofHang(Attempt attempt, long seed, Locks locks, Duration limit) {
        List<String> lines = calls(limit == null ? "These calls end in a deadlock"
                : "These calls hang: they have not returned after " + limit.toMillis() / 1000.0
                        + " s",
                attempt, seed);
        lines.addAll(locks.describe(attempt.session));
        return String.join("\n", lines);
    }

    private static List<String> calls(String headline, Attempt attempt, long seed) {
        List<String> lines = new ArrayList<>(List.of(headline));
        List<?> first = attempt.session.calls();
        lines.add("Trace, from create(" + seed + "):" + (first.isEmpty() ? " no call" : ""));
        for (int i = 0; i < first.size(); i++) {
            lines.add("  " + (i + 1) + ". " + first.get(i));
        }
        for (int part = Scenario.FIRST_THREAD; part <= Scenario.AFTER; part++) {
            List<Attempt.Entry> begun = attempt.of(part);
            begun.removeIf(entry -> entry.began == 0);
            if (!begun.isEmpty()) {
                lines.add(HEADINGS.get(part));
            }
            begun.forEach(entry -> lines.add("  " + entry.name + ". " + entry.invocation + " "
                    + (entry.returned == 0 ? "has not returned" : outcome(attempt, entry))));
        }
        return lines;
    }

    private static String outcome(Attempt attempt, Attempt.Entry entry) {
        String others = attempt.overlapping(entry).stream().map(other -> other.name)
                .collect(Collectors.joining(" and "));
        return entry.invocation.outcome() + (others.isEmpty() ? "" : "; it overlapped " + others);
    }
}
