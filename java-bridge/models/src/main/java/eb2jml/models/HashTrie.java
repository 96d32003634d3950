package eb2jml.models;

import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Persistent hash tries. A change copies the path to one leaf and shares all else.
 *
 * <p>A trie is null, a {@link Leaf}, or an array of tries that the next bits of the hash choose
 * from. Where the bits have run out, the array is a bucket of leaves with one hash. The arrays are
 * bare and of full width, since a bitmap would cost an object and a cache miss at every level.
 * A leaf's key is its component on the given side, so that a relation and its inverse share leaves.
 */
final class HashTrie {
    private static final int BITS = 4;
    private static final int WIDTH = 1 << BITS;

    private HashTrie() {
    }

    /** Returns the leaf with that key, or null. */
    static Leaf find(Object trie, Side side, Object key) {
        int hash = key.hashCode();
        Object node = trie;
        for (int shift = 0; node instanceof Object[]; shift += BITS) {
            Object[] branch = (Object[]) node;
            if (shift >= Integer.SIZE) {
                int place = placeInBucket(branch, side, key);
                return place < branch.length ? (Leaf) branch[place] : null;
            }
            node = branch[slot(hash, shift)];
        }
        Leaf leaf = (Leaf) node;
        return leaf != null && matches(side.of(leaf), key, hash) ? leaf : null;
    }

    /**
     * Adds a leaf, in place of any with the same key.
     *
     * @param shared false while a trie is being built, which allows changing it in place
     */
    static Object put(Object trie, Side side, Leaf leaf, boolean shared) {
        int hash = side.of(leaf).hashCode();
        if (!(trie instanceof Object[])) {
            return beside(trie, side, leaf, hash, 0);
        }
        Object[] root = shared ? ((Object[]) trie).clone() : (Object[]) trie;
        Object[] branch = root;
        int shift = 0;
        Object child = branch[slot(hash, 0)];
        while (child instanceof Object[] && shift + BITS < Integer.SIZE) {
            Object[] next = shared ? ((Object[]) child).clone() : (Object[]) child;
            branch[slot(hash, shift)] = next;
            branch = next;
            shift += BITS;
            child = branch[slot(hash, shift)];
        }
        branch[slot(hash, shift)] = beside(child, side, leaf, hash, shift + BITS);
        return root;
    }

    /** Removes the leaf with a key that the trie has. */
    static Object remove(Object trie, Side side, Object key) {
        return remove(trie, side, key, key.hashCode(), 0);
    }

    static void forEach(Object trie, Consumer<Leaf> action) {
        if (trie instanceof Object[]) {
            for (Object child : (Object[]) trie) {
                forEach(child, action);
            }
        } else if (trie != null) {
            action.accept((Leaf) trie);
        }
    }

    /** Adds a leaf where a path ends: at nothing, at another leaf, or at a bucket. */
    private static Object beside(Object end, Side side, Leaf leaf, int hash, int shift) {
        if (end instanceof Object[]) {
            Object[] old = (Object[]) end;
            int place = placeInBucket(old, side, side.of(leaf));
            Object[] bucket = Arrays.copyOf(old, Math.max(old.length, place + 1));
            bucket[place] = leaf;
            return bucket;
        }
        boolean replaces = end == null || matches(side.of((Leaf) end), side.of(leaf), hash);
        return replaces ? leaf : fork((Leaf) end, side, leaf, hash, shift);
    }

    private static Object fork(Leaf old, Side side, Leaf leaf, int hash, int shift) {
        if (shift >= Integer.SIZE) {
            return new Object[] {old, leaf};
        }
        Object[] branch = new Object[WIDTH];
        int taken = slot(side.of(old).hashCode(), shift);
        int slot = slot(hash, shift);
        branch[taken] = old;
        branch[slot] = slot == taken ? fork(old, side, leaf, hash, shift + BITS) : leaf;
        return branch;
    }

    private static Object remove(Object node, Side side, Object key, int hash, int shift) {
        if (!(node instanceof Object[])) {
            return null;
        }
        Object[] branch = (Object[]) node;
        Object[] changed;
        if (shift >= Integer.SIZE) {
            changed = Arrays.copyOf(branch, branch.length - 1);
            int place = placeInBucket(branch, side, key);
            if (place < changed.length) {
                changed[place] = branch[changed.length];
            }
        } else {
            int slot = slot(hash, shift);
            changed = branch.clone();
            changed[slot] = remove(branch[slot], side, key, hash, shift + BITS);
        }
        return collapsed(changed);
    }

    /** Lets a lone leaf take the place of its branch, so that memory follows the members. */
    private static Object collapsed(Object[] branch) {
        Object only = null;
        for (Object child : branch) {
            if (child != null) {
                if (only != null || child instanceof Object[]) {
                    return branch;
                }
                only = child;
            }
        }
        return only;
    }

    private static int slot(int hash, int shift) {
        return hash >>> shift & WIDTH - 1;
    }

    /** Compares hashes first, since comparing two sets may take a search. */
    private static boolean matches(Object stored, Object key, int hash) {
        return stored == key || stored.hashCode() == hash && key.equals(stored);
    }

    private static int placeInBucket(Object[] bucket, Side side, Object key) {
        int place = 0;
        while (place < bucket.length && !key.equals(side.of((Leaf) bucket[place]))) {
            place++;
        }
        return place;
    }

    /** What a trie holds. */
    abstract static class Leaf {
        final Object first;
        final Object second;

        Leaf(Object first, Object second) {
            this.first = first;
            this.second = second;
        }
    }
}
