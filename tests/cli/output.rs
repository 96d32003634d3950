//! What is written, what is left alone, and `--check`.

use std::fs::{self, File};
use std::time::SystemTime;

use crate::{
    CALL, CONTRACT, IMPLEMENTATION, Sandbox, column, edit, machine, machine_files, problems,
    support, translated,
};

#[test]
fn the_library_and_its_specs_are_written_whole() {
    let sandbox = translated();
    sandbox.translate("p -o out --tests", 0);
    let library = support::repository("java-bridge/models/src/main");
    for (from, to, extension) in [
        ("java/eb2jml/models", "out/lib/src/eb2jml/models", "java"),
        ("specs/eb2jml/models", "out/lib/specs/eb2jml/models", "jml"),
        ("java/eb2jml/testing", "out/lib/test/eb2jml/testing", "java"),
    ] {
        let sources = support::files(&library.join(from), extension);
        assert!(sources.len() > 1, "{from}");
        for source in sources {
            let copy = sandbox.path(to).join(source.strip_prefix(library.join(from)).unwrap());
            let text = fs::read_to_string(source).unwrap().replace('\r', "");
            assert!(fs::read_to_string(copy).unwrap().ends_with(&text));
        }
    }
}

#[test]
fn an_unchanged_file_is_not_touched_even_with_other_line_ends() {
    let sandbox = translated();
    sandbox.write(CONTRACT, sandbox.read(CONTRACT).replace('\n', "\r\n"));
    let files: Vec<_> =
        sandbox.tree("out").into_keys().map(|f| sandbox.path("out").join(f)).collect();
    for file in &files {
        File::options()
            .write(true)
            .open(file)
            .unwrap()
            .set_modified(SystemTime::UNIX_EPOCH)
            .unwrap();
    }
    assert_eq!(sandbox.report(CALL, 0)["files"]["unchanged"], files.len());
    for file in &files {
        assert_eq!(file.metadata().unwrap().modified().unwrap(), SystemTime::UNIX_EPOCH);
    }
}

#[test]
fn check_writes_nothing_and_fails_on_any_difference() {
    let sandbox = translated();
    let check = |expected: &str| {
        let before = sandbox.tree("");
        assert_eq!(problems(&sandbox.report("p -o out --check", 1))[0], expected);
        assert!(sandbox.tree("") == before);
        sandbox.translate("p -o out", 0);
        sandbox.translate("p -o out --check", 0);
    };
    sandbox.write("p/m.bum", machine("42"));
    check("error out-of-date out/src/p/m.java");
    fs::remove_file(sandbox.path("out/lib/src/eb2jml/models/BSet.java")).unwrap();
    check("error out-of-date out/lib/src/eb2jml/models/BSet.java");
    sandbox.translate("p -o absent --check", 1);
    assert!(!sandbox.path("absent").exists());
}

#[test]
fn an_implementation_is_refreshed_until_it_is_edited() {
    let sandbox = translated();
    sandbox.write(IMPLEMENTATION, sandbox.read(IMPLEMENTATION).replace('\n', "\r\n"));
    sandbox.write("p/m.bum", machine("42"));
    assert_eq!(column(&sandbox.report(CALL, 0), "implementation_status"), ["written"]);

    let edited = edit(&sandbox, IMPLEMENTATION);
    let report = sandbox.report(&format!("{CALL} --check"), 0);
    assert_eq!(column(&report, "implementation_status"), ["kept"]);
    assert!(problems(&report).is_empty());

    sandbox.write("p/m.bum", machine("43"));
    let report = sandbox.report(CALL, 0);
    assert_eq!(problems(&report), [format!("warning edited-implementation {IMPLEMENTATION}")]);
    assert_eq!(column(&report, "file_status"), ["written"]);
    assert_eq!(sandbox.read(IMPLEMENTATION), edited);
}

#[test]
fn an_edited_contract_or_library_file_is_kept_and_is_an_error() {
    for (file, status) in
        [(CONTRACT, "failed"), ("out/lib/src/eb2jml/models/Pair.java", "translated")]
    {
        let sandbox = translated();
        let edited = edit(&sandbox, file);
        let report = sandbox.report(CALL, 1);
        assert_eq!(problems(&report)[0], format!("error edited-output {file}"));
        assert_eq!(column(&report, "status"), [status]);
        assert_eq!(sandbox.read(file), edited);
    }
}

#[test]
fn a_file_that_we_did_not_generate_is_never_replaced() {
    for (file, severity, code) in
        [(CONTRACT, "error", 1), (IMPLEMENTATION, "warning", 0), ("out/README.md", "warning", 0)]
    {
        let sandbox = Sandbox::with(&[]);
        sandbox.write("p/m.bum", machine("0"));
        sandbox.write(file, "mine");
        assert_eq!(
            problems(&sandbox.report(CALL, code)),
            [format!("{severity} foreign-file {file}")]
        );
        assert_eq!(sandbox.read(file), "mine");
    }
}

#[test]
fn the_output_of_a_machine_that_fails_or_is_gone_is_stale() {
    let sandbox = translated();
    sandbox.write("p/other.bum", machine("0"));
    let files = machine_files(&sandbox);
    sandbox.write("out/src/p/Mine.java", "class Mine {}");
    let stale = |severity| -> Vec<_> {
        files.iter().map(|file| format!("{severity} stale-output {file}")).collect()
    };
    let before = sandbox.read(CONTRACT);

    sandbox.write("p/m.bum", machine("TRUE"));
    assert_eq!(problems(&sandbox.report(CALL, 1))[1..], stale("warning"));
    fs::remove_file(sandbox.path("p/m.bum")).unwrap();
    assert_eq!(problems(&sandbox.report(CALL, 0)), stale("warning"));
    assert_eq!(problems(&sandbox.report("p -o out --check", 1)), stale("error"));
    assert_eq!(sandbox.read(CONTRACT), before);
}

#[test]
fn other_machines_and_projects_in_a_shared_folder_are_not_stale() {
    let sandbox = translated();
    sandbox.write("p/other.bum", machine("0"));
    sandbox.write("q/m.bum", machine("0"));
    for call in ["p/other.bum -o out", "q -o out", "p q -o out --check"] {
        assert!(problems(&sandbox.report(call, 0)).is_empty(), "{call}");
    }
}

#[test]
fn the_old_package_of_a_renamed_project_is_stale() {
    let sandbox = Sandbox::with(&[]);
    sandbox.write("old/m.bum", machine("0"));
    sandbox.translate("old", 0);
    fs::rename(sandbox.path("old"), sandbox.path("young")).unwrap();
    let found = problems(&sandbox.report("young", 0));
    let stale = |file| format!("warning stale-output young/generated_jml/{file}");
    assert_eq!(found, ["proof/old/m.jml", "src/old/m.java"].map(stale));
}
