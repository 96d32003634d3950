package eb2jml.models;

/** A shape that is always a relation, and has its own rules for the relational operators. */
abstract class PairShape<K, V> extends Shape<Pair<K, V>> {
    abstract Shape<K> domain();

    /** Returns the image of one key. */
    abstract Shape<V> at(K key);

    Shape<V> range() {
        return new RelationRange<>(this);
    }

    Shape<Pair<V, K>> inverse() {
        return new Inverse<>(this);
    }

    boolean isFunction() {
        return Relations.hasNoKeyTwice(this);
    }
}
