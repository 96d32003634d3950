//! The grammar and the typing of formulas.

use eb2jml::diagnostic::Code;
use eb2jml::model::Project;
use eb2jml::model::formula::{Assignment, Binding, ExprKind, PredKind};

use crate::sketch::{self, assert_errors, errors_of, marked, only_error, project};

const STATE: &str = "context c;; set S
    machine m;; sees c;; variable x y z s t r q
    invariant types: x < y + z ∧ s ∪ t ⊆ ℕ ∧ r ∪ q ⊆ succ";

pub fn with_invariant(text: &str) -> Project {
    project(&format!("{STATE};; invariant i: {text}"))
}

fn with_action(text: &str) -> Project {
    project(&format!("{STATE};; event e;; action a: {text}"))
}

/// The tree, with bound identifiers numbered in the order in which they appear.
fn tree(text: &str) -> String {
    let project = with_invariant(text);
    assert_eq!(errors_of(&project), [], "{text}");
    let dump = format!("{:?}", project.machine("m").unwrap().invariants[1].formula);
    let mut parts = dump.split("Bound(");
    let mut tree = parts.next().unwrap().to_owned();
    let mut numbers = indexmap::IndexSet::new();
    for (number, rest) in parts.map(|part| part.split_once(')').unwrap()) {
        tree += &format!("#{}{rest}", numbers.insert_full(number).0);
    }
    tree
}

#[test]
fn operators_group_as_in_rodin() {
    for (bare, grouped) in [
        ("x − y − z = 0", "(x − y) − z = 0"),
        ("x − y + z = 0", "(x − y) + z = 0"),
        ("x + y ∗ z ^ 2 = 0", "x + (y ∗ (z ^ 2)) = 0"),
        ("x ÷ y ∗ z mod 2 = 0", "((x ÷ y) ∗ z) mod 2 = 0"),
        ("−1 mod 2 = 0", "−(1 mod 2) = 0"),
        ("−2 ^ 2 = 0", "−(2 ^ 2) = 0"),
        ("−x + y = 0", "(−x) + y = 0"),
        ("x ∗ −1 + y = 0", "(x ∗ (−1)) + y = 0"),
        ("(x ∗ −y) = 0", "x ∗ (−y) = 0"),
        ("1 ‥ x + 1 ∪ s = t", "(1 ‥ (x + 1)) ∪ s = t"),
        ("s ∩ t ∖ s = t", "(s ∩ t) ∖ s = t"),
        ("s ◁ r ; q ▷ t = r", "((s ◁ r) ; q) ▷ t = r"),
        ("x ↦ y ↦ z ∈ s × t × s", "(x ↦ y) ↦ z ∈ (s × t) × s"),
        ("r ∈ s ∪ t → s ∩ t", "r ∈ ((s ∪ t) → (s ∩ t))"),
        ("r∼[s] = q∼∼[t]", "(r∼)[s] = ((q∼)∼)[t]"),
        ("¬ x = y ∧ ⊤ ⇒ ⊥", "((¬(x = y)) ∧ ⊤) ⇒ ⊥"),
        ("∀a·a ∈ s ⇒ a > 0", "∀a·((a ∈ s) ⇒ (a > 0))"),
        ("(⊤ ⇒ ∀a·a ∈ s ∧ ⊥)", "⊤ ⇒ (∀a·(a ∈ s ∧ ⊥))"),
    ] {
        assert_eq!(tree(bare), tree(grouped), "{bare}");
    }
    assert_ne!(tree("x − y − z = 0"), tree("x − (y − z) = 0"));
}

#[test]
fn short_forms_mean_their_long_forms() {
    for (short, long) in [
        ("x ≠ y", "¬ x = y"),
        ("s ⊄ t", "¬ s ⊂ t"),
        ("s = {}", "s = ∅⦂ℙ(ℤ)"),
        ("r = id⦂ℤ ↔ ℤ", "r = id"),
        ("r = (λa·a ∈ s ∣ a + x)", "r = {a·a ∈ s ∣ a ↦ a + x}"),
        ("s = {a + x ∣ a < x}", "s = {a, x·a < x ∣ a + x}"),
        ("s = (⋃{a} ∣ a ∈ t)", "s = (⋃a·a ∈ t ∣ {a})"),
        ("∀a·a ∈ {a ∣ a > 0}", "∀a·a ∈ {a·a > 0 ∣ a}"),
        ("x\u{a0}=\u{2003}\t٤٢", "x = 42"),
    ] {
        assert_eq!(tree(short), tree(long), "{short}");
    }
}

