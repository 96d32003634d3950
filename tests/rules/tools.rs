//! Contracts at the edges of what javac and OpenJML take.

use std::fs;

use crate::sketch_xml;
use crate::support::{self, Generated, run};

fn generate(sketch: &str) -> Generated {
    let project = tempfile::tempdir().unwrap();
    for (name, xml) in sketch_xml::files(sketch).unwrap() {
        fs::write(project.path().join(name), xml).unwrap();
    }
    Generated::new(project.path(), &["--implementation", "--package", "p"])
}

/// javac takes contract and implementation, the implementation runs, and OpenJML takes the contract.
fn assert_accepted(output: &Generated) {
    run(output.javac("plain").args(output.sources())).expect_success();
    let trace = run(output.java("plain").args(["p.mImpl", "0", "3"])).expect_success().stdout;
    assert!(trace.ends_with("completed\n"), "{trace}");
    if support::has("openjml") {
        let contract = output.path().join("src/p/m.java");
        run(output.openjml(&["--check", "-Werror"]).arg(&contract)).expect_success();
        run(output.openjml(&["--rac", "-d", "rac"]).arg(&contract)).expect_success();
    }
}

fn joined(count: usize, separator: &str, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(separator)
}

#[test]
fn javadoc_shows_the_model_and_has_no_warning() {
    let long = joined(80, "<", |_| "&".to_owned());
    let output = generate(&format!(
        "context c;; set COLOUR THING;; constant red green k
        axiom a1: partition(COLOUR, {{red}}, {{green}});; axiom a2: k ∈ THING
        machine m;; sees c;; variable x s;; invariant small: x < 3 ∧ s ⊆ {{i·i ∈ 0‥x ∣ i + 1}}
        invariant {long}: x > −1
        event INITIALISATION;; action a: x ≔ 0;; action b: s ≔ ∅
        event e;; parameter p ss;; guard g: p ∈ 0‥2 ∧ ss ⊆ ℙ(s);; action a: x :∣ x' = p"
    ));
    let mut javadoc = std::process::Command::new("javadoc");
    javadoc.current_dir(output.path()).args(["-quiet", "-Werror", "-Xdoclint:all", "-d", "doc"]);
    run(javadoc
        .args(["-encoding", "UTF-8", "-cp"])
        .arg(support::library_classes())
        .args(output.sources()))
    .expect_success();
    let page = fs::read_to_string(output.path().join("doc/p/m.html")).unwrap();
    for shown in [
        "<li>BSet&lt;BigInteger&gt; s",
        "<li>a2: k ∈ THING",
        "<li>small: x &lt; 3",
        "<li>b: s ≔ ∅",
        "<li>g: p ∈ 0‥2",
        "<li>a: x :∣ x' = p",
    ] {
        assert!(page.contains(shown), "{shown}");
    }
}

#[test]
fn long_flat_formulas_compile_and_keep_their_value() {
    let set = joined(20_000, ", ", |i| (i * 3).to_string());
    let maplets = joined(2_000, ", ", |i| format!("{i} ↦ x"));
    let sum = joined(2_000, " + ", |_| "x".to_owned());
    let all = joined(2_000, " ∧ ", |i| format!("x ≠ {}", i + 2));
    let any = joined(2_000, " ∨ ", |i| format!("x = {}", 2_000 - i));
    let union = joined(2_000, " ∪ ", |i| format!("{{x + {i}}}"));
    let composed = joined(200, " ; ", |_| "{x ↦ TRUE} ; {TRUE ↦ x}".to_owned());
    let output = generate(&format!(
        "machine m;; variable x s;; invariant x: x = 1;; invariant s: s ⊆ ℕ ∧ card(s) = 20000
        invariant maplets: card({{{maplets}}}) = 2000;; invariant sum: {sum} = 2000
        invariant all: {all};; invariant any: {any};; invariant union: {union} = 1‥2000
        invariant composed: {composed} = {{1 ↦ 1}}
        event INITIALISATION;; action x: x ≔ 1;; action s: s ≔ {{{set}}};; event e"
    ));
    assert_accepted(&output);
    let contract = fs::read_to_string(output.path().join("src/p/m.java")).unwrap();
    assert_eq!(contract.lines().find(|line| line.chars().count() > 100), None);
}

#[test]
fn formulas_at_the_limit_of_nesting_compile() {
    let nested = |open: &str, core: &str, close: &str| open.repeat(90) + core + &close.repeat(90);
    let quantifiers = joined(60, "", |i| format!("∃a{i}·a{i} ∈ {{x, 2}} ∧ ("));
    assert_accepted(&generate(&format!(
        "machine m;; variable x;; invariant x: x = 1;; invariant sum: {} = 91
        invariant applied: {} = 1;; invariant bound: {quantifiers}x = 1{}
        event INITIALISATION;; action x: x ≔ 1;; event e",
        nested("x + (", "x", ")"),
        nested("{x ↦ x}(", "x", ")"),
        ")".repeat(60),
    )));
}

#[test]
fn words_of_java_and_jml_serve_as_names() {
    let words = "class model pure result in old set also ensures requires invariant assert var \
        yield record java org allow array List Pair Constants initialised chooser seed members THIS";
    let words: Vec<_> = words.split_whitespace().collect();
    let each = |item: &dyn Fn(&str) -> String| joined(words.len(), "\n", |i| item(words[i]));
    let variables = each(&|w| format!("variable {w};; invariant {w}: {w} ⊆ {{i·i ∈ 1‥2 ∣ i}}"));
    let actions = each(&|w| format!("action {w}: {w} ≔ ∅"));
    assert_accepted(&generate(&format!(
        "machine m\n{variables}\nevent INITIALISATION\n{actions}\nevent e\n{actions}"
    )));
    let events = each(&|w| {
        format!("event {w};; parameter {w};; guard g: {w} ⊆ 1‥2 ∧ (∀{w}·{w} ∈ 1‥2 ⇒ {w} > 0)")
    });
    assert_accepted(&generate(&format!("machine m\n{events}")));
}

/// A hidden conjunct must not fail right code, and what is left of its clause must catch wrong code.
#[test]
fn run_time_checking_keeps_the_rest_of_a_hidden_clause() {
    if !support::has("openjml") {
        return;
    }
    let output = generate(
        "machine m;; variable x;; invariant i: (∀i·i ∗ i ∗ i ≠ 2) ∧ x < 2
        invariant large: ∀f·f ∈ 0‥63 → BOOL ⇒ card(f) > x
        event INITIALISATION;; action a: x ≔ 0;; event e;; action a: x ≔ x + 1",
    );
    assert_eq!(output.machine("m")["not_run"][0]["element"], "m/i");
    assert_eq!(output.machine("m")["large"][0]["element"], "m/large");
    let mut openjml = output.openjml(&["--rac", "-d", "rac"]);
    run(openjml.arg("--keys=OPENJML2024,SKIP_LARGE").args(output.sources())).expect_success();
    run(output.openjml_java("rac").args(["p.mImpl", "0", "1"])).expect_success();
    let broken = run(output.openjml_java("rac").args(["p.mImpl", "0", "2"])).expect_code(1);
    assert!(broken.stderr.contains("JML invariant is false"), "{}", broken.text());
}
