package eb2jml.models;

import static eb2jml.models.Values.interval;
import static eb2jml.models.Values.ints;
import static eb2jml.models.Values.pair;
import static eb2jml.models.Values.z;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Random sets and relations of integers, each built twice: with the library, and as a predicate
 * that follows the definition of every operator.
 *
 * <p>All constants are near zero, so nothing new happens far from it. A quantifier over the
 * integers therefore needs to look only a little further out than its arguments.
 */
final class Terms {
    private static final int MARGIN = 12;

    /** A value of the library, and what it should hold. */
    static final class Term<S, E> {
        final S value;
        final String text;
        private final Predicate<E> definition;
        private final Map<E, Boolean> known = new HashMap<>();

        Term(String text, S value, Predicate<E> definition) {
            this.text = text;
            this.value = value;
            this.definition = definition;
        }

        boolean holds(E element) {
            return known.computeIfAbsent(element, definition::test);
        }
    }

    private final Random random;
    private final boolean finite;

    Terms(long seed, boolean finite) {
        this.random = new Random(new SplittableRandom(seed).nextLong());
        this.finite = finite;
    }

    static boolean exists(Predicate<BigInteger> body, BigInteger... near) {
        int reach = MARGIN + Stream.of(near).mapToInt(x -> x.abs().intValue()).max().orElse(0);
        return IntStream.rangeClosed(-reach, reach).anyMatch(x -> body.test(z(x)));
    }

    private int small() {
        return random.nextInt(7) - 3;
    }

    Term<BSet<BigInteger>, BigInteger> set(int depth) {
        if (depth == 0) {
            return atom();
        }
        var a = set(random.nextInt(depth));
        var b = set(depth - 1);
        var r = relation(depth - 1);
        switch (random.nextInt(8)) {
            case 0:
                return new Term<>(call("union", a, b), a.value.union(b.value),
                        x -> a.holds(x) || b.holds(x));
            case 1:
                return new Term<>(call("inter", a, b), a.value.intersection(b.value),
                        x -> a.holds(x) && b.holds(x));
            case 2:
                return new Term<>(call("minus", a, b), a.value.difference(b.value),
                        x -> a.holds(x) && !b.holds(x));
            case 3:
                return new Term<>(call("minus", b, a), b.value.difference(a.value),
                        x -> b.holds(x) && !a.holds(x));
            case 4:
                return new Term<>(call("even", b), Values.multiples(b.value, 2),
                        x -> b.holds(x) && !x.testBit(0));
            case 5:
                return new Term<>(call("dom", r), r.value.domain(),
                        x -> exists(y -> r.holds(Pair.of(x, y)), x));
            case 6:
                return new Term<>(call("ran", r), r.value.range(),
                        y -> exists(x -> r.holds(Pair.of(x, y)), y));
            default:
                return new Term<>(call("image", r, a), r.value.image(a.value),
                        y -> exists(x -> a.holds(x) && r.holds(Pair.of(x, y)), y));
        }
    }

    private Term<BSet<BigInteger>, BigInteger> atom() {
        int a = small();
        int b = small();
        switch (random.nextInt(finite ? 3 : 7)) {
            case 0:
                return new Term<>("{" + a + "}", ints(a), x -> x.intValue() == a);
            case 1:
                return new Term<>("{" + a + "," + b + "}", ints(a, b),
                        x -> x.intValue() == a || x.intValue() == b);
            case 2:
                return new Term<>(a + ".." + (b + 2), interval(a, b + 2),
                        x -> a <= x.intValue() && x.intValue() <= b + 2);
            case 3:
                return new Term<>("INT", Values.INT, x -> true);
            case 4:
                return new Term<>(".." + a, BSet.atMost(z(a)), x -> x.intValue() <= a);
            default:
                return new Term<>(a + "..", BSet.atLeast(z(a)), x -> x.intValue() >= a);
        }
    }

