//! The platforms that a release is for, and their names in each tool.

use std::env::consts;
use std::fmt;

use anyhow::{Context, Result};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum System {
    Linux,
    MacOs,
    Windows,
}

impl System {
    pub const ALL: [System; 3] = [System::Linux, System::MacOs, System::Windows];

    /// As in Rust and in `NativeLibrary.java`.
    pub fn name(self) -> &'static str {
        match self {
            System::Linux => "linux",
            System::MacOs => "macos",
            System::Windows => "windows",
        }
    }

    pub fn osgi_name(self) -> &'static str {
        match self {
            System::Linux => "Linux",
            System::MacOs => "MacOSX",
            System::Windows => "Win32",
        }
    }

    pub fn library(self) -> &'static str {
        match self {
            System::Linux => "libeb2jml.so",
            System::MacOs => "libeb2jml.dylib",
            System::Windows => "eb2jml.dll",
        }
    }

    pub fn command(self) -> &'static str {
        match self {
            System::Linux | System::MacOs => "eb2jml",
            System::Windows => "eb2jml.exe",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Processor {
    X86_64,
    Aarch64,
}

impl Processor {
    fn name(self) -> &'static str {
        match self {
            Processor::X86_64 => "x86_64",
            Processor::Aarch64 => "aarch64",
        }
    }
}

/// The major and minor version of glibc or of macOS.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Version(pub u16, pub u16);

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.{}", self.0, self.1)
    }
}

/// The oldest glibc that Rust supports.
pub const GLIBC: Version = Version(2, 17);

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Platform(pub System, pub Processor);

impl Platform {
    pub const LINUX: Platform = Platform(System::Linux, Processor::X86_64);
    pub const LINUX_ARM: Platform = Platform(System::Linux, Processor::Aarch64);
    pub const WINDOWS: Platform = Platform(System::Windows, Processor::X86_64);
    pub const MACOS: Platform = Platform(System::MacOs, Processor::X86_64);
    pub const MACOS_ARM: Platform = Platform(System::MacOs, Processor::Aarch64);
    pub const ALL: [Platform; 5] =
        [Self::LINUX, Self::LINUX_ARM, Self::WINDOWS, Self::MACOS, Self::MACOS_ARM];

    pub fn named(name: &str) -> Result<Platform> {
        Platform::ALL.into_iter().find(|platform| platform.to_string() == name).with_context(|| {
            format!("`{name}` is not one of {}", Platform::ALL.map(|p| p.to_string()).join(", "))
        })
    }

    /// The name of this computer's platform, which need not be one of [`Platform::ALL`].
    pub fn host_name() -> String {
        format!("{}-{}", consts::OS, consts::ARCH)
    }

    pub fn is_host(self) -> bool {
        self.to_string() == Platform::host_name()
    }

    pub fn rust_target(self) -> String {
        let system = match self.0 {
            System::Linux => "unknown-linux-gnu",
            System::MacOs => "apple-darwin",
            System::Windows => "pc-windows-gnu",
        };
        format!("{}-{system}", self.1.name())
    }
}

impl fmt::Display for Platform {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}-{}", self.0.name(), self.1.name())
    }
}
