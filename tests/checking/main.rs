//! Reading and static checking, from a project's bytes to its machines and diagnostics.

mod answers;
mod archives;
mod cases;
mod components;
mod events;
mod files;
mod limits;
mod manual;
mod mutations;
mod notation;
mod proofs;
mod public_theories;
mod sketch;
mod sketch_xml;
#[path = "../support/mod.rs"]
mod support;
mod theories;
