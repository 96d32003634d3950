package eb2jml.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** An event of the machine, or its initialisation. */
final class Event {
    final String label;
    /** What follows {@code guard_} and {@code run_} in the names of the contract's methods. */
    final String stem;
    final List<Slot> parameters = new ArrayList<>();
    /** The conjuncts of the guards, in order. Those of one guard share its label. */
    final List<Clause> guards = new ArrayList<>();
    final List<Clause> actions = new ArrayList<>();

    /** That some parameters satisfy the guards. */
    Clause possible;
    /** That some parameters satisfy the guards and lead to the state after, if that matters. */
    Clause outcome;
    /** Gives random parameters that satisfy the guards which mention them, if it finds any. */
    Formula search;
    /** For comparing the sets before and after it, which may be infinite. */
    final Patience comparisons = new Patience();

    Event(String label, String stem) {
        this.label = label;
        this.stem = stem;
    }

    boolean assigns(Slot variable) {
        for (Clause action : actions) {
            if (action.assigned.contains(variable)) {
                return true;
            }
        }
        return false;
    }

    List<Clause> clauses() {
        List<Clause> all = new ArrayList<>(guards);
        all.addAll(actions);
        Stream.of(possible, outcome).filter(Objects::nonNull).forEach(all::add);
        return all;
    }

    /** Writes a call. Null arguments stand for the code's own choice. */
    String show(Object[] arguments) {
        if (arguments == null) {
            return label + "(the code's choice)";
        }
        List<String> shown = new ArrayList<>();
        for (Slot parameter : parameters) {
            shown.add(parameter.name + " = " + Values.show(arguments[parameter.place]));
        }
        return label + "(" + String.join(", ", shown) + ")";
    }
}
