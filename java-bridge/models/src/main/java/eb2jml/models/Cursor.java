package eb2jml.models;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** A lazy sequence. Streams will not do: their iterators run a flatMap to its end. */
interface Cursor<E> {
    /** Returns the next item, or null at the end and after it. */
    E next();

    static <E> Cursor<E> over(Iterable<E> items) {
        Iterator<E> iterator = items.iterator();
        return () -> iterator.hasNext() ? iterator.next() : null;
    }

    default <T> Cursor<T> map(Function<E, T> function) {
        return () -> {
            E item = next();
            return item == null ? null : function.apply(item);
        };
    }

    default Cursor<E> filter(Predicate<E> wanted) {
        return () -> {
            E item = next();
            while (item != null && !wanted.test(item)) {
                item = next();
            }
            return item;
        };
    }

    default Cursor<E> peek(Consumer<E> action) {
        return map(item -> {
            action.accept(item);
            return item;
        });
    }

    default Cursor<E> distinct() {
        return filter(new HashSet<E>()::add);
    }

    /** Goes on with a sequence that is opened only when this one has ended. */
    default Cursor<E> then(Supplier<Cursor<E>> rest) {
        return over(List.<Supplier<Cursor<E>>>of(() -> this, rest)).flatMap(Supplier::get);
    }

    /** Goes through the sequence of each item in turn. */
    default <T> Cursor<T> flatMap(Function<E, Cursor<T>> function) {
        return flatten(function, false);
    }

    /** Takes turns among the sequences of the items, so that an endless one hides no other. */
    default <T> Cursor<T> interleave(Function<E, Cursor<T>> function) {
        return flatten(function, true);
    }

    private <T> Cursor<T> flatten(Function<E, Cursor<T>> function, boolean takeTurns) {
        Cursor<Cursor<T>> unopened = map(function);
        Deque<Cursor<T>> thisRound = new ArrayDeque<>();
        Deque<Cursor<T>> nextRound = takeTurns ? new ArrayDeque<>() : thisRound;
        return () -> {
            while (true) {
                if (thisRound.isEmpty()) {
                    Cursor<T> opened = unopened.next();
                    if (opened == null && nextRound.isEmpty()) {
                        return null;
                    }
                    if (takeTurns) {
                        thisRound.addAll(nextRound);
                        nextRound.clear();
                    }
                    if (opened != null) {
                        thisRound.add(opened);
                    }
                }
                Cursor<T> current = thisRound.remove();
                T item = current.next();
                if (item != null) {
                    nextRound.add(current);
                    return item;
                }
            }
        };
    }

    /** Returns the first {@code count} items, or all if there are fewer. */
    default List<E> take(int count) {
        List<E> items = new ArrayList<>();
        while (items.size() < count) {
            E item = next();
            if (item == null) {
                break;
            }
            items.add(item);
        }
        return items;
    }
}
