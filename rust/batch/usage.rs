//! What can be wrong with a call, before any model is read.

use std::io;
use std::path::{Path, PathBuf};

use super::settings::{Options, Output};
use crate::diagnostic::{Code, Diagnostic};
use crate::translate::{is_device_name, is_package_name};

/// A wrong call. Nothing has been written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum UsageError {
    #[error("cannot open {path}: {error}")]
    Unopenable { path: PathBuf, error: io::Error },
    #[error("{0} is not a machine (.bum), a folder or a zip")]
    NotAnInput(PathBuf),
    #[error("{0} holds no machine (.bum) and no context (.buc)")]
    NoProject(PathBuf),
    #[error("{path} holds no machine (.bum) and no context (.buc); {advice}")]
    OnlyText { path: PathBuf, advice: &'static str },
    #[error("`{0}` is not a Java package name, such as org.example.bank")]
    BadPackage(String),
    #[error("Windows keeps the name `{0}` for a device, so no package or folder can have it")]
    DeviceName(String),
}

/// Refuses what cannot be [`Options::package`] on this system.
pub fn check_package(name: &str) -> Result<(), UsageError> {
    if !is_package_name(name) {
        return Err(UsageError::BadPackage(name.to_owned()));
    }
    refuse_on_windows(device_in_package(name))
}

/// Refuses the options that cannot work on this system.
pub(super) fn check(options: &Options) -> Result<(), UsageError> {
    options.package.as_deref().map_or(Ok(()), check_package)?;
    let (Output::InProject(folder) | Output::Shared(folder)) = &options.output;
    refuse_on_windows(folder.iter().filter_map(|name| name.to_str()).find(|n| is_device_name(n)))
}

/// A warning for a package that works here, but whose folder Windows can never check out.
pub(super) fn unportable(options: &Options, output: &Path) -> Option<Diagnostic> {
    let package = options.package.as_deref()?;
    let message = format!(
        "package {package} cannot be used on Windows, which keeps the name `{}` for a device",
        device_in_package(package)?,
    );
    Some(Diagnostic::warning(Code::UnportableName, output, message))
}

fn device_in_package(package: &str) -> Option<&str> {
    package.split('.').find(|part| is_device_name(part))
}

fn refuse_on_windows(device: Option<&str>) -> Result<(), UsageError> {
    match device {
        Some(name) if cfg!(windows) => Err(UsageError::DeviceName(name.to_owned())),
        _ => Ok(()),
    }
}
