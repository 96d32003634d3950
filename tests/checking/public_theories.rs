//! Public workspaces with theories, against what Rodin built of them.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use eb2jml::model::{Doubt, Project};
use eb2jml::rodin::{FileKind, Files, MemoryFiles, Workspace};

use crate::{sketch, support};

/// The projects of one owner, with or without the deployed form of their theories.
struct Owner {
    folder: PathBuf,
    deployed: bool,
}

impl Owner {
    fn files(&self, project: &str) -> Arc<dyn Files> {
        let paths = fs::read_dir(self.folder.join(project)).unwrap().map(|it| it.unwrap().path());
        let has_source = |path: &Path| path.with_extension("tuf").exists();
        let kept = paths.filter(|it| {
            self.deployed || it.extension().is_none_or(|it| it != "dtf") || !has_source(it)
        });
        Arc::new(kept.map(|it| (name(&it), fs::read(it).unwrap())).collect::<MemoryFiles>())
    }
}

impl Workspace for Owner {
    fn projects(&self, name: &str, _: &dyn Fn(&dyn Files) -> bool) -> Vec<Arc<dyn Files>> {
        vec![self.files(name)]
    }
}

fn name(path: &Path) -> String {
    path.file_name().unwrap().to_str().unwrap().to_owned()
}

/// The files with that extension, unless the test is skipped.
fn all(extension: &str) -> Option<Vec<PathBuf>> {
    let root = support::repository("../shared/theories");
    if !root.is_dir() {
        support::skip("../shared/theories");
        return None;
    }
    Some(support::files(&root, extension))
}

/// The owner, the project and the stem of a file.
fn place(file: &Path, deployed: bool) -> (Owner, String, String) {
    let project = file.parent().unwrap();
    let stem = FileKind::of(&name(file)).unwrap().0.to_owned();
    (Owner { folder: project.parent().unwrap().to_owned(), deployed }, name(project), stem)
}

#[test]
fn every_theory_loads_in_either_form() {
    for (extension, count) in [("dtf", 37), ("tuf", 36)] {
        let Some(theories) = all(extension) else { return };
        assert_eq!(theories.len(), count);
        for file in theories {
            let (owner, project, theory) = place(&file, extension == "dtf");
            let files = sketch::files(&format!("machine m;; path {theory}"));
            let files = sketch::edited(files, "TheoryPath.tul", "/p/", &format!("/{project}/"));
            let user = Project::in_workspace(Arc::new(MemoryFiles::from_iter(files)), owner);
            assert_eq!(user.diagnostics("m"), [], "{}", file.display());
        }
    }
}

/// A build is current only if each of its formulas, read with Rodin's types, is the model's.
#[test]
fn every_machine_has_the_formulas_and_types_that_rodin_gave_it() {
    let Some(machines) = all("bum") else { return };
    let (mut with_theories, mut partly_built) = (0, Vec::new());
    for file in &machines {
        let (owner, project, name) = place(file, true);
        let project = Project::in_workspace(owner.files(&project), owner);
        let machine = project.machine(&name);
        let machine = machine.unwrap_or_else(|_| panic!("{:#?}", project.diagnostics(&name)));
        with_theories += usize::from(!machine.theories.is_empty());
        let doubts = project.proofs(&name).unknown;
        match doubts.iter().map(|it| it.found).find(|doubt| *doubt != Doubt::NoRecords) {
            Some(Doubt::PartlyBuilt) => partly_built.push(name),
            other => assert_eq!(other, None, "{name}"),
        }
    }
    assert_eq!((machines.len(), with_theories), (23, 11));
    assert_eq!(partly_built, ["Sampler", "Sampler2", "JobQueue", "ConnectedNetwork"]);
}
