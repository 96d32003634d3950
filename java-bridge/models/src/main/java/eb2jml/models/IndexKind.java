package eb2jml.models;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/** The indexes that a {@link ListedTable} has only while they are in use. */
enum IndexKind {
    /** For iteration, and for a member at a given place. */
    IN_ORDER(entries -> SortedIndex.of(entries, Entry.IN_ORDER)),
    /** For the inverse and the range. */
    BY_FIRST(entries -> KeyIndex.of(Side.FIRST, entries)),
    BY_SECOND(entries -> KeyIndex.of(Side.SECOND, entries)),
    /** For the least and the greatest integer. */
    ASCENDING_FIRST(entries -> SortedIndex.of(entries, ascending(Side.FIRST))),
    ASCENDING_SECOND(entries -> SortedIndex.of(entries, ascending(Side.SECOND)));

    static final List<IndexKind> ALL = List.of(values());

    private final Function<List<Entry>, TableIndex> builder;

    IndexKind(Function<List<Entry>, TableIndex> builder) {
        this.builder = builder;
    }

    static IndexKind by(Side side) {
        return side == Side.FIRST ? BY_FIRST : BY_SECOND;
    }

    static IndexKind ascendingBy(Side side) {
        return side == Side.FIRST ? ASCENDING_FIRST : ASCENDING_SECOND;
    }

    TableIndex build(List<Entry> entries) {
        return builder.apply(entries);
    }

    private static Comparator<Entry> ascending(Side side) {
        return Comparator.comparing((Entry entry) -> (BigInteger) side.of(entry))
                .thenComparing(Entry.IN_ORDER);
    }
}
