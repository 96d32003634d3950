package eb2jml.models;

import java.math.BigInteger;

/** Event-B's operators on integers, in a form that every release of OpenJML can call. */
public final class Ints {
    private static final BigInteger MAX_BITS = BigInteger.valueOf(4L * Budget.LIMIT);

    private Ints() {
    }

    /**
     * Returns its argument. In JML, this gives a member of a set the type BigInteger.
     *
     * @param value an integer
     * @return the same integer
     */
    public static BigInteger of(BigInteger value) {
        return Questions.given(value, "Ints.of");
    }

    /**
     * Returns {@code a + b}.
     *
     * @param a an integer
     * @param b another
     * @return their sum
     */
    public static BigInteger add(BigInteger a, BigInteger b) {
        return of(a).add(of(b));
    }

    /**
     * Returns {@code a - b}.
     *
     * @param a an integer
     * @param b another
     * @return their difference
     */
    public static BigInteger subtract(BigInteger a, BigInteger b) {
        return of(a).subtract(of(b));
    }

    /**
     * Returns {@code a * b}.
     *
     * @param a an integer
     * @param b another
     * @return their product
     */
    public static BigInteger multiply(BigInteger a, BigInteger b) {
        return of(a).multiply(of(b));
    }

    /**
     * Returns {@code -a}.
     *
     * @param a an integer
     * @return its opposite
     */
    public static BigInteger negate(BigInteger a) {
        return of(a).negate();
    }

    /**
     * Returns {@code a / b}, rounded towards zero.
     *
     * @param a the dividend
     * @param b the divisor
     * @return the quotient
     * @throws IllDefinedError if {@code b} is zero
     */
    public static BigInteger div(BigInteger a, BigInteger b) {
        return Questions.ask("div", a, b, () -> {
            Questions.require(b.signum() != 0, "the divisor is zero");
            return a.divide(b);
        });
    }

    /**
     * Returns {@code a mod b}.
     *
     * @param a the dividend
     * @param b the divisor
     * @return the remainder
     * @throws IllDefinedError unless {@code a >= 0} and {@code b > 0}
     */
    public static BigInteger mod(BigInteger a, BigInteger b) {
        return Questions.ask("mod", a, b, () -> {
            Questions.require(a.signum() >= 0, "the dividend is negative");
            Questions.require(b.signum() > 0, "the divisor is not positive");
            return a.mod(b);
        });
    }

    /**
     * Returns {@code a} to the power {@code b}.
     *
     * @param a the base
     * @param b the exponent
     * @return the power
     * @throws IllDefinedError if either is negative
     * @throws UndecidableError if the result would have millions of digits
     */
    public static BigInteger pow(BigInteger a, BigInteger b) {
        return Questions.ask("pow", a, b, () -> {
            Questions.require(a.signum() >= 0, "the base is negative");
            Questions.require(b.signum() >= 0, "the exponent is negative");
            return power(a, b);
        });
    }

    static BigInteger power(BigInteger base, BigInteger exponent) {
        if (base.compareTo(BigInteger.ONE) <= 0) {
            return exponent.signum() == 0 ? BigInteger.ONE : base;
        }
        BigInteger bits = exponent.multiply(BigInteger.valueOf(base.bitLength() - 1L));
        if (bits.compareTo(MAX_BITS) > 0 || bits.bitLength() > 29) {
            throw new UndecidableError("the number is too large to compute" + Budget.ADVICE);
        }
        return base.pow(exponent.intValue());
    }
}
