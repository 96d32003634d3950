package eb2jml.testing;

import eb2jml.models.DataValue;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/** A datatype of a theory, with a type for each of its parameters. */
final class Datatype {
    /** The contract's class for its values. */
    final Class<?> type;
    /** The types of each constructor's fields. */
    final Map<String, List<Sort>> constructors = new LinkedHashMap<>();

    Datatype(Class<?> type) {
        this.type = type;
    }

    static String constructorOf(Object value) {
        return (String) DataValue.partsOf((DataValue) value).get(0);
    }

    static List<Object> fieldsOf(Object value) {
        List<Object> parts = DataValue.partsOf((DataValue) value);
        return parts.subList(1, parts.size());
    }

    List<Sort> sortsOf(Object value) {
        return constructors.get(constructorOf(value));
    }

    /** Makes a value of what {@code convert} gives for each field; null if that is ever null. */
    Object make(String constructor, List<?> fields, BiFunction<Object, Sort, Object> convert) {
        List<Object> parts = new ArrayList<>(List.of(constructor));
        for (Sort sort : constructors.get(constructor)) {
            parts.add(convert.apply(fields.get(parts.size() - 1), sort));
        }
        try {
            return parts.contains(null) ? null
                    : Classes.construct(type.getDeclaredConstructor(List.class), parts);
        } catch (NoSuchMethodException failure) {
            throw new IllegalStateException("cannot make a " + type.getName(), failure);
        }
    }

    /** Returns the constructor that has the name and as many fields, or null. */
    String constructorLike(String name, int fields) {
        List<String> names = new ArrayList<>(constructors.keySet());
        int place = names.size() == 1 ? 0 : Classes.placeOf(name, names);
        return place >= 0 && constructors.get(names.get(place)).size() == fields
                ? names.get(place) : null;
    }
}
