package eb2jml.models;

import static eb2jml.models.Values.NAT;
import static eb2jml.models.Values.interval;
import static eb2jml.models.Values.ints;
import static eb2jml.models.Values.list;
import static eb2jml.models.Values.rel;
import static eb2jml.models.Values.z;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/**
 * The forms that models use must not pass over a large state. The test has no clock: a copy shows
 * in the bytes allocated, and a scan in the comparisons of members.
 */
class UpdateCostTest {
    private static final int SIZE = 20_000;
    private static final int STEPS = 200;
    /** A bare array of the members takes 80,000. */
    private static final int MOST_BYTES = 30_000;
    private static final int MOST_COMPARISONS = 1000;

    private static long comparisons;

    private final List<DynamicTest> tests = new ArrayList<>();
    private final BSet<BigInteger> all = numbers(2 * SIZE, 1);
    private final BSet<BigInteger> thirds = numbers(SIZE, 3);
    private final BSet<BigInteger> zero = ints(0);

    @TestFactory
    List<DynamicTest> sets() {
        Supplier<BSet<BigInteger>> start = () -> numbers(SIZE, 1);
        update("s \\/ {x}", start, (s, x) -> s.union(BSet.of(x.negate())));
        update("{x} \\/ s", start, (s, x) -> BSet.of(x).union(s));
        update("s \\ {x}", start, (s, x) -> s.difference(BSet.of(x)));
        update("s \\ x..x+2", start, (s, x) -> s.difference(BSet.range(x, x.add(z(2)))));
        ask("card, min, max", start, (s, x) -> s.card().add(BSet.min(s)).add(BSet.max(s)));
        ask("choices", start, (s, x) -> List.of(s.choose(), new Chooser(1).pick(s),
                new Chooser(1).shuffled(s).iterator().next()));
        ask("x : (S \\ s) /\\ t", start, (s, x) -> all.difference(s).intersection(thirds).has(x));
        ask("x : s \\/ t", start, (s, x) -> s.union(thirds).has(x));
        ask("x : NAT \\ s", start, (s, x) -> NAT.difference(s).has(x));
        ask("x :: S \\ s", start, (s, x) -> List.of(new Chooser(1).pick(all.difference(s)),
                new Chooser(1).shuffled(all.difference(s)).iterator().next()));
        ask("S \\ s = {}", start, (s, x) -> all.difference(s).isEmpty());
        ask("{x} <: S \\ s", start, (s, x) -> BSet.of(x).isSubset(all.difference(s)));
        update("intervals \\ {x}", () -> interval(0, 9 * SIZE).difference(thirds),
                (s, x) -> s.difference(BSet.of(x)));
        update("intervals \\/ {x}", () -> interval(0, 9 * SIZE).difference(thirds),
                (s, x) -> s.union(BSet.of(x)));
        return tests;
    }

    @TestFactory
    List<DynamicTest> relations() {
        Supplier<BRelation<BigInteger, BigInteger>> start = () -> pairs(1);
        update("f(x) := E", start, (f, x) -> f.override(BRelation.maplets(x, f.apply(x))));
        update("r(x) := E", () -> pairs(2), (r, x) -> r.override(BRelation.maplets(x, x)));
        update("r \\/ {x}**r[{x}]", start,
                (r, x) -> r.union(BRelation.cross(BSet.of(x.negate()), r.image(BSet.of(x)))));
        update("{x} <<| f", start, (f, x) -> f.domainSubtraction(BSet.of(x)));
        update("r |>> {y}", start, (r, y) -> r.rangeSubtraction(BSet.of(y)));
        update("r~ \\ {p}", start, (r, x) -> r.inverse().difference(BRelation.maplets(x, x)));
        query("r~[{y}]", start, (r, y) -> list(r.inverse().image(BSet.of(y))));
        query("{x} <| r |> {y}", start, (r, y) -> r.rangeRestriction(BSet.of(y))
                .union(r.domainRestriction(BSet.of(y))).card());
        query("x : dom(f) \\ s", start, (f, x) -> f.domain().difference(thirds).has(x));
        query("x : S \\ dom(f)", start, (f, x) -> all.difference(f.domain()).has(x));
        query("p : S**S \\ r", start,
                (r, x) -> BRelation.cross(all, all).difference(r).has(Pair.of(x, x)));
        query("y : ran(f)", start, (f, y) -> f.range().has(y));
        query("card(dom(f) \\ {x})", start, (f, x) -> f.domain().difference(BSet.of(x)).card());
        query("max(ran(f))", start, (f, x) -> BSet.max(f.range()));
        query("some x : dom(r)", () -> pairs(2), (r, x) -> r.domain().iterator().next());
        query("y : r[{x}] of a long row", () -> pairs(SIZE), (r, y) -> r.image(zero).has(y));
        query("(r \\/ {p})~", start, (r, y) -> r.union(rel(-1, -1)).inverse().image(BSet.of(y)));
        return tests;
    }

