package eb2jml.models;

import java.util.Comparator;

/** A member of a {@link ListedTable}: a pair taken apart, or any other value as a key alone. */
final class Entry extends HashTrie.Leaf {
    static final Comparator<Entry> IN_ORDER = (a, b) -> Long.compare(a.stamp, b.stamp);

    private static final Object NO_VALUE = new Object();

    /** Entries are iterated by ascending stamp. */
    final long stamp;

    /** Puts {@code key} on the side {@code keys}, and {@code value} on the other. */
    Entry(Side keys, Object key, Object value, long stamp) {
        super(keys == Side.FIRST ? key : value, keys == Side.FIRST ? value : key);
        this.stamp = stamp;
    }

    static Entry of(Side keys, Object member, long stamp) {
        return new Entry(keys, keyOf(member), valueOf(member), stamp);
    }

    static Object keyOf(Object member) {
        return member instanceof Pair ? ((Pair<?, ?>) member).first() : member;
    }

    static Object valueOf(Object member) {
        return member instanceof Pair ? ((Pair<?, ?>) member).second() : NO_VALUE;
    }

    @SuppressWarnings("unchecked")
    <E> E member(Side keys) {
        return (E) (second == NO_VALUE ? first : Pair.of(keys.of(this), keys.other().of(this)));
    }
}
