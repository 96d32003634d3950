package eb2jml.testing.binding;

import eb2jml.models.BSet;
import eb2jml.testing.machine.Carrier;
import eb2jml.testing.machine.Slot;
import eb2jml.testing.machine.Values;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The elements of one deferred carrier set, for one object under test. Unless the user gives the
 * set, it has the ids that the code has shown and some made-up ones.
 */
final class Population {
    /** So many ids may pile up, beyond twice those in use, before any is forgotten. */
    private static final int SLACK = 10_000;

    final Carrier carrier;
    final Ids ids;
    /** An element for each name, if the model names them all. */
    final List<Object> named = new ArrayList<>();
    Class<?> idClass = Object.class;
    /** Whether the set may still take in new ids. */
    boolean isOpen = true;
    /** Whether it makes up a new id for each spare one that is used. */
    boolean grows;
    /** Whether it consists of those, so that an id with any other name is a mistake in the test. */
    boolean isByName;
    /** An element that it never takes in, or null. */
    Object stranger;

    private final Set<Object> seen = new LinkedHashSet<>();
    private final List<Object> invented = new ArrayList<>();
    /** The same as {@code seen}. A new id must not cost time in proportion to the others. */
    private BSet<Object> shown = BSet.empty();
    /** How many were left when the unused ones were last forgotten. */
    private int kept;
    private int spares;
    /** Null while it has to be made anew. */
    private BSet<?> set;

    Population(Carrier carrier) {
        this.carrier = carrier;
        this.ids = new Ids(carrier);
        carrier.names.forEach(name -> named.add(carrier.newElement(name)));
    }

    BSet<?> set() {
        if (set == null) {
            invented.removeIf(seen::contains);
            for (Object next = this; invented.size() < spares && next != null;) {
                next = ids.invent(idClass);
                if (next != null) {
                    invented.add(next);
                }
            }
            BSet<Object> all = shown;
            for (Object spare : invented.subList(0, Math.min(spares, invented.size()))) {
                all = all.union(BSet.of(spare));
            }
            set = all;
        }
        return set;
    }

    void give(BSet<?> given) {
        set = given;
        isOpen = false;
    }

    /** Tells whether the code has the contract's own elements, and so is known to hold the set. */
    boolean hasOwnElements() {
        List<Object> first = Values.first(set(), 1);
        return !first.isEmpty() && ids.id(first.get(0)) == first.get(0) && named.isEmpty();
    }

    /** Takes in an element that the code has shown, if the set is open. */
    void see(Object element) {
        if (isOpen && element != stranger && !seen.contains(element)
                && (grows || !invented.subList(0, Math.min(spares, invented.size()))
                .contains(element))) {
            seen.add(element);
            shown = shown.union(BSet.of(element));
            set = null;
        }
    }

    /** Forgets, from time to time, the ids that none of the states holds. */
    void forgetUnused(List<Object[]> states, List<Slot> slots) {
        if (!isOpen || seen.size() < 2 * kept + SLACK) {
            return;
        }
        Set<Object> used = new HashSet<>(invented);
        boolean areAll = true;
        for (Object[] state : states) {
            for (Slot slot : slots) {
                if (slot.kind != Slot.Kind.CARRIER && state[slot.place] != null
                        && slot.sort.holds(carrier.sort)) {
                    areAll &= Values.atoms(state[slot.place], slot.sort, Integer.MAX_VALUE,
                            (atom, sort) -> used.add(atom));
                }
            }
        }
        if (areAll) {
            seen.retainAll(used);
            ids.retain(used);
            shown = BSet.copyOf(seen);
            set = null;
        }
        kept = seen.size();
    }

    /** Adds a line for each id of the first reading that should have had one of the names. */
    void checkNames(List<String> problems) {
        for (Object element : isByName ? seen : Set.of()) {
            problems.add(FromCode.noValue(ids.id(element), carrier.sort));
        }
    }

    int spares() {
        return spares;
    }

    /** Makes the set the ids seen so far and that many more. */
    void fill(int count) {
        spares = count;
        set = null;
    }
}
