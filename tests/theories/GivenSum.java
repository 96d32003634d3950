package p;

import eb2jml.models.BRelation;
import eb2jml.models.Pair;
import java.math.BigInteger;

/** Gives the axiomatic operator SUM, first rightly and then as a constant function. */
public final class GivenSum {
    private GivenSum() {
    }

    public static void main(String[] args) {
        mImpl.Constants given = new mImpl.Constants();
        given.SUM = BRelation.lambda(m.SUM_set(), GivenSum::sum);
        mImpl machine = new mImpl(given, 0);
        machine.run_add(true);
        machine.run_add(false);
        System.out.println("total " + machine.get_total()
                + ", broken " + machine.brokenInvariants());

        given.SUM = BRelation.lambda(m.SUM_set(), function -> BigInteger.ONE);
        try {
            System.out.println(new mImpl(given, 0).state());
        } catch (IllegalArgumentException broken) {
            System.out.println("the constant 1 is refused");
        }
    }

    private static BigInteger sum(BRelation<Boolean, BigInteger> function) {
        BigInteger sum = BigInteger.ZERO;
        for (Pair<Boolean, BigInteger> maplet : function) {
            sum = sum.add(maplet.second());
        }
        return sum;
    }
}
