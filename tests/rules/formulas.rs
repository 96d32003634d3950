//! One formula at a time.

use eb2jml::translate::Methods;

use crate::{section, support, translated};

/// The identifiers that the formulas here and in docs/translation.md use.
const STATE: &str = "context c;; set S COLOUR;; constant red green
    axiom colours: partition(COLOUR, {red}, {green})
    machine m;; sees c;; variable x y b e s t u r q ss
    invariant types: e ∈ S ∧ x < y ∧ b ∈ BOOL ∧ s ∪ t ∪ u ⊆ ℕ ∧ r ∪ q ⊆ succ ∧ s ∈ ss";

/// The formula as an invariant, with the methods that it calls.
fn jml(formula: &str) -> String {
    let contract =
        translated(&format!("{STATE};; invariant it: {formula}"), Methods::Both).contract;
    let invariants = section(&contract, "Invariants");
    let own = &invariants[invariants.find("// m/it").unwrap()..];
    own.to_owned() + &section(&contract, "Sets that the clauses above use")
}

/// The snapshot shows each formula above its JML.
macro_rules! assert_jml {
    ($($formula:expr),+ $(,)?) => {
        insta::with_settings!({omit_expression => true}, {
            insta::assert_snapshot!([$(jml($formula).trim_end()),+].join("\n\n"))
        })
    };
}

#[test]
fn the_manual_shows_what_each_operator_becomes() {
    let manual = std::fs::read_to_string(support::repository("docs/translation.md")).unwrap();
    let operators = manual.split("\n## ").find(|part| part.starts_with("Operators")).unwrap();
    let rows: Vec<_> = (operators.lines())
        .filter_map(|row| row.strip_prefix("| `")?.strip_suffix("` |")?.split_once("` | `"))
        .collect();
    assert!(rows.len() > 70, "only {} rows", rows.len());
    let squeezed = |text: &str| text.replace("//@", "").split_whitespace().collect::<String>();
    let private =
        [("<<->>", "\u{e102}"), ("<<->", "\u{e100}"), ("<->>", "\u{e101}"), ("<+", "\u{e103}")];
    let mut wrong = Vec::new();
    for (shown, expected) in rows {
        let formula = private.iter().fold(shown.to_owned(), |text, (a, b)| text.replace(a, b));
        let found = jml(&formula);
        let clause = found.split_once("invariant it:").unwrap().1.split(";\n\n").next().unwrap();
        if squeezed(clause).trim_end_matches(';') != squeezed(&expected.replace("\\|", "|")) {
            wrong.push(format!("{shown}: {clause}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn arithmetic_never_overflows_or_regroups() {
    assert_jml!(
        "2147483647 + 1 > x",
        "x = 18446744073709551616",
        "x = −100000000000000000000000000000000000000000000",
        "x − (y − 1) = (x − y) − 1",
        "x ∗ (y ÷ 2) = −(x + 1) ∗ (−3)",
        "x ÷ 0 = 1",
    );
}

#[test]
fn membership_is_a_test() {
    assert_jml!(
        "x ∈ ℕ ∖ s",
        "x ↦ y ∈ ℕ × (1‥3 ∪ s)",
        "x ∈ {z ∣ z ∈ ℕ ∧ z mod 2 = 0}",
        "x ∈ (⋃z·z ∈ ℕ ∣ z‥z+1) ∨ x ∈ {z·z ∈ ℕ ∣ 2∗z}",
        "{e ↦ s} ∈ S → ℙ(ℕ)",
    );
}

#[test]
fn a_partial_operator_is_never_dropped() {
    assert_jml!("r(x) ∈ ℤ", "x ∈ 1‥r(y)", "x ∈ ℕ ∖ {r(y)}", "{r(x)} ⊆ ℤ");
}

#[test]
fn each_kind_of_range_is_found() {
    assert_jml!(
        "∀i,j·i ↦ j ∈ r ⇒ i < j",
        "∃v·v ⊆ s ∧ card(v) = 2",
        "∃i·i = card(s) ∧ i > x",
        "∃i·i = x + 1 ∧ i ∈ s",
        "∀i·i ∈ ℕ ∧ i < x ⇒ i ∈ s",
        "∀i,j·0 ≤ i ∧ i < j ∧ j < x ⇒ r(i) < r(j)",
        "∀c,d,f·c ∈ COLOUR ∧ d ∈ BOOL ⇒ f ≠ e ∨ c = red ∨ d = b",
        "∃i·(i = 1 ∨ i ∈ s) ∧ i ∗ i = x",
        "∃i·i + x ∈ s ∧ i mod 2 = 0",
        "∃n·n ∈ ℕ ∧ r ∈ 0‥n−1 → s",
        "∀i·i ∈ ℕ ⇒ i ∉ s",
        "∃i·i ∈ ℕ ∧ i > x ∧ i ∉ s",
        "∃i,j·i ∈ s ∧ j > i + x",
        "∃i·(x ∈ dom(r) ⇒ i = r(x)) ∧ (x ∉ dom(r) ⇒ i = 0) ∧ i mod 2 = 0",
    );
}

#[test]
fn a_range_waits_for_the_conjuncts_that_guard_it() {
    assert_jml!(
        "∀i·x ∈ dom(r) ∧ i ∈ 1‥r(x) ⇒ i ∈ s",
        "∀i,j·j ∈ ℕ ∧ i ∈ dom(r) ∧ j = r(i) ⇒ j ∈ s",
        // min(…) is well defined only because i shows that the set has a member.
        "∃i·i ∈ 1‥1000000 ∖ s ∧ i = min(1‥1000000 ∖ s)",
        "∃i·i ∈ ℕ ∧ i mod 2 = 1 ∧ i ≤ 10 ÷ x",
    );
}

#[test]
fn inside_a_quantifier_only_an_implication_guards_another() {
    assert_jml!(
        "∃i·i ∈ s ∧ i ∗ i ≠ 0 ∧ (∀j·j ∈ s ⇒ j ≤ x ÷ i)",
        "∀i·i ∈ s ⇒ i = 0 ∨ (x ÷ i > 1 ⇒ i = 1)",
        "∃i·i ∈ s ∧ i ∗ i ≠ 0 ∧ (∀j·j ∈ s ⇒ j ≤ i)",
    );
}

#[test]
fn what_cannot_run_is_hidden_and_no_more() {
    assert_jml!(
        "x > 0 ∧ (∀i·i ∈ ℕ ⇒ i ∗ i ∗ i ≠ x) ∧ y > 0",
        "∀i·i ∈ s ⇒ i > x ∧ (∃j·j ∗ j ∗ j = i)",
        "∃i·i ∈ s ∧ (∀j·j ∗ j ∗ j ≠ i) ∧ 1 ÷ i = 0",
        "¬(∀j·j ∗ j ∗ j > x)",
        "∀f·f ∈ 0‥63 → BOOL ⇒ f(x) = b",
    );
}

#[test]
fn sets_given_by_a_rule_are_methods() {
    assert_jml!(
        "s = {i·i ∈ t ∧ i > x ∣ i ∗ i}",
        "r = (λi·i ∈ ℕ ∣ i + x)",
        "s ⊆ {i ∣ i ∈ ℕ ∧ i mod 2 = 0}",
        "card({f ∣ f ≠ e}) = x",
    );
}
