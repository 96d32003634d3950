//! No half-written file, whatever happens to the disk or the process.

#![cfg(unix)]

use std::fs::{self, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::os::unix::process::CommandExt;
use std::process::{Command, Stdio};

use crate::{Sandbox, column, machine, problems, support};

/// Makes the system stop a process that writes more than 512 bytes to a file.
const SMALL_DISK: &str =
    r#"ulimit -c 0; ulimit -f 1; exec "$EB2JML" translate p -o out --format json"#;

/// A project whose model has changed since it was translated into `out`.
fn outdated() -> Sandbox {
    let sandbox = Sandbox::with(&[]);
    sandbox.write("p/m.bum", machine("0"));
    sandbox.translate("p -o out", 0);
    sandbox.write("p/m.bum", machine("1"));
    sandbox
}

#[test]
fn a_full_disk_leaves_the_old_file() {
    let sandbox = outdated();
    let before = sandbox.tree("out");
    let report = sandbox.shell(&format!("trap '' XFSZ; {SMALL_DISK}")).expect_code(1).json();
    // The file is not stale: its machine is sound.
    assert_eq!(problems(&report), ["error write-failed out/src/p/m.java"]);
    let message = report["diagnostics"][0]["message"].as_str().unwrap();
    assert!(message.starts_with("cannot write m.java, so it still holds the earlier"), "{message}");
    assert_eq!(column(&report, "status"), ["failed"]);
    assert!(sandbox.tree("out") == before);
}

#[test]
fn a_kill_in_mid_write_leaves_the_old_file_and_the_next_run_tidies_up() {
    let sandbox = outdated();
    let before = sandbox.read("out/src/p/m.java");
    assert_eq!(sandbox.shell(SMALL_DISK).code, None);
    assert_eq!(sandbox.read("out/src/p/m.java"), before);
    sandbox.translate("p -o out", 0);
    sandbox.translate("p -o clean", 0);
    assert!(sandbox.tree("out") == sandbox.tree("clean"));
}

#[test]
fn a_read_only_folder_is_an_error() {
    const NOBODY: u32 = 65534;
    let sandbox = outdated();
    let before = sandbox.tree("out");
    // Root may write anywhere, so it runs a copy of the command as another user.
    sandbox.shell(r#"cp "$EB2JML" eb2jml; chmod -R a+rX .; chmod a-w out/src/p"#).expect_success();
    let mut command = Command::new(sandbox.path("eb2jml"));
    if sandbox.path("").metadata().unwrap().uid() == 0 {
        command.uid(NOBODY);
    }
    command.current_dir(sandbox.path("")).args(["translate", "p", "-o", "out", "--format", "json"]);
    let run = support::run(&mut command);
    fs::set_permissions(sandbox.path("out/src/p"), Permissions::from_mode(0o755)).unwrap();
    assert_eq!(problems(&run.expect_code(1).json())[0], "error write-failed out/src/p/m.java");
    assert!(sandbox.tree("out") == before);
}

#[test]
fn several_runs_at_once_all_succeed() {
    let sandbox = Sandbox::with(&[]);
    (0..40).for_each(|n| sandbox.write(format!("p/m{n}.bum"), machine("0")));
    let start = |_| sandbox.command("p -o out").stdout(Stdio::null()).spawn().unwrap();
    for mut run in [(); 6].map(start) {
        assert!(run.wait().unwrap().success());
    }
    sandbox.translate("p -o clean", 0);
    assert!(sandbox.tree("out") == sandbox.tree("clean"));
}

#[test]
fn files_get_the_usual_permissions() {
    let sandbox = outdated();
    let mode = |file| sandbox.path(file).metadata().unwrap().mode();
    assert_eq!(mode("out/src/p/m.java"), mode("p/m.bum"));
}
