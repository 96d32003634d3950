package eb2jml.models;

import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.Function;
import java.util.function.Supplier;

/** The border of the library: whatever fails inside leaves it as an error naming the operation. */
final class Questions {
    private Questions() {
    }

    static <T> T given(T argument, String operation) {
        if (argument == null) {
            throw new IllDefinedError(operation + ": an argument is null");
        }
        return argument;
    }

    static void require(boolean wellDefined, String otherwise) {
        if (!wellDefined) {
            throw new IllDefinedError(otherwise);
        }
    }

    static <T> T ask(String operation, Object operand, Supplier<T> answer) {
        given(operand, operation);
        try {
            return answer.get();
        } catch (EvaluationError | RuntimeException failure) {
            throw named(operation + "(" + Notation.brief(operand) + ")", failure);
        }
    }

    static <T> T ask(String operation, Object left, Object right, Supplier<T> answer) {
        given(left, operation);
        given(right, operation);
        try {
            return answer.get();
        } catch (EvaluationError | RuntimeException failure) {
            String operands = Notation.brief(left) + ", " + Notation.brief(right);
            throw named(operation + "(" + operands + ")", failure);
        }
    }

    /** Hands a lazy enumeration to a caller, whose own work between two members is not counted. */
    static <E> Iterator<E> iterator(
            String operation, Object operand, Function<Budget, Cursor<E>> enumeration) {
        Budget budget = new Budget();
        Cursor<E> cursor = ask(operation, operand, () -> enumeration.apply(budget));
        budget.pause();
        return new Iterator<>() {
            private E ahead;
            private boolean ended;

            @Override
            public boolean hasNext() {
                if (ahead == null && !ended) {
                    budget.resume();
                    ahead = ask(operation, operand, cursor::next);
                    ended = ahead == null;
                    budget.pause();
                }
                return !ended;
            }

            @Override
            public E next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                E member = ahead;
                ahead = null;
                return member;
            }
        };
    }

    private static EvaluationError named(String call, Throwable failure) {
        if (failure instanceof UndecidableError) {
            return new UndecidableError(call + ": " + failure.getMessage(), failure);
        }
        Object reason = failure instanceof IllDefinedError ? failure.getMessage() : failure;
        return new IllDefinedError(call + ": " + reason, failure);
    }
}
