package eb2jml.models;

import java.util.Optional;
import java.util.Random;

/**
 * The members of a base set that pass a test.
 *
 * <p>The test may be ill-defined outside the base, so no rule here ever widens the base.
 */
final class Selection<E> extends Shape<E> {
    final Shape<E> base;
    final Criterion<E> criterion;

    private Selection(Shape<E> base, Criterion<E> criterion) {
        this.base = base;
        this.criterion = criterion;
    }

    static <E> Shape<E> of(Shape<E> base, Criterion<E> criterion) {
        if (base.bound() == 0) {
            return base;
        }
        if (base.isSmall()) {
            return new Selection<>(base instanceof Selection ? base.listed() : base, criterion);
        }
        if (base instanceof Union) {
            return ((Union<E>) base).map(part -> of(part, criterion));
        }
        Shape<E> layer = base;
        while (layer instanceof Selection) {
            Selection<E> earlier = (Selection<E>) layer;
            if (earlier.criterion.asksTheSameAs(criterion)) {
                return earlier.criterion.positive == criterion.positive ? base : Listed.empty();
            }
            layer = earlier.base;
        }
        return new Selection<>(base, criterion);
    }

    @Override
    boolean has(E element) {
        Listed<E> known = listedIfReused();
        return known != null ? known.has(element) : base.has(element) && criterion.accepts(element);
    }

    @Override
    long bound() {
        return base.bound();
    }

    @Override
    Cursor<E> members(Budget budget) {
        Listed<E> known = listedIfReused();
        return known != null ? known.members(budget)
                : base.members(budget).filter(criterion::accepts);
    }

    @Override
    E sample(Random random) {
        E member = base.sample(random);
        return member != null && criterion.accepts(member) ? member : null;
    }

    @Override
    boolean isEmpty() {
        if (isSmall()) {
            return super.isEmpty();
        }
        if (criterion.set != null && !criterion.positive) {
            Optional<Boolean> ruled = base.within(criterion.set);
            if (ruled.isPresent()) {
                return ruled.get();
            }
        }
        // Samples reach the far bounds and the large members that enumeration never gets to.
        return sampleHard(new Random(0)) == null && super.isEmpty();
    }

    @Override
    boolean isFinite() {
        return bound() < UNBOUNDED || finiteBecause(base);
    }

    @Override
    Shape<E> meet(Shape<E> other) {
        return of(Sets.intersection(base, other), criterion);
    }

    @Override
    Shape<E> minus(Shape<E> other) {
        return of(Sets.difference(base, other), criterion);
    }

    @Override
    Shape<E> takenFrom(Shape<E> other) {
        return Sets.union(Sets.difference(other, base),
                of(Sets.intersection(other, base), criterion.negated()));
    }

    @Override
    Shape<E> merge(Shape<E> other) {
        if (!(other instanceof Selection)) {
            return null;
        }
        Selection<E> that = (Selection<E>) other;
        if (!criterion.asksTheSameAs(that.criterion)) {
            return null;
        }
        if (criterion.positive != that.criterion.positive) {
            return Sets.arePlainlyEqual(base, that.base) ? base : null;
        }
        Shape<E> both = Sets.union(base, that.base);
        return both instanceof Union ? null : of(both, criterion);
    }

    @Override
    boolean isComputed() {
        return true;
    }

    @Override
    boolean isInfix() {
        return criterion.set != null;
    }

    @Override
    void describe(Notation out) {
        if (criterion.set == null) {
            out.add("{x \u2223 x \u2208 ").add(base).add(" \u2227 \u2026}");
        } else {
            out.operand(base).add(criterion.positive ? " \u2229 " : " \u2216 ");
            out.operand(criterion.set);
        }
    }
}
