package eb2jml.models;

/** An operator was used outside its domain, as in a division by zero. */
public final class IllDefinedError extends EvaluationError {
    private static final long serialVersionUID = 1L;

    /**
     * Creates the error.
     *
     * @param message the operation, and why it is ill-defined
     */
    public IllDefinedError(String message) {
        super(message);
    }

    IllDefinedError(String message, Throwable cause) {
        super(message, cause);
    }
}
