package eb2jml.models;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * What the axioms say of a function's value at one key. Each is said by a lambda, so that one which
 * needs a value that is not known yet can be passed over alone.
 *
 * @param <K> the type of the key
 * @param <V> the type of the value
 */
public final class FunctionPoint<K, V> {
    private static final int RANDOM_CANDIDATES = 6;
    private static final int SAMPLES = 6;

    private final K key;
    /** Runs a part of a rule, or passes over it. */
    private final Consumer<Runnable> attempt;
    private final List<Predicate<V>> tests = new ArrayList<>();
    private final List<Function<V, BSet<Object>>> parts = new ArrayList<>();
    private Shape<V> allowed;
    private Shape<Pair<Object, Object>> points = Listed.empty();
    private V value;
    private boolean isConstrained;

    FunctionPoint(K key, Shape<V> allowed, Consumer<Runnable> attempt) {
        this.key = key;
        this.allowed = allowed;
        this.attempt = attempt;
    }

    /**
     * Returns the key.
     *
     * @return the key
     */
    public K key() {
        return key;
    }

    /**
     * Gives the value. The first that is given counts.
     *
     * @param given computes the value
     */
    public void is(Supplier<V> given) {
        say(() -> value = given.get());
    }

    /**
     * Keeps the value in a set.
     *
     * @param set the set
     */
    public void within(Supplier<BSet<V>> set) {
        say(() -> allowed = Sets.intersection(allowed, set.get().shape()));
    }

    /**
     * Asks for a condition on the value.
     *
     * @param test the condition
     */
    public void where(Predicate<V> test) {
        say(() -> tests.add(test));
    }

    /**
     * Asks that a value which is a set have some members, which may depend on its others.
     *
     * @param part gives those members
     */
    public void including(Function<V, BSet<?>> part) {
        say(() -> parts.add(set -> new BSet<>(Shape.cast(part.apply(set).shape()))));
    }

    /**
     * Asks that a value which is a function have some pairs.
     *
     * @param pairs computes the pairs
     */
    public void mapping(Supplier<BSet<?>> pairs) {
        say(() -> points = Sets.union(points, Shape.cast(pairs.get().shape())));
    }

    /**
     * Returns what a recursion may have built a part of the key from.
     *
     * @param <T> the type of that part
     * @param whole the part
     * @return the next smaller values
     */
    @SuppressWarnings("unchecked")
    public <T> Iterable<T> smaller(T whole) {
        List<Object> found = new ArrayList<>();
        if (whole instanceof BigInteger) {
            BigInteger number = (BigInteger) whole;
            found.addAll(List.of(number.subtract(BigInteger.ONE), number.shiftRight(1)));
        } else if (whole instanceof BSet && ((BSet<?>) whole).shape().isSmall()) {
            BSet<Object> set = (BSet<Object>) whole;
            set.forEach(member -> found.add(set.difference(BSet.of(member))));
        }
        return (List<T>) found;
    }

    /**
     * Returns a few members of a range that is too big to go through.
     *
     * @param <T> the type of the value
     * @param set the set
     * @return a few members of a range that is too big to go through
     */
    public <T> Iterable<T> few(BSet<T> set) {
        return Samples.of(set.shape(), SAMPLES, new Random(0)).take(SAMPLES);
    }

    void apply(List<Consumer<FunctionPoint<K, V>>> rules) {
        for (int i = 0; i < rules.size() && value == null; i++) {
            Consumer<FunctionPoint<K, V>> rule = rules.get(i);
            new Budget().step();
            attempt.accept(() -> rule.accept(this));
        }
    }

    boolean isConstrained() {
        return isConstrained;
    }

    /** Returns the value if there is no choice, or else null. */
    V forced() {
        return value != null || allowed.bound() != 1 ? value : allowed.first();
    }

    /** Yields the values that may do: in their own order, or else in one of chance. */
    @SuppressWarnings("unchecked")
    Cursor<V> candidates(Random random, boolean inOrder) {
        if (value != null) {
            return Cursor.over(List.of(value));
        }
        Cursor<V> all;
        if (inOrder || !allowed.isSmall()) {
            all = Shuffle.samples(allowed, random, inOrder ? 0 : RANDOM_CANDIDATES)
                    .then(() -> allowed.members(new Budget()));
        } else {
            all = Shuffle.of(allowed, random, new Budget());
        }
        if (!parts.isEmpty() && !allowed.isEmpty()) {
            BSet<Object> some = (BSet<Object>) allowed.first();
            Function<Shape<Object>, V> view = shape -> (V) some.view(shape);
            Cursor<V> others = all;
            // The least such set comes first, since an axiom may well ask for just that.
            all = Cursor.over(List.of(view.apply(Listed.empty()))).then(() -> others)
                    .map(set -> view.apply(
                            SetDraft.closure(((BSet<Object>) set).shape(), parts, view)))
                    .filter(allowed::has);
        }
        if (points.bound() > 0) {
            all = all.map(function -> (V) new BRelation<>(
                    Relations.override(((BRelation<Object, Object>) function).shape(), points)));
        }
        return all.filter(this::passes);
    }

    private boolean passes(V candidate) {
        boolean[] passed = {true};
        for (int i = 0; i < tests.size() && passed[0]; i++) {
            Predicate<V> test = tests.get(i);
            attempt.accept(() -> passed[0] = test.test(candidate));
        }
        return passed[0];
    }

    private void say(Runnable part) {
        isConstrained = true;
        if (value == null) {
            attempt.accept(part);
        }
    }
}
