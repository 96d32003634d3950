package eb2jml.bridge;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;

/** Finds and loads the native library. A failure is not remembered, so each call explains it. */
final class NativeLibrary {
    private static final String NAME = "eb2jml";
    private static final String FILE = System.mapLibraryName(NAME);
    private static final String FOLDER_PROPERTY = "eb2jml.library.path";
    private static final String COPY_PREFIX = "eb2jml-native-";

    private static volatile boolean loaded;

    private NativeLibrary() {
    }

    static void load() {
        if (!loaded) {
            loadOnce();
        }
    }

    /** The name that {@code cargo xtask dist} gives to a platform's folder in the jar. */
    static String platform(String osName, String osArch) {
        String os = osName.toLowerCase(Locale.ROOT).replace(" ", "");
        if (os.startsWith("windows")) {
            os = "windows";
        } else if (os.startsWith("mac")) {
            os = "macos";
        }
        return os + "-" + ("amd64".equals(osArch) ? "x86_64" : osArch);
    }

    private static synchronized void loadOnce() {
        if (loaded) {
            return;
        }
        String platform = platform(System.getProperty("os.name"), System.getProperty("os.arch"));
        String folder = System.getProperty(FOLDER_PROPERTY);
        URL packed = NativeLibrary.class.getResource("native/" + platform + "/" + FILE);
        try {
            if (folder != null) {
                System.load(Path.of(folder, FILE).toAbsolutePath().toString());
            } else if (packed == null) {
                throw new NativeLibraryException(
                        "This build of eb2jml has no native library for " + platform + ". "
                        + howToBuild(), null);
            } else if (!loadThroughEquinox(packed)) {
                loadCopy(packed);
            }
        } catch (IOException | UnsatisfiedLinkError e) {
            throw new NativeLibraryException(
                    "The native library of eb2jml for " + platform + " does not load: " + e + ". "
                    + howToBuild(), e);
        }
        loaded = true;
    }

    private static String howToBuild() {
        return "A release has it for Windows on x86-64, and for macOS and Linux (glibc 2.17) on "
                + "x86-64 and aarch64. "
                + "To build it, install Rust, a JDK and Maven on this computer, run "
                + "\"cargo xtask dist\" in the sources of eb2jml, and use what that leaves in "
                + "target/dist. Or start Java with -D" + FOLDER_PROPERTY + "=FOLDER, where "
                + "FOLDER holds " + FILE + ".";
    }

    /** Equinox unpacks the library that {@code Bundle-NativeCode} names once, and keeps it. */
    private static boolean loadThroughEquinox(URL packed) {
        if (!"bundleresource".equals(packed.getProtocol())) {
            return false;
        }
        try {
            System.loadLibrary(NAME);
            return true;
        } catch (UnsatisfiedLinkError e) {
            // An old Equinox may not know the name of a new system.
            return false;
        }
    }

    /** A folder of its own keeps other users out, and lets each class loader have a copy. */
    private static void loadCopy(URL packed) throws IOException {
        Path folder = Files.createTempDirectory(COPY_PREFIX).toAbsolutePath();
        try {
            try (InputStream bytes = packed.openStream()) {
                Files.copy(bytes, folder.resolve(FILE));
            }
            System.load(folder.resolve(FILE).toString());
        } finally {
            if (!deleteCopy(folder)) {
                deleteOldCopies(folder.getParent());
            }
        }
    }

    private static boolean deleteCopy(Path folder) {
        return folder.resolve(FILE).toFile().delete() & folder.toFile().delete();
    }

    /** Windows cannot delete a library that is in use, so a later run has to. */
    private static void deleteOldCopies(Path parent) {
        Instant old = Instant.now().minus(Duration.ofMinutes(10));
        try (DirectoryStream<Path> folders = Files.newDirectoryStream(parent, COPY_PREFIX + "*")) {
            for (Path folder : folders) {
                if (Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)
                        && Files.getLastModifiedTime(folder).toInstant().isBefore(old)) {
                    deleteCopy(folder);
                }
            }
        } catch (IOException e) {
            // Another process is tidying too. What is left does no harm.
        }
    }
}
