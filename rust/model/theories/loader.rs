//! From a theory path to the theories that it names, and those that they import.

use std::collections::{HashMap, HashSet};
use std::path::Path;
use std::sync::Arc;

use super::Library;
use super::definer::{Definer, Totals};
use crate::diagnostic::{Code, Diagnostic};
use crate::model::notation::Language;
use crate::rodin::{
    FileKind, Files, MAX_COMPONENT_BYTES, Reference, Workspace, composed, read_theory,
    read_theory_path,
};

/// The most theories that one project may have, imports included.
const MAX_THEORIES: usize = 200;

/// Loads the theory path in the file `name` of `project`.
pub(in crate::model) fn load(
    project: &dyn Files,
    name: &str,
    kind: FileKind,
    workspace: &dyn Workspace,
) -> Library {
    let mut loader = Loader {
        workspace,
        library: Library::default(),
        totals: Totals::default(),
        loaded: HashMap::new(),
        importing: Vec::new(),
    };
    match read_theory_path(project, name, kind) {
        Ok(references) => {
            let language = loader.merge(&references, &project.path(name));
            loader.library.language = language.unwrap_or_default();
        }
        Err(error) => loader.library.errors.push(*error),
    }
    loader.library
}

/// The names of a project and of a theory in it.
type Address = (String, String);

struct Loader<'w> {
    workspace: &'w dyn Workspace,
    library: Library,
    totals: Totals,
    /// The language of each theory with its imports; `None` if an error has been reported.
    loaded: HashMap<Address, Option<Arc<Language>>>,
    /// The theories that are being loaded, each with the project that it was found in.
    importing: Vec<(Address, Arc<dyn Files>)>,
}

impl Loader<'_> {
    /// The words of all the theories that `file` asks for.
    fn merge(&mut self, references: &[Reference], file: &Path) -> Option<Language> {
        let mut merged = Language::of_theories();
        let mut whole = true;
        let mut seen = HashSet::new();
        for reference in references.iter().filter(|it| seen.insert(&it.target)) {
            if self.is_full() && !self.library.errors.is_empty() {
                return None;
            }
            let added = self.follow(reference, file).map(|language| add(&mut merged, &language));
            whole &= matches!(added, Some(Ok(())));
            if let Some(Err(clash)) = added {
                let error = Diagnostic::error(Code::Theory, file, clash).at_line(reference.line);
                self.library
                    .errors
                    .push(error.with_help("use only one of the two, or rename it in one"));
            }
        }
        whole.then_some(merged)
    }

    fn is_full(&self) -> bool {
        self.loaded.len() + self.importing.len() >= MAX_THEORIES
    }

    fn follow(&mut self, reference: &Reference, file: &Path) -> Option<Arc<Language>> {
        if let Some(known) = reference.target.as_ref().and_then(|key| self.loaded.get(key)) {
            return known.clone();
        }
        let located = self.locate(reference, file);
        let language = match located {
            Ok((key, project)) => self.load(key, project),
            Err(error) => {
                self.library.errors.push(error.at_line(reference.line));
                None
            }
        };
        self.loaded.extend(reference.target.clone().map(|key| (key, language.clone())));
        language
    }

    fn locate(
        &self,
        reference: &Reference,
        file: &Path,
    ) -> Result<(Address, Arc<dyn Files>), Box<Diagnostic>> {
        let refuse = |code, message: String, help: &str| {
            Err(Diagnostic::error(code, file, message).with_help(help).into())
        };
        let Some(key @ (project, theory)) = &reference.target else {
            let message = "this element names no theory".to_owned();
            return refuse(Code::Theory, message, Code::Incomplete.cure());
        };
        if let Some(start) = self.importing.iter().position(|(other, _)| other == key) {
            let cycle: Vec<_> =
                self.importing[start..].iter().map(|((_, name), _)| &**name).collect();
            let message =
                format!("the theory `{theory}` imports itself: {} → {theory}", cycle.join(" → "));
            return refuse(Code::Theory, message, "remove one of the imports");
        }
        if self.is_full() {
            let message = format!(
                "with the theory `{theory}`, there are more than the limit of {MAX_THEORIES} theories"
            );
            return refuse(Code::TooLarge, message, "join some of the theories, or leave some out");
        }
        let has_it = |files: &dyn Files| theory_file(files, theory).is_some();
        let importer =
            self.importing.last().filter(|((name, _), files)| name == project && has_it(&**files));
        let found = match importer {
            Some((_, files)) => vec![files.clone()],
            None => self.workspace.projects(&composed(project), &has_it),
        };
        let Some((first, others)) = found.split_first() else {
            let message = format!("the theory `{theory}` of the project `{project}` is not found");
            let help = "put that project beside this one, or add its place to those for theories";
            return refuse(Code::Theory, message, help);
        };
        let content = |files: &Arc<dyn Files>| {
            files.read(&theory_file(&**files, theory)?.0, MAX_COMPONENT_BYTES).ok()
        };
        if let Some(other) = others.iter().find(|other| content(other) != content(first)) {
            let [first, other] = [first, other].map(|files| files.path(""));
            let message = format!(
                "the theory `{theory}` is both in {} and in {}, and the two differ",
                first.display(),
                other.display(),
            );
            return refuse(
                Code::Theory,
                message,
                "put the right project beside this one, or leave the other out",
            );
        }
        Ok((key.clone(), first.clone()))
    }

    fn load(&mut self, key: Address, project: Arc<dyn Files>) -> Option<Arc<Language>> {
        let name = key.1.clone();
        let (file, kind) = theory_file(&*project, &name)?;
        let theory = read_theory(&*project, &file, kind).map_err(|error| {
            let message = format!("the theory `{name}` cannot be read: {}", error.message);
            self.library.errors.push(Diagnostic { message, ..*error });
        });
        let (theory, path) = (theory.ok()?, project.path(&file));
        self.importing.push((key, project));
        let imported = self.merge(&theory.imports, &path);
        self.importing.pop();
        let definer =
            Definer::new(name.into(), path, imported?, &mut self.library, &mut self.totals);
        let defined = definer.theory(&theory);
        defined.map(Arc::new).map_err(|error| self.library.errors.push(*error)).ok()
    }
}

/// The deployed form, which is what Rodin uses, or else the source.
fn theory_file(project: &dyn Files, theory: &str) -> Option<(String, FileKind)> {
    let theory = composed(theory);
    let kind_of = |file: &str| {
        let (name, kind) = FileKind::of(file)?;
        (kind.is_theory() && composed(name) == theory).then_some(kind)
    };
    let files =
        project.names().into_iter().filter_map(|file| kind_of(&file).map(|kind| (file, kind)));
    files.min_by_key(|(_, kind)| *kind != FileKind::DeployedTheory)
}

/// Adds the words of `more`, unless one has a name that is taken.
fn add(language: &mut Language, more: &Language) -> Result<(), String> {
    let rivals = more.words().filter_map(|word| Some((word, language.get(&word.name)?)));
    let clash =
        rivals.filter(|(word, other)| !Arc::ptr_eq(word, other)).min_by_key(|(word, _)| &word.name);
    if let Some((word, other)) = clash {
        return Err(format!(
            "the theories `{}` and `{}` both define `{}`",
            other.theory, word.theory, word.name
        ));
    }
    more.words().for_each(|word| language.add(word.clone()));
    Ok(())
}