    Term<BRelation<BigInteger, BigInteger>, Pair<BigInteger, BigInteger>> relation(int depth) {
        if (depth == 0) {
            return relationOver(atom(), atom());
        }
        boolean deepLeft = random.nextBoolean();
        var r = relation(deepLeft ? depth - 1 : random.nextInt(depth));
        var s = relation(deepLeft ? random.nextInt(depth) : depth - 1);
        var a = set(random.nextInt(depth));
        switch (random.nextInt(12)) {
            case 0:
                return new Term<>(call("union", r, s), r.value.union(s.value),
                        p -> r.holds(p) || s.holds(p));
            case 1:
                return new Term<>(call("inter", r, s), r.value.intersection(s.value),
                        p -> r.holds(p) && s.holds(p));
            case 2:
                return new Term<>(call("minus", r, s), r.value.difference(s.value),
                        p -> r.holds(p) && !s.holds(p));
            case 3:
                return new Term<>(call("inverse", r), r.value.inverse(),
                        p -> r.holds(Pair.of(p.second(), p.first())));
            case 4:
                return new Term<>(call("domRes", r, a), r.value.domainRestriction(a.value),
                        p -> r.holds(p) && a.holds(p.first()));
            case 5:
                return new Term<>(call("domSub", r, a), r.value.domainSubtraction(a.value),
                        p -> r.holds(p) && !a.holds(p.first()));
            case 6:
                return new Term<>(call("ranRes", r, a), r.value.rangeRestriction(a.value),
                        p -> r.holds(p) && a.holds(p.second()));
            case 7:
                return new Term<>(call("ranSub", r, a), r.value.rangeSubtraction(a.value),
                        p -> r.holds(p) && !a.holds(p.second()));
            case 8:
                return new Term<>(call("override", r, s), r.value.override(s.value),
                        p -> s.holds(p) || r.holds(p)
                                && !exists(y -> s.holds(Pair.of(p.first(), y)), p.first()));
            case 9:
                return new Term<>(call("compose", r, s), r.value.compose(s.value),
                        p -> exists(y -> r.holds(Pair.of(p.first(), y))
                                && s.holds(Pair.of(y, p.second())), p.first(), p.second()));
            case 10:
                return new Term<>(call("ascending", r),
                        BRelation.ofPairs(r.value.filter(List.of(), Terms::ascends)),
                        p -> r.holds(p) && ascends(p));
            default:
                return relationOver(a, set(depth - 1));
        }
    }

    private Term<BRelation<BigInteger, BigInteger>, Pair<BigInteger, BigInteger>> relationOver(
            Term<BSet<BigInteger>, BigInteger> a, Term<BSet<BigInteger>, BigInteger> b) {
        switch (random.nextInt(7)) {
            case 0:
                var pairs = List.of(pair(small(), small()), pair(small(), small()),
                        pair(small(), small()));
                return new Term<>(pairs.toString(), BRelation.ofPairs(BSet.copyOf(pairs)),
                        pairs::contains);
            case 1:
                return new Term<>(call("id", a), BRelation.identity(a.value),
                        p -> a.holds(p.first()) && p.first().equals(p.second()));
            case 2:
                return new Term<>(call("succ", a), BRelation.succ().domainRestriction(a.value),
                        p -> a.holds(p.first()) && p.first().add(z(1)).equals(p.second()));
            case 3:
                return new Term<>(call("abs", a),
                        BRelation.lambda(a.value, List.of(), BigInteger::abs),
                        p -> a.holds(p.first()) && p.first().abs().equals(p.second()));
            default:
                return new Term<>(call("cross", a, b), BRelation.cross(a.value, b.value),
                        p -> a.holds(p.first()) && b.holds(p.second()));
        }
    }

    private static boolean ascends(Pair<BigInteger, BigInteger> pair) {
        return pair.first().compareTo(pair.second()) < 0;
    }

    private static String call(String operator, Term<?, ?>... operands) {
        return Stream.of(operands).map(term -> term.text)
                .collect(Collectors.joining(", ", operator + "(", ")"));
    }
}
