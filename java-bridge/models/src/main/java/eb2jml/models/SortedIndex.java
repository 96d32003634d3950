package eb2jml.models;

import java.util.Comparator;
import java.util.List;

/** The entries of a table, sorted by an order in which no two are equal. */
final class SortedIndex implements TableIndex {
    final RankTree<Entry> entries;
    private final Comparator<Entry> order;

    private SortedIndex(RankTree<Entry> entries, Comparator<Entry> order) {
        this.entries = entries;
        this.order = order;
    }

    /** Sorts the list in place. */
    static SortedIndex of(List<Entry> entries, Comparator<Entry> order) {
        entries.sort(order);
        return new SortedIndex(RankTree.of(entries), order);
    }

    @Override
    public SortedIndex with(Entry entry) {
        return new SortedIndex(entries.inserted(placeOf(entry), entry), order);
    }

    @Override
    public SortedIndex without(Entry entry) {
        return new SortedIndex(entries.removed(placeOf(entry)), order);
    }

    private int placeOf(Entry entry) {
        return entries.countWhile(other -> order.compare(other, entry) < 0);
    }
}
