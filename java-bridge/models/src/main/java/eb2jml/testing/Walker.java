package eb2jml.testing;

import eb2jml.models.Chooser;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * Takes new objects on random walks. In each state it tries calls that one guard refuses, and then
 * makes an event happen, most likely one that has been rare.
 */
final class Walker {
    /** How many steps a walk takes after its last landmark. */
    private static final int[] STAMINA = {5, 15, 15, 50, 200};
    /** How many more of those steps a known state uses up. */
    private static final int TEDIUM = 3;
    /** No walk takes more than this share of the work, so that other constants get their turn. */
    private static final int LEAST_WALKS = 5;
    /** How likely a walk is to repeat its last event, which takes counters to their bounds. */
    private static final double[] HABIT = {0, 0, 0.5, 0.97};
    /** Likewise, if that has brought an event which never happened nearer. */
    private static final double PURSUIT = 0.995;
    /** The work that a run may do for each step that the settings allow. */
    private static final int EFFORT_PER_STEP = 1500;
    private static final int LEAST_STEPS_OF_EFFORT = 500;
    private static final int WORK_OF_A_START = 2000;
    /** A run ends when this share of its steps has shown nothing new. */
    private static final int IDLE_SHARE = 2;
    private static final int MOST_FALSE_STARTS = 3;
    /** A goal is tried in every state at first, and then about this often. */
    private static final double EAGERNESS = 20;
    private static final int FIRST_TRIES = 5;
    private static final double LEAST_EAGERNESS = 0.1;

    final Tally tally;
    /** The first way to each fault of the model. */
    final Map<String, Failure> faults = new LinkedHashMap<>();
    Failure violation;

    private final Rig rig;
    private final Random random;
    private final Chooser chooser;
    private final Draws draws;
    private final Atlas atlas;
    private final List<Event> events;
    private final Map<Object, Integer> tries = new HashMap<>();
    private final Set<Long> taken = new HashSet<>();
    private final List<Long> goodSeeds = new ArrayList<>();
    private final long firstEffort = Effort.current().spent();
    private long deadline;
    private int falseStarts;
    private int turns;
    private int lastNews;

    private Session session;
    /** The calls of this session that changed something. */
    private List<Call> way;

    Walker(Rig rig) {
        this.rig = rig;
        random = new Random(new SplittableRandom(rig.settings.seed).nextLong());
        chooser = new Chooser(random.nextLong());
        draws = new Draws(rig.model, random, chooser);
        atlas = new Atlas(rig.model);
        tally = new Tally(rig);
        events = new ArrayList<>(rig.model.events.values());
        events.removeAll(rig.settings.skipped);
        deadline = System.nanoTime() + rig.settings.time.toNanos();
    }

    void run() {
        do {
            turns++;
            Atlas.Route route = draws.oneIn(2) ? null : atlas.rareRoute(random);
            if (open(route)) {
                walk();
            }
        } while (goesOn() && (tally.objects > 0 || falseStarts < MOST_FALSE_STARTS));
        tally.states = atlas.states();
    }

    private boolean goesOn() {
        tally.ranOutOfTime |= System.nanoTime() - deadline > 0;
        int steps = rig.settings.steps;
        return violation == null && !tally.ranOutOfTime && tally.steps < steps
                && effort() < mostEffort()
                && turns - lastNews <= Math.max(steps / IDLE_SHARE, 10);
    }

    private long effort() {
        return Effort.current().spent() - firstEffort + (long) WORK_OF_A_START * tally.objects;
    }

    private long mostEffort() {
        return (long) EFFORT_PER_STEP * Math.max(rig.settings.steps, LEAST_STEPS_OF_EFFORT);
    }

