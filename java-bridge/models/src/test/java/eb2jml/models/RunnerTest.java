package eb2jml.models;

import static eb2jml.models.Values.z;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class RunnerTest {
    /** Counts up and down between 0 and a capacity, and fails if it is entered twice at once. */
    private static class Counter implements Animatable {
        final AtomicInteger guards = new AtomicInteger();
        private final List<String> events;
        private final int capacity;
        private final int invariantBound;
        private Thread lastGuard;
        private int count;

        Counter(int capacity, int invariantBound, String... events) {
            this.capacity = capacity;
            this.invariantBound = invariantBound;
            this.events = List.of(events);
        }

        @Override
        public List<String> events() {
            return events;
        }

        @Override
        public boolean isEnabled(String event) {
            guards.incrementAndGet();
            lastGuard = Thread.currentThread();
            Thread.yield();
            switch (event) {
                case "up":
                    return count < capacity;
                case "down":
                    return count > 0;
                case "guess":
                    throw new NoSearchException("guess/grd1", "guard_guess", "no range");
                case "divide":
                    return count > 1 && Ints.div(z(1), z(0)).signum() > 0;
                default:
                    return false;
            }
        }

        @Override
        public void fire(String event) {
            assertSame(Thread.currentThread(), lastGuard);
            count += "up".equals(event) ? 1 : -1;
        }

        @Override
        public List<String> brokenInvariants() {
            return count <= invariantBound ? List.of() : List.of("inv1");
        }

        @Override
        public Map<String, Object> state() {
            return Map.of("n", count);
        }
    }

    private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
    private final PrintStream report = new PrintStream(printed, true, StandardCharsets.UTF_8);

    private List<String> lines() {
        return printed.toString(StandardCharsets.UTF_8).lines().collect(Collectors.toList());
    }

    /** Runs a fresh machine with each runner. */
    private List<Trace> both(Supplier<Counter> machine, int steps) throws InterruptedException {
        return List.of(new Runner(machine.get(), 1, report).run(steps),
                new ThreadedRunner(machine.get(), report).run(steps));
    }

    @Test
    void aTraceIsARunOfTheMachine() throws InterruptedException {
        for (Trace trace : both(() -> new Counter(3, 3, "up", "down", "never"), 500)) {
            assertEquals(Trace.Outcome.COMPLETED, trace.outcome());
            assertEquals(500, trace.steps().size());
            Counter replay = new Counter(3, 3);
            assertEquals(replay.state(), trace.initialState());
            for (Trace.Step step : trace.steps()) {
                assertTrue(replay.isEnabled(step.event()));
                replay.fire(step.event());
                assertEquals(replay.state(), step.state());
            }
        }
        assertEquals(List.of(), lines());
    }

    @Test
    void theSeedDecidesTheRun() {
        Function<Integer, String> run =
                seed -> new Runner(new Counter(9, 9, "up", "down"), seed).run(50).toString();
        assertEquals(run.apply(1), run.apply(1));
        assertNotEquals(run.apply(1), run.apply(2));
    }

    @Test
    void aViolationIsPrinted() throws InterruptedException {
        for (Trace trace : both(() -> new Counter(5, 1, "up"), 9)) {
            assertEquals(Trace.Outcome.INVARIANT_VIOLATED, trace.outcome());
            assertEquals(List.of("inv1"), trace.brokenInvariants());
        }
        var once = List.of("0. INITIALISATION: n = 0", "1. up: n = 1", "2. up: n = 2",
                "invariant violated: inv1");
        assertEquals(once, lines().subList(0, 4));
        assertEquals(once, lines().subList(4, lines().size()));
    }

    @Test
    void theInitialStateIsChecked() throws InterruptedException {
        for (Trace trace : both(() -> new Counter(5, -1, "up"), 9)) {
            assertEquals(Trace.Outcome.INVARIANT_VIOLATED, trace.outcome());
            assertEquals(List.of(), trace.steps());
        }
    }

    @Test
    void aDeadlockIsPrinted() throws InterruptedException {
        for (Trace trace : both(() -> new Counter(2, 2, "up", "never"), 9)) {
            assertEquals(Trace.Outcome.DEADLOCK, trace.outcome());
            assertEquals(2, trace.steps().size());
        }
        assertEquals("deadlock: no event is enabled", lines().get(3));
        for (Trace trace : both(() -> new Counter(2, 2), 9)) {
            assertEquals(Trace.Outcome.DEADLOCK, trace.outcome());
        }
    }

    @Test
    void anEventWithoutASearchIsLeftOutAndIsNoDeadlock() throws InterruptedException {
        for (Trace trace : both(() -> new Counter(2, 2, "guess", "up"), 9)) {
            assertEquals(Trace.Outcome.NO_SEARCH, trace.outcome());
            assertEquals(2, trace.steps().size());
            assertEquals(Map.of("guess", "guess/grd1: no range; override guard_guess"),
                    trace.skippedEvents());
        }
    }

    @Test
    void errorsArePassedOnAndTheTraceIsKept() {
        Runner runner = new Runner(new Counter(2, 2, "up", "divide"), 1, report);
        ThreadedRunner threaded = new ThreadedRunner(new Counter(2, 2, "up", "divide"), report);
        assertThrows(IllDefinedError.class, () -> runner.run(9));
        assertThrows(IllDefinedError.class, () -> threaded.run(9));
        for (Trace trace : List.of(runner.trace(), threaded.trace())) {
            assertEquals(Trace.Outcome.FAILED, trace.outcome());
            assertEquals(2, trace.steps().size());
        }
    }

    @Test
    void aGuardIsAskedAtMostOnceInEachState() throws InterruptedException {
        Counter counter = new Counter(3, 3, "up", "down", "never");
        new ThreadedRunner(counter, report).run(200);
        assertTrue(counter.guards.get() <= 3 * 200);
    }

    @Test
    void stopLeavesNoThread() throws InterruptedException {
        CountDownLatch fired = new CountDownLatch(20);
        Set<Thread> threads = new HashSet<>();
        ThreadedRunner runner = new ThreadedRunner(new Counter(3, 3, "up", "down") {
            @Override
            public void fire(String event) {
                super.fire(event);
                threads.add(Thread.currentThread());
                fired.countDown();
            }
        }, report);
        assertThrows(IllegalStateException.class, runner::trace);
        runner.start(Integer.MAX_VALUE);
        fired.await();
        assertEquals(Trace.Outcome.STOPPED, runner.stop().outcome());
        assertEquals(2, threads.size());
        assertFalse(threads.stream().anyMatch(Thread::isAlive));
        assertThrows(IllegalStateException.class, () -> runner.start(1));
    }

    @Test
    void launchPassesTheSeedAndPrintsTheTrace() {
        PrintStream out = System.out;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
        try {
            Runner.launch(new String[] {"2", "5"}, seed -> new Counter((int) seed, 9, "up"));
            Runner.launch(new String[] {"9", "1"}, seed -> new Counter((int) seed, 9, "up"));
        } finally {
            System.setOut(out);
        }
        List<String> starts = printed.toString(StandardCharsets.UTF_8).lines()
                .map(line -> line.split(":")[0]).collect(Collectors.toList());
        assertEquals(List.of("0. INITIALISATION", "1. up", "2. up", "deadlock",
                "0. INITIALISATION", "1. up", "completed"), starts);
    }
}
