package eb2jml.models;

import java.util.Random;

/**
 * Every value of an unnamed type. It makes the four restrictions of a relation intersections and
 * differences with a product, and never appears in a result.
 */
final class Everything<E> extends Shape<E> {
    private static final Shape<Object> INSTANCE = new Everything<>();

    private Everything() {
    }

    static <E> Shape<E> get() {
        return cast(INSTANCE);
    }

    @Override
    boolean has(E element) {
        return true;
    }

    @Override
    long bound() {
        return UNBOUNDED;
    }

    @Override
    Cursor<E> members(Budget budget) {
        throw unknown();
    }

    @Override
    E sample(Random random) {
        return null;
    }

    @Override
    boolean isFinite() {
        throw unknown();
    }

    @Override
    boolean isWholeType() {
        return true;
    }

    @Override
    boolean isInfix() {
        return false;
    }

    @Override
    void describe(Notation out) {
        out.add("_");
    }

    private static UndecidableError unknown() {
        return new UndecidableError("the members of the type are not known");
    }
}
