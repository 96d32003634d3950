//! The paths that the user gave, to projects.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use indexmap::IndexMap;

use super::usage::UsageError;
use crate::diagnostic::Diagnostic;
use crate::disk::workspace::{self, BadPath, Contents, Located, Neighbours, Places};
use crate::model::Project;
use crate::rodin::FileKind;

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
/// `theories` are more folders or zips in which to look for theories.
pub fn find(
    inputs: &[PathBuf],
    theories: &[PathBuf],
) -> Result<(Vec<Found>, Vec<Diagnostic>), UsageError> {
    let opened = inputs.iter().map(|input| workspace::open(input).map_err(refusal(input)));
    let mut opened: Vec<Contents> = opened.collect::<Result<_, _>>()?;
    let all: Vec<Located> = opened.iter().flat_map(|it| &it.projects).cloned().collect();
    // An input that has only theories is there for the sake of the others.
    let any_models = all.iter().any(has_models);
    for (input, contents) in inputs.iter().zip(&opened) {
        let is_damaged = contents.problems.iter().any(Diagnostic::is_error);
        if !is_damaged && (contents.projects.is_empty() || !any_models) {
            return Err(no_models(input, contents));
        }
    }
    let mut problems = opened.iter_mut().flat_map(|it| it.problems.drain(..)).collect();
    let places = Places::new(theories, all, &mut problems);
    let places = Arc::new(places.map_err(|(path, bad)| refusal(&path)(bad))?);

    let mut projects = IndexMap::new();
    for contents in opened {
        for located in contents.projects.into_iter().filter(has_models) {
            let found = projects.entry(located.identity.clone());
            found
                .or_insert_with(|| Found::new(located, places.clone()))
                .select(contents.machine.as_deref());
        }
    }
    Ok((projects.into_values().collect(), problems))
}

/// The project of a `.bum` file, with that machine alone selected.
pub fn find_machine(file: &Path) -> Result<Found, UsageError> {
    let mut contents = workspace::open_machine(file).map_err(refusal(file))?;
    let mut found = Found::new(contents.projects.remove(0), Arc::default());
    found.select(contents.machine.as_deref());
    Ok(found)
}

/// A folder as a project, even if no component is left in it, so that its old output can be found.
pub fn empty_project(folder: &Path) -> Result<Found, UsageError> {
    let located = Located::open(folder).map_err(refusal(folder))?;
    Ok(Found { machines: None, ..Found::new(located, Arc::default()) })
}

impl Found {
    /// With no machine selected.
    fn new(located: Located, places: Arc<Places>) -> Found {
        let Located { name, files, identity, home, zipped, .. } = located.clone();
        let project = Project::in_workspace(files, Neighbours::new(located, places));
        Found { name, project, identity, home, zipped, machines: Some(BTreeSet::new()) }
    }

    /// Selects the machine in the file of that name, or else all.
    fn select(&mut self, machine: Option<&str>) {
        match (&mut self.machines, machine) {
            (Some(selected), Some(name)) => {
                selected.extend(self.project.machine_name(name).map(str::to_owned));
            }
            _ => self.machines = None,
        }
    }
}

fn has_models(project: &Located) -> bool {
    project.files.holds(FileKind::is_component)
}

fn no_models(input: &Path, contents: &Contents) -> UsageError {
    match contents.advice {
        Some(advice) => UsageError::OnlyText { path: input.to_owned(), advice },
        None => UsageError::NoProject(input.to_owned()),
    }
}

fn refusal(input: &Path) -> impl FnOnce(BadPath) -> UsageError {
    move |bad| match bad {
        BadPath::Unopenable(path, error) => UsageError::Unopenable { path, error },
        BadPath::WrongKind => UsageError::NotAnInput(input.to_owned()),
    }
}
