package eb2jml.testing;

/** A name that formulas read, and the place of its value in a state or among the arguments. */
final class Slot {
    /** AFTER is a variable in the state after a step, and CHOOSER the source of random choices. */
    enum Kind { CARRIER, CONSTANT, VARIABLE, AFTER, PARAMETER, CHOOSER }

    final Kind kind;
    final String name;
    final Sort sort;
    final int place;
    /** The value that the axioms give a constant, if they do. */
    Formula definition;

    Slot(Kind kind, String name, Sort sort, int place) {
        this.kind = kind;
        this.name = name;
        this.sort = sort;
        this.place = place;
    }

    Object in(Object[] before, Object[] arguments, Object[] after) {
        return (kind == Kind.PARAMETER ? arguments : kind == Kind.AFTER ? after : before)[place];
    }
}
