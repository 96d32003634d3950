package eb2jml.models.specs;

import eb2jml.models.BRelation;
import eb2jml.models.BSet;
import eb2jml.models.CarrierElement;
import eb2jml.models.IllDefinedError;
import eb2jml.models.Ints;
import eb2jml.models.Pair;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongPredicate;

/**
 * What the model methods of Codes.jml mean. That one meaning makes every clause true is the
 * evidence that the clauses do not contradict each other. A {@code long} stands for a \bigint.
 * A model method that is not defined here means the library's method of the same name.
 */
public final class Meaning {
    private final List<Object> objects = new ArrayList<>();
    private final Map<Object, Long> codes = new HashMap<>();
    private final Map<List<Long>, Long> pairs = new HashMap<>();
    private final Map<Long, List<Long>> components = new HashMap<>();
    private final Map<Long, Map<Long, Boolean>> members = new HashMap<>();
    private final List<Long> searched;

    /** Images are sought among the codes that quantifiers range over. */
    Meaning(List<Long> searched) {
        this.searched = searched;
    }

    /** The method that gives a model method its meaning: here, or else in the library. */
    static Method definition(String name, int arity) {
        for (Class<?> type : List.of(Meaning.class, BSet.class, BRelation.class, Ints.class)) {
            for (Method method : type.getDeclaredMethods()) {
                boolean onReceiver = type != Meaning.class
                        && !Modifier.isStatic(method.getModifiers());
                if (method.getName().equals(name) && Modifier.isPublic(method.getModifiers())
                        && method.getParameterCount() + (onReceiver ? 1 : 0) == arity) {
                    return method;
                }
            }
        }
        throw new AssertionError("no meaning for " + name);
    }

    /** The value of a model method. */
    Object call(Method definition, Object... arguments) {
        if (definition.getDeclaringClass() == Meaning.class) {
            return Scope.invoke(definition, this, arguments);
        }
        List<Class<?>> types = new ArrayList<>(List.of(definition.getParameterTypes()));
        boolean onReceiver = !Modifier.isStatic(definition.getModifiers());
        if (onReceiver) {
            types.add(0, definition.getDeclaringClass());
        }
        List<Object> values = new ArrayList<>();
        for (Class<?> type : types) {
            Object value = object((Long) arguments[values.size()]);
            values.add(type == BRelation.class ? relation(value) : value);
        }
        Object receiver = onReceiver ? values.remove(0) : null;
        Object result = Scope.invoke(definition, receiver, values.toArray());
        return definition.getReturnType() == boolean.class ? result : code(result);
    }

    /** A relation shares its code with the plain set of the same pairs. */
    @SuppressWarnings("unchecked")
    private static Object relation(Object pairs) {
        return BRelation.ofPairs((BSet<Pair<Object, Object>>) pairs);
    }

    public long code(Object x) {
        if (x instanceof Pair) {
            return pair(code(((Pair<?, ?>) x).first()), code(((Pair<?, ?>) x).second()));
        }
        return codes.computeIfAbsent(x, this::add);
    }

    private long add(Object x) {
        objects.add(x);
        return objects.size() - 1;
    }

    public Object object(long v) {
        return 0 <= v && v < objects.size() ? objects.get((int) v) : null;
    }

    public boolean isAtom(long v) {
        return object(v) instanceof CarrierElement || object(v) instanceof Enum;
    }

    public long truth(boolean b) {
        return code(b);
    }

    public long integer(long n) {
        return code(BigInteger.valueOf(n));
    }

    public boolean isInteger(long v) {
        return object(v) instanceof BigInteger;
    }

    public long number(long v) {
        return isInteger(v) ? ((BigInteger) object(v)).longValueExact() : 0;
    }

    public long pair(long a, long b) {
        return pairs.computeIfAbsent(List.of(a, b), both -> {
            long v = add(object(a) == null || object(b) == null
                    ? null : Pair.of(object(a), object(b)));
            components.put(v, both);
            return v;
        });
    }

    public boolean isPair(long v) {
        return components.containsKey(v);
    }

    public long left(long v) {
        return isPair(v) ? components.get(v).get(0) : -1;
    }

    public long right(long v) {
        return isPair(v) ? components.get(v).get(1) : -1;
    }

    public boolean has(long s, long v) {
        return members.computeIfAbsent(s, set -> new HashMap<>())
                .computeIfAbsent(v, member -> askLibrary(s, v));
    }

    @SuppressWarnings("unchecked")
    private boolean askLibrary(long s, long v) {
        try {
            return object(s) instanceof BSet && object(v) != null
                    && ((BSet<Object>) object(s)).has(object(v));
        } catch (IllDefinedError e) {
            // Unlike Java code, a quantifier also asks about values of the wrong type.
            if (e.getCause() instanceof ClassCastException) {
                return false;
            }
            throw e;
        }
    }

    /** Counts by iterating, so that {@code card} is checked against something else. */
    public long size(long s) {
        long size = 0;
        if (object(s) instanceof BSet && ((BSet<?>) object(s)).isFinite()) {
            for (Object member : (BSet<?>) object(s)) {
                size += has(s, code(member)) ? 1 : 0;
            }
        }
        return size;
    }

    public long interval(long low, long high) {
        return code(BSet.range(BigInteger.valueOf(low), BigInteger.valueOf(high)));
    }

    @SuppressWarnings("unchecked")
    public long with(long s, long v) {
        return code(((BSet<Object>) object(s)).union(BSet.of(object(v))));
    }

    public Object typed(Object x) {
        return x;
    }

    public long someImage(long r, long a) {
        return firstCode(b -> has(r, pair(a, b)));
    }

    public boolean inDomain(long r, long a) {
        return someImage(r, a) >= 0;
    }

    public boolean inRange(long r, long b) {
        return firstCode(a -> has(r, pair(a, b))) >= 0;
    }

    private long firstCode(LongPredicate test) {
        return searched.stream().filter(test::test).findFirst().orElse(-1L);
    }

    /** The model method in Ints.jml. */
    public BigInteger bigInteger(long n) {
        return BigInteger.valueOf(n);
    }
}
