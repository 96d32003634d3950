package eb2jml.models;

import eb2jml.models.DeferredCombination.Operator;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.function.Predicate;

/**
 * An immutable Event-B set, which may be huge or infinite. It is safe to share between threads.
 *
 * <p>Members are compared with {@code equals}. They must be immutable, of one type and not null.
 * A question that cannot be decided throws {@link UndecidableError}, and one that Event-B leaves
 * undefined throws {@link IllDefinedError}; that includes {@link #equals} and {@link #hashCode}.
 * No question throws a {@link RuntimeException}.
 *
 * @param <E> the type of the members
 */
public class BSet<E> implements Iterable<E> {
    private static final BSet<BigInteger> INTEGERS = new BSet<>(Intervals.ALL);
    private static final BSet<BigInteger> NATURALS = atLeast(BigInteger.ZERO);
    private static final BSet<BigInteger> NATURALS1 = atLeast(BigInteger.ONE);
    private static final BSet<Boolean> BOOLEANS = of(false, true);

    /** May be {@link Deferred}; what such a set cannot answer is asked of {@link #shape}. */
    final Shape<E> form;

    BSet(Shape<E> form) {
        this.form = form;
    }

    /** Returns the empty set. */
    public static <E> BSet<E> empty() {
        return new BSet<>(Listed.empty());
    }

    /** Returns {@code {e1}}. */
    public static <E> BSet<E> of(E e1) {
        return new BSet<>(Listed.single(Questions.given(e1, "of")));
    }

    /** Returns {@code {e1, e2}}. */
    public static <E> BSet<E> of(E e1, E e2) {
        return listing("of", Arrays.asList(e1, e2));
    }

    /** Returns {@code {e1, e2, e3}}. */
    public static <E> BSet<E> of(E e1, E e2, E e3) {
        return listing("of", Arrays.asList(e1, e2, e3));
    }

    /** Returns {@code {e1, e2, e3, e4}}. */
    public static <E> BSet<E> of(E e1, E e2, E e3, E e4) {
        return listing("of", Arrays.asList(e1, e2, e3, e4));
    }

    /** Returns {@code {e1, e2, e3, e4, e5}}. */
    public static <E> BSet<E> of(E e1, E e2, E e3, E e4, E e5) {
        return listing("of", Arrays.asList(e1, e2, e3, e4, e5));
    }

    /** Returns {@code {e1, e2, e3, e4, e5, e6}}. */
    public static <E> BSet<E> of(E e1, E e2, E e3, E e4, E e5, E e6) {
        return listing("of", Arrays.asList(e1, e2, e3, e4, e5, e6));
    }

    /** Returns {@code {e1, e2, e3, e4, e5, e6, e7}}. */
    public static <E> BSet<E> of(E e1, E e2, E e3, E e4, E e5, E e6, E e7) {
        return listing("of", Arrays.asList(e1, e2, e3, e4, e5, e6, e7));
    }

    /** Returns {@code {e1, e2, e3, e4, e5, e6, e7, e8}}. */
    public static <E> BSet<E> of(E e1, E e2, E e3, E e4, E e5, E e6, E e7, E e8) {
        return listing("of", Arrays.asList(e1, e2, e3, e4, e5, e6, e7, e8));
    }

    /** Returns the set of the members that a collection has now, in its order. */
    public static <E> BSet<E> copyOf(Collection<? extends E> members) {
        return listing("copyOf", Questions.given(members, "copyOf"));
    }

    private static <E> BSet<E> listing(String operation, Collection<? extends E> members) {
        return Questions.ask(operation, "\u2026", () -> new BSet<>(Listed.<E>copyOf(members)));
    }

    /** Returns a builder, for sets whose members are computed one by one. */
    public static <E> Builder<E> builder() {
        return new Builder<>();
    }

    /** Returns {@code INT}, all integers. */
    public static BSet<BigInteger> integers() {
        return INTEGERS;
    }

    /** Returns {@code NAT}, the integers from 0 on. */
    public static BSet<BigInteger> naturals() {
        return NATURALS;
    }

    /** Returns {@code NAT1}, the integers from 1 on. */
    public static BSet<BigInteger> naturals1() {
        return NATURALS1;
    }

