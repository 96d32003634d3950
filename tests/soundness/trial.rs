//! Questions about the output for one machine, each with the evaluator's answer.

use fastrand::Rng;
use indexmap::IndexSet;

use crate::evaluator::{Env, Result, Stop, Value, universe};
use crate::model::{Event, INITIALISATION, Machine};
use crate::notation::Type;
use crate::sample;
use crate::semantics::{Arguments, State};

/// An event, by its place in the machine, and which of its two kinds of method is meant.
#[derive(Clone)]
pub struct Call {
    pub event: usize,
    pub arguments: Arguments,
}

/// Each is asked of a state.
pub enum Question {
    /// May the guard method give this answer?
    Answer(Call, bool),
    /// May the run method end in the state of that number?
    Step { call: Call, enabled: bool, after: usize },
    /// May the constructor end in it?
    Start,
    /// Do the axioms and invariants hold?
    Invariant,
    /// Does the implementation's run method take a step that the machine allows?
    Fire(Call),
    /// Does the implementation's constructor make a first state, given these constants?
    Construct,
}

pub struct Trial {
    pub state: usize,
    pub question: Question,
    /// Whether the answer is yes; an error if the formula is ill defined.
    pub expected: Result<bool>,
    /// The greatest integer that a bound variable had.
    pub reach: i128,
}

pub struct Case {
    pub machine: Machine,
    pub states: IndexSet<State>,
    pub trials: Vec<Trial>,
}

impl Case {
    pub fn new(machine: Machine) -> Case {
        Case { machine, states: IndexSet::new(), trials: Vec::new() }
    }

    fn number(&mut self, state: &State) -> usize {
        self.states.get_index_of(state).unwrap_or_else(|| self.states.insert_full(state.clone()).0)
    }

    pub fn ask(&mut self, state: &State, question: Question, expected: Result<bool>, reach: i128) {
        let state = self.number(state);
        self.trials.push(Trial { state, question, expected, reach });
    }

    /// Asks what `evaluate` answers, unless it has no answer.
    fn ask_if_known(
        &mut self,
        state: &State,
        question: Question,
        evaluate: impl FnOnce(&Machine, &Env) -> Result<bool>,
    ) {
        let env = self.machine.env(state);
        if let Ok(expected) = evaluate(&self.machine, &env) {
            self.ask(state, question, Ok(expected), env.reach());
        }
    }

    /// The events that have methods.
    pub fn events(&self) -> Vec<usize> {
        let events = &self.machine.events;
        (0..events.len()).filter(|place| events[*place].label != INITIALISATION).collect()
    }

    /// A few calls: the one without arguments, ones that are enabled, near misses of those, and one
    /// with arguments from outside their carrier sets.
    pub fn some_calls(&self, event: usize, state: &State, rng: &mut Rng) -> Vec<Call> {
        let (Event { parameters, .. }, env) =
            (&self.machine.events[event], self.machine.env(state));
        let enabling = match self.machine.events[event].enabling(&env) {
            Err(Stop::IllDefined) => return Vec::new(),
            known => known.unwrap_or_default(),
        };
        let mut all = IndexSet::new();
        for arguments in rng.choose_multiple(enabling, 2) {
            all.insert(sample::changed(&arguments, parameters, &env, rng));
            all.insert(sample::changed(&arguments, parameters, &self.machine.strangers(), rng));
            all.insert(arguments);
        }
        all.insert(parameters.iter().map(|p| sample::value(&p.ty, &env, rng)).collect());
        self.calls(event, all)
    }

    /// Every call, where an integer parameter takes the values from −1 to 4.
    pub fn all_calls(&self, event: usize, state: &State) -> Vec<Call> {
        let mut all = vec![Vec::new()];
        for parameter in &self.machine.events[event].parameters {
            let values: Vec<_> = match &parameter.ty {
                Type::Int => (-1..=4).map(Value::Int).collect(),
                ty => {
                    universe(ty, &self.machine.env(state)).list().unwrap().iter().cloned().collect()
                }
            };
            let longer = |start: Vec<Value>| {
                values.iter().map(move |last| start.iter().chain([last]).cloned().collect())
            };
            all = all.into_iter().flat_map(longer).collect();
        }
        self.calls(event, all)
    }

