//! The translation rules: what each formula and construct becomes, and that real tools take it.

#[path = "../checking/sketch_xml.rs"]
mod sketch_xml;
#[path = "../support/mod.rs"]
mod support;

mod classes;
mod dialect;
mod formulas;
mod tools;
mod view;

use eb2jml::model::Project;
use eb2jml::translate::{Methods, Target, Translation, translate};

/// The machine `m` of a sketch, in Java.
#[track_caller]
fn translated(sketch: &str, methods: Methods) -> Translation {
    let project = Project::in_memory(sketch_xml::files(sketch).expect(sketch));
    let Ok(machine) = project.machine("m") else { panic!("{:#?}", project.diagnostics("m")) };
    let (package, class) = ("p".to_owned(), "m".to_owned());
    translate(&machine, &Target { package, class, methods, implementation: false, tests: false })
}

/// The part of a contract under one heading, without the class's indentation.
fn section(contract: &str, title: &str) -> String {
    let Some((_, rest)) = contract.split_once(&format!("// ---- {title} ----\n\n")) else {
        return String::new();
    };
    let lines = rest.lines().take_while(|line| !line.starts_with("  // ----") && *line != "}");
    lines.map(|line| line.get(2..).unwrap_or("").to_owned() + "\n").collect()
}
