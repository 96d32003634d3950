//! Generated files that nothing generates any more. Only those that are unedited count: an edited
//! one is the user's, and may well be a copy made on purpose.

use std::collections::{BTreeSet, HashSet};
use std::path::{Path, PathBuf};

use super::messages;
use super::support::{Parts, has_current_library, library_files};
use super::updater::Updater;
use crate::batch::layout::OutputFolder;
use crate::batch::threads::Cancelled;
use crate::diagnostic::{Diagnostic, Severity};
use crate::disk::listing::{files, fold};
use crate::disk::paths::are_one_file;
use crate::disk::stamp::{is_generated, is_intact};
use crate::report::{Changes, Report};

/// The folders that hold the library's packages.
const LIBRARY_FOLDERS: [&str; 3] = ["lib/src/eb2jml", "lib/specs/eb2jml", "lib/test/eb2jml"];

/// Files that are stale for one reason.
struct Stale<'a> {
    files: Vec<PathBuf>,
    warning: Diagnostic,
    /// The `.bum` that they came from, if it is still there.
    machine: Option<&'a Path>,
    /// Whether they go without the user's asking.
    harmful: bool,
}

impl Stale<'_> {
    fn file(warning: Diagnostic) -> Self {
        Stale { files: vec![warning.file.clone()], warning, machine: None, harmful: false }
    }
}

/// Reports or removes a folder's stale files. `broken` has the machines that have no translation.
pub fn settle(
    folder: &OutputFolder,
    broken: &HashSet<PathBuf>,
    updater: &Updater,
    report: &mut Report,
) -> Result<(), Cancelled> {
    let settings = updater.settings;
    let mut all = of_broken_machines(folder, broken);
    all.extend(orphans(folder));
    if settings.no_library && !settings.is_quick_check() {
        all.extend(unwanted_library(folder));
    } else if !settings.is_quick_check() {
        all.extend(retired_library(folder, || Parts::of(folder, settings)));
    }
    for Stale { files, warning, machine, harmful } in all {
        let mut changes = Changes::default();
        let mut update = updater.in_folder(&folder.path, &mut changes);
        let mut result = Ok(());
        if settings.options.check && !files.is_empty() {
            // The output is not what the models give.
            changes.diagnostics.push(Diagnostic { severity: Severity::Error, ..warning });
        } else if (settings.prune || harmful) && !files.is_empty() {
            result = files.iter().try_for_each(|file| update.remove(file).map(drop));
        } else {
            changes.diagnostics.push(warning);
        }
        report.add_changes(changes, machine);
        result?;
    }
    Ok(())
}

fn of_broken_machines<'a>(folder: &'a OutputFolder, broken: &HashSet<PathBuf>) -> Vec<Stale<'a>> {
    let owned = folder.owners.iter().filter(|(file, bum)| broken.contains(*bum) && is_intact(file));
    let stale = |(file, bum): (&PathBuf, &'a PathBuf)| Stale {
        machine: Some(bum),
        ..Stale::file(messages::stale_by_failure(file, bum))
    };
    owned.map(stale).collect()
}

/// A shared folder may hold other projects' packages, so only this run's are searched there.
fn orphans<'a>(folder: &OutputFolder) -> Vec<Stale<'a>> {
    let found: BTreeSet<PathBuf> = if folder.private {
        folder.roots.iter().flat_map(|root| sources(&folder.place(root), usize::MAX)).collect()
    } else {
        let whole = folder.packages.iter().filter(|(_, whole)| **whole);
        let folders = whole.flat_map(|(package, _)| folder.folders_of(package));
        folders.flat_map(|package| sources(&package, 1)).collect()
    };
    let library = library_files(folder);
    let wanted: BTreeSet<&PathBuf> = folder.owners.keys().chain(&library).collect();
    let orphans = found.into_iter().filter(|file| !is_among(file, &wanted) && is_intact(file));
    let reason = "its machine is gone, or has another class or package";
    orphans.map(|file| Stale::file(messages::stale(&file, reason))).collect()
}

/// They would break `javac lib/src/eb2jml/models/*.java`, so they go as soon as no older file that
/// needs them is left.
fn retired_library<'a>(folder: &OutputFolder, parts: impl Fn() -> Parts) -> Vec<Stale<'a>> {
    let current = library_files(folder);
    let current: BTreeSet<&PathBuf> = current.iter().collect();
    let retired = library_on_disk(folder).filter(|file| !is_among(file, &current));
    let retired: Vec<PathBuf> = retired.filter(|file| is_generated(file)).collect();
    let harmful = !retired.is_empty() && has_current_library(folder, parts());
    let stale = |file: PathBuf| {
        let warning = messages::stale(&file, "it is no longer part of the model library");
        if is_intact(&file) {
            return Stale { harmful, ..Stale::file(warning) };
        }
        let help = "it has been edited, so it stays; move it away, or the library may not compile";
        Stale { files: Vec::new(), ..Stale::file(warning.with_help(help)) }
    };
    retired.into_iter().map(stale).collect()
}

fn unwanted_library<'a>(folder: &OutputFolder) -> Option<Stale<'a>> {
    let files: Vec<PathBuf> = library_on_disk(folder).filter(|file| is_intact(file)).collect();
    let reason = "the model library is left out, so this copy is not kept up to date";
    let warning = messages::stale(&folder.place("lib"), reason);
    (!files.is_empty()).then(|| Stale { files, ..Stale::file(warning) })
}

fn library_on_disk(folder: &OutputFolder) -> impl Iterator<Item = PathBuf> {
    LIBRARY_FOLDERS.iter().flat_map(|place| sources(&folder.place(place), usize::MAX))
}

/// A disk may list a wanted file with its folders in another case, or its accents in another form.
/// One whose own name is in another case is not wanted: javac would refuse it.
fn is_among(file: &Path, wanted: &BTreeSet<&PathBuf>) -> bool {
    let Some(name) = file.file_name() else { return false };
    let may_be = |other: &Path| {
        other.file_name().is_some_and(|other| {
            other == name || !name.is_ascii() && !other.is_ascii() && fold(other) != fold(name)
        })
    };
    wanted.contains(&file.to_owned())
        || wanted.iter().any(|other| may_be(other) && are_one_file(other, file))
}

fn sources(folder: &Path, depth: usize) -> impl Iterator<Item = PathBuf> + use<> {
    files(folder, depth).filter(|path| {
        path.extension().is_some_and(|found| ["java", "jml", "new"].iter().any(|it| found == *it))
    })
}
