package eb2jml.models;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Builds a random member of a {@link Space} of several members, without enumerating it. */
final class SpaceSampler<K, V> {
    private static final int LISTED = 16 * Shape.SMALL;
    private static final int FEW_KEYS = 5;

    private final Space<K, V> space;
    private final Random random;

    SpaceSampler(Space<K, V> space, Random random) {
        this.space = space;
        this.random = random;
    }

    /** Returns a member, or null if this attempt found none. */
    BRelation<K, V> sample() {
        boolean manyKeys = space.total && space.keys.bound() > LISTED;
        boolean manyValues = space.surjective && space.values.bound() > LISTED;
        Shape<Pair<K, V>> relation;
        if (manyValues || manyKeys && space.injective) {
            relation = space.functional ? alignment() : space.allPairs();
        } else {
            relation = finitePart(space.total && !manyKeys);
            if (manyKeys) {
                Shape<V> usual = Listed.single(space.values.pick(random));
                relation = Relations.override(Product.of(space.keys, usual), relation);
            }
        }
        BRelation<K, V> candidate = new BRelation<>(relation);
        return space.has(candidate) ? candidate : null;
    }

    private Shape<Pair<K, V>> finitePart(boolean allKeys) {
        List<V> distinct = space.surjective ? draw(space.values, LISTED) : List.of();
        int size = allKeys ? LISTED : Math.max(space.functional ? distinct.size() : 0, someKeys());
        List<K> keys = draw(space.keys, Math.max(size, space.surjective ? 1 : 0));
        if (space.injective && !space.surjective) {
            distinct = draw(space.values, keys.size());
        }
        List<Pair<K, V>> pairs = new ArrayList<>();
        for (int i = 0; i < distinct.size(); i++) {
            pairs.add(Pair.of(keys.get(i % keys.size()), distinct.get(i)));
        }
        for (int i = distinct.size(); i < keys.size() && !space.injective; i++) {
            pairs.add(Pair.of(keys.get(i), space.values.pick(random)));
        }
        for (int i = space.functional ? 0 : random.nextInt(2 * keys.size() + 1); i > 0; i--) {
            pairs.add(Pair.of(keys.get(random.nextInt(keys.size())), space.values.pick(random)));
        }
        return Listed.copyOf(pairs);
    }

    /** Chooses the size of a domain that need not be total. */
    private int someKeys() {
        long available = space.keys.bound();
        return random.nextInt(available <= Long.SIZE ? (int) available + 1 : FEW_KEYS);
    }

    /** Returns {@code count} different members in random order, or all if there are fewer. */
    private <E> List<E> draw(Shape<E> set, int count) {
        return Shuffle.of(set, random, new Budget()).take(count);
    }

    /** Proposes a one-to-one function between large sets: a shift, or the identity. */
    private Shape<Pair<K, V>> alignment() {
        Shape<?> keys = space.keys;
        Shape<?> values = space.values;
        if (!(keys instanceof Intervals && values instanceof Intervals)) {
            boolean same = Logic.same(new BSet<>(keys), new BSet<>(values));
            return same ? Shape.cast(Graph.of(space.keys, BuiltInFunctions.identity()))
                    : Listed.empty();
        }
        Intervals from = (Intervals) keys;
        Intervals to = (Intervals) values;
        boolean low = random.nextBoolean();
        BigInteger start = low ? from.least() : from.greatest();
        BigInteger target = low ? to.least() : to.greatest();
        BigInteger distance = start == null || target == null ? BigInteger.ZERO
                : target.subtract(start);
        Shape<Pair<K, V>> shift = Shape.cast(Sets.intersection(
                Graph.of(from, BuiltInFunctions.shift(distance)), Product.into(to)));
        if (!space.total || space.injective) {
            return shift;
        }
        Shape<V> usual = Listed.single(space.values.pick(random));
        return Relations.override(Product.of(space.keys, usual), shift);
    }
}
