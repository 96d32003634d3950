//! What is deep or huge is refused with its limit; what is merely long is taken.

use std::thread;

use eb2jml::diagnostic::Code;
use eb2jml::model::Project;

use crate::notation::with_invariant;
use crate::sketch::{self, errors_of, only_error, project};

/// Runs on a stack that is far smaller than the product's, and too small for a long recursion.
fn on_small_stack(test: fn()) {
    thread::Builder::new().stack_size(8 << 20).spawn(test).unwrap().join().unwrap();
}

fn joined(count: usize, separator: &str, part: impl Fn(usize) -> String) -> String {
    (0..count).map(part).collect::<Vec<_>>().join(separator)
}

fn nested_formulas(depth: usize) -> [String; 10] {
    let around = |open: &str, core: &str, close: &str| {
        format!("{}{core}{}", open.repeat(depth), close.repeat(depth))
    };
    [
        around("(", "⊤", ")"),
        around("¬", "⊤", ""),
        around("¬(", "⊤", ")"),
        around("∀a⦂ℤ·", "⊤", ""),
        format!("x = {}", around("r(", "x", ")")),
        format!("x = {}", around("", "x", " − 1")),
        format!("r = {}", around("", "r", "∼")),
        format!("finite({{{}}})", around("", "x", " ↦ x")),
        format!("finite({})", around("{", "x", "}")),
        format!("finite(λ{}·⊤ ∣ 1)", joined(depth, " ↦ ", |n| format!("a{n}⦂ℤ"))),
    ]
}

#[test]
fn nesting_is_taken_up_to_the_limit_and_refused_beyond_it() {
    on_small_stack(|| {
        for text in nested_formulas(195) {
            assert_eq!(errors_of(&with_invariant(&text)), [], "{text}");
        }
        for text in nested_formulas(201).into_iter().chain(nested_formulas(30_000)) {
            let error = only_error(&with_invariant(&text));
            assert_eq!(error.code, Code::TooDeep, "{}", error.message);
            assert!(error.message.contains("200"));
        }
    });
}

#[test]
fn long_flat_formulas_are_taken() {
    on_small_stack(|| {
        for (start, separator, part, end) in [
            ("s = {", ", ", "x + 1", "}"),
            ("", " ∧ ", "x > 0", ""),
            ("s = ", " ∪ ", "∅", ""),
            ("x = ", " + ", "y", ""),
            ("r = ", " ; ", "id", ""),
            ("partition(s, ", ", ", "{x}", ")"),
        ] {
            let text = format!("{start}{}{end}", [part; 20_000].join(separator));
            assert_eq!(errors_of(&with_invariant(&text)), [], "{start}{part}");
        }
    });
}

#[test]
fn types_that_grow_without_bound_are_refused() {
    on_small_stack(|| {
        let chain = |count, name: &str, step: fn(&str) -> String| {
            let steps = joined(count, " ∧ ", |n| {
                format!("{name}{} = {}", n + 1, step(&format!("{name}{n}")))
            });
            let names = joined(count + 1, ", ", |n| format!("{name}{n}"));
            (names, format!("{name}0 = 1 ∧ {steps}"))
        };
        let doubled = |it: &str| format!("{it} ↦ {it}");
        let (a, b) = (chain(100, "a", doubled), chain(100, "b", doubled));
        let deep = chain(30_000, "a", |it| format!("{{{it}}}"));
        for text in [
            format!("∃{}, {}·{} ∧ {} ∧ a100 = b100", a.0, b.0, a.1, b.1),
            format!("∃{}·{}", deep.0, deep.1),
            format!("finite(r ; {})", ["(id ⊗ id)"; 100].join(" ; ")),
        ] {
            assert_eq!(only_error(&with_invariant(&text)).code, Code::TooDeep);
        }
    });
}

#[test]
fn long_chains_of_components_do_not_recurse() {
    on_small_stack(|| {
        const LENGTH: usize = 3_000;
        let context = |n| format!("context c{};; extends c{n};; set S{n}", n + 1);
        let machine = |n| {
            let event = format!("event e extended;; refines e;; guard g{n}: ⊤");
            format!("machine m{};; refines m{n};; invariant i: ⊤;; {event}", n + 1)
        };
        let (contexts, machines) = (joined(LENGTH, "\n", context), joined(LENGTH, "\n", machine));
        let sketch = |first| {
            let last = format!("machine m;; refines m{LENGTH};; sees c{LENGTH}");
            format!("context c0;; {contexts};; machine m0;; {first};; {machines};; {last}")
        };
        let machine = project(&sketch("event e")).machine("m").unwrap();
        assert_eq!((machine.carrier_sets.len(), machine.invariants.len()), (LENGTH, LENGTH));
        assert_eq!(only_error(&project(&sketch("refines m"))).code, Code::Cycle);
    });
}

#[test]
fn deep_xml_is_refused() {
    let xml = sketch::files("machine m")[0].1.replacen('\n', &"<a>".repeat(100_000), 1);
    let error = only_error(&Project::in_memory([("m.bum", xml)]));
    assert!(error.code == Code::TooDeep && error.message.contains("200"), "{error:?}");
}

#[test]
fn huge_files_formulas_and_numbers_are_refused() {
    for (project, limit) in [
        (Project::in_memory([("m.bum", vec![b' '; (64 << 20) + 1])]), "64 MiB"),
        (with_invariant(&"+".repeat(2_000_001)), "2000000"),
        (with_invariant(&format!("x = {}", "9".repeat(50_001))), "50000"),
    ] {
        let error = only_error(&project);
        assert!(error.code == Code::TooLarge && error.message.contains(limit), "{limit}");
    }
}

#[test]
fn a_flood_of_warnings_does_not_hide_an_error() {
    let strays = joined(2_000, "\n", |n| format!("axiom a{n}: ⊤"));
    let project = project(&format!("machine m;; {strays};; variable x"));
    assert_eq!(only_error(&project).code, Code::Untyped);
    assert_eq!(project.diagnostics("m").len(), 1_001);
}

#[test]
fn a_huge_name_is_cut_short_in_messages() {
    let name = "é".repeat(10_000);
    let error = only_error(&project(&format!("machine m;; variable {name}")));
    assert_eq!(error.element, Some("é".repeat(500) + "…"));
    assert_eq!(error.message.chars().count(), 501);
}
