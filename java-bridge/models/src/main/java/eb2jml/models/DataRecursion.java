package eb2jml.models;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.function.Function;

/**
 * A recursive datatype applied to sets. Its level {@code n} holds the values that nest at most
 * {@code n} constructors deep, and the set is the union of all levels.
 */
final class DataRecursion<D extends DataValue> extends DataShape<D> {
    private static final int DEEPEST_SAMPLE = 6;

    private final Function<BSet<D>, List<List<Object>>> variants;

    DataRecursion(List<Object> name, Function<List<Object>, D> make,
            Function<BSet<D>, List<List<Object>>> variants) {
        super(name, make);
        this.variants = variants;
    }

    /** Returns the level after {@code below}. Its name equals no other, as it is not the whole. */
    private Shape<D> above(Shape<D> below) {
        Object part = new StringBuilder("part of ").append(name.get(0));
        return new DataSum<>(List.of(part), make, variants.apply(new BSet<>(below)));
    }

    private Shape<D> level(int depth) {
        return depth == 0 ? Listed.empty() : above(level(depth - 1));
    }

    // It does not recurse where a field is of this very set, so a long list is no trouble.
    @Override
    boolean has(D element) {
        BSet<D> self = new BSet<>(this);
        List<List<Object>> all = variants.apply(self);
        Deque<DataValue> pending = new ArrayDeque<>(List.of(element));
        while (!pending.isEmpty()) {
            DataValue value = pending.pop();
            List<Object> variant = variantOf(value, all);
            for (int place = 1; place < variant.size(); place++) {
                Object field = value.parts.get(place);
                if (variant.get(place) == self) {
                    pending.push((DataValue) field);
                } else if (!setAt(variant, place).has(field)) {
                    return false;
                }
            }
        }
        return true;
    }

    @Override
    long bound() {
        return UNBOUNDED;
    }

    @Override
    Cursor<D> members(Budget budget) {
        return isFinite() ? level(1).members(budget) : deeperThan(level(0), budget);
    }

    private Cursor<D> deeperThan(Shape<D> below, Budget budget) {
        Shape<D> next = above(below);
        return next.members(budget).filter(value -> !below.has(value))
                .then(() -> deeperThan(next, budget));
    }

    @Override
    D sample(Random random) {
        return level(1 + random.nextInt(DEEPEST_SAMPLE)).sample(random);
    }

    @Override
    boolean isEmpty() {
        return level(1).isEmpty();
    }

    /** A constructor that can wrap one value can wrap the result again, without end. */
    @Override
    boolean isFinite() {
        Shape<D> first = level(1);
        Shape<D> second = above(first);
        return second.isFinite() && second.count().equals(first.count());
    }
}
