package eb2jml.models;

import java.math.BigInteger;
import java.util.Random;

/** A large set without a few of its members. */
final class Without<E> extends Shape<E> {
    final Shape<E> base;
    /** A non-empty subset of the base. */
    final Listed<E> removed;

    private Without(Shape<E> base, Listed<E> removed) {
        this.base = base;
        this.removed = removed;
    }

    static <E> Shape<E> of(Shape<E> base, Listed<E> unwanted) {
        Listed<E> removed = unwanted.filter(base::has);
        return removed.isEmpty() ? base : new Without<>(base, removed);
    }

    static <K, V> Shape<Pair<V, K>> inverse(Without<Pair<K, V>> relation) {
        return new Without<>(
                Relations.inverse(relation.base), Listed.indexOf(relation.removed).inverse());
    }

    @Override
    boolean has(E element) {
        return !removed.has(element) && base.has(element);
    }

    @Override
    long bound() {
        return base.bound();
    }

    @Override
    Cursor<E> members(Budget budget) {
        return base.members(budget).filter(member -> !removed.has(member));
    }

    @Override
    E sample(Random random) {
        E member = base.sample(random);
        return member == null || removed.has(member) ? null : member;
    }

    @Override
    boolean isEmpty() {
        return !base.isSurelyInfinite() && super.isEmpty();
    }

    @Override
    boolean isFinite() {
        return base.isFinite();
    }

    @Override
    BigInteger count() {
        return base.count().subtract(removed.count());
    }

    @Override
    Shape<E> meet(Shape<E> other) {
        return Sets.difference(Sets.intersection(base, other), removed);
    }

    @Override
    Shape<E> minus(Shape<E> other) {
        if (other instanceof Listed) {
            return new Without<>(base, removed.plus(other.listed().filter(base::has)));
        }
        return Sets.difference(Sets.difference(base, other), removed);
    }

    @Override
    Shape<E> takenFrom(Shape<E> other) {
        return Sets.union(Sets.difference(other, base), removed.filter(other::has));
    }

    @Override
    void describe(Notation out) {
        out.operand(base).add(" \u2216 ").add(removed);
    }
}
