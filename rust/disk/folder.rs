//! A project that is a folder.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::fs::{self, DirEntry, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use crate::rodin::{FileKind, Files};

/// The Rodin files directly inside a folder.
pub struct Folder {
    /// As the user spelt it; empty for the current folder.
    pub path: PathBuf,
    /// Each file's name on disk, which need not be Unicode.
    files: BTreeMap<String, OsString>,
}

impl Folder {
    pub fn open(path: &Path) -> io::Result<Folder> {
        Ok(Folder::of(path, &entries(path)?))
    }

    pub(super) fn of(path: &Path, entries: &[DirEntry]) -> Folder {
        let files = entries.iter().filter_map(|entry| {
            let name = entry.file_name().to_string_lossy().into_owned();
            (FileKind::of(&name).is_some() && is_file(entry)).then(|| (name, entry.file_name()))
        });
        Folder { path: path.to_owned(), files: files.collect() }
    }

    /// Whether it holds a machine or a context.
    pub fn is_project(&self) -> bool {
        self.files.keys().filter_map(|name| FileKind::of(name)).any(|(_, kind)| kind.is_component())
    }
}

impl Files for Folder {
    fn names(&self) -> Vec<String> {
        self.files.keys().cloned().collect()
    }

    fn read(&self, name: &str, limit: u64) -> io::Result<Vec<u8>> {
        let file = File::open(self.path(name))?;
        let mut bytes = Vec::with_capacity(file.metadata()?.len().min(limit) as usize);
        file.take(limit).read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    fn path(&self, name: &str) -> PathBuf {
        self.path.join(self.files.get(name).map_or(name.as_ref(), OsString::as_os_str))
    }
}

/// The parent of `m.bum` is the empty path, which the system does not take for `.`.
pub fn or_current(folder: &Path) -> &Path {
    if folder.as_os_str().is_empty() { Path::new(".") } else { folder }
}

pub(super) fn entries(folder: &Path) -> io::Result<Vec<DirEntry>> {
    fs::read_dir(or_current(folder))?.collect()
}

/// A pipe or a device would block the reader. A broken link counts, so that it gets its error.
fn is_file(entry: &DirEntry) -> bool {
    entry.file_type().is_ok_and(|kind| {
        kind.is_file() || kind.is_symlink() && entry.path().metadata().map_or(true, |m| m.is_file())
    })
}
