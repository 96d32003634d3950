package eb2jml.testing;

import eb2jml.testing.trace.BadInput;
import eb2jml.testing.trace.Trace;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The traces among a test's resources. For generated code only. */
public final class Traces {
    private Traces() {
    }

    /**
     * Finds the traces of a test in the folders of its class path: those in a folder that has its
     * name, and those of its machine that are in no other test's folder.
     *
     * @param test the test
     * @return for the name of each, what replays it; none if {@code eb2jml.replay} names one
     */
    public static Map<String, Supplier<Summary>> of(ContractTest<?, ?> test) {
        Map<String, Supplier<Summary>> found = new TreeMap<>();
        if (System.getProperty("eb2jml.replay") != null) {
            return found;
        }
        try {
            for (URL url : Collections.list(test.getClass().getClassLoader().getResources(""))) {
                if (url.getProtocol().equals("file")) {
                    collect(test, Path.of(url.toURI()), found);
                }
            }
        } catch (IOException | URISyntaxException | UncheckedIOException failure) {
            throw new IllegalStateException("The test's resources cannot be listed.", failure);
        }
        return found;
    }

    private static void collect(ContractTest<?, ?> test, Path root,
            Map<String, Supplier<Summary>> found) throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            files.filter(Trace::isNameOfOne).filter(file -> belongsTo(test, file)).forEach(file ->
                    found.putIfAbsent(root.relativize(file).toString(), () -> test.verify(file)));
        }
    }

    private static boolean belongsTo(ContractTest<?, ?> test, Path file) {
        String folder = String.valueOf(file.getParent().getFileName());
        if (folder.endsWith("Test") || folder.equals(test.getClass().getSimpleName())) {
            return folder.equals(test.getClass().getSimpleName());
        }
        try {
            String machine = Trace.read(file).machine;
            if (machine != null && !machine.equals(test.machine().name)) {
                System.out.println(test.getClass().getSimpleName() + " does not replay "
                        + file.getFileName() + ", a trace of " + BadInput.quote(machine) + ".");
                return false;
            }
            return true;
        } catch (BadInput broken) {
            // Its own test will say what is wrong.
            return true;
        }
    }
}
