//! The paths that the user gave, to projects.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{self, Path, PathBuf};

use indexmap::IndexMap;
use indexmap::map::Entry;

use super::UsageError;
use crate::diagnostic::{Code, Diagnostic};
use crate::disk::{Folder, or_current, projects_under};
use crate::model::Project;
use crate::rodin::{FileKind, MAX_UNPACKED_BYTES, ZipProject, projects_in_zip};

/// A project, with the machines that were asked for.
pub struct Found {
    pub name: String,
    pub project: Project,
    /// The same however the project is reached.
    pub identity: PathBuf,
    /// Where its own output folder goes: the project's folder, or the one that holds its zip.
    pub home: PathBuf,
    pub zipped: bool,
    /// `None` for all of them.
    pub machines: Option<BTreeSet<String>>,
}

/// Each project once, in the order of `inputs`, and what could not be read.
pub fn find(inputs: &[PathBuf]) -> Result<(Vec<Found>, Vec<Diagnostic>), UsageError> {
    let mut projects = IndexMap::new();
    let mut problems = Vec::new();
    for input in inputs {
        for found in find_in(input, &mut problems)? {
            match projects.entry(found.identity.clone()) {
                Entry::Vacant(entry) => _ = entry.insert(found),
                Entry::Occupied(entry) => match (&mut entry.into_mut().machines, found.machines) {
                    (Some(earlier), Some(more)) => earlier.extend(more),
                    (earlier, _) => *earlier = None,
                },
            }
        }
    }
    Ok((projects.into_values().collect(), problems))
}

/// The project of a `.bum` file, with that machine alone selected.
pub fn find_machine(file: &Path) -> Result<Found, UsageError> {
    let is_file = fs::metadata(file).map_err(unopenable(file))?.is_file();
    let wanted = machine_name(file).filter(|_| is_file);
    let wanted = wanted.ok_or_else(|| UsageError::NotAnInput(file.to_owned()))?;
    let folder = file.parent().unwrap_or(Path::new(""));
    let found = in_folder(Folder::open(folder).map_err(unopenable(or_current(folder)))?);
    // On a disk that ignores case, the path may spell the name differently.
    let names = found.project.machine_names();
    let exact = names.iter().find(|name| ***name == wanted);
    let listed = exact.or_else(|| names.iter().find(|n| n.to_lowercase() == wanted.to_lowercase()));
    let listed = listed.ok_or_else(|| UsageError::NotAnInput(file.to_owned()))?;
    Ok(Found { machines: Some([listed.to_string()].into()), ..found })
}

fn find_in(input: &Path, problems: &mut Vec<Diagnostic>) -> Result<Vec<Found>, UsageError> {
    let metadata = fs::metadata(input).map_err(unopenable(input))?;
    let found: Vec<Found> = if metadata.is_dir() {
        let (folders, unreadable) = projects_under(input);
        for (folder, error) in unreadable {
            if folder == input {
                return Err(unopenable(input)(error));
            }
            let message = format!("cannot search this folder for projects: {error}");
            problems.push(Diagnostic::warning(Code::UnreadableInput, folder, message));
        }
        folders.into_iter().map(in_folder).collect()
    } else if machine_name(input).is_some() {
        vec![find_machine(input)?]
    } else if metadata.is_file() && is_zip(input) {
        match unzip(input, metadata.len()) {
            Ok(projects) => projects.into_iter().map(|project| in_zip(input, project)).collect(),
            Err(problem) => {
                problems.push(*problem);
                return Ok(Vec::new());
            }
        }
    } else {
        return Err(UsageError::NotAnInput(input.to_owned()));
    };
    if found.is_empty() { Err(UsageError::NoProject(input.to_owned())) } else { Ok(found) }
}

fn unopenable(path: &Path) -> impl FnOnce(io::Error) -> UsageError {
    move |error| UsageError::Unopenable { path: path.to_owned(), error }
}

fn machine_name(file: &Path) -> Option<String> {
    let file_name = file.file_name()?.to_string_lossy();
    let (name, kind) = FileKind::of(&file_name)?;
    (kind == FileKind::Machine).then(|| name.to_owned())
}

/// The full path of a folder, whose last part is its name even if it was given as `.` or `..`.
pub fn named(folder: &Path) -> PathBuf {
    let absolute = path::absolute(or_current(folder)).ok().filter(|p| p.file_name().is_some());
    absolute.unwrap_or_else(|| real(folder))
}

fn real(path: &Path) -> PathBuf {
    or_current(path).canonicalize().unwrap_or_else(|_| path.to_owned())
}

fn in_folder(folder: Folder) -> Found {
    let home = folder.path.clone();
    Found {
        name: named(&home).file_name().map_or("project".into(), |n| n.to_string_lossy().into()),
        project: Project::new(folder),
        identity: real(&home),
        home,
        zipped: false,
        machines: None,
    }
}

fn in_zip(zip: &Path, project: ZipProject) -> Found {
    Found {
        name: project.name().to_owned(),
        identity: real(zip).join(project.folder().strip_prefix(zip).unwrap_or(project.folder())),
        project: Project::new(project),
        home: zip.parent().unwrap_or(Path::new("")).to_owned(),
        zipped: true,
        machines: None,
    }
}

fn is_zip(file: &Path) -> bool {
    let mut magic = [0; 4];
    file.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("zip"))
        || File::open(file).and_then(|mut file| file.read_exact(&mut magic)).is_ok()
            && magic == *b"PK\x03\x04"
}

fn unzip(zip: &Path, size: u64) -> Result<Vec<ZipProject>, Box<Diagnostic>> {
    if size > MAX_UNPACKED_BYTES {
        let limit = MAX_UNPACKED_BYTES >> 20;
        let message = format!("this zip is larger than the limit of {limit} MiB");
        return Err(Diagnostic::error(Code::TooLarge, zip, message).into());
    }
    let bytes = fs::read(zip).map_err(|error| {
        Diagnostic::error(Code::UnreadableInput, zip, format!("cannot read this zip: {error}"))
    })?;
    projects_in_zip(zip, bytes.into())
}
