//! The projects in which a project's theories are looked for. No folder is listed until then.

use std::fs;
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, OnceLock};

use super::{BadPath, Located, open, unopenable};
use crate::diagnostic::Diagnostic;
use crate::disk::folder::{above, entries, read, resolve, workspace_of};
use crate::disk::paths::real;
use crate::rodin::{Description, Files, Location, Workspace};

/// Where Eclipse notes the place of each project that is outside its workspace.
const PROJECT_RECORDS: &str = ".metadata/.plugins/org.eclipse.core.resources/.projects";

/// The places that all the projects of one run share.
#[derive(Default)]
pub struct Places {
    /// Those that the user named for theories, with the projects in each.
    added: Vec<(PathBuf, OnceLock<Vec<Located>>)>,
    inputs: Vec<Located>,
}

impl Places {
    /// `added` are folders or zips. What cannot be read in a zip goes to `problems`.
    pub fn new(
        added: &[PathBuf],
        inputs: Vec<Located>,
        problems: &mut Vec<Diagnostic>,
    ) -> Result<Places, (PathBuf, BadPath)> {
        let mut place = |path: &PathBuf| {
            let projects = OnceLock::new();
            if !fs::metadata(path).map_err(unopenable(path))?.is_dir() {
                let contents = open(path)?;
                problems.extend(contents.problems);
                projects.get_or_init(|| contents.projects);
            }
            Ok((path.clone(), projects))
        };
        let added = added.iter().map(|path| place(path).map_err(|bad| (path.clone(), bad)));
        Ok(Places { added: added.collect::<Result<_, _>>()?, inputs })
    }

    fn added(&self) -> impl Iterator<Item = (&Path, &[Located])> {
        self.added.iter().map(|(path, projects)| {
            let search = || open(path).map(|found| found.projects).unwrap_or_default();
            (path.as_path(), projects.get_or_init(search).as_slice())
        })
    }
}

pub struct Neighbours {
    own: Located,
    places: Arc<Places>,
    /// All the folders beside it.
    beside: OnceLock<Vec<Located>>,
}

impl Neighbours {
    pub fn new(own: Located, places: Arc<Places>) -> Neighbours {
        Neighbours { own, places, beside: OnceLock::new() }
    }

    /// The folder that holds the project, or its zip.
    fn parent(&self) -> PathBuf {
        if self.own.zipped { self.own.home.clone() } else { above(&self.own.home) }
    }

    fn beside(&self) -> &[Located] {
        self.beside.get_or_init(|| {
            let parent = self.parent();
            let mut names: Vec<_> =
                entries(&parent).iter().flatten().map(|it| it.file_name()).collect();
            names.sort();
            names.iter().filter_map(|name| Located::open(&parent.join(name)).ok()).collect()
        })
    }

    /// The project that the Eclipse workspace around this one knows by that name.
    fn in_workspace(&self, name: &str) -> Option<Located> {
        let workspace = workspace_of(&self.own.home)?;
        let record = inside(&workspace.join(PROJECT_RECORDS), name)?.join(".location");
        let record = record.is_file().then(|| read(&record, Description::MAX_BYTES).ok()).flatten();
        let folder = match record.and_then(|record| Location::of_project(&record)) {
            Some(location) => resolve(&workspace.join(name), &location)?,
            None => workspace.join(name),
        };
        Located::open(&folder).ok()
    }

    /// The added folders that hold theories, and have no `.project` to say what Rodin calls them.
    fn nameless(&self) -> impl Iterator<Item = &Located> {
        self.places.added().flat_map(|(path, projects)| {
            let place = real(path);
            projects.iter().filter(move |it| it.declared_name.is_none() && it.identity == place)
        })
    }
}

impl Workspace for Neighbours {
    fn projects(&self, name: &str, suits: &dyn Fn(&dyn Files) -> bool) -> Vec<Arc<dyn Files>> {
        let pick = |all: &mut dyn Iterator<Item = &Located>| {
            let found: Vec<_> =
                all.filter(|it| suits(&*it.files)).map(|it| it.files.clone()).collect();
            Some(found).filter(|found| !found.is_empty())
        };
        let is_named = |it: &&Located| it.name == name || it.declared_name.as_deref() == Some(name);
        let named = |all: &[Located]| pick(&mut all.iter().filter(is_named));
        let (own, inputs) = (&self.own, &self.places.inputs);
        let is_sibling = |it: &&Located| it.identity.parent() == own.identity.parent();
        let next_door = || Located::open(&inside(&self.parent(), name)?).ok();

        named(std::slice::from_ref(own))
            .or_else(|| pick(&mut inputs.iter().filter(is_sibling).filter(is_named)))
            .or_else(|| pick(&mut next_door().iter()))
            .or_else(|| self.places.added().find_map(|(_, projects)| named(projects)))
            .or_else(|| pick(&mut self.in_workspace(name).iter()))
            .or_else(|| named(inputs))
            .or_else(|| named(self.beside()))
            .or_else(|| pick(&mut self.nameless()))
            .or_else(|| pick(&mut [own].into_iter().filter(|it| it.declared_name.is_none())))
            .unwrap_or_default()
    }
}

/// `folder/name`, unless the name, which comes from a model, would lead elsewhere.
fn inside(folder: &Path, name: &str) -> Option<PathBuf> {
    let mut parts = Path::new(name).components();
    matches!((parts.next(), parts.next()), (Some(Component::Normal(_)), None))
        .then(|| folder.join(name))
}
