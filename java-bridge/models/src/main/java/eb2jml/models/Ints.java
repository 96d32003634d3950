package eb2jml.models;

import java.math.BigInteger;

/** Event-B's partial operators on integers. */
public final class Ints {
    private static final BigInteger MAX_BITS = BigInteger.valueOf(4L * Budget.LIMIT);

    private Ints() {
    }

    /** Returns its argument. In JML, this turns a mathematical integer into an object. */
    public static BigInteger of(BigInteger value) {
        return Questions.given(value, "Ints.of");
    }

    /**
     * Returns {@code a / b}, rounded towards zero.
     *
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
