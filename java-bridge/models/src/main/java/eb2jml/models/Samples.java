package eb2jml.models;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** A few members that stand in for a set which is too big to go through. */
final class Samples {
    /** A set of at most this many members is gone through, and not sampled. */
    static final int ALL_UP_TO = 64;

    /** What may be spent on finding the first members of a set that is given by a rule. */
    private static final long WORK = 300;
    private static final int SIMPLEST = 2;

    private Samples() {
    }

    /** Yields up to {@code count} different members: simple ones and bounds, then random ones. */
    static <E> Cursor<E> of(Shape<E> set, int count, Random random) {
        List<E> simple = set instanceof Intervals && !set.isEmpty() ? landmarks(set, count)
                : first(set, SIMPLEST);
        Set<E> seen = new HashSet<>();
        Cursor<E> all = Cursor.over(simple).then(() -> Shuffle.samples(set, random, 2 * count))
                .then(() -> Cursor.over(first(set, count)))
                .filter(member -> Logic.surely(() -> Budget.within(4L * Shape.SMALL,
                        () -> seen.add(member))));
        return () -> seen.size() < count ? all.next() : null;
    }

    /** Returns the first {@code count} members, or as many as are found with little work. */
    private static <E> List<E> first(Shape<E> set, int count) {
        List<E> found = new ArrayList<>();
        Logic.surely(() -> Budget.within(WORK,
                () -> set.members(new Budget()).peek(found::add).take(count).isEmpty()));
        return found;
    }

    @SuppressWarnings("unchecked")
    private static <E> List<E> landmarks(Shape<E> integers, int count) {
        List<E> all = (List<E>) IntegerSampler.landmarks((Intervals) integers);
        if (all.size() <= count) {
            return all;
        }
        // The bounds come last, and are where a formula most often fails.
        List<E> ends = new ArrayList<>(all.subList(0, count - count / 2));
        ends.addAll(all.subList(all.size() - count / 2, all.size()));
        return ends;
    }
}
