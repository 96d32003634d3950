package eb2jml.testing;

/**
 * One state of the code under test. The generated subclass has a method for each carrier set,
 * constant and variable, which copies the value that it is given.
 */
public abstract class Reading {
    private Universe universe;
    private Object[] values;

    /** For generated code only; {@link Monitor#state} makes a reading. */
    protected Reading() {
    }

    /**
     * For generated code only.
     *
     * @param name its name
     * @param value the value
     */
    protected final void set(String name, Object value) {
        Slot slot = universe.model.slots.get(name);
        try {
            values[slot.place] = universe.fromCode.convert(value, slot.sort);
        } catch (IllegalArgumentException wrong) {
            throw new IllegalArgumentException(name + ": " + wrong.getMessage(), wrong);
        }
    }

    final void open(Universe owner) {
        universe = owner;
        values = new Object[owner.model.slots.size()];
    }

    /** Returns the values in the order of a state, with null for those not given. */
    final Object[] valuesIn(Universe owner) {
        if (owner != universe) {
            throw new IllegalArgumentException("this state comes from another monitor");
        }
        return values;
    }
}
