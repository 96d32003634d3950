import eb2jml.models.BRelation;
import eb2jml.models.BSet;
import java.math.BigInteger;

/** Implementations of the machines in shapes/, with invariants that no proved example has. */
final class Shapes {
    /** A universal over a set. */
    static final class Quantified extends shapes.quantified {
        private final BSet<Person> all; //@ in PERSON;
        private BSet<Person> admitted; //@ in s;
        private final BSet<Person> barred; //@ in t;
        //@ private represents PERSON = all;
        //@ private represents s = admitted;
        //@ private represents t = barred;

        //@ requires !all.isEmpty() && barred.isSubset(all);
        Quantified(BSet<Person> all, BSet<Person> barred) {
            this.all = all;
            this.barred = barred;
            admitted = BSet.empty();
            //@ set initialised = true;
        }

        @Override
        public boolean guard_add(Person p) {
            return all.has(p) && !barred.has(p);
        }

        @Override
        public void run_add(Person p) {
            if (guard_add(p)) {
                admitted = admitted.union(BSet.of(p));
            }
        }
    }

    /** A total function to the natural numbers. */
    static final class Function extends shapes.function {
        private final BSet<Person> all; //@ in PERSON;
        private BRelation<Person, BigInteger> points; //@ in score;
        //@ private represents PERSON = all;
        //@ private represents score = points;

        //@ requires !all.isEmpty();
        Function(BSet<Person> all) {
            this.all = all;
            points = BRelation.cross(all, BSet.of(BigInteger.valueOf(0)));
            //@ set initialised = true;
        }

        @Override
        public boolean guard_raise(Person p) {
            return all.has(p);
        }

        @Override
        public void run_raise(Person p) {
            if (guard_raise(p)) {
                BigInteger raised = points.apply(p).add(BigInteger.valueOf(1));
                points = points.override(BRelation.maplets(p, raised));
            }
        }
    }
}
