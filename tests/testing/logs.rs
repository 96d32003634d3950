//! `eb2jml check-log`. `java/LogTest.java` has what a log can say.

use std::fs;

use tempfile::TempDir;

use crate::support::{eb2jml, repository, run};

#[test]
fn the_command_checks_the_log_of_the_manual() {
    let manual = fs::read_to_string(repository("docs/logs.md")).unwrap();
    let block = |start: &str| manual.split(start).nth(1).unwrap().split("```").next().unwrap();
    let (folder, log) = (TempDir::new().unwrap(), block("```json\n"));
    fs::write(folder.path().join("desk.jsonl"), log).unwrap();
    fs::write(folder.path().join("wrong.jsonl"), log.replace(r#", "refused": true"#, "")).unwrap();
    let check = |machine: &str, logs: &[&str]| {
        run(eb2jml().arg("check-log").arg(repository(machine)).args(logs).current_dir(&folder))
    };
    let shown = block("```text\n").lines().next().unwrap();
    let right = check("examples/lending/loans.bum", &["desk.jsonl"]).expect_success();
    assert!(right.stdout.lines().eq(block("```text\n").lines()), "{}", right.text());

    let all = check("examples/lending", &["wrong.jsonl", "absent", "desk.jsonl"]).expect_code(1);
    for part in ["wrong.jsonl: line 4: lend(", "absent: there is no such file", shown] {
        assert!(all.stdout.contains(part), "{}", all.text());
    }
    let several = check("examples/bank", &["desk.jsonl"]).expect_code(2);
    assert!(several.stderr.contains("has several machines; name one"), "{}", several.text());
}

#[test]
fn without_a_jdk_it_says_so() {
    let (mut command, empty) = (eb2jml(), TempDir::new().unwrap());
    command.arg("check-log").arg(repository("examples/lending")).arg("-");
    let stderr = run(command.env("JAVA_HOME", empty.path())).expect_code(2).stderr;
    assert!(stderr.contains("was not found. Install a JDK"), "{stderr}");
}
