package eb2jml.testing;

import java.util.List;

/** A carrier set, and the contract's class for its elements. */
final class Carrier {
    final String name;
    final Class<?> type;
    /** The model's names for the constants of an enum, in order; empty for a deferred set. */
    final List<String> constants;
    /** Where a state holds a deferred set. */
    final int place;

    Carrier(String name, Class<?> type, List<String> constants, int place) {
        this.name = name;
        this.type = type;
        this.constants = constants;
        this.place = place;
    }

    boolean isEnum() {
        return type.isEnum();
    }

    Object newElement(String label) {
        try {
            return type.getConstructor(String.class).newInstance(label);
        } catch (ReflectiveOperationException failure) {
            throw new IllegalStateException("cannot make an element of " + name, failure);
        }
    }
}
