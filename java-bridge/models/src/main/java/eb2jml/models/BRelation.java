package eb2jml.models;

import eb2jml.models.DeferredCombination.Operator;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * An immutable Event-B relation or function: a set of pairs, with the relational operators.
 * It equals a plain {@link BSet} of the same pairs, and all that is said there holds here.
 *
 * @param <K> the type of the first components
 * @param <V> the type of the second components
 */
public final class BRelation<K, V> extends BSet<Pair<K, V>> {
    BRelation(Shape<Pair<K, V>> form) {
        super(form);
    }

    /** Returns the empty relation. */
    public static <K, V> BRelation<K, V> emptyRelation() {
        return new BRelation<>(Listed.empty());
    }

    /** Returns {@code {k1 |-> v1}}. */
    public static <K, V> BRelation<K, V> maplets(K k1, V v1) {
        return new BRelation<>(Listed.single(Pair.of(k1, v1)));
    }

    /** Returns {@code {k1 |-> v1, k2 |-> v2}}. */
    public static <K, V> BRelation<K, V> maplets(K k1, V v1, K k2, V v2) {
        return ofPairs(of(Pair.of(k1, v1), Pair.of(k2, v2)));
    }

    /** Returns {@code {k1 |-> v1, k2 |-> v2, k3 |-> v3}}. */
    public static <K, V> BRelation<K, V> maplets(K k1, V v1, K k2, V v2, K k3, V v3) {
        return ofPairs(of(Pair.of(k1, v1), Pair.of(k2, v2), Pair.of(k3, v3)));
    }

    /** Returns {@code {k1 |-> v1, k2 |-> v2, k3 |-> v3, k4 |-> v4}}. */
    public static <K, V> BRelation<K, V> maplets(K k1, V v1, K k2, V v2, K k3, V v3, K k4, V v4) {
        return ofPairs(of(Pair.of(k1, v1), Pair.of(k2, v2), Pair.of(k3, v3), Pair.of(k4, v4)));
    }

    /** Returns a set of pairs as a relation, without copying it. */
    public static <K, V> BRelation<K, V> ofPairs(BSet<? extends Pair<K, V>> pairs) {
        return new BRelation<>(Shape.cast(Questions.given(pairs, "ofPairs").form));
    }

    /** Returns the function that a map is now, in its order. */
    public static <K, V> BRelation<K, V> ofMap(Map<? extends K, ? extends V> map) {
        Questions.given(map, "ofMap");
        return Questions.ask("ofMap", "\u2026", () -> {
            List<Pair<K, V>> pairs = new ArrayList<>(map.size());
            map.forEach((key, value) -> pairs.add(Pair.of(key, value)));
            return new BRelation<>(Listed.copyOf(pairs));
        });
    }

    /** Returns the Cartesian product {@code left ** right}. */
    public static <K, V> BRelation<K, V> cross(BSet<K> left, BSet<V> right) {
        return relation("cross", left, right, () -> Product.of(left.shape(), right.shape()));
    }

    /**
     * Returns a function whose values are computed lazily, and only within its domain. The body
     * must give the same value for ever, and never null.
     */
    public static <K, V> BRelation<K, V> lambda(BSet<K> domain, Function<K, V> body) {
        return lambda(domain, new Object(), body);
    }

    /**
     * As {@link #lambda(BSet, Function)}, but lets infinite results be compared: bodies from the
     * same lambda expression with equal {@code captured} are taken to be the same.
     *
     * @param captured every value that the body depends on beside its argument, in a list
     */
    public static <K, V> BRelation<K, V> lambda(
            BSet<K> domain, Object captured, Function<K, V> body) {
        return Questions.ask("lambda", domain, () -> new BRelation<>(Graph.of(
                domain.shape(), new FunctionBody<>(Logic.signature(body, captured), body))));
    }

    /** Returns the identity on a set. */
    public static <E> BRelation<E, E> identity(BSet<E> set) {
        Shape<E> keys = Questions.given(set, "identity").shape();
        return new BRelation<>(Graph.of(keys, BuiltInFunctions.identity()));
    }

    /** Returns the function from each pair of {@code left ** right} to its first component. */
    public static <K, V> BRelation<Pair<K, V>, K> prj1(BSet<K> left, BSet<V> right) {
        return relation("prj1", left, right,
                () -> Graph.of(Product.of(left.shape(), right.shape()), BuiltInFunctions.first()));
    }

