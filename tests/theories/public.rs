//! Public workspaces that use the Theory plug-in. They are other people's, and are read in place.

use std::fs;
use std::path::PathBuf;

use crate::support::{self, Generated, repository, run};
use crate::{truths, write};

fn workspaces() -> Option<PathBuf> {
    let found = Some(repository("../shared/theories")).filter(|folder| folder.is_dir());
    found.is_none().then(|| support::skip("../shared/theories"));
    found
}

/// The table's guards, in a project whose path has the plug-in's standard library.
fn over_the_standard_library() -> Option<(Generated, Vec<truths::Row>)> {
    let library = workspaces()?.join("hhu-stups");
    let (project, rows) = (tempfile::tempdir().unwrap(), truths::rows(&["both"]));
    write(project.path(), &format!("path Seq List BinaryTree BoolOps\n{}", truths::machine(&rows)));
    let path = project.path().join("TheoryPath.tul");
    fs::write(&path, fs::read_to_string(&path).unwrap().replace("/p", "/BasicTheory")).unwrap();
    let flags = ["--implementation", "--package", "p", "--theories", library.to_str().unwrap()];
    Some((Generated::new(project.path(), &flags), rows))
}

#[test]
fn guards_over_the_standard_library_give_the_right_values() {
    if let Some((output, rows)) = over_the_standard_library() {
        truths::assert_right_values(&output, &rows);
    }
}

#[test]
fn run_time_checking_agrees_over_the_standard_library() {
    if support::has("openjml")
        && let Some((output, rows)) = over_the_standard_library()
    {
        truths::assert_checked_at_run_time(&output, &rows);
    }
}

/// An output for each owner's workspace.
fn translated() -> Vec<Generated> {
    let folders = workspaces().into_iter().flat_map(|all| fs::read_dir(all).unwrap());
    let owners = folders.map(|entry| entry.unwrap().path()).filter(|path| path.is_dir());
    owners.map(|owner| Generated::new(&owner, &["--implementation"])).collect()
}

#[test]
fn javac_takes_every_machine() {
    for output in translated() {
        run(output.javac("plain").args(output.sources())).expect_success();
    }
}

#[test]
fn openjml_takes_every_contract() {
    for output in if support::has("openjml") { translated() } else { Vec::new() } {
        let machines = output.report["machines"].as_array().unwrap();
        let contracts = machines.iter().map(|machine| machine["file"].as_str().unwrap());
        run(output.openjml(&["--check", "-Werror"]).args(contracts)).expect_success();
    }
}
