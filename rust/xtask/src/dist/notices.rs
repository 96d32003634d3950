//! The licences of the code inside the native library and the command, which must travel with them.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use anyhow::{Context, Result};
use serde_json::Value;
use xshell::{Shell, cmd};

/// Where Debian and Ubuntu keep the notices of the C runtime that a Windows build is linked with.
const MINGW_NOTICES: &str = "/usr/share/doc/mingw-w64-common/copyright";

/// Each distinct licence text once, under the crates that carry it, for every platform.
pub fn third_party(sh: &Shell, mingw: bool) -> Result<String> {
    let tree = cmd!(sh, "cargo tree --locked --package eb2jml --target all --prefix none");
    let tree = tree.args(["--edges", "normal,no-proc-macro"]).read()?;
    let linked: BTreeSet<_> = tree.lines().skip(1).map(|l| l.trim_end_matches(" (*)")).collect();
    let metadata = cmd!(sh, "cargo metadata --locked --format-version 1").read()?;
    let metadata: Value = serde_json::from_str(&metadata)?;

    let mut notices = "eb2jml is built from Rust's standard library (MIT OR Apache-2.0), and from \
                       these crates.\n\n"
        .to_owned();
    let mut texts: BTreeMap<String, BTreeSet<String>> = BTreeMap::new();
    for package in metadata["packages"].as_array().context("cargo lists no packages")? {
        let field = |key: &str| package[key].as_str().unwrap_or_default();
        let name = format!("{} v{}", field("name"), field("version"));
        if !linked.contains(name.as_str()) {
            continue;
        }
        notices += &format!("{name}, {}: {}\n", field("license"), field("repository"));
        let folder = Path::new(field("manifest_path")).with_file_name("");
        for file in sh.read_dir(folder)?.iter().filter(|file| is_notice(file)) {
            let text = String::from_utf8_lossy(&sh.read_binary_file(file)?).trim().to_owned();
            texts.entry(text).or_default().insert(name.clone());
        }
    }
    for (text, crates) in texts {
        notices += &format!("\n\n==== {} ====\n\n{text}\n", Vec::from_iter(crates).join(", "));
    }
    if mingw {
        let text =
            sh.read_file(MINGW_NOTICES).context("the Windows build needs MinGW's notices")?;
        notices += &format!("\n\n==== The MinGW-w64 runtime, on Windows ====\n\n{text}");
    }
    Ok(notices)
}

fn is_notice(file: &Path) -> bool {
    let name = file.file_name().unwrap_or_default().to_string_lossy().to_uppercase();
    file.is_file() && ["LICEN", "COPY", "NOTICE"].iter().any(|start| name.starts_with(start))
}
