//! What becomes of state, constants and names that come from theories.

use std::fs;

use crate::support::{self, Generated, run};
use crate::{LIBRARY, generate};

fn contract(output: &Generated) -> String {
    fs::read_to_string(output.path().join("src/p/m.java")).unwrap()
}

/// Runs the implementation for some steps, which must keep the invariants.
fn trace(output: &Generated) -> String {
    run(output.javac("plain").args(output.sources())).expect_success();
    let trace = run(output.java("plain").args(["p.mImpl", "1", "12"])).expect_success().stdout;
    assert!(trace.contains("completed"), "{trace}");
    if support::has("openjml") {
        let contract = output.path().join("src/p/m.java");
        run(output.openjml(&["--check", "-Werror"]).arg(contract)).expect_success();
    }
    trace
}

#[test]
fn an_operator_is_not_read_as_a_bound_variable() {
    let output = generate(
        "theory Twice;; operator dbl: x ∈ ℤ;; is 2 ∗ x;; path Twice
        machine m;; variable v;; invariant i: v ∈ {2, 4, 6}
        event INITIALISATION;; action a: v ≔ 2
        event e;; parameter p;; guard g: p ∈ {dbl(k) ∣ k ∈ 1‥3};; action a: v ≔ p",
        &[],
    );
    assert!(contract(&output).contains("dbl(k)"));
    let reported =
        serde_json::json!([{"name": "dbl", "theory": "Twice", "types": [], "java": "dbl"}]);
    assert_eq!(output.machine("m")["operators"], reported);
    let trace = trace(&output);
    assert!(["v = 2", "v = 4", "v = 6"].iter().all(|state| trace.contains(state)), "{trace}");
}

#[test]
fn lists_of_a_carrier_set_are_state() {
    let output = generate(
        &format!(
            "{LIBRARY}
            context c;; set JOB
            machine m;; sees c;; variable queue done
            invariant q: queue ∈ List(JOB) ∧ listSize(queue) ≤ 3;; invariant d: done ∈ seq(JOB)
            event INITIALISATION;; action q: queue ≔ nil;; action d: done ≔ emptySeq
            event put;; parameter j;; guard g: j ∈ JOB ∧ listSize(queue) < 3
            action a: queue ≔ append(queue, j)
            event take;; parameter j rest;; guard g: queue = cons(j, rest)
            action a: queue ≔ rest;; action b: done ≔ seqAppend(done, j)
            event shuffle;; action a: queue :∈ {{queue, rev(queue)}}"
        ),
        &[],
    );
    assert_eq!(output.machine("m")["not_run"], serde_json::json!([]));
    assert_eq!(output.machine("m")["not_implemented"], serde_json::json!([]));
    assert_eq!(output.machine("m")["datatypes"][0]["java"], "List_");
    let contract = contract(&output);
    for said in ["model List_<Job> queue;", "List_set(JOB).has(queue)", "seq(JOB, JOB).has(done)"] {
        assert!(contract.contains(said), "{said}");
    }
    let trace = trace(&output);
    assert!(trace.contains("cons(JOB") && trace.contains("take"), "{trace}");
}

#[test]
fn an_axiomatic_operator_is_a_constant_that_the_implementer_gives() {
    let output = generate(
        &format!(
            "{LIBRARY}
            machine m;; variable f total;; invariant f: f ∈ BOOL ⇸ ℤ;; invariant t: total = SUM(f)
            event INITIALISATION;; action f: f ≔ ∅;; action t: total ≔ 0
            event add;; parameter b;; guard g: b ∉ dom(f)
            action f: f(b) ≔ 5;; action t: total ≔ total + 5"
        ),
        &[],
    );
    assert!(
        contract(&output)
            .contains("model BRelation<BRelation<Boolean, BigInteger>, BigInteger> SUM;")
    );
    let driver = support::repository("tests/theories/GivenSum.java");
    run(output.javac("plain").args(output.sources()).arg(driver)).expect_success();
    let said = run(output.java("plain").arg("p.GivenSum")).expect_success().stdout;
    assert_eq!(
        said.lines().collect::<Vec<_>>(),
        ["total 10, broken []", "the constant 1 is refused"]
    );
}

#[test]
fn words_of_java_serve_as_the_names_of_a_theory() {
    let output = generate(
        "theory Awkward;; types Pair
        datatype BSet Pair;; constructor new;; constructor eq: toString ∈ Pair & is_new ∈ BSet(Pair)
        datatype m;; constructor field: class ∈ BOOL
        operator state: parts ∈ BSet(Pair);; cases parts
        case new => 0;; case eq(itself, member) => 1 + state(member)
        operator wait;; is 1;; operator run_e;; is 2;; predicate ≺ infix: a ∈ ℤ & b ∈ ℤ;; is a < b
        path Awkward
        machine m;; variable x y;; invariant x: x ∈ BSet(ℕ) ∧ state(x) ≺ wait + run_e
        invariant y: y ∈ m ∧ class(y) = TRUE
        event INITIALISATION;; action x: x ≔ new;; action y: y ≔ field(TRUE)
        event e;; action x: x ≔ eq(3, new)",
        &[],
    );
    assert!(trace(&output).contains("x = eq(3, new)"));
}

#[test]
fn a_recursion_that_may_not_end_tells_static_tools_nothing() {
    let output = generate(
        "theory Loop;; datatype Unit;; constructor unit;; constructor other
        operator up: u ∈ Unit;; cases u;; case other => 0;; case unit => up(u) + 1
        path Loop
        machine m;; event e;; guard g: up(unit) = 0",
        &[],
    );
    let contract = contract(&output);
    let mut annotations = contract.lines().filter(|line| line.contains("@ "));
    assert!(contract.contains("may not end") && !annotations.any(|line| line.contains("up(u)")));
}
