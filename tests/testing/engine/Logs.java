package eb2jml.testing;

import java.io.InputStream;

/** Lets a test in another package check a log as the command does, without ending the process. */
public final class Logs {
    private Logs() {
    }

    /** Returns what the command would print. */
    public static String check(Monitor<?> monitor, String name, InputStream bytes) {
        CheckLog check = new CheckLog(monitor.machine, name, false);
        check.passes(bytes);
        return String.join("\n", check.said);
    }
}
