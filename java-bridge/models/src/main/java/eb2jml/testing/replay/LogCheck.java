package eb2jml.testing.replay;

import eb2jml.testing.binding.Options;
import eb2jml.testing.binding.Universe;
import eb2jml.testing.machine.Api;
import eb2jml.testing.machine.Call;
import eb2jml.testing.machine.Carrier;
import eb2jml.testing.machine.Effort;
import eb2jml.testing.machine.Machine;
import eb2jml.testing.machine.Slot;
import eb2jml.testing.machine.Sort;
import eb2jml.testing.machine.Truth;
import eb2jml.testing.machine.Values;
import eb2jml.testing.trace.BadInput;
import eb2jml.testing.trace.Interpreter;
import eb2jml.testing.trace.Transition;
import eb2jml.testing.tracker.Checks;
import eb2jml.testing.tracker.Evidence;
import eb2jml.testing.tracker.Finding;
import eb2jml.testing.tracker.MustBeRead;
import eb2jml.testing.tracker.Tracker;
import eb2jml.testing.tracker.Verdict;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Holds the steps of one log or trace to the machine, as they come. A method that gives a finding
 * gives null if nothing broke, and throws {@link BadInput} if the check cannot go on.
 */
public final class LogCheck {
    /** The work that the invariants may take in all, before any step goes without them. */
    private static final long FIRST_CREDIT = 4_000_000;
    /** What each step adds to that, which keeps them to less time than the steps take. */
    private static final long CREDIT_OF_A_STEP = 4;

    private final Machine machine;
    private final Effort effort = new Effort();
    private final Checks checks;
    private final Universe universe;
    private final Tracker tracker;
    private final Interpreter interpreter;
    private final boolean isOfProb;
    private final boolean checksEveryState;
    private final boolean[] wasGiven;
    /** The values that are known to be those of the present state, without the model's help. */
    private Object[] given;
    private Object[] fixed;
    private long steps;
    private long refusals;
    private long credit = FIRST_CREDIT;
    private long passedOver;
    /** The last step, if its invariants have not been checked. */
    private Call owing;

    /** Unless it {@code checksEveryState}, the invariants get a limited share of the work. */
    public LogCheck(Machine machine, boolean isOfProb, boolean checksEveryState) {
        this.isOfProb = isOfProb;
        this.machine = machine;
        this.checksEveryState = checksEveryState;
        checks = new Checks(machine, effort);
        universe = new Universe(checks.evaluator, new Options(), 0);
        universe.makeUpNames();
        tracker = new Tracker(checks, new Api());
        tracker.skipInvariants();
        interpreter = new Interpreter(machine, this::element);
        given = new Object[machine.slots.size()];
        wasGiven = new boolean[given.length];
    }

    public long steps() {
        return steps;
    }

    public long refusals() {
        return refusals;
    }

    /** Tells whether no call has been checked, though the machine has events. */
    public boolean isIdle() {
        return steps + refusals == 0 && (fixed == null || !machine.events.isEmpty());
    }

    /** Returns what could not be checked, with the reasons. */
    public Map<String, String> unchecked() {
        Map<String, String> all = new LinkedHashMap<>(checks.unchecked());
        all.putAll(interpreter.unread);
        if (passedOver > 0) {
            all.put("the invariants after " + passedOver + " steps", "they take long. Only a "
                    + "fault of the model can break them, and --all-invariants checks them");
        }
        return all;
    }

    /** Returns the variables that had no value in any step, and were carried by the model. */
    public List<Slot> neverGiven() {
        List<Slot> slots = new ArrayList<>(machine.slots);
        slots.removeIf(slot -> slot.kind != Slot.Kind.VARIABLE || wasGiven[slot.place]);
        return slots;
    }

    /** Returns the deferred sets that were not given, though a formula may depend on all of one. */
    public List<Slot> guessedSets() {
        List<Slot> slots = new ArrayList<>(fixed == null ? List.of() : machine.slots);
        slots.removeIf(slot -> slot.kind != Slot.Kind.CARRIER || fixed[slot.place] != null
                || !slot.sort.left.carrier.isCounted() || !slot.sort.left.carrier.names.isEmpty());
        return slots;
    }

    public Finding take(Transition step) {
        try {
            if (step.isOfStart()) {
                return start(step);
            } else if (step.kind == Transition.Kind.HAPPENS) {
                // A first name that is misspelt must not look like constants that are missing.
                interpreter.event(step);
            }
            Finding finding = fixed == null ? start(false) : null;
            return finding != null ? finding : goOn(step);
        } catch (MustBeRead lost) {
            throw new BadInput("`destState` must give " + lost.names
                    + ", since the model allows more values there than can be listed");
        }
    }

