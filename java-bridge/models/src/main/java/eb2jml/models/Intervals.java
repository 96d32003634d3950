package eb2jml.models;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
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
    private final List<BigInteger> cuts;
    private final long bound;

    private Intervals(boolean startsInside, List<BigInteger> cuts) {
        this.startsInside = startsInside;
        this.cuts = cuts;
        this.bound = isFinite() ? count().min(BigInteger.valueOf(UNBOUNDED)).longValue()
                : UNBOUNDED;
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
        List<BigInteger> sorted = new ArrayList<>(set.listed().items);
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
        return new Intervals(startsInside, Listed.ofDistinct(cuts).map(distance::add));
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
        return (cuts.size() + (startsInside ? 2 : 1)) / 2;
    }

    /** Returns the lower bound of an interval, or null if it has none. */
    BigInteger low(int piece) {
        int cut = 2 * piece - (startsInside ? 1 : 0);
        return cut < 0 ? null : cuts.get(cut);
    }

    /** Returns the upper bound of an interval, or null if it has none. */
    BigInteger high(int piece) {
        int cut = 2 * piece + (startsInside ? 0 : 1);
        return cut < cuts.size() ? cuts.get(cut).subtract(BigInteger.ONE) : null;
    }

    /** Yields the members from {@code start} on, that one included, upwards or downwards. */
    Cursor<BigInteger> walk(BigInteger start, boolean up, Budget budget) {
        return new Cursor<>() {
            private BigInteger position = start;

            @Override
            public BigInteger next() {
                int passed = cutsUpTo(position);
                if (!isInside(passed)) {
                    if (passed == (up ? cuts.size() : 0)) {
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
        int found = Collections.binarySearch(cuts, value);
        return found >= 0 ? found + 1 : -found - 1;
    }

    private boolean isInside(int cutsPassed) {
        return startsInside == (cutsPassed % 2 == 0);
    }

    private Intervals combine(Shape<BigInteger> set, BiPredicate<Boolean, Boolean> keeps) {
        Intervals other = from(set);
        if (other == null) {
            return null;
        }
        boolean starts = keeps.test(startsInside, other.startsInside);
        boolean inside = starts;
        List<BigInteger> result = new ArrayList<>();
        int mine = 0;
        int theirs = 0;
        while (mine < cuts.size() || theirs < other.cuts.size()) {
            int order = mine == cuts.size() ? 1 : theirs == other.cuts.size() ? -1
                    : cuts.get(mine).compareTo(other.cuts.get(theirs));
            BigInteger cut = order <= 0 ? cuts.get(mine) : other.cuts.get(theirs);
            mine += order <= 0 ? 1 : 0;
            theirs += order >= 0 ? 1 : 0;
            if (keeps.test(isInside(mine), other.isInside(theirs)) != inside) {
                inside = !inside;
                result.add(cut);
            }
        }
        return starts == startsInside && result.equals(cuts) ? this : new Intervals(starts, result);
    }

    @Override
    boolean has(BigInteger element) {
        return isInside(cutsUpTo(element));
    }

    @Override
    long bound() {
        return bound;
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
        return bound == 0;
    }

    @Override
    boolean isFinite() {
        return !startsInside && cuts.size() % 2 == 0;
    }

    @Override
    BigInteger count() {
        BigInteger sum = BigInteger.ZERO;
        for (int i = 0; i < cuts.size(); i += 2) {
            sum = sum.add(cuts.get(i + 1).subtract(cuts.get(i)));
        }
        return sum;
    }

    @Override
    Listed<BigInteger> listed() {
        if (bound > Budget.LIMIT) {
            throw Budget.exhausted();
        }
        return super.listed();
    }

    @Override
    boolean isWholeType() {
        return startsInside && cuts.isEmpty();
    }

    @Override
    Shape<BigInteger> meet(Shape<BigInteger> other) {
        return combine(other, (a, b) -> a && b);
    }

    @Override
    Shape<BigInteger> minus(Shape<BigInteger> other) {
        return combine(other, (a, b) -> a && !b);
    }

    @Override
    Shape<BigInteger> merge(Shape<BigInteger> other) {
        return combine(other, (a, b) -> a || b);
    }

    @Override
    Optional<Boolean> within(Shape<BigInteger> other) {
        return other instanceof Intervals ? Optional.of(minus(other).isEmpty()) : Optional.empty();
    }

    @Override
    boolean isInfix() {
        return cuts.size() > 1;
    }

    @Override
    void describe(Notation out) {
        if (cuts.isEmpty()) {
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
