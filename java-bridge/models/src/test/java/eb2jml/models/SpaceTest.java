package eb2jml.models;

import static eb2jml.models.Values.interval;
import static eb2jml.models.Values.ints;
import static eb2jml.models.Values.list;
import static eb2jml.models.Values.pair;
import static eb2jml.models.Values.rel;
import static eb2jml.models.Values.z;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;

/** Power sets and the eleven sets of relations. */
class SpaceTest {
    /** A space, and the initials of what it demands: total, surjective, functional, injective. */
    private static final class Kind {
        final String demands;
        final BiFunction<BSet<BigInteger>, BSet<BigInteger>,
                BSet<BRelation<BigInteger, BigInteger>>> space;

        Kind(String demands, BiFunction<BSet<BigInteger>, BSet<BigInteger>,
                BSet<BRelation<BigInteger, BigInteger>>> space) {
            this.demands = demands;
            this.space = space;
        }

        Set<BRelation<BigInteger, BigInteger>> byDefinition(int keys, int values) {
            Set<BRelation<BigInteger, BigInteger>> members = new HashSet<>();
            for (int bits = 0; bits < 1 << keys * values; bits++) {
                List<Pair<BigInteger, BigInteger>> pairs = new ArrayList<>();
                for (int i = 0; i < keys * values; i++) {
                    if ((bits >> i & 1) == 1) {
                        pairs.add(pair(1 + i / values, 1 + i % values));
                    }
                }
                long domain = pairs.stream().map(Pair::first).distinct().count();
                long range = pairs.stream().map(Pair::second).distinct().count();
                if (obeys("t", domain == keys) && obeys("s", range == values)
                        && obeys("f", domain == pairs.size())
                        && obeys("i", range == pairs.size())) {
                    members.add(BRelation.ofPairs(BSet.copyOf(pairs)));
                }
            }
            return members;
        }

        private boolean obeys(String law, boolean holds) {
            return holds || !demands.contains(law);
        }
    }

    private static final List<Kind> KINDS = List.of(
            new Kind("", BRelation::relations),
            new Kind("t", BRelation::totalRelations),
            new Kind("s", BRelation::surjectiveRelations),
            new Kind("ts", BRelation::totalSurjectiveRelations),
            new Kind("f", BRelation::partialFunctions),
            new Kind("tf", BRelation::totalFunctions),
            new Kind("fi", BRelation::partialInjections),
            new Kind("tfi", BRelation::totalInjections),
            new Kind("sf", BRelation::partialSurjections),
            new Kind("tsf", BRelation::totalSurjections),
            new Kind("tsfi", BRelation::bijections));

    @Test
    void smallSpacesAgreeWithTheirDefinitions() {
        Map<BSet<BRelation<BigInteger, BigInteger>>, Set<BRelation<BigInteger, BigInteger>>> all =
                new IdentityHashMap<>();
        for (Kind kind : KINDS) {
            for (int size = 0; size < 16; size++) {
                var space = kind.space.apply(interval(1, size / 4), interval(1, size % 4));
                all.put(space, kind.byDefinition(size / 4, size % 4));
            }
        }
        for (int size = 0; size < 16; size++) {
            var pairs = BRelation.cross(interval(1, size / 4), interval(1, size % 4));
            var subsets = KINDS.get(0).byDefinition(size / 4, size % 4);
            all.put(BRelation.subrelations(pairs), new HashSet<>(subsets));
            subsets.remove(rel());
            all.put(BRelation.nonEmptySubrelations(pairs), subsets);
        }
        var candidates = KINDS.get(0).byDefinition(3, 3);
        Chooser chooser = new Chooser(1);
        all.forEach((space, members) -> {
            String name = space.toString();
            assertEquals(members, Set.of(list(space).toArray()), name);
            assertEquals(z(members.size()), space.card(), name);
            assertEquals(members.isEmpty(), space.isEmpty(), name);
            assertEquals(BSet.copyOf(members).hashCode(), space.hashCode(), name);
            candidates.forEach(r -> assertEquals(members.contains(r), space.has(r), name));
            for (int i = 0; i < 10 && !members.isEmpty(); i++) {
                assertTrue(members.contains(chooser.pick(space)), name);
            }
            all.forEach((other, theirs) -> assertEquals(
                    theirs.containsAll(members), space.isSubset(other), () -> name + " " + other));
        });
    }

