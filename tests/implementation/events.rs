//! Actions, choices, and what has no search.

use std::fs;

use crate::support::{has, run};
use crate::{generate, printed, with_main};

const CHOICES: &str = "machine m;; variable x y z s
    invariant types: x ∈ ℤ ∧ y ∈ ℤ ∧ z ∈ ℤ ∧ s ⊆ ℤ
    event INITIALISATION;; action a: x, y, z, s ≔ 1, 2, 3, ∅
    event rotate;; action a: x ≔ y;; action b: y ≔ z;; action c: z, s ≔ x, {x, y}
    event member;; action a: x :∈ 4‥6;; action b: y ≔ x
    event split;; action a: x, y :∣ x' ∈ 0‥z ∧ y' ∈ 0‥z ∧ x' + y' = z;; action b: z ≔ x
    event add;; parameter k;; guard g: k ∈ 7‥9 ∧ k ∉ s;; action a: s ≔ s ∪ {k}";

const OPEN: &str = "machine m;; variable n;; invariant i: n ∈ ℤ
    event INITIALISATION;; action a: n ≔ 0
    event root;; parameter k;; guard g: k ∗ k ∗ k = n + 1000001;; action a: n ≔ k
    event grow;; action square: n :∣ n' ∗ n' ∗ n' = n + 1000003
    event up;; action a: n ≔ n + 1";

#[test]
fn actions_are_simultaneous_and_choices_reach_every_solution() {
    let statements = r#"
        for (String event : List.of("rotate", "member", "split", "add")) {
            Set<String> reached = new TreeSet<>();
            for (long seed = 0; seed < 100; seed++) {
                mImpl machine = new mImpl(seed);
                machine.fire(event);
                reached.add(machine.state().values().toString().replace("∅", "{}"));
            }
            print(String.join(" ", reached));
        }"#;
    let expected = [
        "[2, 3, 1, {1, 2}]",
        "[4, 1, 3, {}] [5, 1, 3, {}] [6, 1, 3, {}]",
        "[0, 3, 1, {}] [1, 2, 1, {}] [2, 1, 1, {}] [3, 0, 1, {}]",
        "[1, 2, 3, {7}] [1, 2, 3, {8}] [1, 2, 3, {9}]",
    ];
    assert_eq!(printed(&generate(CHOICES, &[]), statements), expected);
}

#[test]
fn a_seed_gives_one_run_whichever_methods_the_contract_has() {
    let statements = "
        for (long seed : new long[] {5, 5, 6}) {
            print(new Runner(new mImpl(seed), seed).run(30).steps());
        }
        mImpl machine = new mImpl();
        machine.run_add(z(6));
        machine.run_add(z(7));
        print(machine.get_s());";
    let runs = ["both", "paper", "explicit"]
        .map(|methods| printed(&generate(CHOICES, &["--methods", methods]), statements));
    assert_eq!(runs[0][0], runs[0][1]);
    assert_ne!(runs[0][0], runs[0][2]);
    assert_eq!(runs[0][3], "{7}");
    assert_eq!([&runs[0], &runs[0]], [&runs[1], &runs[2]]);
}

#[test]
fn what_has_no_search_is_named_reported_and_can_be_overridden() {
    let generated = generate(OPEN, &[]);
    let listed = generated.machine("m")["not_implemented"].as_array().unwrap().iter();
    let listed: Vec<_> =
        listed.map(|part| format!("{} {}", part["element"], part["method"])).collect();
    let expected = [
        r#""m/root" "guard_root()""#,
        r#""m/root" "run_root()""#,
        r#""m/grow/square" "choose_grow_square()""#,
    ];
    assert_eq!(listed, expected);

    let statements = "
        refusal(() -> new mImpl().guard_root());
        refusal(() -> new mImpl().run_grow());
        mImpl mended = new mImpl() {
            @Override protected BigInteger choose_grow_square() { return z(30300); }
        };
        mended.run_grow();
        mended.run_root(z(101));
        print(mended.get_n());";
    let exception = "eb2jml.models.NoSearchException";
    let expected = [
        &format!("{exception}: m/root: k has no finite range; override guard_root()"),
        &format!(
            "{exception}: m/grow/square: n has no finite range; override choose_grow_square()"
        ),
        "101",
    ];
    assert_eq!(printed(&generated, statements), expected);
}

