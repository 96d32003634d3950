//! The projects in a zip.

use std::collections::BTreeMap;
use std::io::{self, Cursor, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use zip::ZipArchive;

use super::{FileKind, Files, MAX_UNPACKED_BYTES};
use crate::diagnostic::{Code, Diagnostic};

/// A folder of a zip that holds machines or contexts. Entries are unpacked when they are read.
pub struct ZipProject {
    name: String,
    path: PathBuf,
    archive: ZipArchive<Cursor<Arc<[u8]>>>,
    /// The index and the declared size of each file.
    entries: BTreeMap<String, (usize, u64)>,
}

impl ZipProject {
    /// The folder's name, or the zip's own without its extension if the files are at the top.
    /// It is never empty, `.` or `..` and has no separator, but is otherwise the zip's choice.
    pub fn name(&self) -> &str {
        &self.name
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
        let &(index, size) = self.entries.get(name).ok_or(io::ErrorKind::NotFound)?;
        let mut bytes = Vec::new();
        let mut archive = self.archive.clone();
        archive.by_index(index)?.take(limit.min(size + 1)).read_to_end(&mut bytes)?;
        // The limit on the whole zip rests on the declared sizes.
        if bytes.len() as u64 > size {
            return Err(io::Error::other("the zip entry is larger than it declares"));
        }
        Ok(bytes)
    }

    fn path(&self, name: &str) -> PathBuf {
        self.path.join(name)
    }
}

/// The projects in the zip that was read from `path`, in the order of their folders.
pub fn projects_in_zip(path: &Path, bytes: Arc<[u8]>) -> Result<Vec<ZipProject>, Box<Diagnostic>> {
    let damaged = |error| {
        Diagnostic::error(Code::BadArchive, path, format!("this is not a readable zip: {error}"))
    };
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut folders: BTreeMap<Vec<String>, BTreeMap<String, (usize, u64)>> = BTreeMap::new();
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
        if let Some(file) = parts.pop().filter(|file| FileKind::of(file).is_some())
            && entry.is_file()
            && !litter
        {
            folders.entry(parts).or_default().insert(file, (index, entry.size()));
        }
    }
    folders.retain(|_, entries| {
        entries.keys().filter_map(|file| FileKind::of(file)).any(|(_, kind)| kind.is_component())
    });
    let stem = path.file_stem().and_then(|stem| split(&stem.to_string_lossy()).pop());
    let projects = folders.into_iter().map(|(folder, entries)| ZipProject {
        name: folder.last().or(stem.as_ref()).map_or("project", String::as_str).to_owned(),
        path: folder.iter().fold(path.to_owned(), |path, part| path.join(part)),
        archive: archive.clone(),
        entries,
    });
    Ok(projects.collect())
}

/// The parts of an entry's name, without those that lead out of a folder.
fn split(name: &str) -> Vec<String> {
    let is_drive = |part: &str| matches!(part.as_bytes(), [_, b':']);
    name.split(['/', '\\'])
        .filter(|part| !matches!(*part, "" | "." | "..") && !is_drive(part))
        .map(str::to_owned)
        .collect()
}
