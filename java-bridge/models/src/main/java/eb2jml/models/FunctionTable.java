package eb2jml.models;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;

/** Fills in a function of few keys: first the values that are forced, then by backtracking. */
final class FunctionTable<K, V> {
    private static final int MOST_SWEEPS = 8;
    private static final int CANDIDATES_A_KEY = 12;
    private static final int SPARE_STEPS = 200;
    private static final long WORK_A_KEY = 5000;
    /** Among the candidates of a partial function, the lack of a value. */
    private static final Object ABSENT = new Object();

    private final FunctionDraft<K, V> draft;
    private final List<K> keys;
    private final Map<K, V> known = new HashMap<>();

    FunctionTable(FunctionDraft<K, V> draft, List<K> keys) {
        this.draft = draft;
        this.keys = keys;
    }

    /** Returns the function as its own rules see it: undecidable where it has no value yet. */
    BRelation<K, V> soFar() {
        Shape<K> domain = Listed.copyOf(keys);
        return new BRelation<>(new PartlyKnown<>(domain, known));
    }

    /** With {@code inOrder} the least values are tried first, which suits rising functions. */
    BRelation<K, V> fill(Random random, boolean inOrder) {
        List<K> free = new ArrayList<>(keys);
        // A recursion runs up or down, so the sweeps go both ways.
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            int before = free.size();
            free.removeIf(this::force);
            Collections.reverse(free);
            if (free.size() == before) {
                break;
            }
        }
        free = new ArrayList<>(keys);
        free.removeIf(known::containsKey);
        search(free, random, inOrder);
        Map<K, V> ordered = new LinkedHashMap<>();
        keys.stream().filter(known::containsKey).forEach(key -> ordered.put(key, known.get(key)));
        return BRelation.ofMap(ordered);
    }

    private boolean force(K key) {
        V value = point(key, draft.values).forced();
        if (value != null) {
            known.put(key, value);
        }
        return value != null;
    }

    @SuppressWarnings("unchecked")
    private void search(List<K> free, Random random, boolean inOrder) {
        Deque<Cursor<Object>> choices = new ArrayDeque<>();
        int place = 0;
        for (int left = 2 * free.size() + SPARE_STEPS; place < free.size(); left--) {
            Questions.require(left > 0 && place >= 0, "no value fits some key");
            K key = free.get(place);
            known.remove(key);
            if (choices.size() == place) {
                choices.push(candidates(key, free.size() - place, random, inOrder));
            }
            Object value = next(choices.peek());
            if (value == null) {
                choices.pop();
                place--;
                continue;
            }
            if (value != ABSENT) {
                known.put(key, (V) value);
            }
            place++;
        }
    }

    private static Object next(Cursor<Object> candidates) {
        try {
            return Budget.within(WORK_A_KEY, candidates::next);
        } catch (UndecidableError none) {
            if (Budget.isSpent()) {
                throw none;
            }
            return null;
        }
    }

    private Cursor<Object> candidates(K key, int keysLeft, Random random, boolean inOrder) {
        Shape<V> allowed = draft.values;
        boolean needed = false;
        if (draft.isInjective || draft.isSurjective) {
            Set<V> used = new HashSet<>(known.values());
            needed = draft.isSurjective && allowed.bound() - used.size() >= keysLeft;
            if (draft.isInjective || needed) {
                allowed = Sets.difference(allowed, Listed.copyOf(used));
            }
        }
        FunctionPoint<K, V> point = point(key, allowed);
        Cursor<V> all = point.candidates(random, inOrder);
        int[] left = {CANDIDATES_A_KEY};
        Cursor<Object> values = () -> left[0]-- > 0 ? all.next() : null;
        if (draft.isTotal || needed) {
            return values;
        }
        Cursor<Object> absent = Cursor.over(List.of(ABSENT));
        return !point.isConstrained() && random.nextInt(3) == 0 ? absent.then(() -> values)
                : values.then(() -> absent);
    }

    private FunctionPoint<K, V> point(K key, Shape<V> allowed) {
        FunctionPoint<K, V> point = new FunctionPoint<>(key, allowed, FunctionTable::attempt);
        point.apply(draft.rules);
        return point;
    }

    /** A part that cannot be evaluated yet is met again from the other keys that it reads. */
    private static void attempt(Runnable part) {
        try {
            part.run();
        } catch (PartlyKnown.Pending notYet) {
            return;
        } catch (EvaluationError failure) {
            if (Budget.isSpent()) {
                throw failure;
            }
        }
    }
}
