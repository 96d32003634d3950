package eb2jml.testing;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** An axiom, an invariant, one conjunct of a guard, or what an action says of some variables. */
final class Clause {
    /** As the summary names it: {@code deposit/grd2}. */
    final String element;
    final String label;
    final String text;
    boolean isTheorem;
    /** Null if nothing of it can be evaluated. */
    Formula formula;
    /** Why the formula is missing, or only a consequence of the clause; null if it is whole. */
    String limitation;

    /** The variables that an action assigns. */
    final List<Slot> assigned = new ArrayList<>();
    /** Whether the formula is the new value of the one assigned variable, and no predicate. */
    boolean isValue;
    /** Whether some new values satisfy the action; null where that cannot be evaluated. */
    Formula feasible;

    /** What a guard compares its parameters with. */
    final Map<Formula, Sort> hints = new LinkedHashMap<>();
    final List<BigInteger> numbers = new ArrayList<>();
    /** For a guard that compares two integers of the state, their difference. */
    Formula difference;

    /** Why it was last left unchecked. */
    String unchecked;
    int timesChecked;

    Clause(String element, String label, String text) {
        this.element = element;
        this.label = label;
        this.text = text;
    }

    List<Slot> parameters() {
        return formula == null ? List.of() : formula.parameters;
    }

    /** Evaluates a predicate on the way to a choice, which is no check of anything. */
    Truth peek(Object[] before, Object[] arguments, Object[] after) {
        Object value = formula == null ? Truth.UNKNOWN : formula.value(before, arguments, after);
        Truth truth = value instanceof Truth ? (Truth) value : Truth.of((Boolean) value);
        return limitation == null || truth == Truth.FALSE ? truth : Truth.UNKNOWN;
    }

    Truth check(Object[] before, Object[] arguments, Object[] after) {
        Truth truth = peek(before, arguments, after);
        if (truth == Truth.UNKNOWN) {
            leaveUnchecked();
        } else {
            timesChecked++;
        }
        return truth;
    }

    void leaveUnchecked() {
        String extent = formula == null ? "" : "only a part was checked, since ";
        unchecked = limitation == null ? formula.problem : extent + limitation;
    }

    @Override
    public String toString() {
        return label + ": " + text;
    }
}
