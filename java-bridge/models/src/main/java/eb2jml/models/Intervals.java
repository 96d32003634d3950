package eb2jml.models;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiPredicate;

/** A set of integers that is a union of finitely many intervals, which may be unbounded. */
final class Intervals extends Shape<BigInteger> {
    static final Intervals ALL = new Intervals(true, List.of());

    /** Whether the integers below the first cut are members. */
    private final boolean startsInside;
    /** In ascending order, each integer whose membership differs from its predecessor's. */
    private final RankTree<BigInteger> cuts;
    // Computed on demand. Threads that race store the same value.
    private BigInteger count;

    private Intervals(boolean startsInside, RankTree<BigInteger> cuts) {
        this.startsInside = startsInside;
        this.cuts = cuts;
    }

    private Intervals(boolean startsInside, List<BigInteger> cuts) {
        this(startsInside, RankTree.of(cuts));
    }

    static Intervals between(BigInteger low, BigInteger high) {
        boolean empty = low.compareTo(high) > 0;
        return new Intervals(false, empty ? List.of() : List.of(low, high.add(BigInteger.ONE)));
    }

    static Intervals atLeast(BigInteger low) {
        return new Intervals(false, List.of(low));
    }

    static Intervals atMost(BigInteger high) {
        return new Intervals(true, List.of(high.add(BigInteger.ONE)));
    }

    /** Returns the same set as intervals, or null if it is neither that nor listed. */
    static Intervals from(Shape<BigInteger> set) {
        if (!(set instanceof Listed)) {
            return set instanceof Intervals ? (Intervals) set : null;
        }
        List<BigInteger> sorted = new ArrayList<>(set.listed().items());
        Collections.sort(sorted);
        List<BigInteger> cuts = new ArrayList<>();
        for (BigInteger member : sorted) {
            if (!cuts.isEmpty() && cuts.get(cuts.size() - 1).equals(member)) {
                cuts.remove(cuts.size() - 1);
            } else {
                cuts.add(member);
            }
            cuts.add(member.add(BigInteger.ONE));
        }
        return new Intervals(false, cuts);
    }

    Intervals shifted(BigInteger distance) {
        return new Intervals(startsInside, new ArrayList<>(cuts.asList(distance::add)));
    }

    /** Returns the least member of a non-empty set, or null if there is none. */
    BigInteger least() {
        return low(0);
    }

    /** Returns the greatest member of a non-empty set, or null if there is none. */
    BigInteger greatest() {
        return high(pieces() - 1);
    }

    /** Counts the intervals. */
    int pieces() {
        return (cuts.size + (startsInside ? 2 : 1)) / 2;
    }

    /** Returns the lower bound of an interval, or null if it has none. */
    BigInteger low(int piece) {
        int cut = 2 * piece - (startsInside ? 1 : 0);
        return cut < 0 ? null : cuts.get(cut);
    }

    /** Returns the upper bound of an interval, or null if it has none. */
    BigInteger high(int piece) {
        int cut = 2 * piece + (startsInside ? 0 : 1);
        return cut < cuts.size ? cuts.get(cut).subtract(BigInteger.ONE) : null;
    }

    /** Yields the members from {@code start} on, that one included, upwards or downwards. */
    Cursor<BigInteger> walk(BigInteger start, boolean up, Budget budget) {
        return new Cursor<>() {
            private BigInteger position = start;

            @Override
            public BigInteger next() {
                int passed = cutsUpTo(position);
                if (!isInside(passed)) {
                    if (passed == (up ? cuts.size : 0)) {
                        return null;
                    }
                    position = up ? cuts.get(passed)
                            : cuts.get(passed - 1).subtract(BigInteger.ONE);
                }
                budget.step();
                BigInteger member = position;
                position = position.add(BigInteger.valueOf(up ? 1 : -1));
                return member;
            }
        };
    }

    /** Yields the members outwards from zero, on both sides in turn. */
    Cursor<BigInteger> outwards(Budget budget) {
        return Cursor.over(List.of(true, false))
                .interleave(up -> walk(BigInteger.valueOf(up ? 0 : -1), up, budget));
    }

    private int cutsUpTo(BigInteger value) {
        return cuts.countWhile(cut -> cut.compareTo(value) <= 0);
    }

    private boolean isInside(int cutsPassed) {
        return startsInside == (cutsPassed % 2 == 0);
    }

