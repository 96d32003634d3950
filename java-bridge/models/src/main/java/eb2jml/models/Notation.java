package eb2jml.models;

import java.math.BigInteger;
import java.util.List;
import java.util.function.Consumer;

/** Writes values in Event-B's notation, cut off at a length. */
final class Notation {
    private static final int FULL = 2000;
    private static final int BRIEF = 100;

    private final StringBuilder text = new StringBuilder();
    private final int room;
    private final boolean evaluates;

    private Notation(int room, boolean evaluates) {
        this.room = room;
        this.evaluates = evaluates;
    }

    /** For {@code toString}: shows the members of small comprehensions. */
    static String full(Object value) {
        return new Notation(FULL, true).add(value).finish();
    }

    /** For error messages: evaluates nothing, since evaluation is what has just failed. */
    static String brief(Object value) {
        return new Notation(BRIEF, false).add(value).finish();
    }

    Notation add(Object value) {
        if (text.length() > room) {
            return this;
        }
        if (value instanceof BSet) {
            add(((BSet<?>) value).form);
        } else if (value instanceof Shape) {
            shown((Shape<?>) value).describe(this);
        } else if (value instanceof Pair) {
            Pair<?, ?> pair = (Pair<?, ?>) value;
            add(pair.first()).add(" \u21a6 ").operand(pair.second());
        } else if (value instanceof DataValue) {
            DataValue.describe(((DataValue) value).parts, this);
        } else if (value instanceof Boolean) {
            text.append((Boolean) value ? "TRUE" : "FALSE");
        } else if (value instanceof BigInteger && ((BigInteger) value).bitLength() > 4 * room) {
            text.append("(an integer of ").append(((BigInteger) value).bitLength());
            text.append(" bits)");
        } else {
            text.append(value);
        }
        return this;
    }

    /** Adds a value, in parentheses if it is written with an infix operator. */
    Notation operand(Object value) {
        boolean infix = value instanceof Pair
                || value instanceof Shape && shown((Shape<?>) value).isInfix();
        return infix ? add("(").add(value).add(")") : add(value);
    }

    <T> Notation join(List<T> items, String separator, Consumer<T> writer) {
        for (int i = 0; i < items.size() && text.length() <= room; i++) {
            add(i == 0 ? "" : separator);
            writer.accept(items.get(i));
        }
        return this;
    }

    private Shape<?> shown(Shape<?> shape) {
        try {
            return evaluates && shape.isComputed() && shape.isSmall() ? shape.listed() : shape;
        } catch (EvaluationError | RuntimeException failure) {
            return shape;
        }
    }

    private String finish() {
        if (text.length() <= room) {
            return text.toString();
        }
        int end = Character.isLowSurrogate(text.charAt(room)) ? room - 1 : room;
        return text.substring(0, end) + "\u2026";
    }
}
