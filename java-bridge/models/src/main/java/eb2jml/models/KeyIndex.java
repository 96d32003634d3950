package eb2jml.models;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Finds entries by their component on one side, the key. A key's leaf is its only entry or else a
 * {@link Group}, so the values of a function are never hashed.
 */
final class KeyIndex implements TableIndex {
    final Side side;
    /** The number of different keys. */
    final int keys;
    private final Object trie;

    private KeyIndex(Side side, int keys, Object trie) {
        this.side = side;
        this.keys = keys;
        this.trie = trie;
    }

    static KeyIndex empty(Side side) {
        return new KeyIndex(side, 0, null);
    }

    static KeyIndex of(Side side, List<Entry> entries) {
        KeyIndex index = empty(side);
        for (Entry entry : entries) {
            index = index.with(entry, false);
        }
        return index;
    }

    /** Returns the only entry of a key, the group of several, or null. */
    HashTrie.Leaf leafAt(Object key) {
        return HashTrie.find(trie, side, key);
    }

    /** Returns the entry of a member, or null. */
    Entry find(Object member) {
        return entryIn(leafAt(Entry.keyOf(member)), Entry.valueOf(member));
    }

    void forEachAt(Object key, Consumer<Entry> action) {
        forEachIn(leafAt(key), action);
    }

    /** Returns every entry, in no order. */
    List<Entry> entries() {
        List<Entry> all = new ArrayList<>(keys);
        HashTrie.forEach(trie, leaf -> forEachIn(leaf, all::add));
        return all;
    }

    @Override
    public KeyIndex with(Entry entry) {
        return with(entry, true);
    }

    /** Puts an entry in place of all with its key, which is there. */
    KeyIndex replacing(Entry entry) {
        return new KeyIndex(side, keys, HashTrie.put(trie, side, entry, true));
    }

    @Override
    public KeyIndex without(Entry entry) {
        Object key = side.of(entry);
        HashTrie.Leaf leaf = leafAt(key);
        if (leaf instanceof Entry) {
            return new KeyIndex(side, keys - 1, HashTrie.remove(trie, side, key));
        }
        Group group = (Group) leaf;
        Object rest = HashTrie.remove(group.trie, group.values, group.values.of(entry));
        HashTrie.Leaf smaller = group.size == 2 ? (Entry) rest
                : new Group(key, group.values, rest, group.size - 1);
        return new KeyIndex(side, keys, HashTrie.put(trie, side, smaller, true));
    }

    /**
     * Adds an entry, or returns this if its member is there.
     *
     * @param shared false while an index is being built, which allows changing it in place
     */
    KeyIndex with(Entry entry, boolean shared) {
        HashTrie.Leaf old = leafAt(side.of(entry));
        if (old == null) {
            return new KeyIndex(side, keys + 1, HashTrie.put(trie, side, entry, shared));
        }
        if (entryIn(old, side.other().of(entry)) != null) {
            return this;
        }
        boolean several = old instanceof Group;
        Object more = HashTrie.put(several ? ((Group) old).trie : old, side.other(), entry, shared);
        int size = several ? ((Group) old).size + 1 : 2;
        Group group = new Group(side.of(old), side.other(), more, size);
        return new KeyIndex(side, keys, HashTrie.put(trie, side, group, shared));
    }

    private Entry entryIn(HashTrie.Leaf leaf, Object value) {
        if (leaf instanceof Group) {
            return ((Group) leaf).find(value);
        }
        return leaf != null && value.equals(side.other().of(leaf)) ? (Entry) leaf : null;
    }

    private static void forEachIn(HashTrie.Leaf leaf, Consumer<Entry> action) {
        Object entries = leaf instanceof Group ? ((Group) leaf).trie : leaf;
        HashTrie.forEach(entries, entry -> action.accept((Entry) entry));
    }

    /** Two or more entries with one key, in a trie by their values. */
    static final class Group extends HashTrie.Leaf {
        final Side values;
        final int size;
        private final Object trie;
        // Threads that race on this only repeat work.
        private Listed<Object> image;

        private Group(Object key, Side values, Object trie, int size) {
            super(key, key);
            this.values = values;
            this.trie = trie;
            this.size = size;
        }

        Entry find(Object value) {
            return (Entry) HashTrie.find(trie, values, value);
        }

        void forEach(Consumer<Entry> action) {
            forEachIn(this, action);
        }

        Listed<Object> image() {
            Listed<Object> known = image;
            if (known == null) {
                known = new ListedImage(this);
                image = known;
            }
            return known;
        }
    }
}
