package eb2jml.models;

import java.math.BigInteger;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.BooleanSupplier;

/** The relations between two sets that obey the laws of an {@link Arrow}. */
final class Space<K, V> extends Shape<BRelation<K, V>> {
    final Shape<K> keys;
    final Shape<V> values;
    final boolean total;
    final boolean surjective;
    final boolean functional;
    final boolean injective;
    private final Arrow arrow;

    Space(Shape<K> keys, Arrow arrow, Shape<V> values) {
        this.keys = keys;
        this.values = values;
        this.arrow = arrow;
        this.total = arrow.laws.contains(ArrowLaw.TOTAL);
        this.surjective = arrow.laws.contains(ArrowLaw.SURJECTIVE);
        this.functional = arrow.laws.contains(ArrowLaw.FUNCTIONAL);
        this.injective = arrow.laws.contains(ArrowLaw.INJECTIVE);
    }

    static Space<?, ?> of(Shape<?> space) {
        return (Space<?, ?>) space;
    }

    boolean isClosedUnderSubsets() {
        return !total && !surjective;
    }

    Shape<Pair<K, V>> allPairs() {
        return Product.of(keys, values);
    }

    /** Returns the members of a space that has at most one, or else null. */
    Listed<BRelation<K, V>> degenerate() {
        if (isEmpty()) {
            return Listed.empty();
        }
        boolean forced = allPairs().isEmpty()
                || total && values.hasAtMostOne() || surjective && keys.hasAtMostOne();
        return forced ? Listed.single(new BRelation<>(allPairs())) : null;
    }

    @Override
    boolean has(BRelation<K, V> element) {
        Shape<Pair<K, V>> relation = element.shape();
        return Logic.all(List.<BooleanSupplier>of(
                () -> Sets.isSubset(relation, allPairs()),
                () -> !functional || Relations.isFunction(relation),
                () -> !total || Sets.isSubset(keys, Relations.domain(relation)),
                () -> !injective || Relations.isFunction(Relations.inverse(relation)),
                () -> !surjective || Sets.isSubset(values, Relations.range(relation))),
                BooleanSupplier::getAsBoolean);
    }

    @Override
    long bound() {
        long images = functional ? boundOfSum(values.bound(), total ? 0 : 1)
                : boundOfPower(2, values.bound());
        // The keys may be fewer than their bound, and no keys leave the empty relation.
        return boundOfPower(Math.max(images, 1), keys.bound());
    }

    @Override
    Cursor<BRelation<K, V>> members(Budget budget) {
        Listed<BRelation<K, V>> only = degenerate();
        return only != null ? only.members(budget) : SpaceMembers.of(this, budget);
    }

    @Override
    BRelation<K, V> sample(Random random) {
        Listed<BRelation<K, V>> only = degenerate();
        return only != null ? only.sample(random) : new SpaceSampler<>(this, random).sample();
    }

    @Override
    boolean isEmpty() {
        return total && values.isEmpty() && !keys.isEmpty()
                || surjective && keys.isEmpty() && !values.isEmpty()
                || total && injective && SpaceCount.isLarger(keys, values)
                || surjective && functional && SpaceCount.isLarger(values, keys);
    }

    @Override
    boolean isFinite() {
        return Logic.or(allPairs()::isFinite, () -> degenerate() != null);
    }

    @Override
    BigInteger count() {
        Listed<BRelation<K, V>> only = degenerate();
        return only != null ? only.count()
                : SpaceCount.of(arrow.laws, keys.count(), values.count());
    }

    @Override
    boolean isWholeType() {
        return arrow == Arrow.RELATIONS && allPairs().isWholeType();
    }

    @Override
    Optional<Boolean> within(Shape<BRelation<K, V>> other) {
        if (!(other instanceof Space || other instanceof PowerSet)) {
            return Optional.empty();
        }
        Listed<BRelation<K, V>> only = degenerate();
        if (only != null) {
            return Optional.of(only.allIn(other));
        }
        // From here on, by symmetry, every pair occurs in some member.
        if (other instanceof Space) {
            return withinSpace((Space<K, V>) other);
        }
        PowerSet<?, ?> subsets = (PowerSet<?, ?>) other;
        return Optional.of(!(subsets.nonEmpty && isClosedUnderSubsets())
                && Sets.isSubset(allPairs(), cast(subsets.base)));
    }

    private Optional<Boolean> withinSpace(Space<K, V> that) {
        if (!Sets.isSubset(keys, that.keys) || !Sets.isSubset(values, that.values)
                || that.total && !Sets.isSubset(that.keys, keys)
                || that.surjective && !Sets.isSubset(that.values, values)) {
            return Optional.of(false);
        }
        Set<ArrowLaw> both = EnumSet.copyOf(arrow.laws);
        both.addAll(that.arrow.laws);
        if (both.equals(arrow.laws)) {
            return Optional.of(true);
        }
        // The laws may follow from the sizes, as an injection between equal finite sets is onto.
        try {
            return allPairs().isFinite()
                    ? Optional.of(SpaceCount.of(both, keys.count(), values.count()).equals(count()))
                    : Optional.empty();
        } catch (UndecidableError tooLarge) {
            return Optional.empty();
        }
    }

    @Override
    void describe(Notation out) {
        out.operand(keys).add(" " + arrow.symbol + " ").operand(values);
    }
}
