//! Any bytes, as a zip and as each kind of file in a project.

#![no_main]

#[path = "../../tests/checking/answers.rs"]
mod answers;

use std::path::Path;

use eb2jml::model::Project;
use eb2jml::rodin::projects_in_zip;

const SEES: &[u8] = br#"<org.eventb.core.machineFile version="5">
<org.eventb.core.seesContext org.eventb.core.target="c"/></org.eventb.core.machineFile>"#;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let files = [("m.bum", bytes), ("m.bps", bytes), ("c.buc", bytes), ("sees.bum", SEES)];
    let project = Project::in_memory(files);
    answers::assert_answers(&project);
    project.open_obligations("m");
    for files in projects_in_zip(Path::new("a.zip"), bytes.into()).unwrap_or_default() {
        answers::assert_answers(&Project::new(files));
    }
});
