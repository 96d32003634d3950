//! The components that keep a machine from being proved.

use std::path::PathBuf;

use serde::Serialize;

use super::path;

/// A machine or context with proof obligations that are not discharged.
#[derive(Debug, Serialize)]
#[non_exhaustive]
pub struct OpenObligations {
    pub component: String,
    /// Its `.bum` or `.buc`.
    #[serde(serialize_with = "path")]
    pub file: PathBuf,
    pub count: usize,
}

/// A machine or context whose proofs cannot be judged.
#[derive(Debug, Serialize)]
#[non_exhaustive]
pub struct UnknownProofs {
    pub component: String,
    /// Its `.bum` or `.buc`.
    #[serde(serialize_with = "path")]
    pub file: PathBuf,
    /// Words that follow the component's name.
    pub reason: String,
}
