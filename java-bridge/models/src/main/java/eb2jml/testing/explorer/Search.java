package eb2jml.testing.explorer;

import eb2jml.models.BSet;
import eb2jml.testing.machine.Call;
import eb2jml.testing.machine.Carrier;
import eb2jml.testing.machine.Completions;
import eb2jml.testing.machine.Event;
import eb2jml.testing.machine.Slot;
import eb2jml.testing.machine.Stepper;
import eb2jml.testing.machine.Values;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;

/**
 * Looks for a trace to each goal from one first state, on the model alone. Every call that is tried
 * is offered to all the goals of its event, and each goal keeps the nearest.
 */
final class Search {
    /** How many more attempts in vain a goal gets in each run. */
    static final int PATIENCE = 8;
    /** An event that has not happened gets this many times the work of another goal. */
    private static final int URGENCY = 8;
    /** The most events that follow inside one call. */
    private static final int MOST_FOLLOWERS = 300;

    final Context context;
    final Node root;
    final List<Progress> progress = new ArrayList<>();
    /** The first call that was seen in each situation. */
    final Map<Long, Node> situations = new LinkedHashMap<>();
    /** The states after a call that met a goal or was in a new situation. */
    final List<Node> kept = new ArrayList<>();
    /** The goals that the code has met since, from this first state. */
    final BitSet replayed = new BitSet();

    final Interruptions interruptions;
    private final Deque<Node> unexpanded = new ArrayDeque<>();
    private final Map<Carrier, List<Object>> newElements = new HashMap<>();
    private int runs;
    private int met;
    private Trial lastTrial;
    private Node lastNode;

    Search(Context context, Object[] first) {
        this.context = context;
        root = new Node(first);
        interruptions = new Interruptions(this);
        context.goals.all.forEach(goal -> progress.add(new Progress(goal, context.longestTrace)));
        keep(root);
    }

    /**
     * Searches for the goals in {@code wanted}, until all are met or given up, or the work is done.
     */
    void run(List<Goal> wanted, long work) {
        runs++;
        PriorityQueue<Progress> open = new PriorityQueue<>(Comparator
                .comparingLong((Progress each) -> each.debt).thenComparing(each -> each.goal.id));
        wanted.forEach(goal -> open.add(progress.get(goal.id)));
        List<Progress> waiting = new ArrayList<>();
        long end = context.effort.spent() + work;
        // Half the work goes to new states, and half to open goals.
        long balance = 0;
        while (context.effort.spent() < end && !context.mustStop.getAsBoolean()
                && !(open.isEmpty() && unexpanded.isEmpty())) {
            long start = context.effort.spent();
            int metBefore = met;
            if (!unexpanded.isEmpty() && (balance <= 0 || open.isEmpty())) {
                expand(unexpanded.poll());
                balance += context.effort.spent() - start;
            } else {
                pursue(open.poll(), open, waiting);
                balance -= context.effort.spent() - start;
            }
            for (int i = waiting.size() - 1; i >= 0 && met != metBefore; i--) {
                if (isMet(waiting.get(i).goal.prerequisite)) {
                    open.add(waiting.remove(i));
                }
            }
        }
    }

    boolean isNew() {
        return runs == 0;
    }

    boolean isMet(Goal goal) {
        return progress.get(goal.id).score.isMet();
    }

    private void pursue(Progress next, PriorityQueue<Progress> open, List<Progress> waiting) {
        Goal goal = next.goal;
        int urgency = goal.kind == Goal.Kind.HAPPENS ? URGENCY : 1;
        if (goal.prerequisite != null && !isMet(goal.prerequisite)) {
            waiting.add(next);
        } else if (!isMet(goal) && next.failures < PATIENCE * runs * urgency
                && (goal.measure == null || next.closestScore.own < Score.UNSEEN)) {
            long start = context.effort.spent();
            boolean improved = new Pursuit(this, next).attempt();
            next.failures = improved ? 0 : next.failures + 1;
            next.debt += (context.effort.spent() - start + 1) / urgency;
            next.debt /= improved ? 2 : 1;
            open.add(next);
        }
    }

    /** Tries each event in a new state, and one of its open goals. */
    private void expand(Node node) {
        Simulation tour = new Simulation(this, node);
        for (Event event : context.machine.events) {
            List<Goal> goals = context.goals.of(event);
            if (context.api.operations.containsKey(event)) {
                tour.solve(goals.get(0), null);
                List<Goal> open = new ArrayList<>(goals);
                open.removeIf(goal -> isMet(goal) || goal.parameters.isEmpty());
                Goal goal = open.isEmpty() ? null : context.any(open);
                if (goal != null && !Solver.isBarred(context, node.state, goal)) {
                    tour.solve(goal, null);
                }
            }
        }
    }

