package eb2jml.testing.binding;

import eb2jml.testing.machine.Carrier;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.math.BigInteger;
import java.net.URI;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

/** The code's ids for the elements of one deferred carrier set, in both directions. */
public final class Ids {
    /** Above the numbers that Java keeps one box for, so that == on boxed ids shows. */
    private static final int FIRST_NUMBER = 1000;
    private static final int DEEPEST_ID = 3;

    private final Carrier carrier;
    private final Map<Object, Object> elements = new HashMap<>();
    private final Map<Object, Object> ids = new HashMap<>();
    /** For a plain value, the first class of record that was seen to hold it. */
    private final Map<Object, Class<?>> wrappers = new HashMap<>();
    /** The ids that are objects of the user's classes, which may be mutable. */
    private final Map<Object, Object> byIdentity = new IdentityHashMap<>();
    private int invented;

    public Ids(Carrier carrier) {
        this.carrier = carrier;
    }

    /**
     * Returns the element of an id. 7, 7L and a record that holds only 7 are one id, but records of
     * two classes are two.
     *
     * @throws IdChanged if the id is no longer equal to what it was
     */
    public Object element(Object id) {
        if (carrier.type.isInstance(id)) {
            return id;
        }
        Object key = key(id);
        Object element = elements.get(key);
        if (element == null && byIdentity.containsKey(key)) {
            throw new IdChanged(carrier, id);
        } else if (element == null) {
            element = carrier.newElement(String.valueOf(key));
            bind(element, id);
        }
        return element;
    }

    private Object key(Object id) {
        Object plain = Classes.unwrapped(id);
        BigInteger number = FromCode.integer(plain);
        Object key = number == null ? plain : number;
        return plain == id || wrappers.computeIfAbsent(key, any -> id.getClass()) == id.getClass()
                ? key : id;
    }

    /** Says that an element which was made elsewhere has this id. */
    void bind(Object element, Object id) {
        Object key = key(id);
        elements.put(key, element);
        ids.putIfAbsent(element, id);
        if (key != null && !key.getClass().getName().startsWith("java.")) {
            byIdentity.put(key, element);
        }
    }

    /** Forgets the ids of all other elements. */
    void retain(Set<Object> used) {
        elements.values().retainAll(used);
        byIdentity.values().retainAll(used);
        ids.keySet().retainAll(used);
        wrappers.keySet().retainAll(elements.keySet());
    }

    /** Returns the id of an element, which is the element itself if the code has no other. */
    public Object id(Object element) {
        return ids.getOrDefault(element, element);
    }

    /** Returns the id of an element, and makes one up of that class if it has none yet. */
    Object id(Object element, Class<?> type) {
        if (!ids.containsKey(element) && !type.isInstance(element)) {
            Object id = unused(type);
            if (id == null) {
                throw new Inexpressible(type.getSimpleName() + " has too few values");
            }
            bind(element, id);
        }
        return id(element);
    }

    /** Tells whether there are so few ids of a class that a set of them cannot go on growing. */
    static boolean areFew(Class<?> declared) {
        Class<?> type = Classes.components(declared).size() == 1
                ? Classes.boxed(Classes.components(declared).get(0).getType()) : declared;
        return type.isEnum() || List.of(Boolean.class, Byte.class, Character.class).contains(type);
    }

    /** Returns the element of a new, made-up id of that class, or null if there are no more. */
    Object invent(Class<?> type) {
        if (type.isAssignableFrom(carrier.type)) {
            return carrier.newElement(carrier.name + ++invented);
        }
        Object id = unused(type);
        return id == null ? null : element(id);
    }

    private Object unused(Class<?> type) {
        try {
            for (int left = elements.size(); left >= 0; left--) {
                Object id = sample(type, ++invented, 0);
                if (!elements.containsKey(key(id))) {
                    return id;
                }
            }
            return null;
        } catch (Inexpressible failure) {
            if (!elements.isEmpty() && invented > 1) {
                return null;
            }
            throw new IllegalStateException("No ids can be made up for the carrier set "
                    + carrier.name + ": " + failure.getMessage() + ". Give some in read(), as in "
                    + "state." + carrier.name + "(List.of(a, b, c)).");
        }
    }

    private Object sample(Class<?> declared, int number, int depth) {
        Class<?> type = Classes.boxed(declared);
        List<Class<?>> kinds = type.isInterface() ? Classes.records(type) : List.of();
        if (type.isAssignableFrom(String.class)) {
            return carrier.name + number;
        } else if (type == UUID.class) {
            return new UUID(0, number);
        } else if (type == Path.class || type == URI.class) {
            return type == URI.class ? URI.create("id:" + number) : Path.of("ids", "id" + number);
        } else if (type == Character.class) {
            return (char) ('A' + number - 1);
        } else if (type == Boolean.class) {
            return number % 2 == 0;
        } else if (type.isEnum()) {
            return type.getEnumConstants()[(number - 1) % type.getEnumConstants().length];
        } else if (Number.class.isAssignableFrom(type)) {
            int first = type == Byte.class ? 0 : FIRST_NUMBER;
            return ToCode.integer(BigInteger.valueOf(first + number), type);
        } else if (Times.TYPES.contains(type)) {
            return new Times(ChronoUnit.SECONDS)
                    .value(BigInteger.valueOf(FIRST_NUMBER + number), type);
        } else if (!kinds.isEmpty()) {
            // Each kind gets the same numbers, so that code which looks at those alone shows.
            return sample(kinds.get((number - 1) % kinds.size()), (number - 1) / kinds.size() + 1,
                    depth);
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
