//! `--tests`: the output folder goes through `mvn test`, with right code and with wrong code.

mod examples;
mod faults;
mod layers;
mod logs;
#[path = "../checking/sketch_xml.rs"]
mod sketch_xml;
#[path = "../support/mod.rs"]
mod support;
mod traces;

use std::fs;
use std::path::Path;
use std::process::Command;

use support::{Generated, Run, eb2jml, repository, run};
use tempfile::TempDir;

/// `mvn test` in an output folder.
fn maven(folder: &Path, options: &[&str]) -> Run {
    let mut mvn = Command::new(if cfg!(windows) { "mvn.cmd" } else { "mvn" });
    mvn.env("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Dfile.encoding=UTF-8");
    // No verdict may depend on how busy the computer is.
    mvn.args(["--batch-mode", "--no-transfer-progress", "-Deb2jml.seconds=600"]);
    // Nor on what an earlier run has saved. A later option overrides this one.
    mvn.arg("-Deb2jml.retry=false");
    mvn.arg("-DargLine=-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Dfile.encoding=UTF-8");
    run(mvn.args(options).arg("test").current_dir(folder))
}

/// Copies the Java files under one folder to the same places under another.
fn copy(from: &Path, to: &Path) {
    for file in support::files(from, "java") {
        let copy = to.join(file.strip_prefix(from).unwrap());
        fs::create_dir_all(copy.parent().unwrap()).unwrap();
        fs::copy(file, copy).unwrap();
    }
}

/// Surefire's report on one class.
fn report(folder: &Path, class: &str) -> String {
    fs::read_to_string(folder.join(format!("target/surefire-reports/{class}.txt"))).unwrap()
}

/// The tests in `java/` are of the package `eb2jml.testing`, on the machines of `machines.txt`.
#[test]
fn the_test_support_does_what_its_manual_says() {
    let project = TempDir::new().unwrap();
    for (name, xml) in sketch_xml::files(include_str!("machines.txt")).unwrap() {
        fs::write(project.path().join(name), xml).unwrap();
    }
    let out = Generated::new(project.path(), &["--tests", "--implementation", "--package", "p"]);
    copy(&repository("tests/testing/java"), &out.path().join("test/p"));
    copy(&repository("tests/testing/engine"), &out.path().join("test/eb2jml/testing"));
    maven(out.path(), &[]).expect_success();

    let passed = "Failures: 0, Errors: 0, Skipped: 0";
    for class in support::files(&repository("tests/testing/java"), "java") {
        let class = class.file_stem().unwrap().to_str().unwrap();
        assert!(
            !class.ends_with("Test") || report(out.path(), &format!("p.{class}")).contains(passed)
        );
    }
    for machine in ["shop", "State", "faulty", "choices"] {
        assert!(report(out.path(), &format!("p.{machine}ImplTest")).contains(passed), "{machine}");
    }
    let json = fs::read(out.path().join("target/eb2jml/p.vaultImplTest.json")).unwrap();
    let json: serde_json::Value = serde_json::from_slice(&json).unwrap();
    assert_eq!((&json["result"], &json["stopped"]), (&"passed".into(), &"nothing_new".into()));
    assert_eq!(json["gaps"][1], "never/g1: n < 0 was never true");
    assert_eq!(json["events"][3]["goals"][0]["status"], "open");
    for machine in ["stuck", "unstartable"] {
        let report = report(out.path(), &format!("p.{machine}ImplTest"));
        assert!(report.contains("Tests run: 1, Failures: 0, Errors: 0, Skipped: 1"), "{report}");
    }
}

fn spoil_the_desk(folder: &Path) {
    let desk = folder.join("src/example/Desk.java");
    fs::write(&desk, fs::read_to_string(&desk).unwrap().replace("< limit", "<= limit")).unwrap();
}

#[test]
fn openjml_checks_modern_java_through_an_adapter() {
    if !support::has("openjml") {
        return;
    }
    let example = repository("examples/lending");
    let out = Generated::new(&example, &["--tests", "--methods", "explicit"]);
    copy(&example.join("src"), &out.path().join("src"));
    copy(&example.join("rac"), &out.path().join("test"));
    let files = "-Drac.files=src/lending/loans.java test/example/DeskAdapter.java";
    let options = ["-Prac", "-Drac.test=example.DeskAdapterTest", files];
    let right = maven(out.path(), &options).expect_success().text();
    assert!(right.contains("checked 300 steps") && !right.contains("JML"), "{right}");
    spoil_the_desk(out.path());
    let wrong = maven(out.path(), &options).expect_code(1).text();
    assert!(wrong.contains("JmlAssertionError") && wrong.contains(" is false"), "{wrong}");
}

#[test]
fn a_mistake_fails_the_build_as_the_manual_shows() {
    let example = repository("examples/lending");
    let out = Generated::new(&example, &["--tests"]);
    ["src", "test"].iter().for_each(|folder| copy(&example.join(folder), &out.path().join(folder)));
    spoil_the_desk(out.path());
    maven(out.path(), &[]).expect_code(1);

    let manual = fs::read_to_string(repository("docs/implementing.md")).unwrap();
    let shown = manual.split("```text\n").find(|block| block.contains("Repeat it with")).unwrap();
    let shown = shown.split("```").next().unwrap();
    let report = report(out.path(), "example.DeskTest");
    // Which books and members the trace has is up to the seed.
    let general = |text: &str| text.replace(|c: char| c.is_ascii_digit(), "");
    assert!(shown.lines().all(|line| general(&report).contains(&general(line))), "{report}");
    assert!(report.contains("  6. lend(") && !report.contains("  7. "), "{report}");
}

#[test]
fn the_service_has_a_short_test() {
    let test = repository("examples/lending/test/example/DeskTest.java");
    assert!(fs::read_to_string(test).unwrap().lines().count() <= 20);
}

#[test]
fn the_contract_and_the_implementation_are_the_same_with_tests() {
    let input = repository("tests/cases/refinement");
    let texts = |flags: &[&str]| {
        let out = Generated::new(&input, flags);
        out.sources().iter().map(|file| fs::read_to_string(file).unwrap()).collect::<Vec<_>>()
    };
    assert_eq!(texts(&["--implementation"]), texts(&["--implementation", "--tests"]));
}

/// Adds a project to an output folder.
fn translate(project: &Path, output: &Path, flags: &[&str]) {
    let mut command = eb2jml();
    command.args(["translate", "--tests", "-o"]).args([output, project]).args(flags);
    run(&mut command).expect_success();
}
