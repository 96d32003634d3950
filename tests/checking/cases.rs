//! The checker says of `tests/cases` what Rodin's own did.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use eb2jml::diagnostic::Diagnostic;
use eb2jml::model::Project;
use eb2jml::model::machine::{Declaration, Machine};
use serde_json::{Map, Value, json};

pub fn folders() -> Vec<PathBuf> {
    let cases = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases");
    let paths = fs::read_dir(cases).unwrap().map(|entry| entry.unwrap().path());
    let mut folders: Vec<_> = paths.filter(|path| path.join("rodin.json").exists()).collect();
    folders.sort();
    folders
}

pub fn files(folder: &Path) -> Vec<(String, String)> {
    let file = |entry: fs::DirEntry| {
        (entry.file_name().into_string().unwrap(), fs::read_to_string(entry.path()).unwrap())
    };
    let mut files: Vec<_> = fs::read_dir(folder).unwrap().map(Result::unwrap).map(file).collect();
    files.sort();
    files
}

fn types(declarations: &[Arc<Declaration>]) -> Value {
    declarations.iter().map(|it| (it.ident.name.to_string(), it.ident.ty.to_string())).collect()
}

/// In the form of `rodin.json`.
fn summary(machine: &Machine) -> Value {
    let events = machine.events.iter().map(|event| {
        let (guards, actions) = (event.guards.len(), event.actions.len());
        let parameters = types(&event.parameters);
        (&*event.label, json!({"parameters": parameters, "guards": guards, "actions": actions}))
    });
    let mut sets: Vec<&str> = machine.carrier_sets.iter().map(|set| &*set.ident.name).collect();
    sets.sort();
    json!({
        "verdict": "ok",
        "sets": sets,
        "constants": types(&machine.constants),
        "variables": types(&machine.variables),
        "dropped_variables": types(&machine.dropped_variables),
        "axioms": machine.axioms.len(),
        "invariants": machine.invariants.len(),
        "events": events.collect::<Value>(),
    })
}

#[test]
fn every_verdict_type_and_count_is_rodins() {
    let mut machines = 0;
    for folder in folders() {
        let project = Project::in_memory(files(&folder));
        let rodin = fs::read(folder.join("rodin.json")).unwrap();
        for (name, mut expected) in serde_json::from_slice::<Map<_, _>>(&rodin).unwrap() {
            let diagnostics = project.diagnostics(&name);
            let context = format!("{name} in {}: {diagnostics:#?}", folder.display());
            if expected["verdict"] == "ok" {
                expected["sets"].as_array_mut().unwrap().sort_by_key(Value::to_string);
                assert_eq!(
                    summary(&project.machine(&name).expect(&context)),
                    expected,
                    "{context}"
                );
            } else {
                assert!(project.machine(&name).is_err(), "{context}");
                assert!(diagnostics.iter().any(Diagnostic::is_error), "{context}");
            }
            machines += 1;
        }
    }
    assert!(machines >= 25, "only {machines} machines were found");
}
