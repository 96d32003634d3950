package eb2jml.models;

import static eb2jml.models.Values.interval;
import static eb2jml.models.Values.list;
import static eb2jml.models.Values.pair;
import static eb2jml.models.Values.z;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Compares every answer about random terms with their definitions. */
@Tag("low-limit")
class AlgebraPropertyTest {
    private static final int SEEDS = Integer.getInteger("eb2jml.seeds", 400);
    /** A set is infinite exactly if it has a member between these two distances from zero. */
    private static final int NEAR = 12;
    private static final int FAR = 16;
    private static final List<BigInteger> WINDOW = list(interval(-FAR, FAR));
    private static final List<Pair<BigInteger, BigInteger>> PAIRS =
            list(BRelation.cross(interval(-FAR, FAR), interval(-FAR, FAR)));

    private int asked;
    private int undecided;
    private String subject;

    @Test
    void everyQuestionAboutFiniteTermsIsAnsweredRightly() {
        explore(true);
        assertEquals(0, undecided);
    }

    @Test
    void questionsAboutInfiniteTermsAreAnsweredRightlyOrNotAtAll() {
        explore(false);
        assertTrue(undecided < asked / 20, undecided + " of " + asked + " are undecided");
    }

    @Test
    void theSystemPropertySetsTheLimit() {
        assertEquals(4096, list(interval(1, 4096)).size());
        assertThrows(UndecidableError.class, () -> list(interval(1, 4097)));
    }

    private void explore(boolean finite) {
        for (int seed = 0; seed < SEEDS; seed++) {
            Terms terms = new Terms(seed, finite);
            int depth = 1 + seed % 3;
            attempt(() -> checkSets(terms.set(depth), terms.set(depth - 1)));
            attempt(() -> checkRelations(terms.relation(depth), terms.relation(depth - 1)));
        }
    }

    private void checkSets(Terms.Term<BSet<BigInteger>, BigInteger> a,
            Terms.Term<BSet<BigInteger>, BigInteger> b) {
        List<BigInteger> members = checkCommon(a, b, WINDOW, x -> x.abs().intValue());
        boolean empty = members.isEmpty();
        expectValue("min", empty || members.get(0).intValue() < -NEAR ? null : members.get(0),
                () -> BSet.min(a.value));
        BigInteger last = empty ? null : members.get(members.size() - 1);
        expectValue("max", empty || last.intValue() > NEAR ? null : last, () -> BSet.max(a.value));
    }

    private void checkRelations(
            Terms.Term<BRelation<BigInteger, BigInteger>, Pair<BigInteger, BigInteger>> r,
            Terms.Term<BRelation<BigInteger, BigInteger>, Pair<BigInteger, BigInteger>> s) {
        var members = checkCommon(r, s, PAIRS,
                p -> p.first().abs().max(p.second().abs()).intValue());
        expect("isaFunction", members.stream().map(Pair::first).distinct().count()
                == members.size(), r.value::isaFunction);
        for (BigInteger x : interval(-3, 3)) {
            List<BigInteger> images = select(WINDOW, y -> r.holds(Pair.of(x, y)));
            expectValue("apply " + x, images.size() == 1 ? images.get(0) : null,
                    () -> r.value.apply(x));
        }
        attempt(() -> {
            var direct = r.value.directProduct(s.value);
            var parallel = r.value.parallelProduct(s.value);
            var others = select(PAIRS, s::holds);
            expect("parallel is empty", members.isEmpty() || others.isEmpty(), parallel::isEmpty);
            for (var p : some(members)) {
                for (var q : some(others)) {
                    var values = Pair.of(p.second(), q.second());
                    expect("parallel", r.holds(p) && s.holds(q),
                            () -> parallel.has(Pair.of(Pair.of(p.first(), q.first()), values)));
                    expect("direct", r.holds(p) && s.holds(Pair.of(p.first(), q.second())),
                            () -> direct.has(Pair.of(p.first(), values)));
                }
            }
        });
    }

    /** Returns a few members, and a pair that need not be one. */
    private static List<Pair<BigInteger, BigInteger>> some(
            List<Pair<BigInteger, BigInteger>> members) {
        var chosen = new ArrayList<>(members.subList(0, Math.min(2, members.size())));
        chosen.add(pair(1, 1));
        return chosen;
    }

    private <E, S extends BSet<E>> List<E> checkCommon(
            Terms.Term<S, E> a, Terms.Term<S, E> b, List<E> window, Function<E, Integer> distance) {
        subject = a.text + " and " + b.text;
        List<E> members = select(window, a::holds);
        List<E> others = select(window, b::holds);
        boolean finite = members.stream().allMatch(x -> distance.apply(x) <= NEAR);
        attempt(() -> select(window, x -> distance.apply(x) <= 5).forEach(x ->
                assertEquals(a.holds(x), a.value.has(x), () -> x + " in " + subject)));
        expect("isEmpty", members.isEmpty(), a.value::isEmpty);
        expect("isFinite", finite, a.value::isFinite);
        expectValue("card", finite ? z(members.size()) : null, a.value::card);
        expect("isSubset", members.stream().allMatch(b::holds), () -> a.value.isSubset(b.value));
        expect("superset", others.stream().allMatch(a::holds), () -> b.value.isSubset(a.value));
        expect("eq", members.equals(others), () -> a.value.eq(b.value));
        expect("eq to the listed window", finite, () -> a.value.eq(BSet.copyOf(members)));
        attempt(() -> {
            BSet<E> rebuilt = a.value.difference(b.value).union(b.value.intersection(a.value));
            expect("eq when rebuilt", true, () -> rebuilt.eq(a.value));
            expect("hash when rebuilt", true, () -> rebuilt.hashCode() == a.value.hashCode());
        });
        if (finite) {
            expect("hashCode", BSet.copyOf(members).hashCode(), a.value::hashCode);
            expect("iteration", Set.copyOf(members), () -> Set.of(list(a.value).toArray()));
        }
        expect("few", true, () -> list(new Chooser(0).few(a.value)).stream()
                .allMatch(x -> distance.apply(x) > FAR || a.holds(x)));
        assertFalse(a.value.toString().isEmpty());
        return members;
    }

    private static <E> List<E> select(List<E> items, Predicate<E> wanted) {
        return items.stream().filter(wanted).collect(Collectors.toList());
    }

    /** Expects a value, or where that is null, an ill-defined expression. */
    private void expectValue(String question, Object value, Supplier<Object> answer) {
        expect(question, Optional.ofNullable(value), () -> {
            try {
                return Optional.of(answer.get());
            } catch (IllDefinedError error) {
                for (Throwable cause = error; cause != null; cause = cause.getCause()) {
                    assertFalse(cause instanceof RuntimeException, error::getMessage);
                }
                return Optional.empty();
            }
        });
    }

    private void expect(String question, Object expected, Supplier<Object> answer) {
        attempt(() -> assertEquals(expected, answer.get(), () -> question + " of " + subject));
    }

    private void attempt(Runnable check) {
        asked++;
        try {
            check.run();
        } catch (UndecidableError error) {
            undecided++;
        }
    }
}
