import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Map;

/** One way to ask what the output of the translator means. A state maps fields to values. */
interface Judge {
    /** Whether a guard method may give this answer. */
    boolean allowsAnswer(Map<String, Object> state, boolean answer, Call guard)
            throws ReflectiveOperationException;

    /** Whether a run method may go from one state to the other, if its guard says "enabled". */
    boolean allowsStep(
            Map<String, Object> before, Map<String, Object> after, boolean enabled, Call run)
            throws ReflectiveOperationException;

    /** Whether a constructor may end in this state. */
    boolean allowsStart(Map<String, Object> state) throws ReflectiveOperationException;

    /** Whether the axioms and invariants hold. */
    boolean allowsState(Map<String, Object> state) throws ReflectiveOperationException;

    /** Whether the last verdict took some of the integers for all of them. */
    default boolean guessed() {
        return false;
    }

    /** What was thrown inside a reflective call, to be thrown again as it is. */
    static RuntimeException unwrapped(InvocationTargetException wrapper) {
        if (wrapper.getCause() instanceof Error) {
            throw (Error) wrapper.getCause();
        }
        return (RuntimeException) wrapper.getCause();
    }

    /** A method of the generated class, with its arguments. */
    final class Call {
        final String method;
        final Object[] arguments;

        Call(String method, Object[] arguments) {
            this.method = method;
            this.arguments = arguments;
        }

        /** The name and the number of parameters, which tell the methods apart. */
        String key() {
            return method + "/" + arguments.length;
        }

        Object on(Object receiver, Map<String, Method> found) throws ReflectiveOperationException {
            if (found.isEmpty()) {
                for (Method each : receiver.getClass().getMethods()) {
                    found.put(each.getName() + "/" + each.getParameterCount(), each);
                }
            }
            try {
                return found.get(key()).invoke(receiver, arguments);
            } catch (InvocationTargetException wrapper) {
                throw unwrapped(wrapper);
            }
        }
    }
}
