//! Constants that are built from what the axioms say. Each case must hold for every seed.

use crate::{generate, printed};

/// A name, a context, a Java expression about its machine `m`, and the value of that.
type Case = (&'static str, &'static str, &'static str, &'static str);

fn check(cases: &[Case]) {
    let sketch = cases.iter().map(|(name, context, ..)| {
        format!("context c_{name};; {context};; machine {name};; sees c_{name}\n")
    });
    let statements = cases.iter().map(|(name, _, test, _)| {
        format!("always(seed -> {{ {name}Impl m = new {name}Impl(seed); return {test}; }});\n")
    });
    let lines =
        printed(&generate(&sketch.collect::<String>(), &[]), &statements.collect::<String>());
    let named = |(case, value): (&Case, &str)| format!("{}: {value}", case.0);
    let found: Vec<_> = cases.iter().zip(lines.iter().map(String::as_str)).map(named).collect();
    assert_eq!(found, cases.iter().map(|case| named((case, case.3))).collect::<Vec<_>>());
}

#[test]
fn functions_are_built_key_by_key() {
    check(&[
        (
            "points",
            "set S;; constant f a b c;; axiom s: partition(S, {a}, {b}, {c});; axiom t: f ∈ S → ℕ
            axiom a: f(a) = 1001;; axiom b: f(b) ∈ {2002};; axiom c: f(c) > f(b) ∧ f(c) < 2004",
            "m.get_f()",
            "{a ↦ 1001, b ↦ 2002, c ↦ 2003}",
        ),
        (
            "cases",
            "set D;; constant f n UP DOWN;; axiom d: partition(D, {UP}, {DOWN});; axiom n: n ∈ 5‥9
            axiom t: f ∈ D × (0‥n) → ℙ(0‥n);; axiom up: ∀i·i ∈ 0‥n ⇒ f(UP ↦ i) = i‥n
            axiom down: ∀i·i ∈ 0‥n ⇒ f(DOWN ↦ i) = 0‥i",
            "m.get_f().apply(Pair.of(cases.D.DOWN, z(3))).card()",
            "4",
        ),
        (
            "absolute",
            "constant f;; axiom t: f ∈ ℤ → ℕ;; axiom a: ∀x·(x ≥ 0 ⇒ f(x) = x) ∧ (x < 0 ⇒ f(x) = −x)",
            "m.get_f().apply(z(-12345))",
            "12345",
        ),
        (
            "partial",
            "constant f;; axiom t: f ∈ ℕ ⇸ ℕ ∧ finite(f);; axiom a: ∀i·i ∈ 1‥3 ⇒ i ↦ i ∗ i ∈ f",
            "m.get_f()",
            "{1 ↦ 1, 2 ↦ 4, 3 ↦ 9}",
        ),
        (
            "curried",
            "constant f;; axiom t: f ∈ 1‥3 → (1‥3 → ℕ)
            axiom a: ∀i,j·i ∈ 1‥3 ∧ j ∈ 1‥3 ⇒ f(i)(j) = 10 ∗ i + j",
            "m.get_f().apply(z(2)).apply(z(3))",
            "23",
        ),
        (
            "rising",
            "constant f;; axiom t: f ∈ 1‥20 → 1‥20
            axiom a: ∀i,j·i ∈ dom(f) ∧ j ∈ dom(f) ∧ i < j ⇒ f(i) < f(j)",
            "m.get_f().apply(z(17))",
            "17",
        ),
        (
            "root",
            "constant f;; axiom t: f ∈ ℕ → ℕ
            axiom a: ∀n·n ∈ ℕ ⇒ f(n) ∗ f(n) ≤ n ∧ n < (f(n) + 1) ∗ (f(n) + 1)",
            "m.get_f().apply(z(1000000))",
            "1000",
        ),
        (
            "classes",
            "constant f;; axiom t: f ∈ 1‥30 → 1‥2;; axiom a: f∼[{1}] = 1‥12",
            "m.get_f().apply(z(12)) + \" \" + m.get_f().apply(z(13))",
            "1 2",
        ),
        (
            "truth",
            "constant even;; axiom t: even ∈ ℕ → BOOL
            axiom a: ∀n·n ∈ ℕ ⇒ (even(n) = TRUE ⇔ n mod 2 = 0)",
            "m.get_even().apply(z(78)) + \" \" + m.get_even().apply(z(79))",
            "true false",
        ),
    ]);
}

