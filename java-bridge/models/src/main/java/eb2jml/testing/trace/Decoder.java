package eb2jml.testing.trace;

import eb2jml.models.BRelation;
import eb2jml.models.BSet;
import eb2jml.models.Pair;
import eb2jml.testing.machine.Carrier;
import eb2jml.testing.machine.Machine;
import eb2jml.testing.machine.Slot;
import eb2jml.testing.machine.Sort;
import eb2jml.testing.machine.Values;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/** Reads JSON, or text in B, as a value of the model. The type says what each part stands for. */
final class Decoder {
    /** In an Event-B model, ProB means the infinite sets by all these names. */
    private static final Map<String, BSet<?>> NUMBERS = Map.of(
            "\u2124", BSet.integers(), "INTEGER", BSet.integers(), "INT", BSet.integers(),
            "\u2115", BSet.naturals(), "NATURAL", BSet.naturals(), "NAT", BSet.naturals(),
            "\u21151", BSet.naturals1(), "\u2115\u2081", BSet.naturals1(),
            "NATURAL1", BSet.naturals1(), "NAT1", BSet.naturals1());

    /** The value is given by a formula, which only ProB can evaluate. */
    static final class Symbolic extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Symbolic() {
            super(null, null, false, false);
        }
    }

    private final Machine machine;
    private final BiFunction<Carrier, String, Object> elements;

    /** {@code elements} gives the element of a deferred set that has a name. */
    Decoder(Machine machine, BiFunction<Carrier, String, Object> elements) {
        this.machine = machine;
        this.elements = elements;
    }

    Object value(Object given, Sort sort) {
        Object value = given instanceof Literal ? ofLiteral((Literal) given, sort)
                : given instanceof String && sort.kind != Sort.Kind.CARRIER
                        ? ofLiteral(Literal.parse((String) given), sort) : ofJson(given, sort);
        if (value == null) {
            List<String> names = sort.carrier == null ? List.of() : sort.carrier.names;
            throw new BadInput(BadInput.quote(given) + " is no value of " + sort
                    + (names.isEmpty() ? "" : ", which has " + String.join(", ", names)));
        }
        return value;
    }

    private Object ofJson(Object json, Sort sort) {
        switch (sort.kind) {
            case INTEGER:
                return json instanceof BigInteger ? json : null;
            case BOOLEAN:
                return json instanceof Boolean ? json : null;
            case CARRIER:
                boolean isName = json instanceof String || json instanceof BigInteger;
                return isName ? element(json.toString().replace("|->", "\u21a6"), sort.carrier)
                        : null;
            case PAIR:
                List<?> parts = json instanceof List ? (List<?>) json : List.of();
                int last = parts.size() - 1;
                // Event-B's triples nest to the left.
                return last < 1 ? null : Pair.of(
                        value(last == 1 ? parts.get(0) : parts.subList(0, last), sort.left),
                        value(parts.get(last), sort.right));
            case SET:
                return json instanceof List ? set((List<?>) json, sort)
                        : json instanceof Map && sort.isRelation()
                                ? relation((Map<?, ?>) json, sort) : null;
            default:
                return null;
        }
    }

    private Object relation(Map<?, ?> images, Sort sort) {
        Sort right = sort.left.right;
        List<Object> pairs = new ArrayList<>();
        images.forEach((key, image) -> {
            boolean areSeveral = image instanceof List && right.kind != Sort.Kind.SET
                    && right.kind != Sort.Kind.PAIR;
            Object first = value(key, sort.left.left);
            if (areSeveral) {
                ((List<?>) image).forEach(each -> pairs.add(Pair.of(first, value(each, right))));
            } else {
                pairs.add(Pair.of(first, value(image, right)));
            }
        });
        return Values.set(sort, pairs);
    }

    private Object set(List<?> items, Sort sort) {
        List<Object> members = new ArrayList<>();
        items.forEach(item -> members.add(value(item, sort.left)));
        return Values.set(sort, members);
    }

    private Object element(String name, Carrier carrier) {
        int place = carrier.names.indexOf(name);
        return !carrier.isEnum() ? elements.apply(carrier, name)
                : place < 0 ? null : carrier.type.getEnumConstants()[place];
    }

    private Object ofLiteral(Literal literal, Sort sort) {
        if (literal == null) {
            throw new Symbolic();
        }
        boolean isWord = literal.kind == Literal.Kind.WORD;
        String name = isWord && literal.parts.isEmpty() ? literal.word : null;
        Slot slot = name == null ? null : machine.slot(name);
        if (slot != null && (slot.kind != Slot.Kind.CONSTANT || sort.carrier == null)) {
            throw new Symbolic();
        }
        switch (sort.kind) {
            case INTEGER:
                return literal.number();
            case BOOLEAN:
                return "TRUE".equalsIgnoreCase(name) ? Boolean.TRUE
                        : "FALSE".equalsIgnoreCase(name) ? Boolean.FALSE : null;
            case CARRIER:
                // ProB gives pairs for a set that an axiom puts in bijection with a product.
                boolean isId = name != null || literal.kind == Literal.Kind.PAIR;
                return isId ? element(literal.toString(), sort.carrier) : null;
            case PAIR:
                return literal.kind != Literal.Kind.PAIR ? null : ofJson(literal.parts, sort);
            case SET:
                return name != null ? wholeType(name, sort.left) : setOf(literal, sort);
            default:
                List<Sort> fields = isWord ? sort.datatype.constructors.get(literal.word) : null;
                return fields == null || fields.size() != literal.parts.size() ? null
                        : sort.datatype.make(literal.word, literal.parts, this::value);
        }
    }

    private static Object wholeType(String name, Sort member) {
        if (member.carrier != null && member.carrier.isEnum() && member.carrier.name.equals(name)) {
            return member.carrier.setIn(null);
        }
        return member.kind == Sort.Kind.INTEGER ? NUMBERS.get(name)
                : member.kind == Sort.Kind.BOOLEAN && name.equals("BOOL") ? BSet.booleans() : null;
    }

    private Object setOf(Literal literal, Sort sort) {
        List<Literal> parts = literal.parts;
        switch (literal.kind) {
            case SET:
                return set(parts, sort);
            case RANGE:
                return sort.left.kind != Sort.Kind.INTEGER ? null
                        : BSet.range((BigInteger) value(parts.get(0), sort.left),
                                (BigInteger) value(parts.get(1), sort.left));
            case PRODUCT:
                return !sort.isRelation() ? null
                        : BRelation.cross(members(parts.get(0), sort.left.left),
                                members(parts.get(1), sort.left.right));
            case UNION:
                return Values.typed(members(parts.get(0), sort.left)
                        .union(members(parts.get(1), sort.left)), sort);
            default:
                return null;
        }
    }

    @SuppressWarnings("unchecked")
    private BSet<Object> members(Literal set, Sort member) {
        return (BSet<Object>) value(set, Sort.setOf(member));
    }
}
