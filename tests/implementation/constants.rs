//! The search for constants and first states, and the test of the axioms.

use crate::{generate, printed};

/// Prints `test` of a new machine `m`, once if every seed gives the same answer.
fn for_all_seeds(context: &str, test: &str) -> Vec<String> {
    let statements = format!(
        "Set<Object> answers = new HashSet<>();
        for (long seed = 0; seed < 20; seed++) {{ mImpl m = new mImpl(seed); answers.add({test}); }}
        answers.forEach(Main::print);"
    );
    printed(&generate(&format!("context c;; {context};; machine m;; sees c"), &[]), &statements)
}

#[test]
fn given_constants_are_kept_or_else_refused_by_the_axiom_that_they_break() {
    let sketch = "context c;; constant n k
        axiom positive: n > 0;; axiom within: k ∈ 1‥n
        machine m;; sees c";
    let statements = "
        mImpl.Constants given = new mImpl.Constants();
        given.n = z(1);
        print(new mImpl(given, 0).get_k() + \" \" + given.k);
        given.n = z(0);
        refusal(() -> new mImpl(given, 0));
        given.n = z(3);
        given.k = z(4);
        refusal(() -> new mImpl(given, 0));";
    let refused = "java.lang.IllegalArgumentException: the given constants break";
    let expected = ["1 null", &format!("{refused} [c/positive]"), &format!("{refused} [c/within]")];
    assert_eq!(printed(&generate(sketch, &[]), statements), expected);
}

#[test]
fn an_axiom_over_an_infinite_range_is_tried_on_a_few_values() {
    let sketch = "context c;; constant f
        axiom type: f ∈ ℕ → 0‥9999;; axiom above: ∀n·n ∈ ℕ ⇒ f(n) > n ∗ n
        machine m;; sees c";
    let statements = "
        refusal(() -> new mImpl());
        mImpl.Constants given = new mImpl.Constants();
        given.f = BRelation.cross(BSet.naturals(), BSet.of(z(9999)));
        refusal(() -> new mImpl(given, 0));";
    let lines = printed(&generate(sketch, &[]), statements);
    let advice =
        "give f: set that field of a new mImpl.Constants(), and pass it to the constructor";
    assert!(
        lines[0].contains("no constants were found") && lines[0].ends_with(advice),
        "{lines:?}"
    );
    assert!(lines[1].ends_with("the given constants break [c/above]"), "{lines:?}");
}

#[test]
fn nested_partitions_are_filled_from_their_finest_parts() {
    let context = "set S;; constant A B B0 B1 B2 a b c d e f g h
        axiom top: partition(S, A, B);; axiom same: B0 = B
        axiom next: partition(B0, B1, {a}, {b}, {c}, {d})
        axiom last: partition(B1, B2, {e}, {f}, {g}, {h})";
    let test = "m.get_B().card().subtract(m.get_B2().card())";
    assert_eq!(for_all_seeds(context, test), ["8"]);
}

#[test]
fn a_partition_of_hundreds_of_constants_fits_in_a_class() {
    let names: Vec<_> = (0..300).map(|number| format!("k{number}")).collect();
    let (constants, parts) = (names.join(" "), names.join("}, {"));
    let context =
        format!("set S;; constant Rest {constants};; axiom a: partition(S, Rest, {{{parts}}})");
    assert_eq!(for_all_seeds(&context, "m.get_S().difference(m.get_Rest()).card()"), ["300"]);
}

#[test]
fn sets_and_functions_get_the_members_that_axioms_give_them() {
    let context = "set S;; constant f T a b c
        axiom f: f ∈ S → ℕ;; axiom T: T ⊆ ℕ;; axiom big: 4001 ∈ T ∧ {4002, 4003} ⊆ T
        axiom points: f(a) = 1001 ∧ f(b) = 1002 ∧ f(c) = 1003";
    let test = "m.get_f().apply(m.get_c()) + \" \" + m.get_T().has(z(4003))";
    assert_eq!(for_all_seeds(context, test), ["1003 true"]);
}

#[test]
fn a_variable_without_a_first_value_gets_one_that_keeps_the_invariants() {
    let sketch = "machine m;; variable n k;; invariant i: n ∈ ℕ ∧ k ∈ ℕ ∧ k = n + 50
        event INITIALISATION;; action a: n ≔ 7";
    assert_eq!(printed(&generate(sketch, &[]), "print(new mImpl().state());"), ["{n=7, k=57}"]);
}

#[test]
fn a_parameter_in_an_infinite_product_has_no_search() {
    let sketch = "context c;; set S;; constant P;; axiom a: P = S × ℕ
        machine m;; sees c;; variable r;; invariant i: r ∈ S ↔ ℤ
        event e;; parameter s n;; guard g: s ↦ n ∈ P ∧ n ∗ n ∉ ran(r);; action a: r ≔ {s ↦ n}";
    let generated = generate(sketch, &[]);
    assert_eq!(generated.machine("m")["not_implemented"][0]["method"], "guard_e()");
}

#[test]
fn a_quantifier_over_an_infinite_value_of_a_function_is_not_run() {
    let sketch = "context c;; constant above;; axiom def: above = (λn·n ∈ 0‥3 ∣ {k ∣ k ∗ k > n})
        axiom all: ∀k·k ∈ above(1) ⇒ k ∗ k ∗ k ≠ 5
        machine m;; sees c";
    assert_eq!(generate(sketch, &[]).machine("m")["not_run"][0]["element"], "c/all");
}
