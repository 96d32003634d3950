package eb2jml.testing.explorer;

import eb2jml.testing.machine.Api;
import eb2jml.testing.machine.Call;
import eb2jml.testing.machine.Effort;
import eb2jml.testing.machine.Event;
import eb2jml.testing.machine.Machine;
import eb2jml.testing.machine.Slot;
import eb2jml.testing.machine.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Makes scenarios for two threads. Each pair of events takes its turn, with calls that enable or
 * disable each other or share an id, in a state that a search of the model has reached.
 */
public final class Scenarios {
    private static final long WORK_OF_THE_SEARCH = 1_500_000;
    /** Every try of a scenario makes its first calls again, so they should be few. */
    private static final int LONGEST_START = 300;
    private static final int USUAL_START = 15;
    /** How many states are tried for one scenario. */
    private static final int TRIES = 8;
    /** The calls at the end, which stand in for a reading of the variables that are hidden. */
    private static final int PROBES = 3;
    /** How much two calls have to do with each other. */
    private static final int SAME_VARIABLE = 1;
    private static final int SAME_ID = 2;
    private static final int DEPENDENT = 3;

    private final Context context;
    private final Search search;
    private final List<Event> events;
    private final List<List<Event>> pairs = new ArrayList<>();
    private final List<Node> starts = new ArrayList<>();
    private int turn;

    public Scenarios(Machine machine, Api api, Effort effort, long seed, Object[] first) {
        context = new Context(machine, api, effort, seed, LONGEST_START, () -> false);
        search = new Search(context, first);
        search.run(context.goals.all.stream().filter(goal -> goal.kind != Goal.Kind.NUMBER
                && goal.prerequisite == null).collect(Collectors.toList()), WORK_OF_THE_SEARCH);
        search.kept.stream().filter(node -> node.depth <= USUAL_START).forEach(starts::add);
        events = machine.events.stream().filter(api.operations::containsKey)
                .filter(event -> search.isMet(happens(event))).collect(Collectors.toList());
        for (Event one : events) {
            for (Event other : events.subList(events.indexOf(one), events.size())) {
                if (!one.actions.isEmpty() || !other.actions.isEmpty()) {
                    pairs.add(List.of(one, other));
                }
            }
        }
        Collections.shuffle(pairs, context.random);
    }

    /** Returns the events that have a method, and are in no scenario. */
    public List<Event> leftOut() {
        return context.machine.events.stream().filter(context.api.operations::containsKey)
                .filter(event -> !events.contains(event)).collect(Collectors.toList());
    }

    /** Returns how many pairs of events take turns. */
    public int pairs() {
        return pairs.size();
    }

    /** Returns a scenario for the next pair, or null if there is none this time. */
    public Scenario next() {
        List<Event> pair = pairs.get(turn++ % pairs.size());
        // Lost updates come of calls that commute in the model, so those get their turns too.
        int enough = context.oneIn(2) ? DEPENDENT : SAME_ID;
        Scenario best = null;
        int bestWorth = -1;
        for (int i = 0; i < TRIES && bestWorth < enough; i++) {
            int side = context.random.nextInt(2);
            Event event = pair.get(side);
            Node start = i < TRIES - 2 ? context.any(starts)
                    : search.progress.get(happens(event).id).nearest.parent;
            Simulation tour = new Simulation(search, start);
            if (context.oneIn(2)) {
                tour.wander();
            }
            start = tour.node;
            Trial one = tour.solve(happens(event), null);
            if (one == null || !one.isEnabled()
                    || !tour.take(one, null) && !event.actions.isEmpty()) {
                continue;
            }
            Simulation beside = context.oneIn(3) ? new Simulation(search, tour.node)
                    : new Simulation(search, start);
            beside.attend(one.call);
            Event partner = pair.get(1 - side);
            Trial other = beside.solve(happens(partner), like(one.call, partner));
            boolean isFound = other != null && other.isEnabled();
            int worth = isFound ? worth(one, other, start, tour.node) : -1;
            if (worth > bestWorth) {
                bestWorth = worth;
                best = scenario(start, one.call, other.call, tour);
            }
        }
        return best;
    }

    private Goal happens(Event event) {
        return context.goals.of(event).get(0);
    }

    /** Returns a call with the ids of another, and at times with all its arguments. */
    private Call like(Call call, Event event) {
        Object[] arguments = context.machine.noArguments();
        for (Slot parameter : call.event.parameters) {
            if (parameter.sort.carrier != null ? !context.oneIn(4) : context.oneIn(2)) {
                arguments[parameter.place] = call.arguments[parameter.place];
            }
        }
        return new Call(event, arguments);
    }

    private int worth(Trial one, Trial other, Node before, Node after) {
        Node next = other.state == before.state ? search.after(before, other) : null;
        if (!isEnabled(other.call, before) || !isEnabled(other.call, after)
                || next != null && !isEnabled(one.call, next)) {
            return DEPENDENT;
        } else if (!Collections.disjoint(ids(one.call), ids(other.call))) {
            return SAME_ID;
        }
        return changes(one.call.event, other.call.event)
                || changes(other.call.event, one.call.event)
                ? SAME_VARIABLE : 0;
    }

    private boolean isEnabled(Call call, Node node) {
        return new Trial(context.evaluator, node.state, call).isEnabled();
    }

    private static boolean changes(Event one, Event other) {
        return one.actions.stream().flatMap(action -> action.assigned.stream())
                .anyMatch(variable -> other.reads(variable) || other.actionOn(variable) != null);
    }

    private static List<Object> ids(Call call) {
        List<Object> ids = new ArrayList<>();
        call.event.parameters.forEach(parameter ->
                ids.addAll(Values.elements(call.arguments[parameter.place], parameter.sort)));
        return ids;
    }

    /** {@code tour} has made the first of the two calls. */
    private Scenario scenario(Node start, Call one, Call other, Simulation tour) {
        List<Call> before =
                start.path().stream().map(node -> node.call).collect(Collectors.toList());
        List<List<Call>> parts = List.of(before, new ArrayList<>(List.of(one)),
                new ArrayList<>(List.of(other)), new ArrayList<>());
        tour.attend(other);
        tour.take(new Trial(context.evaluator, tour.state(), other), null);
        // Some races show only to a thread that sees two things in turn.
        addRelated(tour, parts.get(Scenario.FIRST_THREAD));
        addRelated(tour, parts.get(Scenario.SECOND_THREAD));
        for (int i = 0; i < PROBES && !context.api.hidden.isEmpty(); i++) {
            addRelated(tour, parts.get(Scenario.AFTER));
        }
        for (Event query : context.api.hidden.isEmpty() ? List.<Event>of() : events) {
            Trial trial = query.actions.isEmpty() ? tour.solve(happens(query), null) : null;
            if (trial != null && trial.isEnabled()) {
                parts.get(Scenario.AFTER).add(trial.call);
            }
        }
        return new Scenario(search.root.state, parts);
    }

    /** Adds a call at an edge of its guards, most likely with the ids of the last calls. */
    private void addRelated(Simulation tour, List<Call> calls) {
        Event event = context.any(events);
        Goal goal = context.any(context.goals.of(event));
        boolean isOfEdge = goal.kind == Goal.Kind.EDGE || goal.kind == Goal.Kind.REFUSES;
        Trial trial = tour.solve(isOfEdge ? goal : happens(event), null);
        if (trial != null && !trial.showsFault && Move.of(trial, context) != null) {
            calls.add(trial.call);
        }
    }
}
