//! Tools for other platforms. They are kept in `target/cross`, and nothing is installed.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use xshell::{Shell, cmd};

use crate::tools::{find_program, target};

pub fn cache() -> PathBuf {
    target().join("cross")
}

/// The folder `name` of the cache. `fill` makes it, unless it was completed for the same `recipe`.
pub fn cached(
    sh: &Shell,
    name: &str,
    recipe: &str,
    fill: impl FnOnce(&Path) -> Result<()>,
) -> Result<PathBuf> {
    let folder = cache().join(name);
    let stamp = folder.join(".complete");
    if sh.read_file(&stamp).ok().as_deref() != Some(recipe) {
        println!("preparing {}", folder.display());
        sh.remove_path(&folder)?;
        fill(&sh.create_dir(&folder)?)?;
        sh.write_file(stamp, recipe)?;
    }
    Ok(folder)
}

/// Fails, with the Debian packages to install, if `program` is not on `PATH`.
pub fn need(program: &str, packages: &str) -> Result<()> {
    ensure!(find_program(program).is_some(), "{program} is missing: apt-get install {packages}");
    Ok(())
}

/// Unpacks the PyPI wheels that pip's `arguments` name.
pub fn wheels(sh: &Shell, name: &str, arguments: &[&str]) -> Result<PathBuf> {
    cached(sh, name, &arguments.join(" "), |folder| {
        need("python3", "python3-pip")?;
        cmd!(sh, "python3 -m pip install --quiet --no-deps --no-compile --only-binary :all:")
            .args(arguments)
            .arg("--target")
            .arg(folder)
            .env("PIP_ROOT_USER_ACTION", "ignore")
            .run()
            .context("pip failed; where it is missing, apt-get install python3-pip")
    })
}

/// Unpacks today's version of Debian `packages`, with those of their dependencies that this
/// computer lacks.
pub fn debian(sh: &Shell, name: &str, packages: &[&str]) -> Result<PathBuf> {
    cached(sh, name, &packages.join(" "), |folder| {
        // Lists of its own need no root, and never name a version that Debian has withdrawn.
        let scratch = tempfile::tempdir()?;
        let [lists, archives] = ["lists", "archives"].map(|name| scratch.path().join(name));
        sh.create_dir(lists.join("partial"))?;
        sh.create_dir(archives.join("partial"))?;
        let options = [
            format!("-oDir::State::Lists={}", lists.display()),
            format!("-oDir::Cache={}", scratch.path().display()),
            format!("-oDir::Cache::Archives={}", archives.display()),
            "-oDebug::NoLocking=true".to_owned(),
            "-oAcquire::Retries=3".to_owned(),
        ];
        let apt = || cmd!(sh, "apt-get -qq").args(&options).quiet();
        apt().arg("update").run()?;
        let download = ["install", "--download-only", "--reinstall", "--no-install-recommends"];
        apt().args(download).args(packages).run()?;
        for file in sh.read_dir(archives)? {
            if file.extension().is_some_and(|extension| extension == "deb") {
                cmd!(sh, "dpkg-deb --extract {file} {folder}").quiet().run()?;
            }
        }
        Ok(())
    })
}
