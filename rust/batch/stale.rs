//! Generated files that nothing generates any more. They are reported, never deleted.

use std::collections::{BTreeSet, HashSet};
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use super::plan::OutputFolder;
use crate::diagnostic::{Code, Diagnostic};
use crate::disk::stamp::Existing;
use crate::report::{Report, Status};

/// With `check`, a stale file is an error, since the output is not what the models give.
pub fn report(folders: &[OutputFolder], check: bool, report: &mut Report) {
    let diagnostic = if check { Diagnostic::error } else { Diagnostic::warning };
    let failed = report.machines.iter().filter(|machine| machine.status == Status::Failed);
    let failed: HashSet<PathBuf> = failed.map(|machine| machine.source.clone()).collect();
    for folder in folders {
        for (file, source) in &folder.owners {
            if failed.contains(source) && is_ours(file) {
                let message = format!("this file is stale: {} now fails", source.display());
                report.add([diagnostic(Code::StaleOutput, file.clone(), message)], Some(source));
            }
        }
        let orphans = orphans(folder).into_iter().map(|file| {
            let message =
                "this file is stale: its machine is gone, or has another class or package";
            diagnostic(Code::StaleOutput, file, message.to_owned())
        });
        report.add(orphans, None);
        let current = folder.library_files();
        let library = folder.library_folders().into_iter().flat_map(|path| files(&path, 1));
        let retired = library.filter(|file| !current.contains(file) && is_ours(file)).map(|file| {
            let message = "this file is stale: it is no longer part of the model library";
            diagnostic(Code::StaleOutput, file, message.to_owned()).with_help("delete the file")
        });
        report.add(retired, None);
    }
}

/// A shared folder may hold other projects' packages, so only this run's are searched there.
fn orphans(folder: &OutputFolder) -> BTreeSet<PathBuf> {
    let mut found: BTreeSet<PathBuf> = if folder.private {
        files(&folder.path.join("src"), usize::MAX).collect()
    } else {
        let whole = folder.packages.iter().filter(|(_, whole)| **whole);
        whole.flat_map(|(package, _)| files(package, 1)).collect()
    };
    // A disk that ignores case keeps a file's old spelling when its machine is renamed.
    let is_owned = |file: &Path| {
        let real = file.canonicalize().ok();
        let mut alike = folder.owners.keys().filter(|o| o.as_os_str().eq_ignore_ascii_case(file));
        alike.any(|owned| owned.canonicalize().ok() == real)
    };
    found.retain(|file| !folder.owners.contains_key(file) && is_ours(file) && !is_owned(file));
    found
}

fn files(folder: &Path, depth: usize) -> impl Iterator<Item = PathBuf> + use<> {
    let entries = WalkDir::new(folder).max_depth(depth).sort_by_file_name().into_iter().flatten();
    entries.map(walkdir::DirEntry::into_path).filter(|path| {
        path.extension().is_some_and(|extension| extension == "java" || extension == "jml")
    })
}

/// A file that has been edited is the user's, and may well be a copy made on purpose.
fn is_ours(file: &Path) -> bool {
    matches!(Existing::at(file), Ok(Existing::Intact(_)))
}
