//! A project that is a folder.

use std::collections::BTreeMap;
use std::fs::{self, DirEntry, File};
use std::io::{self, Read};
use std::path::{self, Component, Path, PathBuf};

use crate::rodin::{Description, FileKind, Files, Location, advice_for_text};

/// The Rodin files directly inside a folder, and those that its `.project` links to.
pub struct Folder {
    /// As the user spelt it; empty for the current folder.
    pub path: PathBuf,
    /// The name in its `.project`.
    pub declared_name: Option<String>,
    /// What to do with the models that it has as text, if it has any.
    pub advice: Option<&'static str>,
    hint: Option<String>,
    files: BTreeMap<String, Whereabouts>,
}

enum Whereabouts {
    /// Its name on disk need not be Unicode.
    Inside(PathBuf),
    Linked(PathBuf),
    /// A link that cannot be followed, as it is written.
    Unreachable(String),
}

impl Folder {
    pub fn open(path: &Path) -> io::Result<Folder> {
        Ok(Folder::of(path, &entries(path)?))
    }

    pub(super) fn of(path: &Path, entries: &[DirEntry]) -> Folder {
        let (mut files, mut advice, mut description) =
            (BTreeMap::new(), None, Description::default());
        for entry in entries {
            let name = entry.file_name().to_string_lossy().into_owned();
            advice = advice.or_else(|| advice_for_text(&name));
            if name == Description::FILE && is_file(entry) {
                description = Description::parse(
                    &read(&entry.path(), Description::MAX_BYTES).unwrap_or_default(),
                );
            } else if FileKind::of(&name).is_some() && is_file(entry) {
                files.insert(name, Whereabouts::Inside(path.join(entry.file_name())));
            }
        }
        let hint = description.hint().or(advice.map(str::to_owned));
        let Description { name: declared_name, links, .. } = description;
        // As in Eclipse, a link hides a file of its name.
        for link in links {
            let target = link.location.and_then(|location| resolve(path, &location));
            files.insert(
                link.name,
                target.map_or(Whereabouts::Unreachable(link.text), Whereabouts::Linked),
            );
        }
        Folder { path: path.to_owned(), declared_name, advice, hint, files }
    }

    /// Whether it holds a machine or a context.
    pub fn is_project(&self) -> bool {
        self.holds(FileKind::is_component)
    }
}

impl Files for Folder {
    fn names(&self) -> Vec<String> {
        self.files.keys().cloned().collect()
    }

    fn read(&self, name: &str, limit: u64) -> io::Result<Vec<u8>> {
        match self.files.get(name).ok_or(io::ErrorKind::NotFound)? {
            Whereabouts::Inside(path) => read(path, limit),
            Whereabouts::Linked(path) if path.is_file() => read(path, limit),
            Whereabouts::Linked(_) => {
                let project = self.path.join(Description::FILE);
                Err(io::Error::other(format!(
                    "{} links to it, but no file is there",
                    project.display()
                )))
            }
            Whereabouts::Unreachable(link) => Err(io::Error::other(format!(
                "it is a link to {link}, which only Rodin can follow"
            ))),
        }
    }

    fn hint(&self) -> Option<String> {
        self.hint.clone()
    }

    fn path(&self, name: &str) -> PathBuf {
        match self.files.get(name) {
            Some(Whereabouts::Inside(path) | Whereabouts::Linked(path)) => path.clone(),
            Some(Whereabouts::Unreachable(_)) | None => self.path.join(name),
        }
    }
}

/// The first `limit` bytes of a file.
pub(super) fn read(path: &Path, limit: u64) -> io::Result<Vec<u8>> {
    let file = File::open(path)?;
    let mut bytes = Vec::with_capacity(file.metadata()?.len().min(limit) as usize);
    file.take(limit).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// Where a location of the project in `folder` leads.
pub(super) fn resolve(folder: &Path, location: &Location) -> Option<PathBuf> {
    let (start, steps) = match location {
        Location::Absolute(path) => return Some(path.into()),
        Location::FromProject(steps) => (folder.to_owned(), steps),
        Location::FromWorkspace(steps) => {
            (workspace_of(folder).unwrap_or_else(|| above(folder)), steps)
        }
    };
    steps.iter().try_fold(start, |path, step| match Path::new(step).components().next()? {
        Component::ParentDir => Some(above(&path)),
        Component::Normal(_) => Some(path.join(step)),
        _ => None,
    })
}

/// The folder that holds this one, however its path is spelt.
pub(super) fn above(folder: &Path) -> PathBuf {
    match folder.file_name().and(folder.parent()) {
        Some(parent) => parent.to_owned(),
        None => folder.join(".."),
    }
}

/// The Eclipse workspace that a folder lies in.
pub(super) fn workspace_of(folder: &Path) -> Option<PathBuf> {
    let folder = path::absolute(or_current(folder)).ok()?;
    folder.ancestors().find(|it| it.join(".metadata").is_dir()).map(Path::to_owned)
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
