package eb2jml.testing;

import java.util.Map;

/** An Event-B type. */
final class Sort {
    /** OTHER is a type of a theory, whose values are passed on as they are. */
    enum Kind { INTEGER, BOOLEAN, CARRIER, SET, PAIR, OTHER }

    static final Sort INTEGER = new Sort(Kind.INTEGER, "\u2124", null, null, null);

    private static final String POWER = "\u2119";
    private static final char CROSS = '\u00d7';

    final Kind kind;
    /** The members of a set, or the first half of a pair. */
    final Sort left;
    final Sort right;
    final Carrier carrier;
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

    static Sort setOf(Sort member) {
        return new Sort(Kind.SET, POWER + "(" + member + ")", member, null, null);
    }

    static Sort pairOf(Sort left, Sort right) {
        String second = right.kind == Kind.PAIR ? "(" + right + ")" : right.text;
        return new Sort(Kind.PAIR, left.text + CROSS + second, left, right, null);
    }

    /** Reads a type as Rodin spells it. */
    static Sort parse(String text, Map<String, Carrier> carriers) {
        int depth = 0;
        for (int at = text.length() - 1; at > 0; at--) {
            char next = text.charAt(at);
            depth += next == ')' ? 1 : next == '(' ? -1 : 0;
            if (depth == 0 && next == CROSS) {
                return pairOf(parse(text.substring(0, at), carriers),
                        parse(text.substring(at + 1), carriers));
            }
        }
        if (text.startsWith("(")) {
            return parse(text.substring(1, text.length() - 1), carriers);
        } else if (text.startsWith(POWER + "(")) {
            return setOf(parse(text.substring(1), carriers));
        } else if (carriers.containsKey(text)) {
            return of(carriers.get(text));
        } else if (text.equals(INTEGER.text)) {
            return INTEGER;
        }
        return new Sort(text.equals("BOOL") ? Kind.BOOLEAN : Kind.OTHER, text, null, null, null);
    }

    boolean isRelation() {
        return kind == Kind.SET && left.kind == Kind.PAIR;
    }

    /** Tells whether a value of this type can hold one of the other, or be one. */
    boolean holds(Sort part) {
        return equals(part) || left != null && left.holds(part)
                || right != null && right.holds(part);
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
