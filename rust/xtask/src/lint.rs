//! `cargo xtask lint`

use anyhow::Result;
use xshell::{Shell, cmd};

use crate::tools::maven;

pub fn run(sh: &Shell) -> Result<()> {
    cmd!(sh, "cargo fmt --all --check").run()?;
    cmd!(sh, "cargo clippy --locked --workspace --all-targets -- -D warnings").run()?;
    // The POM gives javac `-Xlint:all -Werror`.
    maven(sh).args(["--quiet", "test-compile", "checkstyle:check"]).run()?;
    Ok(())
}
