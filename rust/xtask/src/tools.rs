//! What the subcommands share: where things are, and how other programs are started.

use std::env;
use std::path::{Path, PathBuf};

use xshell::{Cmd, Shell, cmd};

/// The version of all that is built. It is set in one place, the workspace's `Cargo.toml`.
pub const VERSION: &str = env!("CARGO_PKG_VERSION");

pub const DEPENDENCY_PLUGIN: &str = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1";

/// The root of the checkout.
pub fn root() -> PathBuf {
    // Cargo's value at run time stays right when a target folder is shared or copied.
    let xtask = env::var_os("CARGO_MANIFEST_DIR").unwrap_or(env!("CARGO_MANIFEST_DIR").into());
    Path::new(&xtask).ancestors().nth(2).expect("xtask is in rust/xtask").to_owned()
}

/// Cargo's target folder.
pub fn target() -> PathBuf {
    root().join(env::var_os("CARGO_TARGET_DIR").unwrap_or("target".into()))
}

/// The program of that name on `PATH`.
pub fn find_program(name: &str) -> Option<PathBuf> {
    let suffixes: &[&str] = if cfg!(windows) { &[".exe", ".cmd", ".bat"] } else { &[""] };
    env::split_paths(&env::var_os("PATH")?)
        .flat_map(|folder| suffixes.iter().map(move |end| folder.join(format!("{name}{end}"))))
        .find(|file| file.is_file())
}

/// Maven on the Java build, without prompts or download logs.
pub fn maven(sh: &Shell) -> Cmd<'_> {
    // On Windows it is mvn.cmd, which the system does not find by its bare name.
    let mvn = find_program("mvn").unwrap_or("mvn".into());
    cmd!(sh, "{mvn} --batch-mode --no-transfer-progress --file java-bridge/pom.xml")
        .arg(format!("-Drevision={VERSION}"))
}

/// Copies an artifact, without its dependencies, from Maven's repositories into a folder.
pub fn fetch_jar(sh: &Shell, artifact: &str, folder: &Path) -> anyhow::Result<()> {
    let mvn = find_program("mvn").unwrap_or("mvn".into());
    let copy = format!("{DEPENDENCY_PLUGIN}:copy");
    cmd!(sh, "{mvn} --batch-mode --quiet {copy} -Dartifact={artifact} -DoutputDirectory={folder}")
        .quiet()
        .run()?;
    Ok(())
}

/// Builds the command and the native library, and gives the command's path.
pub fn build_command(sh: &Shell, release: bool) -> anyhow::Result<PathBuf> {
    let (flag, profile) = if release { (Some("--release"), "release") } else { (None, "debug") };
    cmd!(sh, "cargo build --quiet --locked --package eb2jml {flag...}").quiet().run()?;
    Ok(target().join(profile).join(format!("eb2jml{}", env::consts::EXE_SUFFIX)))
}

/// Every `.bum` file under `folder`, sorted.
pub fn machine_files(folder: &Path) -> anyhow::Result<Vec<PathBuf>> {
    files(folder, "bum")
}

/// Every file with that extension under `folder`, sorted.
pub fn files(folder: &Path, extension: &str) -> anyhow::Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in walkdir::WalkDir::new(folder).sort_by_file_name() {
        files.push(entry?.into_path());
    }
    files
        .retain(|file| file.extension().is_some_and(|found| found.eq_ignore_ascii_case(extension)));
    Ok(files)
}

/// Tells Maven's tests where `cargo build` leaves the native library and the command.
pub fn native_property() -> String {
    format!("-Deb2jml.native={}", target().join("debug").display())
}
