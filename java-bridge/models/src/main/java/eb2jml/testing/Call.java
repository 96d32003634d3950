package eb2jml.testing;

/** A call that was made on one object, and can be made again on another. */
final class Call {
    final Event event;
    /** Null where the code chooses them. */
    final Object[] arguments;
    /** Whether only the guard method is called. */
    final boolean onlyAsks;
    /** Whether the event happened. */
    boolean happened;
    /** The arguments with the one that the code returned, where it does. */
    Object[] completed;

    private final Universe universe;

    Call(Event event, Object[] arguments, boolean onlyAsks, Universe universe) {
        this.event = event;
        this.arguments = arguments;
        this.completed = arguments;
        this.onlyAsks = onlyAsks;
        this.universe = universe;
    }

    /** Returns the same call among other elements, or null if they do not suffice. */
    Call in(Universe other) {
        Object[] adopted = arguments == null ? null : arguments.clone();
        for (int i = 0; adopted != null && i < adopted.length; i++) {
            adopted[i] = other.adopt(adopted[i], event.parameters.get(i).sort, universe);
            if (adopted[i] == null) {
                return null;
            }
        }
        return new Call(event, adopted, onlyAsks, other);
    }

    Call with(int place, Object argument) {
        Object[] changed = arguments.clone();
        changed[place] = argument;
        return new Call(event, changed, onlyAsks, universe);
    }

    @Override
    public String toString() {
        return (onlyAsks ? "the guard of " : "") + event.show(completed);
    }
}