    /** Lets each goal of the event keep a call that was tried in the state of {@code from}. */
    void offer(Node from, Trial trial) {
        offer(from, trial, null);
    }

    private void offer(Node from, Trial trial, Node within) {
        List<Goal> goals = context.goals.of(trial.call.event);
        context.effort.add(goals.size() / 2);
        for (Goal goal : goals) {
            Progress own = progress.get(goal.id);
            boolean wasMet = own.score.isMet();
            if (wasMet ? from.depth >= own.nearest.depth - 1
                    : goal.prerequisite != null && !isMet(goal.prerequisite)) {
                continue;
            }
            Score score = goal.score(trial);
            if (own.wants(score, from.depth + 1)) {
                Node node = within != null ? within : after(from, trial);
                if (node == null) {
                    return;
                }
                own.keep(node, score);
                if (score.isMet() && !wasMet) {
                    met++;
                    keep(node);
                }
            }
        }
    }

    /** Keeps a call if it is in a new situation. */
    void notice(Node from, Trial trial) {
        for (Long situation : context.situations.of(trial)) {
            Node node = situations.containsKey(situation) ? null : after(from, trial);
            if (node != null) {
                situations.put(situation, node);
                keep(node);
            }
        }
    }

    private void keep(Node node) {
        if (node.changesState && (kept.isEmpty() || kept.get(kept.size() - 1) != node)) {
            kept.add(node);
            unexpanded.add(node);
        }
    }

    /** Returns the trace that ends in a call; null if a test may not make that call. */
    Node after(Node from, Trial trial) {
        if (trial == lastTrial) {
            return lastNode;
        }
        Move move = Move.of(trial, context);
        List<Trial> inner = new ArrayList<>();
        Object[] next = move == null || move.next == null ? null : settled(move, inner);
        boolean changes = next != null && (move.changesState() || next != move.next);
        Node node = move == null ? null
                : new Node(from, trial.call, move.call, changes ? grown(next, move.call) : null);
        inner.forEach(each -> offer(from, each, node));
        lastTrial = trial;
        lastNode = node;
        return node;
    }

    /** Returns the state after the events that follow inside the call, and lists their trials. */
    private Object[] settled(Move move, List<Trial> trials) {
        Object[] state = move.next;
        List<Event> followers = context.api.followersOf(move.call.event);
        for (int i = 0, steps = 0; i < followers.size() && steps < MOST_FOLLOWERS; i++) {
            Goal happens = context.goals.of(followers.get(i)).get(0);
            new Solver(context, state, happens, List.of(), trials::add).solve(null);
            Call call = Completions.any(context.evaluator, state,
                    new Call(followers.get(i), context.machine.noArguments()));
            Object[] next = call == null ? null
                    : Stepper.after(context.evaluator, state, call, context.chooser);
            if (next != null && !Values.areSame(state, next)) {
                trials.add(new Trial(context.evaluator, state, call));
                state = next;
                steps++;
                i = -1;
            }
        }
        return state;
    }

    /** Gives each carrier set that grows new spare elements for those that the call has used. */
    private Object[] grown(Object[] state, Call call) {
        Object[] grown = state;
        for (Carrier carrier : context.api.growing) {
            List<Object> used = new ArrayList<>();
            for (Slot parameter : call.event.parameters) {
                if (parameter.sort.holds(carrier.sort)) {
                    used.addAll(Values.elements(call.arguments[parameter.place], parameter.sort));
                }
            }
            List<Object> spares = used.isEmpty() ? List.of() : carrier.sparesIn(state);
            BSet<Object> set = BSet.empty();
            // A spare one that the call has passed over is given up with those that it has used.
            for (int i = 0; i < spares.size(); i++) {
                if (spares.subList(i, spares.size()).stream().anyMatch(used::contains)) {
                    set = set.isEmpty() ? set.union(carrier.setIn(state)) : set;
                    set = set.union(BSet.of(newElement(carrier, set.card().intValue())));
                    grown = grown == state ? state.clone() : grown;
                    grown[carrier.place] = set;
                }
            }
        }
        return grown;
    }

    /** Every trace gets the same element as its n-th, so that traces can be cut and joined. */
    private Object newElement(Carrier carrier, int number) {
        List<Object> made = newElements.computeIfAbsent(carrier, key -> new ArrayList<>());
        while (made.size() <= number) {
            made.add(carrier.newElement(carrier.name + "#" + made.size()));
        }
        return made.get(number);
    }
}
