package eb2jml.models;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;

/** A Cartesian product. */
final class Product<K, V> extends PairShape<K, V> {
    final Shape<K> left;
    final Shape<V> right;

    private Product(Shape<K> left, Shape<V> right) {
        this.left = left;
        this.right = right;
    }

    static <K, V> Shape<Pair<K, V>> of(Shape<K> left, Shape<V> right) {
        return left.bound() == 0 || right.bound() == 0 ? Listed.empty()
                : new Product<>(left, right);
    }

    /** Returns every pair whose first component is in {@code keys}. */
    static <K, V> Shape<Pair<K, V>> from(Shape<K> keys) {
        return of(keys, Everything.get());
    }

    /** Returns every pair whose second component is in {@code values}. */
    static <K, V> Shape<Pair<K, V>> into(Shape<V> values) {
        return of(Everything.get(), values);
    }

    private Shape<Pair<K, V>> with(Shape<K> keys, Shape<V> values) {
        return keys == left && values == right ? this : of(keys, values);
    }

    @Override
    boolean has(Pair<K, V> pair) {
        return left.has(pair.first()) && right.has(pair.second());
    }

    @Override
    long bound() {
        return boundOfProduct(left.bound(), right.bound());
    }

    @Override
    Cursor<Pair<K, V>> members(Budget budget) {
        Shape<V> values = right.isSmall() ? right.listed() : right;
        if (values.bound() == 0) {
            return () -> null;
        }
        // Each row counts its members, so the keys need not be counted with them.
        Cursor<K> keys = left.members(values.isSmall() ? new Budget() : budget);
        Function<K, Cursor<Pair<K, V>>> row =
                key -> values.members(budget).map(value -> Pair.of(key, value));
        return values.isSmall() ? keys.flatMap(row) : keys.interleave(row);
    }

    @Override
    List<Pair<K, V>> enumerate() {
        if (!(left instanceof Listed && right instanceof Listed && isSmall())) {
            return super.enumerate();
        }
        // Actions build {x} ** r[{y}] at every step, and cursors would cost more than its pairs.
        List<Pair<K, V>> pairs = new ArrayList<>((int) bound());
        for (K key : left.listed().items()) {
            for (V value : right.listed().items()) {
                pairs.add(Pair.of(key, value));
            }
        }
        return pairs;
    }

    @Override
    Pair<K, V> sample(Random random) {
        K key = left.sample(random);
        V value = right.sample(random);
        return key == null || value == null ? null : Pair.of(key, value);
    }

    @Override
    boolean isEmpty() {
        return Logic.or(left::isEmpty, right::isEmpty);
    }

    @Override
    boolean isFinite() {
        return Logic.or(() -> Logic.and(left::isFinite, right::isFinite), this::isEmpty);
    }

    @Override
    BigInteger count() {
        return isEmpty() ? BigInteger.ZERO : left.count().multiply(right.count());
    }

    @Override
    boolean isWholeType() {
        return left.isWholeType() && right.isWholeType();
    }

    @Override
    Shape<Pair<K, V>> meet(Shape<Pair<K, V>> other) {
        if (!(other instanceof Product)) {
            return null;
        }
        Product<K, V> that = (Product<K, V>) other;
        return with(Sets.intersection(left, that.left), Sets.intersection(right, that.right));
    }

    @Override
    Shape<Pair<K, V>> minus(Shape<Pair<K, V>> other) {
        if (!(other instanceof Product)) {
            return null;
        }
        Product<K, V> that = (Product<K, V>) other;
        Shape<K> shared = Sets.intersection(left, that.left);
        if (shared.bound() == 0) {
            return this;
        }
        return Sets.union(with(Sets.difference(left, that.left), right),
                with(shared, Sets.difference(right, that.right)));
    }

    @Override
    Shape<Pair<K, V>> merge(Shape<Pair<K, V>> other) {
        if (!(other instanceof Product)) {
            return null;
        }
        Product<K, V> that = (Product<K, V>) other;
        if (Sets.arePlainlyEqual(right, that.right)) {
            return with(Sets.union(left, that.left), right);
        }
        return Sets.arePlainlyEqual(left, that.left) ? with(left, Sets.union(right, that.right))
                : null;
    }

    @Override
    Shape<K> domain() {
        return right.isEmpty() ? Listed.empty() : left;
    }

    @Override
    Shape<V> range() {
        return left.isEmpty() ? Listed.empty() : right;
    }

    @Override
    Shape<V> at(K key) {
        return left.has(key) ? right : Listed.empty();
    }

    @Override
    Shape<Pair<V, K>> inverse() {
        return of(right, left);
    }

    @Override
    boolean isFunction() {
        return Logic.or(right::hasAtMostOne, left::isEmpty);
    }

    @Override
    void describe(Notation out) {
        out.operand(left).add(" \u00d7 ").operand(right);
    }
}
