//! What must hold of any project at all. The fuzz targets check it too.

use eb2jml::diagnostic::Diagnostic;
use eb2jml::model::Project;
use eb2jml::translate::{Methods, Target, translate};

/// Each machine is either translated or refused with an error, and each marked place exists.
pub fn assert_answers(project: &Project) {
    let target = Target {
        package: "p".to_owned(),
        class: "M".to_owned(),
        methods: Methods::Both,
        implementation: true,
        tests: false,
    };
    for name in project.machine_names() {
        let diagnostics = project.diagnostics(&name);
        for excerpt in diagnostics.iter().filter_map(|it| it.excerpt.as_ref()) {
            assert!(excerpt.formula.get(excerpt.span.clone()).is_some(), "{excerpt:?}");
        }
        project.proofs(&name);
        let translation = project.machine(&name).map(|machine| translate(&machine, &target));
        assert_eq!(translation.is_err(), diagnostics.iter().any(Diagnostic::is_error));
    }
}
