package eb2jml.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What a run has exercised. */
final class Tally {
    int objects;
    int states;
    /** The events that happened, and that were checked at least in part. */
    int steps;
    int refusals;
    boolean ranOutOfTime;
    /** Why generated code last failed to start. */
    String excuse;

    private final Rig rig;
    private final Map<Event, Integer> happened = new HashMap<>();
    private final Map<Event, Integer> refused = new HashMap<>();
    /** By the guard's element: how often it alone refused a call. */
    private final Map<String, Integer> alone = new HashMap<>();

    Tally(Rig rig) {
        this.rig = rig;
    }

    /** Counts a call that passed, and tells whether it was the first of its kind. */
    boolean count(Call call, Step step, Session session) {
        if (call.happened) {
            steps++;
            return happened.merge(call.event, 1, Integer::sum) == 1;
        } else if (call.onlyAsks || step.enabled != Truth.FALSE) {
            return false;
        }
        refusals++;
        refused.merge(call.event, 1, Integer::sum);
        // The later guards may be costly on the huge numbers that the first one refuses.
        return call.arguments != null
                && Arrays.stream(call.arguments).noneMatch(session::isTooLarge)
                && isAlone(step) && alone.merge(step.refuser.element, 1, Integer::sum) == 1;
    }

    private static boolean isAlone(Step step) {
        List<Clause> guards = step.event.guards;
        return guards.subList(guards.indexOf(step.refuser), guards.size()).stream().noneMatch(
                guard -> !guard.isTheorem && !guard.label.equals(step.refuser.label)
                        && guard.peek(step.before, step.arguments, null) == Truth.FALSE);
    }

    int timesHappened(Event event) {
        return happened.getOrDefault(event, 0);
    }

    List<String> unreached() {
        List<String> labels = new ArrayList<>(rig.model.events.keySet());
        labels.removeIf(label -> timesHappened(rig.model.events.get(label)) > 0);
        return labels;
    }

    /** Returns the guards that never were the only one to refuse a call. */
    List<String> idleGuards() {
        List<String> idle = new ArrayList<>();
        for (Event event : rig.model.events.values()) {
            labels(event, false).forEach(label -> idle.add(event.label + "/" + label));
        }
        return idle;
    }

    /** Says what became of an event. */
    String line(Event event) {
        if (rig.settings.skipped.contains(event)) {
            return "left out by the test";
        }
        int times = timesHappened(event);
        Set<String> used = labels(event, true);
        Set<String> idle = labels(event, false);
        return (times == 0 ? "NEVER happened" : "happened " + times)
                + ", refused " + refused.getOrDefault(event, 0)
                + (used.isEmpty() ? "" : "; by one guard alone: " + String.join(", ", used))
                + (idle.isEmpty() ? "" : "; never alone: " + String.join(", ", idle));
    }

    private Set<String> labels(Event event, boolean exercised) {
        Set<String> labels = new LinkedHashSet<>();
        for (Clause guard : event.guards) {
            if (!guard.isTheorem && alone.containsKey(guard.element) == exercised) {
                labels.add(guard.label);
            }
        }
        return labels;
    }
}
