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

    static <E> Cursor<E> of(Shape<E> set, Random random, Budget budget) {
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
