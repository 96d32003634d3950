package eb2jml.models;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;

/**
 * A function of many keys, whose rules give each value when it is first asked for. A choice starts
 * from the same seed at every key, so it does not depend on which keys were asked for before.
 */
final class LazyFunction<K, V> {
    /** Beyond this depth a recursion goes on from the top, so that the stack stays short. */
    private static final int DEEPEST = 24;
    private static final int LONGEST_RECURSION = 100_000;
    private static final int MOST_REMEMBERED = 500_000;
    private static final long WORK_A_VALUE = 4;
    private static final ThreadLocal<long[]> DEAD_ENDS = ThreadLocal.withInitial(() -> new long[1]);

    /** Unwinds a recursion. As an error it passes through the library. */
    private static final class Unwind extends Error {
        private static final long serialVersionUID = 1L;

        private final transient Object function;
        /** The key to compute first, or null if a value was needed for itself. */
        private final transient Object key;

        Unwind(Object function, Object key) {
            super(null, null, false, false);
            this.function = function;
            this.key = key;
        }
    }

    private final String name;
    private final Shape<V> values;
    private final List<Consumer<FunctionPoint<K, V>>> rules;
    private final long seed;
    private final Map<K, V> known = new HashMap<>();
    private final Set<K> begun = new HashSet<>();
    private int depth;

    LazyFunction(
            String name, Shape<V> values, List<Consumer<FunctionPoint<K, V>>> rules, long seed) {
        this.name = name;
        this.values = values;
        this.rules = rules;
        this.seed = seed;
    }

    /** Counts the keys at which this thread has found that no value obeys the rules. */
    static long deadEnds() {
        return DEAD_ENDS.get()[0];
    }

    BRelation<K, V> on(Shape<K> domain) {
        return new BRelation<>(Graph.of(domain, new FunctionBody<>(this, this::valueAt)));
    }

    private synchronized V valueAt(K key) {
        V value = known.get(key);
        if (value != null) {
            return value;
        }
        if (depth == 0) {
            return fromTheTop(key);
        }
        if (begun.contains(key) || depth >= DEEPEST) {
            throw new Unwind(this, begun.contains(key) ? null : key);
        }
        return compute(key);
    }

    @SuppressWarnings("unchecked")
    private V fromTheTop(K key) {
        if (known.size() > MOST_REMEMBERED) {
            known.clear();
        }
        Deque<K> waiting = new ArrayDeque<>(List.of(key));
        try {
            while (!waiting.isEmpty()) {
                try {
                    compute(waiting.peek());
                    waiting.pop();
                } catch (Unwind deep) {
                    if (deep.function != this) {
                        throw deep;
                    }
                    if (waiting.size() > LONGEST_RECURSION / DEEPEST) {
                        throw new UndecidableError("the recursion of " + name + " does not end");
                    }
                    begun.add(waiting.peek());
                    waiting.push((K) deep.key);
                }
            }
        } finally {
            begun.clear();
        }
        return known.get(key);
    }

    private V compute(K key) {
        new Budget().spend(WORK_A_VALUE);
        begun.add(key);
        depth++;
        try {
            FunctionPoint<K, V> point = new FunctionPoint<>(key, values, LazyFunction::attempt);
            point.apply(rules);
            V value = point.candidates(new Random(seed), false).next();
            if (value == null || Logic.surely(() -> isOutside(value))) {
                DEAD_ENDS.get()[0]++;
                throw new IllDefinedError("no value of " + name + " satisfies the axioms there");
            }
            known.put(key, value);
            return value;
        } finally {
            depth--;
            begun.remove(key);
        }
    }

    private boolean isOutside(V value) {
        return Budget.within(Shape.SMALL, () -> !values.has(value));
    }

    /** A rule that is circular or ill defined at a key says nothing of it. */
    private static void attempt(Runnable part) {
        try {
            part.run();
        } catch (IllDefinedError illDefined) {
            return;
        } catch (Unwind unwind) {
            if (unwind.key != null) {
                throw unwind;
            }
        }
    }
}
