package eb2jml.testing.explorer;

import eb2jml.testing.machine.Event;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Counts the calls that are made on the code, and tells which would still be new. */
final class Tally {
    /** An event that has never happened is so much more likely as a random step. */
    private static final double NEVER = 100;
    /** A try that has met its goal counts for so many more. */
    private static final int DONE = 3;
    /** Enough refusals of one event to meet a mistake that shows in one state of twenty. */
    private static final int ENOUGH_REFUSALS = 100;

    final Coverage coverage;
    /** The goals that a call can meet without changing the state. */
    final List<Goal> refusable = new ArrayList<>();
    /** That each query happens whose answer shows something of a variable that is not read. */
    final List<Goal> queries = new ArrayList<>();
    int objects;
    /** The steps and objects since something new was last seen. */
    int idle;

    private final Context context;
    private final Counts counts;
    /** How often each event came right after each other. */
    private final Map<Long, Integer> successions = new HashMap<>();
    /** How often each goal has been tried right after each event. */
    private final Map<Long, Integer> histories = new HashMap<>();

    Tally(Context context, Counts counts) {
        this.counts = counts;
        this.context = context;
        coverage = new Coverage(context.goals);
        for (Goal goal : context.goals.all) {
            Event event = goal.event;
            boolean isQuery = event.actions.isEmpty();
            if (!context.api.operations.containsKey(event) || goal.isFar) {
                continue;
            } else if (isQuery || goal.kind == Goal.Kind.REFUSES
                    || goal.isInGuard() && goal.kind != Goal.Kind.SIZE
                            && goal.kind != Goal.Kind.NUMBER) {
                refusable.add(goal);
            }
            if (isQuery && goal.kind == Goal.Kind.HAPPENS
                    && context.api.hidden.stream().anyMatch(event::reads)) {
                queries.add(goal);
            }
        }
    }

    int times(Event event) {
        return counts.timesHappened(event);
    }

    double weight(Event last, Event next) {
        return times(next) == 0 ? NEVER
                : 1 / Math.sqrt(1 + successions.getOrDefault(after(last, next.index), 0));
    }

    private static long after(Event last, long what) {
        return Situations.mix(what, last == null ? -1 : last.index);
    }

    /**
     * Tells whether to try a goal after this event now. The more often it has been, the less so.
     */
    boolean isDue(Goal goal, Event last) {
        Long key = after(last, goal.id);
        int tries = histories.getOrDefault(key, 0);
        boolean isDue = (coverage.met.get(goal.id) || coverage.planned.get(goal.id) || tries == 0)
                && context.random.nextInt(1 + tries * tries) == 0;
        if (isDue) {
            histories.put(key, tries + 1);
        }
        return isDue;
    }

    /** Tells whether the code can refuse for this reason, and has been asked too seldom. */
    boolean lacksRefusals(Goal goal) {
        int refused = counts.timesRefused(goal.event);
        return goal.kind == Goal.Kind.REFUSES && coverage.met.get(goal.id) && refused > 0
                && refused < Math.min(ENOUGH_REFUSALS, times(goal.event));
    }

    /** Tells whether a call that was tried for a goal is worth making. */
    boolean isNew(Trial trial, Goal goal, Score score, Event last) {
        boolean isNew = score.isMet();
        if (isNew) {
            histories.merge(after(last, goal.id), DONE, Integer::sum);
        }
        for (long situation : context.situations.of(trial)) {
            isNew |= !coverage.situations.contains(situation);
        }
        return isNew;
    }

    /** {@code trial} is null where the code chose the parameters, and they are not known. */
    void happened(Event event, Trial trial, Event last, BitSet replayed) {
        idle++;
        counts.happened(event);
        coverage.met.set(context.goals.of(event).get(0).id);
        if (successions.merge(after(last, event.index), 1, Integer::sum) == 1) {
            idle = 0;
        }
        if (trial != null) {
            record(trial, replayed);
        }
    }

    /** Unless {@code byCode}, the guards made the call another event, or let none follow it. */
    void refused(Trial trial, boolean byCode, BitSet replayed) {
        if (byCode) {
            counts.refused(trial.call.event);
        }
        record(trial, replayed);
    }

    private void record(Trial trial, BitSet replayed) {
        context.effort.add(context.goals.of(trial.call.event).size() / 2);
        if (coverage.record(trial,
                replayed) | coverage.situations.addAll(context.situations.of(trial))) {
            idle = 0;
        }
    }
}
