//! Holds a judge's verdicts against the evaluator's answers.

use std::fmt;

use indexmap::IndexMap;

use super::Judge;
use super::script::{self, Script};
use crate::evaluator::{Result, Stop, Value};
use crate::notation::{Term, Variable};
use crate::trial::{Case, Question, Trial};

/// How far from zero `Quantifier.java` tries an integer that has no range.
const WINDOW: i128 = 24;

pub struct Tally {
    pub judge: Judge,
    pub allowed: usize,
    pub refused: usize,
    pub ill_defined: usize,
    /// The library or the implementation said, loudly, that it cannot tell.
    pub declined: usize,
    /// What it said, the first time for each machine.
    reasons: IndexMap<String, String>,
    /// The report says that the clause is not run, or the judge or the evaluator lacks the means.
    pub unjudged: usize,
    /// The first disagreement about each event or machine.
    pub faults: IndexMap<String, String>,
}

impl Tally {
    pub(super) fn new(judge: Judge) -> Tally {
        let (reasons, faults) = Default::default();
        Tally {
            judge,
            allowed: 0,
            refused: 0,
            ill_defined: 0,
            declined: 0,
            reasons,
            unjudged: 0,
            faults,
        }
    }

    /// Panics if the judge never said yes, never said no, or left more than this share open.
    #[track_caller]
    pub fn expect_open_at_most(&self, percent: usize) {
        let open = self.declined + self.unjudged;
        let all = self.allowed + self.refused + self.ill_defined + open;
        assert!(
            self.allowed > 0 && self.refused > 0 && open * 100 <= all * percent,
            "{self}\n{:#?}",
            self.reasons
        );
    }

    pub(super) fn add<'a>(
        &mut self,
        script: Script<'_>,
        verdicts: impl Iterator<Item = (&'a Trial, &'a str)>,
    ) {
        let Case { machine, states, .. } = script.case;
        let valid: Vec<_> = match self.judge {
            Judge::Rac => {
                states.iter().map(|state| machine.is_state(&machine.env(state))).collect()
            }
            _ => vec![Ok(true); states.len()],
        };
        for (trial, verdict) in verdicts {
            // Run-time checking looks at the invariants too, when a method or constructor ends.
            let ends_well = match trial.question {
                Question::Step { after, .. } => valid[after],
                Question::Start => valid[trial.state],
                Question::Invariant => trial.expected,
                Question::Answer(..) | Question::Fire(_) | Question::Construct => Ok(true),
            };
            match self.count(script, trial, verdict, ends_well) {
                Some(counter) => *counter += 1,
                None => self.blame(script, trial, verdict),
            }
        }
    }

    /// Where a verdict is counted, unless it is wrong.
    fn count(
        &mut self,
        script: Script<'_>,
        trial: &Trial,
        verdict: &str,
        ends_well: Result<bool>,
    ) -> Option<&mut usize> {
        let Ok(ends_well) = ends_well else { return Some(&mut self.unjudged) };
        let (word, rest) = verdict.split_once(' ').unwrap_or((verdict, ""));
        let listed = |list| script.is_listed(list, &trial.question, self.judge == Judge::Rac);
        let hidden = match self.judge {
            Judge::StaticText | Judge::View | Judge::Monitor => false,
            Judge::RunTimeText | Judge::Rac => listed("not_run"),
            Judge::Implementation => {
                matches!(trial.question, Question::Invariant)
                    && (listed("not_run") || listed("large"))
            }
        };
        let guessed = word == "perhaps";
        Some(
            match (if guessed { rest } else { word }, trial.expected.map(|yes| yes && ends_well)) {
                ("ill-defined", Err(Stop::IllDefined)) => &mut self.ill_defined,
                ("allowed", Ok(true)) => &mut self.allowed,
                ("refused", Ok(false)) => &mut self.refused,
                // A clause may rely, to be well defined, on an invariant or a constraint that is broken.
                ("ill-defined", Ok(false))
                    if !ends_well || changes_constant(script.case, trial) =>
                {
                    &mut self.refused
                }
                ("allowed", Ok(false)) if hidden => &mut self.unjudged,
                ("declined", Ok(_)) => {
                    self.reasons
                        .entry(script.class().to_owned())
                        .or_insert_with(|| rest.to_owned());
                    &mut self.declined
                }
                ("state", Ok(true)) => match is_right_state(script.case, trial, rest) {
                    Ok(true) => &mut self.allowed,
                    Ok(false) => return None,
                    Err(_) => &mut self.unjudged,
                },
                _ if guessed && trial.reach > WINDOW => &mut self.unjudged,
                _ => return None,
            },
        )
    }

    fn blame(&mut self, script: Script<'_>, trial: &Trial, verdict: &str) {
        let Case { machine, states, .. } = script.case;
        let event = match trial.question {
            Question::Start | Question::Construct => Some(machine.initialisation()),
            _ => trial.question.call().map(|call| &machine.events[call.event]),
        };
        let place = format!("{}/{}", machine.name, event.map_or("invariants", |e| &e.label));
        if self.faults.contains_key(&place) {
            return;
        }
        let formulas: Vec<&Term> = match event {
            Some(e) => e.guards.iter().chain(e.actions.iter().map(|a| &a.before_after)).collect(),
            None => machine.invariants.iter().collect(),
        };
        let before = &states[trial.state];
        let mut text = format!("\n{:?} disagrees with the evaluator on {place}:\n", self.judge);
        formulas.iter().for_each(|formula| text += &format!("    {formula}\n"));
        let read = |field: &Variable, _| formulas.iter().any(|f| f.free.contains(&field.name));
        text += &format!("  where {}\n", show(&machine.fields, before, read));
        if let Question::Step { after, .. } = trial.question {
            let changed = |_: &Variable, place: usize| states[after][place] != before[place];
            text += &format!("  changing {}\n", show(&machine.fields, &states[after], changed));
        }
        text += &format!("  asked: {}", script.line(trial));
        text += &format!("  expected {:?}, but: {verdict}\n", trial.expected);
        self.faults.insert(place, text);
    }
}

fn show(fields: &[Variable], values: &[Value], shown: impl Fn(&Variable, usize) -> bool) -> String {
    let places = (0..fields.len()).filter(|place| shown(&fields[*place], *place));
    places.map(|place| format!("{} = {}; ", fields[place].name, values[place])).collect()
}

fn changes_constant(case: &Case, trial: &Trial) -> bool {
    let constants = |state: usize| &case.states[state][..case.machine.fixed];
    matches!(trial.question, Question::Step { after, .. } if constants(after) != constants(trial.state))
}

/// Whether the machine allows the state that the implementation came to.
fn is_right_state(case: &Case, trial: &Trial, line: &str) -> Result<bool> {
    let (machine, before, after) = (&case.machine, &case.states[trial.state], script::state(line));
    assert_eq!(after.len(), before.len(), "{line}");
    let env = machine.env(before);
    match trial.question.call() {
        Some(call) => machine.allows(&machine.events[call.event], &env, &call.arguments, &after),
        None => Ok(after[..machine.fixed] == before[..machine.fixed]
            && machine.leads_to(machine.initialisation(), &env, &None, &after)?),
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Tally { judge, allowed, refused, ill_defined, declined, unjudged, faults, .. } = self;
        write!(f, "{judge:?}: {allowed} allowed, {refused} refused, {ill_defined} ill defined, ")?;
        write!(f, "{declined} declined, {unjudged} unjudged, {} faults", faults.len())
    }
}
