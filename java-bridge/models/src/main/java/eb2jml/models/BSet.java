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

    /**
     * Returns the empty set.
     *
     * @param <E> the type of the members
     * @return a set with no members
     */
    public static <E> BSet<E> empty() {
        return new BSet<>(Listed.empty());
    }

    /**
     * Returns {@code {e1}}.
     *
     * @param <E> the type of the members
     * @param e1 the first member
     * @return the set of the arguments
     */
    public static <E> BSet<E> of(E e1) {
        return new BSet<>(Listed.single(Questions.given(e1, "of")));
    }

    /**
     * Returns {@code {e1, e2}}.
     *
     * @param <E> the type of the members
     * @param e1 the first member
     * @param e2 the second member
     * @return the set of the arguments
     */
    public static <E> BSet<E> of(E e1, E e2) {
        return listing("of", Arrays.asList(e1, e2));
    }

    /**
     * Returns {@code {e1, e2, e3}}.
     *
     * @param <E> the type of the members
     * @param e1 the first member
     * @param e2 the second member
     * @param e3 the third member
     * @return the set of the arguments
     */
    public static <E> BSet<E> of(E e1, E e2, E e3) {
        return listing("of", Arrays.asList(e1, e2, e3));
    }

    /**
     * Returns {@code {e1, e2, e3, e4}}.
     *
     * @param <E> the type of the members
     * @param e1 the first member
     * @param e2 the second member
     * @param e3 the third member
     * @param e4 the fourth member
     * @return the set of the arguments
     */
    public static <E> BSet<E> of(E e1, E e2, E e3, E e4) {
        return listing("of", Arrays.asList(e1, e2, e3, e4));
    }

    /**
     * Returns {@code {e1, e2, e3, e4, e5}}.
     *
     * @param <E> the type of the members
     * @param e1 the first member
     * @param e2 the second member
     * @param e3 the third member
     * @param e4 the fourth member
     * @param e5 the fifth member
     * @return the set of the arguments
     */
    public static <E> BSet<E> of(E e1, E e2, E e3, E e4, E e5) {
        return listing("of", Arrays.asList(e1, e2, e3, e4, e5));
    }

    /**
     * Returns {@code {e1, e2, e3, e4, e5, e6}}.
     *
     * @param <E> the type of the members
     * @param e1 the first member
     * @param e2 the second member
     * @param e3 the third member
     * @param e4 the fourth member
     * @param e5 the fifth member
     * @param e6 the sixth member
     * @return the set of the arguments
     */
    public static <E> BSet<E> of(E e1, E e2, E e3, E e4, E e5, E e6) {
        return listing("of", Arrays.asList(e1, e2, e3, e4, e5, e6));
    }

    /**
     * Returns {@code {e1, e2, e3, e4, e5, e6, e7}}.
     *
     * @param <E> the type of the members
     * @param e1 the first member
     * @param e2 the second member
     * @param e3 the third member
     * @param e4 the fourth member
     * @param e5 the fifth member
     * @param e6 the sixth member
     * @param e7 the seventh member
     * @return the set of the arguments
     */
    public static <E> BSet<E> of(E e1, E e2, E e3, E e4, E e5, E e6, E e7) {
        return listing("of", Arrays.asList(e1, e2, e3, e4, e5, e6, e7));
    }

    /**
     * Returns {@code {e1, e2, e3, e4, e5, e6, e7, e8}}.
     *
     * @param <E> the type of the members
     * @param e1 the first member
     * @param e2 the second member
     * @param e3 the third member
     * @param e4 the fourth member
     * @param e5 the fifth member
     * @param e6 the sixth member
     * @param e7 the seventh member
     * @param e8 the eighth member
     * @return the set of the arguments
     */
    public static <E> BSet<E> of(E e1, E e2, E e3, E e4, E e5, E e6, E e7, E e8) {
        return listing("of", Arrays.asList(e1, e2, e3, e4, e5, e6, e7, e8));
    }

    /**
     * Returns the set of the members that a collection has now, in its order.
     *
     * @param <E> the type of the members
     * @param members the members, which may repeat
     * @return a set that later changes to the collection leave alone
     */
    public static <E> BSet<E> copyOf(Collection<? extends E> members) {
        return listing("copyOf", Questions.given(members, "copyOf"));
    }

    private static <E> BSet<E> listing(String operation, Collection<? extends E> members) {
        return Questions.ask(operation, "\u2026", () -> new BSet<>(Listed.<E>copyOf(members)));
    }

    /**
     * Returns a builder, for sets whose members are computed one by one.
     *
     * @param <E> the type of the members
     * @return an empty builder
     */
    public static <E> Builder<E> builder() {
        return new Builder<>();
    }

    /**
     * Returns {@code INT}, all integers.
     *
     * @return an infinite set
     */
    public static BSet<BigInteger> integers() {
        return INTEGERS;
    }

    /**
     * Returns {@code NAT}, the integers from 0 on.
     *
     * @return an infinite set
     */
    public static BSet<BigInteger> naturals() {
        return NATURALS;
    }

    /**
     * Returns {@code NAT1}, the integers from 1 on.
     *
     * @return an infinite set
     */
    public static BSet<BigInteger> naturals1() {
        return NATURALS1;
    }

    /**
     * Returns {@code low..high}, both included.
     *
     * @param low the least member
     * @param high the greatest member
     * @return the interval, which is empty if {@code low > high}
     */
    public static BSet<BigInteger> range(BigInteger low, BigInteger high) {
        return new BSet<>(new DeferredInterval(
                Questions.given(low, "range"), Questions.given(high, "range")));
    }

    /**
     * Returns the integers from {@code low} on.
     *
     * @param low the least member
     * @return an infinite set
     */
    public static BSet<BigInteger> atLeast(BigInteger low) {
        return new BSet<>(Intervals.atLeast(Questions.given(low, "atLeast")));
    }

    /**
     * Returns the integers up to {@code high}.
     *
     * @param high the greatest member
     * @return an infinite set
     */
    public static BSet<BigInteger> atMost(BigInteger high) {
        return new BSet<>(Intervals.atMost(Questions.given(high, "atMost")));
    }

    /**
     * Returns {@code BOOL}.
     *
     * @return the set of false and true
     */
    public static BSet<Boolean> booleans() {
        return BOOLEANS;
    }

    /**
     * Returns the constants of an enum, in their order.
     *
     * @param <E> the enum
     * @param type the class of the enum
     * @return the carrier set that the enum stands for
     */
    public static <E extends Enum<E>> BSet<E> allOf(Class<E> type) {
        return Questions.ask("allOf", type,
                () -> new BSet<>(Listed.ofDistinct(Arrays.asList(type.getEnumConstants()))));
    }

    /**
     * Returns {@code POW(set)}.
     *
     * @param <E> the type of the members
     * @param set any set
     * @return the set of all subsets
     */
    public static <E> BSet<BSet<E>> subsets(BSet<E> set) {
        Shape<E> base = Questions.given(set, "subsets").shape();
        return new BSet<>(new PowerSet<>(base, false, set::view));
    }

    /**
     * Returns {@code POW1(set)}.
     *
     * @param <E> the type of the members
     * @param set any set
     * @return the set of all subsets but the empty one
     */
    public static <E> BSet<BSet<E>> nonEmptySubsets(BSet<E> set) {
        Shape<E> base = Questions.given(set, "nonEmptySubsets").shape();
        return new BSet<>(new PowerSet<>(base, true, set::view));
    }

    /**
     * Returns {@code union(sets)}.
     *
     * @param <E> the type of the members
     * @param sets a set of sets
     * @return the members of any of the sets
     */
    public static <E> BSet<E> unionOf(BSet<? extends BSet<E>> sets) {
        return Questions.ask("unionOf", sets, () -> new BSet<>(Families.union(sets.shape())));
    }

    /**
     * Returns {@code inter(sets)}.
     *
     * @param <E> the type of the members
     * @param sets a set of sets
     * @return the members of all the sets
     * @throws IllDefinedError if there are no sets
     */
    public static <E> BSet<E> intersectionOf(BSet<? extends BSet<E>> sets) {
        return Questions.ask("intersectionOf", sets,
                () -> new BSet<>(Families.intersection(sets.shape())));
    }

    /**
     * Returns the least member.
     *
     * @param set a set of integers
     * @return the minimum
     * @throws IllDefinedError if the set is empty or has no lower bound
     */
    public static BigInteger min(BSet<BigInteger> set) {
        return Questions.ask("min", set, () -> Extremes.of(set.shape(), true));
    }

    /**
     * Returns the greatest member.
     *
     * @param set a set of integers
     * @return the maximum
     * @throws IllDefinedError if the set is empty or has no upper bound
     */
    public static BigInteger max(BSet<BigInteger> set) {
        return Questions.ask("max", set, () -> Extremes.of(set.shape(), false));
    }

    /**
     * Tells whether {@code element} is a member.
     *
     * @param element any value of the type
     * @return true for a member
     */
    public boolean has(E element) {
        return Questions.ask("has", this, element, () -> form.has(element));
    }

    /**
     * Tells whether there are no members.
     *
     * @return true for the empty set
     */
    public boolean isEmpty() {
        return Questions.ask("isEmpty", this, form::isEmpty);
    }

    /**
     * Returns {@code finite(this)}.
     *
     * @return true for a finite set
     */
    public boolean isFinite() {
        return Questions.ask("isFinite", this, form::isFinite);
    }

    /**
     * Returns the number of members.
     *
     * @return the cardinality
     * @throws IllDefinedError if the set is infinite
     */
    public BigInteger card() {
        return Questions.ask("card", this, () -> {
            Questions.require(form.isFinite(), "the set is infinite");
            return form.count();
        });
    }

    /**
     * Tells whether both sets have the same members.
     *
     * @param other the right operand
     * @return true if they are equal
     */
    public boolean eq(BSet<? extends E> other) {
        return Questions.ask("eq", this, other, () -> Sets.equal(shape(), shapeOf(other)));
    }

    /**
     * Tells whether every member is also in {@code other}.
     *
     * @param other the right operand
     * @return true for a subset, or the same set
     */
    public boolean isSubset(BSet<? extends E> other) {
        return Questions.ask("isSubset", this, other, () -> shape() instanceof Listed
                ? Sets.isSubset(shape(), Shape.cast(other.form))
                : Sets.isSubset(shape(), shapeOf(other)));
    }

    /**
     * Tells whether this is a subset of {@code other} and differs from it.
     *
     * @param other the right operand
     * @return true for a strict subset
     */
    public boolean isProperSubset(BSet<? extends E> other) {
        return Questions.ask("isProperSubset", this, other, () -> Logic.and(
                () -> Sets.isSubset(shape(), shapeOf(other)),
                () -> !Sets.isSubset(shapeOf(other), shape())));
    }

    /**
     * Returns the members of either set.
     *
     * @param other the right operand
     * @return the union
     */
    public BSet<E> union(BSet<? extends E> other) {
        return view(combine(Operator.UNION, other));
    }

    /**
     * Returns the members of both sets.
     *
     * @param other the right operand
     * @return the intersection
     */
    public BSet<E> intersection(BSet<? extends E> other) {
        return view(combine(Operator.INTERSECTION, other));
    }

    /**
     * Returns the members that are not in {@code other}.
     *
     * @param other the right operand
     * @return the difference
     */
    public BSet<E> difference(BSet<? extends E> other) {
        return view(combine(Operator.DIFFERENCE, other));
    }

    /**
     * Returns the members that satisfy a condition. It is asked lazily and of members only, and
     * must give the same answer for ever.
     *
     * @param condition the test of a member
     * @return a subset of this set
     */
    public BSet<E> filter(Predicate<E> condition) {
        return filter(new Object(), condition);
    }

    /**
     * As {@link #filter(Predicate)}, but lets infinite results be compared: conditions from the
     * same lambda expression with equal {@code captured} are taken to be the same.
     *
     * @param captured every value that the condition depends on beside its argument, in a list
     * @param condition the test of a member
     * @return a subset of this set
     */
    public BSet<E> filter(Object captured, Predicate<E> condition) {
        return Questions.ask("filter", this, () -> view(Selection.of(shape(),
                Criterion.of(Logic.signature(condition, captured), condition))));
    }

    /**
     * Returns a member, the same one each time.
     *
     * @return a member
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

        /**
         * Adds a member, unless it is there already.
         *
         * @param member the member to add
         */
        public void add(E member) {
            Questions.ask("add", member, () -> {
                members.add(member);
                return member;
            });
        }

        /**
         * Returns the set of the members added so far.
         *
         * @return a set that later additions leave alone
         */
        public BSet<E> build() {
            return new BSet<>(members.result());
        }
    }
}
