//! Translates Event-B machines into abstract Java classes with JML contracts.
//!
//! `docs/architecture.md` has the code map.

#![deny(unsafe_code)]

pub mod batch;
mod bridge;
pub mod diagnostic;
mod disk;
mod java;
pub mod model;
pub mod report;
pub mod rodin;
pub mod translate;
