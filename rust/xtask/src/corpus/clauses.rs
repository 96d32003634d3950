//! How much of the contracts run-time checking can execute.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::report::{Machine, Omission};

const REASONS_SHOWN: usize = 5;

/// The percentage of clauses that run whole.
pub fn share(machines: &[Machine]) -> f64 {
    percent_without(machines, |machine| machine.not_run.len())
}

/// How many machines have no clause that is hidden from run-time checking, or too large for it.
pub fn running_whole(machines: &[Machine]) -> usize {
    let whole = |m: &Machine| m.is_translated() && m.not_run.is_empty() && m.large.is_empty();
    sum(machines, |machine| usize::from(whole(machine)))
}

pub fn print(machines: &[Machine]) {
    let translated = sum(machines, |machine| usize::from(machine.is_translated()));
    println!("  in {} of {translated} machines every clause runs", running_whole(machines));
    let clauses = sum(machines, |machine| machine.clauses);
    let run = clauses - sum(machines, |machine| machine.not_run.len());
    println!("  {run} of {clauses} clauses run ({:.2}%)", share(machines));
    print_reasons(machines, |machine| &machine.not_run);

    let large = sum(machines, only_large);
    if large > 0 {
        let share =
            percent_without(machines, |machine| machine.not_run.len() + only_large(machine));
        println!(
            "  {large} of those that run range over a huge finite set ({share:.2}% without them)"
        );
    }
    let left = sum(machines, |machine| machine.not_implemented.len());
    if left > 0 {
        let count = sum(machines, |machine| usize::from(!machine.not_implemented.is_empty()));
        println!("  {count} implementations leave {left} parts to the user");
        print_reasons(machines, |machine| &machine.not_implemented);
    }
}

/// The large clauses that are not also in `not_run`.
fn only_large(machine: &Machine) -> usize {
    let listed = |a: &Omission| {
        machine.not_run.iter().any(|b| (&a.element, &a.method) == (&b.element, &b.method))
    };
    machine.large.iter().filter(|large| !listed(large)).count()
}

fn sum(machines: &[Machine], count: impl Fn(&Machine) -> usize) -> usize {
    machines.iter().map(count).sum()
}

fn percent_without(machines: &[Machine], left_out: impl Fn(&Machine) -> usize) -> f64 {
    let clauses = sum(machines, |machine| machine.clauses).max(1);
    100.0 - 100.0 * sum(machines, left_out) as f64 / clauses as f64
}

fn print_reasons(machines: &[Machine], omissions: fn(&Machine) -> &Vec<Omission>) {
    let mut reasons = BTreeMap::new();
    for machine in machines {
        for omission in omissions(machine) {
            reasons.entry(&omission.code).or_insert((0, machine, omission)).0 += 1;
        }
    }
    let mut reasons: Vec<_> = reasons.into_values().collect();
    reasons.sort_by_key(|&(count, ..)| Reverse(count));
    for (count, machine, Omission { code, element, reason, .. }) in
        reasons.iter().take(REASONS_SHOWN)
    {
        println!("    {count:>5} {code}, as in {} {element}: {reason}", machine.project);
    }
}
