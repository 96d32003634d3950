//! Each example passes its test, and each edit in its `mistakes.txt` fails it, on ten seeds.

use std::fs;
use std::path::Path;

use tempfile::TempDir;

use crate::support::{self, repository};
use crate::{maven, report, translate};

const EXAMPLES: [(&str, &[&str]); 6] = [
    ("bank", &["--methods", "explicit"]),
    ("bounded_counter", &[]),
    ("lending", &[]),
    ("parcels", &[]),
    ("social_network", &[]),
    ("traffic_light", &[]),
];

const SEEDS: usize = 10;

/// Copies a class and its test into a package of their own.
fn copy(example: &Path, class: &str, edit: Option<(&str, &str)>, package: &str, output: &Path) {
    let folder = output.join("test").join(package);
    fs::create_dir_all(&folder).unwrap();
    for name in [format!("{class}.java"), format!("{class}Test.java")] {
        let files = support::files(example, "java").into_iter();
        let mut files = files.filter(|file| !file.iter().any(|part| part == "generated_jml"));
        let mut text = fs::read_to_string(files.find(|f| f.ends_with(&name)).unwrap()).unwrap();
        if let Some((old, new)) = edit.filter(|_| !name.ends_with("Test.java")) {
            assert_eq!(text.matches(old).count(), 1, "places in {name} that read `{old}`");
            text = text.replace(old, new);
        }
        let text = text.replace("package example;", &format!("package {package};"));
        fs::write(folder.join(name), text).unwrap();
    }
}

#[test]
fn right_code_passes_and_every_mistake_is_caught() {
    let output = TempDir::new().unwrap();
    let output = output.path();
    // Each has a test's class, and what its failure must start with; `-` if it must pass.
    let mut lines = Vec::new();
    for (name, flags) in EXAMPLES {
        let example = repository("examples").join(name);
        translate(&example, output, flags);
        let text = fs::read_to_string(example.join("mistakes.txt")).unwrap();
        let mistakes: Vec<_> =
            text.lines().filter(|l| !l.is_empty() && !l.starts_with('#')).collect();
        for mistake in mistakes.chunks(3) {
            let (place, _) = mistake[0].split_once(": ").unwrap();
            let (class, method) = place.split_once('.').unwrap();
            let right = format!("right.{class}Test -");
            if !lines.contains(&right) {
                copy(&example, class, None, "right", output);
                lines.push(right);
            }
            let package = format!("wrong{}", lines.len());
            let edit = (&mistake[1][2..], mistake[2][1..].trim_start());
            copy(&example, class, Some(edit), &package, output);
            let event = method.trim_start_matches("guard_").trim_start_matches("run_");
            let blamed = if method == class { "The first state" } else { event };
            lines.push(format!("{package}.{class}Test {blamed}"));
        }
    }
    assert_eq!(lines.len(), 7 + 42);
    fs::write(output.join("cases.txt"), lines.join("\n")).unwrap();
    fs::copy(repository("tests/testing/Mistakes.java"), output.join("test/Mistakes.java")).unwrap();

    maven(output, &["-Dtest=Mistakes", &format!("-Dseeds={SEEDS}")]).expect_success();
    let all = format!("Tests run: {}, Failures: 0, Errors: 0, Skipped: 0", lines.len() * SEEDS);
    assert!(report(output, "Mistakes").contains(&all));
}
