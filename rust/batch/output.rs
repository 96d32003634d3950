//! Whether a file may be written, and the files that every output folder has.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::plan::OutputFolder;
use super::threads::{Caller, Cancelled};
use crate::diagnostic::{Code, Diagnostic};
use crate::disk::stamp::{Existing, Stamped};
use crate::disk::sweep_leftovers;
use crate::report::{FileStatus, Report};

/// The model library and its specifications: each file's place in the output, and its text.
const LIBRARY: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/library.rs"));

/// It names no machine, so that runs on different machines can share a folder.
const README: &str = include_str!("output_readme.md");

/// What it means that the user's own text stands where a file would go. That text always stays.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// A contract or a part of the library: an error, since it no longer says what the model says.
    Essential,
    /// It is there to be edited.
    Implementation,
    /// The output works without it.
    Readme,
}

pub struct Writer<'a> {
    pub caller: &'a Caller<'a>,
    /// Write nothing, and report what is out of date.
    pub check: bool,
}

impl Writer<'_> {
    /// Brings one file up to date, if that loses nothing.
    pub fn put(
        &self,
        path: &Path,
        role: Role,
        file: Stamped,
    ) -> Result<(FileStatus, Option<Diagnostic>), Cancelled> {
        let error = |code, message: &str| Some(Diagnostic::error(code, path, message));
        let warning = |code, message: &str| Some(Diagnostic::warning(code, path, message));
        let existing = match Existing::at(path) {
            Ok(existing) => existing,
            Err(cause) => {
                let message = format!("cannot read this file, so it is not replaced: {cause}");
                return Ok((FileStatus::Refused, error(Code::WriteFailed, &message)));
            }
        };
        let foreign = "eb2jml did not generate this file, so it is not replaced";
        Ok(match (existing, role) {
            (Existing::Intact(sum), _) if sum == file.checksum => (FileStatus::Unchanged, None),
            (Existing::Absent, _) if self.check => {
                (FileStatus::Outdated, error(Code::OutOfDate, "this file is missing"))
            }
            (Existing::Intact(_), _) if self.check => {
                (FileStatus::Outdated, error(Code::OutOfDate, "this file is out of date"))
            }
            (Existing::Absent | Existing::Intact(_), _) => {
                match self.caller.write(path, file.text)? {
                    Ok(()) => (FileStatus::Written, None),
                    Err(cause) => {
                        let message = format!("cannot write this file: {cause}");
                        (FileStatus::Refused, error(Code::WriteFailed, &message))
                    }
                }
            }
            (Existing::Edited(_), Role::Essential) => {
                let message = "this generated file has been edited, so it is not replaced";
                (FileStatus::Refused, error(Code::EditedOutput, message))
            }
            (Existing::Edited(sum), Role::Implementation) if sum != file.checksum => {
                let message = "your edited implementation is kept, but it predates changes to the model or to eb2jml";
                (FileStatus::Kept, warning(Code::EditedImplementation, message))
            }
            (Existing::Edited(_), Role::Implementation | Role::Readme) => (FileStatus::Kept, None),
            (Existing::Foreign, Role::Essential) => {
                (FileStatus::Refused, error(Code::ForeignFile, foreign))
            }
            (Existing::Foreign, Role::Implementation | Role::Readme) => {
                (FileStatus::Kept, warning(Code::ForeignFile, foreign))
            }
        })
    }

    /// Brings a folder's library and README up to date.
    pub fn support(&self, folder: &OutputFolder, report: &mut Report) -> Result<(), Cancelled> {
        // A checkout on Windows may have embedded them with its own line ends.
        let library = LIBRARY
            .iter()
            .map(|(place, text)| (*place, Role::Essential, Stamped::java(text.replace('\r', ""))));
        let readme = ("README.md", Role::Readme, Stamped::markdown(README.replace('\r', "")));
        for (place, role, file) in library.chain([readme]) {
            let (status, problem) = self.put(&folder.place(place), role, file)?;
            report.files.count(status);
            report.add(problem, None);
        }
        Ok(())
    }

    /// Clears away what a killed run left in the folders that this one writes to.
    pub fn sweep(&self, folder: &OutputFolder) {
        if !self.check {
            let library = folder.library_folders();
            let all = folder.packages.keys().chain(&library).chain([&folder.path]);
            all.for_each(|folder| sweep_leftovers(folder));
        }
    }
}

impl OutputFolder {
    fn place(&self, place: &str) -> PathBuf {
        place.split('/').fold(self.path.clone(), |path, part| path.join(part))
    }

    pub fn library_files(&self) -> BTreeSet<PathBuf> {
        LIBRARY.iter().map(|(place, _)| self.place(place)).collect()
    }

    pub fn library_folders(&self) -> BTreeSet<PathBuf> {
        self.library_files().iter().filter_map(|file| file.parent()).map(Path::to_owned).collect()
    }
}
