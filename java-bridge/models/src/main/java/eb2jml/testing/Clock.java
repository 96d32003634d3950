package eb2jml.testing;

import eb2jml.testing.binding.Harness;
import eb2jml.testing.explorer.Counts;
import eb2jml.testing.machine.Machine;
import java.time.Duration;

/** Ends an exploration at its time limit, and prints its progress until then. */
final class Clock {
    private static final long BETWEEN_PROGRESS = Duration.ofSeconds(5).toNanos();

    private final Machine machine;
    private final Settings settings;
    private final long start = System.nanoTime();
    private Harness harness;
    private Counts counts;
    private long deadline;
    private long nextProgress = start + BETWEEN_PROGRESS;
    private boolean hasCutShort;

    Clock(Machine machine, Settings settings) {
        this.machine = machine;
        this.settings = settings;
    }

    void follow(Harness objects, Counts calls) {
        harness = objects;
        counts = calls;
    }

    boolean isOver() {
        long now = System.nanoTime();
        if (deadline == 0) {
            // The first object may take long to make, and must still get its calls.
            deadline = harness.objects() == 0 ? 0 : now + settings.time.toNanos();
            return false;
        } else if (now - nextProgress > 0) {
            nextProgress = now + BETWEEN_PROGRESS;
            System.out.println(machine.name + ": " + counts.steps() + " of at most "
                    + settings.steps
                    + " steps, on " + harness.objects() + " objects, after "
                    + Duration.ofNanos(now - start).getSeconds() + " s");
        }
        hasCutShort |= now - deadline > 0;
        return hasCutShort || Thread.currentThread().isInterrupted();
    }

    boolean hasCutShort() {
        return hasCutShort;
    }

    /** Tells whether the usual time limit might not be enough to repeat the run. */
    boolean hasRunLong() {
        return System.nanoTime() - start > Settings.USUAL_TIME.toNanos() / 2;
    }
}
