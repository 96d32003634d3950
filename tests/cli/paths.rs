//! Paths that one system or another has trouble with.

use std::fs;

use crate::{Sandbox, column, machine, problems, support};

fn with_machines(files: &[&str]) -> Sandbox {
    let sandbox = Sandbox::with(&[]);
    files.iter().for_each(|file| sandbox.write(file, machine("0")));
    sandbox
}

#[test]
fn wildcards_that_no_shell_has_expanded_are_expanded() {
    let sandbox =
        with_machines(&["p[1]/a1.bum", "p[1]/a2.bum", "p[1]/b.bum", "q/c.bum", ".old/d.bum"]);
    for (pattern, names) in [
        ("p[1]/*.bum", &["a1", "a2", "b"][..]),
        ("p[1]/a?.bum", &["a1", "a2"]),
        ("*", &["a1", "a2", "b", "c"]),
        ("*/*.bum", &["a1", "a2", "b", "c"]),
        (".o*", &["d"]),
    ] {
        assert_eq!(column(&sandbox.report(&format!("{pattern} -o .out/x"), 0), "name"), names);
        fs::remove_dir_all(sandbox.path(".out")).unwrap();
    }
    assert!(sandbox.translate("q/x*.bum", 2).stderr.contains("no file or folder matches"));
}

#[cfg(unix)]
#[test]
fn a_star_in_a_real_name_is_no_wildcard() {
    let sandbox = with_machines(&["p/a*.bum", "p/ab.bum"]);
    assert_eq!(column(&sandbox.report("p/a*.bum", 0), "name"), ["a*"]);
}

#[test]
fn a_path_may_have_more_than_260_characters() {
    let deep = vec!["d".repeat(60); 5].join("/");
    let sandbox = with_machines(&[&format!("{deep}/p/m.bum")]);
    let call = format!("{deep}/p --prune");
    sandbox.translate(&call, 0);
    sandbox.write(format!("{deep}/p/m.bum"), machine("1"));
    assert_eq!(column(&sandbox.report(&call, 0), "file_status"), ["written"]);
    sandbox.translate(&format!("{call} --package other"), 0);
    assert!(!sandbox.path(format!("{deep}/p/generated_jml/src/p")).exists());
}

#[test]
fn a_device_name_in_a_package_is_refused_on_windows_and_warned_of_elsewhere() {
    let fresh = || with_machines(&["p/m.bum"]);
    for package in ["com.aux.x", "NUL", "a.com1"] {
        let sandbox = fresh();
        let call = format!("p -o out --package {package}");
        if cfg!(windows) {
            assert!(sandbox.translate(&call, 2).stderr.contains("for a device"));
        } else {
            assert_eq!(problems(&sandbox.report(&call, 0)), ["warning unportable-name out"]);
        }
    }
    assert_eq!(problems(&fresh().report("p -o out --package com.auxiliary", 0)), [""; 0]);
}

#[cfg(unix)]
#[test]
fn no_default_package_or_class_has_a_device_name() {
    let sandbox = with_machines(&["Aux/con.bum", "Aux/LPT1.bum"]);
    let report = sandbox.report("Aux", 0);
    assert_eq!(column(&report, "class"), ["aux_.LPT1_", "aux_.con_"]);
    assert_eq!(problems(&report), [""; 0]);
}

#[test]
fn a_name_that_the_system_refuses_is_not_blamed_on_permissions() {
    let sandbox = with_machines(&["p/m.bum", "out/src/other"]);
    let report = sandbox.report(&format!("p -o out --package {}", "a".repeat(300)), 1);
    assert!(report["diagnostics"][0]["help"].as_str().unwrap().contains("this system allows"));
}

#[test]
fn no_path_mixes_separators() {
    let sandbox = with_machines(&["work/p/m.bum"]);
    let text = support::run(&mut sandbox.command("work/p -o out/here --tests")).expect_success();
    let foreign = if cfg!(windows) { '/' } else { '\\' };
    assert!(text.stdout.contains("m.java") && !text.text().contains(foreign), "{}", text.text());
}

/// On a disk that ignores case the two files are one, and it must get the new name.
#[test]
fn renaming_a_machine_to_another_case_renames_its_files() {
    let sandbox = with_machines(&["p/M.bum"]);
    sandbox.translate("p -o out --implementation --tests", 0);
    fs::remove_file(sandbox.path("p/M.bum")).unwrap();
    sandbox.write("p/m.bum", machine("0"));
    sandbox.translate("p -o out --implementation --tests --prune", 0);
    sandbox.translate("p -o clean --implementation --tests", 0);
    assert!(sandbox.tree("out") == sandbox.tree("clean"));
}

#[cfg(windows)]
#[test]
fn a_file_that_another_program_holds_open_is_kept_and_is_not_stale() {
    use std::os::windows::fs::OpenOptionsExt;

    const SHARE_READ: u32 = 1;
    let sandbox = crate::translated();
    sandbox.write("p/m.bum", machine("1"));
    let file = sandbox.path(crate::CONTRACT);
    let held = fs::File::options().read(true).share_mode(SHARE_READ).open(file).unwrap();
    let report = sandbox.report("p -o out --prune", 1);
    assert_eq!(problems(&report), [format!("error write-failed {}", crate::CONTRACT)]);
    assert!(report["diagnostics"][0]["help"].as_str().unwrap().contains("holds m.java open"));
    drop(held);
    sandbox.translate("p -o out", 0);
}