    /** Returns {@code low..high}, both included. */
    public static BSet<BigInteger> range(BigInteger low, BigInteger high) {
        return new BSet<>(new DeferredInterval(
                Questions.given(low, "range"), Questions.given(high, "range")));
    }

    /** Returns the integers from {@code low} on. */
    public static BSet<BigInteger> atLeast(BigInteger low) {
        return new BSet<>(Intervals.atLeast(Questions.given(low, "atLeast")));
    }

    /** Returns the integers up to {@code high}. */
    public static BSet<BigInteger> atMost(BigInteger high) {
        return new BSet<>(Intervals.atMost(Questions.given(high, "atMost")));
    }

    /** Returns {@code BOOL}. */
    public static BSet<Boolean> booleans() {
        return BOOLEANS;
    }

    /** Returns the constants of an enum, in their order. */
    public static <E extends Enum<E>> BSet<E> allOf(Class<E> type) {
        return Questions.ask("allOf", type,
                () -> new BSet<>(Listed.ofDistinct(Arrays.asList(type.getEnumConstants()))));
    }

    /** Returns {@code POW(set)}. */
    public static <E> BSet<BSet<E>> subsets(BSet<E> set) {
        Shape<E> base = Questions.given(set, "subsets").shape();
        return new BSet<>(new PowerSet<>(base, false, set::view));
    }

    /** Returns {@code POW1(set)}. */
    public static <E> BSet<BSet<E>> nonEmptySubsets(BSet<E> set) {
        Shape<E> base = Questions.given(set, "nonEmptySubsets").shape();
        return new BSet<>(new PowerSet<>(base, true, set::view));
    }

    /** Returns {@code union(sets)}. */
    public static <E> BSet<E> unionOf(BSet<? extends BSet<E>> sets) {
        return Questions.ask("unionOf", sets, () -> new BSet<>(Families.union(sets.shape())));
    }

    /**
     * Returns {@code inter(sets)}.
     *
     * @throws IllDefinedError if there are no sets
     */
    public static <E> BSet<E> intersectionOf(BSet<? extends BSet<E>> sets) {
        return Questions.ask("intersectionOf", sets,
                () -> new BSet<>(Families.intersection(sets.shape())));
    }

    /**
     * Returns the least member.
     *
     * @throws IllDefinedError if the set is empty or has no lower bound
     */
    public static BigInteger min(BSet<BigInteger> set) {
        return Questions.ask("min", set, () -> Extremes.of(set.shape(), true));
    }

    /**
     * Returns the greatest member.
     *
     * @throws IllDefinedError if the set is empty or has no upper bound
     */
    public static BigInteger max(BSet<BigInteger> set) {
        return Questions.ask("max", set, () -> Extremes.of(set.shape(), false));
    }

    /** Tells whether {@code element} is a member. */
    public boolean has(E element) {
        return Questions.ask("has", this, element, () -> form.has(element));
    }

    /** Tells whether there are no members. */
    public boolean isEmpty() {
        return Questions.ask("isEmpty", this, form::isEmpty);
    }

    /** Returns {@code finite(this)}. */
    public boolean isFinite() {
        return Questions.ask("isFinite", this, form::isFinite);
    }

    /**
     * Returns the number of members.
     *
     * @throws IllDefinedError if the set is infinite
     */
    public BigInteger card() {
        return Questions.ask("card", this, () -> {
            Questions.require(form.isFinite(), "the set is infinite");
            return form.count();
        });
    }

    /** Tells whether both sets have the same members. */
    public boolean eq(BSet<? extends E> other) {
        return Questions.ask("eq", this, other, () -> Sets.equal(shape(), shapeOf(other)));
    }

    /** Tells whether every member is also in {@code other}. */
    public boolean isSubset(BSet<? extends E> other) {
        return Questions.ask("isSubset", this, other, () -> shape() instanceof Listed
                ? Sets.isSubset(shape(), Shape.cast(other.form))
                : Sets.isSubset(shape(), shapeOf(other)));
    }

