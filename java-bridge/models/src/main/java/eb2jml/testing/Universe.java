package eb2jml.testing;

import eb2jml.models.BSet;
import eb2jml.models.Pair;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

/** The carrier sets of one object under test. It makes whole states of what the user reads. */
final class Universe {
    /** How many ids an object gets for a carrier set, by turns. Few collide, and many fill up. */
    private static final int[] USUAL = {4, 8, 4, 2};
    /** What is tried where the model does not allow that many. */
    private static final int[] SPARES = {4, 0, 3, 2, 1, 5, 6, 7, 8, 9, 10, 12, 16, 20};
    private static final int MOST_ATTEMPTS = 3000;

    final Model model;
    final FromCode fromCode = new FromCode(carrier -> of(carrier).ids);
    final ToCode toCode = new ToCode(carrier -> of(carrier).ids);

    private final Map<Carrier, Population> populations = new LinkedHashMap<>();
    private final int usual;
    private boolean isSettled;

    Universe(Model model, Map<Carrier, Class<?>> idClasses, long seed) {
        this.model = model;
        this.usual = USUAL[Math.floorMod(seed, USUAL.length)];
        for (Carrier carrier : model.carriers.values()) {
            Class<?> idClass = idClasses.getOrDefault(carrier, Object.class);
            populations.put(carrier, new Population(carrier, idClass));
        }
    }

    Population of(Carrier carrier) {
        return populations.get(carrier);
    }

    /**
     * Takes in the ids of a reading. The first reading fixes the carrier sets that it gives, and
     * the sizes of the others, which are chosen so that the state {@code fits} if any do.
     */
    void admit(Object[] reading, Predicate<Object[]> fits) {
        List<Population> open = new ArrayList<>();
        for (Population population : populations.values()) {
            if (!isSettled && population.isOpen && reading[population.carrier.place] != null) {
                population.give((BSet<?>) reading[population.carrier.place]);
            } else if (population.isOpen) {
                open.add(population);
            }
        }
        for (Slot slot : model.slots.values()) {
            Object value = reading[slot.place];
            if (value != null && !open.isEmpty()) {
                see(value, slot.sort);
            }
        }
        if (!isSettled && !open.isEmpty()) {
            settle(open, () -> fits.test(whole(reading)));
        }
        isSettled = true;
    }

    /** Takes in the ids of a value, where their carrier sets are open. */
    void see(Object value, Sort sort) {
        for (Population population : populations.values()) {
            if (population.isOpen && sort.holds(Sort.of(population.carrier))) {
                Values.atoms(value, sort, (atom, its) -> {
                    if (its.carrier != null) {
                        of(its.carrier).see(atom);
                    }
                });
                return;
            }
        }
    }

    private void settle(List<Population> open, BooleanSupplier fits) {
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
        population.isOpen = fits.getAsBoolean();
        population.fill(kept);
    }

    /** Returns a reading with the carrier sets and the defined constants that it leaves out. */
    Object[] whole(Object[] reading) {
        Object[] state = reading.clone();
        for (Population population : populations.values()) {
            if (!population.carrier.isEnum() && state[population.carrier.place] == null) {
                state[population.carrier.place] = population.set();
            }
        }
        List<String> missing = new ArrayList<>();
        for (int left = state.length + 1; left > 0; missing.clear()) {
            for (Slot slot : model.slots.values()) {
                if (state[slot.place] == null && !define(slot, state)) {
                    missing.add(slot.name);
                }
            }
            if (missing.size() == left) {
                throw new IllegalStateException(
                        "The state has no value for " + String.join(", ", missing) + ".");
            }
            left = missing.size();
        }
        return state;
    }

    private static boolean define(Slot constant, Object[] state) {
        Formula definition = constant.definition;
        if (definition != null && definition.reads.stream().allMatch(s -> state[s.place] != null)) {
            Object value = definition.value(state, null, null);
            state[constant.place] = value instanceof Truth ? null : value;
        }
        return state[constant.place] != null;
    }

    /** Returns the value here that answers to one of another object, or null if there is none. */
    Object adopt(Object value, Sort sort, Universe from) {
        if (from == this || populations.keySet().stream()
                .noneMatch(carrier -> !carrier.isEnum() && sort.holds(Sort.of(carrier)))) {
            return value;
        } else if (sort.kind == Sort.Kind.CARRIER) {
            int place = from.of(sort.carrier).placeOf(value);
            List<Object> members = of(sort.carrier).members();
            return place < 0 ? of(sort.carrier).stranger()
                    : place < members.size() ? members.get(place) : null;
        } else if (sort.kind == Sort.Kind.PAIR) {
            Object first = adopt(((Pair<?, ?>) value).first(), sort.left, from);
            Object second = adopt(((Pair<?, ?>) value).second(), sort.right, from);
            return first == null || second == null ? null : Pair.of(first, second);
        } else if (sort.kind == Sort.Kind.DATA) {
            return sort.datatype.make(Datatype.constructorOf(value), Datatype.fieldsOf(value),
                    (field, its) -> adopt(field, its, from));
        }
        List<Object> members = Values.members(value);
        if (members == null) {
            return null;
        }
        members.replaceAll(member -> adopt(member, sort.left, from));
        return members.contains(null) ? null : Values.set(sort, members);
    }

    /** Tells whether a value is seen to hold an element from outside its carrier set. */
    boolean hasStranger(Object value, Sort sort) {
        boolean[] found = {false};
        Values.atoms(value, sort, (atom, its) ->
                found[0] |= its.carrier != null && of(its.carrier).placeOf(atom) < 0);
        return found[0];
    }
}
