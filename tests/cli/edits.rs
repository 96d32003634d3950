//! Edited files: what is said of them, the fresh version to merge from, and `--force`.

use std::fs;

use crate::{CALL, CONTRACT, IMPLEMENTATION, column, edit, machine, problems, translated};

const FRESH: &str = "out/src/p/mImpl.java.new";

#[test]
fn what_is_said_of_an_output_file_names_it_and_no_flag() {
    let sandbox = translated();
    sandbox.write("p/gone.bum", machine("0"));
    sandbox.write("p/broken.bum", machine("0"));
    sandbox.translate(CALL, 0);
    fs::remove_file(sandbox.path("p/gone.bum")).unwrap();
    sandbox.write("p/broken.bum", machine("TRUE"));
    sandbox.write("p/m.bum", machine("1"));
    sandbox.write("out/README.md", "mine");
    edit(&sandbox, IMPLEMENTATION);
    edit(&sandbox, "out/lib/src/eb2jml/models/Pair.java");

    let reports = [format!("{CALL} --check"), CALL.into()].map(|call| sandbox.report(&call, 1));
    let all = reports.iter().flat_map(|report| report["diagnostics"].as_array().unwrap());
    let mut codes = Vec::new();
    for diagnostic in all.filter(|it| it["file"].as_str().unwrap().starts_with("out")) {
        let name = diagnostic["file"].as_str().unwrap().rsplit(['/', '\\']).next().unwrap();
        for text in ["message", "help"].map(|key| diagnostic[key].as_str().unwrap()) {
            assert!(text.contains(name) && !text.contains("--"), "{text}");
        }
        codes.push(diagnostic["code"].as_str().unwrap());
    }
    codes.sort_unstable();
    codes.dedup();
    let expected =
        ["edited-implementation", "edited-output", "foreign-file", "out-of-date", "stale-output"];
    assert_eq!(codes, expected);
    let text = sandbox.translate(CALL, 1).stderr;
    assert!(text.contains("--force") && text.contains("--prune"), "{text}");
}

#[test]
fn the_fresh_implementation_waits_beside_an_edited_one_until_it_is_merged() {
    let sandbox = translated();
    let edited = edit(&sandbox, IMPLEMENTATION);
    sandbox.translate(CALL, 0);
    assert!(!sandbox.path(FRESH).exists());

    for initial in ["42", "43"] {
        sandbox.write("p/m.bum", machine(initial));
        assert!(sandbox.translate(CALL, 0).stderr.contains("beside it, in mImpl.java.new"));
        sandbox.translate("p -o clean --implementation", 0);
        assert_eq!(sandbox.read(FRESH), sandbox.read("clean/src/p/mImpl.java"));
        assert_eq!(sandbox.read(IMPLEMENTATION), edited);
    }
    sandbox.translate(&format!("{CALL} --check"), 0);

    sandbox.write(IMPLEMENTATION, sandbox.read(FRESH) + "// mine\n");
    assert_eq!(problems(&sandbox.report(CALL, 0)), [""; 0]);
    assert!(!sandbox.path(FRESH).exists());
}

#[test]
fn a_merge_that_was_begun_in_the_fresh_version_is_kept() {
    let sandbox = translated();
    edit(&sandbox, IMPLEMENTATION);
    sandbox.write("p/m.bum", machine("42"));
    sandbox.translate(CALL, 0);
    let begun = edit(&sandbox, FRESH);
    let warning = format!("warning edited-implementation {IMPLEMENTATION}");
    assert_eq!(problems(&sandbox.report(CALL, 0)), [warning]);
    sandbox.write("p/m.bum", machine("43"));
    let text = sandbox.translate(&format!("{CALL} --prune"), 0).stderr;
    assert!(text.contains("move mImpl.java.new away"), "{text}");
    assert_eq!(sandbox.read(FRESH), begun);
}

#[test]
fn force_replaces_edits_and_saves_each_implementation() {
    let sandbox = translated();
    let clean = sandbox.tree("out");
    let force = format!("{CALL} --force");
    for file in [CONTRACT, "out/lib/src/eb2jml/models/Pair.java", "out/README.md"] {
        edit(&sandbox, file);
    }
    let edited = sandbox.tree("out");
    sandbox.translate(&format!("{force} --check"), 1);
    assert!(sandbox.tree("out") == edited);
    assert_eq!(problems(&sandbox.report(&force, 0)), [""; 0]);
    assert!(sandbox.tree("out") == clean);

    for copy in ["out/src/p/mImpl.java.orig", "out/src/p/mImpl.java.2.orig"] {
        let mine = sandbox.read(IMPLEMENTATION) + copy;
        sandbox.write(IMPLEMENTATION, &mine);
        let report = sandbox.report(&format!("{force} --prune"), 0);
        assert_eq!(problems(&report), [format!("warning replaced-edit {IMPLEMENTATION}")]);
        assert_eq!(column(&report, "implementation_status"), ["written"]);
        assert_eq!(sandbox.read(copy), mine);
    }
    assert_eq!(sandbox.tree("out").len(), clean.len() + 2);
}

#[test]
fn force_never_replaces_a_file_that_we_did_not_generate() {
    let sandbox = translated();
    for (file, code) in [(IMPLEMENTATION, 0), (CONTRACT, 1)] {
        sandbox.write(file, "mine");
        sandbox.translate(&format!("{CALL} --force"), code);
        assert_eq!(sandbox.read(file), "mine");
    }
}
