//! Where a project's bytes come from. The shells put a folder behind this; the core never does.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::io;
use std::path::PathBuf;
use std::sync::Arc;

use unicode_normalization::UnicodeNormalization;

/// The files directly inside one Rodin project, read only when they are needed.
pub trait Files: Send + Sync {
    /// The file names, without folders, in any order. Foreign files may be among them.
    fn names(&self) -> Vec<String>;

    /// The first `limit` bytes of a file that [`Files::names`] lists, or all of a shorter one.
    fn read(&self, name: &str, limit: u64) -> io::Result<Vec<u8>>;

    /// The path by which diagnostics name that file.
    fn path(&self, name: &str) -> PathBuf;

    /// What to do about a component that is not among them, if the project shows a likely cause.
    fn hint(&self) -> Option<String> {
        None
    }

    /// Whether it has a file of such a kind.
    fn holds(&self, wanted: fn(FileKind) -> bool) -> bool {
        self.names().iter().filter_map(|name| FileKind::of(name)).any(|(_, kind)| wanted(kind))
    }
}

/// The projects in which a project's theories may be.
pub trait Workspace: Send + Sync {
    /// The nearest of those that Rodin may know by that name and that suit. There are several only
    /// if they are equally near.
    fn projects(&self, name: &str, suits: &dyn Fn(&dyn Files) -> bool) -> Vec<Arc<dyn Files>>;
}

/// A project on its own answers to every name.
impl Workspace for Arc<dyn Files> {
    fn projects(&self, _: &str, suits: &dyn Fn(&dyn Files) -> bool) -> Vec<Arc<dyn Files>> {
        suits(&**self).then(|| self.clone()).into_iter().collect()
    }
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

/// The kinds of file that we read. Those of the Theory plug-in come last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum FileKind {
    Machine,
    Context,
    /// `.bcm`: a machine as Rodin's static checker last saw it.
    BuiltMachine,
    /// `.bcc`: likewise a context.
    BuiltContext,
    /// `.bpo`
    Obligations,
    /// `.bps`
    Statuses,
    /// `.tul`: the theories that the project's models use.
    TheoryPath,
    /// `.tcl`: the theory path as Rodin last checked it.
    BuiltTheoryPath,
    /// `.dtf`
    DeployedTheory,
    /// `.tuf`
    TheorySource,
}

impl FileKind {
    /// The component's name and the kind, from a file name. The extension may be in capitals.
    pub fn of(file_name: &str) -> Option<(&str, FileKind)> {
        let (stem, extension) = file_name.rsplit_once('.')?;
        let kind = match extension.to_ascii_lowercase().as_str() {
            "bum" => FileKind::Machine,
            "buc" => FileKind::Context,
            "bcm" => FileKind::BuiltMachine,
            "bcc" => FileKind::BuiltContext,
            "bpo" => FileKind::Obligations,
            "bps" => FileKind::Statuses,
            "tul" => FileKind::TheoryPath,
            "tcl" => FileKind::BuiltTheoryPath,
            "dtf" => FileKind::DeployedTheory,
            "tuf" => FileKind::TheorySource,
            _ => return None,
        };
        // macOS keeps a file's metadata beside it, under the same name after `._`.
        (!stem.is_empty() && !stem.starts_with("._")).then_some((stem, kind))
    }

    /// Whether such a file makes its folder a project.
    pub fn is_component(self) -> bool {
        matches!(self, FileKind::Machine | FileKind::Context)
    }

    pub fn is_theory(self) -> bool {
        matches!(self, FileKind::DeployedTheory | FileKind::TheorySource)
    }
}

/// A name in composed Unicode. Tools on macOS decompose the names of files, but not their content.
pub fn composed(name: &str) -> Cow<'_, str> {
    if name.is_ascii() { name.into() } else { name.nfc().collect::<String>().into() }
}

/// How to get Rodin's files from this one, if it holds a model as text.
pub fn advice_for_text(file_name: &str) -> Option<&'static str> {
    match file_name.rsplit_once('.')?.1.to_ascii_lowercase().as_str() {
        "bumx" | "bucx" => Some(
            ".bumx and .bucx files are CamilleX text: build the project in Rodin with the CamilleX \
             plug-in, which writes the .bum and .buc files",
        ),
        "eventb" => Some(
            "if the .eventb files are Rossi text, `rossi export FOLDER --output project.zip` makes \
             a zip of .bum and .buc files",
        ),
        _ => None,
    }
}
