package eb2jml.models;

import static eb2jml.models.Values.interval;
import static eb2jml.models.Values.ints;
import static eb2jml.models.Values.list;
import static eb2jml.models.Values.pair;
import static eb2jml.models.Values.rel;
import static eb2jml.models.Values.z;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;

class BSetTest {
    private static final BSet<BigInteger> NAT = Values.NAT;
    private static final BSet<BigInteger> HUGE = interval(1, Values.TRILLION);

    private enum Light { RED, GREEN }

    private static final class Person extends CarrierElement {
        Person(String name) {
            super(name);
        }
    }

    @Test
    void listedSetsKeepTheirOrderAndDropDuplicates() {
        assertEquals(List.of("c", "a", "b"), list(BSet.of("c", "a", "c", "b")));
        assertEquals(z(8), BSet.of(1, 2, 3, 4, 5, 6, 7, 8).card());
        assertEquals(List.of(Light.RED, Light.GREEN), list(BSet.allOf(Light.class)));
        assertEquals(z(2), BSet.of(new Person("Ann"), new Person("Ann")).card());
    }

    @Test
    void aSetDoesNotFollowItsSource() {
        List<String> source = new ArrayList<>(List.of("a"));
        BSet<String> copy = BSet.copyOf(source);
        BSet.Builder<String> builder = BSet.builder();
        builder.add("a");
        BSet<String> built = builder.build();
        source.add("b");
        builder.add("b");
        assertEquals(BSet.of("a"), copy);
        assertEquals(BSet.of("a"), built);
        Iterator<String> members = copy.iterator();
        members.next();
        assertThrows(UnsupportedOperationException.class, members::remove);
    }

    @Test
    void integerSetsAreExactWhateverTheirSize() {
        assertEquals(z(Values.TRILLION), HUGE.card());
        assertEquals(z(Values.TRILLION - 1), HUGE.difference(ints(0, 5)).card());
        assertEquals(Values.NAT1, NAT.difference(ints(0)));
        assertEquals(NAT, ints(0).union(Values.NAT1));
        assertEquals(z(-1), BSet.max(Values.INT.difference(NAT)));
        assertEquals(z(0), interval(5, 1).card());
        assertTrue(HUGE.isProperSubset(NAT));
        assertFalse(NAT.isSubset(ints(1, 2)));
    }

    @Test
    void equalSetsAreOneMemberWhateverTheirForm() {
        var forms = List.of(
                List.of(ints(2, 1), interval(1, 2), rel(1, 0, 2, 0).domain()),
                List.of(interval(1, 1024), BSet.copyOf(list(interval(1, 1024)))),
                List.of(interval(1, 1025), BSet.copyOf(list(interval(1, 1025)))),
                List.of(HUGE, NAT.intersection(HUGE), HUGE.difference(ints(3)).union(ints(3))),
                List.of(Values.NAT1, NAT.difference(ints(0)), BRelation.succ().image(NAT)),
                List.of(Values.multiples(NAT, 2), Values.multiples(NAT, 2).difference(ints(1))),
                List.of(Values.multiples(NAT, 3), Values.multiples(NAT, 3)));
        Set<BSet<BigInteger>> distinct = new HashSet<>();
        for (var same : forms) {
            distinct.addAll(same);
            assertEquals(z(1), BSet.copyOf(same).card(), same::toString);
        }
        assertEquals(forms.size(), distinct.size());
        assertEquals(BSet.of(pair(1, 2)), rel(1, 2));
        assertNotEquals(NAT, BSet.booleans());
        assertNotEquals(Values.INT, BRelation.cross(Values.INT, Values.INT));
        assertNotEquals(BSet.subsets(Values.INT), BRelation.relations(Values.INT, Values.INT));
        assertNotEquals(BSet.booleans(), interval(0, 1));
    }

    @Test
    void filtersOfInfiniteSetsAnswerWhatASearchCanSettle() {
        BSet<BigInteger> evens = Values.multiples(NAT, 2);
        assertTrue(evens.has(z(10)));
        assertTrue(evens.isProperSubset(NAT));
        assertFalse(evens.isSubset(Values.multiples(NAT, 3)));
        assertFalse(Values.multiples(Values.NAT1, 54_321).isEmpty());
        assertEquals(z(7), BSet.min(Values.multiples(Values.NAT1, 7)));
        assertEquals(z(Values.TRILLION - 1), BSet.max(Values.multiples(HUGE, 3)));
        assertEquals(NAT, evens.union(NAT.difference(evens)));
        assertEquals(z(50_000), Values.multiples(interval(1, 100_000), 2).card());
    }

    @Test
    void aConditionIsAskedOfMembersOnly() {
        BSet<BigInteger> divisors = Values.NAT1.filter(x -> Ints.mod(z(12), x).signum() == 0);
        assertFalse(divisors.has(z(0)));
        assertEquals(ints(1, 2, 3), divisors.intersection(interval(-3, 3)));
        assertTrue(NAT.difference(divisors).has(z(0)));
    }

    @Test
    void familiesAreUnitedAndIntersected() {
        assertEquals(ints(1, 2, 3), BSet.unionOf(BSet.of(ints(1), ints(2, 3))));
        assertEquals(Values.INT, BSet.unionOf(BSet.of(NAT, BSet.atMost(z(-2)), ints(-1))));
        assertEquals(NAT, BSet.unionOf(BSet.subsets(NAT)));
        assertEquals(ints(2), BSet.intersectionOf(BSet.of(NAT, ints(-1, 2), ints(2, 3))));
        assertEquals(ints(), BSet.intersectionOf(BSet.subsets(NAT)));
        assertEquals(ints(), BSet.unionOf(BSet.<BSet<BigInteger>>empty()));
    }

    @Test
    void setsAreWrittenInEventBNotation() {
        assertEquals("{1 ↦ 2, 3 ↦ 4}", rel(1, 2, 3, 4).toString());
        assertEquals("{0} ∪ {x ∣ x ≥ 3}", NAT.difference(ints(1, 2)).toString());
        assertEquals("(1‥2) → ℙ(ℕ × {FALSE, TRUE})", BRelation.totalFunctions(interval(1, 2),
                BRelation.subrelations(BRelation.cross(NAT, BSet.booleans()))).toString());
        assertEquals("{2, 4}", Values.multiples(interval(1, 5), 2).toString());
        assertEquals("Ann ↦ (1 ↦ 2)", Pair.of(new Person("Ann"), pair(1, 2)).toString());
        assertEquals(2001, BSet.copyOf(list(interval(1, 9999))).toString().length());
    }

    @Test
    void threadsShareTheLazyCaches() throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(4);
        try {
            for (int round = 0; round < 50; round++) {
                var squares = Values.powers(Values.multiples(interval(1, 200), 2), 2);
                Callable<Object> ask = () -> List.of(
                        squares.apply(z(12)), squares.inverse().apply(z(16)), squares.card());
                for (Future<Object> answer : pool.invokeAll(Collections.nCopies(4, ask))) {
                    assertEquals(List.of(z(144), z(4), z(100)), answer.get());
                }
            }
        } finally {
            pool.shutdownNow();
        }
    }
}