#[test]
fn run_time_checking_skips_what_has_no_search_and_catches_a_wrong_edit() {
    if !has("openjml") {
        return;
    }
    let generated = generate(OPEN, &[]);
    let statements = "
        Trace trace = new Runner(new mImpl(), 0).run(20);
        System.out.println(trace.outcome() + \" \" + new TreeSet<>(trace.skippedEvents().keySet()));";
    let sources = with_main(&generated, "import p.*;", statements);
    let checked = || {
        run(generated.openjml(&["--rac", "-d", "rac"]).args(&sources)).expect_success();
        run(generated.openjml_java("rac").arg("Main"))
    };
    assert_eq!(checked().expect_success().text().trim(), "COMPLETED [grow, root]");

    let file = generated.path().join("src/p/mImpl.java");
    let edited = fs::read_to_string(&file).unwrap().replace("n_.add(", "n_.subtract(");
    fs::write(&file, edited).unwrap();
    assert!(checked().expect_code(1).stderr.contains("JML postcondition is false"));
}

#[test]
fn an_infinite_range_is_sampled_and_settles_only_what_it_can() {
    let sketch = "machine m;; variable n;; invariant i: n ∈ ℤ
        event INITIALISATION;; action a: n ≔ 27
        event root;; parameter k;; guard positive: n > 0;; guard g: k ∈ ℕ ∧ k ∗ k ∗ k = n
        action a: n ≔ k
        event flip;; action a: n :∣ n' ∗ n' ∗ n' = −9 ∗ n";
    let statements = "
        mImpl m = new mImpl();
        print(m.guard_root());
        m.run_root();
        refusal(() -> m.guard_root());
        m.run_flip();
        print(m.get_n() + \" \" + m.guard_root());";
    let unsettled =
        "eb2jml.models.NoSearchException: m/root: k has no finite range; override guard_root()";
    assert_eq!(printed(&generate(sketch, &[]), statements), ["true", unsettled, "-3 false"]);
}

#[test]
fn a_subclass_overrides_one_guard_or_action_and_the_runners_follow() {
    let sketch =
        "machine m;; variable n;; invariant i: n ∈ ℕ;; event INITIALISATION;; action a: n ≔ 0
        event add;; parameter k;; guard g: k ∈ 1‥9;; action a: n ≔ n + k
        event any;; parameter k;; guard g: k ∈ ℕ;; action a: n ≔ n + k";
    let statements = "
        always(seed -> {
            mImpl m = new mImpl(seed) {
                @Override public boolean guard_add(BigInteger k) {
                    return super.guard_add(k) && k.equals(z(7)) && get_n().signum() == 0;
                }
                @Override public boolean guard_any(BigInteger k) {
                    return k.equals(z(3)) && get_n().equals(z(7));
                }
                // A subclass may have helpers named like the private ones of its superclass.
                private void do_any(BigInteger k) { n_ = n_.multiply(k); }
                @Override public void run_any(BigInteger k) { if (guard_any(k)) { do_any(k); } }
            };
            Trace trace = new Runner(m, seed).run(9);
            return trace.steps() + \" \" + trace.outcome();
        });";
    assert_eq!(printed(&generate(sketch, &[]), statements), ["[add: n = 7, any: n = 21] DEADLOCK"]);
}

#[test]
fn exploring_fires_every_enabled_event_before_it_repeats_one() {
    let events: String = (0..30).map(|number| format!(";; event e{number}")).collect();
    let statements = "always(seed -> new Runner(new mImpl(), seed).explore(30).steps().stream()
        .map(Trace.Step::event).distinct().count());";
    assert_eq!(printed(&generate(&format!("machine m{events}"), &[]), statements), ["30"]);
}

#[test]
fn parameters_that_no_guard_reads_are_not_multiplied_when_the_event_is_disabled() {
    let sketch =
        "machine m;; variable s;; invariant i: s ⊆ 1‥2;; event INITIALISATION;; action a: s ≔ ∅
        event add;; parameter a b c d e f g k;; guard t: a ∈ ℕ ∧ b ∈ ℕ ∧ c ∈ ℕ ∧ d ∈ ℕ
        guard u: e ∈ ℕ ∧ f ∈ ℕ ∧ g ∈ ℕ
        guard k: k ∈ 1‥2 ∧ k ∉ s;; action a: s ≔ s ∪ {k}";
    let generated = generate(sketch, &[]);
    let source = fs::read_to_string(generated.path().join("src/p/mImpl.java")).unwrap();
    assert!(
        source.find("for (BigInteger k :").unwrap() < source.find(".picks(").unwrap(),
        "{source}"
    );
    assert_eq!(printed(&generated, "walk(mImpl::new);"), ["DEADLOCK [add] unchecked: [] []"]);
}
