package eb2jml.testing;

import eb2jml.models.BSet;
import eb2jml.models.EvaluationError;
import java.util.ArrayList;
import java.util.List;

/**
 * One call in one state: what the model says of it, and whether the code kept to that. The checks
 * return null if nothing broke.
 */
final class Step {
    final Event event;
    /** Null where the code chooses them. */
    final Object[] arguments;
    final Object[] before;
    /** Whether the guards hold. */
    Truth enabled = Truth.TRUE;
    /** The first guard that does not hold. */
    Clause refuser;
    /** Whether every action could be checked, once the step has arrived. */
    boolean isWhole = true;
    /** Whether the state changed, likewise. */
    boolean hasMoved;

    private final Universe universe;
    private final Object[] expected;

    Step(Universe universe, Event event, Object[] arguments, Object[] before) {
        this.universe = universe;
        this.event = event;
        this.arguments = arguments;
        this.before = before;
        this.expected = new Object[event.actions.size()];
    }

    /** Evaluates the guards, and finds the fault of a model in which they are ill defined. */
    Finding evaluateGuards() {
        for (Clause guard : arguments == null ? List.of(event.possible) : event.guards) {
            Truth truth = guard.check(before, arguments, null);
            if (truth == Truth.FALSE) {
                enabled = truth;
                refuser = guard;
                return null;
            } else if (truth == Truth.ILL_DEFINED && enabled == Truth.TRUE) {
                enabled = truth;
                return Checker.illDefined(guard, "for " + this, before);
            } else if (truth != Truth.TRUE) {
                enabled = Truth.UNKNOWN;
            }
        }
        return null;
    }

    /** Works out the new values that the actions determine, unless the guards refuse the call. */
    Finding prepare() {
        for (int i = 0; i < expected.length && enabled != Truth.FALSE; i++) {
            Clause action = event.actions.get(i);
            if (action.isValue && action.formula != null && isOwn(action)) {
                expected[i] = action.formula.value(before, arguments, null);
                if (expected[i] == Truth.ILL_DEFINED && enabled == Truth.TRUE) {
                    return Checker.illDefined(action, "for " + this, before);
                }
            }
        }
        return null;
    }

    /** Returns the value that an action determines, or null. */
    Object expected(int action) {
        return expected[action] instanceof Truth ? null : expected[action];
    }

    /** Checks whether the code takes the call to be enabled. {@code how} says what it did. */
    Finding answer(boolean accepted, String how) {
        if (enabled == Truth.TRUE && !accepted) {
            Finding finding = code("refused", this + " is refused, though every guard holds");
            List<Slot> read = new ArrayList<>();
            String last = null;
            for (Clause guard : event.guards) {
                finding.with("guard", guard.label.equals(last) ? "" : guard.toString());
                last = guard.label;
                read.addAll(guard.formula == null ? List.of() : guard.formula.reads);
            }
            List<Slot> slots = new ArrayList<>(universe.model.slots.values());
            slots.retainAll(read);
            return finding.with("before", Checker.show(slots, before))
                    .with("expected", "the event may happen").with("found", how);
        } else if (enabled == Truth.FALSE && accepted) {
            return code("accepted " + refuser.label, this + " is accepted against " + refuser)
                    .with("before", Checker.read(refuser, before))
                    .with("expected", "the event is refused").with("found", how);
        }
        return null;
    }

    /** Finds the fault of a model whose action allows no value at all. */
    Finding infeasibility() {
        for (Clause action : event.actions) {
            if (action.isValue) {
                continue;
            }
            Formula feasible = action.feasible;
            Object known = feasible == null || arguments == null && !feasible.parameters.isEmpty()
                    ? Truth.UNKNOWN : feasible.value(before, arguments, null);
            if (known.equals(false) || known == Truth.ILL_DEFINED) {
                return new Finding(Finding.Culprit.MODEL, action.element + " is infeasible",
                        this + " is enabled, but no value satisfies " + action)
                        .with("where", Checker.read(action, before));
            } else if (known == Truth.UNKNOWN) {
                isWhole = false;
                action.unchecked = "the code found no value, and there may be none";
            }
        }
        return null;
    }

