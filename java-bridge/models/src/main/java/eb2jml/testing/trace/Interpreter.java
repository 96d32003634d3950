package eb2jml.testing.trace;

import eb2jml.models.EvaluationError;
import eb2jml.testing.machine.Call;
import eb2jml.testing.machine.Carrier;
import eb2jml.testing.machine.Event;
import eb2jml.testing.machine.Machine;
import eb2jml.testing.machine.Slot;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/**
 * Says what transitions mean in one machine. Each method throws {@link BadInput} if a name or a
 * value does not fit it.
 */
public final class Interpreter {
    /** A log must not fill the memory with what could not be read. */
    private static final int MOST_UNREAD = 100;

    /** What the transitions said and could not be understood, with the reason. */
    public final Map<String, String> unread = new LinkedHashMap<>();

    private final Machine machine;
    private final Decoder decoder;

    /** {@code elements} gives the element of a deferred set that has a name, or null. */
    public Interpreter(Machine machine, BiFunction<Carrier, String, Object> elements) {
        this.machine = machine;
        this.decoder = new Decoder(machine, elements);
    }

    /** Notes a predicate that is not understood. */
    public void leave(Transition condition) {
        leave("the condition " + condition.name, "it is a formula, and no list of values");
    }

    private void leave(String what, String why) {
        if (unread.size() < MOST_UNREAD) {
            unread.put(what, why);
        } else {
            unread.put("more of that kind", "only the first " + MOST_UNREAD + " are listed");
        }
    }

    public Event event(Transition step) {
        Event event = machine.findEvent(step.name);
        if (event == null) {
            throw new BadInput(machine.name + " has no event " + BadInput.quote(step.name)
                    + ", only " + machine.events);
        }
        return event;
    }

    /**
     * Returns the call, with null for the parameters that are not given. Of a condition that is
     * understood only in part, nothing is left, and the result is null.
     */
    public Call call(Transition step) {
        Event event = event(step);
        Object[] arguments = machine.noArguments();
        for (Map.Entry<String, Object> given : step.parameters.entrySet()) {
            Slot parameter = event.parameter(given.getKey());
            boolean isCondition = step.kind != Transition.Kind.HAPPENS;
            if (parameter == null && isCondition && given.getValue() instanceof Literal
                    && machine.slot(given.getKey()) != null) {
                leave("a condition on " + event, "it is about " + given.getKey());
                return null;
            } else if (parameter == null) {
                throw new BadInput(event + " has no parameter " + BadInput.quote(given.getKey())
                        + (event.parameters.isEmpty() ? "" : ", only " + event.parameters));
            }
            arguments[parameter.place] = value(given.getValue(), parameter);
            if (arguments[parameter.place] == null && isCondition) {
                return null;
            }
        }
        return new Call(event, arguments);
    }

    /** Returns the call with those extras of its step that are among a method's inputs. */
    public Call withExtras(Call call, Transition step, List<Slot> inputs) {
        Call whole = call;
        for (Slot input : inputs) {
            if (step.extras.containsKey(input.name) && call.arguments[input.place] == null) {
                whole = whole.with(input, value(step.extras.get(input.name), input));
            }
        }
        return whole;
    }

    /**
     * Gives a reading the values of a step. Dropped variables are passed over, since ProB gives
     * them values of its own.
     */
    public void read(Transition step, Object[] reading) {
        step.state.forEach((name, given) -> {
            Slot slot = slot(name);
            if (slot != null) {
                reading[slot.place] = value(given, slot);
            }
        });
    }

    /** Returns null for a name that no reading has. */
    public Slot slot(String name) {
        Slot slot = machine.slot(name);
        boolean isOfEnum = slot == null && machine.carriers.values().stream().anyMatch(
                carrier -> carrier.name.equals(name) || carrier.names.contains(name));
        if (slot == null && !isOfEnum) {
            throw new BadInput(machine.name + " has no variable or constant "
                    + BadInput.quote(name));
        }
        return slot == null || slot.kind == Slot.Kind.DROPPED ? null : slot;
    }

    private Object value(Object given, Slot slot) {
        try {
            return decoder.value(given, slot.sort);
        } catch (Decoder.Symbolic | EvaluationError formula) {
            leave("the value that is given for " + slot, slot.definition() == null
                    ? "it is a formula" : "it is a formula, so the axioms' own was used");
            return null;
        } catch (BadInput wrong) {
            throw wrong.at(slot.name);
        }
    }
}
