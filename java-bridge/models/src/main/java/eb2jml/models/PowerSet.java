package eb2jml.models;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;

/** The subsets of a set, with or without the empty one. */
final class PowerSet<E, S extends BSet<E>> extends Shape<S> {
    private static final int SAMPLED_MEMBERS = 6;

    final Shape<E> base;
    final boolean nonEmpty;
    private final Function<Shape<E>, S> view;

    PowerSet(Shape<E> base, boolean nonEmpty, Function<Shape<E>, S> view) {
        this.base = base;
        this.nonEmpty = nonEmpty;
        this.view = view;
    }

    /** Yields the finite sublists, the empty one first, drawing each item when first needed. */
    static <E> Cursor<List<E>> sublists(Cursor<E> items, Budget budget) {
        return new Cursor<>() {
            private final List<E> drawn = new ArrayList<>();
            private long bits;

            @Override
            public List<E> next() {
                if (bits == 1L << drawn.size()) {
                    E item = items.next();
                    if (item == null) {
                        return null;
                    }
                    drawn.add(item);
                }
                List<E> chosen = new ArrayList<>(Long.bitCount(bits));
                for (long rest = bits++; rest != 0; rest &= rest - 1) {
                    chosen.add(drawn.get(Long.numberOfTrailingZeros(rest)));
                }
                budget.spend(1 + chosen.size());
                return chosen;
            }
        };
    }

    /** Returns {@code other} as a power set of the same type as this, or null. */
    @SuppressWarnings("unchecked")
    private PowerSet<E, S> alike(Shape<S> other) {
        return other instanceof PowerSet ? (PowerSet<E, S>) other : null;
    }

    @Override
    boolean has(S element) {
        return Sets.isSubset(element.shape(), base) && !(nonEmpty && element.shape().isEmpty());
    }

    @Override
    long bound() {
        return boundOfPower(2, base.bound());
    }

    @Override
    Cursor<S> members(Budget budget) {
        return sublists(base.members(new Budget()), budget)
                .filter(items -> !nonEmpty || !items.isEmpty())
                .peek(items -> budget.step())
                .map(items -> view.apply(Listed.ofDistinct(items)));
    }

    @Override
    S sample(Random random) {
        Shape<E> subset;
        if (base.bound() <= Long.SIZE) {
            double density = random.nextDouble();
            subset = base.listed().filter(member -> random.nextDouble() < density);
        } else {
            Cursor<E> samples = () -> base.sampleHard(random);
            subset = Listed.copyOf(samples.take(random.nextInt(SAMPLED_MEMBERS)));
        }
        return nonEmpty && subset.isEmpty() ? null : view.apply(subset);
    }

    @Override
    boolean isEmpty() {
        return nonEmpty && base.isEmpty();
    }

    @Override
    boolean isFinite() {
        return base.isFinite();
    }

    @Override
    BigInteger count() {
        BigInteger all = Ints.power(BigInteger.TWO, base.count());
        return nonEmpty ? all.subtract(BigInteger.ONE) : all;
    }

    @Override
    boolean isWholeType() {
        return !nonEmpty && base.isWholeType();
    }

    @Override
    Shape<S> meet(Shape<S> other) {
        PowerSet<E, S> that = alike(other);
        return that == null ? null : new PowerSet<>(
                Sets.intersection(base, that.base), nonEmpty || that.nonEmpty, view);
    }

    @Override
    Shape<S> minus(Shape<S> other) {
        PowerSet<E, S> that = alike(other);
        if (that == null || !Logic.surely(() -> Sets.isSubset(base, that.base))) {
            return null;
        }
        return that.nonEmpty && !nonEmpty ? Listed.single(view.apply(Listed.empty()))
                : Listed.empty();
    }

    @Override
    Optional<Boolean> within(Shape<S> other) {
        PowerSet<E, S> that = alike(other);
        if (that != null) {
            return Optional.of((nonEmpty || !that.nonEmpty) && Sets.isSubset(base, that.base));
        }
        if (other instanceof Space && Space.of(other).isClosedUnderSubsets()) {
            return Optional.of(other.has(view.apply(base)));
        }
        return Optional.empty();
    }

    @Override
    boolean isInfix() {
        return false;
    }

    @Override
    void describe(Notation out) {
        out.add(nonEmpty ? "\u21191(" : "\u2119(").add(base).add(")");
    }
}
