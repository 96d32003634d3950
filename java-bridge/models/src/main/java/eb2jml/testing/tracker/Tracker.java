package eb2jml.testing.tracker;

import eb2jml.testing.machine.Api;
import eb2jml.testing.machine.Call;
import eb2jml.testing.machine.Clause;
import eb2jml.testing.machine.Event;
import eb2jml.testing.machine.Machine;
import eb2jml.testing.machine.Slot;
import eb2jml.testing.machine.Truth;
import eb2jml.testing.machine.Values;
import java.util.ArrayList;
import java.util.List;

/**
 * The states that the machine can be in, for one object. A reading is a state with all carrier sets
 * and constants, and with null for each variable that was not read. Where everything is read, one
 * state is left after each call.
 */
public final class Tracker {
    static final int MOST_STATES = 300;

    private final Checks checks;
    private final Machine machine;
    private final Api api;
    private List<Object[]> states = new ArrayList<>();
    /** Whether the invariants have held so far. Once one is broken, they say nothing. */
    private boolean keepsInvariants = true;
    private boolean skipsInvariants;
    /** Whether no state can be missing, so that a call which fits none is the code's fault. */
    private boolean isComplete = true;

    public Tracker(Checks checks, Api api) {
        this.checks = checks;
        this.machine = checks.machine;
        this.api = api;
    }

    /** Returns one of the states. */
    public Object[] state() {
        return states.get(0);
    }

    /** Returns them all. */
    public List<Object[]> states() {
        return states;
    }

    /** Returns another tracker in the same states, which leaves the invariants alone. */
    public Tracker fork() {
        Tracker fork = new Tracker(checks, api);
        fork.states = states;
        fork.isComplete = isComplete;
        fork.skipInvariants();
        return fork;
    }

    /** Makes a call check the invariants no more. */
    public void skipInvariants() {
        skipsInvariants = true;
    }

    /** Takes a state as it is, with no check. */
    public void assume(Object[] state) {
        states = List.<Object[]>of(state);
    }

    /** Takes on the values of a reading, with no check. What it leaves out stays as it is. */
    public void resume(Object[] reading) {
        List<Object[]> resumed = new ArrayList<>();
        for (Object[] state : states) {
            Object[] next = state.clone();
            boolean differs = false;
            for (Slot slot : machine.slots) {
                Object read = reading[slot.place];
                if (read != null && (next[slot.place] == null
                        || checks.same(slot, read, next[slot.place]) != Truth.TRUE)) {
                    next[slot.place] = read;
                    differs = true;
                }
            }
            resumed.add(differs ? withoutDropped(next) : state);
        }
        states = resumed;
    }

    private Object[] withoutDropped(Object[] state) {
        Object[] without = state.clone();
        machine.slots.stream().filter(slot -> slot.kind == Slot.Kind.DROPPED)
                .forEach(slot -> without[slot.place] = null);
        return without;
    }

    /** Gives a carrier set or a constant a new value, as if it had had that all along. */
    public void replace(Slot slot, Object value) {
        if (!states.isEmpty() && state()[slot.place] != value) {
            List<Object[]> changed = new ArrayList<>();
            states.forEach(state -> changed.add(state.clone()));
            changed.forEach(state -> state[slot.place] = value);
            states = changed;
        }
    }

    /** Checks the axioms and the initialisation. The invariants are a question of their own. */
    public Finding start(Object[] reading) {
        Finding finding = checks.axioms(reading);
        assume(reading);
        if (finding != null) {
            return finding;
        }
        Call call = new Call(machine.initialisation, machine.noArguments());
        Explanation first = new Explanation(checks, api, reading,
                new Evidence(List.of(call.event), call), reading);
        first.find();
        if (!first.ways.isEmpty()) {
            keep(first.ways, call);
        }
        return first.ways.isEmpty() ? first.finding : null;
    }

    /** Checks the axioms and the invariants of a state that no step explains, and takes it on. */
    public Finding attach(Object[] state) {
        assume(state);
        Finding finding = checks.axioms(state);
        finding = finding != null ? finding : checks.invariants(null, state, "The state");
        return finding == null ? null : finding.ofCode();
    }

    /** Checks the invariants of the present states. */
    public Finding invariantsAfter(Object cause) {
        return invariants(null, cause);
    }

    /** Checks a reading that comes with no call, and drops the states that it rules out. */
    public Finding holds(Object[] reading) {
        List<Object[]> agreeing = new ArrayList<>(states);
        agreeing.removeIf(state -> differing(state, reading) != null);
        if (!agreeing.isEmpty()) {
            states = agreeing;
            return null;
        }
        List<Slot> slot = List.of(differing(state(), reading));
        return new Finding(Finding.Culprit.CODE, "holds", slot.get(0) + " has another value")
                .with("expected", Values.show(slot, state()))
                .with("found", Values.show(slot, reading));
    }

    private Slot differing(Object[] state, Object[] reading) {
        return StepCheck.merge(checks, state.clone(), reading, "a condition", null);
    }

    /** Returns the fault of the model that a call would show, so that it need not be made. */
    public Finding faultOf(Call call) {
        StepCheck check = new StepCheck(new Checks(checks.evaluator), call, state());
        if (check.fault == null && check.enabled == Truth.TRUE) {
            check.determined();
        }
        return check.fault;
    }

    /** Tells whether a call is enabled in the first of the states, as far as can be told. */
    public Truth enables(Evidence call) {
        return explanation(state(), call, state()).enabling().enabled;
    }

