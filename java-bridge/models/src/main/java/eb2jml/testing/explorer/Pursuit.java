package eb2jml.testing.explorer;

import eb2jml.testing.machine.Bounds;
import eb2jml.testing.machine.Call;
import eb2jml.testing.machine.Event;
import eb2jml.testing.machine.Slot;
import eb2jml.testing.machine.Sort;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * One attempt to come nearer to a goal, from the trace that is nearest so far: by random steps, by
 * repeating some of its steps, or by changing one of its arguments.
 */
final class Pursuit {
    private static final int LONGEST_WALK = 12;
    private static final int LONGEST_CYCLE = 16;
    private static final int LONGEST_INSERTED = 4;
    /** How many turns of a cycle in a row may bring the goal no nearer. */
    private static final int IDLE_TURNS = 2;
    private static final int EDITS = 3;
    /** About what one step in three hundred gains. Less than that earns a goal no more work. */
    private static final double LEAST_GAIN = 1e-4;

    private final Search search;
    private final Context context;
    private final Progress progress;
    private final Goal goal;
    private Node base;
    private Score start;
    private List<Node> path;
    /** Whether the goal came nearer, but too slowly to be met within the longest trace. */
    private boolean isHopeless;

    Pursuit(Search search, Progress progress) {
        this.search = search;
        this.context = search.context;
        this.progress = progress;
        this.goal = progress.goal;
    }

    /** Tells whether the goal came nearer. */
    boolean attempt() {
        Score nearest = progress.score;
        Score closest = progress.closestScore;
        boolean fromClosest = context.oneIn(2);
        base = fromClosest ? progress.closest : progress.nearest;
        start = fromClosest ? closest : nearest;
        path = base == null ? List.of() : base.path();
        context.effort.add(path.size());
        boolean isTried = !path.isEmpty() && start.own < Score.UNSEEN
                && (start.change == null || start.change.signum() == 0 ? vary() : approach());
        if (!isTried && (base == null || context.oneIn(3))) {
            walk(context.any(search.kept));
        } else if (!isTried) {
            walk(context.oneIn(3) && base.parent != null ? base.parent : base);
        }
        progress.failures += isHopeless ? Search.PATIENCE : 0;
        return !isHopeless
                && (progress.score.total < nearest.total - LEAST_GAIN
                        || progress.closestScore.own < closest.own - LEAST_GAIN);
    }

    /** For a goal that lacks a number. The first tries are those most likely to carry a gain on. */
    private boolean approach() {
        int size = path.size();
        int end = context.oneIn(2) ? size : 1 + context.random.nextInt(size);
        int length = context.oneIn(3) ? 1 : 1 + context.random.nextInt(LONGEST_CYCLE);
        switch (progress.failures < 5 ? progress.failures : context.random.nextInt(10)) {
            case 0:
                return repeatOneStep();
            case 1:
                return adjust();
            case 2:
                return repeat(size - (progress.gain > 1 ? progress.gain : LONGEST_CYCLE), size);
            case 4:
            case 5:
                return repeat(end - length, end);
            case 6:
                return insert(end - length, end);
            case 7:
                return vary();
            case 8:
                return adjust();
            default:
                return false;
        }
    }

    /** For a goal that gives no direction, or whose part is right but masked by another. */
    private boolean vary() {
        if (context.oneIn(3) && Heuristic.DETOURS.isOn) {
            int place = context.random.nextInt(context.oneIn(2) ? path.size()
                    : Math.min(path.size(), LONGEST_WALK));
            edited(path.get(place).parent, place, tour -> {
                for (int left = 1 + context.random.nextInt(EDITS); left > 0
                        && tour.wander(); left--) {
                    context.effort.add(1);
                }
            });
            return true;
        }
        return false;
    }

