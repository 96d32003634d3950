package eb2jml.models;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** A finite set that stores its members, in the order in which they were given. */
final class Listed<E> extends Shape<E> {
    // Up to this size a scan is faster than a hash table, and needs no hash.
    private static final int SCANNED = 8;
    private static final Listed<Object> EMPTY = new Listed<>(List.of(), null);

    final List<E> items;
    private volatile Set<E> table;
    private volatile PairIndex<?, ?> index;

    private Listed(List<E> items, Set<E> table) {
        this.items = items;
        this.table = table;
    }

    static <E> Listed<E> empty() {
        return Shape.<E>cast(EMPTY).listed();
    }

    static <E> Listed<E> single(E member) {
        return new Listed<>(List.of(member), null);
    }

    /** Takes over a list that has no duplicates. */
    static <E> Listed<E> ofDistinct(List<E> items) {
        return new Listed<>(items, null);
    }

    static <E> Listed<E> copyOf(Collection<? extends E> members) {
        boolean scanned = members.size() <= SCANNED;
        Set<E> seen = scanned ? null : new HashSet<>();
        List<E> items = new ArrayList<>(members.size());
        for (E member : members) {
            Questions.require(member != null, "a member is null");
            if (scanned ? !items.contains(member) : seen.add(member)) {
                items.add(member);
            }
        }
        return new Listed<>(items, seen);
    }

    /** Returns the cached index of a listed relation. */
    @SuppressWarnings("unchecked")
    static <K, V> PairIndex<K, V> indexOf(Shape<Pair<K, V>> relation) {
        Listed<Pair<K, V>> pairs = relation.listed();
        PairIndex<K, V> known = (PairIndex<K, V>) pairs.index;
        if (known == null) {
            known = new PairIndex<>(pairs);
            pairs.index = known;
        }
        return known;
    }

    int size() {
        return items.size();
    }

    Listed<E> filter(Predicate<E> wanted) {
        List<E> kept = new ArrayList<>();
        for (E item : items) {
            if (wanted.test(item)) {
                kept.add(item);
            }
        }
        return kept.size() == size() ? this : ofDistinct(kept);
    }

    <T> List<T> map(Function<E, T> function) {
        List<T> values = new ArrayList<>(size());
        for (E item : items) {
            values.add(function.apply(item));
        }
        return values;
    }

    Listed<E> plus(Listed<E> other) {
        return plusDisjoint(other.filter(item -> !has(item)));
    }

    Listed<E> plusDisjoint(Listed<E> other) {
        if (other.isEmpty()) {
            return this;
        }
        List<E> both = new ArrayList<>(size() + other.size());
        both.addAll(items);
        both.addAll(other.items);
        return ofDistinct(both);
    }

    boolean allIn(Shape<E> other) {
        for (E item : items) {
            if (!other.has(item)) {
                return false;
            }
        }
        return true;
    }

    @Override
    boolean has(E element) {
        if (size() <= SCANNED) {
            return items.contains(element);
        }
        Set<E> known = table;
        if (known == null) {
            known = new HashSet<>(items);
            table = known;
        }
        return known.contains(element);
    }

    @Override
    long bound() {
        return size();
    }

    @Override
    Cursor<E> members(Budget budget) {
        return Cursor.over(items).peek(item -> budget.step());
    }

    @Override
    E sample(Random random) {
        return isEmpty() ? null : items.get(random.nextInt(size()));
    }

    @Override
    boolean isEmpty() {
        return items.isEmpty();
    }

    @Override
    boolean isFinite() {
        return true;
    }

    @Override
    boolean isWholeType() {
        Object first = isEmpty() ? null : items.get(0);
        if (first instanceof Enum) {
            return size() == ((Enum<?>) first).getDeclaringClass().getEnumConstants().length;
        }
        return first instanceof Boolean && size() == 2;
    }

    @Override
    Shape<E> merge(Shape<E> other) {
        return other instanceof Listed ? plus(other.listed()) : null;
    }

    @Override
    boolean isSmall() {
        return true;
    }

    @Override
    Listed<E> listed() {
        return this;
    }

    @Override
    boolean isInfix() {
        return false;
    }

    @Override
    void describe(Notation out) {
        if (isEmpty()) {
            out.add("\u2205");
        } else {
            out.add("{").join(items, ", ", out::add).add("}");
        }
    }
}
