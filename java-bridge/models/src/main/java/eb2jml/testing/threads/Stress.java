package eb2jml.testing.threads;

import eb2jml.testing.binding.Harness;
import eb2jml.testing.explorer.Scenario;
import eb2jml.testing.explorer.Scenarios;
import java.time.Duration;
import java.util.List;
import java.util.Random;

/** Tries scenarios on two threads for a time, each again and again, and shrinks one that fails. */
public final class Stress {
    /** The tries of one scenario, before the next pair of events has its turn. */
    private static final int TRIES = 30;
    /** The time for each smaller scenario to fail too, and for all of them. */
    private static final long NANOS_OF_A_SMALLER = Duration.ofMillis(400).toNanos();
    private static final long NANOS_OF_SHRINKING = Duration.ofSeconds(3).toNanos();
    /** The delays between the two threads have all sizes from this one to a call's time. */
    private static final double LEAST_DELAY = 30;
    /** With fewer overlapping calls than this, or a smaller share, no race would have shown. */
    private static final int LEAST_OVERLAPS = 100;
    private static final double LEAST_SHARE = 0.02;

    /** The calls that the two threads made and that were judged, and those that overlapped. */
    public long calls;
    public long overlapped;
    public int scenarios;

    private final Harness harness;
    private final long seed;
    private final Random random;
    private volatile Attempt current;
    private volatile Attempt failed;
    private volatile Runners runners;
    /** When the threads were last handed their calls, in nanoseconds; 0 while they have none. */
    private volatile long handedAt;
    /** The time of a thread's calls, as the last tries have had it. */
    private double usualNanos = LEAST_DELAY;

    public Stress(Harness harness, long seed) {
        this.harness = harness;
        this.seed = seed;
        this.random = new Random(seed);
    }

    /** Runs until the time is over, a scenario fails, or a call fails by itself. */
    public void run(Duration time) {
        Object[] first = harness.openUncounted(seed).state();
        Scenarios source =
                new Scenarios(harness.machine, harness.api(), harness.effort, seed, first);
        if (!source.leftOut().isEmpty()) {
            harness.checks.note("calls of " + source.leftOut() + " at the same time as others",
                    "no short trace to them was found");
        }
        long end = System.nanoTime() + time.toNanos();
        int turns = 0;
        try (Runners started = new Runners()) {
            runners = started;
            for (; source.pairs() > 0 && failed == null && goesOn(end); turns++) {
                Scenario scenario = source.next();
                scenarios += scenario != null && fails(scenario, TRIES, end) != null ? 1 : 0;
            }
            if (failed != null) {
                shrink(System.nanoTime() + NANOS_OF_SHRINKING);
            }
        }
        if (failed == null && turns < source.pairs()) {
            harness.checks.note((source.pairs() - turns) + " of the " + source.pairs()
                    + " pairs of events, at the same time", "the time was over");
        }
    }

    private boolean goesOn(long end) {
        return System.nanoTime() - end < 0 && harness.violation() == null
                && !Thread.currentThread().isInterrupted();
    }

    /** Returns whether one of the tries failed, or null if none could be made. */
    private Boolean fails(Scenario scenario, int tries, long end) {
        for (int i = 0; i < tries && goesOn(end); i++) {
            Attempt attempt = new Attempt(harness, seed, scenario);
            if (!attempt.prepare()) {
                return i == 0 ? null : Boolean.FALSE;
            }
            make(attempt);
            if (!attempt.judge()) {
                harness.checks.note("some calls at the same time", attempt.orders.doubt());
                return Boolean.FALSE;
            }
            for (Attempt.Entry entry : attempt.entries) {
                calls += entry.part == Scenario.AFTER ? 0 : 1;
                overlapped += attempt.overlapping(entry).isEmpty() ? 0 : 1;
            }
            if (attempt.headline != null) {
                failed = attempt;
                return Boolean.TRUE;
            }
        }
        return Boolean.FALSE;
    }

    private void make(Attempt attempt) {
        // The calling thread has the object in its cache, so the two swap their parts.
        boolean swaps = random.nextBoolean();
        Runnable own = attempt.job(swaps ? Scenario.SECOND_THREAD : Scenario.FIRST_THREAD);
        Runnable other = attempt.job(swaps ? Scenario.FIRST_THREAD : Scenario.SECOND_THREAD);
        double span = LEAST_DELAY * Math.pow(usualNanos / LEAST_DELAY, random.nextDouble());
        current = attempt;
        handedAt = System.nanoTime() | 1;
        runners.run(() -> time(own), other, (long) (span * (2 * random.nextDouble() - 1)));
        attempt.job(Scenario.AFTER).run();
        handedAt = 0;
    }

    /** Follows the median, so that a pause of the whole process changes little. */
    private void time(Runnable job) {
        long start = System.nanoTime();
        job.run();
        boolean wasLonger = System.nanoTime() - start > usualNanos;
        usualNanos = Math.max(LEAST_DELAY, wasLonger ? usualNanos * 1.1 : usualNanos / 1.1);
    }

    /** Drops one call after the other, the last first. */
    private void shrink(long end) {
        for (int part = Scenario.AFTER; part >= Scenario.BEFORE; part--) {
            for (int place = failed.scenario.parts.get(part).size() - 1; place >= 0; place--) {
                long now = System.nanoTime();
                fails(failed.scenario.without(part, place), Integer.MAX_VALUE,
                        now + Math.min(NANOS_OF_A_SMALLER, end - now));
            }
        }
    }

    /** Returns the report of the calls that failed, or null. */
    public String violation() {
        return failed == null ? null : Story.ofFailure(failed, seed);
    }

    /** Returns what the code threw in those calls, or null. */
    public Throwable cause() {
        return failed == null ? null : failed.cause;
    }

    /** Returns why the run could not have shown a race, or null if it could. */
    public String whyBlind() {
        return overlapped >= LEAST_OVERLAPS && overlapped >= LEAST_SHARE * calls ? null
                : "Only " + overlapped + " of the " + calls + " calls that two threads made "
                        + "overlapped, so a race would not have shown. That needs two free "
                        + "processor cores, and an object that is fast enough for "
                        + LEAST_OVERLAPS + " such calls. -Deb2jml.concurrentSeconds sets the time, "
                        + "and 0 leaves this part out.";
    }

    /**
     * Returns the report of calls that are in a deadlock or have not returned in time, or null. It
     * is for another thread than {@code first}, which runs this.
     */
    public String hang(Thread first, Duration limit) {
        long since = handedAt;
        if (since == 0) {
            return null;
        }
        Locks locks = new Locks(List.of(first, runners.second));
        boolean isDeadlock = locks.areInDeadlock();
        boolean isOverdue = System.nanoTime() - since > limit.toNanos() && handedAt == since;
        // Only now is it certain that the threads are still at the same calls.
        String report = isDeadlock || isOverdue
                ? Story.ofHang(current, seed, locks, isDeadlock ? null : limit) : null;
        if (report != null) {
            runners.close();
        }
        return report;
    }
}
