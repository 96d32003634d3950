package eb2jml.testing;

import eb2jml.models.EvaluationError;
import eb2jml.testing.binding.Failure;
import eb2jml.testing.binding.Harness;
import eb2jml.testing.replay.Recorder;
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

    /** Returns a line that says where it is, or why it is not. It must not hide the failure. */
    static String save(Class<?> test, Harness harness, Failure failure) {
        try {
            String headline = failure.finding.toString().lines().findFirst().orElse("");
            String text = Recorder.of(harness.machine, harness.api(), failure)
                    .write(test.getName() + " failed: " + headline);
            Path file = fileOf(test);
            Files.createDirectories(file.toAbsolutePath().getParent());
            // Another run of the test may be reading it.
            Path draft = Path.of(file + "." + ProcessHandle.current().pid());
            Files.writeString(draft, text);
            Files.move(draft, file, StandardCopyOption.REPLACE_EXISTING);
            return "Saved in " + file + ". To keep it as a test, move it to the test's resources.";
        } catch (IOException | RuntimeException | EvaluationError problem) {
            return "The trace could not be saved: " + problem;
        }
    }
}
