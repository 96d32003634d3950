package eb2jml.models;

import java.util.function.IntUnaryOperator;

/** A member whose hash a test chooses. */
final class Key {
    private final int id;
    private final int hash;

    Key(int id, Hashing hashing) {
        this.id = id;
        this.hash = hashing.function.applyAsInt(id);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Key && ((Key) other).id == id;
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public String toString() {
        return "k" + id;
    }

    /** From the kindest hash to the worst. */
    enum Hashing {
        SERIAL(id -> id),
        SCATTERED(Shape::spread),
        HIGH_BITS_ONLY(Integer::reverse),
        COLLIDING_IN_THREES(id -> id / 3),
        CONSTANT(id -> -1);

        private final IntUnaryOperator function;

        Hashing(IntUnaryOperator function) {
            this.function = function;
        }
    }
}
