//! Projects from sketches, and what tests expect of them.

use std::fs::{self, DirEntry};
use std::path::Path;

use eb2jml::diagnostic::Diagnostic;
use eb2jml::model::Project;

use crate::sketch_xml;

pub fn files(sketch: &str) -> Vec<(String, String)> {
    sketch_xml::files(sketch).expect(sketch)
}

pub fn project(sketch: &str) -> Project {
    Project::in_memory(files(sketch))
}

/// The names and texts of the files in a folder of `tests/checking/inputs`.
pub fn input(folder: &str) -> Vec<(String, String)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/checking/inputs").join(folder);
    let file = |entry: DirEntry| {
        (entry.file_name().into_string().unwrap(), fs::read_to_string(entry.path()).unwrap())
    };
    let entries = fs::read_dir(folder).unwrap().map(Result::unwrap);
    entries.filter(|entry| entry.path().is_file()).map(file).collect()
}

/// The files, with the first `before` in one of them replaced.
#[track_caller]
pub fn edited(
    mut files: Vec<(String, String)>,
    file: &str,
    before: &str,
    after: &str,
) -> Vec<(String, String)> {
    let (_, text) = files.iter_mut().find(|(name, _)| name == file).unwrap();
    assert!(text.contains(before), "{file} has no {before}");
    *text = text.replacen(before, after, 1);
    files
}

/// The errors of the machine `m`, which is refused exactly if there are any.
pub fn errors_of(project: &Project) -> Vec<Diagnostic> {
    let errors: Vec<_> = project.diagnostics("m").into_iter().filter(|it| it.is_error()).collect();
    assert_eq!(project.machine("m").is_err(), !errors.is_empty(), "{errors:#?}");
    errors
}

#[track_caller]
pub fn only_error(project: &Project) -> Diagnostic {
    let mut errors = errors_of(project);
    assert_eq!(errors.len(), 1, "{errors:#?}");
    errors.remove(0)
}

/// `expected` has the code and the element of each error of `m`, between commas.
#[track_caller]
pub fn assert_errors(sketch: &str, expected: &str) {
    let errors = errors_of(&project(sketch));
    let brief = |it: &Diagnostic| format!("{} {}", it.code, it.element.as_deref().unwrap_or("-"));
    let found = errors.iter().map(brief).collect::<Vec<_>>().join(", ");
    assert_eq!(found, expected, "{sketch}\n{errors:#?}");
}

/// The part of its formula that a diagnostic marks.
pub fn marked(diagnostic: &Diagnostic) -> &str {
    let excerpt = diagnostic.excerpt.as_ref().unwrap();
    &excerpt.formula[excerpt.span.clone()]
}
