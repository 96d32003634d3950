//! Builds the library and the command for any platform, on Linux.

use std::env::{self, consts};
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use xshell::{Shell, cmd};

use super::fetch;
use super::platform::{GLIBC, Platform, System};

const ZIG: [&str; 2] = ["ziglang==0.15.2", "cargo-zigbuild==0.24.1"];

/// Debian's recent Rust. The standard library's source builds only with its own compiler.
const DEBIAN_RUST: [&str; 4] = ["rustc-web", "cargo-web", "rust-web-src", "libstd-rust-web-dev"];

pub const MINGW: &str = "x86_64-w64-mingw32-gcc";

/// One call of Cargo, with all its tools in place.
pub struct Build {
    platform: Platform,
    program: PathBuf,
    subcommand: &'static str,
    target: String,
    flags: Vec<&'static str>,
    environment: Vec<(String, OsString)>,
}

impl Build {
    pub fn prepare(sh: &Shell, platform: Platform) -> Result<Build> {
        ensure!(cfg!(target_os = "linux"), "building for other platforms needs Linux");
        let mut build = Build {
            platform,
            program: "cargo".into(),
            subcommand: "build",
            target: platform.rust_target(),
            flags: Vec::new(),
            environment: Vec::new(),
        };
        let rust = HostRust::find(sh)?;
        let mut libraries = vec![rust.sysroot.join("lib")];
        if !rust.sysroot.join("lib/rustlib").join(&build.target).is_dir() {
            let own = build.compile_standard_library(sh, &rust).with_context(|| {
                format!("no Rust for {platform}: rustup target add {}", platform.rust_target())
            })?;
            libraries.splice(0..0, own);
        }
        // Also for rust-lld and rust-objcopy, which do not find their LLVM alone.
        build.set("LD_LIBRARY_PATH", env::join_paths(libraries)?);
        match platform.0 {
            System::Linux => build.link_with_zig(sh)?,
            System::MacOs => build.link_with_lld(sh, &rust)?,
            System::Windows => need_mingw()?,
        }
        Ok(build)
    }

    /// Returns the folder that has the library and the command.
    pub fn run(&self, sh: &Shell, debug: bool) -> Result<PathBuf> {
        let Build { platform, program, subcommand, target, flags, environment } = self;
        let (profile, optimise): (_, &[&str]) = if debug {
            // Optimising the dependencies would take longer than any test of this build runs.
            ("debug", &["--config", r#"profile.dev.package."*".opt-level=0"#])
        } else {
            ("release", &["--release"])
        };
        let folder = fetch::cache().join("build");
        cmd!(sh, "{program} {subcommand} --locked --package eb2jml {optimise...} {flags...}")
            .args(["--target", target, "--target-dir"])
            .arg(&folder)
            .envs(environment.iter().cloned())
            .run()?;
        Ok(folder.join(platform.rust_target()).join(profile))
    }

    fn set(&mut self, name: &str, value: impl Into<OsString>) {
        self.environment.push((name.to_owned(), value.into()));
    }

    /// For a target that is not installed. Returns the folders of that compiler's libraries.
    fn compile_standard_library(&mut self, sh: &Shell, host: &HostRust) -> Result<[PathBuf; 2]> {
        let usr = fetch::debian(sh, "rust", &DEBIAN_RUST)?.join("usr");
        if self.platform.0 == System::MacOs {
            // rustc strips with it, and Debian packs it apart.
            let tools = sh.create_dir(usr.join("lib/rustlib").join(&host.target).join("bin"))?;
            sh.remove_path(tools.join("rust-objcopy"))?;
            sh.copy_file(host.tool("rust-objcopy")?, tools)?;
        }
        self.program = usr.join("bin/cargo");
        self.set("CARGO", usr.join("bin/cargo"));
        self.set("RUSTC", usr.join("bin/rustc"));
        self.set("RUSTC_BOOTSTRAP", "1");
        // A panic must unwind to the bridge, or it would end Rodin.
        self.flags.push("-Zbuild-std=std,panic_unwind");
        Ok([usr.join(format!("lib/{}-linux-gnu", consts::ARCH)), usr.join("lib")])
    }

    /// Zig can link against an older glibc than this computer's.
    fn link_with_zig(&mut self, sh: &Shell) -> Result<()> {
        let zig = fetch::wheels(sh, "zig", &ZIG)?;
        self.program = zig.join("bin/cargo-zigbuild");
        self.subcommand = "zigbuild";
        self.target = format!("{}.{GLIBC}", self.target);
        self.set("CARGO_ZIGBUILD_ZIG_PATH", zig.join("ziglang/zig"));
        for name in ["CARGO_ZIGBUILD_CACHE_DIR", "ZIG_GLOBAL_CACHE_DIR", "ZIG_LOCAL_CACHE_DIR"] {
            self.set(name, fetch::cache().join("zig-cache"));
        }
        Ok(())
    }

    /// Zig's linker would export every symbol and ask for macOS 13. Its list of libSystem's symbols
    /// stands in for Apple's SDK.
    fn link_with_lld(&mut self, sh: &Shell, host: &HostRust) -> Result<()> {
        let darwin = fetch::wheels(sh, "zig", &ZIG)?.join("ziglang/lib/libc/darwin");
        let sdk = fetch::cached(sh, "macos-sdk", ZIG[0], |sdk| {
            let libraries = sh.create_dir(sdk.join("usr/lib"))?;
            for name in ["libSystem.tbd", "libc.tbd", "libm.tbd", "libiconv.tbd"] {
                sh.copy_file(darwin.join("libSystem.tbd"), libraries.join(name))?;
            }
            Ok(sh.copy_file(darwin.join("SDKSettings.json"), sdk)?)
        })?;
        self.set("SDKROOT", sdk);
        let prefix = format!("CARGO_TARGET_{}", self.target.to_uppercase().replace('-', "_"));
        self.set(&format!("{prefix}_LINKER"), host.tool("rust-lld")?);
        let flags = ["-install_name", "@rpath/libeb2jml.dylib", "-adhoc_codesign"];
        let flags = flags.map(|flag| format!("-Clink-arg={flag}"));
        self.set(&format!("{prefix}_RUSTFLAGS"), flags.join(" "));
        Ok(())
    }
}

pub fn need_mingw() -> Result<()> {
    fetch::need(MINGW, "gcc-mingw-w64-x86-64-win32")
}

/// The Rust that is installed.
struct HostRust {
    sysroot: PathBuf,
    target: String,
}

impl HostRust {
    fn find(sh: &Shell) -> Result<HostRust> {
        let print = |what| cmd!(sh, "rustc --print {what}").quiet().read();
        Ok(HostRust { sysroot: print("sysroot")?.into(), target: print("host-tuple")? })
    }

    fn tool(&self, name: &str) -> Result<PathBuf> {
        let tool = Path::new("lib/rustlib").join(&self.target).join("bin").join(name);
        let tool = self.sysroot.join(tool);
        ensure!(tool.is_file(), "{} is missing: use a Rust from rustup", tool.display());
        Ok(tool)
    }
}
