//! `cargo xtask proof`

mod coq;
mod page;

use std::collections::BTreeSet;

use anyhow::{Context, Result, bail, ensure};
use xshell::Shell;

use crate::tools::find_program;
use coq::Source;

pub const NEEDS: &[&str] = &["coqc", "coqdep"];

const FOLDER: &str = "tests/soundness/coq";
const PAGE: &str = "docs/soundness.md";

/// Proofs that must be refused, each with a part of the refusal.
const FAULTY: &[(&str, &str)] = &[
    ("Theorem t : False. Proof. Admitted.", "`Admitted`"),
    ("Axiom wish : False. Theorem t : True. Proof. exact I. Qed.", "`Axiom`"),
    ("Parameter wish : False. Theorem t : True. Proof. exact I. Qed.", "`Parameter`"),
    ("Theorem t : False. Proof. exact I. Qed.", "Coq refuses"),
    ("Definition t := 0.", "no theorem"),
    // Only `Print Assumptions` can see the rest.
    ("Context (classic : False). Theorem t : False. Proof. exact classic. Qed.", "Faulty.classic"),
    (
        "Require Import JMeq. Theorem t (a b : nat) : JMeq a b -> a = b. Proof. apply JMeq_eq. Qed.",
        "assumes Eqdep.",
    ),
];

pub fn run(sh: &Shell) -> Result<()> {
    for program in NEEDS {
        ensure!(find_program(program).is_some(), "{program} is not on PATH: install Coq");
    }
    refuses_faulty_proofs(sh)?;

    let mut sources = Vec::new();
    for file in sh.read_dir(FOLDER)? {
        if let Some(module) = file.file_name().and_then(|name| name.to_str()?.strip_suffix(".v")) {
            sources.push(Source { module: module.to_owned(), text: sh.read_file(&file)? });
        }
    }
    let proved = coq::check(sh, &sources)?;
    let allowed = BTreeSet::from(coq::AXIOMS.map(str::to_owned));
    if let Some(unused) = allowed.difference(&proved.axioms).next() {
        bail!("no theorem needs {unused}: take it out of xtask's list and {PAGE}");
    }

    let rust = |file: &str| sh.read_file(format!("rust/{file}")).ok();
    page::check(&sh.read_file(PAGE)?, &sources, &rust)
        .with_context(|| format!("{PAGE} is out of date"))?;
    println!(
        "proof: {} faulty proofs refused; {} theorems checked, which assume only {}",
        FAULTY.len(),
        proved.theorems,
        coq::AXIOMS.join(", ")
    );
    Ok(())
}

fn refuses_faulty_proofs(sh: &Shell) -> Result<()> {
    for (text, expected) in FAULTY {
        let source = Source { module: "Faulty".to_owned(), text: (*text).to_owned() };
        let Err(error) = coq::check(sh, &[source]) else { bail!("the check accepts: {text}") };
        let refusal = format!("{error:#}");
        ensure!(refusal.contains(expected), "the check refuses `{text}` wrongly: {refusal}");
    }
    Ok(())
}
