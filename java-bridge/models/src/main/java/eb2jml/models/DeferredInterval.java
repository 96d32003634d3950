package eb2jml.models;

import java.math.BigInteger;

/** {@code low..high}, which guards mostly build for one membership test. */
final class DeferredInterval extends Deferred<BigInteger> {
    private final BigInteger low;
    private final BigInteger high;

    DeferredInterval(BigInteger low, BigInteger high) {
        this.low = low;
        this.high = high;
    }

    @Override
    boolean has(BigInteger element) {
        return low.compareTo(element) <= 0 && element.compareTo(high) <= 0;
    }

    @Override
    boolean isEmpty() {
        return low.compareTo(high) > 0;
    }

    @Override
    long bound() {
        return settled().bound();
    }

    @Override
    Shape<BigInteger> compute() {
        return Intervals.between(low, high);
    }

    /** Settling is cheap, so an operand always is. */
    @Override
    int depth() {
        return MAX_DEPTH;
    }
}
