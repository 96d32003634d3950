package eb2jml.testing.report;

import eb2jml.testing.explorer.Goal;
import eb2jml.testing.machine.Event;
import eb2jml.testing.trace.JsonWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The account of a run as JSON, for CI. Its keys stay in every later release. */
final class Json {
    private Json() {
    }

    static String of(Account account, String test) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("format", 1);
        json.put("test", test);
        json.put("machine", account.machine.name);
        json.put("seed", account.seed);
        json.put("result", account.failure != null ? "failed" : account.steps == 0 ? "skipped"
                : "passed");
        json.put("failure", account.failure);
        json.put("stopped", account.stop);
        json.put("steps", account.steps);
        json.put("refusals", account.refusals);
        json.put("objects", account.objects);
        json.put("concurrent_calls", account.stress == null ? 0 : account.stress.calls);
        json.put("overlapping_calls", account.stress == null ? 0 : account.stress.overlapped);
        json.put("gaps", account.gaps);
        json.put("unchecked", account.unchecked);
        json.put("theorems_not_evaluated", account.theorems);
        json.put("not_read", account.unread);
        json.put("never_observed", account.unobserved);
        json.put("assumed", account.assumed);
        json.put("results_not_compared", account.droppedResults);
        json.put("unused_methods", account.unusedAdapters);
        json.put("model_faults", account.modelFaults);
        json.put("events", account.machine.events.stream().map(event -> event(account, event))
                .collect(Collectors.toList()));
        return JsonWriter.write(json);
    }

    private static Map<String, Object> event(Account account, Event event) {
        List<Object> goals = new ArrayList<>();
        for (Goal goal : account.goalsOf(event)) {
            Map<String, Object> json = new LinkedHashMap<>();
            json.put("kind", goal.kind);
            json.put("clause", goal.clause == null ? null : goal.clause.label);
            json.put("subject", goal.subject);
            json.put("wanted", goal.wanted);
            json.put("status", account.coverage.of(goal));
            goals.add(json);
        }
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("label", event.label);
        json.put("skipped", account.skipped.contains(event));
        json.put("happened", account.timesHappened(event));
        json.put("refused", account.timesRefused(event));
        json.put("goals", goals);
        return json;
    }
}
