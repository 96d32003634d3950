//! `truths.tsv` as guards: the generated code answers rightly, and run-time checking agrees.

use std::fs;
use std::process::Command;

use crate::support::{self, Generated, repository, run};
use crate::{LIBRARY, generate};

const MORE: &str = "theory More;; types T
    datatype Option T;; constructor none;; constructor some: value ∈ T
    datatype Bag T;; constructor bag: contents ∈ T × ℙ(T)
    path Sequences Trees Booleans More";

/// The expected answer and the predicate.
pub type Row = (&'static str, &'static str);

pub fn rows(libraries: &[&str]) -> Vec<Row> {
    let lines = include_str!("truths.tsv").lines().filter(|line| !line.starts_with('#'));
    let cells = lines.map(|line| line.split('\t').collect::<Vec<_>>());
    cells.filter(|cells| libraries.contains(&cells[0])).map(|cells| (cells[1], cells[2])).collect()
}

pub fn machine(rows: &[Row]) -> String {
    let event = |(place, (_, guard)): (usize, &Row)| format!("event e{place};; guard g: {guard}\n");
    format!("machine m\n{}", rows.iter().enumerate().map(event).collect::<String>())
}

#[track_caller]
fn assert_answers(
    mut java: Command,
    class: &str,
    rows: &[Row],
    expected: impl Fn(&'static str) -> &'static str,
) {
    let answers =
        run(java.args(["p.Answers", class, &rows.len().to_string()])).expect_success().stdout;
    assert_eq!(answers.lines().count(), rows.len(), "{answers}");
    let wrong: Vec<_> = (answers.lines().zip(rows))
        .filter(|(answer, (value, _))| *answer != expected(value))
        .collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

pub fn assert_right_values(output: &Generated, rows: &[Row]) {
    assert_eq!(output.machine("m")["not_run"], serde_json::json!([]));
    let driver = repository("tests/theories/Answers.java");
    run(output.javac("plain").args(output.sources()).arg(driver)).expect_success();
    assert_answers(output.java("plain"), "p.mImpl", rows, |value| value);
}

/// The contract takes the right answer of each guard, and refuses the other.
pub fn assert_checked_at_run_time(output: &Generated, rows: &[Row]) {
    let contract = output.path().join("src/p/m.java");
    run(output.openjml(&["--check", "-Werror"]).arg(&contract)).expect_success();
    for (classes, is_right) in [("right", true), ("wrong", false)] {
        let methods = rows.iter().enumerate().map(|(place, (value, _))| {
            let answer = (*value == "true") == is_right;
            format!(
                "  public boolean guard_e{place}() {{ return {answer}; }}\n  \
                 public void run_e{place}() {{}}\n"
            )
        });
        let class = format!(
            "package p;\npublic class Fixed extends m {{\n  public Fixed() {{\n    \
             //@ set initialised = true;\n  }}\n{}}}\n",
            methods.collect::<String>()
        );
        let fixed = output.path().join("Fixed.java");
        fs::write(&fixed, class).unwrap();
        run(output.openjml(&["--rac", "-d", classes]).arg(&contract).arg(fixed)).expect_success();
        let driver = repository("tests/theories/Answers.java");
        run(output.javac(classes).arg(driver)).expect_success();
        assert_answers(output.openjml_java(classes), "p.Fixed", rows, |value| match value {
            "true" | "false" if !is_right => "refused",
            value => value,
        });
    }
}

fn own() -> (Generated, Vec<Row>) {
    let rows = rows(&["both", "own"]);
    (generate(&format!("{LIBRARY}\n{MORE}\n{}", machine(&rows)), &[]), rows)
}

#[test]
fn generated_guards_give_the_right_values() {
    let (output, rows) = own();
    assert_right_values(&output, &rows);
}

#[test]
fn run_time_checking_takes_the_right_values_alone() {
    if support::has("openjml") {
        let (output, rows) = own();
        assert_checked_at_run_time(&output, &rows);
    }
}
