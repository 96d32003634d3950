package eb2jml.models;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** A datatype applied to sets, such as {@code List(S)}. */
abstract class DataShape<D extends DataValue> extends Shape<D> {
    /** The datatype's name, then the sets. */
    final List<Object> name;
    final Function<List<Object>, D> make;

    DataShape(List<Object> name, Function<List<Object>, D> make) {
        this.name = name;
        this.make = make;
    }

    /** Returns the set at a place after the first, in a name or a variant. */
    static Shape<Object> setAt(List<Object> parts, int place) {
        return cast(((BSet<?>) parts.get(place)).shape());
    }

    /** Returns the variant of the constructor that made {@code value}. */
    static List<Object> variantOf(DataValue value, List<List<Object>> variants) {
        for (List<Object> variant : variants) {
            if (variant.get(0).equals(value.parts.get(0))) {
                return variant;
            }
        }
        throw new ClassCastException(Notation.brief(value) + " is of another datatype");
    }

    /** A datatype grows with each of its sets. */
    @Override
    Optional<Boolean> within(Shape<D> other) {
        if (!(other instanceof DataShape)) {
            return Optional.empty();
        }
        List<Object> theirs = ((DataShape<D>) other).name;
        if (!name.get(0).equals(theirs.get(0)) || name.size() != theirs.size()) {
            return Optional.empty();
        }
        for (int i = 1; i < name.size(); i++) {
            BSet<Object> part = new BSet<>(setAt(name, i));
            BSet<Object> whole = new BSet<>(setAt(theirs, i));
            if (!Logic.surely(() -> part.isSubset(whole))) {
                return Optional.empty();
            }
        }
        return Optional.of(true);
    }

    @Override
    boolean isInfix() {
        return false;
    }

    @Override
    void describe(Notation out) {
        DataValue.describe(name, out);
    }
}