    /** Tries the goal in the tour's state, and returns how near that came. */
    private Score aim(Simulation tour) {
        if (!context.api.operations.containsKey(goal.event)) {
            // It happens inside other calls, and each of those has offered it a trial.
            return progress.closestScore;
        }
        Call like = base != null && base.tried.event == goal.event ? base.tried : null;
        tour.solve(goal, like);
        Score score = tour.score;
        // The steps may have gone on with new ids, while the goal has come nearer for the old ones.
        if (like != null && !score.isMet() && !Arrays.equals(tour.renamed(like).arguments,
                like.arguments)) {
            Simulation unchanged = new Simulation(search, tour.node);
            unchanged.solve(goal, like);
            return unchanged.score.isCloserThan(score) ? unchanged.score : score;
        }
        return score;
    }

    private boolean goesOn() {
        return !search.isMet(goal) && !context.mustStop.getAsBoolean();
    }

    private void walk(Node from) {
        Simulation tour = new Simulation(search, from);
        base = context.oneIn(2) ? null : base;
        aim(tour);
        for (int left = 1 + context.random.nextInt(LONGEST_WALK);
                left > 0 && goesOn() && tour.wander(); left--) {
            aim(tour);
        }
    }

    /**
     * Repeats each event by itself: the last call of those in the trace, and those that take none.
     */
    private boolean repeatOneStep() {
        Map<Event, Call> calls = new LinkedHashMap<>();
        for (int place = path.size() - 1; place >= 0; place--) {
            calls.putIfAbsent(path.get(place).call.event, path.get(place).call);
        }
        context.machine.events.stream().filter(event -> event.parameters.isEmpty()
                && context.api.operations.containsKey(event)).forEach(event ->
                        calls.putIfAbsent(event, new Call(event, context.machine.noArguments())));
        calls.values().stream().takeWhile(call -> goesOn() && !isHopeless)
                .forEach(call -> repeat(List.of(call)));
        return Heuristic.REPEAT.isOn;
    }

    private boolean repeat(int from, int to) {
        return repeat(calls(from, to));
    }

    private List<Call> calls(int from, int to) {
        return path.subList(Math.max(0, from), to).stream().map(node -> node.call)
                .collect(Collectors.toList());
    }

    /** Goes on from the end of the trace with some steps, for as long as that helps. */
    private boolean repeat(List<Call> steps) {
        if (!Heuristic.REPEAT.isOn) {
            return false;
        }
        List<Call> cycle = steps;
        // The goal's own call may well use up what the other steps are to pile up.
        Simulation tour = new Simulation(search, steps.contains(base.call) ? base : base.parent);
        Score best = start;
        boolean isPruned = false;
        for (int idle = 0; idle < (cycle.size() == 1 && best == start ? 1 : IDLE_TURNS) && goesOn()
                && !isHopeless;) {
            if (!imitate(tour, cycle)) {
                break;
            }
            Score score = aim(tour);
            idle = score.isCloserThan(best) ? 0 : idle + 1;
            if (idle == 0) {
                BigInteger turns = turnsToGo(best.change, score.change);
                isHopeless = turns != null && !fits(turns, cycle.size(), tour.node.depth);
                best = score;
                if (!isPruned && !isHopeless && goesOn()) {
                    cycle = pruned(cycle, tour.node, best);
                    isPruned = true;
                }
            }
        }
        return true;
    }

    /** Leaves out each step without which a turn of the cycle still helps. */
    private List<Call> pruned(List<Call> cycle, Node from, Score now) {
        List<Call> needed = cycle;
        for (int place = cycle.size() - 1; place >= 0 && needed.size() > 1; place--) {
            List<Call> shorter = new ArrayList<>(needed);
            shorter.remove(place);
            Simulation tour = new Simulation(search, from);
            Score score = now;
            // A second turn shows that the first has not merely used up what was there.
            for (int turn = 0; turn < 2 && score != null; turn++) {
                Score next = imitate(tour, shorter) ? aim(tour) : score;
                score = next.own < score.own || next.isMet() ? next : null;
            }
            needed = score == null ? needed : shorter;
        }
        return needed;
    }

