package eb2jml.testing;

import eb2jml.models.Pair;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;

/**
 * Where a run has been. A landmark is something that few states have: a variable of a new size, or
 * a new mix of an event's guards that hold. Walks set out again from the rarest landmarks.
 */
final class Atlas {
    /** The shortest way known to a landmark. */
    static final class Route {
        long seed;
        List<Call> calls;
        private int visits;
    }

    private static final int LONGEST_ROUTE = 400;
    private static final int EXACT_UP_TO = 4;

    private final Set<Long> states = new HashSet<>();
    private final Map<Long, Route> landmarks = new HashMap<>();
    private final Map<Long, Double> distances = new HashMap<>();
    private final List<Route> routes = new ArrayList<>();
    private final Object[] values;
    private final long[] prints;
    private final int[] sizes;
    private final boolean[] unlisted;
    private final Model model;

    Atlas(Model model) {
        this.model = model;
        values = new Object[model.slots.size()];
        prints = new long[values.length];
        sizes = new int[values.length];
        unlisted = new boolean[values.length];
    }

    int states() {
        return states.size();
    }

    /** Notes the state of a session, and returns a number that stands for it. */
    long locate(Session session) {
        long print = 0;
        for (Slot slot : model.slots.values()) {
            Object value = session.state[slot.place];
            if (value != values[slot.place] && !unlisted[slot.place]) {
                values[slot.place] = value;
                sizes[slot.place] = size(value);
                prints[slot.place] = print(value, slot.sort, slot, session.universe);
            }
            print = mix(print, prints[slot.place]);
        }
        return print;
    }

    boolean isNew(long state) {
        return states.add(state);
    }

    /** Notes the sizes of the variables last located. Tells whether one is new. */
    boolean markSizes(Session session, List<Call> way) {
        boolean found = false;
        for (Slot slot : model.slots.values()) {
            if (slot.kind == Slot.Kind.VARIABLE) {
                found |= mark(mix(~slot.place, sizes[slot.place]), session, way);
            }
        }
        return found;
    }

    /**
     * Notes how far a state is from one in which an event may happen. Tells whether none like it
     * has been so near; the way to it then replaces the way to the last such state.
     */
    boolean approach(long pattern, double distance, Session session, List<Call> way) {
        Double nearest = distances.putIfAbsent(pattern, distance);
        if (nearest == null || distance >= nearest) {
            return false;
        }
        distances.put(pattern, distance);
        routes.remove(landmarks.remove(~pattern));
        return mark(~pattern, session, way);
    }

    /** Notes that these calls lead to a landmark. Tells whether it is new. */
    boolean mark(long landmark, Session session, List<Call> way) {
        Route route = landmarks.get(landmark);
        boolean isNew = route == null;
        if (isNew) {
            route = new Route();
            landmarks.put(landmark, route);
        }
        route.visits++;
        if (way.size() < (route.calls == null ? LONGEST_ROUTE : route.calls.size())) {
            if (route.calls == null) {
                routes.add(route);
            }
            route.seed = session.seed;
            route.calls = List.copyOf(way);
        }
        return isNew;
    }

    /** Returns a route to a landmark, most likely a rare one; null if none is known. */
    Route rareRoute(Random random) {
        Route chosen = null;
        double total = 0;
        for (Route route : routes) {
            double weight = 1.0 / route.visits / route.visits;
            total += weight;
            chosen = random.nextDouble() * total < weight ? route : chosen;
        }
        if (chosen != null) {
            chosen.visits++;
        }
        return chosen;
    }

    static long mix(long a, long b) {
        long mixed = (a * 31 + b + 1) * 0x9E3779B97F4A7C15L;
        return mixed ^ mixed >>> 29;
    }

    /** A hash that is the same for the like values of different objects. */
    private long print(Object value, Sort sort, Slot slot, Universe universe) {
        if (sort.kind == Sort.Kind.CARRIER) {
            return universe.of(sort.carrier).placeOf(value);
        } else if (sort.kind == Sort.Kind.PAIR) {
            return mix(print(((Pair<?, ?>) value).first(), sort.left, slot, universe),
                    print(((Pair<?, ?>) value).second(), sort.right, slot, universe));
        } else if (sort.kind != Sort.Kind.SET) {
            return sort.kind == Sort.Kind.DATA ? value.toString().hashCode() : value.hashCode();
        }
        List<Object> members = unlisted[slot.place] ? null : Values.members(value);
        unlisted[slot.place] = members == null;
        long sum = 0;
        for (int i = 0; members != null && i < members.size(); i++) {
            sum += mix(1, print(members.get(i), sort.left, slot, universe));
        }
        if (members != null && sort == slot.sort) {
            sizes[slot.place] = rounded(BigInteger.valueOf(members.size()));
        }
        return sum;
    }

    private static int size(Object value) {
        if (value instanceof BigInteger) {
            return ((BigInteger) value).signum() * rounded(((BigInteger) value).abs());
        } else if (value instanceof Enum || value instanceof Boolean) {
            return value.toString().hashCode();
        }
        return 0;
    }

    private static int rounded(BigInteger size) {
        return size.bitLength() < EXACT_UP_TO ? size.intValue() : EXACT_UP_TO + size.bitLength();
    }
}
