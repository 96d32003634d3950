package eb2jml.testing;

import eb2jml.testing.report.ReportFiles;
import eb2jml.testing.trace.Trace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** The file in which a test keeps the trace of its last failure. */
final class SavedFailure {
    private SavedFailure() {
    }

    private static Path fileOf(Class<?> test) {
        return Path.of(ReportFiles.folder(), test.getName() + Trace.EXTENSION);
    }

    /** Returns null if there is none. */
    static Path find(Class<?> test) {
        try {
            return Files.isRegularFile(fileOf(test)) ? fileOf(test) : null;
        } catch (InvalidPathException noSuchFolder) {
            return null;
        }
    }

    /** Returns a line that says where it is, or why it is not. */
    static String save(Class<?> test, Trace trace, String finding) {
        try {
            Path file = fileOf(test);
            Files.createDirectories(file.toAbsolutePath().getParent());
            // Another run of the test may be reading it.
            Path draft = file.resolveSibling(file.getFileName() + "."
                    + ProcessHandle.current().pid());
            Files.writeString(draft, trace.write(test.getName() + " failed: " + finding));
            Files.move(draft, file, StandardCopyOption.REPLACE_EXISTING);
            return "Saved in " + file + ". To keep it as a test, move it to the test's resources.";
        } catch (IOException | InvalidPathException failure) {
            return "The trace could not be saved: " + failure;
        }
    }
}
