package eb2jml.testing.binding;

import eb2jml.testing.machine.Datatype;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * Reflection on the user's classes. It knows records, though it is compiled for Java 11, and
 * takes Kotlin's data classes for records.
 */
public final class Classes {
    private static final ClassValue<List<Field>> COMPONENTS = new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
            List<Field> components = new ArrayList<>();
            if (isRecord(type)) {
                for (Field field : type.getDeclaredFields()) {
                    if (!Modifier.isStatic(field.getModifiers())) {
                        field.setAccessible(true);
                        components.add(field);
                    }
                }
            }
            return components;
        }
    };

    private Classes() {
    }

    /** Returns the components of a record, and none for any other class. */
    static List<Field> components(Class<?> type) {
        return COMPONENTS.get(type);
    }

    /** Returns the class if it is a record, and else the records that it permits, if sealed. */
    static List<Class<?>> records(Class<?> type) {
        List<Class<?>> found = new ArrayList<>(List.of(type));
        try {
            Object permitted = Class.class.getMethod("getPermittedSubclasses").invoke(type);
            found.addAll(permitted == null ? List.of() : List.of((Class<?>[]) permitted));
        } catch (ReflectiveOperationException beforeJava17) {
            found.retainAll(List.of(type));
        }
        found.removeIf(each -> !isRecord(each));
        return found;
    }

    private static boolean isRecord(Class<?> type) {
        Class<?> parent = type.getSuperclass();
        return parent != null && (parent.getName().equals("java.lang.Record") || isDataClass(type));
    }

    /** A data class has a method componentN for each of its fields, and one that copies it. */
    private static boolean isDataClass(Class<?> type) {
        long fields = Arrays.stream(type.getDeclaredFields())
                .filter(field -> !Modifier.isStatic(field.getModifiers())).count();
        List<String> methods = new ArrayList<>();
        Arrays.stream(type.getDeclaredMethods()).forEach(method -> methods.add(nameOf(method)));
        return methods.contains("copy") && methods.contains("component" + fields);
    }

    /** Returns a method's name without what Kotlin adds for value classes and internal methods. */
    static String nameOf(Method method) {
        return method.getName().split("(?<=.)[-$]", 2)[0];
    }

    public static Object get(Field field, Object owner) {
        try {
            return field.get(owner);
        } catch (IllegalAccessException failure) {
            throw new IllegalStateException("cannot read " + field, failure);
        }
    }

    /** Returns the name of a field whose value has this identity hash, or null. */
    static String fieldThatHolds(Object owner, int hash) {
        for (Class<?> type = owner.getClass(); type != null; type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                if (field.trySetAccessible()
                        && System.identityHashCode(get(field, owner)) == hash) {
                    return field.getName();
                }
            }
        }
        return null;
    }

    /** Returns what a record of one component holds, and any other value as it is. */
    static Object unwrapped(Object value) {
        List<Field> components = value == null ? List.of() : components(value.getClass());
        return components.size() == 1 ? unwrapped(get(components.get(0), value)) : value;
    }

    /**
     * Makes a record.
     *
     * @throws Inexpressible if its constructor refuses the values
     */
    static Object newRecord(Class<?> type, Object... values) {
        Class<?>[] types = components(type).stream().map(Field::getType).toArray(Class<?>[]::new);
        try {
            return construct(type.getDeclaredConstructor(types), values);
        } catch (NoSuchMethodException failure) {
            throw new IllegalStateException("cannot make a " + type.getName(), failure);
        }
    }

    static Object construct(Constructor<?> constructor, Object... values) {
        try {
            constructor.setAccessible(true);
            return constructor.newInstance(values);
        } catch (InvocationTargetException refusal) {
            throw new Inexpressible(constructor.getName() + " threw " + refusal.getCause());
        } catch (ReflectiveOperationException failure) {
            throw new IllegalStateException("cannot call " + constructor, failure);
        }
    }

    /** Returns the class of a type's objects: {@code Long} for {@code long}. */
    static Class<?> boxed(Type type) {
        Class<?> raw = raw(type);
        return raw.isPrimitive() ? MethodType.methodType(raw).wrap().returnType() : raw;
    }

    static Class<?> raw(Type type) {
        Type bound = bound(type);
        if (bound instanceof GenericArrayType) {
            return Array.newInstance(raw(argument(bound, 0)), 0).getClass();
        }
        boolean generic = bound instanceof ParameterizedType;
        return (Class<?>) (generic ? ((ParameterizedType) bound).getRawType() : bound);
    }

    /** Returns a type argument, or the type of an array's elements; Object if there is none. */
    static Type argument(Type type, int place) {
        Type bound = bound(type);
        if (bound instanceof ParameterizedType) {
            Type[] arguments = ((ParameterizedType) bound).getActualTypeArguments();
            return place < arguments.length ? arguments[place] : Object.class;
        } else if (bound instanceof GenericArrayType) {
            return ((GenericArrayType) bound).getGenericComponentType();
        }
        return raw(bound).isArray() ? raw(bound).getComponentType() : Object.class;
    }

    /** Makes {@code give_back}, {@code giveBack} and {@code GIVE_BACK} one name. */
    static String loosely(String name) {
        return name.replace("_", "").toLowerCase(Locale.ROOT);
    }

    /** Finds a name as it is, or else the only one that is loosely the same; -1 if neither. */
    static int placeOf(String name, List<String> names) {
        if (names.contains(name)) {
            return names.indexOf(name);
        }
        List<String> loose = new ArrayList<>(names);
        loose.replaceAll(Classes::loosely);
        int place = loose.indexOf(loosely(name));
        return place == loose.lastIndexOf(loosely(name)) ? place : -1;
    }

    /** Returns the constructor that has the name and as many fields, or null. */
    static String constructorLike(Datatype datatype, String name, int fields) {
        List<String> names = new ArrayList<>(datatype.constructors.keySet());
        int place = names.size() == 1 ? 0 : placeOf(name, names);
        return place >= 0 && datatype.constructors.get(names.get(place)).size() == fields
                ? names.get(place) : null;
    }

    private static Type bound(Type type) {
        if (type instanceof TypeVariable) {
            return bound(((TypeVariable<?>) type).getBounds()[0]);
        }
        boolean wild = type instanceof WildcardType;
        return wild ? bound(((WildcardType) type).getUpperBounds()[0]) : type;
    }
}
