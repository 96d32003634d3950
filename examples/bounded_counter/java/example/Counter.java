package example;

import bounded_counter.staged_counter;
import java.math.BigInteger;

/** The counter of {@code staged_counter}, in three longs. */
public final class Counter extends staged_counter {
    private final long size; //@ in capacity;
    private long waiting; //@ in pending;
    private long ready; //@ in settled;

    //+RAC@ private represents capacity = BigInteger.valueOf(size);
    //+RAC@ private represents pending = BigInteger.valueOf(waiting);
    //+RAC@ private represents settled = BigInteger.valueOf(ready);

    // The same again, in the form that ESC is quick with and RAC cannot compile.
    //-RAC@ private represents capacity = (\bigint) size;
    //-RAC@ private represents pending = (\bigint) waiting;
    //-RAC@ private represents settled = (\bigint) ready;

    // Only guard and run methods are given the machine's invariants, and total() needs this much.
    //+ESC@ private invariant 0 <= waiting && 0 <= ready && waiting + ready <= size;

    //@ requires size > 0;
    public Counter(long size) {
        this.size = size;
        waiting = 0;
        ready = 0;
        //@ set initialised = true;
    }

    @Override
    public boolean guard_add(BigInteger k) {
        return k.signum() > 0 && k.compareTo(BigInteger.valueOf(size - waiting - ready)) <= 0;
    }

    @Override
    public void run_add(BigInteger k) {
        if (guard_add(k)) {
            waiting += k.longValue();
        }
    }

    @Override
    public boolean guard_settle() {
        return waiting > 0;
    }

    @Override
    public void run_settle() {
        if (guard_settle()) {
            waiting--;
            ready++;
        }
    }

    @Override
    public boolean guard_remove(BigInteger k) {
        return k.signum() > 0 && k.compareTo(BigInteger.valueOf(ready)) <= 0;
    }

    @Override
    public void run_remove(BigInteger k) {
        if (guard_remove(k)) {
            ready -= k.longValue();
        }
    }

    // The methods without parameters may choose any k that the guard allows. These choose 1.
    // Their contracts say that such a k exists, which RAC checks but ESC cannot prove.

    //@ skipesc
    @Override
    public boolean guard_add() {
        return guard_add(BigInteger.valueOf(1));
    }

    //@ skipesc
    @Override
    public void run_add() {
        run_add(BigInteger.valueOf(1));
    }

    //@ skipesc
    @Override
    public boolean guard_remove() {
        return guard_remove(BigInteger.valueOf(1));
    }

    //@ skipesc
    @Override
    public void run_remove() {
        run_remove(BigInteger.valueOf(1));
    }

    /** The counter's value: the variable n of the abstract machine. */
    public long total() {
        return waiting + ready;
    }
}
