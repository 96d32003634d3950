package eb2jml.models.specs;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What a clause is evaluated in: its names, the model methods, and the quantifiers' domain. */
final class Scope {
    private static final Map<String, Method> METHODS = new HashMap<>();

    final Map<String, Object> names = new HashMap<>();
    /** What a bound variable of a reference type ranges over. */
    final List<Object> objects = new ArrayList<>();
    /** What a \bigint ranges over: the specifications bind nothing but codes. */
    final List<Long> codes = new ArrayList<>(List.of(-1L));
    final Meaning meaning = new Meaning(codes);

    /** Adds to the quantifiers' domain. */
    void include(Object object) {
        long code = meaning.code(object);
        if (!codes.contains(code)) {
            codes.add(code);
            objects.add(object);
        }
    }

    /** Calls the method of {@code receiver} that has this name. */
    static Object call(Object receiver, String name, Object... arguments) {
        Class<?> type = receiver.getClass();
        Method method = METHODS.computeIfAbsent(
                type.getName() + name + arguments.length,
                key -> MethodSpec.find(type, name, arguments.length));
        return invoke(method, receiver, arguments);
    }

    /** Calls a method, and throws what it throws. */
    static Object invoke(Method method, Object receiver, Object... arguments) {
        try {
            return method.invoke(receiver, arguments);
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof Error) {
                throw (Error) e.getCause();
            }
            throw new AssertionError(method + " threw", e.getCause());
        } catch (IllegalAccessException e) {
            throw new AssertionError(e);
        }
    }
}
