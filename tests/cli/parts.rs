//! The parts that an output folder may have: `--tests`, its pom, and `--no-library`.

use std::fs;

use crate::{CALL, Sandbox, column, edit, machine, problems, translated};

const POM: &str = "out/pom.xml";

#[test]
fn tests_and_their_pom_come_only_when_asked_for() {
    let sandbox = translated();
    let has_tests = || {
        let readme = sandbox.read("out/README.md");
        [sandbox.path(POM).exists(), readme.contains("## Test"), readme.contains("| `test/`")]
    };
    assert_eq!(has_tests(), [false; 3]);
    assert!(!sandbox.path("out/test").exists() && !sandbox.path("out/lib/test").exists());
    let report = sandbox.report(&format!("{CALL} --tests"), 0);
    assert_eq!(has_tests(), [true; 3]);
    let companions = report["machines"][0]["companions"].to_string();
    for class in ["mMonitor", "mContractTest", "mImplTest"] {
        assert!(sandbox.path(format!("out/test/p/{class}.java")).is_file());
        assert!(companions.contains(class), "{companions}");
    }
}

#[test]
fn an_edited_test_is_kept_and_is_an_error() {
    let sandbox = translated();
    sandbox.translate("p -o out --tests", 0);
    let edited = edit(&sandbox, "out/test/p/mMonitor.java");
    let report = sandbox.report("p -o out --tests", 1);
    assert_eq!(problems(&report), ["error edited-output out/test/p/mMonitor.java"]);
    assert_eq!(sandbox.read("out/test/p/mMonitor.java"), edited);
}

#[test]
fn no_test_takes_the_name_of_another_machine() {
    let sandbox = translated();
    sandbox.write("p/mMonitor.bum", machine("0"));
    sandbox.translate("p -o out", 0);
    let report = sandbox.report("p -o out --tests", 1);
    assert_eq!(problems(&report), ["error output-clash p/m.bum"]);
    assert_eq!(column(&report, "status"), ["translated"; 2]);
    assert!(!sandbox.path("out/test/p/mMonitor.java").exists());
    assert!(sandbox.path("out/test/p/mMonitorMonitor.java").exists());
}

#[test]
fn a_later_run_without_the_flag_keeps_the_tests_up_to_date() {
    let sandbox = translated();
    sandbox.translate(&format!("{CALL} --tests"), 0);
    sandbox.write("p/m.bum", machine("42"));
    assert_eq!(problems(&sandbox.report("p -o out --prune", 0)), [""; 0]);
    sandbox.translate("p -o clean --implementation --tests", 0);
    assert!(sandbox.tree("out") == sandbox.tree("clean"));
}

#[test]
fn runs_that_share_a_folder_give_what_one_run_gives() {
    let sandbox = Sandbox::with(&[]);
    ["p/m.bum", "p/n.bum", "q/m.bum"].iter().for_each(|file| sandbox.write(file, machine("0")));
    for input in ["p/m.bum", "q", "p/n.bum"] {
        sandbox.translate(&format!("{input} -o out --tests --prune"), 0);
    }
    sandbox.translate("p q -o clean --tests", 0);
    assert!(sandbox.tree("out") == sandbox.tree("clean"));
}

#[test]
fn a_pom_of_the_users_is_left_alone() {
    let sandbox = translated();
    let call = format!("{CALL} --tests --force");
    sandbox.translate(&call, 0);
    for mine in [edit(&sandbox, POM), "<project/>".to_owned()] {
        sandbox.write(POM, &mine);
        assert_eq!(problems(&sandbox.report(&call, 0)), [""; 0]);
        sandbox.translate(&format!("{call} --check"), 0);
        assert_eq!(sandbox.read(POM), mine);
    }
    fs::remove_file(sandbox.path(POM)).unwrap();
    sandbox.translate(CALL, 0);
    assert!(!sandbox.path(POM).exists());
}

#[test]
fn no_library_leaves_lib_out_and_depends_on_the_artifact() {
    let sandbox = translated();
    let call = |output| format!("p -o {output} --implementation --tests --no-library");
    let report = sandbox.report(&call("bare"), 0);
    assert_eq!(column(&report, "status"), ["translated"]);
    assert!(!sandbox.path("bare/lib").exists() && !sandbox.read("bare/README.md").contains("lib/"));
    let pom = sandbox.read("bare/pom.xml");
    assert!(pom.contains("eb2jml-models") && pom.contains(env!("CARGO_PKG_VERSION")));
    sandbox.translate(&format!("{} --check", call("bare")), 0);

    assert_eq!(problems(&sandbox.report(&call("out"), 0)), ["warning stale-output out/lib"]);
    sandbox.translate(&format!("{} --prune", call("out")), 0);
    assert!(sandbox.tree("out") == sandbox.tree("bare") && !sandbox.path("out/lib").exists());
}
