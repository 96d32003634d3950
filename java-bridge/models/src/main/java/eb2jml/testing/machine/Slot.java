package eb2jml.testing.machine;

/** A name that formulas read, and the place of its value in a state or among the arguments. */
public final class Slot {
    /** DROPPED is a variable of an abstract machine, and AFTER a variable after a step. */
    public enum Kind { CARRIER, CONSTANT, VARIABLE, DROPPED, AFTER, PARAMETER }

    public final Kind kind;
    public final String name;
    public final Sort sort;
    /** Parameters with the same name and type have the same place, whatever their event. */
    public final int place;

    Formula definition;

    Slot(Kind kind, String name, Sort sort, int place) {
        this.kind = kind;
        this.name = name;
        this.sort = sort;
        this.place = place;
    }

    /** Returns the value that the axioms give a constant, or null. */
    public Formula definition() {
        return definition;
    }

    /** Tells whether it is a constant that is an element of a deferred set. */
    public boolean isConstantId() {
        return kind == Kind.CONSTANT && sort.carrier != null && !sort.carrier.isEnum();
    }

    public Object in(Object[] before, Object[] arguments, Object[] after) {
        return (kind == Kind.PARAMETER ? arguments : kind == Kind.AFTER ? after : before)[place];
    }

    @Override
    public String toString() {
        return name;
    }
}
