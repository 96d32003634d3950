package eb2jml.models;

/** A question has an answer, but the library cannot find it within its limits. */
public final class UndecidableError extends EvaluationError {
    private static final long serialVersionUID = 1L;

    /**
     * Creates the error.
     *
     * @param message the operation, and why it cannot be decided
     */
    public UndecidableError(String message) {
        super(message);
    }

    UndecidableError(String message, Throwable cause) {
        super(message, cause);
    }
}
