package eb2jml.models;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * A finite set that stores its members, in the order in which they were given.
 *
 * <p>An operation with a much smaller operand goes through a {@link ListedTable}, and costs in
 * proportion to that operand. Any other scans. Both ways give the same order.
 */
abstract class Listed<E> extends Shape<E> {
    /** Up to this size a scan is faster than a table, and needs no hash. */
    static final int SCANNED = 8;

    /** An update of a table costs about as much as scanning this many members. */
    private static final int UPDATE_COST = 4;
    private static final Listed<Object> EMPTY = new ListedArray<>(List.of());

    /** A table, or for a tiny relation its scanner. Either is safe to publish by a race. */
    private PairIndex<?, ?> index;

    static <E> Listed<E> empty() {
        return Shape.<E>cast(EMPTY).listed();
    }

    static <E> Listed<E> single(E member) {
        return new ListedSingle<>(member);
    }

    /** Takes over a list that has no duplicates. */
    static <E> Listed<E> ofDistinct(List<E> items) {
        return new ListedArray<>(items);
    }

    static <E> Listed<E> copyOf(Collection<? extends E> members) {
        if (members.size() > SCANNED) {
            return ListedTable.of(members);
        }
        List<E> items = new ArrayList<>(members.size());
        for (E member : members) {
            Questions.require(member != null, "a member is null");
            if (!items.contains(member)) {
                items.add(member);
            }
        }
        return ofDistinct(items);
    }

    /** Returns the cached index of a listed relation. */
    @SuppressWarnings("unchecked")
    static <K, V> PairIndex<K, V> indexOf(Shape<Pair<K, V>> relation) {
        return (PairIndex<K, V>) relation.listed().pairIndex();
    }

    /** Returns the members, in a list that reaches any place in at most logarithmic time. */
    abstract List<E> items();

    abstract int size();

    /** Yields the members, which may be cheaper than {@link #items} if few are taken. */
    Cursor<E> inOrder() {
        return Cursor.over(items());
    }

    /** Tells whether this shows part of a table, and so would have to be copied for an update. */
    boolean isView() {
        return false;
    }

    final boolean isUpdatable() {
        return size() > SCANNED && !isView();
    }

    /** Tells whether so many updates or look-ups are cheaper than a scan. */
    final boolean dwarfs(long count) {
        return count <= size() / UPDATE_COST;
    }

    /** Returns a set of more than {@link #SCANNED} members as a table. */
    @SuppressWarnings("unchecked")
    ListedTable<E> table() {
        return (ListedTable<E>) pairIndex();
    }

    PairIndex<?, ?> pairIndex() {
        PairIndex<?, ?> known = index;
        if (known == null) {
            known = size() > SCANNED ? ListedTable.of(items())
                    : new ScannedPairs<>(Shape.<Pair<Object, Object>>cast(this).listed());
            index = known;
        }
        return known;
    }

    /** Returns the least or the greatest member of a non-empty set of integers. */
    BigInteger extreme(boolean least) {
        List<BigInteger> integers = Shape.<BigInteger>cast(this).listed().items();
        return least ? Collections.min(integers) : Collections.max(integers);
    }

    final Listed<E> filter(Predicate<E> wanted) {
        List<E> kept = new ArrayList<>();
        for (E item : items()) {
            if (wanted.test(item)) {
                kept.add(item);
            }
        }
        return kept.size() == size() ? this : ofDistinct(kept);
    }

    final <T> List<T> map(Function<E, T> function) {
        List<T> values = new ArrayList<>(size());
        for (E item : items()) {
            values.add(function.apply(item));
        }
        return values;
    }

    /** Returns the members that are in {@code other}. */
    final Listed<E> retaining(Shape<E> other) {
        List<Entry> shared = Overlap.of(this, other);
        if (shared == null) {
            return filter(other::has);
        }
        if (shared.size() == size()) {
            return this;
        }
        shared.sort(Entry.IN_ORDER);
        Side keys = table().keys.side;
        return ofDistinct(new ArrayList<>(new MappedList<>(shared, entry -> entry.member(keys))));
    }

    /** Returns the members that are not in {@code other}. */
    final Listed<E> removing(Shape<E> other) {
        List<Entry> shared = Overlap.of(this, other);
        if (shared == null || !dwarfs(shared.size())) {
            return filter(member -> !other.has(member));
        }
        ListedTable<E> rest = table();
        for (Entry entry : shared) {
            rest = rest.without(entry);
        }
        return rest.size() == size() ? this : rest;
    }

    /** Returns these members, followed by the new ones of {@code other}. */
    final Listed<E> plus(Listed<E> other) {
        Listed<E> updated = plusByUpdates(other);
        return updated != null ? updated : plusByCopy(other.filter(item -> !has(item)));
    }

    final Listed<E> plusDisjoint(Listed<E> other) {
        Listed<E> updated = plusByUpdates(other);
        return updated != null ? updated : plusByCopy(other);
    }

    private Listed<E> plusByUpdates(Listed<E> other) {
        if (isUpdatable() && dwarfs(other.size())) {
            ListedTable<E> both = table();
            for (E member : other.items()) {
                both = both.withLast(member);
            }
            return both.size() == size() ? this : both;
        }
        if (other.isUpdatable() && other.dwarfs(size())) {
            ListedTable<E> both = other.table();
            List<E> mine = items();
            for (int i = mine.size() - 1; i >= 0; i--) {
                both = both.withFirst(mine.get(i));
            }
            return both;
        }
        return null;
    }

    private Listed<E> plusByCopy(Listed<E> other) {
        if (other.isEmpty()) {
            return this;
        }
        List<E> both = new ArrayList<>(size() + other.size());
        both.addAll(items());
        both.addAll(other.items());
        return ofDistinct(both);
    }

    final boolean allIn(Shape<E> other) {
        return inOrder().filter(item -> !other.has(item)).next() == null;
    }

    @Override
    long bound() {
        return size();
    }

    @Override
    Cursor<E> members(Budget budget) {
        return inOrder().peek(item -> budget.step());
    }

    @Override
    E sample(Random random) {
        return isEmpty() ? null : items().get(random.nextInt(size()));
    }

    @Override
    boolean isEmpty() {
        return size() == 0;
    }

    @Override
    boolean isFinite() {
        return true;
    }

    @Override
    boolean isWholeType() {
        Object first = inOrder().next();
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
            out.add("{").join(items(), ", ", out::add).add("}");
        }
    }
}