    /** Returns the function from each pair of {@code left ** right} to its second component. */
    public static <K, V> BRelation<Pair<K, V>, V> prj2(BSet<K> left, BSet<V> right) {
        return relation("prj2", left, right,
                () -> Graph.of(Product.of(left.shape(), right.shape()), BuiltInFunctions.second()));
    }

    /** Returns the function from each integer to the next. */
    public static BRelation<BigInteger, BigInteger> succ() {
        return new BRelation<>(Graph.of(Intervals.ALL, BuiltInFunctions.shift(BigInteger.ONE)));
    }

    /** Returns the function from each integer to the one before. */
    public static BRelation<BigInteger, BigInteger> pred() {
        return succ().inverse();
    }

    /** Returns {@code POW(relation)}. */
    public static <K, V> BSet<BRelation<K, V>> subrelations(BRelation<K, V> relation) {
        Shape<Pair<K, V>> base = Questions.given(relation, "subrelations").shape();
        return new BSet<>(new PowerSet<>(base, false, relation::view));
    }

    /** Returns {@code POW1(relation)}. */
    public static <K, V> BSet<BRelation<K, V>> nonEmptySubrelations(BRelation<K, V> relation) {
        Shape<Pair<K, V>> base = Questions.given(relation, "nonEmptySubrelations").shape();
        return new BSet<>(new PowerSet<>(base, true, relation::view));
    }

    /** Returns {@code from <-> to}. */
    public static <K, V> BSet<BRelation<K, V>> relations(BSet<K> from, BSet<V> to) {
        return space(from, Arrow.RELATIONS, to);
    }

    /** Returns {@code from <<-> to}. */
    public static <K, V> BSet<BRelation<K, V>> totalRelations(BSet<K> from, BSet<V> to) {
        return space(from, Arrow.TOTAL_RELATIONS, to);
    }

    /** Returns {@code from <->> to}. */
    public static <K, V> BSet<BRelation<K, V>> surjectiveRelations(BSet<K> from, BSet<V> to) {
        return space(from, Arrow.SURJECTIVE_RELATIONS, to);
    }

    /** Returns {@code from <<->> to}. */
    public static <K, V> BSet<BRelation<K, V>> totalSurjectiveRelations(BSet<K> from, BSet<V> to) {
        return space(from, Arrow.TOTAL_SURJECTIVE_RELATIONS, to);
    }

    /** Returns {@code from +-> to}. */
    public static <K, V> BSet<BRelation<K, V>> partialFunctions(BSet<K> from, BSet<V> to) {
        return space(from, Arrow.PARTIAL_FUNCTIONS, to);
    }

    /** Returns {@code from --> to}. */
    public static <K, V> BSet<BRelation<K, V>> totalFunctions(BSet<K> from, BSet<V> to) {
        return space(from, Arrow.TOTAL_FUNCTIONS, to);
    }

    /** Returns {@code from >+> to}. */
    public static <K, V> BSet<BRelation<K, V>> partialInjections(BSet<K> from, BSet<V> to) {
        return space(from, Arrow.PARTIAL_INJECTIONS, to);
    }

    /** Returns {@code from >-> to}. */
    public static <K, V> BSet<BRelation<K, V>> totalInjections(BSet<K> from, BSet<V> to) {
        return space(from, Arrow.TOTAL_INJECTIONS, to);
    }

    /** Returns {@code from +>> to}. */
    public static <K, V> BSet<BRelation<K, V>> partialSurjections(BSet<K> from, BSet<V> to) {
        return space(from, Arrow.PARTIAL_SURJECTIONS, to);
    }

    /** Returns {@code from ->> to}. */
    public static <K, V> BSet<BRelation<K, V>> totalSurjections(BSet<K> from, BSet<V> to) {
        return space(from, Arrow.TOTAL_SURJECTIONS, to);
    }

    /** Returns {@code from >->> to}. */
    public static <K, V> BSet<BRelation<K, V>> bijections(BSet<K> from, BSet<V> to) {
        return space(from, Arrow.BIJECTIONS, to);
    }

    @Override
    public BRelation<K, V> union(BSet<? extends Pair<K, V>> other) {
        return view(combine(Operator.UNION, other));
    }

    @Override
    public BRelation<K, V> intersection(BSet<? extends Pair<K, V>> other) {
        return view(combine(Operator.INTERSECTION, other));
    }

