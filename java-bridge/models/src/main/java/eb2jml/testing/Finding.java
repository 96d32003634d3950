package eb2jml.testing;

import java.util.ArrayList;
import java.util.List;

/** Something that broke, and whose fault that is. */
final class Finding {
    /** CONSTANTS stands for whoever chose the carrier sets and constants. */
    enum Culprit { CODE, CONSTANTS, MODEL }

    final Culprit culprit;
    /** The same wherever the same clause breaks in the same way. */
    final String key;
    /** What the code threw, if anything. */
    Throwable cause;

    private final List<String> lines = new ArrayList<>();

    Finding(Culprit culprit, String key, String headline) {
        this.culprit = culprit;
        this.key = key;
        lines.add(headline);
    }

    Finding with(String heading, String text) {
        if (!text.isEmpty()) {
            lines.add(String.format("  %-9s %s", heading, text));
        }
        return this;
    }

    Finding causedBy(Throwable thrown) {
        cause = thrown;
        return this;
    }

    @Override
    public String toString() {
        return String.join("\n", lines);
    }
}