#[test]
fn recursive_functions_are_lazy_and_remember() {
    check(&[
        (
            "fibonacci",
            "constant f;; axiom t: f ∈ ℕ → ℕ;; axiom base: f(0) = 0 ∧ f(1) = 1
            axiom step: ∀n·n ∈ ℕ ⇒ f(n + 2) = f(n + 1) + f(n)",
            "m.get_f().apply(z(90))",
            "2880067194370816120",
        ),
        (
            "deep",
            "constant f;; axiom t: f ∈ ℕ → ℕ;; axiom base: f(0) = 0
            axiom step: ∀n·n > 0 ⇒ f(n) = n + f(n − 1)",
            "m.get_f().apply(z(10000))",
            "50005000",
        ),
        (
            "euclid",
            "constant f;; axiom t: f ∈ ℕ × ℕ → ℕ;; axiom base: ∀a·a ∈ ℕ ⇒ f(a ↦ 0) = a
            axiom step: ∀a,b·a ∈ ℕ ∧ b > 0 ⇒ f(a ↦ b) = f(b ↦ a mod b)",
            "m.get_f().apply(Pair.of(z(1071), z(462)))",
            "21",
        ),
        (
            "equation",
            "constant f;; axiom t: f ∈ ℕ → ℕ;; axiom a: f = {0 ↦ 1} ∪ (λn·n ∈ ℕ1 ∣ n ∗ f(n − 1))",
            "m.get_f().apply(z(10))",
            "3628800",
        ),
        (
            "total",
            "constant f;; axiom t: f ∈ ℙ(1‥50) → ℕ;; axiom base: f(∅) = 0
            axiom step: ∀s,x·s ⊆ 1‥50 ∧ x ∈ 1‥50 ∧ x ∉ s ⇒ f(s ∪ {x}) = f(s) + x",
            "m.get_f().apply(BSet.range(z(1), z(50)))",
            "1275",
        ),
        (
            "downward",
            "constant f;; axiom t: f ∈ 0‥40 → ℕ;; axiom base: f(40) = 0
            axiom step: ∀i·i ∈ 0‥39 ⇒ f(i) = f(i + 1) + 2",
            "m.get_f().apply(z(0))",
            "80",
        ),
    ]);
}

#[test]
fn sizes_fit_together() {
    check(&[
        (
            "onto",
            "set A B;; constant f;; axiom b: finite(B) ∧ card(B) = 30;; axiom f: f ∈ A ↠ B",
            "m.get_f().range().card()",
            "30",
        ),
        (
            "pairs",
            "set E M;; constant f n;; axiom n: n ∈ 7‥7 ∧ finite(M) ∧ card(M) = n + 1
            axiom f: f ∈ BOOL × M ⤖ E",
            "m.get_E().card()",
            "16",
        ),
        (
            "parts",
            "set S;; constant A B;; axiom p: finite(S) ∧ partition(S, A, B)
            axiom a: card(A) = 12 ∧ card(B) = 9",
            "m.get_S().card()",
            "21",
        ),
        (
            "chain",
            "constant a b c d e f;; axiom t: {a, b, c, d, e, f} ⊆ ℕ
            axiom a: a < b ∧ b < c ∧ c < d ∧ d < e ∧ e < f ∧ f ≤ 5",
            "m.get_d()",
            "3",
        ),
        (
            "backwards",
            "constant f K low high;; axiom k: low ∈ ℕ ∧ high ∈ ℕ ∧ K = low‥high;; axiom t: f ∈ K → ℕ
            axiom f: f = {500 ↦ 1, 501 ↦ 1, 502 ↦ 2}",
            "m.get_high()",
            "502",
        ),
    ]);
}

#[test]
fn sets_are_built_from_their_members() {
    check(&[
        (
            "evens",
            "constant T;; axiom t: T ⊆ ℕ;; axiom a: ∀x·x ∈ T ⇔ x ∈ 100‥106 ∧ x mod 2 = 0",
            "m.get_T().card()",
            "4",
        ),
        (
            "order",
            "set S;; constant r;; axiom s: finite(S) ∧ card(S) = 6;; axiom t: r ∈ S ↔ S ∧ r ≠ ∅
            axiom a: r ; r ⊆ r;; axiom b: r ∩ id = ∅",
            "m.get_r().intersection(m.get_r().inverse())",
            "∅",
        ),
        (
            "graph",
            "set S;; constant r;; axiom s: finite(S) ∧ card(S) = 9;; axiom t: r ∈ S ↔ S
            axiom a: r = r∼ ∧ dom(r) = S;; axiom b: ∀x·x ↦ x ∉ r",
            "m.get_r().range().card()",
            "9",
        ),
        (
            "neighbours",
            "set S;; constant r a b c d e;; axiom s: partition(S, {a}, {b}, {c}, {d}, {e})
            axiom t: r ∈ S ↔ S;; axiom a: r[{a}] = {b, c} ∧ r[{b}] = ∅ ∧ r[{c}] = {e}
            axiom b: ∀x·x ∈ {d, e} ⇒ r[{x}] = {x, a}",
            "m.get_r().card()",
            "7",
        ),
        (
            "cover",
            "set S;; constant A B C;; axiom s: finite(S) ∧ card(S) = 25
            axiom a: A ∪ B ∪ C = S ∧ A ∩ B = ∅ ∧ A ∩ C = ∅ ∧ B ∩ C = ∅",
            "m.get_A().card().add(m.get_B().card()).add(m.get_C().card())",
            "25",
        ),
        (
            "ring",
            "set S;; constant next;; axiom s: finite(S) ∧ card(S) = 5;; axiom t: next ∈ S ⤖ S
            axiom a: ∀T·T ≠ ∅ ∧ next[T] ⊆ T ⇒ S ⊆ T",
            "m.get_next().compose(m.get_next()).intersection(BRelation.identity(m.get_S()))",
            "∅",
        ),
    ]);
}