    private boolean open(Atlas.Route route) {
        boolean reuse = falseStarts >= MOST_FALSE_STARTS && !goodSeeds.isEmpty();
        long seed = route != null ? route.seed
                : reuse ? draws.any(goodSeeds)
                : rig.settings.seed + goodSeeds.size() + falseStarts;
        session = new Session(rig, seed);
        way = new ArrayList<>();
        if (session.excuse != null) {
            falseStarts++;
            tally.excuse = session.excuse;
            return false;
        } else if (route == null && !reuse) {
            goodSeeds.add(seed);
        }
        if (tally.objects++ == 0) {
            // The first object may take long to make, and must still get its walk.
            deadline = System.nanoTime() + rig.settings.time.toNanos();
        }
        collect();
        for (int i = 0; route != null && i < route.calls.size() && isWalking(); i++) {
            Call call = route.calls.get(i).in(session.universe);
            if (call != null) {
                perform(call);
            }
        }
        return true;
    }

    private boolean isWalking() {
        return !session.isOver && goesOn();
    }

    private void walk() {
        int stamina = STAMINA[random.nextInt(STAMINA.length)];
        double habit = HABIT[random.nextInt(HABIT.length)];
        // Each walk neglects some events, so that others can pile up what those would undo.
        Set<Event> neglected = new HashSet<>();
        boolean fair = draws.oneIn(2);
        events.stream().filter(event -> !fair && draws.oneIn(2)).forEach(neglected::add);
        Event last = null;
        long spent = effort() + mostEffort() / LEAST_WALKS;
        for (int left = stamina; left > 0 && isWalking() && effort() < spent; left--) {
            turns++;
            long state = atlas.locate(session);
            boolean isNew = atlas.isNew(state);
            boolean landmark = atlas.markSizes(session, way);
            boolean nearer = false;
            List<Event> candidates = new ArrayList<>();
            for (int i = 0; i < events.size() && isWalking(); i++) {
                Survey survey = new Survey(events.get(i), session.state);
                long pattern = Atlas.mix(i, survey.pattern);
                landmark |= atlas.mark(pattern, session, way);
                nearer |= tally.timesHappened(events.get(i)) == 0
                        && atlas.approach(pattern, survey.distance(session.state), session, way);
                probe(events.get(i), survey, isNew);
                if (survey.refusers.isEmpty()) {
                    candidates.add(events.get(i));
                }
            }
            lastNews = isNew || landmark ? turns : lastNews;
            left = landmark || nearer ? stamina : isNew ? left : left - TEDIUM;
            boolean again = random.nextDouble() < (nearer ? PURSUIT : habit);
            last = advance(candidates, again ? last : null, neglected, state);
            if (last == null || Arrays.stream(session.state).anyMatch(session::isTooLarge)) {
                return;
            }
        }
    }

    /** Makes calls that should change nothing: refused ones, and questions to the guard methods. */
    private void probe(Event event, Survey survey, boolean isNew) {
        if (hurries() || !isNew && !draws.oneIn(event.parameters.isEmpty() ? 20 : 3)) {
            return;
        }
        boolean explicit = session.binding.of(event, false) != null;
        if (session.binding.of(event, true) != null && isDue(event.possible, explicit ? 0.3 : 1)) {
            Truth possible = event.possible.peek(session.state, null, null);
            perform(new Call(event, null, possible != Truth.FALSE, session.universe));
        }
        if (!explicit) {
            return;
        } else if (event.parameters.isEmpty()) {
            boolean mayHappen = survey.refusers.isEmpty();
            if (survey.isNear() || draws.oneIn(5)) {
                perform(new Call(event, new Object[0], mayHappen, session.universe));
            }
        } else if (survey.refusers.isEmpty()) {
            for (Clause guard : event.guards) {
                if (!guard.isTheorem && !guard.parameters().isEmpty()) {
                    whenDue(guard, () -> refuse(event, solver(event, guard).solve()));
                }
            }
            if (session.binding.of(event, false).guard != null) {
                whenDue(event, () -> ask(event, solver(event, null).solve()));
            }
        } else if (survey.isNear() && isDue(survey.refusers.get(0), 0)) {
            refuse(event, solver(event, survey.refusers.get(0)).solve());
        }
        if (!event.parameters.isEmpty() && draws.oneIn(20)) {
            refuse(event, solver(event, null).any());
        }
    }

