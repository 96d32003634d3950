package eb2jml.models;

import java.util.Optional;
import java.util.Random;

/** The range of a relation that has no simpler form for it. Membership is a search for a key. */
final class RelationRange<K, V> extends Shape<V> {
    private final Shape<Pair<K, V>> relation;

    RelationRange(Shape<Pair<K, V>> relation) {
        this.relation = relation;
    }

    @Override
    boolean has(V value) {
        if (bound() <= Budget.LIMIT / 2) {
            return listed().has(value);
        }
        return !Sets.intersection(relation, Product.into(Listed.single(value))).isEmpty();
    }

    @Override
    long bound() {
        return relation.bound();
    }

    @Override
    Cursor<V> members(Budget budget) {
        return relation.members(budget).map(Pair::second).distinct();
    }

    @Override
    V sample(Random random) {
        Pair<K, V> pair = relation.sample(random);
        return pair == null ? null : pair.second();
    }

    @Override
    boolean isEmpty() {
        return relation.isEmpty();
    }

    @Override
    boolean isFinite() {
        return finiteBecause(relation);
    }

    @Override
    Optional<Boolean> within(Shape<V> other) {
        if (other instanceof RelationRange && isOfPartOf(((RelationRange<?, V>) other).relation)) {
            return Optional.of(true);
        }
        return Optional.of(Sets.difference(relation, Product.into(other)).isEmpty());
    }

    private boolean isOfPartOf(Shape<?> other) {
        try {
            return Sets.isSubset(relation, cast(other));
        } catch (UndecidableError | ClassCastException unrelated) {
            // The keys of the other relation need not even have the same type.
            return false;
        }
    }

    @Override
    boolean isInfix() {
        return false;
    }

    @Override
    void describe(Notation out) {
        out.add("ran(").add(relation).add(")");
    }
}
