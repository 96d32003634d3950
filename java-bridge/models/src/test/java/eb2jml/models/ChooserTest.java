package eb2jml.models;

import static eb2jml.models.Values.interval;
import static eb2jml.models.Values.ints;
import static eb2jml.models.Values.list;
import static eb2jml.models.Values.z;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ChooserTest {
    @Test
    void theSeedDecidesTheOrder() {
        var set = interval(1, 50);
        var order = new Chooser(1).shuffled(set);
        assertEquals(list(order), list(order));
        assertEquals(list(order), list(new Chooser(1).shuffled(set)));
        assertNotEquals(list(order), list(new Chooser(2).shuffled(set)));
    }

    @Test
    void shuffledYieldsEveryMemberOnce() {
        for (BSet<?> set : List.of(ints(), interval(1, 9), interval(-3000, 3000),
                BRelation.totalFunctions(interval(1, 11), BSet.booleans()))) {
            Object[] shuffled = list(new Chooser(0).shuffled(set)).toArray();
            assertEquals(Set.copyOf(list(set)), Set.of(shuffled));
        }
    }

    @Test
    void shuffledIsLazyForHugeSets() {
        var words = BRelation.totalFunctions(interval(0, 31), ints(0, 1));
        var first = new Chooser(1).shuffled(words).iterator().next();
        assertTrue(words.has(first));
        assertNotEquals(first, new Chooser(2).shuffled(words).iterator().next());
    }

    @Test
    void pickReachesEveryMemberOfASmallSet() {
        var set = interval(1, 9).difference(interval(3, 5));
        Set<BigInteger> picked = new HashSet<>();
        for (int seed = 0; seed < 100; seed++) {
            picked.add(new Chooser(seed).pick(set));
        }
        assertEquals(set, BSet.copyOf(picked));
        assertThrows(IllDefinedError.class, () -> new Chooser(0).pick(ints()));
        assertThrows(IllDefinedError.class, () -> new Chooser(0).below(0));
    }

    @Test
    void fewIntegersAreSmallThenLargerThenTheBounds() {
        var few = list(new Chooser(0).few(interval(1, Values.TRILLION)));
        assertEquals(List.of(z(1), z(2), z(3)), few.subList(0, 3));
        assertTrue(few.containsAll(List.of(z(101), z(Values.TRILLION))));
        assertTrue(list(new Chooser(0).few(Values.INT)).containsAll(List.of(z(0), z(-1), z(100))));
        assertEquals(list(interval(1, 32)), list(new Chooser(0).few(interval(1, 32))));
    }

    @Test
    void infiniteSetsOfEveryKindHaveAHandful() {
        checkHandful(Values.multiples(Values.NAT, 7));
        checkHandful(BSet.nonEmptySubsets(Values.NAT));
        checkHandful(BRelation.cross(Values.INT, BSet.subsets(Values.NAT)));
        checkHandful(BRelation.totalFunctions(Values.NAT, BSet.booleans()));
        checkHandful(BRelation.totalFunctions(BSet.booleans(),
                BRelation.partialInjections(Values.NAT, Values.NAT)));
    }

    private static <E> void checkHandful(BSet<E> set) {
        List<E> few = list(new Chooser(5).few(set));
        assertEquals(16, Set.copyOf(few).size(), set::toString);
        assertTrue(few.stream().allMatch(set::has), set::toString);
        assertTrue(set.has(new Chooser(5).pick(set)), set::toString);
    }

    @Test
    void nthCountsFromZeroAndRefusesAPlaceOutside() {
        assertEquals(Values.z(6), Chooser.nth(Values.interval(4, 6), 2));
        assertThrows(IllDefinedError.class, () -> Chooser.nth(Values.interval(4, 6), 3));
    }
}
