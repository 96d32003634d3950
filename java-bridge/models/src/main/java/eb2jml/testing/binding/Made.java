package eb2jml.testing.binding;

import eb2jml.testing.machine.Call;
import eb2jml.testing.machine.Step;
import eb2jml.testing.tracker.Evidence;
import java.util.List;

/** A call that was made on an object. */
public final class Made {
    /** With a value for each parameter, also those that the code does not get. */
    final Call planned;
    /** With the arguments that the code gets, and no others. */
    public final Call given;
    /** A state that the machine could be in when the call was made. */
    public final Object[] before;
    /** As far as is known: with what the code returned, and as the event that happened. */
    Call actual;
    List<Step> steps = List.of();

    Made(Call planned, Route route, Object[] before) {
        Object[] inputs = new Object[planned.arguments.length];
        route.run.inputs.forEach(input -> inputs[input.place] = planned.arguments[input.place]);
        this.planned = planned;
        this.given = new Call(planned.event, inputs);
        this.before = before;
        this.actual = given;
    }

    /** Returns the events that happened in it: none if it was refused, or has failed. */
    public List<Step> steps() {
        return steps;
    }

    boolean happened() {
        return !steps.isEmpty();
    }

    /** Returns what is known before it is made. */
    Evidence evidence(Route route) {
        return new Evidence(route.events, given).suggesting(planned.arguments);
    }

    /** Returns the call that is to be made again, on another object. */
    Call again() {
        return happened() && actual.event.hasArguments(actual.arguments) && !planned.leavesAllOpen()
                ? actual : planned;
    }

    @Override
    public String toString() {
        return actual.toString();
    }
}
