//! `cargo xtask dist`: the bridge's jar, the plug-in and its update site.

mod archive;
mod manifest;
mod notices;
mod site;

use std::collections::BTreeMap;
use std::env::consts;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use xshell::{Shell, cmd};

use crate::tools::{maven, target};
use archive::Archive;
use manifest::Manifest;

#[derive(clap::Args)]
pub struct Arguments {
    /// Also pack the libraries that were built elsewhere: FOLDER/windows-x86_64/eb2jml.dll, ...
    #[arg(long, value_name = "FOLDER")]
    natives: Option<PathBuf>,
    /// Pack the quickly built debug library, and write to target/dist-debug
    #[arg(long)]
    debug: bool,
}

/// An operating system: its name in Rust and in `NativeLibrary.java`, its name in OSGi, and the
/// library's file there.
const SYSTEMS: &[(&str, &str, &str)] = &[
    ("linux", "Linux", "libeb2jml.so"),
    ("macos", "MacOSX", "libeb2jml.dylib"),
    ("windows", "Win32", "eb2jml.dll"),
];

/// A native library, and where it goes.
struct Native {
    file: PathBuf,
    /// Its name in the jars.
    entry: String,
    /// Its clause of `Bundle-NativeCode`.
    clause: String,
}

pub fn run(sh: &Shell, arguments: &Arguments) -> Result<()> {
    build(sh, arguments).map(drop)
}

/// Builds with the debug library, for tests. Returns the folder.
pub fn debug(sh: &Shell) -> Result<PathBuf> {
    build(sh, &Arguments { natives: None, debug: true })
}

/// Builds what users get, for the benchmark. Returns the folder.
pub fn release(sh: &Shell) -> Result<PathBuf> {
    build(sh, &Arguments { natives: None, debug: false })
}

fn build(sh: &Shell, arguments: &Arguments) -> Result<PathBuf> {
    let natives = natives(sh, arguments)?;
    maven(sh).args(["--quiet", "--projects", "plugin", "--also-make", "compile"]).run()?;
    let version = version(sh)?;
    let java = sh.current_dir().join("java-bridge");

    let mut bridge = Archive::default();
    for name in ["LICENSE-APACHE", "LICENSE-MIT"] {
        bridge.add(&format!("META-INF/{name}"), sh.read_binary_file(name)?);
    }
    if !arguments.debug {
        bridge.add("META-INF/THIRD-PARTY.txt", notices::third_party(sh)?.into_bytes());
    }
    bridge.add_folder(&java.join("bridge/target/classes"))?;
    for native in natives.values() {
        bridge.add(&native.entry, sh.read_binary_file(&native.file)?);
    }

    let mut plugin = bridge.clone();
    plugin.add_folder(&java.join("plugin/target/classes"))?;
    plugin.add("plugin.xml", sh.read_binary_file("plugin.xml")?);
    let mut bundle = Manifest::parse(&sh.read_file(java.join("plugin/src/main/osgi/MANIFEST.MF"))?);
    bundle.set("Bundle-Version", &version);
    // The star lets the bundle start on any other platform, where it then says what is missing.
    let clauses: Vec<_> = natives.values().map(|native| &*native.clause).chain(["*"]).collect();
    bundle.set("Bundle-NativeCode", &clauses.join(","));
    let plugin = plugin.jar(&bundle)?;

    let mut plain = Manifest::parse("Manifest-Version: 1.0\nAutomatic-Module-Name: eb2jml.bridge");
    plain.set("Implementation-Version", &version);

    let folder = target().join(if arguments.debug { "dist-debug" } else { "dist" });
    let site = site::build(&java.join("plugin/src/main/osgi"), &bundle, &plugin)?;
    sh.write_file(folder.join("eb2jml-bridge.jar"), bridge.jar(&plain)?)?;
    sh.write_file(folder.join("eb2jml-plugin.jar"), plugin)?;
    sh.write_file(folder.join("eb2jml-update-site.zip"), site)?;
    let platforms: Vec<_> = natives.into_keys().collect();
    println!("{} has eb2jml {version} for {}", folder.display(), platforms.join(", "));
    Ok(folder)
}

/// By platform. This computer's is built, unless it is among those given.
fn natives(sh: &Shell, arguments: &Arguments) -> Result<BTreeMap<String, Native>> {
    let mut natives = BTreeMap::new();
    if let Some(given) = &arguments.natives {
        for folder in sh.read_dir(std::path::absolute(given)?)?.iter().filter(|p| p.is_dir()) {
            let platform = folder.file_name().unwrap_or_default().to_string_lossy();
            natives.insert(platform.to_string(), native(&platform, folder)?);
        }
        ensure!(!natives.is_empty(), "{} has no folder such as linux-x86_64", given.display());
    }
    let here = format!("{}-{}", consts::OS, consts::ARCH);
    if !natives.contains_key(&here) {
        let (flag, profile) =
            if arguments.debug { ("--workspace", "debug") } else { ("--release", "release") };
        cmd!(sh, "cargo build --locked --lib {flag}").run()?;
        natives.insert(here.clone(), native(&here, &target().join(profile))?);
    }
    Ok(natives)
}

fn native(platform: &str, folder: &Path) -> Result<Native> {
    let (os, processor) = platform.split_once('-').unwrap_or_default();
    let Some((_, osname, name)) = SYSTEMS.iter().find(|system| system.0 == os) else {
        bail!("`{platform}` is not a platform such as linux-x86_64, macos-aarch64, windows-x86_64");
    };
    let file = folder.join(name);
    ensure!(file.is_file(), "{} is missing", file.display());
    let entry = format!("eb2jml/bridge/native/{platform}/{name}");
    let clause = format!("{entry};osname={osname};processor={processor}");
    Ok(Native { file, entry, clause })
}

/// The crate's version, which is everything's.
fn version(sh: &Shell) -> Result<String> {
    let id = cmd!(sh, "cargo pkgid --package eb2jml").quiet().read()?;
    let (_, version) = id.rsplit_once(['@', '#']).context("cargo pkgid gave no version")?;
    // OSGi writes 1.2.0-rc1 as 1.2.0.rc1.
    Ok(match version.split_once('-') {
        Some((numbers, rest)) => format!("{numbers}.{}", rest.replace(['.', '+'], "_")),
        None => version.to_owned(),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_of_rodins_platforms_gets_its_clause() {
        let folder = tempfile::tempdir().unwrap();
        SYSTEMS.iter().for_each(|s| std::fs::write(folder.path().join(s.2), "").unwrap());
        let clauses = ["linux-x86_64", "windows-x86_64", "macos-x86_64", "macos-aarch64"]
            .map(|platform| native(platform, folder.path()).unwrap().clause)
            .map(|clause| clause.replace("eb2jml/bridge/native/", ""));
        assert_eq!(
            clauses,
            [
                "linux-x86_64/libeb2jml.so;osname=Linux;processor=x86_64",
                "windows-x86_64/eb2jml.dll;osname=Win32;processor=x86_64",
                "macos-x86_64/libeb2jml.dylib;osname=MacOSX;processor=x86_64",
                "macos-aarch64/libeb2jml.dylib;osname=MacOSX;processor=aarch64",
            ]
        );
    }

    #[test]
    fn a_misnamed_or_empty_folder_is_refused() {
        let folder = tempfile::tempdir().unwrap();
        let refusal = |platform| native(platform, folder.path()).err().unwrap().to_string();
        assert!(refusal("win64").contains("is not a platform"));
        assert!(refusal("windows-x86_64").ends_with("eb2jml.dll is missing"));
    }
}
