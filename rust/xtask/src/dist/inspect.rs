//! Checks, without running it, that a build will load on its platform with nothing else installed.

use std::collections::BTreeSet;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use xshell::Shell;

use super::binary::{Binary, Signature};
use super::platform::{GLIBC, Platform, Processor, System, Version};

const NATIVE_CALL: &str = "java-bridge/bridge/src/main/java/eb2jml/bridge/NativeCall.java";

/// What every installation of a system has, in lower case.
fn system_libraries(system: System) -> &'static [&'static str] {
    match system {
        System::Linux => &[
            "ld-linux-aarch64.so.1",
            "ld-linux-x86-64.so.2",
            "libc.so.6",
            "libdl.so.2",
            "libm.so.6",
            "libpthread.so.0",
            "librt.so.1",
            "libutil.so.1",
        ],
        System::MacOs => &["/usr/lib/libsystem.b.dylib"],
        System::Windows => &[
            "advapi32.dll",
            "api-ms-win-core-synch-l1-2-0.dll",
            "bcrypt.dll",
            "bcryptprimitives.dll",
            "kernel32.dll",
            "msvcrt.dll",
            "ntdll.dll",
            "userenv.dll",
            "ws2_32.dll",
        ],
    }
}

/// The oldest system that is promised. A Windows file does not say what it needs.
fn promised(platform: Platform) -> Option<(&'static str, Version)> {
    match platform {
        Platform(System::Linux, _) => Some(("glibc", GLIBC)),
        Platform(System::MacOs, Processor::X86_64) => Some(("macOS", Version(10, 12))),
        Platform(System::MacOs, Processor::Aarch64) => Some(("macOS", Version(11, 0))),
        Platform(System::Windows, _) => None,
    }
}

/// Checks the library and the command in `folder`, and prints what was found.
pub fn run(sh: &Shell, platform: Platform, folder: &Path) -> Result<()> {
    let natives = native_methods(&sh.read_file(NATIVE_CALL)?);
    ensure!(!natives.is_empty(), "{NATIVE_CALL} declares no native method");
    for (name, exports) in [(platform.0.library(), Some(&natives)), (platform.0.command(), None)] {
        let file = folder.join(name);
        let binary = Binary::read(&sh.read_binary_file(&file)?)
            .with_context(|| format!("cannot inspect {}", file.display()))?;
        let faults = faults(platform, &binary, exports);
        ensure!(faults.is_empty(), "{} {}", file.display(), faults.join("; "));

        let mut found = vec![format!("imports {}", list(&binary.imports))];
        found.extend(exports.map(|names| format!("exports the {} native methods", names.len())));
        let floor = promised(platform).zip(binary.floor);
        found.extend(floor.map(|((system, _), floor)| format!("needs {system} {floor}")));
        found.extend((binary.signature == Signature::Valid).then(|| "signature valid".into()));
        println!("{platform} {name}: {}", found.join("; "));
    }
    Ok(())
}

/// The symbols that the JVM will look for.
fn native_methods(source: &str) -> BTreeSet<String> {
    let declarations = source.lines().filter_map(|line| {
        let words: Vec<_> = line.split_once('(')?.0.split_whitespace().collect();
        let is_comment = words.first()?.starts_with(['/', '*']);
        (!is_comment && words.contains(&"native")).then_some(*words.last()?)
    });
    declarations.map(|name| format!("Java_eb2jml_bridge_NativeCall_{name}")).collect()
}

fn faults(platform: Platform, binary: &Binary, exports: Option<&BTreeSet<String>>) -> Vec<String> {
    let mut faults = Vec::new();
    let mut forbid = |what: &str, names: BTreeSet<String>| {
        faults.extend((!names.is_empty()).then(|| format!("{what}: {}", list(&names))));
    };
    if let Some(exports) = exports {
        forbid("does not export", exports - &binary.exports);
        // Another library in the JVM's process could be bound to these.
        forbid("exports more than the native methods", &binary.exports - exports);
    }
    let mut foreign = binary.imports.clone();
    foreign.retain(|name| !system_libraries(platform.0).contains(&&*name.to_lowercase()));
    forbid("imports what is no part of the system", foreign);
    forbid("uses symbols that no library has", binary.unresolved.clone());

    if binary.platform != Some(platform) {
        faults.push(format!("is not for {platform}"));
    }
    match (promised(platform), binary.floor) {
        (Some((system, _)), None) => faults.push(format!("does not say which {system} it needs")),
        (Some((system, oldest)), Some(floor)) if floor > oldest => {
            faults.push(format!("needs {system} {floor}, but must run on {oldest}"));
        }
        _ => {}
    }
    if platform.0 == System::MacOs && binary.signature != Signature::Valid {
        faults.push("has no valid signature".to_owned());
    }
    faults
}

fn list(names: &BTreeSet<String>) -> String {
    const SHOWN: usize = 12;
    let shown: Vec<_> = names.iter().take(SHOWN).map(String::as_str).collect();
    shown.join(", ") + if names.len() > SHOWN { ", ..." } else { "" }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn set(names: &[&str]) -> BTreeSet<String> {
        names.iter().map(|name| name.to_string()).collect()
    }

    /// The faults of a good library after `change`.
    fn after(platform: Platform, change: impl FnOnce(&mut Binary)) -> String {
        let mut binary = Binary {
            platform: Some(platform),
            exports: set(&["Java_a"]),
            imports: set(system_libraries(platform.0)),
            unresolved: set(&[]),
            floor: promised(platform).map(|promise| promise.1),
            signature: Signature::Valid,
        };
        change(&mut binary);
        faults(platform, &binary, Some(&set(&["Java_a"]))).join("; ")
    }

    #[test]
    fn a_good_library_has_no_fault() {
        assert_eq!(Platform::ALL.map(|platform| after(platform, |_| {})), [""; 5]);
    }

    #[test]
    fn the_exports_are_the_native_methods_exactly() {
        assert_eq!(
            after(Platform::MACOS, |binary| binary.exports = set(&["malloc"])),
            "does not export: Java_a; exports more than the native methods: malloc"
        );
    }

    #[test]
    fn only_the_system_is_imported() {
        let imports = set(&["KERNEL32.dll", "libwinpthread-1.dll"]);
        assert_eq!(
            after(Platform::WINDOWS, |binary| binary.imports = imports),
            "imports what is no part of the system: libwinpthread-1.dll"
        );
        assert_eq!(
            after(Platform::LINUX, |binary| binary.unresolved = set(&["statx"])),
            "uses symbols that no library has: statx"
        );
    }

    #[test]
    fn a_newer_system_or_another_processor_is_refused() {
        assert_eq!(
            after(Platform::LINUX, |binary| binary.floor = Some(Version(2, 34))),
            "needs glibc 2.34, but must run on 2.17"
        );
        assert_eq!(
            after(Platform::MACOS, |binary| binary.floor = None),
            "does not say which macOS it needs"
        );
        assert_eq!(
            after(Platform::LINUX_ARM, |binary| binary.platform = Some(Platform::LINUX)),
            "is not for linux-aarch64"
        );
    }

    #[test]
    fn macos_needs_a_valid_signature() {
        for signature in [Signature::Absent, Signature::Broken] {
            let faults = after(Platform::MACOS_ARM, |binary| binary.signature = signature);
            assert_eq!(faults, "has no valid signature");
        }
    }

    #[test]
    fn native_methods_come_from_their_declarations() {
        let source = "/** The native side (Rust). */\n private static native void a(\n b(c);";
        assert_eq!(native_methods(source), set(&["Java_eb2jml_bridge_NativeCall_a"]));
    }
}
