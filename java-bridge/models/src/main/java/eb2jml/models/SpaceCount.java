package eb2jml.models;

import java.math.BigInteger;
import java.util.EnumSet;
import java.util.Set;

/** Counts relations by formula. */
final class SpaceCount {
    private SpaceCount() {
    }

    /** Tells whether {@code a} has the greater cardinality; either may be infinite. */
    static boolean isLarger(Shape<?> a, Shape<?> b) {
        if (a.equals(b)) {
            return false;
        }
        if (b.isFinite()) {
            return !a.isFinite() || a.count().compareTo(b.count()) > 0;
        }
        if (isCountable(a)) {
            return false;
        }
        if (a instanceof PowerSet && isCountable(b) && !a.isFinite()) {
            return true;
        }
        throw new UndecidableError("the sizes of two infinite sets cannot be compared");
    }

    private static boolean isCountable(Shape<?> set) {
        if (set instanceof Product) {
            Product<?, ?> product = (Product<?, ?>) set;
            return isCountable(product.left) && isCountable(product.right);
        }
        return set instanceof Intervals || Logic.surely(set::isFinite);
    }

    /** Counts the relations from {@code a} keys to {@code b} values that obey the laws. */
    static BigInteger of(Set<ArrowLaw> laws, BigInteger a, BigInteger b) {
        boolean total = laws.contains(ArrowLaw.TOTAL);
        if (!laws.contains(ArrowLaw.SURJECTIVE)) {
            return into(laws, a, b);
        }
        if (laws.contains(ArrowLaw.INJECTIVE)) {
            return total && !a.equals(b) ? BigInteger.ZERO : arrangements(a, b);
        }
        if (laws.contains(ArrowLaw.FUNCTIONAL)) {
            return a.compareTo(b) < 0 ? BigInteger.ZERO : onto(laws, a, b);
        }
        return total ? onto(laws, a.max(b), a.min(b)) : into(EnumSet.of(ArrowLaw.TOTAL), b, a);
    }

    /** Counts as if surjectivity were not among the laws. */
    private static BigInteger into(Set<ArrowLaw> laws, BigInteger a, BigInteger b) {
        boolean total = laws.contains(ArrowLaw.TOTAL);
        if (laws.contains(ArrowLaw.INJECTIVE)) {
            return total ? arrangements(b, a) : partialInjections(a, b);
        }
        BigInteger images = laws.contains(ArrowLaw.FUNCTIONAL) ? b.add(BigInteger.ONE)
                : Ints.power(BigInteger.TWO, b);
        return Ints.power(total ? images.subtract(BigInteger.ONE) : images, a);
    }

    /** Counts by inclusion and exclusion over the values that are missed. */
    private static BigInteger onto(Set<ArrowLaw> laws, BigInteger a, BigInteger b) {
        Budget budget = new Budget();
        BigInteger sum = BigInteger.ZERO;
        BigInteger ways = BigInteger.ONE;
        for (BigInteger k = BigInteger.ZERO; k.compareTo(b) <= 0; k = k.add(BigInteger.ONE)) {
            BigInteger term = ways.multiply(into(laws, a, b.subtract(k)));
            budget.spend(1 + term.bitLength());
            sum = k.testBit(0) ? sum.subtract(term) : sum.add(term);
            ways = ways.multiply(b.subtract(k)).divide(k.add(BigInteger.ONE));
        }
        return sum;
    }

    /** Counts the sequences of {@code length} different items out of {@code n}. */
    private static BigInteger arrangements(BigInteger n, BigInteger length) {
        if (length.compareTo(n) > 0) {
            return BigInteger.ZERO;
        }
        Budget budget = new Budget();
        BigInteger product = BigInteger.ONE;
        for (BigInteger k = BigInteger.ZERO; k.compareTo(length) < 0; k = k.add(BigInteger.ONE)) {
            product = product.multiply(n.subtract(k));
            budget.spend(1 + product.bitLength() / Integer.SIZE);
        }
        return product;
    }

    private static BigInteger partialInjections(BigInteger a, BigInteger b) {
        Budget budget = new Budget();
        BigInteger sum = BigInteger.ZERO;
        BigInteger withKPairs = BigInteger.ONE;
        for (BigInteger k = BigInteger.ZERO; withKPairs.signum() > 0; k = k.add(BigInteger.ONE)) {
            sum = sum.add(withKPairs);
            withKPairs = withKPairs.multiply(a.subtract(k)).multiply(b.subtract(k))
                    .divide(k.add(BigInteger.ONE));
            budget.spend(1 + sum.bitLength() / Integer.SIZE);
        }
        return sum;
    }
}
