//! How one run of one machine ended.

use std::fmt;

use clap::ValueEnum;

/// `Driver.java` prints these in kebab case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, ValueEnum)]
pub enum Kind {
    Completed,
    Deadlock,
    NoConstants,
    NoSearch,
    NoValue,
    Invariant,
    IllDefined,
    Undecidable,
    TimeLimit,
    Postcondition,
    Fault,
}

impl Kind {
    pub fn title(self) -> &'static str {
        match self {
            Kind::Completed => "took every step",
            Kind::Deadlock => "deadlock",
            Kind::NoConstants => "no constants were found that satisfy the axioms",
            Kind::NoSearch => "stopped where no finite search exists",
            Kind::NoValue => "no value was found for a nondeterministic action",
            Kind::Invariant => "invariant violated",
            Kind::IllDefined => "ill-defined formula",
            Kind::Undecidable => "the library could not decide a question",
            Kind::TimeLimit => "reached the time limit",
            Kind::Postcondition => "POSTCONDITION FAILED",
            Kind::Fault => "FAULT in the generated code",
        }
    }

    /// Whether no model can be to blame.
    pub fn is_miss(self) -> bool {
        matches!(self, Kind::Postcondition | Kind::Fault)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outcome {
    pub kind: Kind,
    /// `None` if the constructor did not return.
    pub steps: Option<usize>,
    /// Stands for the events that were fired, in order.
    fingerprint: String,
    /// How many different events were fired, in all its walks.
    pub fired: usize,
    /// The event that was last looked at.
    event: String,
    detail: String,
}

impl Outcome {
    pub fn parse(line: &str) -> Option<Outcome> {
        let [kind, steps, fingerprint, fired, event, detail] =
            line.split('\t').collect::<Vec<_>>().try_into().ok()?;
        Some(Outcome {
            kind: Kind::from_str(kind, false).ok()?,
            steps: steps.parse::<isize>().ok()?.try_into().ok(),
            fingerprint: fingerprint.to_owned(),
            fired: fired.parse().ok()?,
            event: event.to_owned(),
            detail: detail.to_owned(),
        })
    }

    /// How many steps to repeat with the contract checked. A step that threw is not among them,
    /// since the contract promises that no method throws.
    pub fn repeatable(&self, most: usize) -> Option<usize> {
        match (self.kind, self.steps?) {
            (Kind::Completed | Kind::Deadlock | Kind::NoSearch | Kind::Invariant, _) => Some(most),
            (_, 0) => None,
            // The last step's invariants may be what threw.
            (_, steps) => Some(steps - 1),
        }
    }

    /// What a plain run and its repetition under run-time checking say together.
    pub fn with_checked(self, checked: Outcome, most: usize) -> Outcome {
        let whole = self.repeatable(most) == Some(most);
        let agree = match (self.kind, checked.kind) {
            // The method that breaks an invariant throws, and so its step is not counted. One
            // that only samples show to be broken is found by the runner, as in the plain run.
            (Kind::Invariant, Kind::Invariant) => {
                self.steps == Some(checked.steps.map_or(0, |steps| steps + 1))
                    || (self.steps, &self.fingerprint) == (checked.steps, &checked.fingerprint)
            }
            (_, Kind::TimeLimit | Kind::Undecidable | Kind::IllDefined) => return checked,
            (_, kind) if kind.is_miss() => return checked,
            (plain, kind) if whole => plain == kind && self.fingerprint == checked.fingerprint,
            (_, kind) => kind == Kind::Completed,
        };
        if agree {
            return self;
        }
        Outcome { kind: Kind::Fault, detail: format!("but when checked: {checked}"), ..self }
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.kind.title())?;
        match self.steps {
            None => write!(f, ", in the constructor")?,
            Some(steps) if self.kind <= Kind::NoSearch => write!(f, ", after {steps} steps")?,
            Some(steps) => write!(f, ", after {steps} steps, at {}", self.event)?,
        }
        if self.detail.is_empty() { Ok(()) } else { write!(f, ": {:.300}", self.detail) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn together(plain: &str, checked: &str) -> Kind {
        let parse =
            |line: &str| Outcome::parse(&format!("{line} 1 e ").replace(' ', "\t")).unwrap();
        parse(plain).with_checked(parse(checked), 200).kind
    }

    #[test]
    fn a_checked_run_must_repeat_the_plain_one() {
        assert_eq!(together("completed 200 7", "completed 200 7"), Kind::Completed);
        assert_eq!(together("completed 200 7", "completed 200 8"), Kind::Fault);
        assert_eq!(together("completed 200 7", "postcondition 3 1"), Kind::Postcondition);
        assert_eq!(together("completed 200 7", "invariant 3 1"), Kind::Fault);
        assert_eq!(together("invariant 4 2", "invariant 3 1"), Kind::Invariant);
        assert_eq!(together("invariant 4 2", "invariant 4 2"), Kind::Invariant);
        assert_eq!(together("invariant 4 2", "invariant 4 3"), Kind::Fault);
        assert_eq!(together("invariant 0 0", "invariant -1 0"), Kind::Invariant);
        assert_eq!(together("invariant 4 2", "completed 200 7"), Kind::Fault);
        assert_eq!(together("ill-defined 4 2", "completed 3 1"), Kind::IllDefined);
    }
}
