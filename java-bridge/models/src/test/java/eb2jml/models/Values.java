package eb2jml.models;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Short ways to write values in tests. */
final class Values {
    static final BSet<BigInteger> INT = BSet.integers();
    static final BSet<BigInteger> NAT = BSet.naturals();
    static final BSet<BigInteger> NAT1 = BSet.naturals1();
    static final long TRILLION = 1_000_000_000_000L;

    private Values() {
    }

    static BigInteger z(long value) {
        return BigInteger.valueOf(value);
    }

    static BSet<BigInteger> ints(long... members) {
        return BSet.copyOf(Arrays.stream(members).mapToObj(Values::z).collect(Collectors.toList()));
    }

    static BSet<BigInteger> interval(long low, long high) {
        return BSet.range(z(low), z(high));
    }

    static Pair<BigInteger, BigInteger> pair(long first, long second) {
        return Pair.of(z(first), z(second));
    }

    /** Takes keys and values in turn. */
    static BRelation<BigInteger, BigInteger> rel(long... components) {
        BSet.Builder<Pair<BigInteger, BigInteger>> pairs = BSet.builder();
        for (int i = 0; i < components.length; i += 2) {
            pairs.add(pair(components[i], components[i + 1]));
        }
        return BRelation.ofPairs(pairs.build());
    }

    static BSet<BigInteger> multiples(BSet<BigInteger> set, long of) {
        return set.filter(List.of(of), x -> x.mod(z(of)).signum() == 0);
    }

    static BRelation<BigInteger, BigInteger> powers(BSet<BigInteger> set, int exponent) {
        return BRelation.lambda(set, List.of(exponent), x -> x.pow(exponent));
    }

    static <E> List<E> list(Iterable<E> members) {
        List<E> items = new ArrayList<>();
        members.forEach(items::add);
        return items;
    }
}
