//! The search for projects in a workspace.

use std::collections::{HashSet, VecDeque};
use std::io;
use std::path::{Path, PathBuf};

use super::folder::{Folder, entries};

/// The projects in `root` and at any depth below it, sorted, and the folders that cannot be listed.
pub fn projects_under(root: &Path) -> (Vec<Folder>, Vec<(PathBuf, io::Error)>) {
    let mut search = Search { pending: VecDeque::from([root.to_owned()]), ..Search::default() };
    let mut unreadable = Vec::new();
    while let Some(folder) = search.pending.pop_front() {
        if let Err(error) = search.visit(&folder) {
            unreadable.push((folder, error));
        }
    }
    search.projects.sort_by(|a, b| a.path.cmp(&b.path));
    (search.projects, unreadable)
}

#[derive(Default)]
struct Search {
    /// Links wait at the back, so that a folder with two paths is found under its own name.
    pending: VecDeque<PathBuf>,
    visited: HashSet<PathBuf>,
    root: Option<PathBuf>,
    projects: Vec<Folder>,
}

impl Search {
    fn visit(&mut self, folder: &Path) -> io::Result<()> {
        let real = folder.canonicalize()?;
        let root = self.root.get_or_insert_with(|| real.clone());
        // A link to a folder above the workspace is a loop too, and would bring in all that is there.
        let leads_up = *root != real && root.starts_with(&real);
        if leads_up || !self.visited.insert(real) {
            return Ok(());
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
                self.pending.push_back(entry.path());
            }
        }
        self.projects.extend(Some(Folder::of(folder, &entries)).filter(Folder::is_project));
        Ok(())
    }
}