    /** Tells whether this is a subset of {@code other} and differs from it. */
    public boolean isProperSubset(BSet<? extends E> other) {
        return Questions.ask("isProperSubset", this, other, () -> Logic.and(
                () -> Sets.isSubset(shape(), shapeOf(other)),
                () -> !Sets.isSubset(shapeOf(other), shape())));
    }

    /** Returns the members of either set. */
    public BSet<E> union(BSet<? extends E> other) {
        return view(combine(Operator.UNION, other));
    }

    /** Returns the members of both sets. */
    public BSet<E> intersection(BSet<? extends E> other) {
        return view(combine(Operator.INTERSECTION, other));
    }

    /** Returns the members that are not in {@code other}. */
    public BSet<E> difference(BSet<? extends E> other) {
        return view(combine(Operator.DIFFERENCE, other));
    }

    /**
     * Returns the members that satisfy a condition. It is asked lazily and of members only, and
     * must give the same answer for ever.
     */
    public BSet<E> filter(Predicate<E> condition) {
        return filter(new Object(), condition);
    }

    /**
     * As {@link #filter(Predicate)}, but lets infinite results be compared: conditions from the
     * same lambda expression with equal {@code captured} are taken to be the same.
     *
     * @param captured every value that the condition depends on beside its argument, in a list
     */
    public BSet<E> filter(Object captured, Predicate<E> condition) {
        return Questions.ask("filter", this, () -> view(Selection.of(shape(),
                Criterion.of(Logic.signature(condition, captured), condition))));
    }

    /**
     * Returns a member, the same one each time.
     *
     * @throws IllDefinedError if the set is empty
     */
    public E choose() {
        return Questions.ask("choose", this, () -> {
            E member = shape().first();
            Questions.require(member != null, "the set is empty");
            return member;
        });
    }

    /**
     * Goes through the members lazily, in an order that depends only on how the set was built.
     *
     * @throws UndecidableError at once if the set is known to be infinite, and otherwise from the
     *     iterator when it reaches the enumeration limit
     */
    @Override
    public Iterator<E> iterator() {
        if (form instanceof Listed && !form.listed().isView()) {
            return Collections.unmodifiableList(form.listed().items()).iterator();
        }
        return Questions.iterator("iterator", this, budget -> {
            Cursor<E> lazily = form instanceof Deferred ? ((Deferred<E>) form).lazily() : null;
            if (lazily != null) {
                return lazily;
            }
            if (shape() instanceof Listed) {
                return shape().listed().inOrder();
            }
            if (shape().isSurelyInfinite()) {
                throw new UndecidableError("the set is infinite");
            }
            return shape().members(budget);
        });
    }

    /** Tells whether {@code other} is a set with the same members, however it was built. */
    @Override
    public boolean equals(Object other) {
        if (this == other || !(other instanceof BSet)) {
            return this == other;
        }
        return Questions.ask("equals", this, other,
                () -> Sets.equalOfAnyType(shape(), ((BSet<?>) other).shape()));
    }

    @Override
    public int hashCode() {
        return Questions.ask("hashCode", this, () -> shape().hash());
    }

    /** Returns the set in Event-B's notation, cut off after 2,000 characters. */
    @Override
    public String toString() {
        return Notation.full(this);
    }

    /** Wraps a result, so that what is made from a relation is a relation. */
    BSet<E> view(Shape<E> result) {
        return new BSet<>(result);
    }

    final Shape<E> shape() {
        return form.settled();
    }

    final Shape<E> combine(Operator operator, BSet<? extends E> other) {
        return Questions.ask(operator.method, this, other,
                () -> DeferredCombination.of(operator, form, Shape.cast(other.form)));
    }

    private Shape<E> shapeOf(BSet<? extends E> other) {
        return Shape.cast(other.shape());
    }

    /**
     * Collects members, up to the enumeration limit. A builder is for one thread.
     *
     * @param <E> the type of the members
     */
    public static final class Builder<E> {
        private final Gatherer<E> members = new Gatherer<>();

        private Builder() {
        }

        /** Adds a member, unless it is there already. */
        public void add(E member) {
            Questions.ask("add", member, () -> {
                members.add(member);
                return member;
            });
        }

        /** Returns the set of the members added so far. */
        public BSet<E> build() {
            return new BSet<>(members.result());
        }
    }
}
