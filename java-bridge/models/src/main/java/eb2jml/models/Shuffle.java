package eb2jml.models;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Yields the members of a set in random order, as far as that can be done lazily. */
final class Shuffle {
    private static final int SAMPLES = 256;

    private Shuffle() {
    }

    /** The set may be {@link Deferred}. */
    static <E> Cursor<E> of(Shape<E> form, Random random, Budget budget) {
        Shape<E> pool = DeferredCombination.poolOf(form);
        if (pool != null) {
            return of(pool, random, budget).filter(form::has);
        }
        Shape<E> set = form.settled();
        if (!set.isSmall()) {
            return samples(set, random, SAMPLES).then(() -> set.members(budget)).distinct();
        }
        List<E> items = set.listed().items();
        // Fisher and Yates's shuffle, which notes its swaps so that the list need not be copied.
        Map<Integer, Integer> moved = new HashMap<>();
        return new Cursor<>() {
            private int left = items.size();

            @Override
            public E next() {
                if (left == 0) {
                    return null;
                }
                int place = random.nextInt(left--);
                Integer chosen = moved.put(place, moved.getOrDefault(left, left));
                return items.get(chosen == null ? place : chosen);
            }
        };
    }

    /** Returns a random member of a set that may be {@link Deferred}, or null if it is empty. */
    static <E> E pick(Shape<E> form, Random random) {
        return DeferredCombination.poolOf(form) == null ? form.settled().pick(random)
                : of(form, random, new Budget()).next();
    }

    /** Yields at most {@code count} random members, which may repeat. */
    static <E> Cursor<E> samples(Shape<E> set, Random random, int count) {
        return new Cursor<>() {
            private int left = count;

            @Override
            public E next() {
                E member = left > 0 ? set.sampleHard(random) : null;
                left = member == null ? 0 : left - 1;
                return member;
            }
        };
    }
}
