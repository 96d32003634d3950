//! `cargo xtask platforms`: the jar and the command, run on each platform that can be run here.

mod runner;
mod same_bytes;
mod trace;

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use xshell::Shell;

use crate::dist::platform::Platform;
use crate::dist::{self, command, fetch};
use crate::tools::{maven, root, target};
use runner::Runner;

#[derive(clap::Args)]
pub struct Arguments {
    /// The platforms to run [default: linux-x86_64 windows-x86_64]
    #[arg(value_parser = Platform::named)]
    platforms: Vec<Platform>,
    /// Test the files of `dist --all-platforms` in this folder, instead of fresh debug builds
    #[arg(long, value_name = "FOLDER")]
    dist: Option<PathBuf>,
    /// Compare with this copy of target/platforms/linux-x86_64/output, instead of running Linux's
    /// command
    #[arg(long, value_name = "FOLDER")]
    reference: Option<PathBuf>,
}

/// Runs JUnit without Maven. Its version goes with Jupiter's in `java-bridge/pom.xml`.
const CONSOLE: &str = "org.junit.platform:junit-platform-console-standalone:1.11.4";

pub fn run(sh: &Shell, arguments: &Arguments) -> Result<()> {
    let default = [Platform::LINUX, Platform::WINDOWS];
    let platforms = if arguments.platforms.is_empty() { &default } else { &*arguments.platforms };
    let work = target().join("platforms");
    ensure!(
        arguments.reference.is_some() || Platform::LINUX.is_host(),
        "the command for {} does not run here: give its output with --reference",
        Platform::LINUX
    );
    let runners = platforms.iter().map(|&platform| Runner::prepare(sh, platform));
    let runners = runners.collect::<Result<Vec<_>>>()?;
    let dist = std::path::absolute(arguments.dist.clone().unwrap_or(work.join("dist")))?;
    if arguments.dist.is_none() {
        dist::debug_for(sh, platforms, &dist)?;
    }
    maven(sh).args(["--quiet", "--projects", "delivery", "--also-make", "test-compile"]).run()?;

    let reference = match &arguments.reference {
        Some(folder) => std::path::absolute(folder)?,
        None => {
            let linux = Runner::host(Platform::LINUX);
            same_bytes::translate(&linux, &unpack(sh, Platform::LINUX, &dist, &work)?)?
        }
    };
    let mut failed = Vec::new();
    for runner in &runners {
        let platform = runner.platform;
        let is_reference = platform == Platform::LINUX && arguments.reference.is_none();
        let mut outcomes = Vec::new();
        let command = if is_reference {
            command::folder(platform, &work.join(platform.to_string()))
        } else {
            unpack(sh, platform, &dist, &work)?
        };
        outcomes.push(("the jar's tests", java_tests(sh, runner, &dist, &command)));
        outcomes.push(("the trace", trace::check(sh, runner, &reference.join("cases"))));
        if !is_reference {
            let output = same_bytes::translate(runner, &command);
            let compared = output.and_then(|output| same_bytes::compare(&reference, &output));
            outcomes.push(("the same bytes", compared));
        }
        for (check, outcome) in outcomes {
            if let Err(error) = outcome {
                eprintln!("{platform}: {error:#}");
                failed.push(format!("{check} on {platform}"));
            }
        }
    }
    same_bytes::print_skipped();
    ensure!(failed.is_empty(), "failed: {}", failed.join(", "));
    let names: Vec<_> = runners.iter().map(Runner::to_string).collect();
    println!("passed on {}", names.join(", "));
    Ok(())
}

/// Empties the platform's folder in `work`, and returns the folder of its command there.
fn unpack(sh: &Shell, platform: Platform, dist: &Path, work: &Path) -> Result<PathBuf> {
    let folder = work.join(platform.to_string());
    sh.remove_path(&folder)?;
    command::unpack(sh, platform, dist, &sh.create_dir(folder)?)
}

/// The bridge's own tests and those of the delivered jar, all on the library that is in the jar.
fn java_tests(sh: &Shell, runner: &Runner, dist: &Path, command: &Path) -> Result<()> {
    let console = fetch::cached(sh, "junit", CONSOLE, |folder| {
        Ok(maven(sh)
            .args(["--quiet", "--non-recursive"])
            .arg("org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy")
            .args([format!("-Dartifact={CONSOLE}"), "-Dmdep.stripVersion".to_owned()])
            .arg(format!("-DoutputDirectory={}", folder.display()))
            .run()?)
    })?;
    let class_path = runner.path_list(&[
        console.join("junit-platform-console-standalone.jar"),
        dist.join("eb2jml-bridge.jar"),
        root().join("java-bridge/bridge/target/test-classes"),
        root().join("java-bridge/delivery/target/test-classes"),
    ]);
    let mut java = runner.java();
    for (name, folder) in [("root", &*root()), ("dist", dist), ("native", command)] {
        java.arg(format!("-Deb2jml.{name}={}", runner.path(folder)));
    }
    java.args(["-cp", &class_path, "org.junit.platform.console.ConsoleLauncher", "execute"])
        .args(["--disable-banner", "--disable-ansi-colors", "--details-theme=ascii"])
        .args(["--fail-if-no-tests", "--select-package=eb2jml.bridge"]);
    if runner.platform == Platform::WINDOWS {
        java.arg("--select-class=eb2jml.delivery.WindowsIT");
    }
    if runner.can_start_programs() {
        java.arg("--select-class=eb2jml.delivery.JarIT");
    } else {
        println!("skipped: JarIT on {runner} (it starts programs, which qemu does not follow)");
    }
    println!("\nthe jar's tests on {runner}");
    let (status, printed) = runner.finish(java)?;
    print!("{printed}");
    ensure!(status.success(), "JUnit: {status}");
    Ok(())
}
