package eb2jml.models;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What is asked again and again of a listed relation, each part computed on first use. */
final class PairIndex<K, V> {
    private final Listed<Pair<K, V>> pairs;
    private volatile Map<K, List<V>> images;
    private volatile Listed<K> domain;
    private volatile Listed<V> range;
    private volatile Listed<Pair<V, K>> inverse;

    PairIndex(Listed<Pair<K, V>> pairs) {
        this.pairs = pairs;
    }

    List<V> at(K key) {
        return images().getOrDefault(key, List.of());
    }

    boolean isFunction() {
        return domain().size() == pairs.size();
    }

    Listed<K> domain() {
        if (domain == null) {
            domain = Listed.copyOf(pairs.map(Pair::first));
        }
        return domain;
    }

    Listed<V> range() {
        if (range == null) {
            range = Listed.copyOf(pairs.map(Pair::second));
        }
        return range;
    }

    Listed<Pair<V, K>> inverse() {
        if (inverse == null) {
            inverse = Listed.ofDistinct(pairs.map(Pair::swapped));
        }
        return inverse;
    }

    private Map<K, List<V>> images() {
        Map<K, List<V>> known = images;
        if (known == null) {
            known = new HashMap<>();
            for (Pair<K, V> pair : pairs.items) {
                known.computeIfAbsent(pair.first(), key -> new ArrayList<>(1)).add(pair.second());
            }
            images = known;
        }
        return known;
    }
}
