package eb2jml.benchmarks;

import bounded_counter.counterImpl;
import java.math.BigInteger;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** The bounded counter's add, which has integers alone. */
@State(Scope.Thread)
public class Count {
    private BigInteger capacity = BigInteger.TEN.pow(18);
    private BigInteger step = BigInteger.valueOf(25);
    private BigInteger count = BigInteger.ZERO;
    private counterImpl counter;
    private long additions;

    @Setup
    public void start() {
        counterImpl.Constants constants = new counterImpl.Constants();
        constants.capacity = capacity;
        counter = new counterImpl(constants, 0);
    }

    /** A false guard would be fast, too. */
    @TearDown
    public void checkTotal() {
        if (!counter.get_n().add(count).equals(step.multiply(BigInteger.valueOf(additions)))) {
            throw new IllegalStateException("additions were lost");
        }
    }

    @Benchmark
    public void generated() {
        additions++;
        counter.run_add(step);
    }

    @Benchmark
    public void plain() {
        additions++;
        if (step.signum() > 0 && step.compareTo(capacity.subtract(count)) <= 0) {
            count = count.add(step);
        }
    }
}
