package eb2jml.testing.explorer;

import eb2jml.testing.machine.Effort;
import eb2jml.testing.machine.Machine;
import eb2jml.testing.machine.Slot;
import eb2jml.testing.machine.Values;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Runs one test, in rounds. A round searches the model, takes the code along the traces that it has
 * found, and spends the rest of its share on variations of them.
 */
public final class Explorer {
    /** Why a run ended by itself. */
    public enum End { STEPS, WORK, NOTHING_NEW }

    /**
     * The share of the run that is spent by the end of each round. The first is short, so that a
     * slow object soon gets the traces that matter most. The last is for the longest traces.
     */
    private static final double[] ROUNDS = {0.05, 0.25, 0.6, 0.67, 0.74, 0.81, 1};
    /** These rounds have seeds of their own, and so perhaps other constants. */
    private static final List<Integer> ROUNDS_WITH_NEW_SEEDS = List.of(0, 3, 4, 5);
    /** The share of a round's work that its search may take. */
    private static final double SEARCH = 0.45;
    /** The share of a round that is kept for variations. */
    private static final double VARIETY = 0.25;
    private static final int WORK_PER_STEP = 1900;
    /** A run of few steps still needs the work to plan them. */
    private static final int LEAST_STEPS_OF_WORK = 2000;
    /** Variations end once this share of the steps has shown nothing new. */
    private static final double IDLE = 0.05;
    private static final int LEAST_IDLE = 500;
    private static final int TAIL = 12;
    private static final int MOST_DETOURS = 12;
    /** The share of the work that may go to a new plan, where the code has left the old one. */
    private static final double REPLANNING = 0.002;
    private static final int MOST_FALSE_STARTS = 3;

    public final Counts counts;

    private final Machine machine;
    private final Subjects subjects;
    private final Effort effort;
    private final long seed;
    private final int mostSteps;
    private final long mostWork;
    /** By the text of its first state. */
    private final Map<String, Search> searches = new HashMap<>();
    private final Set<Node> made = Collections.newSetFromMap(new IdentityHashMap<>());
    private final List<Long> goodSeeds = new ArrayList<>();
    private int falseStarts;
    private Context context;
    private Tally tally;

    /** {@code mostSteps} is the most events that happen, and the work is limited in proportion. */
    public Explorer(Machine machine, Subjects subjects, Effort effort, long seed, int mostSteps) {
        this.machine = machine;
        this.counts = new Counts(machine);
        this.subjects = subjects;
        this.effort = effort;
        this.seed = seed;
        this.mostSteps = mostSteps;
        this.mostWork = (long) WORK_PER_STEP * Math.max(mostSteps, LEAST_STEPS_OF_WORK);
    }

    /** Returns what the calls have shown so far; null until an object has started. */
    public Coverage coverage() {
        return tally == null ? null : tally.coverage;
    }

    /** Returns the seed of an object that has started. One must have. */
    public long goodSeed() {
        return goodSeeds.get(0);
    }

    public End run() {
        for (int round = 0; round < ROUNDS.length && !mustStop(); round++) {
            boolean isFirstSeed = !ROUNDS_WITH_NEW_SEEDS.contains(round);
            Subject subject = isFirstSeed ? subjects.open(goodSeeds.get(0)) : openAnother();
            if (subject == null) {
                break;
            } else if (context == null) {
                context = new Context(machine, subjects.api(), effort, seed,
                        Math.max(mostSteps / 2, 1), this::mustStop);
                tally = new Tally(context, counts);
            }
            round(subject, goodSeeds.get(isFirstSeed ? 0 : goodSeeds.size() - 1), round);
        }
        return counts.steps() >= mostSteps ? End.STEPS : spent() >= 1 ? End.WORK : End.NOTHING_NEW;
    }

    private double spent() {
        return Math.max(counts.steps() / (double) mostSteps, effort.spent() / (double) mostWork);
    }

    private boolean mustStop() {
        // The first object may take much work to make, and must still get its calls.
        return subjects.mustStop() || counts.steps() >= mostSteps
                || effort.spent() >= (counts.steps() == 0 ? 2 * mostWork : mostWork);
    }

    /** Makes an object with a new seed, or with an old one if new ones keep failing. */
    private Subject openAnother() {
        while (falseStarts < MOST_FALSE_STARTS) {
            long next = seed + goodSeeds.size() + falseStarts;
            Subject subject = subjects.open(next);
            if (subject != null) {
                goodSeeds.add(next);
                return subject;
            }
            falseStarts++;
        }
        Collections.rotate(goodSeeds, 1);
        return goodSeeds.isEmpty() ? null : subjects.open(goodSeeds.get(goodSeeds.size() - 1));
    }

    private void round(Subject subject, long itsSeed, int round) {
        boolean isFirstSeed = !ROUNDS_WITH_NEW_SEEDS.contains(round);
        boolean isLast = round == ROUNDS.length - 1;
        double from = round == 0 ? 0 : ROUNDS[round - 1];
        double to = ROUNDS[round];
        if (subject.isOver()) {
            return;
        }
        Object[] first = subject.state();
        List<Slot> shown = new ArrayList<>(machine.slots);
        Search search = searches.computeIfAbsent(Values.show(shown, first),
                key -> new Search(context, first));
        stroll(tour(subject, search, search.replayed), TAIL);
        List<Goal> wanted = new ArrayList<>(context.goals.all);
        wanted.removeIf(goal -> goal.isFar && !isLast || round == 0 && goal.prerequisite != null);
        if (isFirstSeed || search.isNew()) {
            search.run(wanted, (long) (SEARCH * Math.min(to - from, 1 - spent()) * mostWork));
        }
        if (isFirstSeed) {
            search.interruptions.find();
        }
        Plan plan = new Plan(search, tally.coverage, made);
        double end = isLast ? 1
                : Math.max(to - VARIETY * (to - from), spent() + VARIETY * (to - from));
        for (Plan.Target target : plan.targets) {
            // A long trace waits for the last round, unless there is room for it in this one.
            double room = isLast ? 1 - spent() : Math.max(to - spent(), to - from) / 2;
            boolean fits = spent() < end && target.node.depth <= room * mostSteps;
            if (fits && plan.isDue(target) && (isLast || !target.isFar()) && !mustStop()) {
                replay(tour(subjects.open(itsSeed), search, search.replayed), plan, target, search);
            }
        }
        double mostIdle = Math.max(IDLE * mostSteps, LEAST_IDLE);
        // New constants may bring something new.
        tally.idle = Math.min(tally.idle, (int) mostIdle - 1);
        while (spent() < to && tally.idle < mostIdle && !mustStop()) {
            vary(tour(openAnother(), search, tally.coverage.met), search);
        }
    }

