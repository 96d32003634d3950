package eb2jml.models;

import java.util.List;
import java.util.Map;

/** A machine as {@link Runner} and {@link ThreadedRunner} see it: one call at a time. */
public interface Animatable {
    /** Returns the names of the events, without the initialisation. */
    List<String> events();

    /** Tells whether the guard of an event holds for some values of its parameters. */
    boolean isEnabled(String event);

    /** Runs an enabled event. If it throws {@link NoSearchException}, nothing has changed. */
    void fire(String event);

    /** Returns the labels of the invariants that do not hold now. */
    List<String> brokenInvariants();

    /** Returns the variables by name. The values must be immutable, since a trace keeps them. */
    Map<String, Object> state();
}
