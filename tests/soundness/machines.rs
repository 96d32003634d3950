//! Pairs of states. A run method's postcondition must hold exactly when the machine has that step,
//! or the event is disabled and nothing has changed; guards, `initially` and invariants likewise.

use fastrand::Rng;

use crate::court::{Court, Judge};
use crate::formulas::LOW_LIMIT;
use crate::generator::Generator;
use crate::generator::world::{self, Sketch};
use crate::model::{Carriers, Machine, Project};
use crate::semantics::State;
use crate::support;
use crate::trial::{Case, Question};

const STEP_MACHINES: usize = 4;
const EVENTS: usize = 16;
const REFINEMENTS: usize = 24;

/// Every call of every event, from each of these states to each of them.
fn exhaustive(machine: Machine, states: &[State], rng: &mut Rng) -> Case {
    let mut case = Case::new(machine);
    for before in states {
        for event in case.events() {
            for call in case.all_calls(event, before) {
                case.ask_event(&call, before, states, rng);
            }
        }
        case.ask_start(before, rng);
        case.ask_invariants(before, rng);
    }
    case
}

/// Some calls of an event, from each of these states to true successors and near misses.
fn sample_event(case: &mut Case, event: usize, states: &[State], rng: &mut Rng) {
    for before in states {
        for call in case.some_calls(event, before, rng) {
            let other = rng.choice(states).unwrap().clone();
            case.ask_event(&call, before, &[other], rng);
        }
    }
}

fn sampled(machine: Machine, states: &[State], rng: &mut Rng) -> Case {
    let mut case = Case::new(machine);
    let count = 60 * crate::seeds().count();
    let states = rng.choose_multiple(states.iter().cloned(), count);
    case.events().into_iter().for_each(|event| sample_event(&mut case, event, &states, rng));
    for state in &states {
        case.ask_start(state, rng);
        case.ask_invariants(state, rng);
    }
    case
}

type Method = fn(Machine, &[State], &mut Rng) -> Case;

/// A project of `tests/cases`. Each machine comes with a predicate that keeps its states few, the
/// number of those states, and the way to go through them.
fn hear_case(
    folder: &str,
    carriers: Carriers,
    machines: &[(&str, &str, usize, Method)],
    judges: &[Judge],
) {
    let project = Project::read(&support::repository("tests/cases").join(folder));
    let mut rng = Rng::with_seed(crate::seeds().start);
    let case = |(name, scope, count, method): &(&str, &str, usize, Method)| {
        let machine = project.machine(name, carriers);
        let states = machine.states(scope);
        assert_eq!(states.len(), *count, "{name}");
        method(machine, &states, &mut rng)
    };
    let cases: Vec<_> = machines.iter().map(case).collect();
    for tally in Court::new(&project).hear(&cases, judges) {
        // An implementation may choose an integer that is too big for the evaluator's window.
        tally.expect_open_at_most(usize::from(tally.judge == Judge::Implementation));
    }
}

fn assignments(judges: &[Judge]) {
    let scope = "x ∈ −1‥2 ∧ y ∈ 0‥2 ∧ f ∈ 1‥3 → 0‥1 ∧ unset ∈ 0‥1";
    hear_case("assignments", &[], &[("m", scope, 4 * 3 * 8 * 2 * 8 * 2, sampled)], judges);
}

fn refinement(judges: &[Judge]) {
    let (all, small) = ("d ∈ 1‥3 ∧ a ∈ 0‥4 ∧ b ∈ 0‥4", "d ∈ 1‥2 ∧ a ∈ 0‥3 ∧ b ∈ 0‥3");
    let machines: [(_, _, _, Method); 2] =
        [("m0", "d ∈ 1‥3", 2 + 3 + 4, exhaustive), ("m1", all, 3 + 6 + 10, exhaustive)];
    hear_case("refinement", &[], &machines, judges);
    let colours: Carriers = &[("COLOUR", &["red", "green"])];
    hear_case("refinement", colours, &[("m2", small, (3 * 2 + 6 * 3) * 2, exhaustive)], judges);
}

