package eb2jml.models;

import java.math.BigInteger;
import java.util.List;

/** The domain of a table, as a view. A key stands where its first pair does. */
final class ListedKeys extends Listed<Object> {
    private final ListedTable<?> relation;
    private volatile List<Object> items;

    ListedKeys(ListedTable<?> relation) {
        this.relation = relation;
    }

    @Override
    List<Object> items() {
        if (items == null) {
            items = relation.isFunction() ? keyOfEachPair()
                    : Cursor.over(keyOfEachPair()).distinct().take(size());
        }
        return items;
    }

    @Override
    Cursor<Object> inOrder() {
        // A guard's search mostly ends at one of the first keys.
        return !relation.isFunction() && items == null && isFirstUse()
                ? Cursor.over(keyOfEachPair()).distinct() : super.inOrder();
    }

    @Override
    int size() {
        return relation.keys.keys;
    }

    @Override
    boolean has(Object key) {
        return relation.keys.leafAt(key) != null;
    }

    @Override
    boolean isView() {
        return true;
    }

    @Override
    BigInteger extreme(boolean least) {
        return relation.extreme(least);
    }

    private List<Object> keyOfEachPair() {
        return new MappedList<>(relation.items(), Entry::keyOf);
    }
}
