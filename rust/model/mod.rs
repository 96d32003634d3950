//! Components to checked machines: sees, extends, refines, scopes and types.

pub mod formula;
pub mod machine;
mod project;

pub use project::{Project, Refused};
