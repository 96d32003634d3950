package eb2jml.testing.explorer;

import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;

/** What the calls that were made on the code have shown. Nothing counts that was only planned. */
public final class Coverage {
    /** How a goal fared. */
    public enum Status {
        /** A call on the code met it. */
        MET,
        /** A call had the wanted value, but something else decided the outcome. */
        MASKED,
        /** The search found a trace to it, but the code did not get there. */
        PLANNED,
        /** No trace to it was found, and there may be none. */
        OPEN
    }

    public final Goals goals;

    final BitSet met = new BitSet();
    final BitSet planned = new BitSet();
    final Set<Long> situations = new HashSet<>();

    private final BitSet masked = new BitSet();

    Coverage(Goals goals) {
        this.goals = goals;
    }

    public Status of(Goal goal) {
        return met.get(goal.id) ? Status.MET : planned.get(goal.id) ? Status.PLANNED
                : masked.get(goal.id) ? Status.MASKED : Status.OPEN;
    }

    /** Tells whether some call had the value that the goal wants, whether or not that mattered. */
    public boolean wasSeen(Goal goal) {
        return met.get(goal.id) || masked.get(goal.id);
    }

    /** Counts a call, also in {@code replayed}. Tells whether it met a goal that had not been. */
    boolean record(Trial trial, BitSet replayed) {
        boolean isNew = false;
        for (Goal goal : goals.of(trial.call.event)) {
            Score score = replayed.get(goal.id) || goal.prerequisite != null
                    && !met.get(goal.prerequisite.id) ? Score.WORST : goal.score(trial);
            if (score.isMet()) {
                isNew |= !met.get(goal.id);
                met.set(goal.id);
                replayed.set(goal.id);
            } else if (score.own == 0) {
                masked.set(goal.id);
            }
        }
        return isNew;
    }
}
