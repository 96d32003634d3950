//! `--implementation`: the generated classes are compiled and run.

mod building;
mod constants;
mod events;
mod faults;
#[path = "../checking/sketch_xml.rs"]
mod sketch_xml;
#[path = "../support/mod.rs"]
mod support;

use std::fs;

use support::{Generated, repository, run};
use tempfile::TempDir;

/// The sketch's machines and their implementations, in the package `p`.
fn generate(sketch: &str, flags: &[&str]) -> Generated {
    let project = TempDir::new().unwrap();
    for (name, xml) in sketch_xml::files(sketch).expect(sketch) {
        fs::write(project.path().join(name), xml).unwrap();
    }
    Generated::new(project.path(), &[&["--implementation", "--package", "p"], flags].concat())
}

/// Writes a class `Main` that runs `statements`, and gives every source file.
fn with_main(generated: &Generated, imports: &str, statements: &str) -> Vec<std::path::PathBuf> {
    let main = format!(
        "import eb2jml.models.*; import java.math.BigInteger; import java.util.*; {imports}
        public class Main {{
            static void print(Object value) {{ System.out.println(value); }}
            static BigInteger z(long value) {{ return BigInteger.valueOf(value); }}
            static void refusal(Runnable code) {{
                try {{ code.run(); print(\"accepted\"); }} catch (RuntimeException e) {{ print(e); }}
            }}
            //@ skiprac
            static void always(java.util.function.LongFunction<Object> test) {{
                Set<String> answers = new TreeSet<>();
                for (long seed = 0; seed < 8; seed++) {{
                    try {{ answers.add(test.apply(seed).toString()); }}
                    catch (IllegalArgumentException e) {{ answers.add(e.getMessage()); }}
                }}
                print(String.join(\" or \", answers));
            }}
            //@ skiprac
            static void walk(java.util.function.LongFunction<Animatable> start) {{
                always(seed -> {{
                    Trace trace = new Runner(start.apply(seed), seed).explore(20);
                    Set<String> fired = new TreeSet<>();
                    trace.steps().forEach(step -> fired.add(step.event()));
                    return trace.outcome() + \" \" + fired + \" unchecked: \"
                        + trace.uncheckedAxioms().keySet() + \" \" + trace.uncheckedInvariants().keySet();
                }});
            }}
            //@ skiprac
            public static void main(String[] args) {{ {statements} }}
        }}"
    );
    fs::write(generated.path().join("src/Main.java"), main).unwrap();
    generated.sources()
}

/// The lines that `statements` print, in plain Java.
fn printed(generated: &Generated, statements: &str) -> Vec<String> {
    printed_with(generated, "import p.*;", statements)
}

fn printed_with(generated: &Generated, imports: &str, statements: &str) -> Vec<String> {
    run(generated.javac("out").args(with_main(generated, imports, statements))).expect_success();
    let result = run(generated.java("out").arg("Main")).expect_success();
    result.stdout.lines().map(str::to_owned).collect()
}

#[test]
fn a_threaded_trace_is_a_run_of_the_machine() {
    let generated = Generated::new(&repository("examples/social_network"), &["--implementation"]);
    let test = repository("tests/implementation/Threads.java");
    run(generated.javac("out").args(generated.sources()).arg(test)).expect_success();
    let result = run(generated.java("out").arg("Threads")).expect_success();
    let expected = [
        "COMPLETED 300 [create_account, edit_owned]",
        "a run: true",
        "without its first step: false",
    ];
    assert_eq!(result.stdout.lines().collect::<Vec<_>>(), expected);
}

#[test]
fn main_prints_a_trace_and_its_exit_code_tells_of_a_violation() {
    let sketch = "machine m;; variable n;; invariant small: n < 3
        event INITIALISATION;; action a: n ≔ 0
        event up;; action a: n ≔ n + 1";
    let generated = generate(sketch, &[]);
    run(generated.javac("out").args(generated.sources())).expect_success();
    let launch = |arguments: &[&str]| run(generated.java("out").arg("p.mImpl").args(arguments));
    let short = launch(&["7", "1"]).expect_success().stdout;
    let expected = ["0. INITIALISATION: n = 0", "1. up: n = 1", "completed"];
    assert_eq!(short.lines().collect::<Vec<_>>(), expected);
    let long = launch(&[]).expect_code(1).stdout;
    assert!(long.lines().rev().take(2).eq(["invariant violated: m/small", "3. up: n = 3"]));
    assert!(launch(&["seven"]).expect_code(2).stderr.contains("[seed [steps]]"));
}

#[test]
fn a_trace_names_what_was_not_checked_and_is_legible_on_any_console() {
    let sketch =
        "context c;; constant f;; axiom t: f ∈ ℕ → {1};; axiom odd: ∀n·n ∈ ℕ ⇒ n ∗ n + f(n) ≠ 3
        machine m;; sees c;; variable r;; invariant small: r ∈ 0‥1 ⇸ ℕ
        invariant roots: ∀n·n ∈ ℕ ⇒ n ∗ n ∗ n ≠ 7 + card(r) ∗ 3
        event INITIALISATION;; action a: r ≔ ∅
        event add;; action a: r(card(r)) ≔ 5";
    let generated = generate(sketch, &[]);
    run(generated.javac("out").args(generated.sources())).expect_success();
    let launch = |steps| {
        let ascii =
            ["file", "sun.stdout", "stdout"].map(|what| format!("-D{what}.encoding=US-ASCII"));
        run(generated.java("out").args(ascii).args(["p.mImpl", "0", steps])).stdout
    };
    let expected = [
        "0. INITIALISATION: r = {}",
        "1. add: r = {0 |-> 5}",
        "not fully checked: axiom c/t: tried in part only, as the library cannot decide it",
        "not fully checked: axiom c/odd: tried on samples only",
        "not fully checked: invariant m/roots: tried on samples only",
        "completed, but the 3 formulas named above could not be fully checked",
    ];
    assert_eq!(launch("1").lines().collect::<Vec<_>>(), expected);
    let blame = "invariant violated: m/small \
        (under axioms that were not fully checked: the constants may be to blame)";
    assert_eq!(launch("9").lines().last(), Some(blame));
}
