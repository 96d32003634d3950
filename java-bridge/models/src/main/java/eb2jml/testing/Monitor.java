package eb2jml.testing;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Checks the states and calls of one object against a machine. It is for one thread.
 *
 * <p>A check throws {@link ContractViolation} if the code is at fault. If the model is, the check
 * prints that and passes. Events go by their labels in the model. An event with parameters that is
 * given no arguments stands for the method that chooses them itself.
 *
 * @param <S> the machine's states
 */
public abstract class Monitor<S extends Reading> {
    final Model model;

    private final Supplier<S> states;
    private final Universe universe;
    private final Map<String, String> faults = new LinkedHashMap<>();

    /**
     * For generated code only.
     *
     * @param model the machine
     * @param states makes an empty state
     */
    protected Monitor(Model model, Supplier<S> states) {
        this.model = model;
        this.states = states;
        this.universe = new Universe(model, Map.of(), 0);
    }

    /**
     * Returns an empty state, to be given the constants and variables.
     *
     * @return the state
     */
    public final S state() {
        return stateIn(universe);
    }

    /**
     * Checks that an object is in a first state, and returns the means to check its calls.
     *
     * @param reader gives an empty state the object's present values
     * @return the watch
     */
    public final Watch watch(Consumer<? super S> reader) {
        return new Watch(this, () -> {
            S state = state();
            reader.accept(state);
            return state;
        });
    }

    /**
     * Checks the axioms, the initialisation and the invariants.
     *
     * @param first the object's first state
     */
    public final void checkStart(S first) {
        start(first);
    }

    /**
     * Checks the axioms and the invariants. No step explains the state, so the code is blamed.
     *
     * @param state the object's state
     */
    public final void checkState(S state) {
        Object[] values = universe.whole(admitted(state));
        Finding finding = Checker.axioms(model, values);
        finding = finding != null ? finding : Checker.invariants(model, null, values, "The state");
        if (finding != null) {
            throw new ContractViolation(finding.toString(), null);
        }
    }

    /**
     * Checks an answer to the question whether an event may happen.
     *
     * @param state the object's state
     * @param answer what the code answered
     * @param event the event's label
     * @param arguments its parameters in order, in the code's own types
     */
    public final void checkGuard(S state, boolean answer, String event, Object... arguments) {
        Step step = step(admitted(state), event, arguments);
        if (passes(step.evaluateGuards(), "")) {
            passes(step.answer(answer, "the answer is " + answer), "");
        }
    }

    /**
     * Checks a call: the actions and the invariants if the guards hold, and that nothing else
     * changed.
     *
     * @param before the state before the call
     * @param after the state after it
     * @param event the event's label
     * @param arguments its parameters in order, in the code's own types
     */
    public final void checkStep(S before, S after, String event, Object... arguments) {
        check(before, after, event, arguments, null, new ArrayList<>());
    }

    /**
     * Returns a report of each fault of the model that the checks have met.
     *
     * @return the reports
     */
    public final List<String> modelFaults() {
        return List.copyOf(faults.values());
    }

    /**
     * Returns each clause that a check needed and could not evaluate, with the reason.
     *
     * @return the reasons, by clause
     */
    public final Map<String, String> unchecked() {
        return model.unchecked();
    }

    final S stateIn(Universe owner) {
        S state = states.get();
        state.open(owner);
        return state;
    }

    final void start(Reading first) {
        Object[] reading = first.valuesIn(universe);
        universe.admit(reading, state -> Checker.start(universe, state) == null);
        Object[] state = universe.whole(reading);
        if (passes(Checker.start(universe, state), "")) {
            passes(Checker.invariants(model, null, state, "The first state"), "");
        }
    }

    /** Checks a call that may have thrown, and adds it to the trace. */
    final void check(Reading before, Reading after, String event, Object[] arguments,
            Throwable thrown, List<String> trace) {
        Object[] from = admitted(before);
        Object[] to = admitted(after);
        Step step = step(from, event, arguments);
        trace.add(step.toString());
        Supplier<String> story = () -> trace.size() == 1 ? "" : "\nTrace:" + Report.list(trace);
        Object[] state = universe.whole(to);
        Finding finding = step.evaluateGuards();
        finding = finding != null ? finding : step.prepare();
        if (finding == null && thrown != null && step.enabled == Truth.TRUE) {
            finding = step.infeasibility();
            if (finding == null && step.isWhole) {
                finding = step.answer(false, "it threw " + thrown).causedBy(thrown);
            }
        } else if (finding == null) {
            finding = step.arrive(state);
            if (finding == null && step.enabled != Truth.FALSE) {
                finding = Checker.invariants(model, step.before, state, step);
            }
        }
        passes(finding, finding == null ? "" : story.get());
    }

    private Object[] admitted(Reading state) {
        Object[] reading = state.valuesIn(universe);
        universe.admit(reading, whole -> Checker.axioms(model, whole) == null);
        return reading;
    }

    private Step step(Object[] reading, String label, Object[] given) {
        Event event = model.eventCalled(label);
        if (given.length > 0 && given.length != event.parameters.size()) {
            throw new IllegalArgumentException(label + " has " + event.parameters.size()
                    + " parameters, and was given " + given.length);
        }
        Object[] arguments = given.length < event.parameters.size() ? null : given.clone();
        for (int i = 0; i < given.length; i++) {
            Sort sort = event.parameters.get(i).sort;
            arguments[i] = universe.fromCode.convert(given[i], sort);
            universe.see(arguments[i], sort);
        }
        return new Step(universe, event, arguments, universe.whole(reading));
    }

    private boolean passes(Finding finding, String story) {
        if (finding != null && finding.culprit != Finding.Culprit.MODEL) {
            throw new ContractViolation(Ascii.beside(finding.toString()) + story, finding.cause);
        } else if (finding != null && !faults.containsKey(finding.key)) {
            faults.put(finding.key, Report.MODEL_AT_FAULT + finding + story);
            System.err.println(faults.get(finding.key));
        }
        return finding == null;
    }
}
