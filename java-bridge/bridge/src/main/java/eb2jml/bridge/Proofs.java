package eb2jml.bridge;

/** How far Rodin's proofs of a machine, and of all that it refines and sees, have come. */
public enum Proofs {
    /** Rodin made its obligations from today's formulas, and all are discharged. */
    PROVED,
    /** An obligation is not discharged. */
    OPEN,
    /** Rodin's records are missing or are of other formulas, or the machine has errors. */
    UNKNOWN
}
