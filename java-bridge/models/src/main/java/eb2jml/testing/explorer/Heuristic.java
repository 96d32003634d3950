package eb2jml.testing.explorer;

import java.util.List;
import java.util.Locale;

/**
 * The parts of the explorer that the benchmark can switch off, to show what each is worth. The
 * system property {@code eb2jml.without} names them.
 */
enum Heuristic {
    /** Goals at the edge of each comparison. */
    EDGES,
    /** Goals for each operand of a set operator. */
    OPERANDS,
    /** Goals for the sizes of sets. */
    SIZES,
    /** Goals for large numbers. */
    NUMBERS,
    /** Each event in each situation of its ids and enumerated variables. */
    SITUATIONS,
    /** Repeating the steps that bring a goal nearer. */
    REPEAT,
    /** Changing an earlier argument by what a goal lacks. */
    ADJUST,
    /** A step that disables the last call of a planned trace, just before it. */
    INTERRUPTIONS,
    /** Random steps in the middle of a planned trace. */
    DETOURS,
    /** Random steps after a planned trace. */
    TAILS,
    /** Calls that must change nothing, after each step. */
    REFUSALS;

    final boolean isOn = !List.of(System.getProperty("eb2jml.without", "").split(","))
            .contains(name().toLowerCase(Locale.ROOT));

    static {
        // A name that is spelt wrongly must not pass for a heuristic that is worth nothing.
        for (String name : System.getProperty("eb2jml.without", "").split(",")) {
            if (!name.isEmpty()) {
                valueOf(name.toUpperCase(Locale.ROOT));
            }
        }
    }
}
