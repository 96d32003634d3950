//! Translates Event-B machines into abstract Java classes with JML contracts.
//!
//! `docs/architecture.md` has the code map.

pub mod diagnostic;
pub mod model;
pub mod rodin;
pub mod translate;
