package eb2jml.models;

/**
 * A formula has no value that the library can give.
 *
 * <p>This is an {@link Error} because run-time checking lets a postcondition pass when a
 * {@link RuntimeException} is thrown inside it.
 */
public abstract class EvaluationError extends Error {
    private static final long serialVersionUID = 1L;

    EvaluationError(String message) {
        super(message);
    }

    EvaluationError(String message, Throwable cause) {
        super(message, cause);
    }
}
