//! The search for projects in a folder.

use std::collections::{HashSet, VecDeque};
use std::io;
use std::path::{Path, PathBuf};

use super::{BadPath, Contents, Located};
use crate::diagnostic::{Code, Diagnostic};
use crate::disk::folder::{Folder, entries};
use crate::rodin::Files;

/// The projects in `root` and at any depth below it, sorted.
pub(super) fn projects_under(root: &Path) -> Result<Contents, BadPath> {
    walk(root, Path::canonicalize)
}

fn walk(root: &Path, real: fn(&Path) -> io::Result<PathBuf>) -> Result<Contents, BadPath> {
    let mut walk = Walk {
        real,
        root: real(root).ok(),
        pending: VecDeque::new(),
        visited: HashSet::new(),
        found: Contents::default(),
    };
    walk.visit(root).map_err(|error| BadPath::Unopenable(root.to_owned(), error))?;
    while let Some(folder) = walk.pending.pop_front() {
        if let Err(error) = walk.visit(&folder) {
            walk.pass_over(folder, &error);
        }
    }
    walk.found.projects.sort_by(|a, b| a.home.cmp(&b.home));
    Ok(walk.found)
}

struct Walk {
    /// A path without links. Some network and virtual drives on Windows cannot give one.
    real: fn(&Path) -> io::Result<PathBuf>,
    root: Option<PathBuf>,
    /// Links wait at the back, so that a folder with two paths is found under its own name.
    pending: VecDeque<PathBuf>,
    visited: HashSet<PathBuf>,
    found: Contents,
}

impl Walk {
    fn visit(&mut self, folder: &Path) -> io::Result<()> {
        if let Ok(real) = (self.real)(folder) {
            // A link to a folder above the workspace is a loop too, and would bring in all that is there.
            let leads_up =
                self.root.as_ref().is_some_and(|it| *it != real && it.starts_with(&real));
            if leads_up || !self.visited.insert(real) {
                return Ok(());
            }
        }
        let mut entries = entries(folder)?;
        entries.sort_by_cached_key(|entry| entry.file_name());
        for entry in &entries {
            let name = entry.file_name();
            // Eclipse's .metadata keeps old copies of the models.
            if name.as_encoded_bytes().starts_with(b".") || name == "__MACOSX" {
                continue;
            }
            let kind = entry.file_type()?;
            if kind.is_dir() {
                self.pending.push_front(entry.path());
            } else if kind.is_symlink() && entry.path().is_dir() {
                // Only a link's real path shows whether it closes a loop.
                match (self.real)(&entry.path()) {
                    Ok(_) => self.pending.push_back(entry.path()),
                    Err(error) => self.pass_over(entry.path(), &error),
                }
            }
        }
        let folder = Folder::of(folder, &entries);
        self.found.advice = self.found.advice.or(folder.advice);
        if folder.holds(|kind| kind.is_component() || kind.is_theory()) {
            self.found.projects.push(Located::in_folder(folder));
        }
        Ok(())
    }

    fn pass_over(&mut self, folder: PathBuf, error: &io::Error) {
        let message = format!("cannot search this folder for projects: {error}");
        self.found.problems.push(Diagnostic::warning(Code::UnreadableInput, folder, message));
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    #[test]
    fn a_drive_without_real_paths_is_searched_all_the_same() {
        let root = tempfile::tempdir().unwrap();
        for project in ["a", "group/b"] {
            fs::create_dir_all(root.path().join(project)).unwrap();
            fs::write(root.path().join(project).join("m.bum"), "").unwrap();
        }
        #[cfg(unix)]
        std::os::unix::fs::symlink("..", root.path().join("a/back")).unwrap();
        let found = walk(root.path(), |_| Err(io::ErrorKind::Unsupported.into())).ok().unwrap();
        let names: Vec<_> = found.projects.iter().map(|project| &project.name).collect();
        assert_eq!(names, ["a", "b"]);
        assert_eq!(found.problems.len(), usize::from(cfg!(unix)));
    }
}
