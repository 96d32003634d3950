//! A Rodin project, checked on demand.

use std::path::PathBuf;
use std::sync::Arc;

use super::formula::Name;
use super::machine::Machine;
use crate::diagnostic::{Code, Diagnostic};
use crate::rodin::{FileKind, Files, MemoryFiles};

/// The components of one project. Each is read and checked at most once, when first needed.
pub struct Project {
    files: Box<dyn Files>,
}

/// A machine has errors, in itself or in what it depends on: see [`Project::diagnostics`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the machine has errors")]
pub struct Refused;

impl Project {
    /// Lists the files, and reads none.
    pub fn new(files: impl Files + 'static) -> Project {
        Project { files: Box::new(files) }
    }

    /// A project from pairs of file name and content.
    pub fn in_memory<N: Into<String>, B: Into<Vec<u8>>>(
        files: impl IntoIterator<Item = (N, B)>,
    ) -> Project {
        Project::new(files.into_iter().collect::<MemoryFiles>())
    }

    /// The names of the machines, sorted.
    pub fn machine_names(&self) -> Vec<Name> {
        let names = self.files.names();
        let kinds = names.iter().filter_map(|name| FileKind::of(name));
        kinds.filter(|(_, kind)| *kind == FileKind::Machine).map(|(name, _)| name.into()).collect()
    }

    /// The path of a machine's file.
    pub fn machine_path(&self, name: &str) -> PathBuf {
        self.files.path(&format!("{name}.bum"))
    }

    /// The checked machine.
    pub fn machine(&self, _name: &str) -> Result<Arc<Machine>, Refused> {
        Err(Refused)
    }

    /// The errors and warnings of a machine and of all that it depends on, abstract ones first.
    pub fn diagnostics(&self, name: &str) -> Vec<Diagnostic> {
        vec![Diagnostic::error(Code::Internal, self.machine_path(name), "no checker yet")]
    }

    /// A warning with the count, if the `.bps` files of a machine and of what it depends on show
    /// open proof obligations.
    pub fn open_obligations(&self, _name: &str) -> Option<Diagnostic> {
        None
    }
}
