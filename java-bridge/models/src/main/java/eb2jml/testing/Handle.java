package eb2jml.testing;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;

/** A method that asks about an event or makes it happen: the code's own, or the test's adapter. */
final class Handle {
    final Method method;
    /** Generated code declines where it has no search, and is then soon left in peace. */
    final Patience patience = new Patience();

    private final Object adapter;
    private final List<Slot> parameters;
    private final Type[] types;

    /** A method of {@code adapter} takes the object first; without one, the object has it. */
    Handle(Method method, Object adapter, List<Slot> parameters) {
        this.method = method;
        this.adapter = adapter;
        this.parameters = parameters;
        this.types = method.getGenericParameterTypes();
        method.setAccessible(true);
    }

    void findIdClasses(Map<Carrier, Class<?>> found) {
        int place = types.length - parameters.size();
        for (Slot parameter : parameters) {
            ToCode.findIdClasses(parameter.sort, types[place++], found);
        }
    }

    /**
     * Returns the arguments in the code's own types.
     *
     * @throws Inexpressible if those have no such values
     */
    Object[] convert(Object subject, Object[] arguments, Universe universe) {
        Object[] given = new Object[types.length];
        int place = 0;
        if (adapter != null) {
            given[place++] = subject;
        }
        for (Slot parameter : parameters) {
            try {
                given[place] = universe.toCode.convert(
                        arguments[parameter.place], parameter.sort, types[place++]);
            } catch (IllegalStateException wrong) {
                throw new IllegalStateException("The parameter " + parameter.name + " of "
                        + this + ": " + wrong.getMessage(), wrong);
            }
        }
        return given;
    }

    Object invoke(Object subject, Object[] given) throws InvocationTargetException {
        try {
            return method.invoke(adapter == null ? subject : adapter, given);
        } catch (IllegalAccessException failure) {
            throw new IllegalStateException("cannot call " + this, failure);
        }
    }

    @Override
    public String toString() {
        return method.getDeclaringClass().getSimpleName() + "." + method.getName();
    }
}
