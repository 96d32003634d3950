package eb2jml.models;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Builds a constant set from what the axioms say: first the members that it must have, then random
 * ones for as long as they break nothing. The search tests the result against the axioms.
 *
 * @param <E> the type of the members
 * @param <S> the type of the set
 */
public final class SetDraft<E, S extends BSet<E>> {
    private static final int USUAL_MEMBERS = 4;
    private static final int MOST_RANDOM_MEMBERS = 40;
    private static final BigInteger MOST_MEMBERS = BigInteger.valueOf(100_000);
    /** How many members that do not fit are passed over, for each one that is wanted. */
    private static final int PATIENCE = 8;
    private static final int MOST_ROUNDS = 1024;

    private final Draw draw;
    private final Function<Shape<E>, S> view;
    private final Shape<E> all;
    private final List<Function<S, BSet<E>>> parts = new ArrayList<>();
    private final List<Predicate<S>> conditions = new ArrayList<>();
    /** For each of these sets, one member is needed. */
    private final List<Shape<E>> meets = new ArrayList<>();
    private Shape<BigInteger> sizes;
    private boolean takesAll;

    SetDraft(Draw draw, Shape<E> all, Function<Shape<E>, S> view) {
        this.draw = draw;
        this.all = all;
        this.view = view;
    }

    /**
     * Asks for members, which may depend on those that the set has.
     *
     * @param part gives those members
     * @return this draft
     */
    public SetDraft<E, S> including(Function<S, BSet<E>> part) {
        parts.add(part);
        return this;
    }

    /**
     * Asks for a condition that more members can only break.
     *
     * @param condition the condition
     * @return this draft
     */
    public SetDraft<E, S> keeping(Predicate<S> condition) {
        conditions.add(condition);
        return this;
    }

    /**
     * Asks for one of these numbers of members.
     *
     * @param allowed the numbers
     * @return this draft
     */
    public SetDraft<E, S> sized(BSet<BigInteger> allowed) {
        sizes = allowed.shape();
        return this;
    }

    /**
     * Asks that a relation have all these keys.
     *
     * @param <K> the type of the keys
     * @param keys the keys
     * @return this draft
     */
    public <K> SetDraft<E, S> withKeys(BSet<K> keys) {
        return covering(keys.shape(), key -> Shape.cast(Product.from(Listed.single(key))));
    }

    /**
     * Asks that a relation have all these values.
     *
     * @param <V> the type of the values
     * @param values the values
     * @return this draft
     */
    public <V> SetDraft<E, S> withValues(BSet<V> values) {
        return covering(values.shape(), value -> Shape.cast(Product.into(Listed.single(value))));
    }

    /**
     * Returns a set that does what was asked, as far as one attempt gets.
     *
     * @return a set that does what was asked
     */
    public S build() {
        Random random = draw.random();
        int rejections = draw.unknown.rejections;
        // The extremes are what some axioms leave, and chance would seldom find them.
        int extreme = rejections > 0 && sizes == null ? random.nextInt(8) : -1;
        if (takesAll || extreme == 0) {
            return view.apply(all);
        }
        Shape<E> set = closure(Listed.empty(), parts, view);
        if (set.bound() == Shape.UNBOUNDED) {
            return view.apply(set);
        }
        for (Shape<E> needed : meets) {
            if (Sets.intersection(set, needed).isEmpty()) {
                set = grown(set, Sets.intersection(all, needed), size(set) + 1, random);
            }
        }
        int spare = (int) Math.min(all.bound(),
                Math.min(USUAL_MEMBERS + 2L * rejections, MOST_RANDOM_MEMBERS));
        int wanted = size(set);
        if (extreme != 1 && spare > 0) {
            wanted += random.nextInt(spare) + (wanted == 0 ? 1 : 0);
        }
        if (sizes != null) {
            BigInteger most = MOST_MEMBERS.min(BigInteger.valueOf(all.bound()));
            wanted = Draw.nearest(Sets.intersection(
                    Intervals.between(BigInteger.valueOf(size(set)), most), sizes), wanted);
        }
        return view.apply(grown(set, all, wanted, random));
    }

    /** Returns the least superset of {@code start} that includes each of its parts. */
    static <E, S> Shape<E> closure(
            Shape<E> start, List<Function<S, BSet<E>>> parts, Function<Shape<E>, S> view) {
        Shape<E> set = start;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            Shape<E> before = set;
            for (Function<S, BSet<E>> part : parts) {
                set = Sets.union(set, Sets.simplified(part.apply(view.apply(set)).shape()));
            }
            if (set == before || set.bound() == Shape.UNBOUNDED || Sets.isSubset(set, before)) {
                return set;
            }
        }
        throw new UndecidableError("the members that the axioms ask for have no end");
    }

    private <T> SetDraft<E, S> covering(Shape<T> side, Function<T, Shape<E>> pairsWith) {
        if (side.isSmall()) {
            side.listed().items().forEach(one -> meets.add(pairsWith.apply(one)));
        } else {
            takesAll = true;
        }
        return this;
    }

    private Shape<E> grown(Shape<E> start, Shape<E> from, int wanted, Random random) {
        Shape<E> set = start;
        Cursor<E> candidates = Shuffle.of(from, random, new Budget());
        for (int left = PATIENCE * (wanted + 1); size(set) < wanted && left > 0; left--) {
            E member = candidates.next();
            if (member == null) {
                break;
            }
            new Budget().step();
            Shape<E> larger = closure(Sets.union(set, Listed.single(member)), parts, view);
            if (conditions.stream().allMatch(condition -> condition.test(view.apply(larger)))) {
                set = larger;
            }
        }
        return set;
    }

    private static int size(Shape<?> set) {
        return set.count().min(MOST_MEMBERS).intValue();
    }
}
