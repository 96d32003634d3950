package eb2jml.models;

import java.util.Map;
import java.util.Random;

/** A function while its table is being filled in. Only its own rules ever see it. */
final class PartlyKnown<K, V> extends PairShape<K, V> {
    /** A value was needed that is not known yet. As an error it passes through the library. */
    static final class Pending extends Error {
        private static final long serialVersionUID = 1L;

        Pending() {
            super(null, null, false, false);
        }
    }

    private final Shape<K> keys;
    private final Map<K, V> known;

    PartlyKnown(Shape<K> keys, Map<K, V> known) {
        this.keys = keys;
        this.known = known;
    }

    @Override
    Shape<K> domain() {
        return keys;
    }

    @Override
    Shape<V> at(K key) {
        V value = known.get(key);
        if (value == null && keys.has(key)) {
            throw new Pending();
        }
        return value == null ? Listed.empty() : Listed.single(value);
    }

    @Override
    boolean has(Pair<K, V> pair) {
        return at(pair.first()).has(pair.second());
    }

    @Override
    long bound() {
        return keys.bound();
    }

    @Override
    Cursor<Pair<K, V>> members(Budget budget) {
        throw new Pending();
    }

    @Override
    Pair<K, V> sample(Random random) {
        throw new Pending();
    }

    @Override
    boolean isFinite() {
        return true;
    }

    @Override
    void describe(Notation out) {
        out.add("\u2026");
    }
}
