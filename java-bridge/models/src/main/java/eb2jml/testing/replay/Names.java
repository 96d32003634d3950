package eb2jml.testing.replay;

import eb2jml.testing.machine.Api;
import eb2jml.testing.machine.Carrier;
import eb2jml.testing.machine.Machine;
import eb2jml.testing.machine.Values;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The names that a trace has for the elements of one object's deferred sets. As in ProB, they are
 * the set's name and a number. Those of the first state come first, in their order. A later number
 * stands for an id that a call brings in, and 0 for one outside the set.
 */
final class Names {
    private final Map<Object, String> names = new HashMap<>();
    private final Map<List<Object>, Object> elements = new HashMap<>();
    private final Map<Carrier, Integer> counts = new HashMap<>();

    Names(Machine machine, Api api, Object[] first) {
        for (Carrier carrier : machine.carriers.values()) {
            if (carrier.isEnum()) {
                continue;
            }
            carrier.names.forEach(name -> bind(carrier, name, first[machine.slot(name).place]));
            List<Object> members = Values.first(carrier.setIn(first), Integer.MAX_VALUE);
            int spares = api.growing.contains(carrier) ? Carrier.SPARES : 0;
            members.subList(0, members.size() - spares).forEach(each -> nameOf(carrier, each));
            // ProB may also call an element after a constant.
            machine.slots.stream()
                    .filter(slot -> slot.isConstantId() && slot.sort.carrier == carrier)
                    .forEach(slot -> elements.put(List.of(carrier, slot.name), first[slot.place]));
            if (api.strangers.containsKey(carrier)) {
                bind(carrier, carrier.name + 0, api.strangers.get(carrier));
            }
        }
    }

    String nameOf(Carrier carrier, Object element) {
        if (!names.containsKey(element)) {
            bind(carrier, carrier.name + counts.merge(carrier, 1, Integer::sum), element);
        }
        return names.get(element);
    }

    /** For a new name it makes an element that is in no state, and is yet to be renamed. */
    Object elementOf(Carrier carrier, String name) {
        return carrier.names.isEmpty()
                ? elements.computeIfAbsent(List.of(carrier, name), key -> carrier.newElement(name))
                : elements.get(List.of(carrier, name));
    }

    private void bind(Carrier carrier, String name, Object element) {
        names.put(element, name);
        elements.put(List.of(carrier, name), element);
    }
}
