//! The projects under `faults`: each is one kind of run that could mislead, or not start.

use crate::support::{Generated, has, repository, run};
use crate::{generate, printed_with, with_main};

#[test]
fn each_project_runs_or_says_truly_why_not() {
    let generated =
        Generated::new(&repository("tests/implementation/faults"), &["--implementation"]);
    let walked = [
        ("axiom_range_eq", "COMPLETED [tick] unchecked: [] []"),
        ("axiom_large", "COMPLETED [tick] unchecked: [] []"),
        ("axiom_not_exists", "COMPLETED [tick] unchecked: [c/axm1, c/axm2] []"),
        ("invariant_skipped", "INVARIANT_VIOLATED [spoil] unchecked: [] [m/inv2]"),
        ("uninitialised_glued", "COMPLETED [yes_0] unchecked: [] []"),
        ("false_axiom_message", "no constants satisfy c/axm2"),
        ("constant_by_cases", "COMPLETED [e] unchecked: [] []"),
        ("pointwise_two_args", "COMPLETED [e] unchecked: [c/axm2] []"),
        ("enum_equal_constants", "COMPLETED [yes_0, yes_1] unchecked: [] []"),
        ("sum_constant", "DEADLOCK [open] unchecked: [c/axm2, c/axm4] []"),
        ("closure_constant", "COMPLETED [link] unchecked: [c/axm6] []"),
        ("theorem_guard", "COMPLETED [e] unchecked: [] []"),
        ("bounds_comprehension", "COMPLETED [e, f] unchecked: [] []"),
        ("allocator", "COMPLETED [yes_any] unchecked: [] []"),
    ];
    let walks = walked.map(|(project, _)| format!("walk({project}.mImpl::new);")).concat();
    let statements = format!(
        "{walks}
        gluing_wd_order.mImpl glued = new gluing_wd_order.mImpl();
        for (long n : new long[] {{0, 2, 3}}) {{
            glued.run_set(z(n));
            print(glued.brokenInvariants().isEmpty());
        }}
        print(new constant_by_cases.mImpl().get_cost());
        print(new pointwise_two_args.mImpl().get_add().apply(Pair.of(z(1000), z(3))));"
    );
    let others = ["false", "true", "false", "{0 ↦ 5, 1 ↦ 7, 2 ↦ 7}", "1003"];
    let expected: Vec<_> = walked.iter().map(|(_, line)| *line).chain(others).collect();
    assert_eq!(printed_with(&generated, "", &statements), expected);

    let refused = run(generated.java("out").arg("false_axiom_message.mImpl")).expect_code(1);
    assert_eq!(refused.text().trim(), "no constants satisfy c/axm2");
}

#[test]
fn a_variable_that_starts_infinite_runs_with_its_contract_checked() {
    if !has("openjml") {
        return;
    }
    let project = repository("tests/implementation/faults/allocator");
    let generated = Generated::new(&project, &["--implementation"]);
    run(generated.openjml(&["--rac", "-d", "rac"]).args(generated.sources())).expect_success();
    let result = run(generated.openjml_java("rac").arg("allocator.mImpl")).expect_success();
    assert_eq!(result.stdout.lines().last(), Some("completed"));
}

#[test]
fn a_machine_with_120_invariants_is_checked_at_run_time() {
    if !has("openjml") {
        return;
    }
    let each = |line: fn(usize) -> String| (0..120).map(line).collect::<String>();
    let sketch = format!(
        "machine m;; variable{}{};; event INITIALISATION{}
        event e;; parameter p;; guard g: p ∈ 1‥4;; action a: v77(p) ≔ 1",
        each(|n| format!(" v{n}")),
        each(|n| format!(";; invariant inv{n}: v{n} ∈ 1‥3 ⇸ ℕ")),
        each(|n| format!(";; action act{n}: v{n} ≔ ∅")),
    );
    let generated = generate(&sketch, &[]);
    let statements =
        "mImpl m = new mImpl(); m.run_e(z(3)); System.out.println(\"kept\"); m.run_e(z(4));";
    let sources = with_main(&generated, "import p.*;", statements);
    run(generated.openjml(&["--rac", "-d", "rac"]).args(sources)).expect_success();
    let result = run(generated.openjml_java("rac").arg("Main")).expect_code(1);
    assert_eq!(result.stdout.trim(), "kept");
    assert!(result.stderr.contains("JML invariant is false"), "{}", result.stderr);
    assert!(result.stderr.contains("inv77"), "{}", result.stderr);
}