    /** Checks what is left after the last step. */
    public Finding finish() {
        passedOver -= owing == null ? 0 : 1;
        return owing == null ? null : tracker.invariantsAfter(owing);
    }

    private Finding start(Transition step) {
        if (fixed != null) {
            throw new BadInput(step.name + " must come before the first event. Check each run of "
                    + "the system as a log of its own");
        }
        interpreter.read(step, given);
        return step.name.equals(Transition.CONSTANTS) ? null
                : start(step.name.equals(Transition.MID_LIFE));
    }

    private Finding start(boolean isMidLife) {
        for (Slot slot : machine.slots) {
            // ProB leaves out a constant that it takes for the name of an element.
            if (isOfProb && slot.isConstantId() && slot.definition() == null
                    && !slot.sort.carrier.names.contains(slot.name)) {
                given[slot.place] = element(slot.sort.carrier, slot.name);
            }
        }
        Object[] first;
        try {
            universe.settle(given, !isMidLife);
            first = universe.whole(given);
        } catch (Universe.Incomplete lacking) {
            throw new BadInput(lacking.what + " Give the constants in the `destState` of a first "
                    + "step named " + Transition.CONSTANTS);
        }
        fixed = universe.withoutVariables(given);
        note(given);
        if (isMidLife && !neverGiven().isEmpty()) {
            throw new BadInput(Transition.MID_LIFE + " must give every variable. "
                    + Universe.noValue(neverGiven()));
        }
        Finding finding = isMidLife ? tracker.attach(first) : tracker.start(first);
        return finding != null ? finding : tracker.invariantsAfter("The first state");
    }

    /** The name of a constant stands for its value. */
    private Object element(Carrier carrier, String name) {
        Slot slot = machine.slot(name);
        Object value = slot != null && slot.isConstantId() && slot.sort.carrier == carrier
                ? (fixed == null ? given : fixed)[slot.place] : null;
        return value != null ? value : universe.find(carrier, name);
    }

    private Finding goOn(Transition step) {
        if (step.kind == Transition.Kind.UNREAD) {
            interpreter.leave(step);
            return null;
        }
        Call call = step.kind == Transition.Kind.HOLDS ? null : interpreter.call(step);
        Object[] reading = reading(step);
        Object[] whole = universe.whole(reading, tracker);
        if (step.kind == Transition.Kind.HOLDS) {
            return tracker.holds(whole);
        } else if (call == null) {
            return null;
        }
        Evidence evidence = new Evidence(List.of(call.event), call);
        if (step.kind == Transition.Kind.ENABLED) {
            return tracker.enables(evidence) == Truth.TRUE ? null
                    : tracker.answer(evidence, true, "it is said to be enabled");
        }
        boolean happens = step.kind == Transition.Kind.HAPPENS;
        Verdict verdict = tracker.call(happens
                ? evidence.answered(Evidence.Answer.ACCEPTED, "it is said to happen", null)
                : evidence.answered(Evidence.Answer.REFUSED, "it is said to be refused", null),
                whole);
        if (verdict.steps == null && verdict.finding == null && happens) {
            throw new BadInput("it cannot be told what state " + call + " leads to");
        } else if (verdict.finding != null || !happens) {
            refusals += verdict.finding == null ? 1 : 0;
            return verdict.finding;
        }
        if (!call.event.hasArguments(call.arguments)) {
            checks.note("the parameters of " + call.event,
                    "`params` does not always give them, so any that the guards allow would do");
        }
        steps++;
        given = reading;
        universe.forgetUnused(tracker);
        return invariants(call);
    }

    private Object[] reading(Transition step) {
        Object[] reading = fixed.clone();
        interpreter.read(step, reading);
        for (String name : step.unchanged) {
            Slot slot = interpreter.slot(name);
            if (slot != null && reading[slot.place] == null) {
                reading[slot.place] = given[slot.place];
            }
        }
        note(reading);
        return reading;
    }

    private void note(Object[] reading) {
        for (int place = 0; place < reading.length; place++) {
            wasGiven[place] |= reading[place] != null;
        }
    }

    private Finding invariants(Call call) {
        credit += CREDIT_OF_A_STEP;
        owing = credit < 0 && !checksEveryState ? call : null;
        if (owing != null) {
            passedOver++;
            return null;
        }
        long start = effort.spent();
        Finding finding = tracker.invariantsAfter(call);
        // The library does not count its way through a set that is listed.
        for (Slot slot : machine.slots) {
            BigInteger size = slot.kind == Slot.Kind.VARIABLE && slot.sort.kind == Sort.Kind.SET
                    ? Values.size(tracker.state()[slot.place]) : null;
            credit -= size == null ? 0 : size.min(BigInteger.valueOf(FIRST_CREDIT)).longValue();
        }
        credit -= effort.spent() - start;
        return finding;
    }
}
