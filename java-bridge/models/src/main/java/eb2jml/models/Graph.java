package eb2jml.models;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;

/** A function given by its domain and a rule. */
final class Graph<K, V> extends PairShape<K, V> {
    final Shape<K> keys;
    final Rule<K, V> rule;

    private Graph(Shape<K> keys, Rule<K, V> rule) {
        this.keys = keys;
        this.rule = rule;
    }

    static <K, V> Shape<Pair<K, V>> of(Shape<K> keys, Rule<K, V> rule) {
        return keys.bound() == 0 ? Listed.empty() : new Graph<>(keys, rule);
    }

    private Shape<Pair<K, V>> on(Shape<K> others) {
        return others == keys ? this : of(others, rule);
    }

    private Pair<K, V> pairAt(K key) {
        return Pair.of(key, rule.valueAt(key));
    }

    /** Returns the keys whose pair is in {@code other}, or null if there is no rule for that. */
    private Shape<K> keysIn(Shape<Pair<K, V>> other) {
        if (other instanceof Product) {
            Product<K, V> product = (Product<K, V>) other;
            Shape<K> shared = Sets.intersection(keys, product.left);
            return product.right.isWholeType() ? shared : rule.preimage(shared, product.right);
        }
        if (!(other instanceof Graph)) {
            return null;
        }
        Graph<K, V> that = (Graph<K, V>) other;
        Shape<K> shared = Sets.intersection(keys, that.keys);
        if (Logic.same(rule.signature, that.rule.signature)) {
            return shared;
        }
        if (rule.distance() != null && that.rule.distance() != null) {
            return Listed.empty();
        }
        return Selection.of(shared, Criterion.of(
                List.of("agree", rule.signature, that.rule.signature),
                key -> rule.valueAt(key).equals(that.rule.valueAt(key))));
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
        return Logic.same(rule.signature, that.rule.signature) ? on(Sets.union(keys, that.keys))
                : null;
    }

    @Override
    Shape<K> domain() {
        return keys;
    }

    @Override
    Shape<V> range() {
        Shape<V> exact = rule.image(keys);
        return exact != null ? exact : super.range();
    }

    @Override
    Shape<V> at(K key) {
        Listed<Pair<K, V>> known = listedIfReused();
        if (known != null) {
            return Relations.at(known, key);
        }
        return keys.has(key) ? Listed.single(rule.valueAt(key)) : Listed.empty();
    }

    @Override
    Shape<Pair<V, K>> inverse() {
        Rule<V, K> back = rule.inverse();
        Shape<V> values = back == null ? null : rule.image(keys);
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
        out.add("\u03bbx\u00b7x \u2208 ").add(keys).add(" \u2223 ").add(rule);
    }
}
