package eb2jml.models;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The operators on one relation, for every shape that a set of pairs can have. */
final class Relations {
    private Relations() {
    }

    static <K, V> Shape<K> domain(Shape<Pair<K, V>> relation) {
        if (relation instanceof PairShape) {
            return ((PairShape<K, V>) relation).domain();
        }
        if (relation.isSmall()) {
            return Listed.indexOf(relation).domain();
        }
        if (relation instanceof Union) {
            return ((Union<Pair<K, V>>) relation).map(Relations::domain);
        }
        if (relation instanceof Without) {
            Without<Pair<K, V>> rest = (Without<Pair<K, V>>) relation;
            Listed<K> touched = Listed.indexOf(rest.removed).domain();
            return Sets.difference(
                    domain(rest.base), touched.filter(key -> at(relation, key).isEmpty()));
        }
        return new RelationRange<>(new Inverse<>(relation));
    }

    static <K, V> Shape<V> range(Shape<Pair<K, V>> relation) {
        if (isWorthListing(relation)) {
            return Listed.indexOf(relation).range();
        }
        if (relation instanceof PairShape) {
            return ((PairShape<K, V>) relation).range();
        }
        if (relation instanceof Union) {
            return ((Union<Pair<K, V>>) relation).map(Relations::range);
        }
        return relation instanceof Without ? domain(inverse(relation))
                : new RelationRange<>(relation);
    }

    static <K, V> Shape<Pair<V, K>> inverse(Shape<Pair<K, V>> relation) {
        if (isWorthListing(relation)) {
            return Listed.indexOf(relation).inverse();
        }
        if (relation instanceof PairShape) {
            return ((PairShape<K, V>) relation).inverse();
        }
        if (relation instanceof Union) {
            return ((Union<Pair<K, V>>) relation).map(Relations::inverse);
        }
        if (relation instanceof Without) {
            return Without.inverse((Without<Pair<K, V>>) relation);
        }
        return new Inverse<>(relation);
    }

    /** Returns the image of one key. */
    static <K, V> Shape<V> at(Shape<Pair<K, V>> relation, K key) {
        if (relation instanceof PairShape) {
            return ((PairShape<K, V>) relation).at(key);
        }
        if (relation.isSmall()) {
            return Listed.indexOf(relation).at(key);
        }
        if (relation instanceof Union) {
            return ((Union<Pair<K, V>>) relation).map(part -> at(part, key));
        }
        if (relation instanceof Without) {
            Without<Pair<K, V>> rest = (Without<Pair<K, V>>) relation;
            return Sets.difference(at(rest.base, key), at(rest.removed, key));
        }
        if (relation instanceof Selection) {
            return atSelected((Selection<Pair<K, V>>) relation, key);
        }
        return range(Sets.intersection(relation, Product.from(Listed.single(key))));
    }

    private static <K, V> Shape<V> atSelected(Selection<Pair<K, V>> relation, K key) {
        Shape<V> candidates = at(relation.base, key);
        Criterion<Pair<K, V>> criterion = relation.criterion;
        if (criterion.set == null || candidates.isSmall()) {
            return Selection.of(candidates, Criterion.at(criterion, key));
        }
        Shape<V> others = at(criterion.set, key);
        return criterion.positive ? Sets.intersection(candidates, others)
                : Sets.difference(candidates, others);
    }

    @SuppressWarnings("unchecked")
    static <K, V> V apply(Shape<Pair<K, V>> relation, K key) {
        Object only = relation instanceof ListedTable ? ((ListedTable<?>) relation).valueAt(key)
                : null;
        return only != null ? (V) only : applyByImage(relation, key);
    }

    private static <K, V> V applyByImage(Shape<Pair<K, V>> relation, K key) {
        List<V> values = relation instanceof Listed ? Listed.indexOf(relation).at(key).items()
                : at(relation, key).members(new Budget()).take(2);
        Questions.require(!values.isEmpty(), "the argument is not in the domain");
        Questions.require(values.size() == 1, "the argument has several images");
        return values.get(0);
    }

    static <K, V> Shape<V> image(Shape<Pair<K, V>> relation, Shape<K> keys) {
        if (keys.isSmall() && keys.bound() <= relation.bound()) {
            List<K> listed = keys.listed().items();
            return listed.size() == 1 ? at(relation, listed.get(0))
                    : Union.ofAll(Cursor.over(listed).map(key -> at(relation, key)));
        }
        return range(Sets.intersection(relation, Product.from(keys)));
    }

    static <K, V> Shape<Pair<K, V>> override(Shape<Pair<K, V>> old, Shape<Pair<K, V>> update) {
        if (old instanceof ListedTable && update instanceof ListedSingle) {
            Pair<K, V> pair = ((ListedSingle<Pair<K, V>>) update).member;
            Shape<Pair<K, V>> changed =
                    ((ListedTable<Pair<K, V>>) old).withOnly(pair.first(), pair.second());
            if (changed != null) {
                return changed;
            }
        }
        Shape<Pair<K, V>> kept = Sets.difference(old, Product.from(domain(update)));
        if (kept instanceof Listed && update instanceof Listed) {
            return kept.listed().plusDisjoint(update.listed());
        }
        return Sets.union(kept, update);
    }

    static <K, V> boolean isFunction(Shape<Pair<K, V>> relation) {
        if (relation instanceof PairShape) {
            return ((PairShape<K, V>) relation).isFunction();
        }
        if (relation.isSmall()) {
            return Listed.indexOf(relation).isFunction();
        }
        if (relation instanceof Union) {
            List<Shape<Pair<K, V>>> parts = ((Union<Pair<K, V>>) relation).parts;
            return Logic.and(() -> Logic.all(parts, Relations::isFunction), () -> agree(parts));
        }
        if (relation instanceof Without) {
            Without<Pair<K, V>> rest = (Without<Pair<K, V>>) relation;
            Listed<K> touched = Listed.indexOf(rest.removed).domain();
            return touched.items().stream().allMatch(key -> at(relation, key).hasAtMostOne())
                    && isFunction(Sets.difference(rest.base, Product.from(touched)));
        }
        if (relation instanceof Selection
                && Logic.surely(() -> isFunction(((Selection<Pair<K, V>>) relation).base))) {
            return true;
        }
        return hasNoKeyTwice(relation);
    }

    static <K, V> boolean hasNoKeyTwice(Shape<Pair<K, V>> relation) {
        Set<K> seen = new HashSet<>();
        return relation.members(new Budget()).filter(pair -> !seen.add(pair.first())).next()
                == null;
    }

    /** Tells whether each two of the relations have the same images where both have any. */
    private static <K, V> boolean agree(List<Shape<Pair<K, V>>> parts) {
        List<Shape<K>> domains = Listed.ofDistinct(parts).map(Relations::domain);
        for (int i = 0; i < parts.size(); i++) {
            for (int j = 0; j < i; j++) {
                Shape<Pair<K, V>> shared =
                        Product.from(Sets.intersection(domains.get(i), domains.get(j)));
                if (!Sets.equal(Sets.intersection(parts.get(i), shared),
                        Sets.intersection(parts.get(j), shared))) {
                    return false;
                }
            }
        }
        return true;
    }

    private static boolean isWorthListing(Shape<?> relation) {
        return relation.isSmall() && !(relation instanceof Product);
    }
}
