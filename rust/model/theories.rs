//! The theories on a project's theory path: loading them, and what a machine takes from them.

mod axiom;
mod datatype;
mod definer;
mod given;
mod loader;
mod operator;
mod template;
mod usage;

use std::sync::Arc;

use axiom::Axiom;
use given::Givens;
pub(super) use loader::load;

use super::machine::Declaration;
use super::notation::Language;
use crate::diagnostic::Diagnostic;

/// All that a theory path offers to the models of its project.
#[derive(Default)]
pub(super) struct Library {
    pub language: Language,
    /// With any of these, no model of the project can be read.
    pub errors: Vec<Diagnostic>,
    /// The axiomatic types.
    carrier_sets: Vec<Arc<Declaration>>,
    givens: Arc<Givens>,
    axioms: Vec<Axiom>,
}

impl Library {
    pub fn refusing(error: Diagnostic) -> Library {
        Library { errors: vec![error], ..Library::default() }
    }
}
