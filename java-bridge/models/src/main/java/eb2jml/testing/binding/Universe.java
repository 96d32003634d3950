package eb2jml.testing.binding;

import eb2jml.models.BSet;
import eb2jml.testing.machine.Api;
import eb2jml.testing.machine.Carrier;
import eb2jml.testing.machine.Evaluator;
import eb2jml.testing.machine.Formula;
import eb2jml.testing.machine.Machine;
import eb2jml.testing.machine.Result;
import eb2jml.testing.machine.Slot;
import eb2jml.testing.machine.Sort;
import eb2jml.testing.machine.Values;
import eb2jml.testing.tracker.Checks;
import eb2jml.testing.tracker.MustBeRead;
import eb2jml.testing.tracker.Tracker;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;

/**
 * The carrier sets and constants of one object under test. It gives a reading those that the user
 * has left out.
 */
public final class Universe {
    /** How many ids an object gets for a set whose size matters. Few collide, and many fill up. */
    private static final int[] USUAL = {4, 8, 24, 2};
    /** What is tried where the model does not allow that many. */
    private static final int[] SPARES = {4, 0, 3, 2, 1, 5, 6, 7, 8, 9, 10, 12, 16, 20};
    private static final int MOST_ATTEMPTS = 3000;

    public final Machine machine;

    final Evaluator evaluator;
    final Options options;
    final Times times;
    final FromCode fromCode = new FromCode(this);
    final ToCode toCode = new ToCode(this);
    /** The constants that eb2jml has chosen for the code, with null for all else. */
    final Object[] chosen;

    private final Map<Carrier, Population> populations = new LinkedHashMap<>();
    private final int usual;
    private boolean isSettled;

    public Universe(Evaluator evaluator, Options options, long seed) {
        this.machine = evaluator.machine;
        this.evaluator = evaluator;
        this.options = options;
        this.times = new Times(options.timeUnit);
        this.usual = USUAL[Math.floorMod(seed, USUAL.length)];
        this.chosen = new Object[machine.slots.size()];
        machine.carriers.values().stream().filter(carrier -> !carrier.isEnum())
                .forEach(carrier -> populations.put(carrier, new Population(carrier)));
    }

    Population of(Carrier carrier) {
        return populations.get(carrier);
    }

    Iterable<Population> populations() {
        return populations.values();
    }

    /**
     * Converts a value of the code, and takes in its ids.
     *
     * @throws IllegalArgumentException if it cannot stand for one of that type
     */
    public Object valueOf(Object value, Sort sort) {
        return fromCode.convert(value, sort);
    }

    /** Makes the ids that it makes up names, such as ProB gives the elements of a deferred set. */
    public void makeUpNames() {
        populations.values().forEach(population -> population.idClass = String.class);
    }

    /** Returns the element that has a name, and takes it in; null if the set can have none. */
    public Object find(Carrier carrier, String name) {
        try {
            return valueOf(name, carrier.sort);
        } catch (Unbindable unknown) {
            return null;
        }
    }

    /** Keeps the memory of a long run in proportion to its state. */
    public void forgetUnused(Tracker tracker) {
        for (Population population : populations.values()) {
            population.forgetUnused(tracker.states(), machine.slots);
        }
    }

    public Object[] withoutVariables(Object[] reading) {
        Object[] fixed = reading.clone();
        machine.slots.stream().filter(slot -> slot.kind == Slot.Kind.VARIABLE)
                .forEach(slot -> fixed[slot.place] = null);
        return fixed;
    }

    /** Takes in the elements of a value, where their carrier sets are open. */
    void see(Object value, Sort sort) {
        for (Population population : populations.values()) {
            if (population.isOpen && sort.holds(population.carrier.sort)) {
                Values.atoms(value, sort, Integer.MAX_VALUE, (atom, its) -> {
                    if (its.carrier != null && !its.carrier.isEnum()) {
                        of(its.carrier).see(atom);
                    }
                });
                return;
            }
        }
    }

    /**
     * Fixes the carrier sets by the first reading, unless that has been done. Those that it does
     * not give get sizes that the axioms allow, and the initialisation too if it {@code
     * isFirstState}.
     */
    public void settle(Object[] reading, boolean isFirstState) {
        if (isSettled) {
            return;
        }
        isSettled = true;
        List<Population> counted = new ArrayList<>();
        for (Population population : populations.values()) {
            Carrier carrier = population.carrier;
            Object given = reading[carrier.place] != null ? reading[carrier.place]
                    : chosen[carrier.place];
            if (given != null) {
                population.give((BSet<?>) given);
            } else if (!population.named.isEmpty()) {
                List<Object> members = new ArrayList<>();
                carrier.names.forEach(name -> members.add(constant(machine.slot(name), reading)));
                population.give(BSet.copyOf(members));
                population.isByName = members.equals(population.named);
            } else if (carrier.isCounted() || Ids.areFew(population.idClass)) {
                counted.add(population);
            } else {
                population.grows = true;
                population.fill(Carrier.SPARES);
            }
        }
        if (!counted.isEmpty()) {
            findSizes(counted, () -> fits(whole(reading), isFirstState));
        }
    }