    @TestFactory
    List<DynamicTest> functionsThatStartSymbolic() {
        for (BSet<BigInteger> keys : List.of(all, NAT, interval(0, 2 * SIZE))) {
            var exceptions = BRelation.ofPairs(BSet.copyOf(list(BRelation.identity(thirds))));
            for (var f : List.of(BRelation.cross(keys, zero), BRelation.lambda(keys, x -> x))) {
                update("f(x) := E", () -> f.override(exceptions), (g, x) -> g.domain().has(x)
                        ? g.override(BRelation.maplets(x, g.apply(x))) : null);
            }
        }
        return tests;
    }

    @Test
    void drawingFromALargeDifferenceGivesEachMemberOnceWhateverWasAskedBefore() {
        for (BSet<BigInteger> pool : List.of(all, interval(0, 2 * SIZE - 1))) {
            BSet<BigInteger> rest = pool.difference(thirds);
            List<BigInteger> drawn = list(new Chooser(5).shuffled(rest));
            assertEquals(all.filter(x -> x.intValue() % 3 != 0), BSet.copyOf(drawn));
            assertEquals(z(drawn.size()), rest.card());
            assertTrue(rest.toString().startsWith(pool == all ? "{1, 2, 4" : "1\u20252"));
            assertEquals(drawn, list(new Chooser(5).shuffled(rest)));
            assertTrue(rest.has(new Chooser(5).pick(rest)));
        }
    }

    @Test
    void valuesThatCannotBeHashedDoNotStopAnUpdate() {
        BSet<BigInteger> unhashable = NAT.filter(x -> x.divide(x).signum() > 0);
        BRelation<BigInteger, BSet<BigInteger>> f = BRelation.emptyRelation();
        for (int key = 0; key < 40; key++) {
            f = f.override(BRelation.maplets(z(key), ints(key)));
        }
        assertEquals(z(3), f.inverse().apply(ints(3)));
        f = f.override(BRelation.maplets(z(3), unhashable));
        assertTrue(f.apply(z(3)).has(z(5)));
        assertEquals(z(39), f.domainSubtraction(ints(3)).range().card());
    }

    private void ask(String form, Supplier<BSet<BigInteger>> start,
            BiConsumer<BSet<BigInteger>, BigInteger> question) {
        update(form, start, (s, x) -> {
            question.accept(s, x);
            return s.difference(BSet.of(x));
        });
    }

    private void query(String form, Supplier<BRelation<BigInteger, BigInteger>> start,
            BiConsumer<BRelation<BigInteger, BigInteger>, BigInteger> question) {
        update(form, start, (r, x) -> {
            question.accept(r, x);
            return r.union(BRelation.maplets(x, x.negate()));
        });
    }

    private <S> void update(String form, Supplier<S> start, BiFunction<S, BigInteger, S> step) {
        tests.add(dynamicTest(form, () -> {
            S state = start.get();
            // The first steps may build indexes.
            for (int i = 1; i <= 5; i++) {
                state = step.apply(state, new Counted(i));
            }
            long bytes = -allocated();
            comparisons = 0;
            for (int i = 1; i <= STEPS; i++) {
                state = step.apply(state, new Counted(37 * i));
            }
            bytes += allocated();
            assertTrue(bytes / STEPS < MOST_BYTES, form + ": " + bytes / STEPS + " bytes a step");
            assertTrue(comparisons / STEPS < MOST_COMPARISONS,
                    form + ": " + comparisons / STEPS + " comparisons a step");
        }));
    }

    private static long allocated() {
        return ((ThreadMXBean) ManagementFactory.getThreadMXBean())
                .getThreadAllocatedBytes(Thread.currentThread().getId());
    }

    private static BSet<BigInteger> numbers(int count, int distance) {
        List<BigInteger> members = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            members.add(new Counted(i * distance));
        }
        return BSet.copyOf(members);
    }

    private static BRelation<BigInteger, BigInteger> pairs(int valuesOfAKey) {
        List<Pair<BigInteger, BigInteger>> members = new ArrayList<>();
        for (int i = 0; i < SIZE; i++) {
            members.add(Pair.of(new Counted(i / valuesOfAKey), new Counted(i)));
        }
        return BRelation.ofPairs(BSet.copyOf(members));
    }

    /** An integer that counts how often it is looked at. */
    private static final class Counted extends BigInteger {
        private static final long serialVersionUID = 1;

        Counted(int value) {
            super(z(value).toByteArray());
        }

        @Override
        public boolean equals(Object other) {
            comparisons++;
            return super.equals(other);
        }

        @Override
        public int hashCode() {
            comparisons++;
            return super.hashCode();
        }

        @Override
        public int compareTo(BigInteger other) {
            comparisons++;
            return super.compareTo(other);
        }
    }
}
