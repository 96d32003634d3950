import eb2jml.models.BRelation;
import eb2jml.models.BSet;
import eb2jml.models.CarrierElement;
import eb2jml.models.Ints;
import eb2jml.models.Pair;
import java.math.BigInteger;

/** What ESC must prove from the library's specifications, one fact a method. */
final class Truths {
    static final class Person extends CarrierElement {}

    static final class Item extends CarrierElement {}

    enum Colour { RED, AMBER, GREEN }

    static void adding(BSet<Person> s, Person p, Person q) {
        //@ assume !s.has(p) && p != q;
        //@ assert s.union(BSet.<Person>of(p)).has(p) && !s.union(BSet.<Person>of(q)).has(p);
    }

    static void algebra(BSet<Person> s, BSet<Person> t) {
        //@ assert s.difference(t).union(s.intersection(t)).eq(s);
    }

    static void choosing(BSet<Person> s, Person p) {
        //@ assume !s.isEmpty() && s.isSubset(BSet.<Person>of(p));
        Person chosen = s.choose();
        //@ assert chosen == p;
    }

    static void counting(BSet<Person> s, Person p) {
        //@ assume s.isFinite() && !s.has(p);
        //@ assert (\bigint) s.union(BSet.<Person>of(p)).card() == (\bigint) s.card() + 1;
    }

    static void countingDown(BSet<Person> s, Person p) {
        //@ assume s.isFinite() && s.has(p);
        //@ assert (\bigint) s.difference(BSet.<Person>of(p)).card() == (\bigint) s.card() - 1;
    }

    static void quantifying(BSet<Person> s, BSet<Person> t) {
        //@ assume (\forall Person p; s.has(p); t.has(p));
        //@ assert s.isSubset(t);
    }

    static void enumerated(Colour c) {
        //@ assert BSet.allOf(Colour.class).has(c);
        //@ assert BSet.<Colour>of(Colour.RED, Colour.AMBER, Colour.GREEN).has(c);
        //@ assert !BSet.<Colour>of(Colour.RED, Colour.AMBER).has(Colour.GREEN);
    }

    static void enumeratedWhole() {
        //@ assert BSet.allOf(Colour.class)
        //@         .eq(BSet.<Colour>of(Colour.RED, Colour.AMBER, Colour.GREEN));
    }

    static void equalIntegers(BigInteger m, BigInteger n) {
        //@ assume (\bigint) m == (\bigint) n;
        //@ assert BSet.<BigInteger>of(m).has(n);
        //@ assert !BSet.<BigInteger>of(m).has(Ints.of((\bigint) n + 1));
    }

    static void quantifiedIntegers(BSet<BigInteger> s) {
        //@ assume s.isSubset(BSet.naturals());
        //@ assert (\forall BigInteger x; s.has(x); BSet.naturals1().has(Ints.of((\bigint) x + 1)));
    }

    static void intervals(BigInteger n) {
        //@ assert BSet.range(BigInteger.valueOf(1), n).isSubset(BSet.naturals());
    }

    static void least(BigInteger m, BigInteger n) {
        //@ assume (\bigint) m < (\bigint) n;
        //@ assert (\bigint) BSet.min(BSet.<BigInteger>of(m, n)) == (\bigint) m;
    }

    static void truncation() {
        //@ assert (\bigint) Ints.div(BigInteger.valueOf(-7), BigInteger.valueOf(2)) == -3;
    }

    static void booleans(boolean b) {
        //@ assert BSet.booleans().has(b);
        //@ assert BSet.<Boolean>of(b).has(b) && !BSet.<Boolean>of(b).has(!b);
    }

    static void pairs(Person p, BigInteger m, BigInteger n) {
        //@ assume (\bigint) m == (\bigint) n;
        //@ assert Pair.<Person, BigInteger>of(p, m).eq(Pair.<Person, BigInteger>of(p, n));
        //@ assert Pair.<Person, BigInteger>of(p, m).first() == p;
    }

    static void overriding(BRelation<Item, Person> f, Item i, Person p) {
        //@ assume f.isaFunction();
        //@ assert f.override(BRelation.<Item, Person>maplets(i, p)).isaFunction();
        //@ assert f.override(BRelation.<Item, Person>maplets(i, p)).apply(i) == p;
    }

    static void applying(BRelation<Person, BigInteger> f, Person p) {
        //@ assume f.isaFunction() && f.domain().has(p) && f.range().isSubset(BSet.naturals());
        //@ assert (\bigint) f.apply(p) >= 0;
    }

    static void inverting(BRelation<Item, Person> r) {
        //@ assert r.inverse().domain().eq(r.range());
    }

    static void images(BRelation<Item, Person> r, BSet<Item> s) {
        //@ assert r.image(s).eq(r.domainRestriction(s).range());
    }

    static void composing(BRelation<Item, Person> f, BRelation<Person, Colour> g) {
        //@ assume f.isaFunction() && g.isaFunction();
        //@ assert f.<Colour>compose(g).isaFunction();
    }

    static void constantFunction(BSet<Person> s, BigInteger n) {
        //@ assert BRelation.<Person, BigInteger>cross(s, BSet.<BigInteger>of(n)).domain().eq(s);
    }

    static void composingTotally(BRelation<Item, Person> f, BRelation<Person, Colour> g) {
        //@ assume f.range().isSubset(g.domain());
        //@ assert f.<Colour>compose(g).domain().eq(f.domain());
    }

    static void setsOfSets(BSet<Person> s, BSet<Person> t) {
        //@ assume s.eq(t);
        //@ assert BSet.<BSet<Person>>of(s).has(t);
    }

    static void powerSet(BSet<Person> s, BSet<Person> t) {
        //@ assert BSet.<Person>subsets(s).has(s.intersection(t));
    }
}
