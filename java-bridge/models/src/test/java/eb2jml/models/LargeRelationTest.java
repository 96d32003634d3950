package eb2jml.models;

import static eb2jml.models.Values.interval;
import static eb2jml.models.Values.ints;
import static eb2jml.models.Values.list;
import static eb2jml.models.Values.rel;
import static eb2jml.models.Values.z;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BinaryOperator;
import org.junit.jupiter.api.Test;

/** Finite relations too large to be listed eagerly must behave as their listed copies do. */
class LargeRelationTest {
    private static final List<BinaryOperator<BRelation<BigInteger, BigInteger>>> OPERATORS =
            List.of(BRelation::union, BRelation::intersection, BRelation::difference,
                    BRelation::override, BRelation::compose, (r, s) -> r.inverse(),
                    (r, s) -> r.domainSubtraction(s.range()),
                    (r, s) -> r.rangeRestriction(s.domain()));

    private final Random random = new Random(7);

    private BSet<BigInteger> wide() {
        return interval(random.nextInt(6), 1100 + random.nextInt(6));
    }

    private BRelation<BigInteger, BigInteger> atom() {
        int a = random.nextInt(6);
        int b = random.nextInt(6);
        switch (random.nextInt(6)) {
            case 0:
                return rel(a, b, b, 1102, 1101, a);
            case 1:
                return BRelation.succ().domainRestriction(wide());
            case 2:
                return BRelation.lambda(wide(), List.of(a), x -> x.divide(z(2 + a)));
            case 3:
                return BRelation.cross(interval(a, 33 + b), interval(b, 38));
            case 4:
                return BRelation.ofPairs(BRelation.cross(wide(), ints(a, b))
                        .filter(List.of(), p -> p.first().testBit(0) == p.second().testBit(0)));
            default:
                return BRelation.cross(wide(), ints(a, b));
        }
    }

    private static <K, V> BRelation<K, V> listed(BRelation<K, V> relation) {
        return BRelation.ofPairs(BSet.copyOf(list(relation)));
    }

    @Test
    void symbolicAndListedFormsAgree() {
        for (int round = 0; round < 100; round++) {
            var symbolic = atom();
            var expected = listed(symbolic);
            for (int step = 0; step < 3; step++) {
                var operator = OPERATORS.get(random.nextInt(OPERATORS.size()));
                var operand = atom();
                symbolic = operator.apply(symbolic, operand);
                expected = listed(operator.apply(expected, listed(operand)));
                check(expected, symbolic);
            }
        }
    }

    @Test
    void directProductsAgree() {
        for (int round = 0; round < 20; round++) {
            var r = atom().union(atom());
            var s = atom();
            check(listed(listed(r).directProduct(listed(s))), r.directProduct(s));
        }
    }

    private static <K, V> void check(BRelation<K, V> expected, BRelation<K, V> actual) {
        assertEquals(Set.copyOf(list(expected)), Set.of(list(actual).toArray()), actual::toString);
        assertEquals(expected.card(), actual.card(), actual::toString);
        assertEquals(expected, actual);
        assertEquals(expected.hashCode(), actual.hashCode(), actual::toString);
        assertEquals(expected.domain(), actual.domain());
        assertEquals(expected.range(), actual.range());
        assertEquals(expected.isaFunction(), actual.isaFunction(), actual::toString);
    }
}
