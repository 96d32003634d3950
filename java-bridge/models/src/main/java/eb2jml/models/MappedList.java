package eb2jml.models;

import java.util.AbstractList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;

/** An unmodifiable view of what a function makes of each item of a list. */
final class MappedList<T, R> extends AbstractList<R> {
    private final List<T> items;
    private final Function<T, R> function;

    MappedList(List<T> items, Function<T, R> function) {
        this.items = items;
        this.function = function;
    }

    @Override
    public R get(int place) {
        return function.apply(items.get(place));
    }

    @Override
    public int size() {
        return items.size();
    }

    @Override
    public Iterator<R> iterator() {
        Iterator<T> source = items.iterator();
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return source.hasNext();
            }

            @Override
            public R next() {
                return function.apply(source.next());
            }
        };
    }
}
