//! The library's specifications let ESC prove what is true, and nothing that is false.

use std::fs;

use crate::esc::{self, Proofs};
use crate::support::{self, Generated};

/// The verdicts on the class of that name in this folder, and the names of its methods.
fn prove(class: &str) -> (Proofs, Vec<String>) {
    // Any output folder has the specifications.
    let out = Generated::new(&support::repository("examples/traffic_light"), &[]);
    let source = support::repository("tests/examples").join(class).with_extension("java");
    let text = fs::read_to_string(&source).unwrap();
    let names = text.split("static void ").skip(1).map(|rest| rest.split('(').next().unwrap());
    let methods: Vec<_> = names.map(|name| format!("{class}.{name}")).collect();
    assert!(!methods.is_empty());
    (esc::prove(&out, &methods, [&source]), methods)
}

#[test]
fn truths_are_proved() {
    if support::has("openjml") {
        let (proofs, methods) = prove("Truths");
        methods.iter().for_each(|method| proofs.expect_proved(method, None));
    }
}

#[test]
fn falsehoods_are_refused() {
    if support::has("openjml") {
        let (proofs, methods) = prove("Falsehoods");
        methods.iter().for_each(|method| proofs.expect_refused(method));
    }
}
