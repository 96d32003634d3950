package eb2jml.models;

import java.util.AbstractList;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * A persistent sequence: an AVL tree whose nodes know their size. Reading, inserting and removing
 * at a place, slicing and joining all take logarithmic time.
 */
final class RankTree<T> implements Iterable<T> {
    private static final RankTree<Object> EMPTY = new RankTree<>();

    final int size;
    final int height;
    private final RankTree<T> left;
    private final T item;
    private final RankTree<T> right;

    private RankTree() {
        this.size = 0;
        this.height = 0;
        this.left = null;
        this.item = null;
        this.right = null;
    }

    private RankTree(RankTree<T> left, T item, RankTree<T> right) {
        this.size = left.size + 1 + right.size;
        this.height = Math.max(left.height, right.height) + 1;
        this.left = left;
        this.item = item;
        this.right = right;
    }

    @SuppressWarnings("unchecked")
    static <T> RankTree<T> empty() {
        return (RankTree<T>) EMPTY;
    }

    static <T> RankTree<T> of(List<T> items) {
        return of(items, 0, items.size());
    }

    private static <T> RankTree<T> of(List<T> items, int from, int to) {
        int middle = from + to >>> 1;
        return from == to ? empty() : new RankTree<>(
                of(items, from, middle), items.get(middle), of(items, middle + 1, to));
    }

    T get(int place) {
        if (place == left.size) {
            return item;
        }
        return place < left.size ? left.get(place) : right.get(place - left.size - 1);
    }

    /** Counts the items that pass a test, all of which come before those that fail it. */
    int countWhile(Predicate<T> test) {
        int count = 0;
        RankTree<T> node = this;
        while (node.size > 0) {
            if (test.test(node.item)) {
                count += node.left.size + 1;
                node = node.right;
            } else {
                node = node.left;
            }
        }
        return count;
    }

    RankTree<T> inserted(int place, T added) {
        if (size == 0) {
            return new RankTree<>(this, added, this);
        }
        return place <= left.size ? join(left.inserted(place, added), item, right)
                : join(left, item, right.inserted(place - left.size - 1, added));
    }

    RankTree<T> removed(int place) {
        if (place == left.size) {
            return left.followedBy(right);
        }
        return place < left.size ? join(left.removed(place), item, right)
                : join(left, item, right.removed(place - left.size - 1));
    }

    /** Returns the items from place {@code from} on and before place {@code to}. */
    RankTree<T> slice(int from, int to) {
        if (from >= to || to <= 0 || from >= size) {
            return empty();
        }
        if (from <= 0 && to >= size) {
            return this;
        }
        RankTree<T> before = left.slice(from, to);
        RankTree<T> after = right.slice(from - left.size - 1, to - left.size - 1);
        if (to <= left.size) {
            return before;
        }
        return from > left.size ? after : join(before, item, after);
    }

    RankTree<T> followedBy(RankTree<T> rest) {
        if (size == 0 || rest.size == 0) {
            return size == 0 ? rest : this;
        }
        return join(this, rest.get(0), rest.removed(0));
    }

    /** Returns an unmodifiable view of what a function makes of each item. */
    <R> List<R> asList(Function<T, R> function) {
        return new MappedList<>(new AbstractList<T>() {
            @Override
            public T get(int place) {
                return RankTree.this.get(place);
            }

            @Override
            public int size() {
                return size;
            }

            @Override
            public Iterator<T> iterator() {
                return RankTree.this.iterator();
            }
        }, function);
    }

    @Override
    public Iterator<T> iterator() {
        Deque<RankTree<T>> path = new ArrayDeque<>(height);
        descend(path);
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return !path.isEmpty();
            }

            @Override
            public T next() {
                RankTree<T> node = path.pop();
                node.right.descend(path);
                return node.item;
            }
        };
    }

    private void descend(Deque<RankTree<T>> path) {
        for (RankTree<T> node = this; node.size > 0; node = node.left) {
            path.push(node);
        }
    }

    /** Joins trees of any heights, by going down the side of the higher one. */
    private static <T> RankTree<T> join(RankTree<T> left, T item, RankTree<T> right) {
        if (left.height > right.height + 1) {
            return balanced(left.left, left.item, join(left.right, item, right));
        }
        if (right.height > left.height + 1) {
            return balanced(join(left, item, right.left), right.item, right.right);
        }
        return new RankTree<>(left, item, right);
    }

    /** Joins trees whose heights differ by at most two. */
    private static <T> RankTree<T> balanced(RankTree<T> left, T item, RankTree<T> right) {
        if (left.height > right.height + 1) {
            RankTree<T> inner = left.right;
            return left.left.height >= inner.height
                    ? new RankTree<>(left.left, left.item, new RankTree<>(inner, item, right))
                    : new RankTree<>(new RankTree<>(left.left, left.item, inner.left), inner.item,
                            new RankTree<>(inner.right, item, right));
        }
        if (right.height > left.height + 1) {
            RankTree<T> inner = right.left;
            return right.right.height >= inner.height
                    ? new RankTree<>(new RankTree<>(left, item, inner), right.item, right.right)
                    : new RankTree<>(new RankTree<>(left, item, inner.left), inner.item,
                            new RankTree<>(inner.right, right.item, right.right));
        }
        return new RankTree<>(left, item, right);
    }
}
