package eb2jml.models;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;

/**
 * An immutable value of a theory's datatype. Each datatype is a generated subclass, with a static
 * method for each constructor. Two values are equal if one constructor made them of equal fields.
 */
public abstract class DataValue {
    /** The constructor's name, then the fields. */
    final List<Object> parts;
    // Computed on demand, since hashing a set may fail. Threads that race store the same value.
    private int hash;

    /**
     * Creates a value.
     *
     * @param parts the name of its constructor, then its fields
     */
    protected DataValue(List<Object> parts) {
        this.parts = List.copyOf(parts);
    }

    /**
     * Returns the values of a datatype that is not recursive, with fields from the given sets.
     *
     * @param <D> the datatype
     * @param name the datatype's name, then the sets that {@code variants} is made from
     * @param make makes a value from its parts
     * @param variants for each constructor, its name and then the set of each field
     * @return the set
     */
    public static <D extends DataValue> BSet<D> setOf(
            List<Object> name, Function<List<Object>, D> make, List<List<Object>> variants) {
        return new BSet<>(new DataSum<>(name, make, variants));
    }

    /**
     * Returns the values of a recursive datatype, with fields from the given sets.
     *
     * @param <D> the datatype
     * @param name the datatype's name, then the sets that {@code variants} is made from
     * @param make makes a value from its parts
     * @param variants given the set itself: for each constructor, its name and each field's set
     * @return the least such set
     */
    public static <D extends DataValue> BSet<D> recursiveSetOf(List<Object> name,
            Function<List<Object>, D> make, Function<BSet<D>, List<List<Object>>> variants) {
        return new BSet<>(new DataRecursion<>(name, make, variants));
    }

    /**
     * Takes a value of any datatype apart.
     *
     * @param value the value
     * @return the name of its constructor, then its fields
     */
    public static List<Object> partsOf(DataValue value) {
        return value.parts;
    }

    /**
     * Compares two values of one datatype.
     *
     * @param other the other value
     * @return whether they are equal
     */
    public final boolean eq(DataValue other) {
        return Questions.ask("eq", this, other, () -> equals(other));
    }

    /**
     * Tells the constructors apart.
     *
     * @param constructor the name of one
     * @return whether it made this value
     */
    protected final boolean madeBy(String constructor) {
        return parts.get(0).equals(constructor);
    }

    /**
     * Returns a field, and throws {@link IllDefinedError} if this value has no such field.
     *
     * @param <F> the field's type
     * @param constructor the name of the constructor that has it
     * @param place its place there, from 1
     * @param destructor its name
     * @return the field
     */
    @SuppressWarnings("unchecked")
    protected final <F> F field(String constructor, int place, String destructor) {
        if (!madeBy(constructor)) {
            throw new IllDefinedError(destructor + "(" + Notation.brief(this) + ") is ill-defined: "
                    + constructor + " did not make that value");
        }
        return (F) parts.get(place);
    }

    // Neither this nor hashCode recurses, so that a long list does not overflow the stack.
    @Override
    public final boolean equals(Object other) {
        if (!(other instanceof DataValue)) {
            return false;
        }
        Deque<DataValue> pending = new ArrayDeque<>(List.of(this, (DataValue) other));
        while (!pending.isEmpty()) {
            DataValue one = pending.pop();
            DataValue two = pending.pop();
            if (one != two && !one.matches(two, pending)) {
                return false;
            }
        }
        return true;
    }

    /** Compares all but the fields that are such values, which it leaves in {@code pending}. */
    private boolean matches(DataValue other, Deque<DataValue> pending) {
        if (getClass() != other.getClass() || parts.size() != other.parts.size()) {
            return false;
        }
        for (int i = 0; i < parts.size(); i++) {
            Object mine = parts.get(i);
            Object theirs = other.parts.get(i);
            if (mine instanceof DataValue && theirs instanceof DataValue) {
                pending.push((DataValue) theirs);
                pending.push((DataValue) mine);
            } else if (!mine.equals(theirs)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public final int hashCode() {
        int known = hash;
        if (known != 0) {
            return known;
        }
        Deque<DataValue> pending = new ArrayDeque<>(List.of(this));
        while (!pending.isEmpty()) {
            DataValue next = pending.peek();
            int waiting = pending.size();
            for (Object part : next.parts) {
                if (part instanceof DataValue && ((DataValue) part).hash == 0) {
                    pending.push((DataValue) part);
                }
            }
            if (pending.size() == waiting) {
                known = Shape.spread(next.parts.hashCode()) | 1;
                pending.pop().hash = known;
            }
        }
        return known;
    }

    @Override
    public final String toString() {
        return Notation.full(this);
    }

    /** Writes {@code name(a, b)}, or the name alone. */
    static void describe(List<Object> parts, Notation out) {
        out.add(parts.get(0));
        if (parts.size() > 1) {
            out.add("(").join(parts.subList(1, parts.size()), ", ", out::add).add(")");
        }
    }
}
