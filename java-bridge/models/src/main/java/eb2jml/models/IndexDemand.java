package eb2jml.models;

import java.util.Arrays;

/**
 * When each optional index was last used by a table or by any that it shares a history with.
 *
 * <p>Time is counted in updates. An index is kept up to date until it has been idle for as many
 * updates as the table has members, since by then its upkeep has cost as much as a new one. The
 * record is shared so that asking a passing value, as in {@code (r \/ {p})~}, gets {@code r} itself
 * indexed. It affects speed alone, so threads may race on it.
 */
final class IndexDemand {
    private static final long NEVER = Integer.MIN_VALUE;

    private final long[] lastUses = new long[IndexKind.ALL.size()];
    private long lastUse = NEVER;

    IndexDemand() {
        Arrays.fill(lastUses, NEVER);
    }

    void note(IndexKind kind, long now) {
        if (lastUses[kind.ordinal()] < now) {
            lastUses[kind.ordinal()] = now;
            lastUse = Math.max(lastUse, now);
        }
    }

    void forget(IndexKind kind) {
        lastUses[kind.ordinal()] = NEVER;
    }

    boolean wantsAny(long now, int size) {
        return now - lastUse < size;
    }

    /** A missing index needs more recent use, or one at the threshold would come and go. */
    boolean wants(IndexKind kind, boolean present, long now, int size) {
        return now - lastUses[kind.ordinal()] < (present ? size : size / 2);
    }
}
