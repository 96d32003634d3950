//! Any bytes, as a zip and as each kind of file in a project.

#![no_main]

#[path = "../../tests/checking/answers.rs"]
mod answers;

use std::path::Path;

use eb2jml::model::Project;
use eb2jml::rodin::open_zip;

const SEES: &[u8] = br#"<org.eventb.core.machineFile version="5">
<org.eventb.core.seesContext org.eventb.core.target="c"/></org.eventb.core.machineFile>"#;

const EMPTY: &[u8] = b"<org.eventb.core.machineFile/>";

const PATH: &[u8] = br#"<org.eventb.theory.core.theoryLanguageRoot>
<org.eventb.theory.core.availableTheoryProject>
<org.eventb.theory.core.availableTheory org.eventb.theory.core.availableTheory="/p/t.dtf"/>
</org.eventb.theory.core.availableTheoryProject></org.eventb.theory.core.theoryLanguageRoot>"#;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let files = [("m.bum", bytes), ("m.bps", bytes), ("m.bpo", bytes), ("sees.bcm", bytes), ("c.buc", bytes), ("sees.bum", SEES)];
    let project = Project::in_memory(files);
    answers::assert_answers(&project);
    for (file, path) in [("t.dtf", PATH), ("t.tuf", PATH), ("other.txt", bytes)] {
        let files = [(file, bytes), ("TheoryPath.tul", path), ("m.bum", EMPTY)];
        answers::assert_answers(&Project::in_memory(files));
    }
    for files in open_zip(Path::new("a.zip"), bytes.into()).unwrap_or_default().projects {
        answers::assert_answers(&Project::new(files));
    }
});
