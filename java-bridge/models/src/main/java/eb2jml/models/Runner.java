package eb2jml.models;

import java.io.PrintStream;
import java.util.Objects;

/**
 * Fires enabled events at random, and checks the invariants at the start and after each step.
 * When a run ends early, its trace is printed. A runner is for one thread.
 */
public final class Runner {
    private final Animatable machine;
    private final Chooser chooser;
    private final PrintStream report;
    private Recorder recorder;

    /** Creates a runner that prints to standard error. */
    public Runner(Animatable machine, long seed) {
        this(machine, seed, System.err);
    }

    /** Creates a runner that prints to {@code report}. */
    public Runner(Animatable machine, long seed, PrintStream report) {
        this.machine = Objects.requireNonNull(machine, "machine");
        this.chooser = new Chooser(seed);
        this.report = Objects.requireNonNull(report, "report");
    }

    /**
     * Takes up to {@code maxSteps} steps from the machine's current state. What the machine throws
     * is passed on, and {@link #trace} then tells how it got there.
     */
    public Trace run(int maxSteps) {
        recorder = new Recorder(machine, maxSteps, report);
        try {
            recorder.begin();
            BSet<String> events = BSet.copyOf(machine.events());
            while (recorder.isRunning()) {
                step(events);
            }
        } catch (RuntimeException | Error failure) {
            recorder.fail(failure);
            throw failure;
        }
        return recorder.trace();
    }

    /**
     * Returns the trace of the latest run.
     *
     * @throws IllegalStateException if there has been none
     */
    public Trace trace() {
        if (recorder == null) {
            throw new IllegalStateException("there has been no run");
        }
        return recorder.trace();
    }

    private void step(BSet<String> events) {
        // The first enabled event of a random order is a fair choice, and needs fewer guards.
        for (String event : chooser.shuffled(events)) {
            if (recorder.attempt(event)) {
                return;
            }
        }
        recorder.stuck();
    }
}
