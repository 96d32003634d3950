//! `cargo xtask corpus --prove`: OpenJML's prover on a sample of the generated implementations.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use sha2::{Digest, Sha256};
use xshell::Shell;

use super::judges::{compile_library, in_parallel};
use super::report::Machine;
use crate::tools::find_program;

#[derive(Default, clap::Args)]
#[group(id = "proving")]
pub struct Arguments {
    /// Prove the explicit methods of a sample of the first folder's implementations
    #[arg(long, conflicts_with = "no_implementation")]
    pub prove: bool,
    /// How many machines to prove
    #[arg(long, value_name = "COUNT", default_value_t = 60)]
    sample: usize,
    /// The seed of that sample
    #[arg(long, value_name = "SEED", default_value_t = 1)]
    sample_seed: u64,
    /// The least share of the sample's explicit methods that must be proved, in percent
    #[arg(long, value_name = "PERCENT", default_value_t = 80.0)]
    min_proved: f64,
}

/// The solver's limit for one method.
const SECONDS: &str = "10";

/// Machines for one run of OpenJML, which takes a few seconds to start.
const BATCH: usize = 4;

/// With more constants and variables, OpenJML needs minutes to put one method to the solver.
const MOST_FIELDS: usize = 200;

const PROVED: &str = "proved";
const SKIPPED: &str = "not tried: the method has a loop, or no finite search";

/// Prints the share of methods proved and the causes of the rest, and fails if it is too small.
pub fn run(sh: &Shell, output: &Path, machines: &[Machine], arguments: &Arguments) -> Result<()> {
    ensure!(find_program("openjml").is_some(), "--prove needs openjml on PATH");
    compile_library(sh, output)?;
    let (mut sample, mut too_big) = (Vec::new(), Vec::new());
    for machine in drawn(machines, arguments.sample_seed) {
        if sample.len() < arguments.sample {
            let fits = machine.constants.len() + machine.variables.len() <= MOST_FIELDS;
            if fits { &mut sample } else { &mut too_big }.push(machine);
        }
    }
    ensure!(!sample.is_empty(), "no machine has an event to prove");
    let logs = sh.create_dir(output.join("proofs"))?;
    let batches: Vec<_> = sample.chunks(BATCH).enumerate().collect();
    let texts = in_parallel(&batches, |(number, batch)| {
        prove(output, batch, &logs.join(format!("{number}.txt")))
    })?;

    let mut tally = BTreeMap::<String, usize>::new();
    let (mut whole, mut table) = (0, String::new());
    for (machine, log) in batches
        .iter()
        .zip(&texts)
        .flat_map(|((_, batch), log)| batch.iter().map(move |machine| (machine, log)))
    {
        let class = machine.implementation.as_deref().unwrap_or_default();
        let verdicts = verdicts(log, class, explicit_methods(machine));
        let proved = verdicts.iter().filter(|verdict| *verdict == PROVED).count();
        whole += usize::from(proved == verdicts.len());
        table += &format!("{}\t{proved}\t{}\n", machine.title(), verdicts.len());
        verdicts.into_iter().for_each(|verdict| *tally.entry(verdict).or_default() += 1);
    }
    fs::write(logs.join("machines.tsv"), table)?;

    let all: usize = tally.values().sum();
    let proved = tally.remove(PROVED).unwrap_or(0);
    let share = 100.0 * proved as f64 / all as f64;
    println!("  {proved} of {all} explicit methods ({share:.1}%) are proved at {SECONDS} s each");
    println!("  {whole} of {} machines are proved whole; see {}", sample.len(), logs.display());
    let mut causes: Vec<_> = tally.into_iter().collect();
    causes.sort_by_key(|(_, count)| std::cmp::Reverse(*count));
    causes.iter().for_each(|(cause, count)| println!("    {count:5} {cause}"));
    let untried: usize = too_big.iter().map(|machine| explicit_methods(machine)).sum();
    let share = 100.0 * proved as f64 / (all + untried) as f64;
    if !too_big.is_empty() {
        let titles: Vec<_> = too_big.iter().map(|machine| machine.title()).collect();
        println!("  drawn too, but too big to try: {}", titles.join(", "));
        println!("  with their {untried} methods counted as not proved, the share is {share:.1}%");
    }
    let least = arguments.min_proved;
    ensure!(
        share >= least,
        "only {share:.1}% of the methods are proved; at least {least}% must be"
    );
    Ok(())
}

fn explicit_methods(machine: &Machine) -> usize {
    2 * machine.events.keys().filter(|label| *label != "INITIALISATION").count()
}

