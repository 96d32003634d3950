import eb2jml.testing.ContractTest;
import eb2jml.testing.ContractViolation;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.Constructor;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;

/**
 * Runs a service's test on several versions of its code, and prints a line for each version.
 *
 * <p>The arguments are the test's class, the folder of the compiled service, the first seed, the
 * number of seeds, and a folder for each version, whose classes come before the service's. A line
 * has a word for each seed: passed, caught, cut (it passed, at the time limit) or error.
 */
public final class Score {
    private Score() {
    }

    public static void main(String[] arguments) throws Exception {
        PrintStream out = System.out;
        System.setOut(new PrintStream(OutputStream.nullOutputStream()));
        // A failure that one run has saved must not help the next.
        System.setProperty("eb2jml.retry", "false");
        System.setProperty("eb2jml.shrink", "false");
        int first = Integer.parseInt(arguments[2]);
        for (int version = 4; version < arguments.length; version++) {
            URL[] path = {Path.of(arguments[version]).toUri().toURL(),
                    Path.of(arguments[1]).toUri().toURL()};
            try (URLClassLoader loader = new URLClassLoader(path)) {
                Constructor<?> test = loader.loadClass(arguments[0]).getDeclaredConstructor();
                test.setAccessible(true);
                for (int seed = first; seed < first + Integer.parseInt(arguments[3]); seed++) {
                    System.setProperty("eb2jml.seed", String.valueOf(seed));
                    out.print(verdict((ContractTest<?, ?>) test.newInstance()) + " ");
                }
                out.println();
            }
        }
    }

    private static String verdict(ContractTest<?, ?> test) {
        try {
            return test.verify().toString().contains("stopped at the time limit") ? "cut"
                    : "passed";
        } catch (ContractViolation violation) {
            return "caught";
        } catch (RuntimeException | AssertionError error) {
            error.printStackTrace();
            return "error";
        }
    }
}
