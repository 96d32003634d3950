//! Zips, as Rodin and desktop tools write them.

use std::io::{Cursor, Write};
use std::path::Path;

use eb2jml::diagnostic::{Code, Diagnostic};
use eb2jml::model::Project;
use eb2jml::rodin::{ZipProject, open_zip};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::sketch::{self, only_error};

/// A zip in which each entry is an empty machine.
pub fn zip_of(entries: &[&str]) -> Vec<u8> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for entry in entries {
        writer.start_file(*entry, SimpleFileOptions::default()).unwrap();
        writer.write_all(sketch::files("machine m")[0].1.as_bytes()).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

pub fn open(bytes: Vec<u8>) -> Result<Vec<ZipProject>, Box<Diagnostic>> {
    open_zip(Path::new("export.zip"), bytes.into()).map(|zip| zip.projects)
}

/// A zip of `m.bum` whose directory gives it another unpacked size.
fn declaring(size: u32) -> Vec<u8> {
    let mut bytes = zip_of(&["m.bum"]);
    let header = bytes.windows(4).position(|it| it == b"PK\x01\x02").unwrap();
    bytes[header + 24..header + 28].copy_from_slice(&size.to_le_bytes());
    bytes
}

#[test]
fn each_folder_with_components_is_a_project() {
    let entries = [
        "m.bum",
        "one/m.bum",
        "one/._m.bum",
        "deep/er/мой проект/m.BUM",
        "windows\\m.bum",
        "../../out/m.bum",
        "__MACOSX/one/m.bum",
        ".metadata/history/m.bum",
        "notes/m.txt",
        "proofs/m.bps",
    ];
    let mut names = Vec::new();
    for files in open(zip_of(&entries)).unwrap() {
        assert!(files.folder().starts_with("export.zip"));
        assert!(files.folder().iter().all(|part| part != ".."));
        names.push(files.name().to_owned());
        let project = Project::new(files);
        assert_eq!(project.machine_names().join(" "), "m");
        assert!(project.machine("m").is_ok());
    }
    assert_eq!(names, ["export", "мой проект", "one", "out", "windows"]);
}

#[test]
fn a_damaged_zip_is_refused() {
    let bytes = zip_of(&["m.bum"]);
    assert_eq!(open(bytes[..bytes.len() / 2].to_vec()).err().unwrap().code, Code::BadArchive);
}

#[test]
fn a_zip_cannot_unpack_to_more_than_the_limit_or_than_it_declares() {
    let error = open(declaring((512 << 20) + 1)).err().unwrap();
    assert!(error.code == Code::TooLarge && error.message.contains("512 MiB"), "{error:?}");
    let project = Project::new(open(declaring(10)).unwrap().remove(0));
    assert_eq!(only_error(&project).code, Code::UnreadableInput);
}
