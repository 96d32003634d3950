package eb2jml.models;

import java.util.List;
import java.util.function.Predicate;

/** A test on members. Two with equal signatures are the same test, or each other's negation. */
final class Criterion<E> {
    /** The set whose membership is tested, or null for any other test. */
    final Shape<E> set;
    final boolean positive;
    private final Predicate<E> test;
    private final Object signature;

    private Criterion(Shape<E> set, boolean positive, Predicate<E> test, Object signature) {
        this.set = set;
        this.positive = positive;
        this.test = test;
        this.signature = signature;
    }

    static <E> Criterion<E> of(Object signature, Predicate<E> test) {
        return new Criterion<>(null, true, test, signature);
    }

    static <E> Criterion<E> memberOf(Shape<E> set) {
        return new Criterion<>(set, true, set::has, new BSet<>(set));
    }

    /** Returns this test of pairs as a test of what {@code key} is paired with. */
    static <K, V> Criterion<V> at(Criterion<Pair<K, V>> pairs, K key) {
        return new Criterion<>(null, pairs.positive, value -> pairs.test.test(Pair.of(key, value)),
                List.of("at", pairs.signature, key));
    }

    Criterion<E> negated() {
        return new Criterion<>(set, !positive, test, signature);
    }

    boolean accepts(E element) {
        return test.test(element) == positive;
    }

    boolean asksTheSameAs(Criterion<E> other) {
        return Logic.same(signature, other.signature);
    }
}
