package eb2jml.testing.replay;

import eb2jml.models.Pair;
import eb2jml.testing.binding.Harness;
import eb2jml.testing.explorer.Counts;
import eb2jml.testing.explorer.Subject;
import eb2jml.testing.machine.Bounds;
import eb2jml.testing.machine.Call;
import eb2jml.testing.machine.Completions;
import eb2jml.testing.machine.Evaluator;
import eb2jml.testing.machine.Event;
import eb2jml.testing.machine.Machine;
import eb2jml.testing.machine.Operation;
import eb2jml.testing.machine.Renaming;
import eb2jml.testing.machine.Slot;
import eb2jml.testing.machine.Sort;
import eb2jml.testing.machine.Step;
import eb2jml.testing.machine.Values;
import eb2jml.testing.trace.BadInput;
import eb2jml.testing.trace.Interpreter;
import eb2jml.testing.trace.Trace;
import eb2jml.testing.trace.Transition;
import eb2jml.testing.tracker.Finding;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * Takes one object along a trace. The tracker judges the code as in any test. The trace's own
 * values are held to the model only for as long as the code has made the trace's choices.
 */
public final class Replay {
    public final Counts counts;

    private final Machine machine;
    private final Harness harness;
    private final Evaluator evaluator;
    /** The steps that have happened inside the last call, and that the trace has yet to name. */
    private final List<Step> inside = new ArrayList<>();
    private Subject subject;
    private Interpreter interpreter;
    private Renaming renaming;
    /** Where the object first went another way than the trace, though it may; else null. */
    private String parting;

    public Replay(Harness harness) {
        this.harness = harness;
        this.machine = harness.machine;
        this.evaluator = harness.checks.evaluator;
        this.counts = new Counts(machine);
    }

    /** Returns where the object made another choice than the trace, or null. */
    public String parting() {
        return parting;
    }

    /**
     * Makes the calls, up to the first that the code gets wrong.
     *
     * @throws BadInput if the trace does not fit the model, or the object cannot follow it
     */
    public void run(Trace trace, long usualSeed) {
        understand(trace);
        harness.needsAllEvents = false;
        subject = harness.open(trace.seed != null ? trace.seed : usualSeed);
        if (subject == null || subject.isOver()) {
            return;
        }
        interpreter = new Interpreter(machine,
                new Names(machine, harness.api(), subject.state())::elementOf);
        renaming = new Renaming(machine, harness.api());
        for (Transition step : trace.transitions) {
            try {
                if (harness.violation() == null) {
                    take(step);
                }
            } catch (BadInput wrong) {
                throw wrong.at("step " + step.number);
            }
        }
        interpreter.unread.forEach(harness.checks::note);
    }

    /** Finds the names that no longer fit before any call is made, and the constants to ask for. */
    private void understand(Trace trace) {
        if (trace.transitions.isEmpty()) {
            throw new BadInput("it has no step");
        }
        Interpreter alone = new Interpreter(machine, (carrier, name) -> carrier.newElement(name));
        for (Transition step : trace.transitions) {
            Object[] values = new Object[machine.slots.size()];
            try {
                if (step.name.equals(Transition.MID_LIFE)) {
                    throw new BadInput("it starts in mid-life, and a new object does not");
                } else if (!step.isOfStart() && step.kind != Transition.Kind.HOLDS
                        && step.kind != Transition.Kind.UNREAD) {
                    alone.call(step);
                }
                alone.read(step, values);
            } catch (BadInput wrong) {
                throw wrong.at("step " + step.number + " does not fit the model");
            }
            for (Slot slot : step.isOfStart() ? machine.slots : List.<Slot>of()) {
                if (slot.kind == Slot.Kind.CONSTANT && values[slot.place] != null
                        && Values.elements(values[slot.place], slot.sort).isEmpty()) {
                    harness.wantedConstants.put(slot, values[slot.place]);
                }
            }
        }
    }

    private void take(Transition step) {
        if (subject.isOver()) {
            throw new BadInput("the step before it has shown a fault of the model");
        } else if (step.kind == Transition.Kind.UNREAD) {
            interpreter.leave(step);
        } else if (step.kind == Transition.Kind.HOLDS || step.isOfStart()) {
            compare(step, step.name.equals(Transition.INITIALISATION)
                    ? machine.initialisation.chosenVariables() : List.of());
        } else if (step.kind == Transition.Kind.HAPPENS) {
            happen(step, interpreter.call(step));
        } else {
            Call planned = interpreter.call(step);
            if (planned != null) {
                ask(step, renaming.apply(planned, subject.state()));
            }
        }
    }

    private void happen(Transition step, Call planned) {
        Step made = inside.stream().filter(each -> each.call.event == planned.event).findFirst()
                .orElse(null);
        if (made == null) {
            inside.clear();
            make(enabled(step, planned));
            made = inside.isEmpty() ? null : inside.get(0);
        }
        if (made == null || harness.violation() != null) {
            return;
        }
        inside.remove(made);
        for (Slot parameter : planned.event.parameters) {
            Object wanted = planned.arguments[parameter.place];
            Object found = made.call.arguments[parameter.place];
            if (wanted == null || found == null
                    || !renaming.match(wanted, found, parameter.sort, made.before)) {
                part(step, "the code chose " + parameter + " by itself");
            }
        }
        if (inside.isEmpty()) {
            compare(step, planned.event.chosenVariables());
        } else if (!planned.event.chosenVariables().isEmpty()) {
            part(step, "the code made a choice inside a call");
        }
    }

