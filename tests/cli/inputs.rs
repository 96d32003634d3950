//! Finding projects, and giving each its package.

use std::io::{Cursor, Write};
use std::path::Path;

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::{Sandbox, column, machine, problems, support};

fn zip(entries: &[(&str, &str)]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in entries {
        zip.start_file(*name, SimpleFileOptions::default()).unwrap();
        zip.write_all(content.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

#[test]
fn every_kind_of_input_gives_the_same_bytes() {
    let sandbox = Sandbox::with(&[]);
    sandbox.write("workspace/p/m.bum", machine("0"));
    sandbox.write("export.zip", zip(&[("deep/p/m.bum", &machine("0"))]));
    sandbox.write("p.ZIP", zip(&[("m.bum", &machine("0"))]));
    sandbox.write("capitals/p/m.BUM", machine("0"));
    sandbox.translate("workspace/p -o expected", 0);
    let inputs = ["workspace", "workspace/p/m.bum", "export.zip", "p.ZIP", "capitals/p/m.BUM"];
    for (n, input) in inputs.into_iter().enumerate() {
        sandbox.translate(&format!("{input} -o out{n}"), 0);
        assert!(sandbox.tree(&format!("out{n}")) == sandbox.tree("expected"), "{input}");
    }
    for input in [".", "m.bum", "../p/", "generated_jml/.."] {
        support::run(sandbox.command(input).current_dir(sandbox.path("workspace/p")))
            .expect_success();
        assert!(sandbox.tree("workspace/p/generated_jml") == sandbox.tree("expected"), "{input}");
    }
}

#[test]
fn a_workspace_is_searched_without_its_litter() {
    let sandbox = Sandbox::with(&[]);
    for folder in ["a", "group/b", ".metadata/history", "__MACOSX/a"] {
        sandbox.write(format!("w/{folder}/m.bum"), machine("0"));
    }
    sandbox.write("w/a/._m.bum", "metadata");
    sandbox.write("w/a/folder.bum/notes.txt", "");
    let files = ["w/a/generated_jml/src/a/m.java", "w/group/b/generated_jml/src/b/m.java"];
    assert_eq!(column(&sandbox.report("w", 0), "file"), files);
    let again = sandbox.report("w w/a w/group/b/m.bum", 0);
    assert_eq!(column(&again, "file"), files);
    assert_eq!(again["files"]["written"], 0);
}

#[cfg(unix)]
#[test]
fn links_are_followed_but_not_in_circles() {
    let sandbox = Sandbox::with(&[]);
    for project in ["w/p", "elsewhere/linked", "outside"] {
        sandbox.write(format!("{project}/m.bum"), machine("0"));
    }
    let links = [(".", "here"), ("..", "up"), ("p", "alias"), ("self", "self"), ("..", "p/back")];
    for (target, link) in links.into_iter().chain([("../elsewhere/linked", "linked")]) {
        std::os::unix::fs::symlink(target, sandbox.path("w").join(link)).unwrap();
    }
    assert_eq!(column(&sandbox.report("w -o out", 0), "project"), ["linked", "p"]);
}

#[test]
fn spaces_other_scripts_and_an_ascii_locale_change_nothing() {
    let sandbox = Sandbox::with(&["refinement"]);
    sandbox.copy("refinement", "мои модели/橋 2");
    sandbox.translate("refinement --package p -o expected", 0);
    let mut command = sandbox.command("--package p -o");
    support::run(command.args(["вы вод", "мои модели"]).env("LC_ALL", "C")).expect_success();
    assert!(sandbox.tree("вы вод") == sandbox.tree("expected"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_name_that_is_not_unicode_is_translated_and_reported() {
    use std::os::unix::ffi::OsStrExt;
    let sandbox = Sandbox::with(&[]);
    sandbox.write(std::ffi::OsStr::from_bytes(b"w/caf\xe9/th\xe9.bum"), machine("0"));
    assert_eq!(column(&sandbox.report("w -o out", 0), "status"), ["translated"]);
}

#[test]
fn a_zip_is_translated_beside_itself_whatever_its_names_say() {
    let sandbox = Sandbox::with(&[]);
    let names =
        ["../../up/m.bum", "/root/m.bum", r"..\..\win\m.bum", "p/...bum", "__MACOSX/p/m.bum"];
    let model = machine("0");
    sandbox.write("a/b/export.zip", zip(&names.map(|name| (name, model.as_str()))));
    let report = sandbox.report("a/b/export.zip", 0);
    assert_eq!(column(&report, "project"), ["p", "root", "up", "win"]);
    let outside =
        sandbox.tree("").into_keys().filter(|file| !file.starts_with("a/b/generated_jml"));
    assert_eq!(outside.collect::<Vec<_>>(), [Path::new("a/b/export.zip")]);
}

#[test]
fn a_damaged_zip_does_not_stop_the_other_inputs() {
    let sandbox = Sandbox::with(&[]);
    sandbox.write("p/m.bum", machine("0"));
    sandbox.write("cut.zip", &zip(&[("q/m.bum", &machine("0"))])[..100]);
    let report = sandbox.report("cut.zip p", 1);
    assert_eq!(problems(&report), ["error bad-archive cut.zip"]);
    assert_eq!(column(&report, "status"), ["translated"]);
}

#[test]
fn projects_with_like_names_get_distinct_packages_alone_and_together() {
    let sandbox = Sandbox::with(&[]);
    let projects = ["w/a-b", "w/a.b", "w/a_b", "w/a_b_2"];
    projects.iter().for_each(|project| sandbox.write(format!("{project}/m.bum"), machine("0")));
    let classes = ["a_b_3.m", "a_b_4.m", "a_b.m", "a_b_2.m"];
    assert_eq!(column(&sandbox.report("w -o out", 0), "class"), classes);
    for (project, class) in projects.into_iter().zip(classes) {
        assert_eq!(column(&sandbox.report(&format!("{project}/m.bum"), 0), "class"), [class]);
    }
    sandbox.write("other/a_b/m.bum", machine("1"));
    assert_eq!(column(&sandbox.report("w/a_b other -o two", 0), "class"), ["a_b_3.m", "a_b.m"]);
}

#[test]
fn a_machine_has_the_same_class_alone_and_with_its_project() {
    let sandbox = Sandbox::with(&["awkward_names"]);
    let together = sandbox.report("awkward_names -o out", 0);
    for (source, class) in column(&together, "source").iter().zip(column(&together, "class")) {
        assert_eq!(
            column(&sandbox.report(&format!("{source} -o out --check"), 0), "class"),
            [class]
        );
    }
}

#[test]
fn two_projects_never_write_one_file() {
    let sandbox = Sandbox::with(&[]);
    for file in ["a/m.bum", "a/own.bum", "b/M.bum"] {
        sandbox.write(file, machine("0"));
    }
    let report = sandbox.report("a b --package p -o out", 1);
    assert_eq!(problems(&report), ["error output-clash a/m.bum", "error output-clash b/M.bum"]);
    assert_eq!(sandbox.tree("out/src/p").keys().collect::<Vec<_>>(), ["own.java"]);
    sandbox.translate("a b --package p", 0);
}
