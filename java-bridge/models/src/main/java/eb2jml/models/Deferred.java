package eb2jml.models;

import java.math.BigInteger;
import java.util.Random;

/**
 * A result that tests membership from its operands, and is worked out only when more is asked. So
 * the guard {@code x : S \ dom(f)} costs two look-ups.
 *
 * <p>It lives directly under a {@link BSet}, whose {@code shape()} settles it. The rules for other
 * shapes never meet one, so deferring changes neither an answer nor an order.
 */
abstract class Deferred<E> extends Shape<E> {
    /** Bounds the look-ups of a membership test, and the old sets that a value keeps alive. */
    static final int MAX_DEPTH = 3;

    private volatile Shape<E> settled;

    /** Computes the result by the ordinary rules. */
    abstract Shape<E> compute();

    /** Counts the levels of deferred sets, this one included. */
    abstract int depth();

    /** Returns what should stand for a set as the operand of another deferred one. */
    static <E> Shape<E> asOperand(Shape<E> set) {
        if (!(set instanceof Deferred)) {
            return set;
        }
        Deferred<E> deferred = (Deferred<E>) set;
        return deferred.isSettled() || deferred.depth() >= MAX_DEPTH ? set.settled() : set;
    }

    static int depthOf(Shape<?> set) {
        return set instanceof Deferred ? ((Deferred<?>) set).depth() : 0;
    }

    final boolean isSettled() {
        return settled != null;
    }

    final Shape<E> result() {
        Shape<E> known = settled;
        if (known == null) {
            known = compute();
            settled = known;
        }
        return known;
    }

    /** Returns the members in order if the first are cheaper than the whole result, or null. */
    Cursor<E> lazily() {
        return null;
    }

    @Override
    final Cursor<E> members(Budget budget) {
        return settled().members(budget);
    }

    @Override
    final E sample(Random random) {
        return settled().sample(random);
    }

    @Override
    boolean isEmpty() {
        return settled().isEmpty();
    }

    @Override
    boolean isFinite() {
        return bound() < UNBOUNDED || settled().isFinite();
    }

    @Override
    BigInteger count() {
        return settled().count();
    }

    @Override
    final void describe(Notation out) {
        try {
            out.add(settled());
        } catch (EvaluationError | RuntimeException failure) {
            out.add("\u2026");
        }
    }
}
