package eb2jml.testing.report;

import eb2jml.testing.explorer.Coverage;
import eb2jml.testing.explorer.Goal;
import eb2jml.testing.machine.Clause;
import eb2jml.testing.machine.Event;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** One HTML page that shows the model, with each event, guard and part marked as covered or not. */
final class Page {
    private static final String STYLE = String.join("\n",
            "body { font: 15px/1.5 system-ui, sans-serif; margin: 2em auto; max-width: 68em;",
            "  padding: 0 1em; color: #1c1c1c; background: #fff }",
            "h2 { font-size: 1.15em; margin: 1.8em 0 0.3em } h2 small { font-weight: 400; color: "
                    + "#555 }",
            "table { border-collapse: collapse; width: 100% } td { padding: 2px 8px; "
                    + "vertical-align: top }",
            "tr.clause td { border-top: 1px solid #ddd } td:first-child { width: 6em; color: #555 "
                    + "}",
            "td:nth-child(2) { width: 45%; overflow-wrap: anywhere }",
            "tr.part td:nth-child(2) { padding-left: 2em; color: #444 }",
            "pre { white-space: pre-wrap; background: #f6f6f6; padding: 0.8em }",
            "span { border-radius: 4px; padding: 0 6px; margin: 1px 0; display: inline-block }",
            ".met { background: #d9f2df } .masked { background: #fdf1c7 }",
            ".planned { background: #dbe9fb } .open { background: #fbdcdc }");
    /** A sign beside the colour, for those who cannot tell colours apart. */
    private static final String SIGNS = "\u2713~\u2026\u2717";

    private final Account account;
    private final StringBuilder html = new StringBuilder();

    private Page(Account account) {
        this.account = account;
    }

    static String of(Account account, String test) {
        Page page = new Page(account);
        page.head(test);
        account.machine.events.forEach(page::event);
        return page.html.append("</body>\n</html>\n").toString();
    }

    private static String text(String raw) {
        return raw.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    private void head(String test) {
        String title = text(test + (account.failure != null ? " failed"
                : account.steps == 0 ? " checked no step" : " passed"));
        html.append("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta "
                + "charset=\"utf-8\">\n<title>")
                .append(title).append("</title>\n<style>\n").append(STYLE)
                .append("\n</style>\n</head>\n<body>\n<h1>").append(title).append("</h1>\n<p>")
                .append(text(SummaryText.headline(account))).append(".</p>\n");
        if (account.stress != null) {
            html.append("<p>").append(SummaryText.threads(account.stress)).append("</p>\n");
        }
        List<String> reports = new ArrayList<>(account.modelFaults);
        if (account.failure != null && !reports.contains(account.failure)) {
            reports.add(0, account.failure);
        }
        reports.forEach(report -> html.append("<pre>").append(text(report)).append("</pre>\n"));
        list("Gaps", account.gaps);
        list("Not checked", account.unchecked.entrySet().stream()
                .map(each -> each.getKey() + ": " + each.getValue()).collect(Collectors.toList()));
        list("What the test did not look at", SummaryText.remarks(account));
        html.append("<h2>Marks</h2>\n<p>")
                .append(mark(Coverage.Status.MET, "a call on the code met it")).append(' ')
                .append(mark(Coverage.Status.MASKED, "seen, but something else decided"))
                .append(' ')
                .append(mark(Coverage.Status.PLANNED, "met on the model only")).append(' ')
                .append(mark(Coverage.Status.OPEN, "not met, and perhaps impossible"))
                .append("</p>\n");
    }

    private void list(String heading, List<String> items) {
        if (!items.isEmpty()) {
            html.append("<h2>").append(heading).append("</h2>\n<ul>\n");
            items.forEach(item -> html.append("<li>").append(text(item)).append("</li>\n"));
            html.append("</ul>\n");
        }
    }

    private static String mark(Coverage.Status status, String words) {
        return "<span class=\"" + status.name().toLowerCase(Locale.ROOT) + "\">"
                + SIGNS.charAt(status.ordinal()) + " " + text(words) + "</span>";
    }

    private void event(Event event) {
        String parameters = event.parameters.stream().map(each -> each.name)
                .collect(Collectors.joining(", ", "(", ")"));
        boolean happened = account.timesHappened(event) > 0;
        html.append("<h2>").append(mark(happened ? Coverage.Status.MET : Coverage.Status.OPEN,
                event.label + parameters)).append(" <small>").append(account.skipped.contains(event)
                        ? "left out by the test" : "happened " + account.timesHappened(event)
                                + " times, refused " + account.timesRefused(event))
                .append("</small></h2>\n<table>\n");
        Map<String, Clause> clauses = new LinkedHashMap<>();
        event.guards.forEach(guard -> clauses.putIfAbsent(guard.label, guard));
        event.actions.forEach(action -> clauses.putIfAbsent(action.label, action));
        List<Goal> goals = account.goalsOf(event);
        parts(goals.stream().filter(goal -> goal.clause == null && goal.kind != Goal.Kind.HAPPENS)
                .collect(Collectors.toList()));
        clauses.values().forEach(clause -> clause(event, clause, goals.stream()
                .filter(goal -> goal.clause != null && goal.clause.label.equals(clause.label))
                .collect(Collectors.toList())));
        html.append("</table>\n");
    }

    private void clause(Event event, Clause clause, List<Goal> goals) {
        Boolean alone = account.refusedAlone(event).get(clause.label);
        boolean isAssumed = account.api.assumed.contains(clause);
        html.append("<tr class=\"clause\"><td>").append(text(clause.label)).append("</td><td>")
                .append(text(clause.text)).append("</td><td>")
                .append(alone != null ? mark(alone ? Coverage.Status.MET : Coverage.Status.OPEN,
                        "alone refuses a call") : isAssumed ? "assumed" : "")
                                .append("</td></tr>\n");
        goals.removeIf(goal -> goal.kind == Goal.Kind.REFUSES);
        parts(goals);
    }

    private void parts(List<Goal> goals) {
        goals.stream().collect(Collectors.groupingBy(goal -> goal.subject, LinkedHashMap::new,
                Collectors.mapping(goal -> mark(account.coverage.of(goal), goal.wanted),
                        Collectors.joining(" ")))).forEach((subject, marks) ->
                html.append("<tr class=\"part\"><td></td><td>").append(text(subject))
                        .append("</td><td>").append(marks).append("</td></tr>\n"));
    }
}
