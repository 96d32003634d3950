package eb2jml.testing.explorer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The traces of a search that the code has yet to be taken along, those first that matter most. */
final class Plan {
    /** What making an object counts for, in steps. */
    private static final int START = 10;
    /** An event that happens counts for so many other goals. */
    private static final int EVENT = 10;

    /** A call that is to be made, for a goal, for a situation, or else after an interruption. */
    static final class Target {
        final Node node;
        final Goal goal;
        final Long situation;
        /** Whether it shows for the first time that an event happens, or is interrupted. */
        boolean isOfEvent;
        double worth;

        Target(Node node, Goal goal, Long situation) {
            this.node = node;
            this.goal = goal;
            this.situation = situation;
            this.isOfEvent = goal != null && goal.kind == Goal.Kind.HAPPENS;
        }

        boolean isFar() {
            return goal != null && goal.isFar;
        }
    }

    final List<Target> targets = new ArrayList<>();

    private final Search search;
    private final Coverage coverage;
    private final Set<Node> made;
    /** By the state in which they are made, the calls that leave it as it is. */
    private final Map<Node, List<Target>> onTheWay = new IdentityHashMap<>();

    /** {@code made} are the calls of traces that have been made already. */
    Plan(Search search, Coverage coverage, Set<Node> made) {
        this.search = search;
        this.coverage = coverage;
        this.made = made;
        for (Progress progress : search.progress) {
            if (progress.score.isMet()) {
                coverage.planned.set(progress.goal.id);
            }
            if (progress.score.isMet() || progress.goal.isNearlyMet(progress.score)) {
                targets.add(new Target(progress.nearest, progress.goal, null));
            } else if (progress.goal.isNearlyMet(progress.closestScore)) {
                targets.add(new Target(progress.closest, progress.goal, null));
            }
        }
        search.situations.forEach((key, node) -> targets.add(new Target(node, null, key)));
        search.interruptions.refusals.forEach((node, goal) -> {
            Target target = new Target(node, null, null);
            target.isOfEvent = goal.kind == Goal.Kind.HAPPENS;
            targets.add(target);
        });
        targets.removeIf(target -> !isDue(target));
        Map<Node, Integer> values = new IdentityHashMap<>();
        for (Target target : targets) {
            values.merge(target.node.end(), target.isOfEvent ? EVENT : 1, Integer::sum);
            if (!target.node.changesState) {
                onTheWay.computeIfAbsent(target.node.parent, key -> new ArrayList<>()).add(target);
            }
        }
        for (Target target : targets) {
            for (Node node = target.node.end(); node != null; node = node.parent) {
                target.worth += values.getOrDefault(node, 0) / (double) (START + target.node.depth);
            }
        }
        targets.sort(Comparator.comparing(Target::isFar).thenComparing(each -> -each.worth));
    }

    boolean isDue(Target target) {
        return !made.contains(target.node) && (target.goal == null
                ? !coverage.situations.contains(target.situation)
                : !search.replayed.get(target.goal.id));
    }

    List<Target> at(Node state) {
        return onTheWay.getOrDefault(state, List.of());
    }
}
