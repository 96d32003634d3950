package eb2jml.models;

/**
 * An immutable ordered pair: Event-B's maplet.
 *
 * @param <K> the type of the first component
 * @param <V> the type of the second component
 */
public final class Pair<K, V> {
    private final K first;
    private final V second;
    // Computed on demand, since hashing a set may fail. Threads that race store the same value.
    private int hash;

    private Pair(K first, V second) {
        this.first = first;
        this.second = second;
    }

    /**
     * Returns {@code first |-> second}.
     *
     * @param <K> the type of the first component
     * @param <V> the type of the second component
     * @param first the first component
     * @param second the second component
     * @return the pair
     */
    public static <K, V> Pair<K, V> of(K first, V second) {
        return new Pair<>(Questions.given(first, "Pair.of"), Questions.given(second, "Pair.of"));
    }

    /**
     * Returns the first component.
     *
     * @return the left side of the maplet
     */
    public K first() {
        return first;
    }

    /**
     * Returns the second component.
     *
     * @return the right side of the maplet
     */
    public V second() {
        return second;
    }

    /**
     * Tells whether both components are equal.
     *
     * @param other the right operand
     * @return true if they are equal
     */
    public boolean eq(Pair<K, V> other) {
        return Questions.ask("eq", this, other, () -> equals(other));
    }

    Pair<V, K> swapped() {
        return new Pair<>(second, first);
    }

    @Override
    public boolean equals(Object other) {
        if (!(other instanceof Pair)) {
            return false;
        }
        Pair<?, ?> pair = (Pair<?, ?>) other;
        return this == pair || first.equals(pair.first) && second.equals(pair.second);
    }

    @Override
    public int hashCode() {
        int known = hash;
        if (known == 0) {
            known = Shape.spread(first.hashCode()) + second.hashCode();
            hash = known;
        }
        return known;
    }

    @Override
    public String toString() {
        return Notation.full(this);
    }
}
