package eb2jml.testing;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** An Event-B type. */
final class Sort {
    /** DATA is a datatype of a theory. */
    enum Kind { INTEGER, BOOLEAN, CARRIER, SET, PAIR, DATA }

    static final Sort INTEGER = new Sort(Kind.INTEGER, "\u2124", null, null, null);
    static final Sort BOOLEAN = new Sort(Kind.BOOLEAN, "BOOL", null, null, null);

    private static final String POWER = "\u2119";
    private static final char CROSS = '\u00d7';

    final Kind kind;
    /** The members of a set, or the first half of a pair. */
    final Sort left;
    final Sort right;
    final Carrier carrier;
    /** Null but for a datatype. */
    Datatype datatype;
    private final String text;

    private Sort(Kind kind, String text, Sort left, Sort right, Carrier carrier) {
        this.kind = kind;
        this.text = text;
        this.left = left;
        this.right = right;
        this.carrier = carrier;
    }

    static Sort of(Carrier carrier) {
        return new Sort(Kind.CARRIER, carrier.name, null, null, carrier);
    }

    static Sort of(String text, Datatype datatype) {
        Sort sort = new Sort(Kind.DATA, text, null, null, null);
        sort.datatype = datatype;
        return sort;
    }

    static Sort setOf(Sort member) {
        return new Sort(Kind.SET, POWER + "(" + member + ")", member, null, null);
    }

    static Sort pairOf(Sort left, Sort right) {
        String second = right.kind == Kind.PAIR ? "(" + right + ")" : right.text;
        return new Sort(Kind.PAIR, left.text + CROSS + second, left, right, null);
    }

    /** Reads a type as Rodin spells it, given the carrier sets and datatypes by their text. */
    static Sort parse(String text, Map<String, Sort> named) {
        if (named.containsKey(text)) {
            return named.get(text);
        }
        int depth = 0;
        for (int at = text.length() - 1; at > 0; at--) {
            char next = text.charAt(at);
            depth += next == ')' ? 1 : next == '(' ? -1 : 0;
            if (depth == 0 && next == CROSS) {
                return pairOf(
                        parse(text.substring(0, at), named), parse(text.substring(at + 1), named));
            }
        }
        if (text.startsWith("(")) {
            return parse(text.substring(1, text.length() - 1), named);
        } else if (text.startsWith(POWER + "(")) {
            return setOf(parse(text.substring(1), named));
        }
        return Stream.of(INTEGER, BOOLEAN).filter(sort -> sort.text.equals(text)).findAny()
                .orElseThrow(() -> new IllegalArgumentException("unknown type " + text));
    }

    boolean isRelation() {
        return kind == Kind.SET && left.kind == Kind.PAIR;
    }

    /** Tells whether a value of this type can hold one of the other, or be one. */
    boolean holds(Sort part) {
        return equals(part) || left != null && left.holds(part)
                || right != null && right.holds(part)
                || datatype != null && datatype.constructors.values().stream().flatMap(List::stream)
                        .anyMatch(field -> field != this && field.holds(part));
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Sort && text.equals(((Sort) other).text);
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }

    @Override
    public String toString() {
        return text;
    }
}
