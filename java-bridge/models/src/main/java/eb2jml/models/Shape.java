package eb2jml.models;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/**
 * How a set is represented. {@link BSet} and {@link BRelation} are views of a shape.
 *
 * <p>A shape must test membership and enumerate; everything else has a default by enumeration,
 * which subclasses replace with exact rules. {@link Sets} tries the rules for two operands.
 * Every method gives the right answer or throws {@link UndecidableError}.
 */
abstract class Shape<E> {
    /** Sets of at most this many members are simply listed when an operation needs them. */
    static final int SMALL = 1024;
    static final long UNBOUNDED = Long.MAX_VALUE;

    private static final int HASH_OF_LARGE_SETS = 0x5e75b16;
    private static final int SAMPLING_ATTEMPTS = 64;

    private volatile Listed<E> cached;
    // Threads that race on these two only repeat work.
    private int hash;
    private int uses;

    abstract boolean has(E element);

    /** Returns an upper bound on the number of members, without enumerating. */
    abstract long bound();

    /** Yields each member once, and ends only after the last: never, for an infinite set. */
    abstract Cursor<E> members(Budget budget);

    /** Returns a random member with a bias to simple ones, or null if this attempt found none. */
    abstract E sample(Random random);

    abstract void describe(Notation out);

    /** Tells whether {@link #describe} writes an infix operator. */
    boolean isInfix() {
        return true;
    }

    /** Tells whether the members come from code, which {@link #describe} cannot show. */
    boolean isComputed() {
        return false;
    }

    boolean isEmpty() {
        return members(new Budget()).next() == null;
    }

    abstract boolean isFinite();

    /** Counts the members of a set that is known to be finite. */
    BigInteger count() {
        return BigInteger.valueOf(listed().size());
    }

    /** Tells whether this is known to hold every value of its type. */
    boolean isWholeType() {
        return false;
    }

    /** Returns the intersection, or null if this shape has no rule for it. */
    Shape<E> meet(Shape<E> other) {
        return null;
    }

    /** Returns this without {@code other}, or null if this shape has no rule for it. */
    Shape<E> minus(Shape<E> other) {
        return null;
    }

    /** Returns {@code other} without this, or null if this shape has no rule for it. */
    Shape<E> takenFrom(Shape<E> other) {
        return null;
    }

    /** Returns the union if it has a shape simpler than a {@link Union}, or else null. */
    Shape<E> merge(Shape<E> other) {
        return null;
    }

    /** Tells whether this is a subset of {@code other}, if this shape has a rule for it. */
    Optional<Boolean> within(Shape<E> other) {
        return Optional.empty();
    }

    /** Returns the shape that the rules work on, which differs only for a {@link Deferred}. */
    final Shape<E> settled() {
        return this instanceof Deferred ? ((Deferred<E>) this).result() : this;
    }

    /** Tells whether listing the members is cheap. */
    boolean isSmall() {
        return bound() <= SMALL;
    }

    Listed<E> listed() {
        Listed<E> known = cached;
        if (known == null) {
            known = Listed.ofDistinct(enumerate());
            cached = known;
        }
        return known;
    }

    /** Returns all members, in a new list. */
    List<E> enumerate() {
        return members(new Budget()).take(Integer.MAX_VALUE);
    }

    /**
     * Returns the members of a small computed set from its second use on, or else null. A single
     * use stays cheap, and a chain of sets that each consult the one before stays linear.
     */
    final Listed<E> listedIfReused() {
        if (uses < 2 && ++uses == 2 && isSmall()) {
            try {
                return listed();
            } catch (EvaluationError | RuntimeException elsewhere) {
                // The member that was asked about may have an answer all the same.
                return null;
            }
        }
        return cached;
    }

    /** Is true once, for a short cut that saves work only if the set is not used again. */
    final boolean isFirstUse() {
        return uses == 0 && ++uses == 1;
    }

    final boolean hasAtMostOne() {
        return bound() <= 1 || !isSurelyInfinite() && members(new Budget()).take(2).size() < 2;
    }

    final boolean isSurelyInfinite() {
        return bound() == UNBOUNDED && Logic.surely(() -> !isFinite());
    }

    /** Samples several times, and returns null if no attempt found a member. */
    final E sampleHard(Random random) {
        try {
            for (int i = 0; i < SAMPLING_ATTEMPTS; i++) {
                E member = sample(random);
                if (member != null) {
                    return member;
                }
            }
            return null;
        } catch (UndecidableError unknown) {
            return null;
        }
    }

    /** Returns the same member each time, or null if the set is empty. */
    final E first() {
        try {
            return members(new Budget()).next();
        } catch (UndecidableError unknown) {
            E member = sampleHard(new Random(0));
            if (member == null) {
                throw unknown;
            }
            return member;
        }
    }

    /** Returns a random member, or null if the set is empty. */
    final E pick(Random random) {
        E member = sampleHard(random);
        if (member != null) {
            return member;
        }
        return isSmall() ? listed().sample(random) : members(new Budget()).next();
    }

    /**
     * Returns a hash that depends on the members alone. All sets of more than {@link #SMALL}
     * members share one, since nothing else about them can be computed for every shape.
     */
    final int hash() {
        int known = hash;
        if (known == 0) {
            known = computeHash();
            hash = known;
        }
        return known;
    }

    final boolean isKnownToHashOtherwise(Shape<E> other) {
        int mine = hash;
        int theirs = other.hash;
        return mine != 0 && theirs != 0 && mine != theirs;
    }

    private int computeHash() {
        if (isSurelyInfinite()) {
            return HASH_OF_LARGE_SETS;
        }
        List<E> first;
        try {
            first = members(new Budget()).take(SMALL + 1);
        } catch (UndecidableError unknown) {
            if (isFinite() && count().compareTo(BigInteger.valueOf(SMALL)) <= 0) {
                throw unknown;
            }
            return HASH_OF_LARGE_SETS;
        }
        if (first.size() > SMALL) {
            return HASH_OF_LARGE_SETS;
        }
        int sum = 1;
        for (E member : first) {
            sum += spread(member.hashCode());
        }
        return sum;
    }

    /** Scatters a hash, so that sums of small numbers do not collide. */
    static int spread(int value) {
        int mixed = (value + 1) * 0x9e3779b9;
        mixed = (mixed ^ mixed >>> 15) * 0x85ebca6b;
        return mixed ^ mixed >>> 13;
    }

    /** For a subset or an image of {@code source}, which is finite if that is. */
    static boolean finiteBecause(Shape<?> source) {
        if (source.isFinite()) {
            return true;
        }
        throw new UndecidableError("a set computed from an infinite one may be finite or not");
    }

    static long boundOfProduct(long a, long b) {
        return a != 0 && b > UNBOUNDED / a ? UNBOUNDED : a * b;
    }

    static long boundOfSum(long a, long b) {
        return a > UNBOUNDED - b ? UNBOUNDED : a + b;
    }

    static long boundOfPower(long base, long exponent) {
        long result = 1;
        for (long i = Math.min(exponent, Long.SIZE); i > 0; i--) {
            result = boundOfProduct(result, base);
        }
        return result;
    }

    /** Changes the element type: a shape only ever hands out members, and tests them. */
    @SuppressWarnings("unchecked")
    static <T> Shape<T> cast(Shape<?> shape) {
        return (Shape<T>) shape;
    }
}
