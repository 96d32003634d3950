package eb2jml.models;

import java.io.PrintStream;
import java.util.Objects;
import java.util.function.LongFunction;

/**
 * Fires enabled events at random, and checks the invariants at the start and after each step.
 * When a run ends early, its trace is printed. A runner is for one thread.
 */
public final class Runner {
    private static final int DEFAULT_STEPS = 20;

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
     * Serves as a {@code main} method: runs a new machine and prints the trace. The process exits
     * with 1 if an invariant is violated, and with 2 if the arguments are wrong.
     *
     * @param args the seed (0 by default), then the number of steps (20 by default)
     * @param start makes the machine from the seed
     */
    public static void launch(String[] args, LongFunction<Animatable> start) {
        if (!String.join(" ", args).matches("(-?\\d{1,18}( \\d{1,9})?)?")) {
            System.err.println("arguments: [seed [steps]]");
            System.exit(2);
        }
        long seed = args.length > 0 ? Long.parseLong(args[0]) : 0;
        int steps = args.length > 1 ? Integer.parseInt(args[1]) : DEFAULT_STEPS;
        Trace trace = new Runner(start.apply(seed), seed, System.out).run(steps);
        if (trace.outcome() == Trace.Outcome.COMPLETED) {
            System.out.println(trace);
        } else if (trace.outcome() == Trace.Outcome.INVARIANT_VIOLATED) {
            System.exit(1);
        }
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
