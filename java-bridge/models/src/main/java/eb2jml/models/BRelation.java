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

    /**
     * Returns the empty relation.
     *
     * @param <K> the type of the first components
     * @param <V> the type of the second components
     * @return a relation with no pairs
     */
    public static <K, V> BRelation<K, V> emptyRelation() {
        return new BRelation<>(Listed.empty());
    }

    /**
     * Returns {@code {k1 |-> v1}}.
     *
     * @param <K> the type of the first components
     * @param <V> the type of the second components
     * @param k1 the first key
     * @param v1 the first key's value
     * @return the relation of those pairs
     */
    public static <K, V> BRelation<K, V> maplets(K k1, V v1) {
        return new BRelation<>(Listed.single(Pair.of(k1, v1)));
    }

    /**
     * Returns {@code {k1 |-> v1, k2 |-> v2}}.
     *
     * @param <K> the type of the first components
     * @param <V> the type of the second components
     * @param k1 the first key
     * @param v1 the first key's value
     * @param k2 the second key
     * @param v2 the second key's value
     * @return the relation of those pairs
     */
    public static <K, V> BRelation<K, V> maplets(K k1, V v1, K k2, V v2) {
        return ofPairs(of(Pair.of(k1, v1), Pair.of(k2, v2)));
    }

    /**
     * Returns {@code {k1 |-> v1, k2 |-> v2, k3 |-> v3}}.
     *
     * @param <K> the type of the first components
     * @param <V> the type of the second components
     * @param k1 the first key
     * @param v1 the first key's value
     * @param k2 the second key
     * @param v2 the second key's value
     * @param k3 the third key
     * @param v3 the third key's value
     * @return the relation of those pairs
     */
    public static <K, V> BRelation<K, V> maplets(K k1, V v1, K k2, V v2, K k3, V v3) {
        return ofPairs(of(Pair.of(k1, v1), Pair.of(k2, v2), Pair.of(k3, v3)));
    }

    /**
     * Returns {@code {k1 |-> v1, k2 |-> v2, k3 |-> v3, k4 |-> v4}}.
     *
     * @param <K> the type of the first components
     * @param <V> the type of the second components
     * @param k1 the first key
     * @param v1 the first key's value
     * @param k2 the second key
     * @param v2 the second key's value
     * @param k3 the third key
     * @param v3 the third key's value
     * @param k4 the fourth key
     * @param v4 the fourth key's value
     * @return the relation of those pairs
     */
    public static <K, V> BRelation<K, V> maplets(K k1, V v1, K k2, V v2, K k3, V v3, K k4, V v4) {
        return ofPairs(of(Pair.of(k1, v1), Pair.of(k2, v2), Pair.of(k3, v3), Pair.of(k4, v4)));
    }

    /**
     * Returns a set of pairs as a relation, without copying it.
     *
     * @param <K> the type of the first components
     * @param <V> the type of the second components
     * @param pairs the pairs
     * @return a relation with the same members
     */
    public static <K, V> BRelation<K, V> ofPairs(BSet<? extends Pair<K, V>> pairs) {
        return new BRelation<>(Shape.cast(Questions.given(pairs, "ofPairs").form));
    }

    /**
     * Returns the function that a map is now, in its order.
     *
     * @param <K> the type of the first components
     * @param <V> the type of the second components
     * @param map the keys and their values
     * @return a function that later changes to the map leave alone
     */
    public static <K, V> BRelation<K, V> ofMap(Map<? extends K, ? extends V> map) {
        Questions.given(map, "ofMap");
        return Questions.ask("ofMap", "\u2026", () -> {
            List<Pair<K, V>> pairs = new ArrayList<>(map.size());
            map.forEach((key, value) -> pairs.add(Pair.of(key, value)));
            return new BRelation<>(Listed.copyOf(pairs));
        });
    }

    /**
     * Returns the Cartesian product {@code left ** right}.
     *
     * @param <K> the type of the first components
     * @param <V> the type of the second components
     * @param left the first components
     * @param right the second components
     * @return all pairs of a member of each set
     */
    public static <K, V> BRelation<K, V> cross(BSet<K> left, BSet<V> right) {
        return relation("cross", left, right, () -> Product.of(left.shape(), right.shape()));
    }

    /**
     * Returns a function whose values are computed lazily, and only within its domain. The body
     * must give the same value for ever, and never null.
     *
     * @param <K> the type of the first components
     * @param <V> the type of the second components
     * @param domain the arguments
     * @param body gives the value at an argument
     * @return the function
     */
    public static <K, V> BRelation<K, V> lambda(BSet<K> domain, Function<K, V> body) {
        return lambda(domain, new Object(), body);
    }

    /**
     * As {@link #lambda(BSet, Function)}, but lets infinite results be compared: bodies from the
     * same lambda expression with equal {@code captured} are taken to be the same.
     *
     * @param <K> the type of the first components
     * @param <V> the type of the second components
     * @param domain the arguments
     * @param captured every value that the body depends on beside its argument, in a list
     * @param body gives the value at an argument
     * @return the function
     */
    public static <K, V> BRelation<K, V> lambda(
            BSet<K> domain, Object captured, Function<K, V> body) {
        return Questions.ask("lambda", domain, () -> new BRelation<>(Graph.of(
                domain.shape(), new FunctionBody<>(Logic.signature(body, captured), body))));
    }

    /**
     * Returns the identity on a set.
     *
     * @param <E> the type of both components
     * @param set any set
     * @return the relation of each member to itself
     */
    public static <E> BRelation<E, E> identity(BSet<E> set) {
        Shape<E> keys = Questions.given(set, "identity").shape();
        return new BRelation<>(Graph.of(keys, BuiltInFunctions.identity()));
    }

    /**
     * Returns the function from each pair of {@code left ** right} to its first component.
     *
     * @param <K> the type of the first components
     * @param <V> the type of the second components
     * @param left the first components
     * @param right the second components
     * @return the first projection
     */
    public static <K, V> BRelation<Pair<K, V>, K> prj1(BSet<K> left, BSet<V> right) {
        return relation("prj1", left, right,
                () -> Graph.of(Product.of(left.shape(), right.shape()), BuiltInFunctions.first()));
    }

    /**
     * Returns the function from each pair of {@code left ** right} to its second component.
     *
     * @param <K> the type of the first components
     * @param <V> the type of the second components
     * @param left the first components
     * @param right the second components
     * @return the second projection
     */
    public static <K, V> BRelation<Pair<K, V>, V> prj2(BSet<K> left, BSet<V> right) {
        return relation("prj2", left, right,
                () -> Graph.of(Product.of(left.shape(), right.shape()), BuiltInFunctions.second()));
    }

    /**
     * Returns the function from each integer to the next.
     *
     * @return the successor function
     */
    public static BRelation<BigInteger, BigInteger> succ() {
        return new BRelation<>(Graph.of(Intervals.ALL, BuiltInFunctions.shift(BigInteger.ONE)));
    }

    /**
     * Returns the function from each integer to the one before.
     *
     * @return the predecessor function
     */
    public static BRelation<BigInteger, BigInteger> pred() {
        return succ().inverse();
    }

    /**
     * Returns {@code POW(relation)}.
     *
     * @param <K> the type of the first components
     * @param <V> the type of the second components
     * @param relation any relation
     * @return the set of all subsets, as relations
     */
    public static <K, V> BSet<BRelation<K, V>> subrelations(BRelation<K, V> relation) {
        Shape<Pair<K, V>> base = Questions.given(relation, "subrelations").shape();
        return new BSet<>(new PowerSet<>(base, false, relation::view));
    }

    /**
     * Returns {@code POW1(relation)}.
     *
     * @param <K> the type of the first components
     * @param <V> the type of the second components
     * @param relation any relation
     * @return the set of all subsets but the empty one, as relations
     */
    public static <K, V> BSet<BRelation<K, V>> nonEmptySubrelations(BRelation<K, V> relation) {
        Shape<Pair<K, V>> base = Questions.given(relation, "nonEmptySubrelations").shape();
        return new BSet<>(new PowerSet<>(base, true, relation::view));
    }

    /**
     * Returns {@code from <-> to}.
     *
     * @param <K> the type of the first components
     * @param <V> the type of the second components
     * @param from the source set
     * @param to the target set
     * @return the set of all relations between the two sets
     */
    public static <K, V> BSet<BRelation<K, V>> relations(BSet<K> from, BSet<V> to) {
        return space(from, Arrow.RELATIONS, to);
    }

    /**
     * Returns {@code from <<-> to}.
     *
     * @param <K> the type of the first components
     * @param <V> the type of the second components
     * @param from the source set
     * @param to the target set
     * @return the set of all total relations between the two sets
     */
    public static <K, V> BSet<BRelation<K, V>> totalRelations(BSet<K> from, BSet<V> to) {
        return space(from, Arrow.TOTAL_RELATIONS, to);
    }

    /**
     * Returns {@code from <->> to}.
     *
     * @param <K> the type of the first components
     * @param <V> the type of the second components
     * @param from the source set
     * @param to the target set
     * @return the set of all surjective relations between the two sets
     */
    public static <K, V> BSet<BRelation<K, V>> surjectiveRelations(BSet<K> from, BSet<V> to) {
        return space(from, Arrow.SURJECTIVE_RELATIONS, to);
    }

    /**
     * Returns {@code from <<->> to}.
     *
     * @param <K> the type of the first components
     * @param <V> the type of the second components
     * @param from the source set
     * @param to the target set
     * @return the set of all total surjective relations between the two sets
     */
    public static <K, V> BSet<BRelation<K, V>> totalSurjectiveRelations(BSet<K> from, BSet<V> to) {
        return space(from, Arrow.TOTAL_SURJECTIVE_RELATIONS, to);
    }

    /**
     * Returns {@code from +-> to}.
     *
     * @param <K> the type of the first components
     * @param <V> the type of the second components
     * @param from the source set
     * @param to the target set
     * @return the set of all partial functions between the two sets
     */
    public static <K, V> BSet<BRelation<K, V>> partialFunctions(BSet<K> from, BSet<V> to) {
        return space(from, Arrow.PARTIAL_FUNCTIONS, to);
    }

    /**
     * Returns {@code from --> to}.
     *
     * @param <K> the type of the first components
     * @param <V> the type of the second components
     * @param from the source set
     * @param to the target set
     * @return the set of all total functions between the two sets
     */
    public static <K, V> BSet<BRelation<K, V>> totalFunctions(BSet<K> from, BSet<V> to) {
        return space(from, Arrow.TOTAL_FUNCTIONS, to);
    }

    /**
     * Returns {@code from >+> to}.
     *
     * @param <K> the type of the first components
     * @param <V> the type of the second components
     * @param from the source set
     * @param to the target set
     * @return the set of all partial injections between the two sets
     */
    public static <K, V> BSet<BRelation<K, V>> partialInjections(BSet<K> from, BSet<V> to) {
        return space(from, Arrow.PARTIAL_INJECTIONS, to);
    }

    /**
     * Returns {@code from >-> to}.
     *
     * @param <K> the type of the first components
     * @param <V> the type of the second components
     * @param from the source set
     * @param to the target set
     * @return the set of all total injections between the two sets
     */
    public static <K, V> BSet<BRelation<K, V>> totalInjections(BSet<K> from, BSet<V> to) {
        return space(from, Arrow.TOTAL_INJECTIONS, to);
    }

    /**
     * Returns {@code from +>> to}.
     *
     * @param <K> the type of the first components
     * @param <V> the type of the second components
     * @param from the source set
     * @param to the target set
     * @return the set of all partial surjections between the two sets
     */
    public static <K, V> BSet<BRelation<K, V>> partialSurjections(BSet<K> from, BSet<V> to) {
        return space(from, Arrow.PARTIAL_SURJECTIONS, to);
    }

    /**
     * Returns {@code from ->> to}.
     *
     * @param <K> the type of the first components
     * @param <V> the type of the second components
     * @param from the source set
     * @param to the target set
     * @return the set of all total surjections between the two sets
     */
    public static <K, V> BSet<BRelation<K, V>> totalSurjections(BSet<K> from, BSet<V> to) {
        return space(from, Arrow.TOTAL_SURJECTIONS, to);
    }

    /**
     * Returns {@code from >->> to}.
     *
     * @param <K> the type of the first components
     * @param <V> the type of the second components
     * @param from the source set
     * @param to the target set
     * @return the set of all bijections between the two sets
     */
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

    /**
     * Returns the first components.
     *
     * @return the domain
     */
    public BSet<K> domain() {
        return Questions.ask("domain", this, () -> new BSet<>(DeferredDomain.of(shape())));
    }

    /**
     * Returns the second components.
     *
     * @return the range
     */
    public BSet<V> range() {
        return Questions.ask("range", this, () -> new BSet<>(Relations.range(shape())));
    }

    /**
     * Returns the relation with every pair turned round.
     *
     * @return the inverse
     */
    public BRelation<V, K> inverse() {
        return Questions.ask("inverse", this, () -> new BRelation<>(Relations.inverse(shape())));
    }

    /**
     * Returns the value at {@code key}.
     *
     * @param key the argument
     * @return the only image of the key
     * @throws IllDefinedError unless {@code key} has exactly one image
     */
    public V apply(K key) {
        return Questions.ask("apply", this, key, () -> Relations.apply(shape(), key));
    }

    /**
     * Returns {@code this[keys]}, all that the keys are related to.
     *
     * @param keys a set of first components
     * @return the relational image
     */
    public BSet<V> image(BSet<K> keys) {
        return Questions.ask("image", this, keys,
                () -> new BSet<>(Relations.image(shape(), keys.shape())));
    }

    /**
     * Tells whether no key has two images.
     *
     * @return true for a function
     */
    public boolean isaFunction() {
        return Questions.ask("isaFunction", this, () -> Relations.isFunction(shape()));
    }

    /**
     * Returns the pairs whose first component is in {@code keys}.
     *
     * @param keys a set of first components
     * @return {@code keys <| this}
     */
    public BRelation<K, V> domainRestriction(BSet<K> keys) {
        return relation("domainRestriction", this, keys,
                () -> Sets.intersection(shape(), Product.from(keys.shape())));
    }

    /**
     * Returns the pairs whose first component is not in {@code keys}.
     *
     * @param keys a set of first components
     * @return {@code keys <<| this}
     */
    public BRelation<K, V> domainSubtraction(BSet<K> keys) {
        return relation("domainSubtraction", this, keys,
                () -> Sets.difference(shape(), Product.from(keys.shape())));
    }

    /**
     * Returns the pairs whose second component is in {@code values}.
     *
     * @param values a set of second components
     * @return {@code this |> values}
     */
    public BRelation<K, V> rangeRestriction(BSet<V> values) {
        return relation("rangeRestriction", this, values,
                () -> Sets.intersection(shape(), Product.into(values.shape())));
    }

    /**
     * Returns the pairs whose second component is not in {@code values}.
     *
     * @param values a set of second components
     * @return {@code this |>> values}
     */
    public BRelation<K, V> rangeSubtraction(BSet<V> values) {
        return relation("rangeSubtraction", this, values,
                () -> Sets.difference(shape(), Product.into(values.shape())));
    }

    /**
     * Returns {@code update}, and the pairs of this whose keys are not in its domain.
     *
     * @param update the pairs that take precedence
     * @return {@code this <+ update}
     */
    public BRelation<K, V> override(BRelation<K, V> update) {
        return relation("override", this, update,
                () -> Relations.override(shape(), update.shape()));
    }

    /**
     * Returns {@code this ; next}: first this relation, then the other.
     *
     * @param <W> the type of the other relation's second components
     * @param next the relation that is applied second
     * @return the forward composition
     */
    public <W> BRelation<K, W> compose(BRelation<V, W> next) {
        return relation("compose", this, next, () -> Compositions.forward(shape(), next.shape()));
    }

    /**
     * Returns {@code this circ before}: first the other relation, then this.
     *
     * @param <J> the type of the other relation's first components
     * @param before the relation that is applied first
     * @return the backward composition
     */
    public <J> BRelation<J, V> backwardCompose(BRelation<J, K> before) {
        return relation("backwardCompose", this, before,
                () -> Compositions.forward(before.shape(), shape()));
    }

    /**
     * Returns {@code this >< other}, which relates a key to the pairs of its two images.
     *
     * @param <W> the type of the other relation's second components
     * @param other the right operand
     * @return the direct product
     */
    public <W> BRelation<K, Pair<V, W>> directProduct(BRelation<K, W> other) {
        return relation("directProduct", this, other,
                () -> Compositions.direct(shape(), other.shape()));
    }

    /**
     * Returns {@code this || other}, which relates pairs component by component.
     *
     * @param <J> the type of the other relation's first components
     * @param <W> the type of the other relation's second components
     * @param other the right operand
     * @return the parallel product
     */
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
