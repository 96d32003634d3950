package eb2jml.testing;

import eb2jml.models.BSet;
import eb2jml.models.Pair;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.BaseStream;

/** Copies the code's values into the model's. The model's type says what each stands for. */
final class FromCode {
    private final Function<Carrier, Ids> ids;

    FromCode(Function<Carrier, Ids> ids) {
        this.ids = ids;
    }

    /** Returns a whole number as a BigInteger, and null for anything else. */
    static BigInteger integer(Object value) {
        if (value instanceof BigInteger) {
            return (BigInteger) value;
        } else if (value instanceof Long || value instanceof Integer) {
            return BigInteger.valueOf(((Number) value).longValue());
        }
        try {
            boolean number = value instanceof Number;
            return number ? new BigDecimal(value.toString()).toBigIntegerExact() : null;
        } catch (ArithmeticException | NumberFormatException fraction) {
            return null;
        }
    }

    /**
     * Converts a value.
     *
     * @throws IllegalArgumentException if it cannot stand for one of that type
     */
    Object convert(Object value, Sort sort) {
        Object converted = value == null ? null : attempt(value, sort);
        if (converted == null) {
            String kind = value == null ? "" : " (" + value.getClass().getSimpleName() + ")";
            List<String> constants = sort.carrier == null ? List.of() : sort.carrier.constants;
            throw new IllegalArgumentException(value + kind + " is no value of " + sort
                    + (constants.isEmpty() ? "" : ", which has " + String.join(", ", constants)));
        }
        return converted;
    }

    private Object attempt(Object value, Sort sort) {
        Object plain = Classes.unwrapped(value);
        switch (sort.kind) {
            case INTEGER:
                return integer(plain);
            case BOOLEAN:
                return plain instanceof Boolean ? plain : null;
            case CARRIER:
                return sort.carrier.isEnum() ? constant(plain, sort.carrier)
                        : ids.apply(sort.carrier).element(value);
            case PAIR:
                return pair(plain, sort);
            case SET:
                return set(plain, sort);
            default:
                return sort.datatype.type.isInstance(value) ? value : data(value, sort.datatype);
        }
    }

    /** A record or an enum's constant stands for the constructor that has its name. */
    private Object data(Object value, Datatype datatype) {
        boolean isEnum = value instanceof Enum;
        List<Object> fields = isEnum ? List.of() : parts(value);
        String name = isEnum ? ((Enum<?>) value).name() : value.getClass().getSimpleName();
        String constructor = datatype.constructorLike(name, fields.size());
        return constructor == null ? null : datatype.make(constructor, fields, this::convert);
    }

    private static Object constant(Object value, Carrier carrier) {
        if (carrier.type.isInstance(value)) {
            return value;
        }
        String name = value instanceof Enum ? ((Enum<?>) value).name() : String.valueOf(value);
        int place = Classes.placeOf(name, carrier.constants);
        return place < 0 ? null : carrier.type.getEnumConstants()[place];
    }

    private Object pair(Object value, Sort sort) {
        List<Object> parts = parts(value);
        if (parts.size() < 2) {
            return null;
        }
        // Event-B's triples nest to the left.
        int last = parts.size() - 1;
        Object first = last == 1 ? parts.get(0) : parts.subList(0, last);
        return Pair.of(convert(first, sort.left), convert(parts.get(last), sort.right));
    }

    private static List<Object> parts(Object value) {
        List<Object> parts = new ArrayList<>();
        if (value instanceof Pair) {
            parts.add(((Pair<?, ?>) value).first());
            parts.add(((Pair<?, ?>) value).second());
        } else if (value instanceof Map.Entry) {
            parts.add(((Map.Entry<?, ?>) value).getKey());
            parts.add(((Map.Entry<?, ?>) value).getValue());
        } else if (value instanceof List) {
            parts.addAll((List<?>) value);
        } else if (value != null) {
            for (Field component : Classes.components(value.getClass())) {
                parts.add(Classes.get(component, value));
            }
        }
        return parts;
    }

    private Object set(Object value, Sort sort) {
        if (value instanceof BSet) {
            return Values.typed((BSet<?>) value, sort);
        }
        List<Object> members = new ArrayList<>();
        List<Object> items = items(value);
        if (value instanceof Map && sort.isRelation()) {
            ((Map<?, ?>) value).forEach((key, image) -> addPairs(key, image, sort.left, members));
        } else if (items == null) {
            return null;
        } else if (isSequence(value, items, sort)) {
            for (Object item : items) {
                members.add(Pair.of(
                        BigInteger.valueOf(members.size() + 1), convert(item, sort.left.right)));
            }
        } else {
            items.forEach(item -> members.add(convert(item, sort.left)));
        }
        members.sort(Values::compare);
        return Values.set(sort, members);
    }

    private static boolean isSequence(Object value, List<Object> items, Sort sort) {
        if (!sort.isRelation() || sort.left.left.kind != Sort.Kind.INTEGER || items.isEmpty()
                || value instanceof Set) {
            return false;
        }
        Object first = items.get(0);
        return !(first instanceof Pair || first instanceof Map.Entry);
    }

    private void addPairs(Object key, Object image, Sort pair, List<Object> pairs) {
        boolean single = pair.right.kind == Sort.Kind.SET
                || pair.right.kind == Sort.Kind.PAIR && isTuple(image);
        if (image instanceof Map && pair.left.kind == Sort.Kind.PAIR && !single) {
            ((Map<?, ?>) image).forEach((inner, value) ->
                    addPairs(Map.entry(key, inner), value, pair, pairs));
            return;
        }
        Object first = convert(key, pair.left);
        List<Object> images = single ? null : items(image);
        if (images == null) {
            pairs.add(Pair.of(first, convert(image, pair.right)));
        } else {
            images.forEach(each -> pairs.add(Pair.of(first, convert(each, pair.right))));
        }
    }

    /** Tells a list that is one pair from a list of pairs. */
    private static boolean isTuple(Object value) {
        return value instanceof List && !((List<?>) value).isEmpty()
                && parts(((List<?>) value).get(0)).size() < 2;
    }

    /** Returns what a collection of any kind holds, or null if the value is none. */
    private static List<Object> items(Object value) {
        List<Object> items = new ArrayList<>();
        if (value instanceof Iterable) {
            ((Iterable<?>) value).forEach(items::add);
        } else if (value instanceof Map) {
            items.addAll(((Map<?, ?>) value).entrySet());
        } else if (value instanceof BaseStream) {
            ((BaseStream<?, ?>) value).iterator().forEachRemaining(items::add);
        } else if (value instanceof Optional) {
            ((Optional<?>) value).ifPresent(items::add);
        } else if (value != null && value.getClass().isArray()) {
            for (int i = 0; i < Array.getLength(value); i++) {
                items.add(Array.get(value, i));
            }
        } else {
            return null;
        }
        return items;
    }
}
