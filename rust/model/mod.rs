//! Components to checked machines: sees, extends, refines, scopes and types.

mod check;
pub mod formula;
pub mod machine;
mod notation;
mod order;
mod project;
mod proofs;
mod theories;

pub use project::{Project, Refused};
pub use proofs::{Doubt, Finding, ProofStatus, Proofs};
