package eb2jml.models;

import java.util.Random;

/** A relation given by its domain and the image of each key, which is never empty. */
final class Rows<K, V> extends PairShape<K, V> {
    private final Shape<K> keys;
    private final FunctionBody<K, Shape<V>> images;
    /** An upper bound on the number of pairs. */
    private final long bound;

    private Rows(Shape<K> keys, FunctionBody<K, Shape<V>> images, long bound) {
        this.keys = keys;
        this.images = images;
        this.bound = bound;
    }

    static <K, V> Shape<Pair<K, V>> of(
            Shape<K> keys, FunctionBody<K, Shape<V>> images, long bound) {
        if (!keys.isSmall()) {
            return new Rows<>(keys, images, bound);
        }
        return Union.ofAll(Cursor.over(keys.listed().items())
                .map(key -> Product.of(Listed.single(key), images.valueAt(key))));
    }

    /** Returns keys whose whole rows are all that this shares with {@code other}, or null. */
    private Shape<K> rowsIn(Shape<Pair<K, V>> other) {
        if (other instanceof Product) {
            Product<K, V> product = (Product<K, V>) other;
            return product.right.isWholeType() ? product.left : null;
        }
        if (other instanceof Rows) {
            Rows<K, V> that = (Rows<K, V>) other;
            return Logic.same(images.signature, that.images.signature) ? that.keys : null;
        }
        return null;
    }

    @Override
    boolean has(Pair<K, V> pair) {
        return at(pair.first()).has(pair.second());
    }

    @Override
    long bound() {
        return bound;
    }

    @Override
    Cursor<Pair<K, V>> members(Budget budget) {
        return keys.members(budget).interleave(
                key -> images.valueAt(key).members(budget).map(value -> Pair.of(key, value)));
    }

    @Override
    Pair<K, V> sample(Random random) {
        K key = keys.sample(random);
        V value = key == null ? null : images.valueAt(key).sample(random);
        return value == null ? null : Pair.of(key, value);
    }

    @Override
    boolean isEmpty() {
        return keys.isEmpty();
    }

    @Override
    boolean isFinite() {
        return bound < UNBOUNDED || keys.isFinite() && keys.members(new Budget())
                .filter(key -> !images.valueAt(key).isFinite()).next() == null;
    }

    @Override
    Shape<Pair<K, V>> meet(Shape<Pair<K, V>> other) {
        Shape<K> shared = rowsIn(other);
        return shared == null ? null : of(Sets.intersection(keys, shared), images, bound);
    }

    @Override
    Shape<Pair<K, V>> minus(Shape<Pair<K, V>> other) {
        Shape<K> shared = rowsIn(other);
        return shared == null ? null : of(Sets.difference(keys, shared), images, bound);
    }

    @Override
    Shape<K> domain() {
        return keys;
    }

    @Override
    Shape<V> at(K key) {
        return keys.has(key) ? images.valueAt(key) : Listed.empty();
    }

    @Override
    boolean isComputed() {
        return true;
    }

    @Override
    boolean isInfix() {
        return false;
    }

    @Override
    void describe(Notation out) {
        out.add("{x \u21a6 y \u2223 x \u2208 ").add(keys).add(" \u2227 \u2026}");
    }
}