    /** Tells whether half the time has gone without a step, so that a step must come first. */
    private boolean hurries() {
        return tally.steps == 0 && deadline - System.nanoTime() < rig.settings.time.toNanos() / 2;
    }

    private Solver solver(Event event, Clause goal) {
        return new Solver(draws, chooser, session, event, goal);
    }

    /** Tries a goal several times in its first states, since they may be rare. */
    private void whenDue(Object goal, Runnable attempt) {
        int times = tries.getOrDefault(goal, 0) < EAGERNESS ? FIRST_TRIES : 1;
        for (int i = 0; i < times && isWalking() && !hurries() && isDue(goal, 0); i++) {
            attempt.run();
        }
    }

    private boolean isDue(Object goal, double least) {
        double eagerness = EAGERNESS / (1 + tries.getOrDefault(goal, 0));
        boolean due = random.nextDouble() < Math.max(eagerness, Math.max(least, LEAST_EAGERNESS));
        if (due) {
            tries.merge(goal, 1, Integer::sum);
        }
        return due;
    }

    private void ask(Event event, Object[] arguments) {
        if (arguments != null && !rig.settings.returned.containsKey(event)) {
            perform(new Call(event, arguments, true, session.universe));
        }
    }

    private void refuse(Event event, Object[] arguments) {
        if (arguments == null || session.isOver) {
            return;
        }
        Step step = new Step(session.universe, event, arguments, session.state);
        step.evaluateGuards();
        // A guard over what the code chooses says nothing of the call that is really made.
        Slot returned = rig.settings.returned.get(event);
        if (step.enabled == Truth.ILL_DEFINED || step.enabled == Truth.FALSE
                && (returned == null || !step.refuser.parameters().contains(returned))) {
            perform(new Call(event, arguments, false, session.universe));
        }
    }

    /** Makes one of the events happen, and returns it; null if none does. */
    private Event advance(List<Event> candidates, Event habit, Set<Event> neglected, long state) {
        Map<Event, Double> delays = new HashMap<>();
        for (Event event : candidates) {
            int times = tally.timesHappened(event);
            boolean tried = taken.contains(Atlas.mix(state, events.indexOf(event)));
            double weight = (times == 0 ? 100 : 1 / Math.sqrt(times)) * (tried ? 0.1 : 1)
                    * (neglected.contains(event) && times > 0 ? 0.01 : 1);
            delays.put(event, event == habit ? 0 : -Math.log(1 - random.nextDouble()) / weight);
        }
        candidates.sort((a, b) -> Double.compare(delays.get(a), delays.get(b)));
        for (int i = 0; i < candidates.size() && isWalking(); i++) {
            Event event = candidates.get(i);
            taken.add(Atlas.mix(state, events.indexOf(event)));
            if (fire(event)) {
                return event;
            }
        }
        return null;
    }

    private boolean fire(Event event) {
        boolean explicit = session.binding.of(event, false) != null;
        if (session.binding.of(event, true) != null && (!explicit || draws.oneIn(5))
                && perform(new Call(event, null, false, session.universe))) {
            return true;
        }
        Object[] arguments = explicit ? solver(event, null).solve() : null;
        return arguments != null && perform(new Call(event, arguments, false, session.universe));
    }

    /** Makes a call, and tells whether its event happened. */
    private boolean perform(Call call) {
        if (session.isOver) {
            return false;
        }
        Step step = session.perform(call);
        if (step != null && tally.count(call, step, session)) {
            lastNews = turns;
        }
        if (step != null && step.hasMoved) {
            way.add(call);
        }
        collect();
        return call.happened;
    }

    private void collect() {
        for (Failure failure : session.failures) {
            if (failure.finding.culprit == Finding.Culprit.MODEL) {
                faults.putIfAbsent(failure.finding.key, failure);
            } else {
                violation = failure;
            }
        }
        session.failures.clear();
    }
}
