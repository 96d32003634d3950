package eb2jml.testing;

import eb2jml.models.Chooser;
import eb2jml.models.EvaluationError;
import eb2jml.models.IllDefinedError;
import eb2jml.models.UndecidableError;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;

/** A predicate or expression of the model: a generated static method, and what it reads. */
final class Formula {
    /** The effort up to which a search is made afresh in the same state. */
    private static final int CHEAP = 400;

    final List<Slot> reads;
    final List<Slot> parameters = new ArrayList<>();
    /** Why the last evaluation gave no value. */
    String problem;

    private final Method method;
    private final boolean isSearch;
    private final Patience patience = new Patience();
    private Object[] lastInputs;
    private Object lastValue;
    private long lastCost;

    Formula(Method method, List<Slot> reads) {
        this.method = method;
        this.reads = reads;
        this.isSearch = reads.stream().anyMatch(slot -> slot.kind == Slot.Kind.CHOOSER);
        for (Slot slot : reads) {
            if (slot.kind == Slot.Kind.PARAMETER) {
                parameters.add(slot);
            }
        }
    }

    /** Returns the value, or else {@link Truth#UNKNOWN} or {@link Truth#ILL_DEFINED}. */
    Object value(Object[] before, Object[] arguments, Object[] after) {
        Object[] inputs = new Object[reads.size()];
        for (int i = 0; i < inputs.length; i++) {
            inputs[i] = reads.get(i).in(before, arguments, after);
        }
        // A step leaves most variables as they are, and so most formulas.
        return areLast(inputs) ? lastValue : remember(inputs);
    }

    /** Runs a search, which gives another result each time unless that is costly. */
    Object search(Object[] state, Chooser chooser) {
        Object[] inputs = new Object[reads.size()];
        for (int i = 0; i < inputs.length; i++) {
            Slot slot = reads.get(i);
            inputs[i] = slot.kind == Slot.Kind.CHOOSER ? chooser : state[slot.place];
        }
        return lastCost > CHEAP && areLast(inputs) ? lastValue : remember(inputs);
    }

    private boolean areLast(Object[] inputs) {
        boolean same = lastInputs != null;
        for (int i = 0; same && i < inputs.length; i++) {
            same = inputs[i] == lastInputs[i];
        }
        return same;
    }

    private Object remember(Object[] inputs) {
        long start = Effort.current().spent();
        lastValue = evaluate(inputs);
        lastInputs = inputs;
        lastCost = Effort.current().spent() - start;
        return lastValue;
    }

    private Object evaluate(Object[] inputs) {
        if (patience.isOver()) {
            return Truth.UNKNOWN;
        }
        try {
            Object value = Effort.current().onFormula(isSearch, () -> invoke(inputs));
            patience.answered();
            return value;
        } catch (IllDefinedError error) {
            problem = error.getMessage();
            return Truth.ILL_DEFINED;
        } catch (UndecidableError | StackOverflowError error) {
            problem = error instanceof UndecidableError ? error.getMessage() : "it is too deep";
            patience.failed();
            return Truth.UNKNOWN;
        }
    }

    private Object invoke(Object[] inputs) {
        try {
            return method.invoke(null, inputs);
        } catch (InvocationTargetException wrapper) {
            Throwable cause = wrapper.getCause();
            if (cause instanceof EvaluationError || cause instanceof StackOverflowError) {
                throw (Error) cause;
            }
            throw new IllegalStateException("cannot evaluate " + method.getName(), cause);
        } catch (IllegalAccessException | IllegalArgumentException failure) {
            throw new IllegalStateException("cannot evaluate " + method.getName(), failure);
        }
    }
}
