package eb2jml.models;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;

/** Event-B's eleven sets of relations. */
enum Arrow {
    RELATIONS("\u2194"),
    // Unicode has no sign for these three, so they get Rodin's ASCII ones.
    TOTAL_RELATIONS("<<->", Law.TOTAL),
    SURJECTIVE_RELATIONS("<->>", Law.SURJECTIVE),
    TOTAL_SURJECTIVE_RELATIONS("<<->>", Law.TOTAL, Law.SURJECTIVE),
    PARTIAL_FUNCTIONS("\u21f8", Law.FUNCTIONAL),
    TOTAL_FUNCTIONS("\u2192", Law.FUNCTIONAL, Law.TOTAL),
    PARTIAL_INJECTIONS("\u2914", Law.FUNCTIONAL, Law.INJECTIVE),
    TOTAL_INJECTIONS("\u21a3", Law.FUNCTIONAL, Law.INJECTIVE, Law.TOTAL),
    PARTIAL_SURJECTIONS("\u2900", Law.FUNCTIONAL, Law.SURJECTIVE),
    TOTAL_SURJECTIONS("\u21a0", Law.FUNCTIONAL, Law.SURJECTIVE, Law.TOTAL),
    BIJECTIONS("\u2916", Law.FUNCTIONAL, Law.INJECTIVE, Law.SURJECTIVE, Law.TOTAL);

    final String symbol;
    final Set<Law> laws = EnumSet.noneOf(Law.class);

    Arrow(String symbol, Law... demanded) {
        this.symbol = symbol;
        Collections.addAll(laws, demanded);
    }
}
