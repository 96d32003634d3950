package eb2jml.testing;

import eb2jml.models.Budget;
import eb2jml.models.UndecidableError;
import java.util.function.Supplier;

/**
 * Counts the work of evaluating formulas. Limits are set in work rather than time, so that a seed
 * gives the same run on every computer. For generated code only.
 */
public final class Effort {
    private static final long MOST_FOR_A_FORMULA = Long.getLong("eb2jml.effort", 100_000);
    private static final ThreadLocal<Effort> CURRENT = ThreadLocal.withInitial(Effort::new);

    /** A turn of a search draws random values, which takes far longer than a test does. */
    private static final int TURN_OF_A_SEARCH = 20;

    private long spent;
    private int turn = 1;
    private long limit = Long.MAX_VALUE;

    private Effort() {
    }

    /** Counts one turn of a loop, and ends a formula that has had too many. */
    public static void spend() {
        Effort effort = CURRENT.get();
        effort.spent += effort.turn;
        if (effort.spent > effort.limit) {
            throw tooMuch();
        }
    }

    static Effort current() {
        return CURRENT.get();
    }

    long spent() {
        return spent;
    }

    /** Evaluates one formula. Its own loops and the library's each get the limit. */
    <T> T onFormula(boolean isSearch, Supplier<T> formula) {
        turn = isSearch ? TURN_OF_A_SEARCH : 1;
        spent += turn;
        limit = spent + MOST_FOR_A_FORMULA;
        try {
            return bounded(formula);
        } finally {
            limit = Long.MAX_VALUE;
        }
    }

    /** Asks the library, which by itself would work for minutes on some infinite sets. */
    static <T> T bounded(Supplier<T> question) {
        return Budget.within(MOST_FOR_A_FORMULA, () -> {
            try {
                return question.get();
            } catch (UndecidableError error) {
                throw Budget.isSpent() ? tooMuch() : error;
            }
        });
    }

    private static UndecidableError tooMuch() {
        return new UndecidableError("it goes through more than " + MOST_FOR_A_FORMULA
                + " values (the system property eb2jml.effort)");
    }
}
