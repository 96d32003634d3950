package eb2jml.models;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Enumerates a {@link Space} of several members, by backtracking over each key's image. */
final class SpaceMembers<K, V> implements Cursor<BRelation<K, V>> {
    private static final int LISTED = Budget.LIMIT / 16;

    private final Space<K, V> space;
    private final List<K> keys;
    private final Shape<V> values;
    private final Budget budget;
    /** For each key up to the current one, the images that are still to be tried. */
    private final Deque<Cursor<List<V>>> untried = new ArrayDeque<>();
    /** For each key that has an image, where its pairs start. */
    private final Deque<Integer> starts = new ArrayDeque<>();
    private final List<Pair<K, V>> pairs = new ArrayList<>();
    /** How many pairs hold each value, where a law depends on that. */
    private final Map<V, Integer> uses = new HashMap<>();

    private SpaceMembers(Space<K, V> space, List<K> keys, Budget budget) {
        this.space = space;
        this.keys = keys;
        this.values = space.surjective || space.values.bound() <= LISTED ? space.values.listed()
                : space.values;
        this.budget = budget;
        untried.push(images());
    }

    static <K, V> Cursor<BRelation<K, V>> of(Space<K, V> space, Budget budget) {
        if (space.surjective && space.values.isSurelyInfinite()
                || space.total && space.keys.isSurelyInfinite()) {
            throw new UndecidableError("relations that are themselves infinite cannot be listed");
        }
        if (space.total || space.keys.bound() <= LISTED) {
            return new SpaceMembers<>(space, space.keys.listed().items(), budget);
        }
        // The relations on the first keys alone are more than the limit allows.
        List<K> first = space.keys.members(new Budget()).take(Shape.SMALL);
        return new SpaceMembers<>(space, first, budget).then(() -> {
            if (first.size() == Shape.SMALL) {
                throw Budget.exhausted();
            }
            return () -> null;
        });
    }

    @Override
    public BRelation<K, V> next() {
        while (!untried.isEmpty()) {
            if (starts.size() == untried.size()) {
                retract();
            }
            List<V> image = untried.element().next();
            budget.spend(1);
            if (image == null) {
                untried.pop();
            } else if (isAllowed(image)) {
                extend(image);
                if (starts.size() == keys.size()) {
                    budget.step();
                    budget.spend(pairs.size());
                    return new BRelation<>(Listed.ofDistinct(new ArrayList<>(pairs)));
                }
                untried.push(images());
            }
        }
        return null;
    }

    /** Returns the candidate images of the next key. */
    private Cursor<List<V>> images() {
        if (!space.functional && space.surjective && starts.size() == keys.size() - 1) {
            Listed<V> missed = values.listed().filter(value -> !uses.containsKey(value));
            Cursor<V> covered = Cursor.over(values.listed().filter(uses::containsKey).items());
            return PowerSet.sublists(covered, budget)
                    .map(extra -> missed.plusDisjoint(Listed.ofDistinct(extra)).items());
        }
        Cursor<V> all = values.members(new Budget());
        if (!space.functional) {
            return PowerSet.sublists(all, budget);
        }
        return Cursor.over(List.of(List.<V>of())).then(() -> all.map(List::of));
    }

    private boolean isAllowed(List<V> image) {
        if (space.total && image.isEmpty()) {
            return false;
        }
        if (!space.injective && !(space.functional && space.surjective)) {
            return true;
        }
        boolean fresh = !image.isEmpty() && !uses.containsKey(image.get(0));
        if (space.injective && !image.isEmpty() && !fresh) {
            return false;
        }
        long missed = values.bound() - uses.size() - (fresh ? 1 : 0);
        return !space.surjective || missed < keys.size() - starts.size();
    }

    private void extend(List<V> image) {
        K key = keys.get(starts.size());
        starts.push(pairs.size());
        for (V value : image) {
            pairs.add(Pair.of(key, value));
            if (space.injective || space.surjective) {
                uses.merge(value, 1, Integer::sum);
            }
        }
    }

    private void retract() {
        List<Pair<K, V>> last = pairs.subList(starts.pop(), pairs.size());
        if (!uses.isEmpty()) {
            last.forEach(pair -> uses.compute(pair.second(), (value, n) -> n == 1 ? null : n - 1));
        }
        last.clear();
    }
}
