//! The commands in the output folder's README work as printed, in this system's shell.

use std::process::Command;

use crate::{Sandbox, support};

const OUTPUT: &str = "my models/bridge/generated_jml";

/// The language of the blocks, and the command that runs a script.
const SHELL: (&str, &[&str]) = if cfg!(windows) {
    ("powershell", &["powershell", "-NoProfile", "-ExecutionPolicy", "Bypass", "-File"])
} else {
    ("sh", &["sh", "-e"])
};

fn translated(flags: &str) -> Sandbox {
    let sandbox = Sandbox::with(&[]);
    sandbox.copy("refinement", "my models/bridge");
    support::run(sandbox.command(flags).arg("my models/bridge/m0.bum")).expect_success();
    sandbox
}

/// A shell that runs the commands under these headings, in order.
fn shell(sandbox: &Sandbox, headings: &[&str]) -> Command {
    let (language, program) = SHELL;
    let readme = sandbox.read(&format!("{OUTPUT}/README.md"));
    let commands = headings.iter().map(|heading| {
        let section = readme.split("\n## ").find(|section| section.starts_with(heading)).unwrap();
        section.split(&format!("```{language}\n")).nth(1).unwrap().split("```").next().unwrap()
    });
    // PowerShell runs no file with another extension.
    sandbox.write("script.ps1", commands.collect::<String>());
    let mut shell = Command::new(program[0]);
    shell.args(&program[1..]).arg(sandbox.path("script.ps1")).current_dir(sandbox.path(OUTPUT));
    shell
}

fn follow(flags: &str, headings: &[&str]) -> String {
    support::run(&mut shell(&translated(flags), headings)).expect_success().text()
}

#[test]
fn a_jdk_compiles_and_runs_an_implementation() {
    assert!(follow("--implementation --tests", &["Compile", "Run\n"]).contains("enter"));
}

#[test]
fn without_the_library_its_jar_serves() {
    let sandbox = translated("--implementation --no-library");
    let jar = sandbox.path("the models.jar");
    let mut pack = Command::new("jar");
    pack.arg("cf").arg(&jar).arg("-C").arg(support::library_classes()).arg(".");
    support::run(&mut pack).expect_success();
    let run = support::run(shell(&sandbox, &["Compile", "Run\n"]).env("EB2JML_MODELS", jar));
    assert!(run.expect_success().stdout.contains("enter"));
}

#[cfg(unix)]
#[test]
fn every_command_works_with_an_implementation() {
    if support::has("openjml") {
        let text = follow("--implementation", &["Compile", "Run\n", "Check", "Run with", "Prove"]);
        assert_eq!(text.matches("0. INITIALISATION").count(), 2, "{text}");
    }
}

#[cfg(unix)]
#[test]
fn the_commands_that_run_one_work_before_there_is_one() {
    if support::has("openjml") {
        assert!(
            !follow("", &["Compile", "Run\n", "Check", "Run with"]).contains("INITIALISATION:")
        );
    }
}
