package eb2jml.testing;

import eb2jml.models.UndecidableError;

/**
 * Counts the work of evaluating formulas. Limits are set in work rather than time, so that a seed
 * gives the same run on every computer. For generated code only.
 */
public final class Effort {
    private static final long MOST_FOR_A_FORMULA = Long.getLong("eb2jml.effort", 100_000);
    private static final ThreadLocal<Effort> CURRENT = ThreadLocal.withInitial(Effort::new);

    private long spent;
    private long limit = Long.MAX_VALUE;

    private Effort() {
    }

    /** Counts one turn of a loop, and ends a formula that has had too many. */
    public static void spend() {
        Effort effort = CURRENT.get();
        if (++effort.spent > effort.limit) {
            throw new UndecidableError("it goes through more than " + MOST_FOR_A_FORMULA
                    + " values (the system property eb2jml.effort)");
        }
    }

    static Effort current() {
        return CURRENT.get();
    }

    long spent() {
        return spent;
    }

    void beginFormula() {
        limit = ++spent + MOST_FOR_A_FORMULA;
    }

    void endFormula() {
        limit = Long.MAX_VALUE;
    }
}