    /** Checks the state after the call. Where it equals the one before, it takes on its objects. */
    Finding arrive(Object[] after) {
        for (Slot slot : universe.model.slots.values()) {
            boolean kept = enabled == Truth.FALSE || !event.assigns(slot);
            Truth same = same(before[slot.place], after[slot.place]);
            if (same == Truth.TRUE) {
                after[slot.place] = before[slot.place];
            } else if (same == Truth.FALSE && kept) {
                return changed(slot, after);
            } else if (kept) {
                isWhole = false;
                universe.model.note(event.label + " leaves " + slot.name + " as it is",
                        "the sets cannot be compared");
            }
            hasMoved |= same != Truth.TRUE;
        }
        if (enabled == Truth.FALSE || enabled != Truth.TRUE && !hasMoved) {
            return null;
        }
        for (int i = 0; i < expected.length; i++) {
            Clause action = event.actions.get(i);
            Finding finding = !isOwn(action) ? null
                    : action.isValue ? assigned(action, expected[i], after) : chosen(action, after);
            if (finding != null) {
                return finding;
            }
        }
        return arguments == null && event.outcome != null ? chosen(event.outcome, after) : null;
    }

    /** Tells whether an action can be checked by itself: without arguments, not every one can. */
    private boolean isOwn(Clause action) {
        return arguments != null || action.parameters().isEmpty();
    }

    private Finding changed(Slot slot, Object[] after) {
        String why = slot.kind != Slot.Kind.VARIABLE ? ", which is constant"
                : refuser != null ? ", but must be refused by " + refuser
                : enabled == Truth.FALSE ? ", though only its guard was asked"
                : ", which none of its actions assigns";
        String kept = Checker.show(List.of(slot), before);
        return code("changed " + slot.name + enabled, this + " changes " + slot.name + why)
                .with("where", refuser != null ? Checker.read(refuser, before, slot) : "")
                .with("before", kept).with("expected", kept)
                .with("found", Checker.show(List.of(slot), after));
    }

    private Finding assigned(Clause action, Object value, Object[] after) {
        Slot variable = action.assigned.get(0);
        boolean known = value != null && !(value instanceof Truth);
        Truth same = known ? same(value, after[variable.place]) : Truth.UNKNOWN;
        if (same == Truth.FALSE) {
            String wanted = variable.name + " = " + Values.show(value);
            return broken(action, action.assigned, wanted, after);
        } else if (same == Truth.TRUE) {
            action.timesChecked++;
        } else if (known) {
            action.unchecked = "the sets cannot be compared";
        } else {
            action.leaveUnchecked();
        }
        isWhole &= same == Truth.TRUE;
        return null;
    }

    private Finding chosen(Clause action, Object[] after) {
        List<Slot> variables = new ArrayList<>(action.assigned);
        if (action == event.outcome) {
            event.actions.stream().filter(each -> !isOwn(each))
                    .forEach(each -> variables.addAll(each.assigned));
        }
        Truth truth = action.check(before, arguments, after);
        if (truth == Truth.ILL_DEFINED && enabled == Truth.TRUE) {
            return Checker.illDefined(action, "for " + this, before);
        } else if (truth == Truth.FALSE) {
            Finding fault = enabled == Truth.TRUE ? infeasibility() : null;
            return fault != null ? fault : broken(action, variables, "what it allows", after);
        }
        for (Slot variable : variables) {
            if (universe.hasStranger(after[variable.place], variable.sort)) {
                return broken(action, variables, "elements of the carrier sets", after);
            }
        }
        isWhole &= truth == Truth.TRUE;
        return null;
    }

    private Finding broken(Clause action, List<Slot> variables, String wanted, Object[] after) {
        Finding finding = code(action.label, this + " breaks " + action);
        if (action == event.outcome) {
            event.actions.stream().filter(each -> !isOwn(each)).map(Clause::toString).distinct()
                    .forEach(each -> finding.with("action", each));
        }
        boolean first = event == universe.model.initialisation;
        return finding.with("before", first ? "" : Checker.show(variables, before))
                .with("expected", wanted).with("found", Checker.show(variables, after));
    }

    Finding code(String kind, String headline) {
        return new Finding(Finding.Culprit.CODE, event.label + "/" + kind, headline);
    }

    private Truth same(Object a, Object b) {
        if (a == b) {
            return Truth.TRUE;
        }
        Patience patience = event.comparisons;
        try {
            if (patience.isOver() && a instanceof BSet && Values.members(a) == null) {
                return Truth.UNKNOWN;
            }
            return Truth.of(Effort.bounded(() -> a.equals(b)));
        } catch (EvaluationError | StackOverflowError unknown) {
            patience.failed();
            return Truth.UNKNOWN;
        }
    }

    @Override
    public String toString() {
        return event == universe.model.initialisation ? "The first state" : event.show(arguments);
    }
}
