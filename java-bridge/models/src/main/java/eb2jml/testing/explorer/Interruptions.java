package eb2jml.testing.explorer;

import eb2jml.testing.machine.Call;
import eb2jml.testing.machine.Event;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds the steps that disable a call just as a trace has enabled it. Code that remembers too much
 * of that trace, or too little of the step, then still accepts the call.
 */
final class Interruptions {
    /** Each call that is to be refused, and the goal that it would have met. */
    final Map<Node, Goal> refusals = new LinkedHashMap<>();

    private final Search search;
    private final Context context;
    private final Map<List<Object>, Node> latest = new HashMap<>();
    private final Set<Node> done = Collections.newSetFromMap(new IdentityHashMap<>());

    Interruptions(Search search) {
        this.search = search;
        this.context = search.context;
    }

    /** Interrupts each call that has met a goal of its guards, and keeps the refusals. */
    void find() {
        for (Progress each : search.progress) {
            Goal goal = each.goal;
            boolean isOfGuards = goal.kind == Goal.Kind.HAPPENS
                    || goal.kind == Goal.Kind.TRUTH && goal.isInGuard();
            if (isOfGuards && each.score.isMet() && each.nearest.changesState
                    && Heuristic.INTERRUPTIONS.isOn && done.add(each.nearest)) {
                context.machine.events.forEach(event -> interrupt(each, event));
            }
        }
    }

    private void interrupt(Progress progress, Event event) {
        Node enabled = progress.nearest;
        Call call = enabled.call;
        if (!context.api.operations.containsKey(event) || event.actions.stream()
                .flatMap(action -> action.assigned.stream()).noneMatch(call.event::reads)
                || context.mustStop.getAsBoolean()) {
            return;
        }
        Simulation tour = new Simulation(search, enabled.parent);
        tour.attend(call);
        if (tour.imitate(new Call(event, call.arguments))) {
            Trial again = new Trial(context.evaluator, tour.state(), call);
            Node refusal = again.isEnabled() ? null : search.after(tour.node, again);
            if (refusal != null) {
                // A shorter trace to the goal takes the place of the last.
                refusals.remove(latest.put(List.of(progress.goal, event), refusal));
                refusals.put(refusal, progress.goal);
            }
        }
    }
}
