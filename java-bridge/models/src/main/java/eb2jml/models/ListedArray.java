package eb2jml.models;

import java.math.BigInteger;
import java.util.List;

/** A set that is tiny, or was made all at once. A larger one gets a table when it needs one. */
final class ListedArray<E> extends Listed<E> {
    private final List<E> items;

    ListedArray(List<E> items) {
        this.items = items;
    }

    @Override
    List<E> items() {
        return items;
    }

    @Override
    int size() {
        return items.size();
    }

    @Override
    boolean has(E element) {
        return items.size() <= SCANNED ? items.contains(element) : table().has(element);
    }

    @Override
    BigInteger extreme(boolean least) {
        return items.size() <= SCANNED || isFirstUse() ? super.extreme(least)
                : table().extreme(least);
    }
}
