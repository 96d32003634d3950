//! The generated files that a run did not bring up to date. Each is stale, and is reported or
//! removed; or it is another call's, and is listed as unchecked. An edited one is never removed.

use std::collections::{BTreeSet, HashSet};
use std::path::{Path, PathBuf};

use super::origins::Origin;
use super::support::{Parts, has_current_library, library_files};
use super::updater::Updater;
use super::{messages, origins};
use crate::batch::layout::OutputFolder;
use crate::batch::threads::Cancelled;
use crate::diagnostic::{Diagnostic, Severity};
use crate::disk::listing::{files, fold};
use crate::disk::paths::are_one_file;
use crate::disk::stamp::{self, is_generated, is_intact};
use crate::report::{Changes, Report, Status};

/// The folders that hold the library's packages.
const LIBRARY_FOLDERS: [&str; 3] = ["lib/src/eb2jml", "lib/specs/eb2jml", "lib/test/eb2jml"];

/// Files that are stale for one reason.
struct Stale<'a> {
    /// Those that may be removed.
    files: Vec<PathBuf>,
    warning: Diagnostic,
    /// The `.bum` that they came from, if it now fails.
    machine: Option<&'a Path>,
    /// Whether they go without the user's asking.
    harmful: bool,
}

impl Stale<'_> {
    fn file(warning: Diagnostic) -> Self {
        Stale { files: vec![warning.file.clone()], ..Stale::kept(warning) }
    }

    /// For a file that is only warned of.
    fn kept(warning: Diagnostic) -> Self {
        Stale { files: Vec::new(), warning, machine: None, harmful: false }
    }
}

/// Why a run did not bring a machine's file up to date.
enum Cause<'a> {
    /// This machine has no translation.
    Failure(&'a Path),
    /// Its machine is translated, and does not give it.
    Unwanted,
    /// No machine gives it.
    Orphan,
    /// Its machine now goes to another package, unless a script wants it in both.
    Moved,
    /// Its machine was not among the inputs, or an error kept the run from the file.
    Unchecked,
}

/// Accounts for the rest of a folder's files. `broken` has the machines that have no translation.
pub fn settle(
    folder: &OutputFolder,
    broken: &HashSet<PathBuf>,
    updater: &Updater,
    report: &mut Report,
) -> Result<(), Cancelled> {
    let settings = updater.settings;
    let mut all = Vec::new();
    for (file, cause) in leftovers(folder, broken, updater, report) {
        match stale(&file, cause) {
            Some(stale) => all.push(stale),
            None => report.unchecked.push(file),
        }
    }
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

/// Each generated file among the folder's classes that the run has not looked at.
fn leftovers<'a>(
    folder: &'a OutputFolder,
    broken: &HashSet<PathBuf>,
    updater: &Updater,
    report: &Report,
) -> Vec<(PathBuf, Cause<'a>)> {
    let translated = report.machines.iter().filter(|it| it.status == Status::Translated);
    let translated: HashSet<&PathBuf> = translated.map(|machine| &machine.source).collect();
    let library = library_files(folder);
    let wanted: BTreeSet<&PathBuf> = folder.owners.keys().chain(&library).collect();
    let cause = |file: &Path| match find(file, &wanted) {
        Some(wanted) if updater.has_seen(wanted) || !is_generated(file) => None,
        Some(wanted) => folder.owners.get(wanted).map(|machine| match machine {
            _ if broken.contains(machine) => Cause::Failure(machine),
            _ if translated.contains(machine) => Cause::Unwanted,
            _ => Cause::Unchecked,
        }),
        None if !is_generated(file) || is_users_subclass(folder, file) => None,
        None => Some(match origins::of(folder, file) {
            Origin::ThisCall => Cause::Orphan,
            Origin::OtherPackage => Cause::Moved,
            Origin::Unknown => Cause::Unchecked,
        }),
    };
    let found = folder.roots.iter().flat_map(|root| sources(&folder.place(root)));
    found.filter_map(|file| cause(&file).map(|cause| (file, cause))).collect()
}

