package p;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static p.Harness.assertHas;
import static p.Harness.failure;
import static p.Harness.require;

import eb2jml.testing.ContractTest;
import eb2jml.testing.ContractViolation;
import eb2jml.testing.Settings;
import eb2jml.testing.Watch;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Calls from several threads. The classes pause inside a call, so one core can overlap two. */
class ThreadsTest {
    /** A run that is to fail ends when it does, so no busy computer can run out of time. */
    private static final Duration LONG = Duration.ofMinutes(5);

    static class Pot {
        volatile long pot;

        synchronized void pay(int k) {
            add(k);
        }

        void add(int k) {
            require(k > 0);
            long old = pot;
            LockSupport.parkNanos(20_000);
            pot = old + k;
        }
    }

    static class Tangled extends Pot {
        final Object till = new Object();
        final Object book = new Object();

        @Override
        void pay(int k) {
            synchronized (k % 2 == 0 ? till : book) {
                LockSupport.parkNanos(20_000);
                synchronized (k % 2 == 0 ? book : till) {
                    add(k);
                }
            }
        }
    }

    private static ContractTest<?, ?> test(Supplier<Pot> pots, Duration time) {
        return new lotteryContractTest<Pot>() {
            @Override
            protected Pot create(long seed) {
                return pots.get();
            }

            @Override
            protected void read(Pot pot, lotteryMonitor.State state) {
                state.pot(pot.pot);
            }

            @Override
            protected void configure(Settings settings) {
                settings.skip("draw").steps(50).concurrent(time);
            }
        };
    }

    @Test
    void rightCodePassesAndTheSummaryCountsTheOverlaps() {
        assertHas(test(Pot::new, Duration.ofSeconds(8)).verify().toString(),
                "Two threads made ", " of those calls overlapped.");
    }

    @Test
    void tooFewOverlapsAreNoPass() {
        assertHas(assertThrows(AssertionError.class, test(Pot::new, Duration.ofNanos(1))::verify)
                .getMessage(), "Only 0 of the 0 calls that two threads made overlapped");
    }

    @Test
    void aLostUpdateIsShownWithEachOrder() {
        assertHas(failure(test(() -> new Pot() {
            @Override
            void pay(int k) {
                add(k);
            }
        }, LONG)), "No order of these calls is a run of lottery", "A1. pay(k = ", "B1. pay(k = ",
                "returned; it overlapped", "Why no order fits:", "and the last reading: pay(",
                "-Deb2jml.seed=0");
    }

    @Test
    void aDeadlockNamesItsLocksAndLines() {
        assertHas(failure(test(Tangled::new, LONG)), "These calls end in a deadlock",
                "has not returned", "waits for till (", "waits for book (", "and holds till (",
                "Tangled.pay(ThreadsTest.java:");
    }

    private static Watch attached(lotteryMonitor monitor, Pot pot) {
        pot.pot = 1000;
        return monitor.attach(state -> state.pot(pot.pot).drawn(3));
    }

    @Test
    void aWatchJoinsInMidLifeAndServesManyThreads() throws InterruptedException {
        Pot pot = new Pot();
        List<Throwable> reports = new ArrayList<>();
        Watch watch = attached(new lotteryMonitor(), pot).reportTo(reports::add);
        List<Thread> threads = IntStream.rangeClosed(1, 4).mapToObj(k -> new Thread(() ->
                IntStream.range(0, 200).forEach(i -> watch.call(() -> pot.pay(k), "pay", k))))
                        .toList();
        threads.forEach(Thread::start);
        for (Thread thread : threads) {
            thread.join();
        }
        assertEquals(List.of(3000L, List.of()), List.of(pot.pot, reports));
        assertThrows(ContractViolation.class,
                () -> new lotteryMonitor().attach(state -> state.pot(-1).drawn(0)));
    }

    @Test
    void aWatchCanReportInPlaceOfThrowing() {
        Pot pot = new Pot();
        List<Throwable> reports = new ArrayList<>();
        Watch watch = attached(new lotteryMonitor(), pot).reportTo(reports::add);
        watch.call(() -> pot.pay(2), "pay", 1);
        watch.call(() -> pot.pay(2), "pay", 2);
        watch.call(() -> pot.pay(2), "refund");
        assertThrows(IllegalArgumentException.class, () -> watch.call(() -> pot.pay(0), "pay", 5));
        assertEquals(3, reports.size());
        assertHas(reports.toString(), "expected  pot = 1001", "no event refund", "is refused");
    }

    @Test
    void aWatchThatReadsNothingGoesByResultsAndSaysWhatItTrusts() {
        timerMonitor monitor = new timerMonitor();
        int[] reads = {0};
        Watch watch = monitor.attach(state -> state.limit(3).grace(reads[0]++).now(5).mode("calm")
                .due(Map.of("old", 9))).stopReading();
        assertFalse(monitor.unchecked().containsKey("the invariants"));
        assertEquals("new", watch.trustProofs().get(() -> "new", "plan", Watch.RESULT, 6));
        watch.get(() -> Map.of("old", 9, "new", 6), "pending", Watch.RESULT);
        assertThrows(ContractViolation.class,
                () -> watch.get(() -> "old", "plan", Watch.RESULT, 7));
        assertThrows(ContractViolation.class, () -> watch.call(() -> { }, "expire", "new"));
        assertEquals(1, reads[0]);
        assertHas(monitor.unchecked().toString(), "the invariants");
    }
}
