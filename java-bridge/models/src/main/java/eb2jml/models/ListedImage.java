package eb2jml.models;

import java.util.ArrayList;
import java.util.List;

/** The values of one key of a table, as a view. */
final class ListedImage extends Listed<Object> {
    private final KeyIndex.Group group;
    private volatile List<Object> items;

    ListedImage(KeyIndex.Group group) {
        this.group = group;
    }

    @Override
    List<Object> items() {
        if (items == null) {
            List<Entry> entries = new ArrayList<>(group.size);
            group.forEach(entries::add);
            entries.sort(Entry.IN_ORDER);
            items = new MappedList<>(entries, group.values::of);
        }
        return items;
    }

    @Override
    int size() {
        return group.size;
    }

    @Override
    boolean has(Object value) {
        return group.find(value) != null;
    }

    @Override
    boolean isView() {
        return true;
    }
}
