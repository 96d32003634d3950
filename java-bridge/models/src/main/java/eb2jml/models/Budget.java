package eb2jml.models;

/**
 * What one enumeration may spend before it gives up.
 *
 * <p>Members are counted for this enumeration alone. Work is counted for the thread, so that
 * enumerations nested in a condition cannot multiply their limits.
 */
final class Budget {
    private static final String PROPERTY = "eb2jml.limit";

    static final int LIMIT = Math.max(4 * Shape.SMALL, Integer.getInteger(PROPERTY, 1 << 20));
    static final String ADVICE = " (the system property " + PROPERTY + " is " + LIMIT + ")";

    private static final long WORK_LIMIT = 32L * LIMIT;
    private static final ThreadLocal<long[]> WORK = ThreadLocal.withInitial(() -> new long[1]);

    private final long[] work = WORK.get();
    private long start = work[0];
    private long pausedAt;
    private int members;

    /** Counts one member. */
    void step() {
        if (members >= LIMIT) {
            throw exhausted();
        }
        members++;
        spend(1);
    }

    /** Counts work that yields no member by itself. */
    void spend(long amount) {
        work[0] += amount;
        if (work[0] - start > WORK_LIMIT) {
            throw exhausted();
        }
    }

    void pause() {
        pausedAt = work[0];
    }

    void resume() {
        start += work[0] - pausedAt;
    }

    static UndecidableError exhausted() {
        return new UndecidableError("no answer within the enumeration limit" + ADVICE);
    }
}
