//! A generated implementation runs on the platform's Java, and its trace can be read there.

use std::path::Path;

use anyhow::{Result, ensure};
use xshell::{Shell, cmd};

use super::runner::Runner;

/// `output` is the translation of the project's own cases.
pub fn check(sh: &Shell, runner: &Runner, output: &Path) -> Result<()> {
    let classes = tempfile::tempdir()?;
    let classes = classes.path();
    let main = "ref1_permissionsImpl";
    let sources = std::env::join_paths([output.join("lib/src"), output.join("src")])?;
    cmd!(sh, "javac --release 11 -encoding UTF-8 -sourcepath {sources} -d {classes}")
        .arg(output.join(format!("src/social_network/{main}.java")))
        .quiet()
        .run()?;
    let mut java = runner.java();
    java.args(["-cp", &runner.path(classes), &format!("social_network.{main}")]);
    let (status, trace) = runner.finish(java)?;
    ensure!(status.success(), "{main}: {status}\n{trace}");
    // Java prints a question mark for each symbol that the encoding lacks.
    let legible = !trace.contains('?') && ["↦", "|->"].iter().any(|maplet| trace.contains(maplet));
    ensure!(legible, "the trace cannot be read:\n{trace}");
    println!("a generated implementation runs on {runner}, and its trace can be read");
    Ok(())
}
