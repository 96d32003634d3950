package eb2jml.testing;

import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;

/** The code's ids for the elements of one deferred carrier set, in both directions. */
final class Ids {
    /** Above the numbers that Java keeps one box for, so that == on boxed ids shows. */
    private static final int FIRST_NUMBER = 1000;
    private static final int DEEPEST_ID = 3;

    private final Carrier carrier;
    private final Map<Object, Object> elements = new HashMap<>();
    private final Map<Object, Object> ids = new HashMap<>();

    Ids(Carrier carrier) {
        this.carrier = carrier;
    }

    /** Returns the element of an id. 7, 7L and a record that holds only 7 are one id. */
    Object element(Object id) {
        if (carrier.type.isInstance(id)) {
            return id;
        }
        Object plain = Classes.unwrapped(id);
        BigInteger number = FromCode.integer(plain);
        return elements.computeIfAbsent(number == null ? plain : number, key -> {
            Object element = carrier.newElement(String.valueOf(key));
            ids.put(element, id);
            return element;
        });
    }

    /** Returns the id of an element, which is the element itself if the code has no other. */
    Object id(Object element) {
        return ids.getOrDefault(element, element);
    }

    /** Returns the element of a made-up id of that class, or null if there are no more. */
    Object invent(Class<?> type, int number) {
        if (type.isAssignableFrom(carrier.type)) {
            return carrier.newElement(carrier.name + number);
        } else if (type.isEnum() && number > type.getEnumConstants().length) {
            return null;
        }
        try {
            return element(sample(type, number, 0));
        } catch (Inexpressible failure) {
            throw new IllegalStateException("No ids can be made up for the carrier set "
                    + carrier.name + ": " + failure.getMessage() + ". Give some in read(), as in "
                    + "state." + carrier.name + "(List.of(a, b, c)).");
        }
    }

    private Object sample(Class<?> declared, int number, int depth) {
        Class<?> type = Classes.boxed(declared);
        if (type.isAssignableFrom(String.class)) {
            return carrier.name + number;
        } else if (type == UUID.class) {
            return new UUID(0, number);
        } else if (type == Character.class) {
            return (char) ('A' + number - 1);
        } else if (type == Boolean.class) {
            return number % 2 == 0;
        } else if (type.isEnum()) {
            return type.getEnumConstants()[(number - 1) % type.getEnumConstants().length];
        } else if (Number.class.isAssignableFrom(type)) {
            int first = type == Byte.class ? 0 : FIRST_NUMBER;
            return ToCode.integer(BigInteger.valueOf(first + number), type);
        } else if (depth == DEEPEST_ID || Modifier.isAbstract(type.getModifiers())
                || type.getName().startsWith("java.")) {
            throw new Inexpressible("there is no simple way to make a " + type.getName());
        }
        // Without arguments, a constructor may well make equal objects.
        Constructor<?> constructor = Arrays.stream(type.getDeclaredConstructors())
                .filter(each -> !each.isSynthetic())
                .min(Comparator.comparing((Constructor<?> each) -> each.getParameterCount() == 0)
                        .thenComparing(Constructor::getParameterCount)
                        .thenComparing(Constructor::toString))
                .orElseThrow();
        return Classes.construct(constructor, Arrays.stream(constructor.getParameterTypes())
                .map(part -> sample(part, number, depth + 1)).toArray());
    }
}
