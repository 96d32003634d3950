//! Whatever a run's options, each generated file in its folder is brought up to date or reported.

use std::fs;

use serde_json::json;

use crate::{CALL, IMPLEMENTATION, Sandbox, edit, machine, problems, translated};

const NONE: [&str; 0] = [];

fn stale(severity: &str, files: &[&str]) -> Vec<String> {
    files.iter().map(|file| format!("{severity} stale-output {file}")).collect()
}

fn of_implementation(mut problems: Vec<String>) -> Vec<String> {
    problems.retain(|problem| problem.ends_with(IMPLEMENTATION));
    problems
}

#[test]
fn an_implementation_follows_the_model_without_the_flag() {
    let sandbox = translated();
    sandbox.write("p/m.bum", machine("42"));
    let check = problems(&sandbox.report("p -o out --check", 1));
    assert!(check.contains(&format!("error out-of-date {IMPLEMENTATION}")), "{check:?}");
    sandbox.translate("p -o out", 0);
    sandbox.translate("p -o clean --implementation", 0);
    assert!(sandbox.tree("out") == sandbox.tree("clean"));

    edit(&sandbox, IMPLEMENTATION);
    sandbox.write("p/m.bum", machine("43"));
    let warning = format!("warning edited-implementation {IMPLEMENTATION}");
    assert_eq!(problems(&sandbox.report("p -o out", 0)), [warning]);
}

#[test]
fn an_edited_implementation_is_reported_when_its_contract_goes_moves_or_fails() {
    type Change = fn(&Sandbox);
    let changes: [(Change, &str, i32); 3] = [
        (|it| fs::rename(it.path("p/m.bum"), it.path("p/n.bum")).unwrap(), "", 0),
        (|_| (), "--package moved", 0),
        (|it| it.write("p/m.bum", machine("TRUE")), "", 1),
    ];
    for (change, flags, code) in changes {
        let sandbox = translated();
        let edited = edit(&sandbox, IMPLEMENTATION);
        change(&sandbox);
        for run in ["--prune", "--check"] {
            let found = problems(&sandbox.report(&format!("p -o out {flags} {run}"), code));
            let found = of_implementation(found);
            assert_eq!(found, [format!("warning stranded-edit {IMPLEMENTATION}")]);
        }
        assert_eq!(sandbox.read(IMPLEMENTATION), edited);

        sandbox.write(IMPLEMENTATION, edited.split_once('\n').unwrap().1);
        let found = problems(&sandbox.report(&format!("p -o out {flags}"), code));
        assert_eq!(of_implementation(found), NONE);
    }
}

#[test]
fn a_copy_that_extends_a_current_class_is_the_users_own() {
    let sandbox = translated();
    sandbox.translate("p -o out --tests", 0);
    sandbox.write("out/src/p/Mine.java", sandbox.read(IMPLEMENTATION).replace("mImpl", "Mine"));
    sandbox.write("out/test/p/mTest.java", sandbox.read("out/starter/p/mTest.java"));
    let report = sandbox.report("p -o out --prune", 0);
    assert_eq!((problems(&report), &report["removed"]), (vec![], &json!([])));
}

/// Release 0.2 let a script keep one project in two packages of one folder.
#[test]
fn the_classes_of_another_package_are_warned_of_and_fail_no_check() {
    let sandbox = Sandbox::with(&[]);
    ["p/m.bum", "q/m.bum"].iter().for_each(|file| sandbox.write(file, machine("0")));
    sandbox.translate("p -o out --package org.first", 0);
    assert_eq!(problems(&sandbox.report("q -o out --package org.other", 0)), NONE);
    let old = ["out/proof/org/first/m.jml", "out/src/org/first/m.java"];
    for call in ["p -o out --package org.second", "p/m.bum -o out --package org.second"] {
        for flag in ["", "--check", "--prune"] {
            let report = sandbox.report(&format!("{call} {flag}"), 0);
            assert_eq!(problems(&report), old.map(|file| format!("warning other-package {file}")));
        }
    }
    sandbox.translate("p -o out --package org.first --check", 0);
    sandbox.translate("p q -o out --exclusive --check", 1);
    sandbox.translate("p q -o out --exclusive --prune", 0);
    assert!(old.iter().all(|file| !sandbox.path(file).exists()));
}

#[test]
fn one_machine_in_its_own_project_finds_only_its_own_earlier_classes() {
    let sandbox = Sandbox::with(&[]);
    ["p/m.bum", "p/n.bum"].iter().for_each(|file| sandbox.write(file, machine("0")));
    sandbox.translate("p --package first", 0);
    let report = sandbox.report("p/m.bum", 0);
    let old = ["p/generated_jml/proof/first/m.jml", "p/generated_jml/src/first/m.java"];
    assert_eq!(problems(&report), stale("warning", &old));
    assert_eq!(report["unchecked"].as_array().unwrap().len(), 2);
}

#[test]
fn a_check_of_renamed_sources_passes_with_the_same_package() {
    let sandbox = Sandbox::with(&[]);
    sandbox.write("p/m.bum", machine("0"));
    sandbox.translate("p -o out --package org.fixed", 0);
    fs::rename(sandbox.path("p"), sandbox.path("checkout")).unwrap();
    assert_eq!(problems(&sandbox.report("checkout -o out --package org.fixed --check", 0)), NONE);
}

#[test]
fn the_files_of_machines_that_were_not_given_are_said_to_be_unchecked() {
    let sandbox = translated();
    assert_eq!(sandbox.report(CALL, 0)["unchecked"], json!([]));
    ["p/n.bum", "q/m.bum"].iter().for_each(|file| sandbox.write(file, machine("0")));
    for input in ["p/n.bum", "q"] {
        sandbox.translate(&format!("{input} -o out"), 0);
    }
    let unchecked = sandbox.report("p/m.bum -o out --check", 0)["unchecked"].to_string();
    let expected =
        ["out/proof/p/n.jml", "out/proof/q/m.jml", "out/src/p/n.java", "out/src/q/m.java"];
    assert_eq!(unchecked.replace("\\\\", "/"), json!(expected).to_string());
    let text = sandbox.translate("p/m.bum -o out --check", 0).stdout;
    assert!(text.contains("Not checked: 4 generated files"), "{text}");
}

#[test]
fn an_exclusive_folder_holds_only_the_classes_that_the_call_asks_for() {
    let sandbox = translated();
    ["p/n.bum", "q/m.bum"].iter().for_each(|file| sandbox.write(file, machine("0")));
    sandbox.translate("p q -o out --implementation --tests", 0);
    sandbox.translate("p/m.bum -o out --tests --exclusive --prune", 0);
    sandbox.translate("p/m.bum -o clean --tests", 0);
    assert!(sandbox.tree("out") == sandbox.tree("clean"));
}

#[test]
fn a_pom_that_depends_on_another_version_of_the_library_is_warned_of() {
    let sandbox = translated();
    let call = "p -o bare --tests --no-library";
    assert_eq!(problems(&sandbox.report(call, 0)), NONE);
    let own = concat!(">", env!("CARGO_PKG_VERSION"), "<");
    sandbox.write("bare/pom.xml", sandbox.read("bare/pom.xml").replace(own, ">0.1.0<"));
    assert_eq!(problems(&sandbox.report(call, 0)), ["warning library-version bare/pom.xml"]);
}
