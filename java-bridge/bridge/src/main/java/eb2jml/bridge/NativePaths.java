package eb2jml.bridge;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.net.URI;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.file.FileSystems;
import java.nio.file.Path;

/**
 * Paths as the native library takes and gives them: UTF-8 on Windows, the system's own bytes
 * elsewhere. There {@code Path.toString} loses what the locale cannot spell, so that a folder
 * {@code modèle} could not be opened under {@code LANG=C}. Only a path's URI keeps every byte.
 */
final class NativePaths {
    private static final boolean WINDOWS = File.separatorChar == '\\';

    private NativePaths() {
    }

    static byte[] encode(Path path) {
        if (path.getFileSystem() != FileSystems.getDefault()) {
            throw new IllegalArgumentException(path.toUri() + " is not on the local file system");
        }
        if (WINDOWS) {
            return path.toString().getBytes(UTF_8);
        }
        String escaped = Path.of("/").resolve(path).toUri().getRawPath().replace("+", "%2B");
        // The URI of a folder ends with a slash, and a relative path was given one in front.
        int start = path.isAbsolute() ? 0 : 1;
        int end = escaped.length() - (escaped.length() > 1 && escaped.endsWith("/") ? 1 : 0);
        return URLDecoder.decode(escaped.substring(start, end), ISO_8859_1).getBytes(ISO_8859_1);
    }

    /** The path must be absolute. */
    static Path decode(byte[] bytes) {
        if (WINDOWS) {
            return Path.of(new String(bytes, UTF_8));
        }
        String escaped = URLEncoder.encode(new String(bytes, ISO_8859_1), ISO_8859_1);
        return Path.of(URI.create("file://" + escaped.replace("+", "%20").replace("%2F", "/")));
    }
}
