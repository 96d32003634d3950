package eb2jml.models;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

/** Connectives over questions that may be undecidable: one part can settle the whole. */
final class Logic {
    // Each undecided part may have cost a whole enumeration.
    private static final int PATIENCE = 4;

    private Logic() {
    }

    /** Tells whether the answer is known to be yes. */
    static boolean surely(BooleanSupplier question) {
        try {
            return question.getAsBoolean();
        } catch (UndecidableError unknown) {
            return false;
        }
    }

    /** Identifies a user's function: each lambda expression has a class of its own. */
    static Object signature(Object function, Object captured) {
        Questions.require(function != null && captured != null, "an argument is null");
        return List.of(function.getClass(), captured);
    }

    /** Tells whether two signatures are known to stand for the same function. */
    static boolean same(Object a, Object b) {
        return a == b || surely(() -> a.equals(b));
    }

    static boolean and(BooleanSupplier a, BooleanSupplier b) {
        return all(List.of(a, b), BooleanSupplier::getAsBoolean);
    }

    static boolean or(BooleanSupplier a, BooleanSupplier b) {
        return !all(List.of(a, b), question -> !question.getAsBoolean());
    }

    static <T> boolean all(List<T> items, Predicate<T> question) {
        UndecidableError unknown = null;
        int undecided = 0;
        for (T item : items) {
            try {
                if (!question.test(item)) {
                    return false;
                }
            } catch (UndecidableError error) {
                if (++undecided > PATIENCE) {
                    throw error;
                }
                unknown = error;
            }
        }
        if (unknown != null) {
            throw unknown;
        }
        return true;
    }
}
