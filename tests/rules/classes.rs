//! Whole machines.

use eb2jml::translate::Methods;

use crate::support::{self, Generated};
use crate::{section, translated};

#[test]
fn the_cases_read_as_reviewed() {
    for (case, machine) in [
        ("social_network", "ref1_permissions"),
        ("refinement", "m2"),
        ("assignments", "m"),
        ("awkward_names", "lift-0"),
    ] {
        let output = Generated::new(&support::repository(&format!("tests/cases/{case}")), &[]);
        let source = std::fs::read_to_string(output.machine(machine)["file"].as_str().unwrap());
        let source = source.unwrap();
        insta::assert_snapshot!(case, source.split_once('\n').unwrap().1);
    }
}

#[test]
fn dropped_variables_are_replaced_or_quantified() {
    let sketch = "machine a;; variable n p q z
        invariant n: n ∈ 0‥9;; invariant pq: p ∈ 1‥3 ∧ q ∈ ℕ ∧ n > 0;; invariant z: z ∈ ℕ
        machine m;; refines a;; variable s k
        invariant s: s ⊆ 1‥9;; invariant n: n = card(s);; invariant glue: k = p ∗ q ∧ q < k
        invariant endless: z ∗ z ∗ z > k";
    let translation = translated(sketch, Methods::Both);
    insta::assert_snapshot!(section(&translation.contract, "Invariants"));
    let hidden: Vec<_> = translation.not_run.iter().map(|omission| &omission.element).collect();
    assert_eq!(hidden, ["a/z", "m/endless"]);
    assert_eq!(translation.clauses, 8);
}

#[test]
fn a_search_for_several_dropped_relations_is_hidden_since_it_would_hang() {
    let hidden = |glue: &str| {
        let sketch = format!(
            "context c;; set S;; machine a;; sees c;; variable p q
            invariant p: p ∈ S ↔ S;; invariant q: q ∈ S ↔ S
            machine m;; refines a;; sees c;; variable s;; invariant glue: {glue}"
        );
        translated(&sketch, Methods::Both).not_run.iter().map(|o| o.code).collect::<Vec<_>>()
    };
    assert_eq!(hidden("s = dom(p ; q)"), ["search-too-big"; 3]);
    assert_eq!(hidden("s = dom(p)"), [""; 0]);
}

#[test]
fn values_stay_in_their_carrier_sets_where_the_model_is_silent() {
    let sketch = "context c;; set S;; constant j k;; axiom j: j ∈ S;; axiom k: k ≠ j
        machine m;; sees c;; variable v w;; invariant v: v ≠ {k};; invariant w: w ⊆ v
        event e;; parameter p q;; guard p: p ∉ v;; guard q: q ∈ w";
    let contract = translated(sketch, Methods::Explicit).contract;
    for typed in ["type_of_k: S.has(k)", "type_of_v: v.isSubset(S)", "by its type, p ∈ S"] {
        assert!(contract.contains(typed), "{typed} in {contract}");
    }
    for already in ["type_of_j", "type_of_w", "by its type, q"] {
        assert!(!contract.contains(already), "{already} in {contract}");
    }
}

#[test]
fn only_distinct_constants_make_an_enum() {
    for (axioms, is_enum) in [
        ("partition(S, {a}, {b})", true),
        ("S = {a, b} ∧ b ≠ a", true),
        ("S = {a, b} ∧ card(S) = 2", true),
        ("S = {a, b}", false),
        ("partition(S, {a, b})", false),
        ("partition(S, {a}, {a}) ∧ b ∈ S", false),
        ("{a, b} ⊆ S ∧ a ≠ b", false),
    ] {
        let sketch =
            format!("context c;; set S;; constant a b;; axiom x: {axioms};; machine m;; sees c");
        let contract = translated(&sketch, Methods::Both).contract;
        assert_eq!(contract.contains("public enum"), is_enum, "{axioms}");
    }
}

#[test]
fn methods_are_of_the_kinds_asked_for_and_each_is_a_clause() {
    let sketch = "machine m;; variable x;; invariant i: x ∈ ℕ
        event INITIALISATION;; action a: x ≔ 0;; event plain
        event grow;; parameter k;; guard g: k ∗ k ∗ k > x;; action a: x ≔ k";
    for (methods, explicit, paper, clauses) in [
        (Methods::Both, true, true, 8),
        (Methods::Explicit, true, false, 6),
        (Methods::Paper, false, true, 6),
    ] {
        let translation = translated(sketch, methods);
        let has = |method: &str| translation.contract.contains(&format!("abstract void {method};"));
        assert_eq!(
            [has("run_plain()"), has("run_grow(BigInteger k)"), has("run_grow()")],
            [true, explicit, paper]
        );
        assert_eq!(translation.clauses, clauses);
        let hidden: Vec<_> = translation.not_run.iter().map(|o| o.method.as_deref()).collect();
        assert_eq!(hidden, if paper { vec![Some("guard_grow()")] } else { Vec::new() });
    }
}

#[test]
fn a_theorem_guard_may_mention_a_dropped_variable() {
    let sketch = "machine a;; variable n;; invariant i: n ∈ ℕ
        machine m;; refines a;; variable k;; invariant i: k = n
        event e;; guard g: k > 0;; guard t theorem: n > 0";
    let events = section(&translated(sketch, Methods::Both).contract, "Events");
    assert!(events.contains("// t (theorem): n > 0\n//@       && true;"), "{events}");
}
