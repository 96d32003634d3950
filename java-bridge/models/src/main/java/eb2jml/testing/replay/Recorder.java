package eb2jml.testing.replay;

import eb2jml.testing.binding.Failure;
import eb2jml.testing.binding.Made;
import eb2jml.testing.machine.Api;
import eb2jml.testing.machine.Call;
import eb2jml.testing.machine.Completions;
import eb2jml.testing.machine.Effort;
import eb2jml.testing.machine.Evaluator;
import eb2jml.testing.machine.Event;
import eb2jml.testing.machine.Machine;
import eb2jml.testing.machine.Slot;
import eb2jml.testing.machine.Step;
import eb2jml.testing.trace.Encoder;
import eb2jml.testing.trace.Trace;
import eb2jml.testing.trace.Transition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Writes a failure down as a run of the machine, so that right code can follow it. Its last call is
 * given as the model wants it. It gives only the values that the model leaves open, and so outlives
 * most changes to the model.
 */
public final class Recorder {
    private final Machine machine;
    private final Api api;
    private final Evaluator evaluator;
    private final Encoder encoder;
    private final Trace trace;

    private Recorder(Machine machine, Api api, Failure failure) {
        this.machine = machine;
        this.api = api;
        evaluator = new Evaluator(machine, new Effort(), false);
        encoder = new Encoder(new Names(machine, api, failure.first)::nameOf);
        trace = new Trace(machine.name, failure.seed);
    }

    /** The failure must have a first state. */
    public static Trace of(Machine machine, Api api, Failure failure) {
        Recorder recorder = new Recorder(machine, api, failure);
        List<Made> calls = failure.calls;
        // Without a call, it is the first state that is wrong.
        recorder.start(calls.isEmpty() ? new Object[failure.first.length] : failure.first);
        for (int i = 0; i < calls.size() - 1; i++) {
            recorder.add(calls.get(i), calls.get(i + 1).before);
        }
        if (!calls.isEmpty()) {
            recorder.addAsWanted(calls.get(calls.size() - 1));
        }
        return recorder.trace;
    }

    private void start(Object[] first) {
        List<Slot> constants = new ArrayList<>(machine.slots);
        constants.removeIf(slot -> slot.kind != Slot.Kind.CONSTANT
                || slot.sort.carrier != null && slot.sort.carrier.names.contains(slot.name));
        if (!constants.isEmpty()) {
            constants.removeIf(slot -> slot.definition() != null);
            encoder.write(constants, first,
                    add(Transition.Kind.HAPPENS, Transition.CONSTANTS).state);
        }
        encoder.write(machine.initialisation.chosenVariables(), first,
                add(Transition.Kind.HAPPENS, Transition.INITIALISATION).state);
    }

    private Transition add(Transition.Kind kind, String name) {
        Transition step = new Transition(kind, name, 0);
        trace.transitions.add(step);
        return step;
    }

    private Transition add(Transition.Kind kind, Call call) {
        Transition step = add(kind, call.event.label);
        encoder.write(call.event.parameters, call.arguments, step.parameters);
        return step;
    }

    /** All the method's events refuse the call, so it is given as the one with most arguments. */
    private void addRefused(Call given) {
        Event event = api.operations.get(given.event).events.stream()
                .max(Comparator.comparing(each -> each.parameters.stream()
                        .filter(parameter -> given.arguments[parameter.place] != null).count()))
                .orElseThrow();
        add(Transition.Kind.REFUSED,
                given.leavesAllOpen() ? given : new Call(event, given.arguments));
    }

    private Transition addCalled(Call call, Call given) {
        Transition step = add(Transition.Kind.HAPPENS, call);
        List<Slot> extras = new ArrayList<>(machine.parameters);
        extras.removeAll(call.event.parameters);
        encoder.write(extras, given.arguments, step.extras);
        return step;
    }

    private void add(Made made, Object[] after) {
        List<Step> steps = made.steps();
        if (steps.isEmpty()) {
            addRefused(made.given);
        }
        for (int i = 0; i < steps.size(); i++) {
            Call call = steps.get(i).call;
            encoder.write(call.event.chosenVariables(),
                    i + 1 < steps.size() ? steps.get(i + 1).before : after,
                    (i == 0 ? addCalled(call, made.given) : add(Transition.Kind.HAPPENS, call))
                            .state);
        }
    }

    private void addAsWanted(Made made) {
        Call given = made.given;
        for (Event event : api.operations.get(given.event).events) {
            Call enabled =
                    Completions.any(evaluator, made.before, new Call(event, given.arguments));
            if (enabled != null) {
                addCalled(given.leavesAllOpen() ? given : enabled, given);
                return;
            }
        }
        addRefused(given);
    }
}
