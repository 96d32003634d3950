package eb2jml.models;

import static eb2jml.models.Values.interval;
import static eb2jml.models.Values.ints;
import static eb2jml.models.Values.pair;
import static eb2jml.models.Values.rel;
import static eb2jml.models.Values.z;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class BRelationTest {
    private static final BSet<BigInteger> INT = Values.INT;
    private static final BSet<BigInteger> NAT = Values.NAT;
    private static final BRelation<BigInteger, BigInteger> ZEROS = BRelation.cross(NAT, ints(0));
    private static final BRelation<BigInteger, BigInteger> ID = BRelation.identity(INT);

    @Test
    void listedRelationsCombine() {
        assertEquals(rel(1, 9, 2, 2), rel(1, 2, 1, 3, 2, 2).override(rel(1, 9)));
        assertEquals(rel(1, 3), rel(1, 2).compose(rel(2, 3)));
        assertEquals(rel(1, 3), rel(2, 3).backwardCompose(rel(1, 2)));
        assertEquals(BRelation.maplets(z(1), pair(2, 3)), rel(1, 2).directProduct(rel(1, 3, 2, 4)));
        assertEquals(BRelation.maplets(pair(1, 3), pair(2, 4)),
                rel(1, 2).parallelProduct(rel(3, 4)));
        assertEquals(BRelation.maplets("a", 1, "b", 2, "c", 3, "d", 4),
                BRelation.ofMap(Map.of("a", 1, "b", 2, "c", 3, "d", 4)));
    }

    @Test
    void setsServeAsKeys() {
        var sizes = BRelation.maplets(ints(1, 2), "two", NAT, "many");
        assertEquals("two", sizes.apply(interval(1, 2)));
        assertEquals("many", sizes.apply(Values.NAT1.union(ints(0))));
    }

    @Test
    void aFunctionOnTheNaturalsSurvivesAThousandUpdates() {
        Random random = new Random(3);
        Map<BigInteger, BigInteger> model = new HashMap<>();
        var f = ZEROS;
        for (int i = 0; i < 1000; i++) {
            BigInteger key = z(random.nextInt(2000));
            BigInteger value = z(random.nextInt(4));
            var next = f.override(BRelation.maplets(key, value));
            assertEquals(value.equals(model.getOrDefault(key, z(0))), next.eq(f));
            assertTrue(next.isaFunction() && next.domain().eq(NAT) && next.range().isSubset(NAT));
            assertEquals(value, next.apply(key));
            model.put(key, value);
            f = next;
        }
        assertEquals(ZEROS.override(BRelation.ofMap(model)), f);
        assertEquals(z(model.values().stream().filter(value -> value.signum() > 0).count()),
                f.rangeSubtraction(ints(0)).card());
        model.replaceAll((key, value) -> z(0));
        assertEquals(ZEROS, f.override(BRelation.ofMap(model)));
    }

    @Test
    void anInfiniteRelationSurvivesManyRemovalsAndAdditions() {
        var all = BRelation.cross(NAT, NAT);
        var r = all;
        for (int i = 0; i < 500; i++) {
            r = r.difference(rel(i, i)).union(rel(-1, i));
        }
        assertEquals(z(500), all.difference(r).card());
        assertEquals(BSet.atLeast(z(-1)), r.domain());
        assertEquals(NAT.difference(ints(7)), r.image(ints(7)));
        assertEquals(all, r.union(BRelation.identity(NAT)).domainRestriction(NAT));
    }

    @Test
    void functionsOnOtherInfiniteDomainsAreUpdatedToo() {
        var grid = BRelation.cross(NAT, NAT);
        var cells = BRelation.cross(grid, BSet.of(false))
                .override(BRelation.maplets(pair(1, 2), true, pair(3, 4), true));
        assertTrue(BRelation.totalFunctions(grid, BSet.booleans()).has(cells));
        assertEquals(rel(1, 2, 3, 4), cells.inverse().image(BSet.of(true)));
        var squares = Values.powers(NAT, 2).override(rel(2, 0));
        assertTrue(squares.isaFunction() && squares.domain().eq(NAT));
        assertNotEquals(Values.powers(NAT, 2), squares);
        assertEquals(Values.powers(NAT, 2), squares.override(rel(2, 4)));
    }

    @Test
    void builtInFunctionsAreExact() {
        assertEquals(ID, BRelation.succ().compose(BRelation.pred()));
        assertEquals(rel(), BRelation.succ().intersection(ID));
        assertEquals(rel(1, 1), rel(1, 1, 1, 2).intersection(ID));
        assertEquals(Values.NAT1, ZEROS.difference(ID).domain());
        assertEquals(rel(0, 5), BRelation.succ().compose(rel(1, 5)));
        assertEquals(BRelation.identity(NAT), ID.rangeRestriction(NAT));
        assertEquals(z(1), BRelation.prj1(INT, INT).apply(pair(1, 2)));
        assertEquals(ints(2, 4), BRelation.prj2(INT, INT).image(rel(1, 2, 3, 4)));
        assertEquals(NAT, BRelation.prj1(NAT, INT).range());
        assertFalse(BRelation.prj1(INT, INT).inverse().isaFunction());
        assertEquals(pair(4, 2), BRelation.succ().directProduct(BRelation.pred()).apply(z(3)));
        assertEquals(pair(1, 3), ID.parallelProduct(BRelation.succ()).apply(pair(1, 2)));
    }

    @Test
    void lambdasOnInfiniteSetsAnswerWhatTheyCan() {
        var squares = Values.powers(INT, 2);
        assertEquals(z(144), squares.apply(z(12)));
        assertEquals(ints(1, 4), squares.image(interval(-2, -1)));
        assertEquals(rel(1, 9), rel(1, 3).compose(squares));
        assertEquals(z(81), squares.compose(squares).apply(z(3)));
        assertEquals(squares.compose(squares), squares.compose(Values.powers(INT, 2)));
        assertTrue(squares.range().has(z(49)));
        assertFalse(squares.range().isSubset(Values.NAT1));
        assertFalse(squares.inverse().isaFunction());
        assertNotEquals(Values.powers(INT, 3), squares);
        assertThrows(UndecidableError.class, () -> squares.range().isSubset(NAT));
    }

    @Test
    void aChainOfLambdasIsNotExponential() {
        AtomicInteger calls = new AtomicInteger();
        var f = BRelation.cross(interval(0, 1), ints(1));
        for (int i = 0; i < 60; i++) {
            var previous = f;
            f = BRelation.lambda(interval(0, 1), x -> {
                assertTrue(calls.incrementAndGet() < 1000);
                return previous.apply(z(0)).add(previous.apply(z(1)));
            });
        }
        assertEquals(z(1L << 60), f.apply(z(0)));
    }
}
