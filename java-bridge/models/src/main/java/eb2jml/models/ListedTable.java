package eb2jml.models;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/**
 * A persistent set or relation: an update makes a new table that shares nearly all with the old.
 *
 * <p>The entries are always indexed by key. Each has a stamp, so an update need not touch a list to
 * keep the order. The other indexes are built when asked for, and then handed on from table to
 * table for as long as {@link IndexDemand} says.
 */
final class ListedTable<E> extends Listed<E> implements PairIndex<Object, Object> {
    private static final TableIndex[] NO_INDEXES = new TableIndex[IndexKind.ALL.size()];

    final KeyIndex keys;
    private final int size;
    /** Counts the updates that led here. No stamp is further from zero. */
    private final long clock;
    private final IndexDemand demand;
    /** The members of a table that was made all at once, or else null. */
    private final List<E> given;

    // These caches hold values that are safe to publish by a race, which only repeats work.
    /** By kind, with gaps. The array is never changed. */
    private TableIndex[] indexes;
    private Listed<Object> domain;
    private Listed<Pair<Object, Object>> inverse;

    private ListedTable(KeyIndex keys, int size, long clock, IndexDemand demand, List<E> given,
            TableIndex[] indexes) {
        this.keys = keys;
        this.size = size;
        this.clock = clock;
        this.demand = demand;
        this.given = given;
        this.indexes = indexes;
    }

    /** Returns the table of some members, each where it first occurs. */
    static <E> ListedTable<E> of(Collection<? extends E> members) {
        List<E> kept = new ArrayList<>(members.size());
        KeyIndex keys = KeyIndex.empty(Side.FIRST);
        for (E member : members) {
            Questions.require(member != null, "a member is null");
            KeyIndex more = keys.with(Entry.of(Side.FIRST, member, kept.size()), false);
            if (more != keys) {
                kept.add(member);
                keys = more;
            }
        }
        return new ListedTable<>(
                keys, kept.size(), kept.size(), new IndexDemand(), kept, NO_INDEXES);
    }

    @Override
    List<E> items() {
        return given != null ? given : ((SortedIndex) used(IndexKind.IN_ORDER)).entries
                .asList(entry -> entry.member(keys.side));
    }

    @Override
    int size() {
        return size;
    }

    @Override
    boolean has(E element) {
        return keys.find(element) != null;
    }

    @Override
    ListedTable<E> table() {
        return this;
    }

    @Override
    PairIndex<?, ?> pairIndex() {
        return this;
    }

    /** Returns the least or greatest key, which in a set of integers is the member. */
    @Override
    BigInteger extreme(boolean least) {
        RankTree<Entry> sorted = ((SortedIndex) used(IndexKind.ascendingBy(keys.side))).entries;
        return (BigInteger) keys.side.of(sorted.get(least ? 0 : size - 1));
    }

    @Override
    public Listed<Object> at(Object key) {
        HashTrie.Leaf leaf = keys.leafAt(key);
        if (leaf instanceof Entry) {
            return single(keys.side.other().of(leaf));
        }
        return leaf == null ? empty() : ((KeyIndex.Group) leaf).image();
    }

    /** Returns the only value of a key, or null if it has none or several. */
    Object valueAt(Object key) {
        HashTrie.Leaf leaf = keys.leafAt(key);
        return leaf instanceof Entry ? keys.side.other().of(leaf) : null;
    }

    @Override
    public Listed<Object> domain() {
        Listed<Object> known = domain;
        if (known == null) {
            known = new ListedKeys(this);
            domain = known;
        }
        return known;
    }

    @Override
    public Listed<Pair<Object, Object>> inverse() {
        Listed<Pair<Object, Object>> known = inverse;
        if (known == null) {
            KeyIndex values = byValue();
            TableIndex[] turned = indexes.clone();
            turned[IndexKind.by(values.side).ordinal()] = null;
            turned[IndexKind.by(keys.side).ordinal()] = keys;
            List<Pair<Object, Object>> swapped = given == null ? null : new MappedList<>(
                    given, pair -> Pair.of(Entry.valueOf(pair), Entry.keyOf(pair)));
            known = new ListedTable<>(values, size, clock, demand, swapped, turned);
            inverse = known;
        }
        return known;
    }

    @Override
    public boolean isFunction() {
        return keys.keys == size;
    }

    KeyIndex byValue() {
        return (KeyIndex) used(IndexKind.by(keys.side.other()));
    }

    /** Adds a member at the end, unless it is there. */
    ListedTable<E> withLast(E member) {
        Entry entry = Entry.of(keys.side, member, clock + 1);
        KeyIndex more = keys.with(entry);
        return more == keys ? this : next(more, size + 1, null, entry);
    }

    /** Adds a member at the front, or moves it there. */
    ListedTable<E> withFirst(E member) {
        Entry old = keys.find(member);
        ListedTable<E> rest = old == null ? this : without(old);
        return rest.with(Entry.of(keys.side, member, -rest.clock - 1));
    }

    /** Removes the pairs with a key and adds one at the end; null if the key has several. */
    ListedTable<E> withOnly(Object key, Object value) {
        HashTrie.Leaf old = keys.leafAt(key);
        if (old instanceof KeyIndex.Group) {
            return null;
        }
        Entry entry = new Entry(keys.side, key, value, clock + 1);
        if (old == null) {
            return with(entry);
        }
        return next(keys.replacing(entry), size, (Entry) old, entry);
    }

    ListedTable<E> without(Entry entry) {
        return next(keys.without(entry), size - 1, entry, null);
    }

    private ListedTable<E> with(Entry entry) {
        return next(keys.with(entry), size + 1, null, entry);
    }

    private ListedTable<E> next(KeyIndex changed, int count, Entry removed, Entry added) {
        TableIndex[] kept = demand.wantsAny(clock, size) ? handedOn(removed, added) : NO_INDEXES;
        return new ListedTable<>(changed, count, clock + 1, demand, null, kept);
    }

    private TableIndex[] handedOn(Entry removed, Entry added) {
        TableIndex[] kept = NO_INDEXES.clone();
        for (IndexKind kind : IndexKind.ALL) {
            boolean present = indexes[kind.ordinal()] != null;
            if (kind != IndexKind.by(keys.side) && demand.wants(kind, present, clock, size)) {
                try {
                    TableIndex index = removed == null ? built(kind) : built(kind).without(removed);
                    kept[kind.ordinal()] = added == null ? index : index.with(added);
                } catch (EvaluationError | RuntimeException unfit) {
                    // A value may be a set with no known hash. Only a question about it may fail.
                    demand.forget(kind);
                }
            }
        }
        return kept;
    }

    private TableIndex used(IndexKind kind) {
        demand.note(kind, clock);
        return built(kind);
    }

    private TableIndex built(IndexKind kind) {
        TableIndex known = indexes[kind.ordinal()];
        if (known == null) {
            known = kind.build(keys.entries());
            TableIndex[] more = indexes.clone();
            more[kind.ordinal()] = known;
            indexes = more;
        }
        return known;
    }
}
