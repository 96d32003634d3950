import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Map;

/**
 * Asks OpenJML's run-time checking, through a subclass of the contract whose guard methods give a
 * set answer, and whose constructor and run methods jump to a set state.
 */
final class RacJudge implements Judge {
    private static final Call LOOK = new Call("lookAtInvariants", new Object[0]);

    private final Class<?> type;
    private final Map<String, Method> methods = new HashMap<>();
    private Object machine;

    RacJudge(Class<?> type) {
        this.type = type;
    }

    @Override
    public boolean allowsAnswer(Map<String, Object> state, boolean answer, Call guard)
            throws ReflectiveOperationException {
        return allowsStep(state, state, answer, guard);
    }

    @Override
    public boolean allowsStep(
            Map<String, Object> before, Map<String, Object> after, boolean enabled, Call run)
            throws ReflectiveOperationException {
        if (machine == null) {
            allowsStart(before);
        }
        set("now_", before);
        set("next_", after);
        set("", Map.of("guardAnswer", enabled));
        try {
            run.on(machine, methods);
            return true;
        } catch (Error error) {
            return violation(error);
        }
    }

    @Override
    public boolean allowsStart(Map<String, Object> state) throws ReflectiveOperationException {
        set("next_", state);
        try {
            type.getConstructor().newInstance();
            return true;
        } catch (InvocationTargetException wrapper) {
            return violation(wrapper.getCause());
        } finally {
            // An object whose first state was refused is still good for the other questions.
            machine = type.getField("latestObject").get(null);
        }
    }

    @Override
    public boolean allowsState(Map<String, Object> state) throws ReflectiveOperationException {
        return allowsStep(state, state, true, LOOK);
    }

    private void set(String prefix, Map<String, Object> values)
            throws ReflectiveOperationException {
        for (Map.Entry<String, Object> entry : values.entrySet()) {
            type.getField(prefix + entry.getKey()).set(machine, entry.getValue());
        }
    }

    /** Only a JML violation counts as a refusal. */
    private static boolean violation(Throwable thrown) {
        if (thrown.getClass().getName().startsWith("org.jmlspecs.runtime.JmlAssertionError")) {
            return false;
        }
        throw Judge.unwrapped(new InvocationTargetException(thrown));
    }
}