    /** Returns the call that stands for a step here, with all the arguments that the code needs. */
    private Call enabled(Transition step, Call planned) {
        Operation operation = harness.api().operations.get(planned.event);
        if (operation == null) {
            throw new BadInput(planned.event + " has no method of its own, and has not happened "
                    + "inside the call before");
        }
        Object[] state = subject.state();
        Call call = renaming.apply(interpreter.withExtras(planned, step, operation.inputs), state);
        Call whole = Completions.any(evaluator, state, call);
        if (whole == null && parting != null) {
            // The trace may pass on what the code gave it before, such as a PIN.
            Call today = Completions.redefined(evaluator, state, call);
            whole = Completions.any(evaluator, state,
                    new Call(call.event, operation.given(today.arguments)));
        }
        if (whole == null) {
            throw misfit(call + " is not enabled", harness.session().against(call, true));
        }
        return call.leavesAllOpen() && harness.api().choosing.contains(call.event) ? call
                : filled(whole, operation);
    }

    /** A method of several events may take more than this one has. It gets plain values. */
    private Call filled(Call call, Operation operation) {
        Call whole = call;
        for (Slot input : operation.inputs) {
            if (call.arguments[input.place] == null) {
                whole = whole.with(input, plain(input.sort, operation.boundsOf(input)));
            }
        }
        return whole;
    }

    private Object plain(Sort sort, Bounds bounds) {
        switch (sort.kind) {
            case INTEGER:
                return bounds.nearest(BigInteger.ZERO);
            case BOOLEAN:
                return false;
            case CARRIER:
                return Values.first(sort.carrier.setIn(subject.state()), 1).get(0);
            case PAIR:
                return Pair.of(plain(sort.left, bounds), plain(sort.right, bounds));
            case SET:
                return Values.set(sort, List.of());
            default:
                throw new BadInput("its method also takes a " + sort + ", and the trace has none");
        }
    }

    private void make(Call call) {
        List<Step> steps = subject.perform(call);
        if (harness.violation() != null) {
            return;
        } else if (steps == null || steps.isEmpty()) {
            throw new BadInput(call + " could not be made, or its outcome could not be checked");
        }
        steps.forEach(each -> counts.happened(each.call.event));
        inside.addAll(steps);
    }

    /** Holds the model to what the trace says of a call, and the code to a refusal. */
    private void ask(Transition step, Call call) {
        boolean isEnabled = step.kind == Transition.Kind.ENABLED;
        Finding against = harness.session().against(call, isEnabled);
        if (against != null) {
            throw misfit(call + (isEnabled ? " is not enabled" : " is enabled"), against);
        }
        Operation operation = harness.api().operations.get(call.event);
        boolean chooses = call.leavesAllOpen() && harness.api().choosing.contains(call.event);
        boolean canBeMade = !isEnabled && operation != null && (chooses || call.event.parameters
                .stream().filter(operation.inputs::contains)
                .allMatch(each -> call.arguments[each.place] != null));
        Call whole = canBeMade && !chooses ? filled(call, operation) : call;
        for (Event event : canBeMade ? operation.events : List.<Event>of()) {
            // The method must not take it for another event, or choose the rest otherwise.
            canBeMade &= Completions.any(evaluator, subject.state(),
                    new Call(event, operation.given(whole.arguments))) == null;
        }
        if (canBeMade && subject.perform(whole) != null) {
            counts.refused(call.event);
        } else if (harness.violation() == null) {
            harness.checks.note("that the code " + (isEnabled ? "accepts " : "refuses ") + call
                    + " after step " + step.number, "only the model was asked");
        }
    }

    private void compare(Transition step, List<Slot> chosen) {
        Object[] wanted = new Object[machine.slots.size()];
        Object[] state = subject.state();
        interpreter.read(step, wanted);
        List<Slot> slots = new ArrayList<>(machine.slots);
        // A choice may explain why others differ.
        slots.sort((a, b) -> Boolean.compare(chosen.contains(b), chosen.contains(a)));
        for (Slot slot : slots) {
            Object value = wanted[slot.place];
            boolean isChosen = chosen.contains(slot);
            if (isChosen && (value == null || harness.api().hidden.contains(slot))) {
                part(step, "the model leaves " + slot + " open");
            } else if (value != null
                    && !renaming.match(value, state[slot.place], slot.sort, state)) {
                String difference = slot + " is " + BadInput.quote(Values.show(state[slot.place]))
                        + " where the trace has " + BadInput.quote(Values.show(value));
                if (parting == null && !isChosen && slot.kind == Slot.Kind.VARIABLE
                        && !dependsOnASize(slot)) {
                    throw misfit(difference, null);
                }
                part(step, difference);
            }
        }
    }

    /** A trace does not say how many elements its deferred sets had. */
    private boolean dependsOnASize(Slot variable) {
        return machine.carriers.values().stream().anyMatch(carrier -> carrier.isCounted()
                && carrier.names.isEmpty() && variable.sort.holds(carrier.sort));
    }

    private void part(Transition step, String how) {
        parting = parting != null ? parting : "at step " + step.number + ", " + how;
    }

    private BadInput misfit(String what, Finding why) {
        return new BadInput((parting == null ? "the trace does not fit the model, in which " + what
                : "the object cannot follow the trace, since " + what + ". It went its own way "
                        + parting) + (why == null ? "" : ".\n" + why));
    }
}
