package eb2jml.testing.machine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Carries the calls of a trace over to another run, whose elements are other objects. The elements
 * of the two first states answer to each other in order, and a later one to a spare one.
 */
public final class Renaming {
    private final Api api;
    private final Machine machine;
    private final Map<Object, Object> renamed = new HashMap<>();

    /** Makes a renaming within one run, where an element stands for itself until told otherwise. */
    public Renaming(Machine machine, Api api) {
        this.machine = machine;
        this.api = api;
    }

    /** Makes a renaming from one run to another, given their first states. */
    public Renaming(Machine machine, Api api, Object[] from, Object[] to) {
        this(machine, api);
        for (Carrier carrier : machine.carriers.values()) {
            if (!carrier.isEnum()) {
                List<Object> old = Values.first(carrier.setIn(from), Integer.MAX_VALUE);
                List<Object> now = Values.first(carrier.setIn(to), Integer.MAX_VALUE);
                int spares = api.growing.contains(carrier) ? Carrier.SPARES : 0;
                for (int i = 0; i < old.size() - spares && now.size() > spares; i++) {
                    renamed.put(old.get(i), now.get(i % (now.size() - spares)));
                }
            }
        }
    }

    /** Returns the call as it is to be made in that state. */
    public Call apply(Call call, Object[] state) {
        Map<Object, Object> spares = new HashMap<>();
        Object[] arguments = call.arguments.clone();
        for (Slot parameter : machine.parameters) {
            if (arguments[parameter.place] != null) {
                arguments[parameter.place] = Values.map(arguments[parameter.place], parameter.sort,
                        (element, carrier) -> rename(element, carrier, state, spares));
            }
        }
        return new Call(call.event, arguments);
    }

    /** Notes that {@code made} happened in place of {@code planned}, perhaps with other ids. */
    public void bind(Call planned, Call made) {
        for (Slot parameter : machine.parameters) {
            Object old = planned.arguments[parameter.place];
            Object now = made.arguments[parameter.place];
            if (old != null && now != null) {
                List<Object> olds = Values.elements(old, parameter.sort);
                List<Object> nows = Values.elements(now, parameter.sort);
                for (int i = 0; olds.size() == nows.size() && i < olds.size(); i++) {
                    renamed.put(olds.get(i), nows.get(i));
                }
            }
        }
    }

    /**
     * Tells whether a planned value is the one that was found in a state. Its elements that stand
     * for none yet are taken to be those that it lacks.
     */
    public boolean match(Object planned, Object found, Sort sort, Object[] state) {
        List<Object> open = new ArrayList<>();
        Set<Object> lacking = new LinkedHashSet<>(Values.elements(found, sort));
        Values.map(planned, sort, (element, carrier) -> {
            boolean isKnown = renamed.containsKey(element) || isOwn(element, carrier, state);
            lacking.remove(renamed.getOrDefault(element, element));
            if (!isKnown && !open.contains(element)) {
                open.add(element);
            }
            return element;
        });
        for (Object element : open) {
            lacking.stream().filter(element.getClass()::isInstance).findFirst().ifPresent(other -> {
                renamed.put(element, other);
                lacking.remove(other);
            });
        }
        return Values.same(found, Values.map(planned, sort,
                (element, carrier) -> renamed.getOrDefault(element, element))) != Truth.FALSE;
    }

    private boolean isOwn(Object element, Carrier carrier, Object[] state) {
        return element == api.strangers.get(carrier) || Values.has(carrier.setIn(state), element);
    }

    private Object rename(Object element, Carrier carrier, Object[] state,
            Map<Object, Object> spares) {
        Object known = renamed.getOrDefault(element, spares.get(element));
        if (known != null || !api.growing.contains(carrier) || isOwn(element, carrier, state)) {
            return known != null ? known : element;
        }
        List<Object> free = carrier.sparesIn(state);
        Object spare = free.stream().filter(each -> !spares.containsValue(each)).findFirst()
                .orElse(free.get(0));
        spares.put(element, spare);
        return spare;
    }
}
