package eb2jml.testing.machine;

import java.util.ArrayList;
import java.util.List;

/** An event with arguments. An argument is null where it is left to the code, or is not known. */
public final class Call {
    public final Event event;
    /** By the place of each parameter. It may have more than the event's own. */
    public final Object[] arguments;

    public Call(Event event, Object[] arguments) {
        this.event = event;
        this.arguments = arguments;
    }

    /** Tells whether the event has parameters, and none has a value. */
    public boolean leavesAllOpen() {
        for (Slot parameter : event.parameters) {
            if (arguments[parameter.place] != null) {
                return false;
            }
        }
        return !event.parameters.isEmpty();
    }

    public Call with(Slot parameter, Object value) {
        Object[] changed = arguments.clone();
        changed[parameter.place] = value;
        return new Call(event, changed);
    }

    @Override
    public String toString() {
        if (event.index < 0) {
            return "The first state";
        }
        List<Slot> known = new ArrayList<>(event.parameters);
        known.removeIf(parameter -> arguments[parameter.place] == null);
        return event + "(" + (leavesAllOpen() ? "the code's choice" : Values.show(known, arguments))
                + ")";
    }
}
