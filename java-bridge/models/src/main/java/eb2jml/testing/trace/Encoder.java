package eb2jml.testing.trace;

import eb2jml.models.Pair;
import eb2jml.testing.machine.Carrier;
import eb2jml.testing.machine.Datatype;
import eb2jml.testing.machine.Slot;
import eb2jml.testing.machine.Sort;
import eb2jml.testing.machine.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/** Writes values of the model as ProB does. */
public final class Encoder {
    private static final int MOST_MEMBERS = 10_000;

    private final BiFunction<Carrier, Object, String> names;

    /** {@code names} gives the name of an element of a deferred set. */
    public Encoder(BiFunction<Carrier, Object, String> names) {
        this.names = names;
    }

    /** Adds the text of each of the slots that has a value, unless that is too large to write. */
    public void write(List<Slot> slots, Object[] values, Map<String, Object> into) {
        for (Slot slot : slots) {
            String text =
                    values[slot.place] == null ? null : text(values[slot.place], slot.sort, 0);
            if (text != null) {
                into.put(slot.name, text);
            }
        }
    }

    private String text(Object value, Sort sort, int depth) {
        List<String> parts = new ArrayList<>();
        if (depth == JsonReader.DEEPEST - 1) {
            return null;
        }
        switch (sort.kind) {
            case CARRIER:
                return sort.carrier.isEnum() ? sort.carrier.names.get(((Enum<?>) value).ordinal())
                        : names.apply(sort.carrier, value);
            case PAIR:
                parts.add(text(((Pair<?, ?>) value).first(), sort.left, depth + 1));
                parts.add(text(((Pair<?, ?>) value).second(), sort.right, depth + 1));
                return joined("(", parts, "\u21a6", ")");
            case SET:
                List<Object> members = Values.members(value, MOST_MEMBERS);
                if (members == null) {
                    return null;
                }
                members.forEach(member -> parts.add(text(member, sort.left, depth + 1)));
                return parts.isEmpty() ? "\u2205" : joined("{", parts, ",", "}");
            case DATA:
                for (Object field : Datatype.fieldsOf(value)) {
                    parts.add(text(field, sort.datatype.sortsOf(value).get(parts.size()),
                            depth + 1));
                }
                String constructor = Datatype.constructorOf(value);
                return parts.isEmpty() ? constructor : joined(constructor + "(", parts, ",", ")");
            default:
                return Values.show(value);
        }
    }

    private static String joined(String opening, List<String> parts, String between, String end) {
        return parts.contains(null) ? null : opening + String.join(between, parts) + end;
    }
}
