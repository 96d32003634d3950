package eb2jml.testing.threads;

import eb2jml.testing.binding.Session;
import java.lang.management.LockInfo;
import java.lang.management.ManagementFactory;
import java.lang.management.MonitorInfo;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What the threads of a test hold and wait for, as the JVM tells it. */
final class Locks {
    private final ThreadMXBean jvm = ManagementFactory.getThreadMXBean();
    private final long[] ids;

    /** Later releases of Java have another name for getId, and Java 11 lacks that. */
    @SuppressWarnings("deprecation")
    Locks(List<Thread> threads) {
        this.ids = threads.stream().mapToLong(Thread::getId).toArray();
    }

    boolean areInDeadlock() {
        long[] stuck = jvm.findDeadlockedThreads();
        // A thread that waits for a limited time is among them too, and will get out.
        return stuck != null && Arrays.stream(ids)
                .anyMatch(id -> Arrays.stream(stuck).anyMatch(other -> other == id))
                && Arrays.stream(jvm.getThreadInfo(ids)).allMatch(thread ->
                        thread != null && thread.getThreadState() != Thread.State.TIMED_WAITING);
    }

    /** Returns a line for each lock that a thread holds, and one for where it is. */
    List<String> describe(Session session) {
        List<String> lines = new ArrayList<>();
        for (ThreadInfo thread : jvm.getThreadInfo(ids, true, true)) {
            StackTraceElement place = thread == null ? null : placeOf(thread);
            if (place == null) {
                continue;
            }
            LockInfo wanted = thread.getLockInfo();
            lines.add((lines.isEmpty() ? "One thread " : "The other ")
                    + (wanted == null ? "is" : "waits for " + name(wanted, session))
                    + " at " + place);
            for (MonitorInfo held : thread.getLockedMonitors()) {
                lines.add("  and holds " + name(held, session) + ", in "
                        + held.getLockedStackFrame());
            }
            for (LockInfo held : thread.getLockedSynchronizers()) {
                lines.add("  and holds " + name(held, session));
            }
        }
        return lines;
    }

    /** Returns the innermost line that is not the platform's; null if that is the engine's own. */
    private static StackTraceElement placeOf(ThreadInfo thread) {
        return Arrays.stream(thread.getStackTrace())
                .filter(frame -> !frame.getClassName().matches("(java|jdk|sun)\\..*")).findFirst()
                .filter(frame -> !frame.getClassName().startsWith(Locks.class.getPackageName()))
                .orElse(null);
    }

    private static String name(LockInfo lock, Session session) {
        String field = session.fieldThatHolds(lock.getIdentityHashCode());
        return field == null ? lock.toString() : field + " (" + lock + ")";
    }
}
