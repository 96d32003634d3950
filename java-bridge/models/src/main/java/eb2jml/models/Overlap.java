package eb2jml.models;

import java.util.ArrayList;
import java.util.List;

/** Finds what a listed set shares with a much smaller operand, without a scan of the listed one. */
final class Overlap {
    private Overlap() {
    }

    /** Returns the entries of {@code set.table()} in {@code other}, or null if a scan is better. */
    static <E> List<Entry> of(Listed<E> set, Shape<E> other) {
        if (!set.isUpdatable()) {
            return null;
        }
        try {
            if (isFew(other, set)) {
                return ofMembers(set.table().keys, other.listed());
            }
            return other instanceof Product ? ofProduct(set, (Product<?, ?>) other) : null;
        } catch (EvaluationError unhashable) {
            // A scan compares members, which may succeed where hashing them does not.
            return null;
        }
    }

    private static List<Entry> ofMembers(KeyIndex index, Listed<?> members) {
        List<Entry> found = new ArrayList<>(members.size());
        for (Object member : members.items()) {
            Entry entry = index.find(member);
            if (entry != null) {
                found.add(entry);
            }
        }
        return found;
    }

    private static List<Entry> ofProduct(Listed<?> set, Product<?, ?> product) {
        if (isFew(product.left, set)) {
            return ofKeys(set.table().keys, product.left.listed(), Shape.cast(product.right));
        }
        if (isFew(product.right, set)) {
            return ofKeys(set.table().byValue(), product.right.listed(), Shape.cast(product.left));
        }
        return null;
    }

    private static List<Entry> ofKeys(KeyIndex index, Listed<?> keys, Shape<Object> values) {
        List<Entry> found = new ArrayList<>();
        for (Object key : keys.items()) {
            index.forEachAt(key, entry -> {
                if (values.has(index.side.other().of(entry))) {
                    found.add(entry);
                }
            });
        }
        return found;
    }

    /** A computed set is never listed here: its code may be ill-defined where no scan asks it. */
    private static boolean isFew(Shape<?> operand, Listed<?> set) {
        return Sets.isPlain(operand) && set.dwarfs(operand.bound());
    }
}
