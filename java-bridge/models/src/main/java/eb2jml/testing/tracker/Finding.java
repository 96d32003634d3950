package eb2jml.testing.tracker;

import java.util.ArrayList;
import java.util.List;

/** Something that broke, and whose fault that is. */
public final class Finding {
    /** CONSTANTS stands for whoever chose the carrier sets and constants. */
    public enum Culprit { CODE, CONSTANTS, MODEL }

    public final Culprit culprit;
    /** The same wherever the same clause breaks in the same way. */
    public final String key;

    private final List<String> lines = new ArrayList<>();
    private Throwable cause;

    public Finding(Culprit culprit, String key, String headline) {
        this.culprit = culprit;
        this.key = key;
        lines.add(headline);
    }

    public Finding with(String heading, String text) {
        if (!text.isEmpty()) {
            lines.add(String.format("  %-9s %s", heading, text));
        }
        return this;
    }

    public Finding causedBy(Throwable thrown) {
        cause = thrown;
        return this;
    }

    /** Returns the same words, with the blame on the code. */
    Finding ofCode() {
        return new Finding(Culprit.CODE, key, toString());
    }

    /** Returns what the code threw, if anything. */
    public Throwable cause() {
        return cause;
    }

    public boolean isOfModel() {
        return culprit == Culprit.MODEL;
    }

    @Override
    public String toString() {
        return String.join("\n", lines);
    }
}