#[test]
fn what_rodin_refuses_is_refused_at_the_right_place() {
    use Code::{Syntax, TypeError, Undeclared};
    for (text, code, place) in [
        ("⊤ ∧ ⊥ ∨ ⊤", Syntax, "∨"),
        ("⊤ ⇒ ⊥ ⇒ ⊤", Syntax, "⇒"),
        ("⊤ ⇒ ∀a·a ∈ s", Syntax, "∀"),
        ("(⊤ ⇒ ⊤ ∧ ∀a·a ∈ s)", Syntax, "∀"),
        ("r = λa·a ∈ s ∣ a", Syntax, "λ"),
        ("s ∪ t ∩ s = t", Syntax, "∩"),
        ("s ∖ t ∖ s = t", Syntax, "∖"),
        ("r ∈ s → t → s", Syntax, "→"),
        ("x ^ y ^ z = 1", Syntax, "^"),
        ("x < y < z", Syntax, "<"),
        ("x ∗ −y = 1", Syntax, "−"),
        ("(x ÷ −1 ∗ y) = 1", Syntax, "∗"),
        ("x - 1 = y", Syntax, "-"),
        ("x : s", Syntax, ":"),
        ("x = 1 or y = 1", Syntax, "or"),
        ("x = 1 // comment", Syntax, "/"),
        ("r(x, y) = 1", Syntax, "r"),
        ("x + 1", Syntax, "x + 1"),
        ("x = (y = z)", Syntax, "y = z"),
        ("x = (y", Syntax, ""),
        ("x⦂ℤ = y", Syntax, "x"),
        ("s = {1 ∣ ⊤}", Syntax, "1"),
        ("finite(λa ↦ a·⊤ ∣ 1)", Syntax, "a"),
        ("x ∈ NAT", Undeclared, "NAT"),
        ("x' = x", Undeclared, "x'"),
        ("x + TRUE = 1", TypeError, "TRUE"),
        ("s − t = s", TypeError, "s"),
        ("∅ = ∅", TypeError, "∅"),
        ("∃a·⊤", TypeError, "a"),
        ("∃a·a ∈ a", TypeError, "a"),
        ("∃a⦂s·⊤", TypeError, "s"),
        ("∃a⦂ℕ·⊤", TypeError, "ℕ"),
    ] {
        let error = only_error(&with_invariant(text));
        assert_eq!((error.code, marked(&error)), (code, place), "{text}: {}", error.message);
    }
}

#[test]
fn messages_say_what_is_wrong_and_what_to_write() {
    let error = only_error(&with_invariant("r = s"));
    assert_eq!(error.message, "this has the type ℙ(ℤ), where ℙ(ℤ×ℤ) is expected");
    assert_eq!((error.file.to_str(), error.line), (Some("m.bum"), Some(5)));
    assert!(only_error(&with_invariant("x = 1 & ⊤")).help.ends_with("write `∧`"));
}

#[test]
fn only_rodins_own_words_are_reserved() {
    let names = "NAT NAT1 INT POW UNION or not true skip end circ oftype class größe 数 _ ℕ2 €";
    for name in names.split(' ') {
        let sketch = format!("machine m;; variable {name};; invariant i: {name} = TRUE");
        let machine = project(&sketch).machine("m").expect(name);
        assert_eq!(machine.variables[0].ident.ty.to_string(), "BOOL");
    }
    for name in "card mod id partition ℕ1 TRUE x' 1x a-b λx a$".split(' ') {
        assert_errors(&format!("machine m;; variable {name}"), &format!("bad-identifier {name}"));
    }
}

