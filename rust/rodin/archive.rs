//! The projects in a zip.

use std::collections::BTreeMap;
use std::io::{self, Cursor, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use zip::ZipArchive;

use super::{
    Description, FileKind, Files, LinkedFile, Location, MAX_UNPACKED_BYTES, advice_for_text,
    composed,
};
use crate::diagnostic::{Code, Diagnostic};

/// A folder of a zip that holds machines, contexts or theories.
/// Entries are unpacked when they are read.
pub struct ZipProject {
    name: String,
    description: Description,
    path: PathBuf,
    archive: Archive,
    /// Each file, or why a link to it cannot be followed.
    entries: BTreeMap<String, Result<Packed, String>>,
}

type Archive = ZipArchive<Cursor<Arc<[u8]>>>;

#[derive(Clone, Copy)]
struct Packed {
    index: usize,
    declared_size: u64,
}

impl Packed {
    fn unpack(self, archive: &Archive, limit: u64) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        let limit = limit.min(self.declared_size + 1);
        archive.clone().by_index(self.index)?.take(limit).read_to_end(&mut bytes)?;
        // The limit on the whole zip rests on the declared sizes.
        if bytes.len() as u64 > self.declared_size {
            return Err(io::Error::other("the zip entry is larger than it declares"));
        }
        Ok(bytes)
    }
}

/// The files of each folder that may be read.
type Folders = BTreeMap<Vec<String>, BTreeMap<String, Packed>>;

/// What a zip holds.
#[derive(Default)]
pub struct Zip {
    /// In the order of their folders.
    pub projects: Vec<ZipProject>,
    /// What to do with the models that it has as text, if it has any.
    pub advice: Option<&'static str>,
}

impl ZipProject {
    /// The folder's name, or the zip's own without its extension if the files are at the top.
    /// It is never empty, `.` or `..` and has no separator, but is otherwise the zip's choice.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The name in its `.project`.
    pub fn declared_name(&self) -> Option<&str> {
        self.description.name.as_deref()
    }

    /// The zip's path, followed by the folders inside it.
    pub fn folder(&self) -> &Path {
        &self.path
    }
}

impl Files for ZipProject {
    fn names(&self) -> Vec<String> {
        self.entries.keys().cloned().collect()
    }

    fn read(&self, name: &str, limit: u64) -> io::Result<Vec<u8>> {
        let entry = self.entries.get(name).ok_or(io::ErrorKind::NotFound)?;
        let entry = entry.as_ref().map_err(|link| io::Error::other(link.clone()))?;
        entry.unpack(&self.archive, limit)
    }

    fn hint(&self) -> Option<String> {
        self.description.hint()
    }

    fn path(&self, name: &str) -> PathBuf {
        self.path.join(name)
    }
}

/// Lists the zip that was read from `path`.
pub fn open_zip(path: &Path, bytes: Arc<[u8]>) -> Result<Zip, Box<Diagnostic>> {
    let damaged = |error| {
        Diagnostic::error(Code::BadArchive, path, format!("this is not a readable zip: {error}"))
    };
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut folders = Folders::new();
    let mut advice = None;
    let mut unpacked = 0u64;
    for index in 0..archive.len() {
        let entry = archive.by_index_raw(index).map_err(damaged)?;
        unpacked = unpacked.saturating_add(entry.size());
        if unpacked > MAX_UNPACKED_BYTES {
            let limit = MAX_UNPACKED_BYTES >> 20;
            let message = format!("this zip unpacks to more than the limit of {limit} MiB");
            return Err(Diagnostic::error(Code::TooLarge, path, message).into());
        }
        // Many tools write UTF-8 names without setting the flag that says so.
        let mut parts = split(str::from_utf8(entry.name_raw()).unwrap_or(entry.name()));
        let litter = parts.iter().any(|part| part == "__MACOSX" || part == ".metadata");
        let Some(file) = parts.pop().filter(|_| entry.is_file() && !litter) else { continue };
        advice = advice.or_else(|| advice_for_text(&file));
        if FileKind::of(&file).is_some() || file == Description::FILE {
            let packed = Packed { index, declared_size: entry.size() };
            folders.entry(parts).or_default().insert(file, packed);
        }
    }
    let projects = folders.keys().map(|folder| project(path, &archive, &folders, folder));
    let projects = projects.filter(|it| it.holds(|kind| kind.is_component() || kind.is_theory()));
    Ok(Zip { projects: projects.collect(), advice })
}

fn project(zip: &Path, archive: &Archive, folders: &Folders, folder: &[String]) -> ZipProject {
    let files = &folders[folder];
    let description = files.get(Description::FILE);
    let description = description.and_then(|it| it.unpack(archive, Description::MAX_BYTES).ok());
    let description = description.map(|bytes| Description::parse(&bytes)).unwrap_or_default();
    let mut entries: BTreeMap<_, _> =
        files.iter().map(|(name, &packed)| (name.clone(), Ok(packed))).collect();
    for link in &description.links {
        // Eclipse can export a linked file under the link's name.
        entries.entry(link.name.clone()).or_insert_with(|| {
            linked(folders, folder, link)
                .ok_or_else(|| format!("it is a link to {}, which is not in the zip", link.text))
        });
    }
    let stem = zip.file_stem().and_then(|stem| split(&stem.to_string_lossy()).pop());
    ZipProject {
        name: composed(folder.last().or(stem.as_ref()).map_or("project", String::as_str)).into(),
        description,
        path: folder.iter().fold(zip.to_owned(), |path, part| path.join(part)),
        archive: archive.clone(),
        entries,
    }
}

fn linked(folders: &Folders, folder: &[String], link: &LinkedFile) -> Option<Packed> {
    let (mut parts, steps) = match link.location.as_ref()? {
        Location::FromProject(steps) => (folder.to_vec(), steps),
        Location::FromWorkspace(steps) => (folder.split_last()?.1.to_vec(), steps),
        Location::Absolute(_) => return None,
    };
    for step in steps {
        if step == ".." {
            parts.pop()?;
        } else {
            parts.push(step.clone());
        }
    }
    let (file, folder) = parts.split_last()?;
    folders.get(folder)?.get(file).copied()
}

/// The parts of an entry's name, without those that lead out of a folder.
fn split(name: &str) -> Vec<String> {
    let is_drive = |part: &str| matches!(part.as_bytes(), [_, b':']);
    name.split(['/', '\\'])
        .filter(|part| !matches!(*part, "" | "." | "..") && !is_drive(part))
        .map(str::to_owned)
        .collect()
}