    private LiveTour tour(Subject subject, Search search, BitSet replayed) {
        tally.objects++;
        tally.idle++;
        return subject == null || subject.isOver() ? null
                : new LiveTour(context, subject, tally, search.root.state, replayed);
    }

    /** Takes an object to a target, with the calls for other targets that lie on the way. */
    private void replay(LiveTour tour, Plan plan, Plan.Target target, Search search) {
        if (tour == null) {
            return;
        }
        hitAll(tour, plan, plan.at(search.root));
        List<Node> path = target.node.path();
        for (int i = 0; i < path.size() && tour.goesOn(); i++) {
            Node node = path.get(i);
            made.add(node);
            if (node == target.node) {
                tour.hit(target.goal, node);
            } else {
                tour.follow(node);
            }
            hitAll(tour, plan, plan.at(node));
            tour.inspect();
        }
        Goal goal = target.goal;
        if (goal != null && search.isMet(goal) && !search.replayed.get(goal.id) && tour.goesOn()) {
            replan(tour, goal);
        }
        while (seize(tour, plan, target.node.depth)) {
            tour.inspect();
        }
        stroll(tour, Heuristic.TAILS.isOn ? TAIL : 0);
    }

    private void hitAll(LiveTour tour, Plan plan, List<Plan.Target> targets) {
        for (Plan.Target target : targets) {
            if (plan.isDue(target) && tour.goesOn()) {
                made.add(target.node);
                tour.hit(target.goal, target.node);
            }
        }
    }

    /** Searches for a goal again, from the state that the code's own choices have led to. */
    private void replan(LiveTour tour, Goal goal) {
        Search again = new Search(context, tour.state());
        List<Goal> wanted = new ArrayList<>();
        for (Goal each = goal; each != null; each = each.prerequisite) {
            wanted.add(each);
        }
        again.run(wanted, (long) (REPLANNING * mostWork));
        if (again.isMet(goal)) {
            Node target = again.progress.get(goal.id).nearest;
            tour.startOver();
            target.parent.path().forEach(tour::follow);
            tour.hit(goal, target);
        }
    }

    /** Takes an object along a trace that has met a goal, with random steps in between. */
    private void vary(LiveTour tour, Search search) {
        if (tour == null) {
            return;
        }
        Progress progress = rare(search);
        Node target = progress == null ? search.root : progress.nearest;
        List<Node> path = target.path();
        double detours = Heuristic.DETOURS.isOn ? 1 + context.random.nextInt(MOST_DETOURS) : 0;
        for (int i = 0; i < path.size() && tour.goesOn(); i++) {
            double due = Math.min(detours / path.size(), 2) + context.random.nextDouble();
            stroll(tour, (int) due);
            if (path.get(i) != target) {
                tour.follow(path.get(i));
                tour.inspect();
            }
        }
        if (target.parent != null && tour.goesOn()) {
            tour.hit(progress.goal, target);
            tour.inspect();
        }
        stroll(tour, Heuristic.TAILS.isOn ? TAIL << context.random.nextInt(4) : 0);
        tour.exhaust(2 * TAIL);
    }

    /** Picks a goal that has been met. Random steps meet those of common events by themselves. */
    private Progress rare(Search search) {
        Progress picked = null;
        double sum = 0;
        for (Progress each : search.progress) {
            Goal goal = each.goal;
            if (each.score.isMet() && goal.prerequisite == null && !goal.isFar
                    && each.nearest.depth <= (1 - spent()) * mostSteps) {
                double weight =
                        Math.sqrt((1.0 + each.nearest.depth) / (1 + tally.times(goal.event)));
                sum += weight;
                picked = context.random.nextDouble() * sum < weight ? each : picked;
            }
        }
        return picked;
    }

    private static void stroll(LiveTour tour, int steps) {
        for (int i = 0; tour != null && i < steps && tour.goesOn(); i++) {
            boolean moved = tour.wander();
            tour.inspect();
            if (!moved) {
                return;
            }
        }
    }

    /** Makes a call that meets another target here, and so saves that one its own long trace. */
    private boolean seize(LiveTour tour, Plan plan, int depth) {
        for (Plan.Target target : depth < TAIL ? List.<Plan.Target>of() : plan.targets) {
            Goal goal = target.goal;
            if (goal != null && Math.abs(target.node.depth - depth) < depth / 2
                    && plan.isDue(target)
                    && tour.goesOn() && context.api.operations.containsKey(goal.event)
                    && !Solver.isBarred(context, tour.state(), goal)) {
                Trial trial = tour.solve(goal, null);
                if (tour.score.isMet() && tour.take(trial, null) && !plan.isDue(target)) {
                    return true;
                }
            }
        }
        return false;
    }
}
