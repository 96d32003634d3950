package eb2jml.testing;

import eb2jml.testing.machine.Call;
import eb2jml.testing.tracker.Evidence;
import eb2jml.testing.tracker.Tracker;
import eb2jml.testing.tracker.Verdict;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * A monitor around one object, for code that makes its own calls: see {@link Monitor#watch} and
 * {@link Monitor#attach}.
 *
 * <p>Any thread may use it. It lets one call run at a time, so it shows no race, and a call must
 * not wait for another watched call.
 */
public final class Watch {
    /**
     * A call on the object.
     *
     * @param <X> what it may throw
     */
    @FunctionalInterface
    public interface Code<X extends Exception> {
        /**
         * Makes the call.
         *
         * @throws X to refuse it
         */
        void run() throws X;
    }

    /**
     * A call on the object that has a result.
     *
     * @param <R> its result
     * @param <X> what it may throw
     */
    @FunctionalInterface
    public interface Query<R, X extends Exception> {
        /**
         * Makes the call.
         *
         * @return its result
         * @throws X to refuse it
         */
        R get() throws X;
    }

    /** Among the arguments of {@link #get}, stands for what the call returns. */
    public static final Object RESULT = new Object();

    /** How many of the last calls a failure shows. */
    private static final int KEPT = 50;

    private final Monitor<?> monitor;
    private final Supplier<Reading> reader;
    private final Tracker tracker;
    private final Deque<Call> trace = new ArrayDeque<>();
    /** The last reading, without its variables once they are no longer read. */
    private Object[] values;
    private boolean reads = true;
    private Consumer<? super Throwable> listener;
    private long calls;

    Watch(Monitor<?> monitor, Supplier<Reading> reader, boolean isFirstState) {
        this.monitor = monitor;
        this.reader = reader;
        synchronized (monitor.lock) {
            Reading first = reader.get();
            values = first.valuesIn(monitor.universe);
            tracker = monitor.started(first, isFirstState);
        }
    }

    /**
     * Reads the object no more. Its state is carried by the model's own actions from here on, so
     * every call that changes it must go through this watch. A call that throws nothing then
     * counts as accepted.
     *
     * @return this watch
     */
    public Watch stopReading() {
        synchronized (monitor.lock) {
            reads = false;
            values = monitor.universe.withoutVariables(values);
        }
        return this;
    }

    /**
     * Checks the invariants no more, which takes time in proportion to the state. Only a fault of
     * the model can break one, so say this only of a machine that is proved. {@link
     * Monitor#unchecked} then lists them.
     *
     * @return this watch
     */
    public Watch trustProofs() {
        synchronized (monitor.lock) {
            tracker.skipInvariants();
            monitor.checks.note("the invariants", "the watch trusts the machine's proofs");
        }
        return this;
    }

    /**
     * Makes the watch report in place of throwing, so that it never changes a call's outcome.
     *
     * @param reports gets each {@link ContractViolation}, and each exception that kept the watch
     *     from checking a call
     * @return this watch
     */
    public Watch reportTo(Consumer<? super Throwable> reports) {
        synchronized (monitor.lock) {
            listener = reports;
        }
        return this;
    }

    /**
     * Runs {@code code}, and checks that it did what the event does with these arguments. An
     * exception counts as a refusal, and is thrown again if the model refuses the call too.
     *
     * @param <X> what the code may throw
     * @param code makes the call
     * @param event the event's label
     * @param arguments its parameters in order, in the code's own types
     * @throws X if the code rightly refuses the call
     * @throws ContractViolation if the code is at fault
     */
    public <X extends Exception> void call(Code<X> code, String event, Object... arguments)
            throws X {
        get(() -> {
            code.run();
            return null;
        }, event, arguments);
    }

    /**
     * Does the same for a call whose result is one of the event's parameters, such as a new id.
     *
     * @param <R> the result
     * @param <X> what the code may throw
     * @param code makes the call
     * @param event the event's label
     * @param arguments its parameters in order, with {@link #RESULT} for that one
     * @return the result
     * @throws X if the code rightly refuses the call
     * @throws ContractViolation if the code is at fault
     */
    public <R, X extends Exception> R get(Query<R, X> code, String event, Object... arguments)
            throws X {
        synchronized (monitor.lock) {
            if (reads) {
                // The object may have been changed since the last call that the watch was shown.
                guarded(() -> tracker.resume(reading()));
            }
            R result;
            try {
                result = code.get();
            } catch (Exception refusal) {
                guarded(() -> check(event, arguments, RESULT, refusal));
                throw refusal;
            }
            guarded(() -> check(event, arguments, result, null));
            return result;
        }
    }

    private void guarded(Runnable check) {
        try {
            check.run();
        } catch (ContractViolation | RuntimeException failure) {
            if (listener == null) {
                throw failure;
            }
            listener.accept(failure);
        }
    }

    private Object[] reading() {
        values = reads ? reader.get().valuesIn(monitor.universe) : values;
        return monitor.universe.whole(values, tracker);
    }

    private void check(String event, Object[] arguments, Object result, Exception thrown) {
        Object[] given = arguments.clone();
        Arrays.asList(given).replaceAll(argument -> argument == RESULT ? result : argument);
        Call call = monitor.call(event, given);
        Object[] after = reading();
        calls++;
        trace.add(call);
        if (trace.size() > KEPT) {
            trace.remove();
        }
        Evidence evidence = new Evidence(List.of(call.event), call);
        if (thrown != null) {
            evidence.answered(Evidence.Answer.REFUSED, "it threw " + thrown, thrown);
        } else if (!reads) {
            // Nothing could show a silent refusal, so nothing could tell it from a wrong step.
            evidence.answered(Evidence.Answer.ACCEPTED, "it threw nothing", null);
        }
        Verdict verdict = tracker.call(evidence, after);
        monitor.universe.forgetUnused(tracker);
        monitor.passes(verdict.finding, () -> calls == 1 ? ""
                : (calls > KEPT ? "\nThe last calls:" : "\nTrace:")
                        + Report.list(List.copyOf(trace), calls - trace.size() + 1));
    }
}
