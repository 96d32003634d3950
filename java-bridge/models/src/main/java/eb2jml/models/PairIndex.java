package eb2jml.models;

/** What is asked again and again of a listed relation. Results are in the order of its pairs. */
interface PairIndex<K, V> {
    /** Returns the image of one key. */
    Listed<V> at(K key);

    Listed<K> domain();

    Listed<Pair<V, K>> inverse();

    boolean isFunction();

    default Listed<V> range() {
        return Listed.indexOf(inverse()).domain();
    }
}
