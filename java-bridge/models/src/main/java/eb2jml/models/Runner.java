package eb2jml.models;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
    private final Map<String, Integer> fired = new HashMap<>();
    private Recorder recorder;

    /**
     * Creates a runner that prints to standard error.
     *
     * @param machine the machine
     * @param seed the seed of every choice
     */
    public Runner(Animatable machine, long seed) {
        this(machine, seed, System.err);
    }

    /**
     * Creates a runner that prints to {@code report}.
     *
     * @param machine the machine
     * @param seed the seed of every choice
     * @param report where a run that ends early is printed
     */
    public Runner(Animatable machine, long seed, PrintStream report) {
        this.machine = Objects.requireNonNull(machine, "machine");
        this.chooser = new Chooser(seed);
        this.report = Objects.requireNonNull(report, "report");
    }

    /**
     * Serves as a {@code main} method: runs a new machine and prints the trace. The process exits
     * with 1 if an invariant is violated or no constants are found, and with 2 if the arguments are
     * wrong.
     *
     * @param args the seed (0 by default), then the number of steps (20 by default), then the word
     *     {@code explore} for {@link #explore} in place of {@link #run}
     * @param start makes the machine from the seed
     */
    public static void launch(String[] args, LongFunction<Animatable> start) {
        if (!String.join(" ", args).matches("(-?\\d{1,18}( \\d{1,9}( explore)?)?)?")) {
            System.err.println("arguments: [seed [steps]], or: seed steps explore");
            System.exit(2);
        }
        long seed = args.length > 0 ? Long.parseLong(args[0]) : 0;
        int steps = args.length > 1 ? Integer.parseInt(args[1]) : DEFAULT_STEPS;
        Animatable machine;
        try {
            machine = start.apply(seed);
        } catch (IllegalArgumentException noConstants) {
            Legible.println(System.err,
                    String.valueOf(noConstants.getMessage()).replaceAll("\\p{Cc}", " "));
            System.exit(1);
            return;
        }
        Runner runner = new Runner(machine, seed, System.out);
        Trace trace = args.length > 2 ? runner.explore(steps) : runner.run(steps);
        if (trace.outcome() == Trace.Outcome.COMPLETED) {
            trace.print(System.out);
        } else if (trace.outcome() == Trace.Outcome.INVARIANT_VIOLATED) {
            System.exit(1);
        }
    }

    /**
     * Takes up to {@code maxSteps} steps from the machine's current state. What the machine throws
     * is passed on, and {@link #trace} then tells how it got there.
     *
     * @param maxSteps the most steps to take
     * @return the trace
     */
    public Trace run(int maxSteps) {
        return walk(maxSteps, false);
    }

    /**
     * As {@link #run}, but prefers the events that this runner has not fired yet, and at every
     * other step those that it has fired least.
     *
     * @param maxSteps the most steps to take
     * @return the trace
     */
    public Trace explore(int maxSteps) {
        return walk(maxSteps, true);
    }

    private Trace walk(int maxSteps, boolean exploring) {
        recorder = new Recorder(machine, maxSteps, report);
        try {
            recorder.begin();
            BSet<String> events = BSet.copyOf(machine.events());
            while (recorder.isRunning()) {
                step(events, exploring);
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
     * @return the trace
     * @throws IllegalStateException if there has been none
     */
    public Trace trace() {
        if (recorder == null) {
            throw new IllegalStateException("there has been no run");
        }
        return recorder.trace();
    }

    private void step(BSet<String> events, boolean exploring) {
        Iterable<String> order = chooser.shuffled(events);
        if (exploring) {
            List<String> sorted = new ArrayList<>();
            order.forEach(sorted::add);
            // Always to take the rarest would keep a counter from ever reaching its bound.
            int most = chooser.below(2) == 0 ? 1 : Integer.MAX_VALUE;
            sorted.sort(Comparator.comparingInt(e -> Math.min(most, fired.getOrDefault(e, 0))));
            order = sorted;
        }
        // The first enabled event of a random order is a fair choice, and needs fewer guards.
        for (String event : order) {
            if (recorder.attempt(event)) {
                fired.merge(event, 1, Integer::sum);
                return;
            }
        }
        recorder.stuck();
    }
}
