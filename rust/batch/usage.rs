//! What can be wrong with a call, before any model is read.

use std::io;
use std::path::PathBuf;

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
}