fn stale<'a>(file: &Path, cause: Cause<'a>) -> Option<Stale<'a>> {
    let (reason, machine) = match cause {
        Cause::Failure(machine) => (messages::fails(machine), Some(machine)),
        Cause::Unwanted => ("it is no longer generated for its machine".to_owned(), None),
        Cause::Orphan => ("its machine is gone, or has another class or package".to_owned(), None),
        Cause::Moved if is_intact(file) => return Some(Stale::kept(messages::moved(file))),
        Cause::Moved => ("its machine now goes to another package".to_owned(), None),
        Cause::Unchecked => return None,
    };
    let stale = if is_intact(file) {
        Stale::file(messages::stale(file, &reason))
    } else {
        Stale::kept(messages::stranded(file, &reason))
    };
    let warning = match machine {
        Some(machine) => stale.warning.with_help(messages::mend(machine, file)),
        None => stale.warning,
    };
    Some(Stale { warning, machine, ..stale })
}

/// A copy of an `Impl` or of a starter test, which has kept the first line of its original. It has
/// a name or a place of the user's choosing, and extends a class that a machine still gives.
fn is_users_subclass(folder: &OutputFolder, file: &Path) -> bool {
    let owned = || folder.owners.keys();
    let may_have_moved = owned().any(|it| folder.root_and_name(it) == folder.root_and_name(file));
    !may_have_moved && superclass(file).is_some_and(|class| owned().any(|it| it.ends_with(&class)))
}

/// The file name of the class that a file's own class extends.
fn superclass(file: &Path) -> Option<String> {
    let (text, class) = (stamp::text(file).ok()?, file.file_stem()?.to_str()?);
    let words: Vec<&str> = text.split_whitespace().collect();
    let heading = words.windows(4).find(|words| words[..3] == ["class", class, "extends"])?;
    let qualified = heading[3].split(['<', '{']).next()?;
    Some(format!("{}.java", qualified.rsplit('.').next()?))
}

/// They would break `javac lib/src/eb2jml/models/*.java`, so they go as soon as no older file that
/// needs them is left.
fn retired_library<'a>(folder: &OutputFolder, parts: impl Fn() -> Parts) -> Vec<Stale<'a>> {
    let current = library_files(folder);
    let current: BTreeSet<&PathBuf> = current.iter().collect();
    let retired = library_on_disk(folder).filter(|file| find(file, &current).is_none());
    let retired: Vec<PathBuf> = retired.filter(|file| is_generated(file)).collect();
    let harmful = !retired.is_empty() && has_current_library(folder, parts());
    let stale = |file: PathBuf| match is_intact(&file) {
        true => Stale { harmful, ..Stale::file(messages::retired(&file)) },
        false => Stale::kept(messages::retired_and_edited(&file)),
    };
    retired.into_iter().map(stale).collect()
}

fn unwanted_library<'a>(folder: &OutputFolder) -> Vec<Stale<'a>> {
    let generated = library_on_disk(folder).filter(|file| is_generated(file));
    let (files, edited): (Vec<_>, Vec<_>) = generated.partition(|file| is_intact(file));
    let reason = "the model library is left out, so this copy is not kept up to date";
    let warning = messages::stale(&folder.place("lib"), reason);
    let intact = (!files.is_empty()).then(|| Stale { files, ..Stale::file(warning) });
    let edited = edited.iter().map(|file| Stale::kept(messages::stranded(file, reason)));
    intact.into_iter().chain(edited).collect()
}

fn library_on_disk(folder: &OutputFolder) -> impl Iterator<Item = PathBuf> {
    LIBRARY_FOLDERS.iter().flat_map(|place| sources(&folder.place(place)))
}

/// A disk may list a wanted file with its folders in another case, or its accents in another form.
/// One whose own name is in another case is not wanted: javac would refuse it.
fn find<'a>(file: &Path, wanted: &BTreeSet<&'a PathBuf>) -> Option<&'a PathBuf> {
    let name = file.file_name()?;
    let may_be = |other: &Path| {
        other.file_name().is_some_and(|other| {
            other == name || !name.is_ascii() && !other.is_ascii() && fold(other) != fold(name)
        })
    };
    let respelt = || wanted.iter().find(|other| may_be(other) && are_one_file(other, file));
    wanted.get(&file.to_owned()).or_else(respelt).copied()
}

fn sources(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    files(folder, usize::MAX).filter(|path| {
        path.extension().is_some_and(|found| ["java", "jml", "new"].iter().any(|it| found == *it))
    })
}
