package eb2jml.testing;

import java.util.ArrayList;
import java.util.List;

/** Checks states: the axioms, the first state and the invariants. Null means that nothing broke. */
final class Checker {
    private Checker() {
    }

    /** Checks that a state can be a first one. The invariants are a question of their own. */
    static Finding start(Universe universe, Object[] state) {
        Finding finding = axioms(universe.model, state);
        if (finding != null) {
            return finding;
        }
        Step step = new Step(universe, universe.model.initialisation, new Object[0], state);
        finding = step.prepare();
        return finding != null ? finding : step.arrive(state);
    }

    static Finding axioms(Model model, Object[] state) {
        boolean sure = true;
        for (Clause axiom : model.axioms) {
            Truth truth = axiom.check(state, null, null);
            if (truth == Truth.ILL_DEFINED && sure) {
                return illDefined(axiom, "for these constants", state);
            } else if (truth == Truth.FALSE) {
                boolean ofModel = axiom.isTheorem && sure;
                return new Finding(ofModel ? Finding.Culprit.MODEL : Finding.Culprit.CONSTANTS,
                        axiom.element, "The constants break " + axiom)
                        .with("found", read(axiom, state));
            }
            sure &= truth == Truth.TRUE;
        }
        return null;
    }

    /** Finds the first invariant that is broken. Those after it may well be ill defined. */
    static Finding invariants(Model model, Object[] before, Object[] state, Object cause) {
        boolean sure = true;
        for (Clause invariant : model.invariants) {
            Truth truth = invariant.check(state, null, null);
            if (truth == Truth.ILL_DEFINED && sure) {
                return illDefined(invariant, "after " + cause, state);
            } else if (truth == Truth.FALSE) {
                return new Finding(Finding.Culprit.MODEL, invariant.element,
                        cause + " breaks the invariant " + invariant)
                        .with("before", before == null ? "" : read(invariant, before))
                        .with("found", read(invariant, state));
            } else if (truth == Truth.ILL_DEFINED) {
                invariant.unchecked = "it rests on an invariant that could not be checked";
            }
            sure &= truth == Truth.TRUE;
        }
        return null;
    }

    static Finding illDefined(Clause clause, String where, Object[] state) {
        return new Finding(Finding.Culprit.MODEL, clause.element + " is ill defined",
                clause.element + " is ill defined " + where + ": " + clause.text)
                .with("since", clause.formula.problem).with("where", read(clause, state));
    }

    /** Writes the constants and variables that a clause reads, but for those shown already. */
    static String read(Clause clause, Object[] state, Slot... shown) {
        List<Slot> slots = new ArrayList<>();
        if (clause.formula != null) {
            slots.addAll(clause.formula.reads);
        }
        slots.removeAll(List.of(shown));
        slots.removeIf(slot -> slot.kind == Slot.Kind.PARAMETER || slot.kind == Slot.Kind.AFTER);
        return show(slots, state);
    }

    static String show(List<Slot> slots, Object[] state) {
        List<String> shown = new ArrayList<>();
        slots.forEach(slot -> shown.add(slot.name + " = " + Values.show(state[slot.place])));
        return String.join(", ", shown);
    }
}
