package eb2jml.models;

/**
 * The domain of a symbolic relation with many listed exceptions, which is what {@code S ** {0}}
 * becomes as it is updated point by point.
 */
final class DeferredDomain<K, V> extends Deferred<K> {
    private final Shape<Pair<K, V>> relation;

    private DeferredDomain(Shape<Pair<K, V>> relation) {
        this.relation = relation;
    }

    /** Returns the domain, deferred if that saves a pass over the exceptions. */
    static <K, V> Shape<K> of(Shape<Pair<K, V>> relation) {
        if (relation instanceof Listed) {
            return Listed.indexOf(relation).domain();
        }
        return hasManyExceptions(relation) ? new DeferredDomain<>(relation)
                : Relations.domain(relation);
    }

    private static boolean hasManyExceptions(Shape<?> relation) {
        if (relation instanceof Union) {
            return ((Union<?>) relation).parts.stream()
                    .anyMatch(part -> isMany(part) || hasManyExceptions(part));
        }
        return relation instanceof Without && isMany(((Without<?>) relation).removed);
    }

    private static boolean isMany(Shape<?> part) {
        return part instanceof Listed && part.bound() > Listed.SCANNED;
    }

    private static <K, V> boolean hasKey(Shape<Pair<K, V>> relation, K key) {
        if (relation instanceof Union) {
            return !Logic.all(((Union<Pair<K, V>>) relation).parts, part -> !hasKey(part, key));
        }
        return relation instanceof Without ? !Relations.at(relation, key).isEmpty()
                : Relations.domain(relation).has(key);
    }

    @Override
    boolean has(K key) {
        return isSettled() ? settled().has(key) : hasKey(relation, key);
    }

    @Override
    long bound() {
        return relation.bound();
    }

    @Override
    Shape<K> compute() {
        return Relations.domain(relation);
    }

    @Override
    int depth() {
        return 1;
    }
}
