package eb2jml.testing;

import eb2jml.testing.binding.Options;
import eb2jml.testing.binding.Snapshot;
import eb2jml.testing.binding.Universe;
import eb2jml.testing.machine.Api;
import eb2jml.testing.machine.Call;
import eb2jml.testing.machine.Description;
import eb2jml.testing.machine.Effort;
import eb2jml.testing.machine.Event;
import eb2jml.testing.machine.Machine;
import eb2jml.testing.machine.Slot;
import eb2jml.testing.tracker.Checks;
import eb2jml.testing.tracker.Evidence;
import eb2jml.testing.tracker.Finding;
import eb2jml.testing.tracker.Tracker;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Checks the states and calls of one object against a machine. It is for one thread, but a
 * {@link Watch} of it is for any number.
 *
 * <p>A check throws {@link ContractViolation} if the code is at fault. If the model is, the check
 * prints that and passes. Events go by their labels in the model. An event with parameters that is
 * given no arguments stands for the method that chooses them itself.
 *
 * @param <S> the machine's states
 */
public abstract class Monitor<S extends Reading> {
    /** Each generated class describes its machine once. */
    private static final ClassValue<AtomicReference<Machine>> MACHINES = new ClassValue<>() {
        @Override
        protected AtomicReference<Machine> computeValue(Class<?> type) {
            return new AtomicReference<>();
        }
    };

    final Machine machine;
    final Checks checks;
    final Universe universe;
    /** A watch holds it while it uses any of the others. */
    final Object lock = new Object();

    private final Supplier<S> states;
    private final Map<String, String> faults = new LinkedHashMap<>();

    /**
     * For generated code only.
     *
     * @param name the machine's name
     * @param describe describes it
     * @param states makes an empty state
     */
    protected Monitor(String name, Consumer<Description> describe, Supplier<S> states) {
        this(described(name, describe), states);
    }

    /**
     * For the generated code of release 0.2 only.
     *
     * @param model the machine
     * @param states makes an empty state
     */
    protected Monitor(Model model, Supplier<S> states) {
        this(model.machine(), states);
    }

    private Monitor(Machine machine, Supplier<S> states) {
        this.machine = machine;
        this.states = states;
        checks = new Checks(machine, new Effort());
        universe = new Universe(checks.evaluator, new Options(), 0);
    }

    private static Machine described(String name, Consumer<Description> describe) {
        AtomicReference<Machine> known = MACHINES.get(describe.getClass());
        synchronized (known) {
            if (known.get() == null) {
                Description description = new Description(name);
                describe.accept(description);
                known.set(description.machine());
            }
            return known.get();
        }
    }

    /**
     * Returns an empty state, to be given the constants and variables.
     *
     * @return the state
     */
    public final S state() {
        return stateOf(new Snapshot(universe, null));
    }

    /**
     * Checks that an object is in a first state, and returns the means to check its calls.
     *
     * @param reader gives an empty state the object's present values. A variable that it leaves
     *     out is carried by the model's own actions
     * @return the watch
     */
    public final Watch watch(Consumer<? super S> reader) {
        return new Watch(this, () -> read(reader), true);
    }

    /**
     * Does the same for an object in mid-life, whose state must meet the invariants.
     *
     * @param reader gives an empty state the object's present values, and at first all of them
     * @return the watch
     */
    public final Watch attach(Consumer<? super S> reader) {
        return new Watch(this, () -> read(reader), false);
    }

    private S read(Consumer<? super S> reader) {
        S state = state();
        reader.accept(state);
        return state;
    }

    /**
     * Checks the axioms, the initialisation and the invariants.
     *
     * @param first the object's first state
     */
    public final void checkStart(S first) {
        started(first, true);
    }

    /**
     * Checks the axioms and the invariants. No step explains the state, so the code is blamed.
     *
     * @param state the object's state
     */
    public final void checkState(S state) {
        started(state, false);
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
        Tracker tracker = at(state);
        Evidence call = evidence(event, arguments);
        whole(state, tracker);
        passes(tracker.answer(call, answer, "the answer is " + answer), () -> "");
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
        Tracker tracker = at(before);
        Evidence call = evidence(event, arguments);
        passes(tracker.call(call, whole(after, tracker)).finding, () -> "");
    }

    /**
     * Returns a report of each fault of the model that the checks have met.
     *
     * @return the reports
     */
    public final List<String> modelFaults() {
        synchronized (lock) {
            return List.copyOf(faults.values());
        }
    }

    /**
     * Returns each clause that a check needed and could not evaluate, with the reason.
     *
     * @return the reasons, by clause
     */
    public final Map<String, String> unchecked() {
        synchronized (lock) {
            return checks.unchecked();
        }
    }

    final S stateOf(Snapshot snapshot) {
        S state = states.get();
        state.open(snapshot);
        return state;
    }

    /** Checks a state that no step has led to, and returns a tracker that is in it. */
    final Tracker started(Reading state, boolean isFirstState) {
        Object[] reading = state.valuesIn(universe);
        universe.settle(reading, isFirstState);
        Tracker tracker = new Tracker(checks, new Api());
        if (!isFirstState) {
            passes(tracker.attach(whole(state, tracker)), () -> "");
        } else if (passes(tracker.start(universe.whole(reading)), () -> "")) {
            passes(tracker.invariantsAfter("The first state"), () -> "");
        }
        return tracker;
    }

    /** With no history, there is nothing to carry a variable from. */
    private Object[] whole(Reading state, Tracker tracker) {
        Object[] values = universe.whole(state.valuesIn(universe), tracker);
        List<Slot> missing = new ArrayList<>(machine.slots);
        missing.removeIf(slot -> slot.kind != Slot.Kind.VARIABLE || values[slot.place] != null);
        if (!missing.isEmpty()) {
            throw new IllegalStateException(Universe.noValue(missing));
        }
        return values;
    }

    private Tracker at(Reading state) {
        universe.settle(state.valuesIn(universe), false);
        Tracker tracker = new Tracker(checks, new Api());
        tracker.assume(whole(state, tracker));
        return tracker;
    }

    final Call call(String label, Object[] given) {
        Event event = machine.event(label);
        if (given.length > 0 && given.length != event.parameters.size()) {
            throw new IllegalArgumentException(label + " has " + event.parameters.size()
                    + " parameters, and was given " + given.length);
        }
        Object[] arguments = machine.noArguments();
        for (int i = 0; i < given.length; i++) {
            Slot parameter = event.parameters.get(i);
            arguments[parameter.place] =
                    given[i] == Watch.RESULT ? null : universe.valueOf(given[i], parameter.sort);
        }
        return new Call(event, arguments);
    }

    private Evidence evidence(String label, Object[] given) {
        Call call = call(label, given);
        return new Evidence(List.of(call.event), call);
    }

    final boolean passes(Finding finding, Supplier<String> story) {
        if (finding != null && !finding.isOfModel()) {
            throw new ContractViolation(Ascii.beside(finding.toString()) + story.get(),
                    finding.cause());
        } else if (finding != null && !faults.containsKey(finding.key)) {
            faults.put(finding.key, Report.MODEL_AT_FAULT + finding + story.get());
            System.err.println(faults.get(finding.key));
        }
        return finding == null;
    }
}
