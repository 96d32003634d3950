//! Whole projects, from checking to Java. They are sketches, since random edits rarely keep XML whole.

#![no_main]

#[path = "../../tests/checking/answers.rs"]
mod answers;
#[path = "../../tests/checking/sketch_xml.rs"]
mod sketch_xml;

use eb2jml::model::Project;

libfuzzer_sys::fuzz_target!(|sketch: &str| {
    if let Some(files) = sketch_xml::files(sketch) {
        answers::assert_answers(&Project::in_memory(files));
    }
});
