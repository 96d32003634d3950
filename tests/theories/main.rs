//! Machines that use theories, from the model to running Java.

#[path = "../checking/sketch_xml.rs"]
mod sketch_xml;
#[path = "../support/mod.rs"]
mod support;

mod classes;
mod public;
mod truths;

use std::fs;
use std::path::Path;

use support::Generated;

const LIBRARY: &str = include_str!("library.txt");

fn write(project: &Path, sketch: &str) {
    for (name, xml) in sketch_xml::files(sketch).unwrap() {
        fs::write(project.join(name), xml).unwrap();
    }
}

/// The contract and implementation of a sketch, in the package `p`.
fn generate(sketch: &str, flags: &[&str]) -> Generated {
    let folder = tempfile::tempdir().unwrap();
    let project = folder.path().join("p");
    fs::create_dir(&project).unwrap();
    write(&project, sketch);
    Generated::new(&project, &[&["--implementation"], flags].concat())
}
