import eb2jml.models.BRelation;
import eb2jml.models.BSet;
import eb2jml.models.CarrierElement;
import eb2jml.models.Ints;
import eb2jml.models.Pair;
import java.math.BigInteger;

/** What ESC must not prove, one method each: the last assertion is false for some arguments. */
final class Falsehoods {
    static final class Person extends CarrierElement {}

    static final class Item extends CarrierElement {}

    enum Colour { RED, AMBER, GREEN }

    static void distinctObjectsAreDistinctIntegers(BigInteger m, BigInteger n) {
        //@ assume m != n;
        //@ assert !BSet.<BigInteger>of(m).has(n);
    }

    static void equalIntegersAreOneObject(BigInteger m, BigInteger n) {
        //@ assume BSet.<BigInteger>of(m).has(n);
        //@ assert m == n;
    }

    static void distinctBoxesAreDistinctIntegers(Integer m, Integer n) {
        //@ assume m != n;
        //@ assert !BSet.<Integer>of(m).has(n);
    }

    static void distinctObjectsAreDistinctSets(BSet<Person> s, BSet<Person> t) {
        //@ assume s != t;
        //@ assert !BSet.<BSet<Person>>of(s).has(t);
    }

    static void distinctObjectsAreDistinctPairs(Pair<Item, Person> a, Pair<Item, Person> b) {
        //@ assume a != b;
        //@ assert !a.eq(b);
    }

    static void equalKeysMayHaveTwoValues(BigInteger m, BigInteger n, Person p, Person q) {
        //@ assume m != n;
        //@ assert BRelation.<BigInteger, Person>maplets(m, p, n, q).isaFunction();
    }

    static void everySetIsFinite(BSet<BigInteger> s) {
        //@ assert s.isFinite();
    }

    static void integersHaveLeast() {
        //@ assert (\bigint) BSet.min(BSet.integers()) <= 0;
    }

    static void naturalsCanBeCounted() {
        //@ assert (\bigint) BSet.naturals().card() >= 0;
    }

    static void naturalsAreBounded(BigInteger n) {
        //@ assert BSet.naturals().isSubset(BSet.atMost(n));
    }

    static void unionAddsSizes(BSet<Person> s, Person p) {
        //@ assume s.isFinite();
        //@ assert (\bigint) s.union(BSet.<Person>of(p)).card() == (\bigint) s.card() + 1;
    }

    static void divisionRoundsDown() {
        //@ assert (\bigint) Ints.div(BigInteger.valueOf(-7), BigInteger.valueOf(2)) == -4;
    }

    static void functionsAreTotal(BRelation<Item, Person> f, Item i) {
        //@ assume f.isaFunction();
        //@ assert f.range().has(f.apply(i));
    }

    static void afterEmptySetsOfSeveralTypes() {
        //@ assume BSet.<Person>empty().isEmpty() && BSet.<Item>empty().isEmpty();
        //@ assume BRelation.<Item, Person>emptyRelation().isEmpty();
        //@ assume BRelation.<Person, Item>emptyRelation().isEmpty();
        //@ assert false;
    }

    static void afterSetOperations(BSet<Person> s, Person p) {
        BSet<Person> t = s.union(BSet.<Person>of(p)).difference(BSet.<Person>empty());
        //@ assume t.has(t.choose()) && BSet.<Person>subsets(t).has(s);
        //@ assume BSet.allOf(Colour.class).has(Colour.RED) && BSet.booleans().has(true);
        //@ assert false;
    }

    static void afterInfiniteSets(BigInteger n) {
        BSet<BigInteger> negative = BSet.integers().difference(BSet.naturals());
        //@ assume negative.has(n) && !negative.isFinite() && !negative.isEmpty();
        //@ assume BSet.range(n, Ints.of((\bigint) n + 1)).isSubset(BSet.atLeast(n));
        //@ assert false;
    }

    static void afterRelationOperations(BRelation<Item, BigInteger> f, Item i, BigInteger n) {
        BRelation<Item, BigInteger> g = f.override(BRelation.<Item, BigInteger>maplets(i, n));
        //@ assume g.isaFunction() && g.has(Pair.<Item, BigInteger>of(i, g.apply(i)));
        //@ assume g.inverse().domain().has(n);
        //@ assert false;
    }
}
