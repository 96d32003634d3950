//! A path that the user gave, to the projects in it.

mod neighbours;
mod search;

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{fs, io};

use super::folder::{Folder, or_current, read};
use super::paths::{named, real};
use crate::diagnostic::{Code, Diagnostic};
use crate::rodin::{
    FileKind, Files, MAX_UNPACKED_BYTES, Zip, ZipProject, advice_for_text, composed, open_zip,
};
pub use neighbours::{Neighbours, Places};

/// A folder of models or theories, on the disk or in a zip.
#[derive(Clone)]
pub struct Located {
    pub name: String,
    /// The name in its `.project`.
    pub declared_name: Option<String>,
    pub files: Arc<dyn Files>,
    /// The same however the project is reached.
    pub identity: PathBuf,
    /// Its folder, or the one that holds its zip.
    pub home: PathBuf,
    pub zipped: bool,
}

/// What one path leads to.
#[derive(Default)]
pub struct Contents {
    pub projects: Vec<Located>,
    /// The name of the machine, if the path is one's file.
    pub machine: Option<String>,
    /// What to do with the models that are there as text.
    pub advice: Option<&'static str>,
    /// The folders and zips that cannot be read.
    pub problems: Vec<Diagnostic>,
}

pub enum BadPath {
    Unopenable(PathBuf, io::Error),
    /// It is not a machine, a folder or a zip.
    WrongKind,
}

/// The projects in a folder at any depth or in a zip, or the project of a machine.
pub fn open(path: &Path) -> Result<Contents, BadPath> {
    let metadata = fs::metadata(path);
    if !metadata.as_ref().is_ok_and(|it| it.is_dir()) && machine_name(path).is_some() {
        return open_machine(path);
    }
    let metadata = metadata.map_err(unopenable(path))?;
    if metadata.is_dir() {
        search::projects_under(path)
    } else if metadata.is_file() && is_zip(path) {
        Ok(match unzip(path, metadata.len()) {
            Ok(Zip { projects, advice }) => {
                let projects = projects.into_iter().map(|it| Located::in_zip(path, it)).collect();
                Contents { projects, advice, ..Contents::default() }
            }
            Err(problem) => Contents { problems: vec![*problem], ..Contents::default() },
        })
    } else {
        let advice = advice_for_text(&path.to_string_lossy()).ok_or(BadPath::WrongKind)?;
        Ok(Contents { advice: Some(advice), ..Contents::default() })
    }
}

/// The project of a `.bum` file, which may be a link in its `.project`.
pub fn open_machine(file: &Path) -> Result<Contents, BadPath> {
    let place = file.parent().unwrap_or(Path::new(""));
    let (folder, wanted) = (Folder::open(place), machine_name(file));
    let files = folder.as_ref().map_or(Vec::new(), Folder::names);
    let names: Vec<String> = files.iter().filter_map(|it| machine_name(Path::new(it))).collect();
    if !wanted.as_ref().is_some_and(|wanted| names.contains(wanted)) {
        fs::metadata(file).map_err(unopenable(file))?;
    }
    let wanted = wanted.ok_or(BadPath::WrongKind)?;
    let folder = folder.map_err(unopenable(or_current(place)))?;
    // On a disk that ignores case or composes accents, the path may spell the name differently.
    let loosely = |name: &str| composed(name).to_lowercase();
    let listed = names.iter().find(|name| **name == wanted);
    let listed = listed.or_else(|| names.iter().find(|name| loosely(name) == loosely(&wanted)));
    Ok(Contents {
        machine: Some(listed.ok_or(BadPath::WrongKind)?.clone()),
        projects: vec![Located::in_folder(folder)],
        ..Contents::default()
    })
}

impl Located {
    /// A folder as a project, whatever it holds.
    pub fn open(folder: &Path) -> Result<Located, BadPath> {
        Folder::open(folder).map(Located::in_folder).map_err(unopenable(or_current(folder)))
    }

    fn in_folder(folder: Folder) -> Located {
        let home = folder.path.clone();
        let name = named(&home).file_name().map(|name| composed(&name.to_string_lossy()).into());
        Located {
            name: name.unwrap_or_else(|| "project".to_owned()),
            declared_name: folder.declared_name.clone(),
            files: Arc::new(folder),
            identity: real(&home),
            home,
            zipped: false,
        }
    }

    fn in_zip(zip: &Path, project: ZipProject) -> Located {
        let inside = project.folder().strip_prefix(zip).unwrap_or(project.folder());
        Located {
            name: project.name().to_owned(),
            declared_name: project.declared_name().map(str::to_owned),
            identity: real(zip).join(inside),
            files: Arc::new(project),
            home: zip.parent().unwrap_or(Path::new("")).to_owned(),
            zipped: true,
        }
    }
}

fn unopenable(path: &Path) -> impl FnOnce(io::Error) -> BadPath {
    move |error| BadPath::Unopenable(path.to_owned(), error)
}

fn machine_name(file: &Path) -> Option<String> {
    let file_name = file.file_name()?.to_string_lossy();
    let (name, kind) = FileKind::of(&file_name)?;
    (kind == FileKind::Machine).then(|| name.to_owned())
}

fn is_zip(file: &Path) -> bool {
    file.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("zip"))
        || read(file, 4).is_ok_and(|magic| magic == b"PK\x03\x04")
}

fn unzip(zip: &Path, size: u64) -> Result<Zip, Box<Diagnostic>> {
    if size > MAX_UNPACKED_BYTES {
        let limit = MAX_UNPACKED_BYTES >> 20;
        let message = format!("this zip is larger than the limit of {limit} MiB");
        return Err(Diagnostic::error(Code::TooLarge, zip, message).into());
    }
    let bytes = fs::read(zip).map_err(|error| {
        Diagnostic::error(Code::UnreadableInput, zip, format!("cannot read this zip: {error}"))
    })?;
    open_zip(zip, bytes.into())
}
