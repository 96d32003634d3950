package eb2jml.models;

import java.math.BigInteger;
import java.util.Random;

/** The inverse of a relation that has no simpler form for it. */
final class Inverse<K, V> extends PairShape<K, V> {
    private final Shape<Pair<V, K>> original;

    Inverse(Shape<Pair<V, K>> original) {
        this.original = original;
    }

    /** Tells whether inverting {@code other} makes progress, or only another of these. */
    private boolean invertsWell(Shape<Pair<K, V>> other) {
        return other instanceof Inverse || other instanceof Product || other instanceof Listed;
    }

    @Override
    boolean has(Pair<K, V> pair) {
        return original.has(pair.swapped());
    }

    @Override
    long bound() {
        return original.bound();
    }

    @Override
    Cursor<Pair<K, V>> members(Budget budget) {
        return original.members(budget).map(Pair::swapped);
    }

    @Override
    Pair<K, V> sample(Random random) {
        Pair<V, K> pair = original.sample(random);
        return pair == null ? null : pair.swapped();
    }

    @Override
    boolean isEmpty() {
        return original.isEmpty();
    }

    @Override
    boolean isFinite() {
        return original.isFinite();
    }

    @Override
    BigInteger count() {
        return original.count();
    }

    @Override
    Shape<Pair<K, V>> meet(Shape<Pair<K, V>> other) {
        return invertsWell(other)
                ? Relations.inverse(Sets.intersection(original, Relations.inverse(other))) : null;
    }

    @Override
    Shape<Pair<K, V>> minus(Shape<Pair<K, V>> other) {
        return invertsWell(other)
                ? Relations.inverse(Sets.difference(original, Relations.inverse(other))) : null;
    }

    @Override
    Shape<K> domain() {
        return Relations.range(original);
    }

    @Override
    Shape<V> range() {
        return Relations.domain(original);
    }

    @Override
    Shape<V> at(K key) {
        return Relations.domain(Sets.intersection(original, Product.into(Listed.single(key))));
    }

    @Override
    Shape<Pair<V, K>> inverse() {
        return original;
    }

    @Override
    boolean isFunction() {
        if (original instanceof Graph && ((Graph<V, K>) original).body.inverse() != null) {
            return true;
        }
        return super.isFunction();
    }

    @Override
    void describe(Notation out) {
        out.operand(original).add("\u223c");
    }
}