    @Test
    void everyNonEmptySpaceGivesMembersWithoutBeingEnumerated() {
        var sides = List.of(ints(), ints(7), interval(1, 3), interval(0, 31),
                interval(1, Values.TRILLION), Values.NAT, Values.NAT1);
        Chooser chooser = new Chooser(2);
        for (Kind kind : KINDS) {
            for (var from : sides) {
                for (var to : sides) {
                    var space = kind.space.apply(from, to);
                    var few = list(chooser.few(space));
                    assertEquals(space.isEmpty(), few.isEmpty(), space::toString);
                    assertTrue(few.stream().allMatch(space::has), space::toString);
                    assertTrue(space.isEmpty() || space.has(space.choose()), space::toString);
                }
            }
        }
    }

    @Test
    void aDomainMayTurnOutToBeEmpty() {
        var space = BRelation.totalFunctions(Values.multiples(ints(1), 2), ints());
        assertEquals(BSet.of(rel(), rel(1, 2)), BSet.of(rel(1, 2)).union(space));
    }

    @Test
    void largeSpacesAreCountedByFormula() {
        assertEquals(z(1L << 32), BRelation.totalFunctions(interval(0, 31), ints(0, 1)).card());
        assertEquals(z(2432902008176640000L),
                BRelation.bijections(interval(1, 20), interval(1, 20)).card());
        assertEquals(z(Values.TRILLION).multiply(z(Values.TRILLION - 1)),
                BRelation.totalInjections(ints(1, 2), interval(1, Values.TRILLION)).card());
        assertEquals(z(2).pow(1000), BSet.subsets(interval(1, 1000)).card());
        assertThrows(UndecidableError.class, BSet.subsets(interval(1, Values.TRILLION))::card);
    }

    @Test
    void spacesOverInfiniteSetsKnowWhetherTheyAreEmptyOrFinite() {
        assertTrue(BRelation.totalInjections(Values.NAT, interval(1, 9)).isEmpty());
        assertTrue(BRelation.totalSurjections(interval(1, 9), Values.NAT).isEmpty());
        assertTrue(BRelation.totalSurjections(Values.NAT, BSet.subsets(Values.NAT)).isEmpty());
        assertFalse(BRelation.bijections(Values.NAT, Values.INT).isEmpty());
        assertFalse(BRelation.totalFunctions(ints(1), Values.NAT).isFinite());
        assertEquals(z(1), BRelation.totalFunctions(Values.NAT, ints(0)).card());
        assertEquals(BSet.of(BRelation.cross(Values.NAT, ints(0))),
                BRelation.totalFunctions(Values.NAT, ints(0)));
        assertThrows(IllDefinedError.class, BSet.subsets(Values.NAT)::card);
    }

    @Test
    void largeSpacesAreCompared() {
        var functions = BRelation.totalFunctions(Values.NAT, Values.NAT);
        assertTrue(functions.isProperSubset(BRelation.partialFunctions(Values.INT, Values.INT)));
        assertFalse(functions.isSubset(BRelation.totalFunctions(Values.INT, Values.INT)));
        assertFalse(functions.isSubset(BRelation.totalInjections(Values.NAT, Values.NAT)));
        assertEquals(BRelation.totalInjections(interval(1, 30), interval(1, 30)),
                BRelation.bijections(interval(1, 30), interval(1, 30)));
        assertEquals(BRelation.relations(Values.NAT, Values.NAT),
                BRelation.subrelations(BRelation.cross(Values.NAT, Values.NAT)));
        assertEquals(BSet.nonEmptySubsets(Values.NAT),
                BSet.subsets(Values.NAT).difference(BSet.of(ints())));
        assertFalse(BSet.subsets(Values.NAT).isSubset(BSet.subsets(interval(0, 1000))));
    }

    @Test
    void membershipNeedsNoEnumeration() {
        var nested = BRelation.totalFunctions(
                ints(1), BRelation.partialFunctions(Values.NAT, Values.NAT));
        assertTrue(nested.has(BRelation.maplets(z(1), rel(2, 3))));
        assertFalse(nested.has(BRelation.maplets(z(1), rel(2, 3, 2, 4))));
        assertFalse(BRelation.totalFunctions(Values.NAT, Values.NAT).has(rel(1, 2)));
        assertTrue(BRelation.bijections(Values.INT, Values.INT).has(BRelation.succ()));
        assertTrue(BRelation.totalFunctions(Values.NAT, Values.INT)
                .has(Values.powers(Values.NAT, 2)));
        assertTrue(BSet.subsets(interval(1, 1000)).has(ints(1, 500)));
        assertTrue(BSet.nonEmptySubsets(Values.NAT).has(Values.NAT1));
        assertFalse(BSet.nonEmptySubsets(Values.NAT).has(ints()));
    }

    @Test
    void setsOfPairsAreRelationsAtRunTime() {
        BSet.subsets(rel(1, 2, 3, 4)).forEach(member -> assertInstanceOf(BRelation.class, member));
    }
}
