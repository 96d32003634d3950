package eb2jml.testing.report;

import eb2jml.testing.machine.Event;
import eb2jml.testing.threads.Stress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The summary that a run prints. */
public final class SummaryText {
    private static final int MOST_GAPS = 12;

    private SummaryText() {
    }

    public static String of(Account account) {
        List<String> lines = new ArrayList<>(List.of(headline(account)));
        if (account.stress != null) {
            lines.add(threads(account.stress));
        }
        if (account.parting != null) {
            lines.add("The trace's own values were compared only until the code went its own way "
                    + account.parting + ".");
        }
        if (!account.gaps.isEmpty()) {
            lines.add("Gaps:");
            account.gaps.stream().limit(MOST_GAPS).forEach(gap -> lines.add("  " + gap));
            if (account.gaps.size() > MOST_GAPS) {
                lines.add("  and " + (account.gaps.size() - MOST_GAPS) + " more");
            }
        }
        lines.addAll(remarks(account));
        lines.add(account.unchecked.isEmpty() ? "No clause had to be left unchecked."
                : "Not checked:");
        account.unchecked.forEach((clause, reason) -> lines.add("  " + clause + ": " + reason));
        List<Event> events =
                account.stop == Account.Stop.REPLAYED ? List.of() : account.machine.events;
        int width = events.stream().mapToInt(event -> event.label.length()).max().orElse(0);
        if (width > 0) {
            lines.add("Events:");
        }
        events.forEach(event -> lines.add("  " + event
                + " ".repeat(width - event.label.length() + 2) + line(account, event)));
        lines.addAll(account.modelFaults);
        return String.join("\n", lines);
    }

    static String threads(Stress stress) {
        return "Two threads made " + stress.calls + " calls in " + stress.scenarios
                + " scenarios, and " + stress.overlapped + " of those calls overlapped.";
    }

    static String headline(Account account) {
        return account.machine.name + ", seed " + account.seed + ": checked " + account.steps
                + " steps and " + account.refusals + " refused calls, on " + account.objects
                + " objects; " + account.stop.words;
    }

    /** Returns a line for each kind of thing that the run has not looked at. */
    static List<String> remarks(Account account) {
        List<String> lines = new ArrayList<>();
        add(lines, "Not read, and never observed, since no result or refusal depends on them",
                account.unobserved);
        add(lines, "Not read, and observed only through results, refusals and other variables",
                account.unread);
        add(lines, "Assumed of the environment, so no call broke them", account.assumed);
        add(lines, "Results that were not compared, since the model has no parameter for them",
                account.droppedResults);
        add(lines, "Methods of the test that were never used, since no event has their name and "
                + "parameters", account.unusedAdapters);
        add(lines, "Theorems that could not be evaluated, and that follow from the other clauses",
                List.copyOf(account.theorems.keySet()));
        return lines;
    }

    private static void add(List<String> lines, String heading, List<String> names) {
        if (!names.isEmpty()) {
            lines.add(heading + ": " + String.join(", ", names));
        }
    }

    static String line(Account account, Event event) {
        if (account.skipped.contains(event)) {
            return "left out by the test";
        }
        int times = account.timesHappened(event);
        Map<String, Boolean> alone = account.refusedAlone(event);
        return (times == 0 ? "NEVER happened" : "happened " + times)
                + ", refused " + account.timesRefused(event)
                + guards("; by one guard alone: ", alone, true)
                + guards("; never alone: ", alone, false);
    }

    private static String guards(String heading, Map<String, Boolean> alone, boolean wanted) {
        String labels = alone.keySet().stream().filter(label -> alone.get(label) == wanted)
                .collect(Collectors.joining(", "));
        return labels.isEmpty() ? "" : heading + labels;
    }
}
