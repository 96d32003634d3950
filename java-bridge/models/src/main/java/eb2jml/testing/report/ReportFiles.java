package eb2jml.testing.report;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** Writes the account of a run to the build's folder, as JSON and as a page. */
public final class ReportFiles {
    private ReportFiles() {
    }

    /** Returns the folder of a test's files. */
    public static String folder() {
        boolean isGradle = !Files.isDirectory(Path.of("target"))
                && Files.isDirectory(Path.of("build"));
        return System.getProperty("eb2jml.reports", isGradle ? "build/eb2jml" : "target/eb2jml");
    }

    /** Removes the files of an earlier run, which would go on saying that the test has passed. */
    public static void remove(Class<?> test) {
        for (String extension : new String[] {".json", ".html"}) {
            new File(folder(), test.getName() + extension).delete();
        }
    }

    /**
     * Returns a line that says where they are, or why they are not. A test never fails for them.
     */
    public static String write(Account account, Class<?> test) {
        String folder = folder();
        String name = test.getName();
        try {
            Path stem = Files.createDirectories(Path.of(folder));
            Files.write(stem.resolve(name + ".json"),
                    Json.of(account, name).getBytes(StandardCharsets.UTF_8));
            Path page = Files.write(stem.resolve(name + ".html"),
                    Page.of(account, name).getBytes(StandardCharsets.UTF_8));
            return "What was covered is shown in " + page + ", and in the .json beside it.";
        } catch (IOException | InvalidPathException failure) {
            return "The page and the JSON could not be written to " + folder + ": " + failure;
        }
    }
}
