//! Seeded mutants of a machine: its file with one action or guard lost, or one operator changed.

use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use sha2::{Digest, Sha256};

use crate::corpus::report::{Machine, Report};

pub const KINDS: [&str; 3] = ["lost action", "lost guard", "changed operator"];

/// Each keeps the types. Rodin writes `<` and `>` as entities.
const OPERATORS: [(&str, &str); 20] = [
    ("+", "−"),
    ("−", "+"),
    ("∗", "+"),
    ("&lt;", "≤"),
    ("≤", "&lt;"),
    ("&gt;", "≥"),
    ("≥", "&gt;"),
    ("=", "≠"),
    ("≠", "="),
    ("∈", "∉"),
    ("∉", "∈"),
    ("⊆", "⊂"),
    ("∪", "∖"),
    ("∖", "∪"),
    ("∩", "∪"),
    ("∧", "∨"),
    ("∨", "∧"),
    ("⩤", "◁"),
    ("⩥", "▷"),
    ("\u{e103}", "∪"),
];

/// How many edits of a kind are tried before one is found that is still a legal machine.
const ATTEMPTS: usize = 4;

pub struct Mutant<'a> {
    pub machine: &'a Machine,
    pub kind: &'static str,
    pub edit: String,
    /// Its translation.
    pub folder: PathBuf,
}

/// A piece of the file, and what to put there.
type Edit = (Range<usize>, &'static str);

/// The mutant of that number, unless the machine has no legal one of its kind.
pub fn make<'a>(
    command: &Path,
    output: &Path,
    machine: &'a Machine,
    number: usize,
    seed: i64,
) -> Result<Option<Mutant<'a>>> {
    let class = machine.implementation.as_deref().context("no implementation")?;
    let (package, _) = class.rsplit_once('.').context(class.to_owned())?;
    let dice = |salt: usize| {
        let digest = Sha256::digest(format!("{seed} {class} {salt}"));
        usize::from(u16::from_le_bytes([digest[0], digest[1]]))
    };
    let kind = (dice(0) + number) % KINDS.len();
    let Ok(text) = fs::read_to_string(&machine.source) else { return Ok(None) };
    let mut edits = edits(&text, kind);

    let folder = output.join("mutants").join(format!("{class}-{number}"));
    let project = folder.join("model");
    fs::create_dir_all(&project)?;
    for entry in fs::read_dir(machine.source.parent().context("no project")?)? {
        let path = entry?.path();
        if path.extension().is_some_and(|end| end == "bum" || end == "buc") {
            fs::write(project.join(path.file_name().unwrap_or_default()), fs::read(&path)?)?;
        }
    }
    let file = project.join(machine.source.file_name().unwrap_or_default());
    for attempt in 1..=ATTEMPTS.min(edits.len()) {
        let (range, new) = edits.swap_remove(dice(number * ATTEMPTS + attempt) % edits.len());
        fs::write(&file, [&text[..range.start], new, &text[range.end..]].concat())?;
        let mut translate = Command::new(command);
        translate.args(["translate", "--implementation", "--no-library", "--format", "json"]);
        translate.args(["--package", package, "-o"]).args([&folder, &file]);
        let report: Report = serde_json::from_slice(&translate.output()?.stdout)?;
        let same = |mutant: &Machine| mutant.implementation == machine.implementation;
        if report.machines.iter().any(|mutant| mutant.is_translated() && same(mutant)) {
            let line = text[..range.start].lines().count();
            let edit = format!("line {line}: {} to `{new}`", formula(&text[range]));
            return Ok(Some(Mutant { machine, kind: KINDS[kind], edit, folder }));
        }
    }
    Ok(None)
}

fn edits(text: &str, kind: usize) -> Vec<Edit> {
    let lost = |tag| elements(text, tag).map(|range| (range, ""));
    match KINDS[kind] {
        "lost action" => lost("action").collect(),
        "lost guard" => lost("guard").collect(),
        _ => (elements(text, "action").chain(elements(text, "guard")))
            .flat_map(|element| {
                let within = formula_range(&text[element.clone()]).unwrap_or_default();
                operators(text, element.start + within.start..element.start + within.end)
            })
            .collect(),
    }
}

fn elements<'a>(text: &'a str, tag: &str) -> impl Iterator<Item = Range<usize>> + 'a {
    let starts: Vec<_> = text.match_indices(&format!("<org.eventb.core.{tag} ")).collect();
    starts.into_iter().filter_map(|(start, _)| Some(start..start + text[start..].find("/>")? + 2))
}

fn formula_range(element: &str) -> Option<Range<usize>> {
    let after = |name: &str| Some(element.find(name)? + name.len());
    let start = after("core.assignment=\"").or(after("core.predicate=\""))?;
    Some(start..start + element[start..].find('"')?)
}

fn formula(element: &str) -> String {
    format!("`{}`", formula_range(element).map_or(element, |range| &element[range]))
}

fn operators(text: &str, formula: Range<usize>) -> Vec<Edit> {
    let places = |(old, new): &(&'static str, &'static str)| {
        let (length, new) = (old.len(), *new);
        let found = text[formula.clone()].match_indices(*old);
        found.map(move |(at, _)| (formula.start + at..formula.start + at + length, new))
    };
    OPERATORS.iter().flat_map(places).collect()
}