    fn calls(&self, event: usize, given: impl IntoIterator<Item = Vec<Value>>) -> Vec<Call> {
        let chosen = (!self.machine.events[event].parameters.is_empty()).then_some(None);
        let all = given.into_iter().map(Some).chain(chosen);
        all.map(|arguments| Call { event, arguments }).collect()
    }

    /// Asks for both answers of a guard method. Returns the right one, if it is known.
    pub fn ask_guard(&mut self, call: &Call, state: &State) -> Option<bool> {
        let env = self.machine.env(state);
        let enabled = self.machine.events[call.event].is_enabled(&env, &call.arguments).ok()?;
        for answer in [false, true] {
            let question = Question::Answer(call.clone(), answer);
            self.ask(state, question, Ok(answer == enabled), env.reach());
        }
        Some(enabled)
    }

    /// Asks about a guard method, and about its run method's way to each of `others`, to some true
    /// successors, and to near misses of those.
    pub fn ask_event(&mut self, call: &Call, before: &State, others: &[State], rng: &mut Rng) {
        let Some(enabled) = self.ask_guard(call, before) else { return };
        let (machine, env) = (&self.machine, self.machine.env(before));
        let event = &machine.events[call.event];
        let Ok(successors) = machine.successors(event, before, &call.arguments, rng) else {
            return;
        };
        let feasible = successors.iter().all(Option::is_some);
        let mut afters: IndexSet<_> = others.iter().cloned().collect();
        for after in rng.choose_multiple(successors.into_iter().flatten(), 2).iter().chain([before])
        {
            afters.insert(after.clone());
            afters.extend((0..2).map(|_| sample::changed(after, machine.variables(), &env, rng)));
            afters.insert(sample::changed(after, &machine.fields[machine.sets..], &env, rng));
        }
        for after in &afters {
            let question =
                Question::Step { call: call.clone(), enabled, after: self.number(after) };
            self.ask_if_known(before, question, |machine, env| {
                machine.allows(&machine.events[call.event], env, &call.arguments, after)
            });
        }
        if feasible {
            self.ask(before, Question::Fire(call.clone()), Ok(true), 0);
        }
    }

    /// Asks whether `state`, a first state with its constants, and a near miss are first states.
    pub fn ask_start(&mut self, state: &State, rng: &mut Rng) {
        let (machine, env) = (&self.machine, self.machine.env(state));
        let Ok(found) = machine.successors(machine.initialisation(), state, &None, rng) else {
            return;
        };
        let Some(Some(first)) = found.into_iter().next() else { return };
        let near = sample::changed(&first, machine.variables(), &env, rng);
        for candidate in [state, &first, &near] {
            self.ask_if_known(candidate, Question::Start, |machine, env| {
                machine.leads_to(machine.initialisation(), env, &None, candidate)
            });
        }
        self.ask(state, Question::Construct, Ok(true), 0);
    }

    /// Asks whether some values are a state, and the same with small changes.
    pub fn ask_invariants(&mut self, values: &State, rng: &mut Rng) {
        let machine = &self.machine;
        let changed = [machine.env(values), machine.strangers()]
            .map(|env| sample::changed(values, &machine.fields[machine.sets..], &env, rng));
        for candidate in changed.iter().chain([values]) {
            self.ask_if_known(candidate, Question::Invariant, Machine::is_state);
        }
    }
}

impl Machine {
    pub fn initialisation(&self) -> &Event {
        self.events.iter().find(|event| event.label == INITIALISATION).expect("a machine starts")
    }
}

impl Question {
    pub fn call(&self) -> Option<&Call> {
        match self {
            Question::Answer(call, _) | Question::Step { call, .. } | Question::Fire(call) => {
                Some(call)
            }
            Question::Start | Question::Invariant | Question::Construct => None,
        }
    }
}
