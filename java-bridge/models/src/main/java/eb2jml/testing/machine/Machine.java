package eb2jml.testing.machine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A machine with all that it sees and refines. Only its {@link Description} fills it in. */
public final class Machine {
    public final String name;
    public final Map<String, Carrier> carriers = new LinkedHashMap<>();
    /** All that a state holds, in its order. */
    public final List<Slot> slots = new ArrayList<>();
    public final List<Slot> parameters = new ArrayList<>();
    public final List<Clause> axioms = new ArrayList<>();
    /** Those that mention no dropped variable. */
    public final List<Clause> invariants = new ArrayList<>();
    /** The others, for a state that has the values of the dropped variables. */
    public final List<Clause> gluing = new ArrayList<>();
    /** The same for a state that has not: some values must satisfy them. */
    public final List<Clause> abstractInvariants = new ArrayList<>();
    public final Event initialisation = new Event("INITIALISATION", null, -1);
    public final List<Event> events = new ArrayList<>();

    final Map<String, Slot> slotsByName = new LinkedHashMap<>();
    final Map<String, Event> eventsByLabel = new LinkedHashMap<>();
    int formulas;
    Formula constants;

    Machine(String name) {
        this.name = name;
    }

    /** Returns the carrier set, constant or variable of that name, or null. */
    public Slot slot(String called) {
        return slotsByName.get(called);
    }

    /** Returns the search for all carrier sets and constants, or null if the axioms define them. */
    public Formula constants() {
        return constants;
    }

    /** Returns the event that has this label, or null. */
    public Event findEvent(String label) {
        return eventsByLabel.get(label);
    }

    public Event event(String label) {
        Event event = findEvent(label);
        if (event == null) {
            throw new IllegalArgumentException(name + " has no event " + label + ", only "
                    + events);
        }
        return event;
    }

    public Object[] noArguments() {
        return new Object[parameters.size()];
    }
}
