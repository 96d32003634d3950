package eb2jml.testing;

/** The code did something that the machine does not allow. */
public final class ContractViolation extends AssertionError {
    private static final long serialVersionUID = 1L;

    ContractViolation(String message, Throwable cause) {
        super(message, cause);
    }
}
