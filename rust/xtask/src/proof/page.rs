//! Keeps the manual's page true to the proof and to the translator.

use std::collections::BTreeSet;

use anyhow::{Context, Result, ensure};

use super::coq::{AXIOMS, Source, after, without_comments, words};

/// How the proof's rules of translation, and its moves of search, are named.
const RULES: [&str; 2] = ["rule_", "by_"];

/// Fails unless the page names each axiom, and its tables have every rule and only names that
/// exist. In a table, what is quoted in the column `Coq` is a name in the proof, and in the column
/// `Rust` a file or a function of the file before it. `rust` reads such a file.
pub fn check(page: &str, sources: &[Source], rust: &dyn Fn(&str) -> Option<String>) -> Result<()> {
    for axiom in AXIOMS {
        ensure!(page.contains(axiom), "it does not name the axiom {axiom}");
    }

    let code: String = sources.iter().map(|source| without_comments(&source.text)).collect();
    let known: BTreeSet<_> = words(&code).collect();
    let listed = column(page, "Coq");
    for name in &listed {
        ensure!(known.contains(name), "the proof has no `{name}`");
    }
    for rule in known.iter().filter(|name| RULES.iter().any(|start| name.starts_with(start))) {
        ensure!(listed.contains(rule), "no table has the rule `{rule}`");
    }

    let mut file = ("", String::new());
    for name in column(page, "Rust") {
        if name.ends_with(".rs") {
            file = (name, rust(name).with_context(|| format!("there is no file rust/{name}"))?);
        } else {
            let (path, text) = &file;
            let found = after(text, &["fn"]).any(|function| function == name);
            ensure!(found, "rust/{path} has no function `{name}`");
        }
    }
    Ok(())
}

/// What is between backquotes in the columns with that heading.
fn column<'a>(page: &'a str, heading: &str) -> Vec<&'a str> {
    let mut quoted = Vec::new();
    for table in page.split("\n\n") {
        let mut rows = table.lines().filter(|line| line.starts_with('|')).map(|row| row.split('|'));
        let place = rows.next().and_then(|mut cells| cells.position(|cell| cell.trim() == heading));
        for cell in rows.filter_map(|mut cells| cells.nth(place?)) {
            quoted.extend(cell.split('`').skip(1).step_by(2));
        }
    }
    quoted
}

#[cfg(test)]
mod tests {
    use super::*;

    fn verdict(axioms: &[&str], row: &str) -> Result<(), String> {
        let page = format!("{}\n\n| Rule | Coq | Rust |\n|---|---|---|\n{row}\n", axioms.join(" "));
        let text = "Definition rule_asg := 0. Definition nest := 1.".to_owned();
        let rust = |file: &str| (file == "action.rs").then(|| "fn asg() { frame() }".to_owned());
        check(&page, &[Source { module: "Rules".to_owned(), text }], &rust)
            .map_err(|error| error.to_string())
    }

    #[test]
    fn a_true_page_passes() {
        assert_eq!(
            verdict(&AXIOMS, "| `x ≔ E` | `rule_asg`, `nest` | `action.rs`: `asg` |"),
            Ok(())
        );
    }

    #[test]
    fn each_untruth_is_named() {
        for (row, expected) in [
            ("| | `rule_asg`, `gone` | |", "the proof has no `gone`"),
            ("| `rule_asg` | `nest` | |", "no table has the rule `rule_asg`"),
            ("| | `rule_asg` | `moved.rs`: `asg` |", "there is no file rust/moved.rs"),
            ("| | `rule_asg` | `action.rs`: `frame` |", "rust/action.rs has no function `frame`"),
        ] {
            assert_eq!(verdict(&AXIOMS, row), Err(expected.to_owned()));
        }
        let unnamed = format!("it does not name the axiom {}", AXIOMS[0]);
        assert_eq!(verdict(&AXIOMS[1..], "| | `rule_asg` | |"), Err(unnamed));
    }
}
