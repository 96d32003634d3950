package eb2jml.models;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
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
        List<E> rest = new ArrayList<>(set.listed().items);
        return () -> {
            if (rest.isEmpty()) {
                return null;
            }
            Collections.swap(rest, random.nextInt(rest.size()), rest.size() - 1);
            return rest.remove(rest.size() - 1);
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
