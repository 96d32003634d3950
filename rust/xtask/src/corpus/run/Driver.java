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
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.InvocationTargetException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Runs generated implementations one after another, for {@code cargo xtask corpus --run}.
 *
 * <p>Arguments: the folder for traces, the seed, the seconds of processor time that a machine
 * gets, the most walks, then a class and its number of steps for each machine. The first walk gives
 * the outcome, and the others only fire more events. It prints one line a machine, and ends early
 * after one that reaches the time limit, since nothing else stops a thread.
 */
public final class Driver implements Animatable, Runnable {
    private static final long STACK_BYTES = 64L << 20;
    private static final long POLL_MILLIS = 100;
    private static final int FRUITLESS_WALKS = 3;

    private final String name;
    private final long seed;
    private final int maxSteps;
    /** The trace, and whatever run-time checking prints. */
    private final PrintStream log;
    private final int maxWalks;
    private final Set<String> fired = ConcurrentHashMap.newKeySet();
    /** No further walk starts after this much processor time. */
    private Duration lastStart;
    private Animatable machine;
    private boolean isFirstWalk = true;
    private volatile int steps = -1;
    private volatile int fingerprint;
    private volatile String event = "INITIALISATION";
    private volatile String kind = "time-limit";
    private volatile String detail = "";

    private Driver(String name, long seed, int maxSteps, int maxWalks, PrintStream log) {
        this.name = name;
        this.seed = seed;
        this.maxSteps = maxSteps;
        this.maxWalks = maxWalks;
        this.log = log;
    }

    /** Runs the machines that the arguments name. */
    public static void main(String[] args) throws IOException, InterruptedException {
        PrintStream results = new PrintStream(
                new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8);
        Duration limit = Duration.ofSeconds(Long.parseLong(args[2]));
        for (int i = 4; i < args.length; i += 2) {
            ByteArrayOutputStream printed = new ByteArrayOutputStream();
            PrintStream log = new PrintStream(printed, true, StandardCharsets.UTF_8);
            System.setOut(log);
            System.setErr(log);
            Driver run = new Driver(args[i], Long.parseLong(args[1]),
                    Integer.parseInt(args[i + 1]), Integer.parseInt(args[3]), log);
            boolean ended = run.endsWithin(limit);
            // RAC only prints an exception in a clause, and lets the clause pass.
            printed.toString(StandardCharsets.UTF_8).lines()
                    .filter(line -> line.contains("Runtime exception while evaluating")
                            || line.startsWith("Skipping a specification clause"))
                    .findFirst().ifPresent(line -> run.end("fault", line));
            Files.write(Path.of(args[0], run.name + ".txt"), printed.toByteArray());
            results.println(String.join("\t", run.kind, String.valueOf(run.steps),
                    String.valueOf(run.fingerprint), String.valueOf(run.fired.size()),
                    oneLine(run.event), oneLine(run.detail)));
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
        lastStart = processorTime().plus(limit.dividedBy(5));
        Thread thread = new Thread(null, this, name, STACK_BYTES);
        thread.start();
        while (thread.isAlive() && processorTime().compareTo(deadline) < 0) {
            thread.join(POLL_MILLIS);
        }
        return !thread.isAlive();
    }

    @Override
    public void run() {
        firstWalk();
        isFirstWalk = false;
        if (steps >= 0) {
            furtherWalks();
        }
    }

    private Animatable start(long from) throws ReflectiveOperationException {
        return (Animatable) Class.forName(name).getConstructor(long.class).newInstance(from);
    }

    /** Other constants and other choices. One runner takes them all, and knows what it fired. */
    private void furtherWalks() {
        Runner runner = new Runner(this, seed + 1,
                new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8));
        int fruitless = 0;
        for (int walk = 1; walk < maxWalks && fruitless < FRUITLESS_WALKS; walk++) {
            int before = fired.size();
            if (before == events().size() || processorTime().compareTo(lastStart) > 0) {
                return;
            }
            try {
                machine = start(seed + walk);
                runner.explore(maxSteps);
            } catch (ReflectiveOperationException | RuntimeException | Error failure) {
                Throwable cause = failure instanceof InvocationTargetException ? failure.getCause()
                        : failure;
                if (kindOf(cause, cause != failure).equals("fault")) {
                    fail(cause);
                }
            }
            fruitless = fired.size() == before ? fruitless + 1 : 0;
        }
    }

    private void firstWalk() {
        try {
            machine = start(seed);
            steps = 0;
            Trace trace = new Runner(this, seed, log).explore(maxSteps);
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
        String how = kindOf(failure, steps < 0);
        end(how, how.equals("fault") ? failure.toString() : String.valueOf(failure.getMessage()));
    }

    private static String kindOf(Throwable failure, boolean inConstructor) {
        String message = String.valueOf(failure.getMessage());
        if (failure.getClass().getName().contains("JmlAssertionError")) {
            return message.contains("JML invariant") ? "invariant" : "postcondition";
        } else if (failure instanceof IllDefinedError) {
            return "ill-defined";
        } else if (failure instanceof UndecidableError) {
            return "undecidable";
        } else if (failure instanceof NoSearchException) {
            return "no-search";
        } else if (failure instanceof IllegalArgumentException && inConstructor) {
            return "no-constants";
        } else if (failure instanceof IllegalStateException && message.startsWith("no value")) {
            return "no-value";
        }
        return "fault";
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
        event = isFirstWalk ? next : event;
        return machine.isEnabled(next);
    }

    @Override
    public void fire(String next) {
        machine.fire(next);
        fired.add(next);
        if (isFirstWalk) {
            fingerprint = 31 * fingerprint + next.hashCode();
            steps++;
        }
    }

    @Override
    public List<String> brokenInvariants() {
        return machine.brokenInvariants();
    }

    @Override
    public Map<String, String> uncheckedAxioms() {
        return machine.uncheckedAxioms();
    }

    @Override
    public Map<String, String> uncheckedInvariants() {
        return machine.uncheckedInvariants();
    }

    @Override
    public Map<String, Object> state() {
        return machine.state();
    }
}
