//! `--run`: seeded steps of each implementation, first in plain Java and then, with the same seed,
//! under run-time checking.

mod driver;
mod outcome;

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::time::Instant;

use anyhow::Result;

use super::report::Machine;
use driver::{Driver, Job};
use outcome::{Kind, Outcome};

#[derive(clap::Args, Default)]
#[group(id = "running")]
pub struct Arguments {
    /// Run each implementation, under run-time checking too if the stage rac-impl is not left out
    #[arg(long, conflicts_with = "no_implementation")]
    pub run: bool,
    /// The seed of every choice
    #[arg(long, requires = "run", default_value_t = 0, allow_negative_numbers = true)]
    seed: i64,
    /// The most steps that a machine takes
    #[arg(long, requires = "run", default_value_t = 200)]
    steps: usize,
    /// The most walks that a machine takes, each with the next seed, while some event has not fired
    #[arg(long, requires = "run", default_value_t = 10)]
    walks: usize,
    /// The processor time that a machine gets; three times as much under run-time checking
    #[arg(long, requires = "run", default_value_t = 5)]
    seconds: u64,
    /// How many machines of the first folder must take a step [default: a floor, for the whole corpus]
    #[arg(long, requires = "run", value_name = "COUNT")]
    pub min_run: Option<usize>,
}

/// What became of one machine.
struct Row<'a> {
    machine: &'a Machine,
    class: &'a str,
    outcome: Outcome,
    /// The steps that were taken with the contract checked.
    checked_steps: usize,
}

impl Row<'_> {
    fn events(&self) -> usize {
        self.machine.events.keys().filter(|label| *label != "INITIALISATION").count()
    }
}

/// Prints the outcomes. Gives the number of machines that took a step, and the misses.
pub fn run(
    output: &Path,
    machines: &[Machine],
    arguments: &Arguments,
) -> Result<(usize, Vec<String>)> {
    let start = Instant::now();
    let is_in = |folder: &str, class: &str| {
        output.join(folder).join(class.replace('.', "/") + ".class").exists()
    };
    let runnable: Vec<_> = (machines.iter())
        .filter_map(|machine| Some((machine, machine.implementation.as_deref()?)))
        .filter(|(_, class)| is_in("plain", class))
        .collect();
    let driver = Driver { output, arguments };
    driver.compile()?;
    let jobs: Vec<Job<'_>> = runnable.iter().map(|(_, class)| (*class, arguments.steps)).collect();
    let mut rows: Vec<_> = (runnable.into_iter().zip(driver.run(&jobs, false)?))
        .map(|((machine, class), outcome)| Row { machine, class, outcome, checked_steps: 0 })
        .collect();

    let (jobs, repeated): (Vec<_>, Vec<_>) = (rows.iter_mut())
        .filter(|row| is_in("rac", row.class))
        .filter_map(|row| Some(((row.class, row.outcome.repeatable(arguments.steps)?), row)))
        .unzip();
    for (row, checked) in repeated.into_iter().zip(driver.run(&jobs, true)?) {
        row.checked_steps = checked.steps.unwrap_or(0);
        let fired = row.outcome.fired;
        row.outcome = row.outcome.clone().with_checked(checked, arguments.steps);
        row.outcome.fired = fired;
    }

    let line = |row: &Row<'_>| {
        let Row { machine, outcome, .. } = row;
        format!(
            "{}: fired {} of {} events; {outcome}",
            machine.title(),
            outcome.fired,
            row.events()
        )
    };
    fs::write(output.join("runs.txt"), rows.iter().map(|r| line(r) + "\n").collect::<String>())?;
    let stepped = summarise(&rows, start.elapsed().as_secs());
    Ok((stepped, rows.iter().filter(|row| row.outcome.kind.is_miss()).map(line).collect()))
}

fn summarise(rows: &[Row<'_>], seconds: u64) -> usize {
    let (started, unstarted): (Vec<_>, Vec<_>) =
        rows.iter().partition(|row| row.outcome.steps.is_some());
    let tally = |steps: fn(&Row<'_>) -> usize| {
        let all = rows.iter().map(steps);
        (all.clone().filter(|steps| *steps > 0).count(), all.sum::<usize>())
    };
    let (stepped, steps) = tally(|row| row.outcome.steps.unwrap_or(0));
    let (checked, checked_steps) = tally(|row| row.checked_steps);
    println!(
        "  {} of {} machines ran: they got constants and a first state ({seconds} s)",
        started.len(),
        rows.len()
    );
    print_kinds(&started);
    println!("  {stepped} took at least one step, {steps} steps in all");
    println!("  {checked} did so under run-time checking, {checked_steps} steps in all");
    println!("  {} could not be instantiated", unstarted.len());
    print_kinds(&unstarted);
    print_events(rows, &started);
    println!("  runs.txt has a line for each machine, and traces/ its trace");
    stepped
}

/// One big project can outweigh all the others, so the share is also given project by project.
fn print_events(rows: &[Row<'_>], started: &[&Row<'_>]) {
    let mut projects = BTreeMap::<&str, (usize, usize)>::new();
    for row in rows.iter().filter(|row| row.events() > 0) {
        let (fired, all) = projects.entry(&row.machine.project).or_default();
        (*fired, *all) = (*fired + row.outcome.fired, *all + row.events());
    }
    let share = |part: usize, whole: usize| 100.0 * part as f64 / whole.max(1) as f64;
    let fired = rows.iter().map(|row| row.outcome.fired).sum();
    let all = rows.iter().map(Row::events).sum();
    let possible = started.iter().map(|row| row.events()).sum();
    let shares: f64 = projects.values().map(|(fired, all)| share(*fired, *all)).sum();
    println!("  {fired} of {all} events fired: {:.1}%", share(fired, all));
    println!("    {:.1}% of the {possible} in machines that ran", share(fired, possible));
    println!("    {:.1}% in the mean project", shares / projects.len().max(1) as f64);
}

fn print_kinds(rows: &[&Row<'_>]) {
    let mut kinds = BTreeMap::<Kind, Vec<usize>>::new();
    for row in rows {
        kinds.entry(row.outcome.kind).or_default().extend([row.outcome.steps.unwrap_or(0)]);
    }
    for (kind, mut steps) in kinds {
        steps.sort_unstable();
        print!("    {:>5} {}", steps.len(), kind.title());
        if kind == Kind::Deadlock {
            let at_once = steps.partition_point(|steps| *steps == 0);
            print!(": {at_once} in the first state, median step {}", steps[steps.len() / 2]);
        }
        println!();
    }
}