    private boolean fits(Object[] state, boolean isFirstState) {
        Checks unrecorded = new Checks(evaluator);
        try {
            return (isFirstState ? new Tracker(unrecorded, new Api()).start(state)
                    : unrecorded.axioms(state)) == null;
        } catch (MustBeRead whateverTheSizes) {
            return true;
        }
    }

    private void findSizes(List<Population> open, BooleanSupplier fits) {
        for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
            // First the same number for all, then every combination.
            int digits = attempt - SPARES.length;
            for (Population population : open) {
                population.fill(SPARES[digits < 0 ? attempt : digits % SPARES.length]);
                digits = digits < 0 ? digits : digits / SPARES.length;
            }
            if (digits > 0) {
                break;
            } else if (fits.getAsBoolean()) {
                open.forEach(population -> widen(population, fits));
                return;
            }
        }
        open.forEach(population -> population.fill(usual));
    }

    /** Gives a set the usual number of spare ids if it can, and closes one that must not grow. */
    private void widen(Population population, BooleanSupplier fits) {
        int found = population.spares();
        population.fill(usual);
        int kept = fits.getAsBoolean() ? population.spares() : found;
        population.fill(kept + 1);
        boolean mayGrow = fits.getAsBoolean();
        population.fill(kept);
        population.isOpen = mayGrow;
    }

    private Object constant(Slot slot, Object[] reading) {
        Carrier carrier = slot.sort.carrier;
        int place = carrier == null || carrier.isEnum() ? -1 : carrier.names.indexOf(slot.name);
        return reading[slot.place] != null ? reading[slot.place]
                : chosen[slot.place] != null || place < 0 ? chosen[slot.place]
                : of(carrier).named.get(place);
    }

    /** Returns a reading with the carrier sets and constants that it leaves out. */
    public Object[] whole(Object[] reading) {
        Object[] state = reading.clone();
        List<Slot> missing = new ArrayList<>();
        for (Slot slot : machine.slots) {
            if (slot.kind == Slot.Kind.CARRIER && state[slot.place] == null) {
                state[slot.place] = of(slot.sort.left.carrier).set();
            } else if (slot.kind == Slot.Kind.CONSTANT) {
                state[slot.place] = constant(slot, reading);
                if (state[slot.place] == null) {
                    missing.add(slot);
                }
            }
        }
        List<String> problems = define(evaluator, missing, state);
        if (!missing.isEmpty()) {
            throw new Incomplete(noValue(missing) + String.join("", problems));
        }
        return state;
    }

    /** Likewise, and gives the tracker's states the carrier sets as they now are. */
    public Object[] whole(Object[] reading, Tracker tracker) {
        Object[] state = whole(reading);
        for (Slot slot : machine.slots) {
            boolean isFixed = slot.kind == Slot.Kind.CARRIER || slot.kind == Slot.Kind.CONSTANT;
            if (isFixed && reading[slot.place] == null) {
                tracker.replace(slot, state[slot.place]);
            }
        }
        return state;
    }

    public static String noValue(List<Slot> slots) {
        List<String> names = new ArrayList<>();
        slots.forEach(slot -> names.add(slot.name));
        return "The state has no value for " + String.join(", ", names) + ".";
    }

    /** Computes the constants that axioms define, and takes them off the list. Says why not all. */
    static List<String> define(Evaluator evaluator, List<Slot> missing, Object[] state) {
        List<String> problems = new ArrayList<>();
        for (int left = missing.size() + 1; !missing.isEmpty() && missing.size() < left;) {
            left = missing.size();
            problems.clear();
            missing.removeIf(slot -> {
                Formula definition = slot.definition();
                if (definition != null
                        && definition.reads.stream().allMatch(read -> state[read.place] != null)) {
                    Result result = evaluator.define(definition, state);
                    state[slot.place] = result.value;
                    if (result.value == null) {
                        problems.add(" An axiom defines " + slot + ", but " + result.problem + ".");
                    }
                }
                return state[slot.place] != null;
            });
        }
        return problems;
    }

    /** A reading lacks constants that no axiom defines. */
    public static final class Incomplete extends IllegalStateException {
        private static final long serialVersionUID = 1L;

        /** Which they are, without the cure. */
        public final String what;

        Incomplete(String what) {
            super(what + " Give each constant in read(), or take it from create(Constants).");
            this.what = what;
        }
    }
}
