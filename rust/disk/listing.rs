//! What folders hold.

use std::collections::HashMap;
use std::ffi::{OsStr, OsString};
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use walkdir::WalkDir;

use super::folder::or_current;
use super::paths::are_one_file;

/// Whether anything is there, even a broken link.
pub fn exists(path: &Path) -> bool {
    path.symlink_metadata().is_ok()
}

/// The names in a folder; none if it cannot be listed.
pub fn names(folder: &Path) -> impl Iterator<Item = OsString> + use<> {
    fs::read_dir(or_current(folder)).into_iter().flatten().flatten().map(|entry| entry.file_name())
}

/// The files down to `depth` below a folder, sorted. Links inside it are not followed.
pub fn files(folder: &Path, depth: usize) -> impl Iterator<Item = PathBuf> + use<> {
    let entries = WalkDir::new(folder).max_depth(depth).sort_by_file_name().into_iter().flatten();
    entries.filter(|entry| !entry.file_type().is_dir()).map(walkdir::DirEntry::into_path)
}

/// How the disk spells the names of files. One that ignores case keeps the spelling that a file
/// was created with, and javac refuses `class m` in `M.java`. Each folder is listed once.
#[derive(Default)]
pub struct Spellings(Mutex<HashMap<PathBuf, Folded>>);

/// The names in one folder, by their form without case.
type Folded = HashMap<String, Vec<OsString>>;

impl Spellings {
    /// The path under which `file` is listed, if the case of its name is another there.
    pub fn other(&self, file: &Path) -> Option<PathBuf> {
        let (folder, name) = (file.parent()?, file.file_name()?);
        let mut folders = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let listed = folders.entry(folder.to_owned()).or_insert_with(|| fold_all(names(folder)));
        let other = folder.join(other_spelling(listed, name)?);
        are_one_file(file, &other).then_some(other)
    }
}

/// A name without its case.
pub fn fold(name: &OsStr) -> String {
    name.to_string_lossy().to_uppercase().to_lowercase()
}

fn fold_all(names: impl Iterator<Item = OsString>) -> Folded {
    let mut folded = Folded::new();
    names.for_each(|name| folded.entry(fold(&name)).or_default().push(name));
    folded
}

fn other_spelling<'a>(listed: &'a Folded, name: &OsStr) -> Option<&'a OsString> {
    let alike = listed.get(&fold(name))?;
    alike.first().filter(|_| alike.iter().all(|listed| listed != name))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_has_another_spelling_only_if_it_is_not_listed_itself() {
        let names = ["M.java", "Étage.java", "N.java", "n.java"];
        let listed = fold_all(names.into_iter().map(OsString::from));
        let other = |name: &str| other_spelling(&listed, name.as_ref()).and_then(|n| n.to_str());
        assert_eq!((other("m.java"), other("étage.java")), (Some("M.java"), Some("Étage.java")));
        assert_eq!((other("M.java"), other("n.java"), other("o.java")), (None, None, None));
    }
}
