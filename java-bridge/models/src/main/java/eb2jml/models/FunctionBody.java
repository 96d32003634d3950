package eb2jml.models;

import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;

/** How a {@link Graph} computes its values. Bodies with equal signatures agree everywhere. */
class FunctionBody<K, V> {
    final Object signature;
    private final Function<K, V> function;

    FunctionBody(Object signature, Function<K, V> function) {
        this.signature = signature;
        this.function = function;
    }

    final V valueAt(K key) {
        V value = function.apply(key);
        Questions.require(value != null, "the body of a lambda returned null");
        return value;
    }

    /** Returns the values at {@code keys}, or null if this body has no short cut to them. */
    Shape<V> image(Shape<K> keys) {
        return null;
    }

    /** Returns those of {@code keys} whose value is in {@code values}. */
    Shape<K> preimage(Shape<K> keys, Shape<V> values) {
        return Selection.of(keys, Criterion.of(List.of("into", signature, new BSet<>(values)),
                key -> values.has(valueAt(key))));
    }

    /** Returns the body that undoes this one, or null if none is known. */
    FunctionBody<V, K> inverse() {
        return null;
    }

    /** Returns the constant that this body adds to an integer, or null if it does other things. */
    BigInteger distance() {
        return null;
    }

    @Override
    public String toString() {
        return "\u2026";
    }
}