    /** Takes time in proportion to the operand with fewer cuts, and shares the other's. */
    private Intervals combine(Intervals other, BiPredicate<Boolean, Boolean> keeps) {
        if (other.cuts.size > cuts.size) {
            return other.combine(this, (theirs, mine) -> keeps.test(mine, theirs));
        }
        boolean starts = keeps.test(startsInside, other.startsInside);
        boolean inside = starts;
        RankTree<BigInteger> result = RankTree.empty();
        // Between two cuts of the other, the result is constant or changes wherever this does.
        for (int passed = 0; passed <= other.cuts.size; passed++) {
            boolean theirs = other.isInside(passed);
            BigInteger start = passed == 0 ? null : other.cuts.get(passed - 1);
            int from = start == null ? 0 : cutsUpTo(start);
            if (keeps.test(isInside(from), theirs) != inside) {
                inside = !inside;
                result = result.inserted(result.size, start);
            }
            if (keeps.test(true, theirs) != keeps.test(false, theirs)) {
                BigInteger end = passed == other.cuts.size ? null : other.cuts.get(passed);
                int to = end == null ? cuts.size : cuts.countWhile(cut -> cut.compareTo(end) < 0);
                result = result.followedBy(cuts.slice(from, to));
                inside = keeps.test(isInside(to), theirs);
            }
        }
        return new Intervals(starts, result);
    }

    /** Returns a result that is this with or without {@code change}, counted from the smaller. */
    private Intervals counted(Intervals result, Intervals change, boolean adds) {
        if (change.isEmpty()) {
            return this;
        }
        if (isFinite() && change.isFinite() && change.cuts.size < result.cuts.size) {
            result.count = adds ? count().add(change.count()) : count().subtract(change.count());
        }
        return result;
    }

    private Intervals outside(Intervals other) {
        return combine(other, (a, b) -> a && !b);
    }

    private Intervals inside(Intervals other) {
        return combine(other, (a, b) -> a && b);
    }

    @Override
    boolean has(BigInteger element) {
        return isInside(cutsUpTo(element));
    }

    @Override
    long bound() {
        return isFinite() && count().bitLength() < Long.SIZE ? count().longValue() : UNBOUNDED;
    }

    @Override
    Cursor<BigInteger> members(Budget budget) {
        return startsInside || isEmpty() ? outwards(budget) : walk(least(), true, budget);
    }

    @Override
    BigInteger sample(Random random) {
        return isEmpty() ? null : IntegerSampler.sample(this, random);
    }

    @Override
    boolean isEmpty() {
        return !startsInside && cuts.size == 0;
    }

    @Override
    boolean isFinite() {
        return !startsInside && cuts.size % 2 == 0;
    }

    @Override
    BigInteger count() {
        BigInteger sum = count;
        if (sum == null) {
            sum = BigInteger.ZERO;
            for (Iterator<BigInteger> ends = cuts.iterator(); ends.hasNext();) {
                sum = sum.subtract(ends.next()).add(ends.next());
            }
            count = sum;
        }
        return sum;
    }

    @Override
    Listed<BigInteger> listed() {
        if (bound() > Budget.LIMIT) {
            throw Budget.exhausted();
        }
        return super.listed();
    }

    @Override
    boolean isWholeType() {
        return startsInside && cuts.size == 0;
    }

    @Override
    Shape<BigInteger> meet(Shape<BigInteger> other) {
        Intervals that = from(other);
        return that == null ? null : counted(inside(that), outside(that), false);
    }

    @Override
    Shape<BigInteger> minus(Shape<BigInteger> other) {
        Intervals that = from(other);
        return that == null ? null : counted(outside(that), inside(that), false);
    }

    @Override
    Shape<BigInteger> merge(Shape<BigInteger> other) {
        Intervals that = from(other);
        if (that == null) {
            return null;
        }
        Intervals gained = that.outside(this);
        if (!gained.isEmpty() && that.cuts.size > cuts.size) {
            return that.merge(this);
        }
        return counted(combine(that, (a, b) -> a || b), gained, true);
    }

    @Override
    Optional<Boolean> within(Shape<BigInteger> other) {
        return other instanceof Intervals ? Optional.of(minus(other).isEmpty()) : Optional.empty();
    }

    @Override
    boolean isInfix() {
        return cuts.size > 1;
    }

    @Override
    void describe(Notation out) {
        if (cuts.size == 0) {
            out.add(startsInside ? "\u2124" : "\u2205");
            return;
        }
        for (int piece = 0; piece < pieces(); piece++) {
            out.add(piece == 0 ? "" : " \u222a ");
            describe(low(piece), high(piece), out);
        }
    }

    private static void describe(BigInteger low, BigInteger high, Notation out) {
        if (low == null) {
            out.add("{x \u2223 x \u2264 ").add(high).add("}");
        } else if (low.equals(high)) {
            out.add("{").add(low).add("}");
        } else if (high != null) {
            out.add(low).add("\u2025").add(high);
        } else if (low.signum() == 0 || low.equals(BigInteger.ONE)) {
            out.add(low.signum() == 0 ? "\u2115" : "\u21151");
        } else {
            out.add("{x \u2223 x \u2265 ").add(low).add("}");
        }
    }
}
