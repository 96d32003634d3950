package eb2jml.models;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class DataValueTest {
    private static final Chain END = new Chain(List.of("end"));

    /** A list, as the translator writes one. */
    private static final class Chain extends DataValue {
        Chain(List<Object> parts) {
            super(parts);
        }

        static BSet<Chain> of(BSet<?> items) {
            return recursiveSetOf(List.of("Chain", items), Chain::new,
                    itself -> List.of(List.of("end"), List.of("link", items, itself)));
        }

        Chain after(Object item) {
            return new Chain(List.of("link", item, this));
        }

        Object item() {
            return field("link", 1, "item");
        }
    }

    private static Chain counting(int length) {
        Chain chain = END;
        for (int i = 0; i < length; i++) {
            chain = chain.after(BigInteger.valueOf(i));
        }
        return chain;
    }

    @Test
    void aLongListIsComparedHashedTestedAndPrinted() {
        Chain chain = counting(200_000);
        assertEquals(chain, counting(200_000));
        assertNotEquals(chain, counting(200_001));
        assertEquals(chain.hashCode(), counting(200_000).hashCode());
        assertTrue(Chain.of(BSet.naturals()).has(chain));
        assertFalse(Chain.of(BSet.naturals1()).has(chain));
        assertTrue(chain.toString().startsWith("link(199999, link(199998, "));
    }

    @Test
    void aDestructorOfAnotherConstructorIsIllDefined() {
        assertEquals(true, END.after(true).item());
        assertThrows(IllDefinedError.class, END::item);
    }

    @Test
    void aRecursiveSetYieldsEachValueOnceAndShortOnesFirst() {
        List<Chain> first = Chain.of(BSet.booleans()).shape().members(new Budget()).take(7);
        Set<Chain> expected = new HashSet<>(List.of(END));
        for (boolean a : List.of(false, true)) {
            Chain one = END.after(a);
            expected.addAll(List.of(one, one.after(false), one.after(true)));
        }
        assertEquals(expected, new HashSet<>(first));
    }

    @Test
    void aRecursiveSetIsFiniteOnlyIfNothingCanBeWrapped() {
        assertFalse(Chain.of(BSet.of(true)).isFinite());
        assertEquals(BSet.of(END), Chain.of(BSet.empty()));
        assertEquals(BigInteger.ONE, Chain.of(BSet.empty()).card());
    }

    @Test
    void samplesAreMembersAndVary() {
        BSet<Chain> all = Chain.of(BSet.naturals1());
        Chooser chooser = new Chooser(0);
        Set<Chain> seen = new HashSet<>();
        for (int i = 0; i < 100; i++) {
            seen.add(chooser.pick(all));
        }
        assertTrue(seen.size() > 10 && seen.stream().allMatch(all::has), seen::toString);
    }
}
