import eb2jml.models.Ints;
import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A call in a clause, made by reflection on the real library. */
final class Invocation implements Term {
    /** An object, or the Class of a static method. */
    final Term receiver;
    final String name;
    private final List<Term> arguments;
    private Class<?> lastType;
    private Method last;

    Invocation(Term receiver, String name, List<Term> arguments) {
        this.receiver = receiver;
        this.name = name;
        this.arguments = arguments;
    }

    @Override
    public Object value(Scope scope) {
        Object target = receiver.value(scope);
        Object[] given = arguments.stream().map(argument -> argument.value(scope)).toArray();
        if (target == Ints.class && name.equals("of") && given[0] instanceof Bigint) {
            return ((Bigint) given[0]).value;
        }
        if (target == BigInteger.class && name.equals("valueOf")) {
            return BigInteger.valueOf(((Bigint) given[0]).value.longValueExact());
        }
        if (target == scope.judge.contract.values.contract) {
            return scope.judge.callOwn(new Judge.Call(name, given), () -> call(target, given));
        }
        return call(target, given);
    }

    private Object call(Object target, Object[] given) {
        Class<?> type = target instanceof Class ? (Class<?>) target : target.getClass();
        if (type != lastType || !fits(last, given)) {
            lastType = type;
            last = Arrays.stream(type.getMethods())
                    .filter(each -> each.getName().equals(name) && fits(each, given))
                    .findFirst()
                    .orElseThrow(() -> new IllegalStateException(
                            "no method " + name + Arrays.toString(given) + " in " + type));
        }
        try {
            return last.invoke(target, given);
        } catch (InvocationTargetException wrapper) {
            throw Judge.unwrapped(wrapper);
        } catch (IllegalAccessException error) {
            throw new IllegalStateException(error);
        }
    }

    private static boolean fits(Method method, Object[] given) {
        Class<?>[] wanted =
                MethodType.methodType(void.class, method.getParameterTypes()).wrap()
                        .parameterArray();
        return wanted.length == given.length
                && IntStream.range(0, given.length).allMatch(
                        i -> wanted[i].isInstance(given[i]) && !(given[i] instanceof Bigint));
    }
}
