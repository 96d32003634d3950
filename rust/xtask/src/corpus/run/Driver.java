import eb2jml.models.Animatable;
import eb2jml.models.IllDefinedError;
import eb2jml.models.NoSearchException;
import eb2jml.models.Runner;
import eb2jml.models.Trace;
import eb2jml.models.UndecidableError;
import java.io.ByteArrayOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.reflect.InvocationTargetException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/**
 * Runs generated implementations one after another, for {@code cargo xtask corpus --run}.
 *
 * <p>Arguments: the folder for traces, the seed, the seconds of processor time that a machine
 * gets, then a class and its number of steps for each machine. It prints one line a machine, and
 * ends early after one that reaches the time limit, since nothing else stops a thread.
 */
public final class Driver implements Animatable, Runnable {
    private static final long STACK_BYTES = 64L << 20;
    private static final long POLL_MILLIS = 100;

    private final String name;
    private final long seed;
    private final int maxSteps;
    /** The trace, and whatever run-time checking prints. */
    private final PrintStream log;
    private Animatable machine;
    private volatile int steps = -1;
    private volatile int fingerprint;
    private volatile String event = "INITIALISATION";
    private volatile String kind = "time-limit";
    private volatile String detail = "";

    private Driver(String name, long seed, int maxSteps, PrintStream log) {
        this.name = name;
        this.seed = seed;
        this.maxSteps = maxSteps;
        this.log = log;
    }

    /** Runs the machines that the arguments name. */
    public static void main(String[] args) throws IOException, InterruptedException {
        PrintStream results = new PrintStream(
                new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8);
        Duration limit = Duration.ofSeconds(Long.parseLong(args[2]));
        for (int i = 3; i < args.length; i += 2) {
            ByteArrayOutputStream printed = new ByteArrayOutputStream();
            PrintStream log = new PrintStream(printed, true, StandardCharsets.UTF_8);
            System.setOut(log);
            System.setErr(log);
            Driver run = new Driver(
                    args[i], Long.parseLong(args[1]), Integer.parseInt(args[i + 1]), log);
            boolean ended = run.endsWithin(limit);
            // RAC only prints an exception in a clause, and lets the clause pass.
            printed.toString(StandardCharsets.UTF_8).lines()
                    .filter(line -> line.contains("Runtime exception while evaluating")
                            || line.startsWith("Skipping a specification clause"))
                    .findFirst().ifPresent(line -> run.end("fault", line));
            Files.write(Path.of(args[0], run.name + ".txt"), printed.toByteArray());
            results.println(String.join("\t", run.kind, String.valueOf(run.steps),
                    String.valueOf(run.fingerprint), oneLine(run.event), oneLine(run.detail)));
            if (!ended) {
                Runtime.getRuntime().halt(0);
            }
        }
    }

    private static String oneLine(String text) {
        return text.replaceAll("[\\s\\p{Cc}]+", " ");
    }

    /** Unlike the clock, this does not depend on what else the computer is doing. */
    private static Duration processorTime() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
    }

    private boolean endsWithin(Duration limit) throws InterruptedException {
        Duration deadline = processorTime().plus(limit);
        Thread thread = new Thread(null, this, name, STACK_BYTES);
        thread.start();
        while (thread.isAlive() && processorTime().compareTo(deadline) < 0) {
            thread.join(POLL_MILLIS);
        }
        return !thread.isAlive();
    }

    @Override
    public void run() {
        try {
            machine = (Animatable) Class.forName(name).getConstructor(long.class).newInstance(seed);
            steps = 0;
            Trace trace = new Runner(this, seed, log).run(maxSteps);
            if (trace.outcome() == Trace.Outcome.COMPLETED) {
                log.println(trace);
                end("completed", "");
            } else if (trace.outcome() == Trace.Outcome.INVARIANT_VIOLATED) {
                end("invariant", String.join(", ", trace.brokenInvariants()));
            } else if (trace.outcome() == Trace.Outcome.NO_SEARCH) {
                end("no-search", trace.skippedEvents().values().iterator().next());
            } else {
                end("deadlock", "");
            }
        } catch (InvocationTargetException wrapped) {
            fail(wrapped.getCause());
        } catch (ReflectiveOperationException | RuntimeException | Error failure) {
            fail(failure);
        }
    }

    private void fail(Throwable failure) {
        failure.printStackTrace(log);
        String message = String.valueOf(failure.getMessage());
        if (failure.getClass().getName().contains("JmlAssertionError")) {
            end(message.contains("JML invariant") ? "invariant" : "postcondition", message);
        } else if (failure instanceof IllDefinedError) {
            end("ill-defined", message);
        } else if (failure instanceof UndecidableError) {
            end("undecidable", message);
        } else if (failure instanceof NoSearchException) {
            end("no-search", message);
        } else if (failure instanceof IllegalArgumentException && steps < 0) {
            end("no-constants", message);
        } else if (failure instanceof IllegalStateException && message.startsWith("no value")) {
            end("no-value", message);
        } else {
            end("fault", failure.toString());
        }
    }

    private void end(String how, String why) {
        kind = how;
        detail = why;
    }

    @Override
    public List<String> events() {
        return machine.events();
    }

    @Override
    public boolean isEnabled(String next) {
        event = next;
        return machine.isEnabled(next);
    }

    @Override
    public void fire(String next) {
        machine.fire(next);
        fingerprint = 31 * fingerprint + next.hashCode();
        steps++;
    }

    @Override
    public List<String> brokenInvariants() {
        return machine.brokenInvariants();
    }

    @Override
    public Map<String, Object> state() {
        return machine.state();
    }
}
