package eb2jml.testing;

import eb2jml.models.BSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The elements of one carrier set, for one object under test. Unless the user gives the set, it
 * has the ids that the code has shown and a few made-up ones.
 */
final class Population {
    final Carrier carrier;
    final Ids ids;
    /** Whether the set may still take in new ids. */
    boolean isOpen;

    private final Class<?> idClass;
    private final Set<Object> seen = new LinkedHashSet<>();
    private final List<Object> invented = new ArrayList<>();
    private final Map<Object, Integer> places = new HashMap<>();
    private List<Object> members = List.of();
    private BSet<?> set;
    private int spares;
    private Object stranger;

    Population(Carrier carrier, Class<?> idClass) {
        this.carrier = carrier;
        this.ids = new Ids(carrier);
        this.idClass = idClass;
        this.isOpen = !carrier.isEnum();
        if (carrier.isEnum()) {
            list(List.of((Object[]) carrier.type.getEnumConstants()));
        }
    }

    BSet<?> set() {
        return set;
    }

    List<Object> members() {
        return members;
    }

    /** Returns the place of an element among the members, or -1. */
    int placeOf(Object element) {
        return places.getOrDefault(element, -1);
    }

    /** Returns an element outside the set that the code must refuse, or null if none is known. */
    Object stranger() {
        return stranger;
    }

    void useStranger(Object id) {
        stranger = ids.element(id);
    }

    void give(BSet<?> given) {
        List<Object> all = new ArrayList<>();
        given.forEach(all::add);
        list(all);
        set = given;
        isOpen = false;
        // Only code that has the contract's own elements is known to hold the whole set.
        if (stranger == null && !all.isEmpty() && ids.id(all.get(0)) == all.get(0)) {
            stranger = carrier.newElement("(not in " + carrier.name + ")");
        }
    }

    /** Takes in an element that the code has shown, if the set is open. */
    void see(Object element) {
        if (isOpen && !places.containsKey(element) && seen.add(element) && set != null) {
            List<Object> all = new ArrayList<>(members);
            all.add(element);
            list(all);
        }
    }

    int spares() {
        return spares;
    }

    /** Makes the set the ids seen so far and that many more. */
    void fill(int count) {
        spares = count;
        Set<Object> all = new LinkedHashSet<>(seen);
        int wanted = all.size() + count;
        for (int number = 0; all.size() < wanted && number < wanted; number++) {
            if (number == invented.size()) {
                invented.add(ids.invent(idClass, number + 1));
            }
            if (invented.get(number) != null) {
                all.add(invented.get(number));
            }
        }
        list(new ArrayList<>(all));
    }

    private void list(List<Object> all) {
        members = all;
        set = BSet.copyOf(all);
        places.clear();
        all.forEach(member -> places.put(member, places.size()));
    }
}