    /** Returns how many more such turns it takes, or null if that cannot be told. */
    private static BigInteger turnsToGo(BigInteger before, BigInteger after) {
        BigInteger gain = before == null || after == null ? null : before.subtract(after);
        return gain == null || gain.signum() == 0 ? null : after.divide(gain).abs();
    }

    private boolean fits(BigInteger turns, int length, int depth) {
        return turns.multiply(BigInteger.valueOf(length))
                .compareTo(BigInteger.valueOf(context.longestTrace - depth)) <= 0;
    }

    private boolean imitate(Simulation tour, List<Call> steps) {
        boolean moved = false;
        for (int i = 0; i < steps.size() && !context.mustStop.getAsBoolean(); i++) {
            moved |= tour.imitate(steps.get(i));
        }
        return moved;
    }

    /** Repeats some steps where they stand, for what has to pile up before the rest happens. */
    private boolean insert(int from, int to) {
        if (!Heuristic.REPEAT.isOn || start.change == null || start.change.signum() == 0
                || goal.isFar) {
            return false;
        }
        List<Call> cycle = calls(Math.max(from, to - LONGEST_INSERTED), to);
        Secant.follow(BigInteger.ZERO, start.change, BigInteger.ONE, EDITS, turns ->
                turns.signum() <= 0 || !fits(turns, cycle.size(), path.size()) ? null
                        : edited(path.get(to - 1), to, tour -> {
                            for (int i = 0; i < turns.intValue() && imitate(tour, cycle); i++) {
                                context.effort.add(1);
                            }
                        }));
        return true;
    }

    /** Changes integers of earlier calls by what the goal lacks: those that it reads, if any. */
    private boolean adjust() {
        List<Map.Entry<Integer, Slot>> read = new ArrayList<>();
        List<Map.Entry<Integer, Slot>> others = new ArrayList<>();
        for (int place = path.size() - 1; place >= 0 && read.size() < LONGEST_WALK; place--) {
            Event event = path.get(place).call.event;
            for (Slot input : context.api.operations.get(event).inputs) {
                if (input.sort.kind == Sort.Kind.INTEGER && path.get(place) != base) {
                    (reaches(event, input) ? read : others).add(Map.entry(place, input));
                }
            }
        }
        List<Map.Entry<Integer, Slot>> all = read.isEmpty() || context.oneIn(4) ? others : read;
        for (int i = 0; Heuristic.ADJUST.isOn && i < Math.min(all.size(), EDITS) && goesOn(); i++) {
            Map.Entry<Integer, Slot> argument = i == 0 ? all.get(0) : context.any(all);
            adjust(argument.getKey(), argument.getValue());
        }
        return Heuristic.ADJUST.isOn && !all.isEmpty();
    }

    /** Tells whether an event stores something of a parameter where the goal's clause reads it. */
    private boolean reaches(Event event, Slot parameter) {
        return goal.clause != null && event.actions.stream().anyMatch(action ->
                action.formula.reads.contains(parameter)
                        && !Collections.disjoint(action.assigned, goal.clause.formula.reads));
    }

    private void adjust(int place, Slot parameter) {
        Call call = path.get(place).call;
        Bounds bounds = context.api.operations.get(call.event).boundsOf(parameter);
        BigInteger value = (BigInteger) call.arguments[parameter.place];
        BigInteger first = value.add(context.oneIn(2) ? start.change : start.change.negate());
        Secant.follow(value, start.change, first, EDITS, other -> edited(path.get(place).parent,
                place + 1, tour -> tour.imitate(call.with(parameter, bounds.nearest(other)))));
    }

    /**
     * Runs an edit from a node and then the rest of the trace. Returns what the goal then lacks.
     */
    private BigInteger edited(Node from, int rest, Consumer<Simulation> edit) {
        Simulation tour = new Simulation(search, from);
        edit.accept(tour);
        int end = base.changesState ? path.size() - 1 : path.size();
        imitate(tour, calls(Math.min(rest, end), end));
        Score score = aim(tour);
        return goesOn() ? score.change : null;
    }
}