    /** Tells whether a call may be one that the environment never makes. */
    public boolean breaksAssumption(Evidence call) {
        for (Object[] state : api.assumed.isEmpty() ? List.<Object[]>of() : states) {
            boolean breaks = false;
            for (Event event : call.events) {
                for (Clause guard : event.guards) {
                    breaks |= api.assumed.contains(guard)
                            && checks.evaluator.evaluate(guard.formula,
                            state, call.suggested, null).truth == Truth.FALSE;
                }
            }
            if (breaks && explanation(state, call, state).enabling().enabled != Truth.TRUE) {
                return true;
            }
        }
        return false;
    }

    /** Checks an answer to the question whether a call may be made. */
    public Finding answer(Evidence call, boolean isAllowed, String how) {
        List<Object[]> agreeing = new ArrayList<>();
        Finding finding = null;
        for (Object[] state : states) {
            StepCheck check = explanation(state, call, state).enabling();
            if (check.fault != null) {
                return check.fault;
            } else if (check.enabled != Truth.of(!isAllowed)) {
                agreeing.add(state);
            } else if (finding == null) {
                finding = isAllowed ? check.accepted("the event is refused", how)
                        : check.refused(how);
            }
        }
        states = agreeing.isEmpty() ? states : agreeing;
        return agreeing.isEmpty() && isComplete ? finding : null;
    }

    /** Checks a call, with the reading after it. */
    public Verdict call(Evidence evidence, Object[] reading) {
        List<Way> ways = new ArrayList<>();
        Explanation failed = null;
        boolean isExcused = false;
        for (Object[] state : states) {
            Explanation explanation = explanation(state, evidence, reading);
            explanation.find();
            isComplete &= explanation.isComplete;
            ways.addAll(explanation.ways);
            isExcused |= explanation.ways.isEmpty() && explanation.finding == null;
            if (explanation.finding != null
                    && (failed == null || explanation.finding.isOfModel())) {
                failed = explanation;
            }
        }
        if (ways.isEmpty()) {
            return new Verdict(null, isExcused ? null : blame(failed, evidence));
        }
        Object[] before = state();
        keep(ways, evidence.given);
        Way way = ways.get(0);
        Finding broken = skipsInvariants || ways.stream().allMatch(each -> each.steps.isEmpty())
                ? null
                : invariants(before, way.steps.isEmpty() ? evidence.given : way.steps.get(0).call);
        if (broken != null && !way.isWhole) {
            broken.with("note", "an action could not be checked, so the code may be at fault");
        }
        return new Verdict(way.steps, broken);
    }

    private Explanation explanation(Object[] state, Evidence evidence, Object[] reading) {
        return new Explanation(checks, api, state, evidence, reading);
    }

    /** Code that keeps the invariants is not blamed for leaving a step that breaks one. */
    private Finding blame(Explanation failed, Evidence evidence) {
        Finding finding = failed.finding;
        if (!finding.isOfModel() && !isComplete) {
            checks.note("some calls of " + evidence.given.event,
                    "the events inside a call can happen in too many orders");
            return null;
        }
        boolean mayBeOfModel = !finding.isOfModel() && failed.expected != null && keepsInvariants
                && !skipsInvariants;
        Finding broken = !mayBeOfModel ? null
                : checks.invariants(state(), failed.expected, failed.expectedOf);
        if (broken != null) {
            return broken.with("note",
                    "that is the state which the actions give; the code has another");
        }
        return states.size() == 1 ? finding : finding.with("note", "none of the " + states.size()
                + " states that the model can be in fits, and this is the first");
    }

    private Finding invariants(Object[] before, Object cause) {
        for (int i = 0; i < states.size() && keepsInvariants; i++) {
            Finding broken = checks.invariants(before, states.get(i), cause);
            if (broken != null) {
                keepsInvariants = false;
                return broken;
            }
        }
        return null;
    }

    private boolean hasAllVariables(Object[] state) {
        for (int place = 0; place < state.length; place++) {
            if (state[place] == null && machine.slots.get(place).kind == Slot.Kind.VARIABLE) {
                return false;
            }
        }
        return true;
    }

    private void keep(List<Way> ways, Call call) {
        if (ways.size() == 1 && hasAllVariables(ways.get(0).state)) {
            states = List.<Object[]>of(ways.get(0).state);
            checks.evaluator.effort.add(1);
            return;
        }
        List<Object[]> distinct = new ArrayList<>();
        for (Way way : ways) {
            if (distinct.stream().noneMatch(state -> Values.areSame(state, way.state))) {
                distinct.add(way.state);
                checks.evaluator.effort.add(distinct.size());
            }
            if (distinct.size() > MOST_STATES) {
                break;
            }
        }
        List<Slot> lost = new ArrayList<>();
        for (Slot slot : machine.slots) {
            Object first = distinct.get(0)[slot.place];
            if (slot.kind == Slot.Kind.VARIABLE && distinct.stream().anyMatch(state ->
                    state[slot.place] == null || distinct.size() > MOST_STATES && first != null
                            && Values.same(first, state[slot.place]) != Truth.TRUE)) {
                lost.add(slot);
            }
        }
        if (!lost.isEmpty()) {
            throw new MustBeRead(lost, call);
        } else if (distinct.size() > MOST_STATES) {
            // They differ only in dropped variables, which the invariants can do without.
            assume(withoutDropped(distinct.get(0)));
            return;
        }
        states = distinct;
    }
}
