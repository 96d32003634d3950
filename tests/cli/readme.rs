//! The commands in the output folder's README work as printed.

#![cfg(unix)]

use crate::{Sandbox, support};

/// Runs the commands under these headings, in order, and gives what they print.
fn follow(flags: &str, headings: &[&str]) -> String {
    let sandbox = Sandbox::with(&[]);
    sandbox.copy("refinement", "my models/bridge");
    let mut command = sandbox.command(flags);
    support::run(command.arg("my models/bridge/m0.bum")).expect_success();
    let readme = sandbox.read("my models/bridge/generated_jml/README.md");
    let commands = headings.iter().map(|heading| {
        let section = readme.split("\n## ").find(|section| section.starts_with(heading)).unwrap();
        section.split("```sh\n").nth(1).unwrap().split("```").next().unwrap()
    });
    let script = format!("cd 'my models/bridge/generated_jml'\n{}", commands.collect::<String>());
    sandbox.shell(&script).expect_success().text()
}

#[test]
fn a_jdk_compiles_and_runs_an_implementation() {
    assert!(follow("--implementation", &["Compile", "Run\n"]).contains("enter"));
}

#[test]
fn every_command_works_with_an_implementation() {
    if support::has("openjml") {
        let text = follow("--implementation", &["Compile", "Run\n", "Check", "Run with", "Prove"]);
        assert_eq!(text.matches("0. INITIALISATION").count(), 2, "{text}");
    }
}

#[test]
fn the_commands_that_run_one_work_before_there_is_one() {
    if support::has("openjml") {
        assert!(
            !follow("", &["Compile", "Run\n", "Check", "Run with"]).contains("INITIALISATION:")
        );
    }
}
