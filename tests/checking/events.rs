//! Events: initialisation, refinement, extension, merging and witnesses.

use eb2jml::diagnostic::Code;

use crate::sketch::{assert_errors, project};

/// An abstract machine, and the start of a refinement that drops `x` and keeps `y`.
const REFINEMENT: &str = "
    context c;; constant k;; axiom a: k > 0
    machine a;; sees c;; variable x y;; invariant i: x < y
    event INITIALISATION;; action a: x :∈ ℕ;; action b: y ≔ k
    event choose;; parameter p;; guard g: p > 0;; action a: x :∣ ∃n·x' = n + p
    event alike;; parameter p q;; guard g: p > q;; action a: x :∣ (∃ n · x' = (n + p))
    event set;; parameter p;; guard g: p = TRUE;; action a: x ≔ 1
    event grow;; parameter n;; guard g: n > y;; action a: y ≔ n
    machine m;; refines a;; variable y z;; invariant i: z = x";

#[track_caller]
fn assert_event(event: &str, expected: &str) {
    assert_errors(&format!("{REFINEMENT};; event {event}"), expected);
}

#[test]
fn an_extended_event_has_its_abstractions_parts_first() {
    let own = "event e extended;; refines grow;; parameter d;; guard h: d < n;; action b: z ≔ d";
    let machine = project(&format!("{REFINEMENT};; {own}")).machine("m").unwrap();
    let event = &machine.events[0];
    let parameters = event.parameters.iter().map(|it| &*it.ident.name);
    let guards = event.guards.iter().map(|it| &*it.label);
    let actions = event.actions.iter().map(|it| &*it.text);
    let parts: Vec<_> = parameters.chain(guards).chain(actions).collect();
    assert_eq!(parts, ["n", "d", "g", "h", "y ≔ n", "z ≔ d"]);
}

#[test]
fn an_extension_cannot_repeat_or_lose_what_it_inherits() {
    assert_event("e extended;; refines grow;; parameter n", "duplicate-identifier e/n");
    assert_event("e extended;; refines grow;; guard a: ⊤", "duplicate-label e/a");
    assert_event("e extended;; refines grow;; action b: y ≔ 1", "assigned-twice e/b");
    assert_event("e extended;; refines set", "dropped-variable e");
    assert_event("e extended", "bad-refinement e");
    assert_event("e extended;; refines choose alike", "bad-refinement e");
}

#[test]
fn an_event_refines_events_that_exist_and_keeps_their_types() {
    assert_event("e;; refines nothing", "bad-refinement e/nothing");
    assert_event("e;; refines INITIALISATION", "bad-refinement e/INITIALISATION");
    assert_event("e;; refines set;; parameter p;; guard g: p > 0", "type-error e/p");
    assert_errors("machine m;; event e;; refines e", "bad-refinement e/e");
}

#[test]
fn merged_events_must_agree() {
    assert_event("e;; refines choose alike", "");
    assert_event("e;; refines choose grow", "bad-refinement e");
    assert_event("e;; refines choose set", "bad-refinement e, bad-refinement e");
}

#[test]
fn only_theorems_and_witnesses_of_an_event_may_have_a_dropped_variable() {
    assert_event("e;; guard g theorem: x = z", "");
    assert_event("e;; guard g: x = z", "dropped-variable e/g");
    assert_event("e;; action a: z ≔ x", "dropped-variable e/a");
    assert_event("e;; action a: x ≔ z", "dropped-variable e/a");
}

#[test]
fn only_variables_are_assigned_and_each_once() {
    assert_event("e;; action a: k ≔ 1", "not-assignable e/a");
    assert_event("e;; parameter p;; guard g: p > 0;; action a: p ≔ 1", "not-assignable e/a");
    assert_event("e;; action a: y ≔ 1;; action b: z, y :∣ ⊤", "assigned-twice e/b");
    assert_event("e;; parameter y", "duplicate-identifier e/y");
    assert_event("e;; parameter p", "untyped-identifier e/p");
}

#[test]
fn witnesses_are_for_what_the_refinement_drops() {
    assert_event("e;; refines choose;; witness p: p = z' − x;; witness x': x' = z'", "");
    assert_event("e;; refines choose;; witness p: p = TRUE", "type-error e/p");
    assert_event("e;; refines choose;; witness p: p = x'", "dropped-variable e/p");
    assert_event("e;; refines choose;; witness p: p = k'", "undeclared-identifier e/p");
    assert_event("e;; refines alike;; witness p: p = q", "undeclared-identifier e/p");
    assert_event("e;; refines set;; witness x': x' = 1", "bad-refinement e/x'");
    assert_event("e extended;; refines grow;; witness n: n = 1", "bad-refinement e/n");
}

#[test]
fn an_initialisation_has_no_state_to_read() {
    let refused = |part, element| {
        let expected = format!("bad-initialisation INITIALISATION/{element}");
        assert_event(&format!("INITIALISATION;; {part}"), &expected);
    };
    refused("action a: y ≔ z", "a");
    refused("witness x': x' = z", "x'");
    refused("guard g: ⊤", "g");
    refused("parameter p", "p");
    assert_event("INITIALISATION;; witness x': x' = z';; action a: y, z :∣ y' > z'", "");
    let label = "INITIALISATION2";
    assert_event(
        &format!("{label};; parameter p;; guard g: p > 0"),
        &format!("bad-initialisation {label}"),
    );
    assert_errors(
        "machine a;; machine m;; refines a;; event INITIALISATION",
        "bad-refinement INITIALISATION",
    );
}

#[test]
fn a_variable_that_the_initialisation_leaves_out_may_start_with_any_value() {
    let state = "variable x y;; invariant i: x < y";
    let partial = format!("{state};; event INITIALISATION;; action GEN: x ≔ 0");
    let project = project(&format!("machine a;; {state};; machine m;; {partial}"));
    let repair = &project.machine("m").unwrap().events[0].actions[1];
    assert_eq!((&*repair.label, &*repair.text), ("GEN1", "y :∣ ⊤"));
    for machine in ["a", "m"] {
        let [warning] = &project.diagnostics(machine)[..] else { panic!("{machine}") };
        assert_eq!((warning.code, warning.is_error()), (Code::Uninitialised, false));
    }
    let extension = "variable x y;; event INITIALISATION extended;; action b: y ≔ 1";
    let sketch = format!("machine a;; {partial};; machine m;; refines a;; {extension}");
    assert_errors(&sketch, "assigned-twice INITIALISATION/b");
}

#[test]
fn elements_that_rodin_passes_over_get_a_warning() {
    let project = project("machine m;; axiom a: ⊥;; event INITIALISATION;; refines e");
    assert!(project.machine("m").unwrap().axioms.is_empty());
    let codes: Vec<_> = project.diagnostics("m").iter().map(|it| it.code).collect();
    assert_eq!(codes, [Code::Ignored; 2]);
}
