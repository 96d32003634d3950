//! Compiles Coq sources, and finds what their theorems assume.

use std::collections::BTreeSet;

use anyhow::{Result, bail, ensure};
use xshell::{Shell, cmd};

/// All that a theorem may assume. Each is in Coq's standard library.
pub const AXIOMS: [&str; 3] = [
    "Classical_Prop.classic",
    "FunctionalExtensionality.functional_extensionality_dep",
    "PropExtensionality.propositional_extensionality",
];

/// Words that leave something unproved, or turn off one of Coq's checks.
const FORBIDDEN: &str = "Abort Admit Admitted admit give_up Axiom Axioms Conjecture Conjectures \
    Hypothesis Hypotheses Parameter Parameters Variable Variables Unset bypass_check";

const LIBRARY: &str = "Eb2jml";

pub struct Source {
    pub module: String,
    pub text: String,
}

/// The identifiers in Coq or Rust text.
pub fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

/// The word after each of these keywords.
pub fn after<'a>(text: &'a str, keywords: &'a [&str]) -> impl Iterator<Item = &'a str> {
    let pairs = words(text).zip(words(text).skip(1));
    pairs.filter(|(keyword, _)| keywords.contains(keyword)).map(|(_, name)| name)
}

/// The text with its comments blanked.
pub fn without_comments(text: &str) -> String {
    let (mut code, mut depth, mut rest) = (String::new(), 0_usize, text);
    while let Some(next) = rest.chars().next() {
        let length = if rest.starts_with("(*") {
            depth += 1;
            2
        } else if depth > 0 && rest.starts_with("*)") {
            depth -= 1;
            code.push(' ');
            2
        } else {
            code.extend((depth == 0).then_some(next));
            next.len_utf8()
        };
        rest = &rest[length..];
    }
    code
}

pub struct Proved {
    pub theorems: usize,
    pub axioms: BTreeSet<String>,
}

/// Fails unless Coq accepts every source, and every theorem in them assumes only [`AXIOMS`].
pub fn check(sh: &Shell, sources: &[Source]) -> Result<Proved> {
    let mut theorems = Vec::new();
    for Source { module, text } in sources {
        // Comments are searched too, so that no mistake in finding their ends can hide a word.
        if let Some(word) = words(text).find(|word| words(FORBIDDEN).any(|other| other == *word)) {
            bail!("{module}.v has the word `{word}`");
        }
        let code = without_comments(text);
        let stated = after(&code, &["Theorem", "Corollary", "Example"]);
        theorems.extend(stated.map(|name| format!("{module}.{name}")));
    }
    ensure!(!theorems.is_empty(), "there is no theorem");

    let folder = tempfile::tempdir()?;
    let _inside = sh.push_dir(folder.path());
    let files: Vec<_> = sources.iter().map(|source| format!("{}.v", source.module)).collect();
    for (file, source) in files.iter().zip(sources) {
        sh.write_file(file, &source.text)?;
    }
    for file in cmd!(sh, "coqdep -Q . {LIBRARY} -sort {files...}").read()?.split_whitespace() {
        compile(sh, file)?;
    }

    // Nothing is imported, so each assumption is printed with its module's name.
    let requires = sources.iter().map(|source| format!("Require {LIBRARY}.{}.\n", source.module));
    let prints =
        theorems.iter().map(|name| format!("Redirect \"{name}\" Print Assumptions {name}.\n"));
    sh.write_file("PrintAssumptions.v", requires.chain(prints).collect::<String>())?;
    compile(sh, "PrintAssumptions.v")?;
    let mut axioms = BTreeSet::new();
    for theorem in &theorems {
        let printed = sh.read_file(format!("{theorem}.out"))?;
        ensure!(!printed.trim().is_empty(), "Coq did not print the assumptions of {theorem}");
        for axiom in assumptions(&printed) {
            ensure!(AXIOMS.contains(&axiom), "{theorem} assumes {axiom}:\n{printed}");
            axioms.insert(axiom.to_owned());
        }
    }
    Ok(Proved { theorems: theorems.len(), axioms })
}

fn compile(sh: &Shell, file: &str) -> Result<()> {
    let output = cmd!(sh, "coqc -q -Q . {LIBRARY} {file}").quiet().ignore_status().output()?;
    let errors = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "Coq refuses {file}:\n{errors}");
    Ok(())
}

/// The first word of each entry that `Print Assumptions` printed. An entry's later lines are indented.
fn assumptions(printed: &str) -> impl Iterator<Item = &str> {
    let entries = printed
        .lines()
        .filter(|line| !["Axioms:", "Closed under the global context"].contains(line));
    entries.filter_map(|line| line.split(' ').next()).filter(|word| !word.is_empty())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_entry_is_an_assumption() {
        let printed = "Axioms:\nA.short : False\nA.long\n  : forall P : Prop,\n    P\n\
            A.loop is assumed to be guarded.\n";
        assert_eq!(assumptions(printed).collect::<Vec<_>>(), ["A.short", "A.long", "A.loop"]);
        assert_eq!(assumptions("Closed under the global context\n").count(), 0);
    }

    #[test]
    fn comments_nest() {
        assert_eq!(without_comments("a(* Theorem 1 (* ∃ *) b *)c * d"), "a  c * d");
    }
}
