package eb2jml.models;

import java.util.ArrayList;
import java.util.List;

/** Answers for a relation so small that a scan is faster than a hash. */
final class ScannedPairs<K, V> implements PairIndex<K, V> {
    private final Listed<Pair<K, V>> pairs;
    private volatile Listed<K> domain;
    private volatile Listed<Pair<V, K>> inverse;

    ScannedPairs(Listed<Pair<K, V>> pairs) {
        this.pairs = pairs;
    }

    @Override
    public Listed<V> at(K key) {
        List<V> values = new ArrayList<>(1);
        for (Pair<K, V> pair : pairs.items()) {
            if (key.equals(pair.first())) {
                values.add(pair.second());
            }
        }
        return Listed.ofDistinct(values);
    }

    @Override
    public Listed<K> domain() {
        if (domain == null) {
            domain = Listed.copyOf(pairs.map(Pair::first));
        }
        return domain;
    }

    @Override
    public Listed<Pair<V, K>> inverse() {
        if (inverse == null) {
            inverse = Listed.ofDistinct(pairs.map(Pair::swapped));
        }
        return inverse;
    }

    @Override
    public boolean isFunction() {
        return domain().size() == pairs.size();
    }
}
