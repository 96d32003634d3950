package eb2jml.models;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;

/** Event-B's eleven sets of relations. */
enum Arrow {
    RELATIONS("\u2194"),
    // Unicode has no sign for these three, so they get Rodin's ASCII ones.
    TOTAL_RELATIONS("<<->", ArrowLaw.TOTAL),
    SURJECTIVE_RELATIONS("<->>", ArrowLaw.SURJECTIVE),
    TOTAL_SURJECTIVE_RELATIONS("<<->>", ArrowLaw.TOTAL, ArrowLaw.SURJECTIVE),
    PARTIAL_FUNCTIONS("\u21f8", ArrowLaw.FUNCTIONAL),
    TOTAL_FUNCTIONS("\u2192", ArrowLaw.FUNCTIONAL, ArrowLaw.TOTAL),
    PARTIAL_INJECTIONS("\u2914", ArrowLaw.FUNCTIONAL, ArrowLaw.INJECTIVE),
    TOTAL_INJECTIONS("\u21a3", ArrowLaw.FUNCTIONAL, ArrowLaw.INJECTIVE, ArrowLaw.TOTAL),
    PARTIAL_SURJECTIONS("\u2900", ArrowLaw.FUNCTIONAL, ArrowLaw.SURJECTIVE),
    TOTAL_SURJECTIONS("\u21a0", ArrowLaw.FUNCTIONAL, ArrowLaw.SURJECTIVE, ArrowLaw.TOTAL),
    BIJECTIONS("\u2916",
            ArrowLaw.FUNCTIONAL, ArrowLaw.INJECTIVE, ArrowLaw.SURJECTIVE, ArrowLaw.TOTAL);

    final String symbol;
    final Set<ArrowLaw> laws = EnumSet.noneOf(ArrowLaw.class);

    Arrow(String symbol, ArrowLaw... demanded) {
        this.symbol = symbol;
        Collections.addAll(laws, demanded);
    }
}
