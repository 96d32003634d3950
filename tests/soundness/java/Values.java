import eb2jml.models.BRelation;
import eb2jml.models.BSet;
import eb2jml.models.Pair;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The values of one machine, to and from the words of a script. */
final class Values {
    final Class<?> contract;
    private final Map<String, Object> elements = new LinkedHashMap<>();

    Values(Class<?> contract) {
        this.contract = contract;
    }

    Object read(Iterator<String> words) {
        String word = words.next();
        switch (word) {
            case "true":
            case "false":
                return Boolean.valueOf(word);
            case "element":
                return element(words.next(), words.next());
            case "pair":
                return Pair.of(read(words), read(words));
            case "set":
                return BSet.copyOf(members(words));
            case "relation":
                List<Pair<Object, Object>> pairs = new ArrayList<>();
                for (Object member : members(words)) {
                    Pair<?, ?> pair = (Pair<?, ?>) member;
                    pairs.add(Pair.of(pair.first(), pair.second()));
                }
                return BRelation.ofPairs(BSet.copyOf(pairs));
            default:
                // Always a new object, so that == on integers shows.
                return new BigInteger(word);
        }
    }

    private List<Object> members(Iterator<String> words) {
        List<Object> members = new ArrayList<>();
        for (int left = Integer.parseInt(words.next()); left > 0; left--) {
            members.add(read(words));
        }
        return members;
    }

    static void write(Object value, StringBuilder line) {
        if (value instanceof Pair) {
            write(((Pair<?, ?>) value).first(), line.append(" pair"));
            write(((Pair<?, ?>) value).second(), line);
        } else if (value instanceof BSet) {
            line.append(" set ").append(((BSet<?>) value).card());
            ((BSet<?>) value).forEach(member -> write(member, line));
        } else {
            line.append(' ').append(value);
        }
    }

    /** The element class or enum of that name, or null. */
    Class<?> nested(String name) {
        for (Class<?> each : contract.getDeclaredClasses()) {
            if (each.getSimpleName().equals(name)) {
                return each;
            }
        }
        return null;
    }

    Object element(String className, String name) {
        return elements.computeIfAbsent(name, key -> {
            Class<?> type = nested(className);
            try {
                return type.isEnum()
                        ? type.getField(name).get(null)
                        : type.getConstructor(String.class).newInstance(name);
            } catch (ReflectiveOperationException error) {
                throw new IllegalStateException(error);
            }
        });
    }

    /** The elements of a class that the script has named, in or out of their carrier set. */
    BSet<Object> elementsOf(String className) {
        List<Object> all = new ArrayList<>(elements.values());
        all.removeIf(element -> !nested(className).isInstance(element));
        return BSet.copyOf(all);
    }
}
