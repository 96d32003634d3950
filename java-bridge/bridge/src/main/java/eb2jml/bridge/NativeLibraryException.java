package eb2jml.bridge;

/** The native library is missing for this platform, or does not load. The message has the cure. */
public final class NativeLibraryException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    NativeLibraryException(String message, Throwable cause) {
        super(message, cause);
    }
}