#[test]
fn types_are_inferred_through_every_generic_operator() {
    for (text, ty) in [
        ("v = S ◁ id", "ℙ(S×S)"),
        ("v = S × BOOL ◁ prj2", ""),
        ("v = (S × BOOL) ◁ prj2", "ℙ(S×BOOL×BOOL)"),
        ("v = (S × ℤ) ⊗ (S × BOOL)", "ℙ(S×(ℤ×BOOL))"),
        ("v = (S × ℤ) ∥ (BOOL × S)", "ℙ(S×BOOL×(ℤ×S))"),
        ("v = (S × ℤ) ; (ℤ × BOOL)", "ℙ(S×BOOL)"),
        ("v = (ℤ × BOOL) ∘ (S × ℤ)", "ℙ(S×BOOL)"),
        ("v ∈ S ⤖ ℙ1(ℕ)", "ℙ(S×ℙ(ℤ))"),
        ("v = ran((S × ℤ)∼)", "ℙ(S)"),
        ("v(1) ∈ union(ℙ(S))", "ℙ(ℤ×S)"),
        ("partition(S, {v})", "S"),
    ] {
        let sketch =
            format!("context c;; set S;; machine m;; sees c;; variable v;; invariant i: {text}");
        let found = project(&sketch).machine("m").map(|it| it.variables[0].ident.ty.to_string());
        assert_eq!(found.unwrap_or_default(), ty, "{text}");
    }
}

#[test]
fn every_form_of_assignment_is_read() {
    let action = |text| with_action(text).machine("m").expect(text).events[0].actions[0].clone();
    assert_eq!(action("r(x) ≔ y").formula, action("r ≔ r \u{e103} {x ↦ y}").formula);
    assert!(matches!(&action("x, s ≔ 1, ∅").formula, Assignment::Becomes(all) if all.len() == 2));
    assert!(matches!(&action("x :∈ s").formula, Assignment::BecomesIn(x, _) if &*x.name == "x"));

    let choice = action("x, y :∣ x' > x");
    let Assignment::BecomesSuchThat(_, condition) = &choice.formula else { panic!("{choice:?}") };
    let PredKind::Relation(_, after, before) = condition.kind() else { panic!("{choice:?}") };
    let (ExprKind::Ident(after), ExprKind::Ident(before)) = (after.kind(), before.kind()) else {
        panic!("{choice:?}")
    };
    assert_eq!((before.binding, after), (Binding::Free, &before.after()));
}

#[test]
fn faulty_assignments_are_refused() {
    for (text, code) in [
        ("x, y ≔ 1", Code::Syntax),
        ("x, y :∈ s", Code::Syntax),
        ("x = 1", Code::Syntax),
        ("x := 1", Code::Syntax),
        ("skip", Code::Syntax),
        ("r(x)(y) ≔ 1", Code::Syntax),
        ("x :∣ y' = 1", Code::Undeclared),
        ("x ≔ x'", Code::Undeclared),
        ("x :∈ 1", Code::TypeError),
        ("S ≔ ∅", Code::NotAssignable),
        ("x, x ≔ 1, 2", Code::AssignedTwice),
    ] {
        assert_eq!(only_error(&with_action(text)).code, code, "{text}");
    }
}

#[test]
fn operators_of_a_theory_are_named() {
    for text in ["s ∈ seq(ℕ)", "x = seq(y, z)", "seq(x)", "x seq y = z"] {
        let mut files = sketch::files(&format!("{STATE};; invariant i: {text}"));
        let error = only_error(&Project::in_memory(files.clone()));
        assert!(error.message.contains("`seq` is not declared"), "{}", error.message);
        assert!(error.message.contains("Theory plug-in") && error.code != Code::Theory);

        files.push(("Seq.dtf".to_owned(), String::new()));
        let error = only_error(&Project::in_memory(files));
        assert!(error.message.contains("`seq`") && error.code == Code::Theory, "{error:?}");
    }
}

#[test]
fn all_the_truths_are_well_typed() {
    for row in include_str!("../cases/truths.tsv").lines().skip(1) {
        let predicate = row.split('\t').nth(2).unwrap();
        assert_errors(&format!("machine m;; invariant i: {predicate}"), "");
    }
}
