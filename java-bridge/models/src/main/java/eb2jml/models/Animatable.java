package eb2jml.models;

import java.util.List;
import java.util.Map;

/** A machine as {@link Runner} and {@link ThreadedRunner} see it: one call at a time. */
public interface Animatable {
    /**
     * Returns the names of the events, without the initialisation.
     *
     * @return the names of the events
     */
    List<String> events();

    /**
     * Tells whether the guard of an event holds for some values of its parameters.
     *
     * @param event its name
     * @return whether the guard of an event holds for some values of its parameters
     */
    boolean isEnabled(String event);

    /**
     * Runs an enabled event. If it throws {@link NoSearchException}, nothing has changed.
     *
     * @param event its name
     */
    void fire(String event);

    /**
     * Returns the labels of the invariants that do not hold now.
     *
     * @return the labels of the invariants that do not hold now
     */
    List<String> brokenInvariants();

    /**
     * Returns the axioms that the constants were not fully checked against, with the reasons.
     *
     * @return the axioms that the constants were not fully checked against
     */
    default Map<String, String> uncheckedAxioms() {
        return Map.of();
    }

    /**
     * Returns the invariants that were not fully checked in some state, with the reasons.
     *
     * @return the invariants that were not fully checked in some state
     */
    default Map<String, String> uncheckedInvariants() {
        return Map.of();
    }

    /**
     * Returns the variables by name. The values must be immutable, since a trace keeps them.
     *
     * @return the variables by name
     */
    Map<String, Object> state();
}
