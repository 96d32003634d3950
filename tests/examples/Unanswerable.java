import eb2jml.models.BRelation;
import eb2jml.models.BSet;
import eb2jml.models.EvaluationError;
import java.math.BigInteger;

/** Postconditions that the library cannot evaluate. Prints the error that each ends in. */
final class Unanswerable {
    //@ ensures (\bigint) f.apply(BigInteger.ONE) > 0;
    static void illDefined(BRelation<BigInteger, BigInteger> f) {}

    //@ ensures (\forall BigInteger x; BSet.naturals().has(x); (\bigint) x >= 0);
    static void undecidable() {}

    public static void main(String[] args) {
        try {
            illDefined(BRelation.<BigInteger, BigInteger>emptyRelation());
        } catch (EvaluationError e) {
            System.out.println(e.getClass());
        }
        try {
            undecidable();
        } catch (EvaluationError e) {
            System.out.println(e.getClass());
        }
    }
}
