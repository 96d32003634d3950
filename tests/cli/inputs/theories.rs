//! Where a project's theories are found.

use super::{sketch_xml, zip};
use crate::{Sandbox, column};

/// The file of that name, of a project whose theory `Marks` is in the project `p`.
fn file(name: &str, mark: &str) -> String {
    let sketch = format!(
        "machine m;; invariant i: mark > 0;; path Marks
         theory Marks;; imports Base;; block b;; operator mark;; gives ℤ;; axiom {mark}: mark > base
         theory Base;; block b;; operator base;; gives ℤ"
    );
    sketch_xml::files(&sketch).unwrap().into_iter().find(|(file, _)| file == name).unwrap().1
}

fn description(name: &str) -> String {
    format!("<projectDescription><name>{name}</name></projectDescription>")
}

impl Sandbox {
    fn with_model(folder: &str) -> Sandbox {
        let sandbox = Sandbox::with(&[]);
        for name in ["m.bum", "TheoryPath.tul"] {
            sandbox.write(format!("{folder}/{name}"), file(name, "any"));
        }
        sandbox
    }

    /// Puts the theories in a folder, marked so that the Java shows which were read.
    fn put_theories(&self, folder: &str, mark: &str) {
        for name in ["Marks.tuf", "Base.tuf"] {
            self.write(format!("{folder}/{name}"), file(name, mark));
        }
    }

    #[track_caller]
    fn assert_reads(&self, arguments: &str, mark: &str) {
        let report = self.report(&format!("{arguments} -o out"), 0);
        let java = self.read(&column(&report, "file")[0]);
        assert!(java.contains(mark), "{arguments} did not read {mark}:\n{java}");
    }
}

#[test]
fn each_nearer_place_wins_over_those_before() {
    let sandbox = Sandbox::with_model("ws/git/model");
    let said = sandbox.translate("ws/git/model", 1).stderr;
    assert!(said.contains("`Marks` of the project `p` is not found"), "{said}");

    sandbox.put_theories("ws/git/model", "own_folder");
    sandbox.assert_reads("ws/git/model", "own_folder");
    sandbox.put_theories("flat", "flat_folder");
    let mut arguments = "ws/git/model/m.bum --theories flat".to_owned();
    sandbox.assert_reads(&arguments, "flat_folder");
    sandbox.put_theories("ws/git/renamed", "declared_name");
    sandbox.write("ws/git/renamed/.project", description("p"));
    sandbox.assert_reads(&arguments, "declared_name");
    sandbox.put_theories("input/p", "other_input");
    arguments += " input";
    sandbox.assert_reads(&arguments, "other_input");
    sandbox.put_theories("ws/p", "in_workspace");
    sandbox.write("ws/.metadata/version.ini", "");
    sandbox.assert_reads(&arguments, "in_workspace");
    sandbox.put_theories("library/deep/p", "added_place");
    arguments += " --theories library";
    sandbox.assert_reads(&arguments, "added_place");
    sandbox.put_theories("ws/git/p", "next_door");
    sandbox.assert_reads(&arguments, "next_door");
    sandbox.write("ws/git/model/.project", description("p"));
    sandbox.assert_reads(&arguments, "own_folder");
}

#[test]
fn a_workspace_knows_the_projects_that_it_keeps_elsewhere() {
    let sandbox = Sandbox::with_model("ws/model");
    sandbox.put_theories("far away/checkout", "kept_elsewhere");
    let path = sandbox.path("far away/checkout").display().to_string().replace(' ', "%20");
    let uri = format!("URI//file:/{}", path.trim_start_matches('/'));
    let length = u16::try_from(uri.len()).unwrap().to_be_bytes();
    let record = [&[0; 16][..], &length, uri.as_bytes(), &[0; 20]].concat();
    sandbox.write("ws/.metadata/.plugins/org.eclipse.core.resources/.projects/p/.location", record);
    sandbox.assert_reads("ws/model", "kept_elsewhere");
}

#[test]
fn theories_are_found_in_zips() {
    let sandbox = Sandbox::with_model("alone/model");
    let names = ["model/m.bum", "model/TheoryPath.tul", "p/Marks.tuf", "p/Base.tuf"];
    let texts = names.map(|name| file(name.split_once('/').unwrap().1, "zipped"));
    let entries: Vec<_> = names.into_iter().zip(texts.iter().map(String::as_str)).collect();
    sandbox.write("all.zip", zip(&entries));
    sandbox.write("library.zip", zip(&entries[2..]));
    for arguments in ["all.zip", "alone library.zip", "alone --theories library.zip"] {
        sandbox.assert_reads(arguments, "zipped");
    }
    assert!(sandbox.translate("library.zip", 2).stderr.contains("holds no machine"));
    assert!(sandbox.translate("alone --theories gone", 2).stderr.contains("cannot open gone"));
}

#[test]
fn a_theory_is_not_guessed() {
    let sandbox = Sandbox::with_model("w/model");
    sandbox.put_theories("library/a/p", "same");
    sandbox.put_theories("library/b/p", "same");
    sandbox.assert_reads("w --theories library", "same");
    sandbox.put_theories("library/b/p", "other");
    let said = sandbox.translate("w --theories library", 1).stderr;
    assert!(said.contains("`Marks` is both in") && said.contains("differ"), "{said}");

    sandbox.put_theories("w/q", "wrong_project");
    sandbox.write("w/q/.project", description("q"));
    assert!(sandbox.translate("w --theories w/q", 1).stderr.contains("is not found"));
}

#[test]
fn a_machine_that_uses_no_theory_is_the_same_without_the_path() {
    let sandbox = Sandbox::with_model("with/model");
    sandbox.put_theories("with/p", "unused");
    for folder in ["with", "without"] {
        sandbox.write(format!("{folder}/model/m.bum"), crate::machine("0"));
        sandbox.translate(&format!("{folder} --implementation -o {folder}_out"), 0);
    }
    assert!(sandbox.tree("with_out") == sandbox.tree("without_out"));
}
