package eb2jml.models.specs;

import eb2jml.models.BSet;
import eb2jml.models.IllDefinedError;
import eb2jml.models.Pair;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;

/**
 * What the model methods of the .jml files mean. That one meaning makes every clause true is the
 * evidence that the clauses do not contradict each other. A {@code long} stands for a \bigint.
 */
public final class Meaning {
    private final Map<Object, Object> representatives = new HashMap<>();
    private final Map<Object, Object> values = new IdentityHashMap<>();
    private final Map<Object, Map<Object, Object>> pairs = new IdentityHashMap<>();
    private final Map<Object, Object[]> components = new IdentityHashMap<>();

    Meaning() {
        representatives.put(Boolean.TRUE, Boolean.TRUE);
        representatives.put(Boolean.FALSE, Boolean.FALSE);
    }

    public Object value(Object x) {
        if (x == null || values.containsKey(x)) {
            return values.get(x);
        }
        Object value = x instanceof Pair
                ? pair(value(((Pair<?, ?>) x).first()), value(((Pair<?, ?>) x).second()))
                : representatives.computeIfAbsent(x, first -> first);
        values.put(x, value);
        return value;
    }

    @SuppressWarnings("unchecked")
    public boolean member(Object v, Object set) {
        try {
            return set instanceof BSet && v != null && value(v) == v && ((BSet<Object>) set).has(v);
        } catch (IllDefinedError e) {
            // Unlike Java code, a quantifier also asks about values of the wrong type.
            if (e.getCause() instanceof ClassCastException) {
                return false;
            }
            throw e;
        }
    }

    public boolean finite(Object set) {
        return set instanceof BSet && ((BSet<?>) set).isFinite();
    }

    /** Counts by iterating, so that {@code card} is checked against something else. */
    public long size(Object set) {
        long size = 0;
        if (finite(set)) {
            for (Object member : (BSet<?>) set) {
                size += member(value(member), set) ? 1 : 0;
            }
        }
        return size;
    }

    public boolean isInteger(Object v) {
        return v instanceof BigInteger && value(v) == v;
    }

    public long number(Object v) {
        return v instanceof BigInteger ? ((BigInteger) v).longValueExact() : 0;
    }

    public Object of(long n) {
        return value(BigInteger.valueOf(n));
    }

    public Object pair(Object a, Object b) {
        Map<Object, Object> withA = pairs.computeIfAbsent(a, key -> new IdentityHashMap<>());
        if (!withA.containsKey(b)) {
            // The library has no pair with a null in it, so a lone object serves.
            Object pair = a == null || b == null ? new Object() : Pair.of(a, b);
            if (!(pair instanceof Pair)) {
                values.put(pair, value("no value"));
            }
            withA.put(b, pair);
            components.put(pair, new Object[] {a, b});
        }
        return withA.get(b);
    }

    public boolean isPair(Object v) {
        return components.containsKey(v);
    }

    public Object left(Object v) {
        return isPair(v) ? components.get(v)[0] : null;
    }

    public Object right(Object v) {
        return isPair(v) ? components.get(v)[1] : null;
    }
}
