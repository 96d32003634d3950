package eb2jml.models;

import java.util.Optional;
import java.util.Random;

/**
 * The Boolean algebra of shapes. A small operand drives an operation; otherwise the operands'
 * own rules are tried, and what is left becomes a lazy {@link Selection}.
 */
final class Sets {
    private static final int TYPE_SAMPLES = 8;

    private Sets() {
    }

    static <E> Shape<E> union(Shape<E> a, Shape<E> b) {
        if (a == b || b.bound() == 0) {
            return a;
        }
        if (a.bound() == 0) {
            return b;
        }
        if (a instanceof Listed && simplified(b) instanceof Listed) {
            return a.listed().plus(b.listed());
        }
        return Union.of(a, b);
    }

    static <E> Shape<E> intersection(Shape<E> a, Shape<E> b) {
        if (a == b) {
            return a;
        }
        if (a instanceof Intervals && b instanceof Intervals) {
            return a.meet(b);
        }
        if (a.isSmall() && (!b.isSmall() || a.bound() <= b.bound())) {
            return a.listed().retaining(b);
        }
        if (b.isSmall()) {
            return b.listed().retaining(a);
        }
        if (b.isWholeType()) {
            return a;
        }
        Shape<E> ruled = a.meet(b);
        if (ruled == null) {
            ruled = b.meet(a);
        }
        if (ruled != null) {
            return ruled;
        }
        if (isPlainlyWithin(a, b)) {
            return a;
        }
        if (isPlainlyWithin(b, a)) {
            return b;
        }
        return a.bound() <= b.bound() ? Selection.of(a, Criterion.memberOf(b))
                : Selection.of(b, Criterion.memberOf(a));
    }

    static <E> Shape<E> difference(Shape<E> a, Shape<E> b) {
        if (a == b) {
            return Listed.empty();
        }
        if (b.bound() == 0) {
            return a;
        }
        if (a instanceof Intervals && b instanceof Intervals) {
            return a.minus(b);
        }
        if (a.isSmall()) {
            return a.listed().removing(b);
        }
        if (b.isWholeType()) {
            return Listed.empty();
        }
        Shape<E> removed = simplified(b);
        Shape<E> ruled = a.minus(removed);
        if (ruled == null) {
            ruled = removed.takenFrom(a);
        }
        if (ruled != null) {
            return ruled;
        }
        // Two large sets may share few members, as a row of a product and the identity do.
        Shape<E> shared = removed.isSmall() ? removed : removed.meet(a);
        if (shared != null && shared.isSmall()) {
            return Without.of(a, shared.listed());
        }
        return isPlainlyWithin(a, b) ? Listed.empty()
                : Selection.of(a, Criterion.memberOf(b).negated());
    }

    static <E> boolean isSubset(Shape<E> a, Shape<E> b) {
        if (a == b) {
            return true;
        }
        if (a instanceof Listed) {
            return !(b instanceof Listed && a.bound() > b.bound()) && a.listed().allIn(b);
        }
        if (b.isWholeType()) {
            return true;
        }
        Optional<Boolean> ruled = a.within(b);
        if (ruled.isPresent()) {
            return ruled.get();
        }
        if (b.bound() < Shape.UNBOUNDED && a.isSurelyInfinite()) {
            return false;
        }
        if (a.isSmall()) {
            return a.members(new Budget()).filter(member -> !b.has(member)).next() == null;
        }
        return difference(a, b).isEmpty();
    }

    static <E> boolean equal(Shape<E> a, Shape<E> b) {
        if (a == b) {
            return true;
        }
        if (a instanceof Listed && b instanceof Listed) {
            return a.bound() == b.bound() && !a.isKnownToHashOtherwise(b) && a.listed().allIn(b);
        }
        if (a instanceof Listed && b instanceof Intervals) {
            return a.bound() == b.bound() && a.listed().allIn(b);
        }
        return Logic.and(() -> isSubset(a, b), () -> isSubset(b, a));
    }

    /** As {@link #equal}, for {@code Object.equals}, whose operands need not have one type. */
    static <E> boolean equalOfAnyType(Shape<E> a, Shape<?> other) {
        Shape<E> b = Shape.cast(other);
        try {
            // All integers and all pairs each "contain" the other; their members tell them apart.
            return equal(a, b) && (a.isSmall() || b.isSmall() || !Logic.surely(() ->
                    Shuffle.samples(a, new Random(0), TYPE_SAMPLES)
                            .filter(member -> !b.has(member)).next() != null));
        } catch (ClassCastException memberOfAnotherType) {
            return false;
        }
    }

    /** Lists a small set, unless it is intervals, which are exact and cheaper as they are. */
    static <E> Shape<E> simplified(Shape<E> set) {
        return set.isSmall() && !(set instanceof Intervals) ? set.listed() : set;
    }

    /** Tells whether two sets are equal, where that can be seen without any search. */
    static <E> boolean arePlainlyEqual(Shape<E> a, Shape<E> b) {
        return a == b || isPlain(a) && isPlain(b) && a.bound() == b.bound() && equal(a, b);
    }

    /** Tells whether a set is stored, so that its bound is its size and no code is run. */
    static boolean isPlain(Shape<?> set) {
        return set instanceof Listed || set instanceof Intervals;
    }

    private static <E> boolean isPlainlyWithin(Shape<E> a, Shape<E> b) {
        return Logic.surely(() -> a.within(b).orElse(false));
    }
}
