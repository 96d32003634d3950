package eb2jml.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** A monitor around one object, for tests that make their own calls: see {@link Monitor#watch}. */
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

    private final Monitor<?> monitor;
    private final Supplier<Reading> reader;
    private final List<String> trace = new ArrayList<>();

    Watch(Monitor<?> monitor, Supplier<Reading> reader) {
        this.monitor = monitor;
        this.reader = reader;
        monitor.start(reader.get());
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
        Reading before = reader.get();
        try {
            code.run();
        } catch (Exception refusal) {
            monitor.check(before, reader.get(), event, arguments, refusal, trace);
            throw refusal;
        }
        monitor.check(before, reader.get(), event, arguments, null, trace);
    }
}
