package eb2jml.models;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;

/** A union of shapes that may overlap. None is a union, and no two can be merged. */
final class Union<E> extends Shape<E> {
    private static final int MAX_PARTS = 4096;

    final List<Shape<E>> parts;
    private final long bound;

    private Union(List<Shape<E>> parts) {
        this.parts = parts;
        this.bound = parts.stream().mapToLong(Shape::bound).reduce(0, Shape::boundOfSum);
    }

    static <E> Shape<E> of(Shape<E> a, Shape<E> b) {
        List<Shape<E>> parts = new ArrayList<>();
        if (a instanceof Union) {
            parts.addAll(((Union<E>) a).parts);
        } else {
            add(parts, a);
        }
        add(parts, b);
        return ofParts(parts);
    }

    /** Unites many sets, without copying the result for each of them. */
    static <E> Shape<E> ofAll(Cursor<Shape<E>> sets) {
        Budget budget = new Budget();
        Gatherer<E> members = new Gatherer<>();
        List<Shape<E>> large = new ArrayList<>();
        for (Shape<E> set = sets.next(); set != null; set = sets.next()) {
            if (set.isSmall() && !(set instanceof Intervals)) {
                budget.spend(set.listed().size());
                set.listed().items().forEach(members::add);
            } else {
                large.add(set);
            }
        }
        return Sets.union(members.result(), byHalves(large));
    }

    private static <E> Shape<E> byHalves(List<Shape<E>> sets) {
        if (sets.size() <= 1) {
            return sets.isEmpty() ? Listed.empty() : sets.get(0);
        }
        int half = sets.size() / 2;
        return Sets.union(
                byHalves(sets.subList(0, half)), byHalves(sets.subList(half, sets.size())));
    }

    private static <E> Shape<E> ofParts(List<Shape<E>> parts) {
        if (parts.size() <= 1) {
            return parts.isEmpty() ? Listed.empty() : parts.get(0);
        }
        return new Union<>(parts);
    }

    private static <E> void add(List<Shape<E>> parts, Shape<E> set) {
        if (set instanceof Union) {
            ((Union<E>) set).parts.forEach(part -> add(parts, part));
            return;
        }
        Shape<E> added = Sets.simplified(set);
        if (added.bound() == 0 || parts.contains(added)) {
            return;
        }
        for (int i = 0; i < parts.size(); i++) {
            Shape<E> merged = parts.get(i).merge(added);
            if (merged == null) {
                merged = added.merge(parts.get(i));
            }
            if (merged != null) {
                parts.remove(i);
                add(parts, merged);
                return;
            }
        }
        if (parts.size() == MAX_PARTS) {
            throw new UndecidableError("a union has more than " + MAX_PARTS + " large parts");
        }
        parts.add(added);
    }

    /** Unites the results of an operation that distributes over union. */
    <T> Shape<T> map(Function<Shape<E>, Shape<T>> operation) {
        List<Shape<T>> kept = new ArrayList<>();
        List<Shape<T>> changed = new ArrayList<>();
        for (Shape<E> part : parts) {
            Shape<T> result = operation.apply(part);
            (result.equals(part) ? kept : changed).add(result);
        }
        changed.forEach(result -> add(kept, result));
        return ofParts(kept);
    }

    @Override
    boolean has(E element) {
        return !Logic.all(parts, part -> !part.has(element));
    }

    @Override
    long bound() {
        return bound;
    }

    @Override
    Cursor<E> members(Budget budget) {
        return Cursor.over(parts).interleave(part -> part.members(budget)).distinct();
    }

    @Override
    E sample(Random random) {
        return parts.get(random.nextInt(parts.size())).sample(random);
    }

    @Override
    boolean isEmpty() {
        return Logic.all(parts, Shape::isEmpty);
    }

    @Override
    boolean isFinite() {
        return Logic.all(parts, Shape::isFinite);
    }

    @Override
    BigInteger count() {
        BigInteger sum = BigInteger.ZERO;
        for (int i = 0; i < parts.size(); i++) {
            sum = sum.add(subtract(parts.get(i), parts.subList(0, i)).count());
        }
        return sum;
    }

    @Override
    Shape<E> meet(Shape<E> other) {
        return map(part -> Sets.intersection(part, other));
    }

    @Override
    Shape<E> minus(Shape<E> other) {
        return map(part -> Sets.difference(part, other));
    }

    @Override
    Shape<E> takenFrom(Shape<E> other) {
        return subtract(other, parts);
    }

    private static <E> Shape<E> subtract(Shape<E> set, List<Shape<E>> parts) {
        // The large parts go first: what they leave is often small.
        List<Shape<E>> ordered = new ArrayList<>(parts);
        ordered.sort(Comparator.comparing(Shape::isSmall));
        Shape<E> rest = set;
        for (Shape<E> part : ordered) {
            rest = Sets.difference(rest, part);
        }
        return rest;
    }

    @Override
    Optional<Boolean> within(Shape<E> other) {
        return Optional.of(Logic.all(parts, part -> Sets.isSubset(part, other)));
    }

    @Override
    void describe(Notation out) {
        out.join(parts, " \u222a ", out::operand);
    }
}