    @Override
    public BRelation<K, V> difference(BSet<? extends Pair<K, V>> other) {
        return view(combine(Operator.DIFFERENCE, other));
    }

    /** Returns the first components. */
    public BSet<K> domain() {
        return Questions.ask("domain", this, () -> new BSet<>(DeferredDomain.of(shape())));
    }

    /** Returns the second components. */
    public BSet<V> range() {
        return Questions.ask("range", this, () -> new BSet<>(Relations.range(shape())));
    }

    /** Returns the relation with every pair turned round. */
    public BRelation<V, K> inverse() {
        return Questions.ask("inverse", this, () -> new BRelation<>(Relations.inverse(shape())));
    }

    /**
     * Returns the value at {@code key}.
     *
     * @throws IllDefinedError unless {@code key} has exactly one image
     */
    public V apply(K key) {
        return Questions.ask("apply", this, key, () -> Relations.apply(shape(), key));
    }

    /** Returns {@code this[keys]}, all that the keys are related to. */
    public BSet<V> image(BSet<K> keys) {
        return Questions.ask("image", this, keys,
                () -> new BSet<>(Relations.image(shape(), keys.shape())));
    }

    /** Tells whether no key has two images. */
    public boolean isaFunction() {
        return Questions.ask("isaFunction", this, () -> Relations.isFunction(shape()));
    }

    /** Returns the pairs whose first component is in {@code keys}. */
    public BRelation<K, V> domainRestriction(BSet<K> keys) {
        return relation("domainRestriction", this, keys,
                () -> Sets.intersection(shape(), Product.from(keys.shape())));
    }

    /** Returns the pairs whose first component is not in {@code keys}. */
    public BRelation<K, V> domainSubtraction(BSet<K> keys) {
        return relation("domainSubtraction", this, keys,
                () -> Sets.difference(shape(), Product.from(keys.shape())));
    }

    /** Returns the pairs whose second component is in {@code values}. */
    public BRelation<K, V> rangeRestriction(BSet<V> values) {
        return relation("rangeRestriction", this, values,
                () -> Sets.intersection(shape(), Product.into(values.shape())));
    }

    /** Returns the pairs whose second component is not in {@code values}. */
    public BRelation<K, V> rangeSubtraction(BSet<V> values) {
        return relation("rangeSubtraction", this, values,
                () -> Sets.difference(shape(), Product.into(values.shape())));
    }

    /** Returns {@code update}, and the pairs of this whose keys are not in its domain. */
    public BRelation<K, V> override(BRelation<K, V> update) {
        return relation("override", this, update,
                () -> Relations.override(shape(), update.shape()));
    }

    /** Returns {@code this ; next}: first this relation, then the other. */
    public <W> BRelation<K, W> compose(BRelation<V, W> next) {
        return relation("compose", this, next, () -> Compositions.forward(shape(), next.shape()));
    }

    /** Returns {@code this circ before}: first the other relation, then this. */
    public <J> BRelation<J, V> backwardCompose(BRelation<J, K> before) {
        return relation("backwardCompose", this, before,
                () -> Compositions.forward(before.shape(), shape()));
    }

    /** Returns {@code this >< other}, which relates a key to the pairs of its two images. */
    public <W> BRelation<K, Pair<V, W>> directProduct(BRelation<K, W> other) {
        return relation("directProduct", this, other,
                () -> Compositions.direct(shape(), other.shape()));
    }

    /** Returns {@code this || other}, which relates pairs component by component. */
    public <J, W> BRelation<Pair<K, J>, Pair<V, W>> parallelProduct(BRelation<J, W> other) {
        return relation("parallelProduct", this, other,
                () -> Compositions.parallel(shape(), other.shape()));
    }

    @Override
    BRelation<K, V> view(Shape<Pair<K, V>> result) {
        return new BRelation<>(result);
    }

    private static <K, V> BRelation<K, V> relation(
            String operation, Object left, Object right, Supplier<Shape<Pair<K, V>>> result) {
        return new BRelation<>(Questions.ask(operation, left, right, result));
    }

    private static <K, V> BSet<BRelation<K, V>> space(BSet<K> from, Arrow arrow, BSet<V> to) {
        return Questions.ask(arrow.symbol, from, to,
                () -> new BSet<>(new Space<>(from.shape(), arrow, to.shape())));
    }
}
