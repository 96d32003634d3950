//! Generated formulas over all the operators, each as the guard of an event, in random states.
//!
//! An expression `E` is tested as the guard `v = E` or `v ∈ E` of a parameter `v`, which is given
//! right values and near misses.

use std::collections::BTreeSet;

use crate::court::{Court, Judge};
use crate::generator::grammar::{self, Rule};
use crate::generator::world::{self, Sketch};
use crate::generator::{Generator, tidy};
use crate::model::EventText;
use crate::notation::{Op, Type};
use crate::sample;
use crate::semantics::State;
use crate::trial::{Case, Question};

const STATES: usize = 8;
/// How often a rule is tried for a formula that is true in some states and false in others.
const TRIES: usize = 30;

/// Few enough that a question which the library cannot decide is soon over.
pub const LOW_LIMIT: &[&str] = &["-Deb2jml.limit=4096"];

fn candidate(generator: &mut Generator, rule: &Rule, label: String) -> EventText {
    generator.rng.shuffle(&mut generator.scope);
    let depth = generator.rng.u32(0..=2);
    let (text, ty) = generator.by_rule(rule, depth);
    let sign = if ty.element().is_some() && generator.rng.u8(..3) == 0 { "∈" } else { "=" };
    let (parameters, guard) = match ty {
        Type::Pred => (Vec::new(), text),
        _ => (vec!["v".to_owned()], format!("v {sign} ({text})")),
    };
    EventText { label, parameters, guards: vec![tidy(&guard)], actions: Vec::new() }
}

/// Adds an event that the rule makes, if one is found that is well defined in half the states.
fn add_event(
    case: &mut Case,
    generator: &mut Generator,
    rule: &Rule,
    states: &[State],
) -> Option<EventText> {
    let (event, first_trial) = (case.machine.events.len(), case.trials.len());
    for tried in 0..TRIES {
        let text = candidate(generator, rule, format!("e{event}"));
        case.machine.events.push(case.machine.event(&text));
        let mut answers = Vec::new();
        for state in states {
            let calls = case.some_calls(event, state, &mut generator.rng);
            answers.push(
                calls.iter().filter_map(|call| case.ask_guard(call, state)).collect::<Vec<_>>(),
            );
        }
        answers.retain(|answers| !answers.is_empty());
        let varies = [false, true].iter().all(|answer| answers.concat().contains(answer));
        if answers.len() * 2 >= states.len() && (varies || tried * 3 >= TRIES) {
            return Some(text);
        }
        case.machine.events.truncate(event);
        case.trials.truncate(first_trial);
    }
    None
}

/// A machine with a formula for each rule of the grammar.
fn generate(seed: u64) -> (Sketch, Case) {
    let mut generator = Generator::new(seed);
    let mut sketch = Sketch::new(&mut generator);
    let heading = world::heading("m", world::VARIABLES);
    let mut case = Case::new(sketch.read("m", &heading));
    sketch.add(&heading);
    generator.scope = world::scope(&case.machine.fields[case.machine.sets..]);
    for rule in [grammar::finite(), grammar::infinite(), grammar::of_ranges()].concat() {
        let mut states = case.machine.random_states(STATES, &mut generator.rng);
        // Partial operators are most often ill defined here.
        states[0][case.machine.fixed..].iter_mut().for_each(sample::clear);
        if let Some(event) = add_event(&mut case, &mut generator, &rule, &states) {
            sketch.add(&event.sketch());
        }
    }
    (sketch, case)
}

fn generated(judges: &[Judge]) {
    for seed in crate::seeds() {
        let (sketch, case) = generate(seed);
        println!("seed {seed}: {} formulas", case.machine.events.len());
        let court = Court { options: LOW_LIMIT, ..Court::new(&sketch.project()) };
        court
            .hear(&[case], judges)
            .iter()
            .for_each(|tally| tally.expect_open_at_most(crate::most_open(seed)));
    }
}

crate::tests_of!(generated);

#[test]
fn every_operator_is_generated() {
    let (_, case) = generate(crate::seeds().start);
    let asked = case.trials.iter().filter_map(|trial| Question::call(&trial.question));
    let events: BTreeSet<_> = asked.map(|call| call.event).collect();
    let guards = events.iter().flat_map(|event| &case.machine.events[*event].guards);
    let used: BTreeSet<_> = guards.flat_map(|guard| guard.parts()).map(|part| part.op).collect();
    let missing: Vec<_> = Op::ALL.iter().filter(|op| !used.contains(op)).collect();
    assert!(missing.is_empty(), "{missing:?}");
}
