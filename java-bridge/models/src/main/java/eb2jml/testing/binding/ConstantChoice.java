package eb2jml.testing.binding;

import eb2jml.models.Chooser;
import eb2jml.models.NoSearchException;
import eb2jml.testing.machine.Machine;
import eb2jml.testing.machine.Slot;
import eb2jml.testing.machine.Sort;
import eb2jml.testing.tracker.Checks;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Constants that eb2jml chooses for one object, when the test first asks for one. */
public final class ConstantChoice {
    /** One seed in so many gets the least integers that the axioms allow. */
    private static final int LEAST_ONE_IN = 3;

    private final Universe universe;
    private final Machine machine;
    private final long seed;
    private final Map<Slot, Object> wanted;
    private Object[] state;

    ConstantChoice(Universe universe, long seed, Map<Slot, Object> wanted) {
        this.wanted = wanted;
        this.universe = universe;
        this.machine = universe.machine;
        this.seed = seed;
    }

    public long seed() {
        return seed;
    }

    /** Returns a constant or a carrier set as a value of that class, with those type arguments. */
    public Object get(String name, Class<?> type, Class<?>... arguments) {
        Slot slot = machine.slot(name);
        if (slot == null || slot.kind != Slot.Kind.CONSTANT && slot.kind != Slot.Kind.CARRIER) {
            throw new IllegalArgumentException(machine.name + " has no constant " + name);
        }
        if (state == null) {
            choose();
        }
        universe.chosen[slot.place] = state[slot.place];
        try {
            return universe.toCode.convert(state[slot.place], slot.sort,
                    Generics.applied(type, arguments));
        } catch (Inexpressible failure) {
            throw new IllegalStateException("The constant " + name
                    + " cannot be handed to the code: "
                    + failure.getMessage() + ". Ask for another type, or choose it in create().");
        }
    }

    private void choose() {
        state = new Object[machine.slots.size()];
        if (machine.constants() == null) {
            // The axioms define every constant, from carrier sets of any size that they allow.
            Universe plain = new Universe(universe.evaluator, universe.options, seed);
            plain.settle(state, false);
            state = plain.whole(state);
        } else {
            search();
        }
        Object[] draft = state.clone();
        wanted.forEach((constant, value) -> draft[constant.place] = value);
        state = !wanted.isEmpty() && meetsAxioms(draft) ? draft : state;
        for (Slot slot : machine.slots) {
            // A carrier set that no constant draws on is left to grow.
            boolean isFixed = slot.kind == Slot.Kind.CONSTANT || slot.kind == Slot.Kind.CARRIER
                    && machine.slots.stream().anyMatch(other -> other.kind == Slot.Kind.CONSTANT
                            && other.sort.holds(slot.sort.left));
            universe.chosen[slot.place] = isFixed ? state[slot.place] : null;
        }
        for (Population population : universe.populations()) {
            population.named.replaceAll(element -> state[machine.slot(element.toString()).place]);
        }
    }

    private void search() {
        List<?> found;
        try {
            found = universe.evaluator.findConstants(new Chooser(seed));
        } catch (IllegalArgumentException | IllegalStateException | NoSearchException failure) {
            throw new IllegalStateException("No constants were found that meet the axioms of "
                    + machine.name + ". Choose them in create(long), and give them in read().",
                    failure);
        }
        for (int place = 0; place < found.size(); place++) {
            state[place] = found.get(place);
        }
        List<Slot> integers = new ArrayList<>(machine.slots.subList(0, found.size()));
        integers.removeIf(slot -> slot.sort.kind != Sort.Kind.INTEGER || slot.definition() != null);
        // One integer may be held up by another, until that has been lowered too.
        for (Object[] last = null; Math.floorMod(seed, LEAST_ONE_IN) == 1 && last != state;) {
            last = state;
            integers.forEach(this::lower);
        }
    }

    /** Brings an integer as near to zero as the axioms allow, by ever smaller steps. */
    private void lower(Slot constant) {
        for (BigInteger step = (BigInteger) state[constant.place]; step.signum() != 0;) {
            Object[] lowered = state.clone();
            BigInteger value = (BigInteger) state[constant.place];
            lowered[constant.place] = value.subtract(step);
            if (step.abs().compareTo(value.abs()) <= 0 && meetsAxioms(lowered)) {
                state = lowered;
            } else {
                step = step.divide(BigInteger.TWO);
            }
        }
    }

    private boolean meetsAxioms(Object[] draft) {
        List<Slot> defined = new ArrayList<>(machine.slots);
        defined.removeIf(slot -> slot.definition() == null);
        defined.forEach(slot -> draft[slot.place] = null);
        Universe.define(universe.evaluator, defined, draft);
        Checks checks = new Checks(universe.evaluator);
        // An axiom that cannot be evaluated may be the one that the old value was chosen for.
        return defined.isEmpty() && checks.axioms(draft) == null && checks.unchecked().isEmpty();
    }
}
