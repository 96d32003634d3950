//! Where a project's bytes come from. The shells put a folder behind this; the core never does.

use std::collections::BTreeMap;
use std::io;
use std::path::PathBuf;

/// The files directly inside one Rodin project, read only when they are needed.
pub trait Files: Send + Sync {
    /// The file names, without folders, in any order. Foreign files may be among them.
    fn names(&self) -> Vec<String>;

    /// The first `limit` bytes of a file that [`Files::names`] lists, or all of a shorter one.
    fn read(&self, name: &str, limit: u64) -> io::Result<Vec<u8>>;

    /// The path by which diagnostics name that file.
    fn path(&self, name: &str) -> PathBuf;
}

/// Files held in memory, collected from pairs of name and content.
#[derive(Clone, Debug, Default)]
pub struct MemoryFiles(BTreeMap<String, Vec<u8>>);

impl<N: Into<String>, B: Into<Vec<u8>>> FromIterator<(N, B)> for MemoryFiles {
    fn from_iter<I: IntoIterator<Item = (N, B)>>(files: I) -> Self {
        MemoryFiles(files.into_iter().map(|(name, bytes)| (name.into(), bytes.into())).collect())
    }
}

impl Files for MemoryFiles {
    fn names(&self) -> Vec<String> {
        self.0.keys().cloned().collect()
    }

    fn read(&self, name: &str, limit: u64) -> io::Result<Vec<u8>> {
        let bytes = self.0.get(name).ok_or(io::ErrorKind::NotFound)?;
        Ok(bytes[..limit.min(bytes.len() as u64) as usize].to_vec())
    }

    fn path(&self, name: &str) -> PathBuf {
        name.into()
    }
}

/// The kinds of file that we read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum FileKind {
    Machine,
    Context,
    ProofStatus,
    /// A file of the Theory plug-in; only its presence matters.
    Theory,
}

impl FileKind {
    /// The component's name and the kind, from a file name. The extension may be in capitals.
    pub fn of(file_name: &str) -> Option<(&str, FileKind)> {
        let (stem, extension) = file_name.rsplit_once('.')?;
        let kind = match extension.to_ascii_lowercase().as_str() {
            "bum" => FileKind::Machine,
            "buc" => FileKind::Context,
            "bps" => FileKind::ProofStatus,
            "tuf" | "dtf" | "tcf" | "tul" | "tcl" => FileKind::Theory,
            _ => return None,
        };
        // macOS keeps a file's metadata beside it, under the same name after `._`.
        (!stem.is_empty() && !stem.starts_with("._")).then_some((stem, kind))
    }

    /// Whether such a file makes its folder a project.
    pub fn is_component(self) -> bool {
        matches!(self, FileKind::Machine | FileKind::Context)
    }
}
