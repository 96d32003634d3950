package eb2jml.models;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/**
 * Runs a machine once, with a thread for each event.
 *
 * <p>A guard, its action and the check of the invariants happen under one lock. A thread whose
 * guard is false sleeps until another has taken a step. The lock is fair, so an event that stays
 * enabled gets its turn. When the run ends early, its trace is printed.
 */
public final class ThreadedRunner implements AutoCloseable {
    private final Animatable machine;
    private final PrintStream report;
    private final ReentrantLock lock = new ReentrantLock(true);
    private final java.util.concurrent.locks.Condition changed = lock.newCondition();

    // The lock guards all of these.
    private final List<Thread> threads = new ArrayList<>();
    /** The events that are known not to fire in the current state. */
    private final Set<String> waiting = new HashSet<>();
    private Recorder recorder;
    private Throwable failure;

    /**
     * Creates a runner that prints to standard error.
     *
     * @param machine the machine
     */
    public ThreadedRunner(Animatable machine) {
        this(machine, System.err);
    }

    /**
     * Creates a runner that prints to {@code report}.
     *
     * @param machine the machine
     * @param report where a run that ends early is printed
     */
    public ThreadedRunner(Animatable machine, PrintStream report) {
        this.machine = Objects.requireNonNull(machine, "machine");
        this.report = Objects.requireNonNull(report, "report");
    }

    /**
     * Does {@link #start} and {@link #await}. No thread is left, even after an interruption.
     *
     * @param maxSteps the most steps to take
     * @return the trace
     * @throws InterruptedException if this thread is interrupted while it waits
     */
    public Trace run(int maxSteps) throws InterruptedException {
        start(maxSteps);
        try {
            return await();
        } finally {
            close();
        }
    }

    /**
     * Starts the threads, which take up to {@code maxSteps} steps in all.
     *
     * @param maxSteps the most steps to take
     * @throws IllegalStateException if this runner has been started before
     */
    public void start(int maxSteps) {
        lock.lock();
        try {
            if (recorder != null) {
                throw new IllegalStateException("the runner has been started before");
            }
            recorder = new Recorder(machine, maxSteps, report);
            guarded(this::launch);
        } finally {
            lock.unlock();
        }
    }

    /**
     * Waits until the run and all its threads have ended. What the machine threw is thrown here,
     * and {@link #trace} then tells how it got there.
     *
     * @return the trace
     * @throws InterruptedException if this thread is interrupted while it waits
     */
    public Trace await() throws InterruptedException {
        for (Thread thread : whenStarted(() -> List.copyOf(threads))) {
            thread.join();
        }
        return result();
    }

    /**
     * Lets the current step finish, ends the run, and then does as {@link #await} does.
     *
     * @return the trace
     */
    public Trace stop() {
        close();
        return result();
    }

    /**
     * Returns the trace so far.
     *
     * @return the trace
     */
    public Trace trace() {
        return whenStarted(() -> recorder.trace());
    }

    /** Ends the run, if there is one, and waits for its threads. It reports no failure. */
    @Override
    public void close() {
        List<Thread> started;
        lock.lock();
        try {
            if (recorder != null) {
                recorder.stop();
            }
            changed.signalAll();
            started = List.copyOf(threads);
        } finally {
            lock.unlock();
        }
        // An event that stops the run holds the lock, which the threads need in order to end.
        if (!lock.isHeldByCurrentThread()) {
            started.forEach(ThreadedRunner::joinUninterruptibly);
        }
    }

    private void launch() {
        recorder.begin();
        for (String event : new LinkedHashSet<>(machine.events())) {
            threads.add(new Thread(() -> serve(event), "event " + event));
        }
        if (threads.isEmpty()) {
            recorder.stuck();
        }
        threads.forEach(Thread::start);
    }

    private void serve(String event) {
        while (true) {
            lock.lock();
            try {
                while (recorder.isRunning() && waiting.contains(event)) {
                    changed.awaitUninterruptibly();
                }
                if (!recorder.isRunning()) {
                    changed.signalAll();
                    return;
                }
                guarded(() -> attempt(event));
            } finally {
                lock.unlock();
            }
        }
    }

    private void attempt(String event) {
        if (recorder.attempt(event)) {
            waiting.clear();
            changed.signalAll();
        } else if (waiting.add(event) && waiting.size() == threads.size()) {
            recorder.stuck();
        }
    }

    private void guarded(Runnable action) {
        try {
            action.run();
        } catch (RuntimeException | Error thrown) {
            failure = thrown;
            recorder.fail(thrown);
        }
    }

    private Trace result() {
        return whenStarted(() -> {
            if (failure instanceof Error) {
                throw (Error) failure;
            }
            if (failure != null) {
                throw (RuntimeException) failure;
            }
            return recorder.trace();
        });
    }

    private <T> T whenStarted(Supplier<T> reader) {
        lock.lock();
        try {
            if (recorder == null) {
                throw new IllegalStateException("the runner has not been started");
            }
            return reader.get();
        } finally {
            lock.unlock();
        }
    }

    private static void joinUninterruptibly(Thread thread) {
        boolean interrupted = false;
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException later) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
