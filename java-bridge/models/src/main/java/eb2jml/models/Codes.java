package eb2jml.models;

/**
 * The home of the JML model methods that specify this library to a prover. They are declared in
 * {@code Codes.jml}, and Java code has no use for this class.
 */
public final class Codes {
    private Codes() {}
}
