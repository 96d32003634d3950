package eb2jml.testing.binding;

import java.lang.reflect.InvocationTargetException;

/** What a method returned or threw. */
final class Outcome {
    final Object result;
    final Throwable thrown;

    private Outcome(Object result, Throwable thrown) {
        this.result = result;
        this.thrown = thrown;
    }

    /** Calls the method. */
    static Outcome of(Handle handle, Object subject, Object[] given) {
        try {
            return new Outcome(handle.invoke(subject, given), null);
        } catch (InvocationTargetException wrapper) {
            return new Outcome(null, wrapper.getCause());
        }
    }

    String describe(Handle handle) {
        return handle + (thrown != null ? " threw " + thrown : " returned " + result);
    }
}