/// Machines with events, taken from the projects in turn, both in an order that the seed gives.
fn drawn(machines: &[Machine], seed: u64) -> Vec<&Machine> {
    let lot = |name: &str| Sha256::digest(format!("{seed} {name}")).to_vec();
    let mut candidates: Vec<_> = (machines.iter())
        .filter(|machine| machine.implementation_file.is_some() && explicit_methods(machine) > 0)
        .collect();
    candidates.sort_by_cached_key(|machine| lot(&machine.title()));
    let mut taken = BTreeMap::<&str, usize>::new();
    let turn = |machine: &'_ Machine, taken: &mut usize| {
        *taken += 1;
        (*taken, lot(&machine.project))
    };
    let mut turns: Vec<_> = candidates
        .into_iter()
        .map(|m| (turn(m, taken.entry(&m.project).or_default()), m))
        .collect();
    turns.sort_by(|a, b| a.0.cmp(&b.0));
    turns.into_iter().map(|(_, machine)| machine).collect()
}

/// What OpenJML says of these machines. It goes to a file too, as it comes.
fn prove(output: &Path, machines: &[&Machine], log: &Path) -> Result<String> {
    let file = fs::File::create(log)?;
    let mut openjml = Command::new("openjml");
    openjml.args(["--esc", "--progress", "--esc-max-warnings", "1", "--timeout", SECONDS]);
    openjml.args(["-encoding", "UTF-8", "-cp", "classes", "--specs-path", "proof:lib/specs"]);
    openjml.args(["--keys=OPENJML2024", "-sourcepath", "src"]);
    openjml.args(machines.iter().filter_map(|machine| machine.implementation_file.as_ref()));
    openjml.current_dir(output).stdout(file.try_clone()?).stderr(file);
    openjml.status().context("openjml")?;
    Ok(String::from_utf8_lossy(&fs::read(log)?).into_owned())
}

/// What became of each of the `count` explicit methods of `class`. The others are marked as skipped.
fn verdicts(log: &str, class: &str, count: usize) -> Vec<String> {
    let mut verdicts = Vec::new();
    let mut unproved = None;
    for line in log.lines() {
        if line.starts_with("Starting proof of ") {
            unproved = None;
        } else if let Some((_, rest)) = line.split_once("cannot establish an assertion (") {
            unproved = rest.split([':', ')']).next();
        } else if let Some(rest) = line.strip_prefix(&format!("Completed proof of {class}."))
            && (rest.starts_with("guard_") || rest.starts_with("run_"))
        {
            let verdict = rest.rsplit(" - ").next().unwrap_or_default();
            verdicts.push(match unproved {
                _ if verdict.starts_with("no warnings") => PROVED.to_owned(),
                Some(kind) => format!("the solver gives up on an assertion: {kind}"),
                None if verdict.starts_with("ERROR") => "an error in OpenJML".to_owned(),
                None => "time-out".to_owned(),
            });
        }
    }
    let finished = log.contains(&format!("Completed proving methods in {class} "));
    verdicts.resize(count, if finished { SKIPPED } else { "OpenJML stopped early" }.to_owned());
    verdicts
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::corpus::report::Event;

    #[test]
    fn a_method_counts_as_proved_only_if_the_log_says_so() {
        let log = "Starting proof of p.mImpl.guard_a()
Completed proof of p.mImpl.guard_a() with prover z3 - no warnings [1 secs]
Starting proof of p.mImpl.run_a()
m.java:3: verify: The prover cannot establish an assertion (Postcondition: m.java:9:) in method run_a
Completed proof of p.mImpl.run_a() with prover z3 - with warnings [1 secs]
Starting proof of p.mImpl.run_b()
Completed proof of p.mImpl.run_b() with prover z3 - UNKNOWN [10 secs]
Completed proof of p.mImpl.run_c() with prover z3 - ERROR [1 secs]
Completed proving methods in p.mImpl [12 secs]";
        let found = verdicts(log, "p.mImpl", 5);
        assert_eq!([&found[0], &found[3], &found[4]], [PROVED, "an error in OpenJML", SKIPPED]);
        assert!(found[1].ends_with("Postcondition") && found[2].starts_with("time-out"));
        assert_eq!(verdicts(log, "p.nImpl", 2), ["OpenJML stopped early"; 2]);
    }

    #[test]
    fn no_project_gives_a_second_machine_before_each_has_given_one() {
        let machine = |number: usize| Machine {
            project: number.min(3).to_string(),
            name: number.to_string(),
            implementation_file: Some("file".into()),
            events: [("e".into(), Event { guards: 0, actions: 0, parameters: BTreeMap::new() })]
                .into(),
            ..Machine::default()
        };
        let machines: Vec<_> = (0..40).map(machine).collect();
        let titles = |seed| drawn(&machines, seed).into_iter().take(4).map(Machine::title);
        let mut projects: Vec<_> = titles(1).map(|title| title[..1].to_owned()).collect();
        projects.sort();
        assert_eq!(projects, ["0", "1", "2", "3"]);
        assert!(titles(1).eq(titles(1)) && !titles(1).eq(titles(2)));
    }
}
