package eb2jml.models;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;

/** A function given by its domain and its body. */
final class Graph<K, V> extends PairShape<K, V> {
    final Shape<K> keys;
    final FunctionBody<K, V> body;

    private Graph(Shape<K> keys, FunctionBody<K, V> body) {
        this.keys = keys;
        this.body = body;
    }

    static <K, V> Shape<Pair<K, V>> of(Shape<K> keys, FunctionBody<K, V> body) {
        return keys.bound() == 0 ? Listed.empty() : new Graph<>(keys, body);
    }

    private Shape<Pair<K, V>> on(Shape<K> others) {
        return others == keys ? this : of(others, body);
    }

    private Pair<K, V> pairAt(K key) {
        return Pair.of(key, body.valueAt(key));
    }

    /** Returns the keys whose pair is in {@code other}, or null if there is no rule for that. */
    private Shape<K> keysIn(Shape<Pair<K, V>> other) {
        if (other instanceof Product) {
            Product<K, V> product = (Product<K, V>) other;
            Shape<K> shared = Sets.intersection(keys, product.left);
            return product.right.isWholeType() ? shared : body.preimage(shared, product.right);
        }
        if (!(other instanceof Graph)) {
            return null;
        }
        Graph<K, V> that = (Graph<K, V>) other;
        Shape<K> shared = Sets.intersection(keys, that.keys);
        if (Logic.same(body.signature, that.body.signature)) {
            return shared;
        }
        if (body.distance() != null && that.body.distance() != null) {
            return Listed.empty();
        }
        return Selection.of(shared, Criterion.of(
                List.of("agree", body.signature, that.body.signature),
                key -> body.valueAt(key).equals(that.body.valueAt(key))));
    }

    @Override
    boolean has(Pair<K, V> pair) {
        return at(pair.first()).has(pair.second());
    }

    @Override
    long bound() {
        return keys.bound();
    }

    @Override
    Cursor<Pair<K, V>> members(Budget budget) {
        Listed<Pair<K, V>> known = listedIfReused();
        return known != null ? known.members(budget) : keys.members(budget).map(this::pairAt);
    }

    @Override
    Pair<K, V> sample(Random random) {
        K key = keys.sample(random);
        return key == null ? null : pairAt(key);
    }

    @Override
    boolean isEmpty() {
        return keys.isEmpty();
    }

    @Override
    boolean isFinite() {
        return keys.isFinite();
    }

    @Override
    BigInteger count() {
        return keys.count();
    }

    @Override
    Shape<Pair<K, V>> meet(Shape<Pair<K, V>> other) {
        Shape<K> shared = keysIn(other);
        return shared == null ? null : on(shared);
    }

    @Override
    Shape<Pair<K, V>> minus(Shape<Pair<K, V>> other) {
        if (other instanceof Listed) {
            return on(Sets.difference(keys, Relations.domain(other.listed().filter(this::has))));
        }
        Shape<K> shared = keysIn(other);
        return shared == null ? null : on(Sets.difference(keys, shared));
    }

    @Override
    Shape<Pair<K, V>> merge(Shape<Pair<K, V>> other) {
        if (!(other instanceof Graph)) {
            return null;
        }
        Graph<K, V> that = (Graph<K, V>) other;
        return Logic.same(body.signature, that.body.signature) ? on(Sets.union(keys, that.keys))
                : null;
    }

    @Override
    Shape<K> domain() {
        return keys;
    }

    @Override
    Shape<V> range() {
        Shape<V> exact = body.image(keys);
        return exact != null ? exact : super.range();
    }

    @Override
    Shape<V> at(K key) {
        Listed<Pair<K, V>> known = listedIfReused();
        if (known != null) {
            return Relations.at(known, key);
        }
        return keys.has(key) ? Listed.single(body.valueAt(key)) : Listed.empty();
    }

    @Override
    Shape<Pair<V, K>> inverse() {
        FunctionBody<V, K> back = body.inverse();
        Shape<V> values = back == null ? null : body.image(keys);
        return values == null ? super.inverse() : of(values, back);
    }

    @Override
    boolean isFunction() {
        return true;
    }

    @Override
    boolean isComputed() {
        return true;
    }

    @Override
    void describe(Notation out) {
        out.add("\u03bbx\u00b7x \u2208 ").add(keys).add(" \u2223 ").add(body);
    }
}
