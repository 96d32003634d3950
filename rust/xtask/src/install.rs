//! `cargo xtask install-check`: both ways to install give a command that needs no checkout.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use xshell::{Shell, cmd};

use crate::tools::{root, target};

/// What translating the example must leave in its output folder.
const EXPECTED: [&str; 4] = [
    "README.md",
    "src/social_network/ref1_permissions.java",
    "lib/src/eb2jml/models/BSet.java",
    "lib/specs/eb2jml/models/BSet.jml",
];

pub fn run(sh: &Shell) -> Result<()> {
    let scratch = tempfile::tempdir()?;
    let scratch = scratch.path();
    // Not the usual target folder, where another copy of this package would replace its library.
    let build = target().join("install-check");
    sh.remove_path(build.join("package"))?;
    cmd!(sh, "cargo package --quiet --locked --allow-dirty --no-verify --target-dir {build}")
        .run()?;
    let archives = sh.read_dir(build.join("package"))?;
    let archive = archives.iter().find(|file| file.extension().is_some_and(|e| e == "crate"));
    let archive = archive.context("cargo package made no archive")?;
    let unpacked = sh.create_dir(scratch.join("unpacked"))?;
    cmd!(sh, "tar -xzf {archive} -C {unpacked} --strip-components 1").run()?;

    let _outside = sh.push_dir(scratch);
    #[cfg(unix)]
    let _no_jdk = sh.push_env("PATH", path_without_jdk(sh)?);
    let url = format!("file:///{}", root().to_string_lossy().trim_start_matches('/'));
    install(sh, &build, "from-archive", &["--path", "unpacked"])?;
    install(sh, &build, "from-git", &["--git", &url, "eb2jml"])?;
    sh.remove_path(unpacked)?;

    for name in ["from-archive", "from-git"] {
        for file in sh.read_dir(root().join("tests/cases/social_network"))? {
            sh.copy_file(file, sh.create_dir(format!("{name}/social_network"))?)?;
        }
        let command = scratch.join(name).join("bin/eb2jml");
        cmd!(sh, "{command} translate --quiet {name}/social_network").run()?;
        for file in EXPECTED {
            let written = sh.path_exists(format!("{name}/social_network/generated_jml/{file}"));
            ensure!(written, "the command installed {name} did not write {file}");
        }
    }
    println!("the command works when installed from the package archive and from Git's HEAD");
    Ok(())
}

fn install(sh: &Shell, build: &Path, name: &str, source: &[&str]) -> Result<()> {
    // Optimising would take minutes, and finds no missing file.
    let quick = ["--debug", "--config", r#"profile.dev.package."*".opt-level=0"#];
    let root = sh.current_dir().join(name);
    Ok(cmd!(
        sh,
        "cargo install --quiet --locked {quick...} --target-dir {build} --root {root} {source...}"
    )
    .run()?)
}

/// `PATH`, with programs that fail in front of the Java tools.
#[cfg(unix)]
fn path_without_jdk(sh: &Shell) -> Result<std::ffi::OsString> {
    let folder = sh.create_dir("no-jdk")?;
    let failure = crate::tools::find_program("false").context("`false` is not on PATH")?;
    for tool in ["java", "javac", "jar", "mvn"] {
        std::os::unix::fs::symlink(&failure, folder.join(tool))?;
    }
    let path = sh.var_os("PATH").unwrap_or_default();
    Ok(std::env::join_paths([folder].into_iter().chain(std::env::split_paths(&path)))?)
}
