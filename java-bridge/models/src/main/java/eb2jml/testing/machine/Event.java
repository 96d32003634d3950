package eb2jml.testing.machine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** An event of the machine, or its initialisation. */
public final class Event {
    public final String label;
    /** What follows {@code guard_} and {@code run_} in the names of the contract's methods. */
    public final String stem;
    /** Its place among the machine's events. */
    public final int index;
    public final List<Slot> parameters = new ArrayList<>();
    /** The conjuncts of the guards, in order. Those of one guard share its label. */
    public final List<Clause> guards = new ArrayList<>();
    public final List<Range> ranges = new ArrayList<>();
    public final List<Clause> actions = new ArrayList<>();
    /** The values of abstract parameters and the next values of dropped variables, in order. */
    public final List<Map.Entry<Slot, Formula>> carried = new ArrayList<>();
    /** Those of the carried formulas that give a set, of which any member will do. */
    public final List<Formula> carriedAmong = new ArrayList<>();

    Clause possible;
    Clause outcome;
    Formula search;

    Event(String label, String stem, int index) {
        this.label = label;
        this.stem = stem;
        this.index = index;
    }

    /** Returns the clause that some parameters satisfy the guards; null if it has none. */
    public Clause possible() {
        return possible;
    }

    /** Returns the clause that some such parameters lead to the state after, if that matters. */
    public Clause outcome() {
        return outcome;
    }

    /** Returns the search for parameters that satisfy the guards which mention them, or null. */
    public Formula search() {
        return search;
    }

    /** Returns the parameter that has this name, or null. */
    public Slot parameter(String name) {
        for (Slot parameter : parameters) {
            if (parameter.name.equals(name)) {
                return parameter;
            }
        }
        return null;
    }

    /** Returns the variables whose next values the actions leave to a choice. */
    public List<Slot> chosenVariables() {
        List<Slot> chosen = new ArrayList<>();
        actions.forEach(action -> chosen.addAll(action.isValue() ? List.of() : action.assigned));
        return chosen;
    }

    /** Returns the action that assigns a variable, or null. */
    public Clause actionOn(Slot variable) {
        for (Clause action : actions) {
            if (action.assigned.contains(variable)) {
                return action;
            }
        }
        return null;
    }

    /** Tells whether some guard or action reads the name. */
    public boolean reads(Slot slot) {
        return guards.stream().anyMatch(guard -> guard.formula.reads.contains(slot))
                || actions.stream().anyMatch(action -> action.formula.reads.contains(slot));
    }

    public boolean hasArguments(Object[] arguments) {
        for (Slot parameter : parameters) {
            if (arguments[parameter.place] == null) {
                return false;
            }
        }
        return true;
    }

    @Override
    public String toString() {
        return label;
    }
}