/// With both people, an item has 2 owners, and the other person 2 or 5 kinds of access to it.
fn social_network(judges: &[Judge]) {
    let carriers: Carriers =
        &[("PERSON", &["ann", "bob"]), ("CONTENTS", &["photo", "post", "song"])];
    let states = |access: usize| 1 + 2 * 7 + 3 * 2 * access.pow(2) + 6 * access.pow(3);
    let machines: [(_, _, _, Method); 2] =
        [("abstract", "⊤", states(2), exhaustive), ("ref1_permissions", "⊤", states(5), sampled)];
    hear_case("social_network", carriers, &machines, judges);
}

/// Whether some of the questions from `first` on that `matter` are to be answered yes, and some no.
fn is_telling(case: &Case, first: usize, matter: fn(&Question) -> bool) -> bool {
    let trials = || case.trials[first..].iter().filter(|trial| matter(&trial.question));
    [false, true].iter().all(|answer| trials().filter(|t| t.expected == Ok(*answer)).count() >= 3)
}

/// A machine with random events over a few of the variables.
fn step_machine(name: &str, sketch: &mut Sketch, generator: &mut Generator) -> Case {
    let mut text =
        world::heading(name, &generator.rng.choose_multiple(world::VARIABLES.iter().copied(), 7));
    let mut case = Case::new(sketch.read(name, &text));
    let (sets, fixed, fields) =
        (case.machine.sets, case.machine.fixed, case.machine.fields.clone());
    let states = case.machine.random_states(12, &mut generator.rng);
    generator.scope = world::scope(&fields[sets..fixed]);
    loop {
        let start = generator.initialisation(&fields[fixed..]);
        case.machine.events = vec![case.machine.event(&start)];
        case.trials.clear();
        states.iter().for_each(|state| case.ask_start(state, &mut generator.rng));
        // The implementation's constructor must work for all the constants that will be used.
        if case.trials.iter().filter(|t| matches!(t.question, Question::Construct)).count()
            == states.len()
        {
            text += &start.sketch();
            break;
        }
    }
    generator.scope = world::scope(&fields[sets..]);
    while case.machine.events.len() <= EVENTS {
        let (place, first) = (case.machine.events.len(), case.trials.len());
        let event = generator.event(&format!("e{place}"), &fields[fixed..]);
        case.machine.events.push(case.machine.event(&event));
        let some = generator.rng.choose_multiple(states.iter().cloned(), 5);
        sample_event(&mut case, place, &some, &mut generator.rng);
        if is_telling(&case, first, |question| {
            matches!(question, Question::Step { enabled: true, .. })
        }) {
            text += &event.sketch();
        } else {
            case.machine.events.truncate(place);
            case.trials.truncate(first);
        }
    }
    sketch.add(&text);
    case
}

/// A refinement with random invariants, which some random values satisfy and others do not.
fn invariant_machine(name: &str, sketch: &mut Sketch, generator: &mut Generator) -> Case {
    generator.scope = world::scope(&sketch.read("none", &world::heading("none", &[])).fields[1..]);
    loop {
        let text = generator.refinement(name);
        let mut case = Case::new(sketch.read(name, &text));
        for _ in 0..25 {
            let values = case.machine.random_values(&mut generator.rng);
            case.ask_invariants(&values, &mut generator.rng);
        }
        if is_telling(&case, 0, |_| true) {
            sketch.add(&text);
            return case;
        }
    }
}

fn generated_machines(judges: &[Judge]) {
    for seed in crate::seeds() {
        println!("seed {seed}");
        let mut generator = Generator::new(seed);
        let mut sketch = Sketch::new(&mut generator);
        let machine = |number| {
            let make = if number < STEP_MACHINES { step_machine } else { invariant_machine };
            make(&format!("m{number}"), &mut sketch, &mut generator)
        };
        let cases: Vec<_> = (0..STEP_MACHINES + REFINEMENTS).map(machine).collect();
        let court = Court { options: LOW_LIMIT, ..Court::new(&sketch.project()) };
        court
            .hear(&cases, judges)
            .iter()
            .for_each(|tally| tally.expect_open_at_most(crate::most_open(seed)));
    }
}

crate::tests_of!(assignments, refinement, social_network, generated_machines);
