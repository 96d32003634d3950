package eb2jml.testing.threads;

import java.util.concurrent.locks.LockSupport;

/** Starts two jobs within nanoseconds of each other: one on the calling thread, one on its own. */
final class Runners implements AutoCloseable {
    /**
     * A thread that waits keeps its core for this long, and only then sleeps. If it gave way at
     * once, the two would settle on one core, and leave the other to the JVM's compiler.
     */
    private static final long AWAKE_NANOS = 2_000_000;
    private static final long NAP_NANOS = 20_000;
    /** The time in which the other thread is sure to see the start, if it has a core. */
    private static final long NOTICE_NANOS = 1000;

    final Thread second = new Thread(this::serve, "eb2jml second thread");

    private volatile Runnable job;
    private volatile boolean isReady;
    private volatile long startsAt;
    private volatile boolean isClosed;
    private volatile Throwable accident;

    Runners() {
        second.setDaemon(true);
        // It ends by throwing Closed. What a job throws is handed to the first thread.
        second.setUncaughtExceptionHandler((thread, closed) -> { });
        second.start();
    }

    /** Runs both, {@code own} so many nanoseconds after the other or, if negative, before it. */
    void run(Runnable own, Runnable other, long delay) {
        startsAt = 0;
        isReady = false;
        job = other;
        for (Wait wait = new Wait(); !isReady;) {
            wait.turn();
        }
        long start = System.nanoTime() + NOTICE_NANOS;
        startsAt = start + Math.max(0, -delay) | 1;
        spinUntil(start + Math.max(0, delay));
        own.run();
        for (Wait wait = new Wait(); job != null;) {
            wait.turn();
        }
        if (accident != null) {
            throw new IllegalStateException("The second thread failed.", accident);
        }
    }

    private void serve() {
        while (true) {
            for (Wait wait = new Wait(); job == null;) {
                wait.turn();
            }
            isReady = true;
            for (Wait wait = new Wait(); startsAt == 0;) {
                wait.turn();
            }
            spinUntil(startsAt);
            try {
                job.run();
            } catch (RuntimeException | Error failure) {
                accident = failure;
            }
            job = null;
        }
    }

    private static void spinUntil(long time) {
        long now;
        do {
            now = System.nanoTime();
        } while (now - time < 0);
    }

    @Override
    public void close() {
        isClosed = true;
    }

    /** One wait for the other thread. */
    private final class Wait {
        private final long start = System.nanoTime();

        void turn() {
            if (isClosed) {
                throw new Closed();
            } else if (System.nanoTime() - start > AWAKE_NANOS) {
                LockSupport.parkNanos(NAP_NANOS);
            }
        }
    }

    /** Ends a thread that waits when the test is over. */
    private static final class Closed extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }
}
