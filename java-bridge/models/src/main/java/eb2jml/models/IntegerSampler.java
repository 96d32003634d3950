package eb2jml.models;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;

/** Chooses integers: mostly near zero or a bound, where a model's cases change. */
final class IntegerSampler {
    private static final int[] REACH = {2, 4, 4, 8, 8, 16, 128};
    private static final int[] LARGER = {10, 20, 100, 1000};
    private static final int NEAREST = 8;
    private static final int EVENLY_SAMPLED = 1 << 16;

    private IntegerSampler() {
    }

    static BigInteger sample(Intervals set, Random random) {
        if (set.isSmall() || set.bound() <= EVENLY_SAMPLED && random.nextBoolean()) {
            return nth(set, random.nextInt((int) set.bound()));
        }
        int piece = random.nextInt(set.pieces());
        BigInteger low = set.low(piece);
        BigInteger high = set.high(piece);
        BigInteger edge = random.nextBoolean() ? low : high;
        BigInteger anchor = edge != null && random.nextInt(4) == 0 ? edge
                : clamp(BigInteger.ZERO, low, high);
        BigInteger offset = BigInteger.valueOf(random.nextInt(REACH[random.nextInt(REACH.length)]));
        boolean down = anchor.equals(high) || !anchor.equals(low) && random.nextInt(3) == 0;
        return clamp(down ? anchor.subtract(offset) : anchor.add(offset), low, high);
    }

    /** Returns the members nearest zero, a few larger ones, and the bounds, in that order. */
    static List<BigInteger> landmarks(Intervals set) {
        List<BigInteger> found = set.outwards(new Budget()).take(NEAREST);
        BigInteger origin = found.get(0);
        for (int distance : LARGER) {
            BigInteger step = BigInteger.valueOf(distance);
            found.add(set.has(origin.add(step)) ? origin.add(step) : origin.subtract(step));
        }
        found.add(set.least());
        found.add(set.greatest());
        found.removeIf(candidate -> candidate == null || !set.has(candidate));
        return found;
    }

    private static BigInteger nth(Intervals set, int index) {
        BigInteger rest = BigInteger.valueOf(index);
        for (int piece = 0;; piece++) {
            BigInteger candidate = set.low(piece).add(rest);
            rest = candidate.subtract(set.high(piece)).subtract(BigInteger.ONE);
            if (rest.signum() < 0) {
                return candidate;
            }
        }
    }

    private static BigInteger clamp(BigInteger value, BigInteger low, BigInteger high) {
        BigInteger raised = low == null ? value : value.max(low);
        return high == null ? raised : raised.min(high);
    }
}
