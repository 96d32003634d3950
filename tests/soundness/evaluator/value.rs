//! Finite values, and what the names of a formula stand for.

use std::cell::Cell;
use std::collections::BTreeSet;
use std::fmt;
use std::rc::Rc;

use super::{Result, Stop};
use crate::notation::Name;

/// How many nodes and members one question may cost.
const FUEL: usize = 60_000;

pub type Members = Rc<BTreeSet<Value>>;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Value {
    Int(i128),
    Bool(bool),
    Element(Name),
    Pair(Rc<(Value, Value)>),
    Set(Members),
}

impl Value {
    pub fn pair(left: &Value, right: &Value) -> Value {
        Value::Pair(Rc::new((left.clone(), right.clone())))
    }

    pub fn set(members: impl IntoIterator<Item = Value>) -> Value {
        Value::Set(Rc::new(members.into_iter().collect()))
    }

    pub fn int(&self) -> i128 {
        let Value::Int(number) = self else { panic!("{self} is no integer") };
        *number
    }

    pub fn first(&self) -> &Value {
        &self.halves().0
    }

    pub fn second(&self) -> &Value {
        &self.halves().1
    }

    fn halves(&self) -> &(Value, Value) {
        let Value::Pair(halves) = self else { panic!("{self} is no pair") };
        halves
    }

    pub fn members(&self) -> &Members {
        let Value::Set(members) = self else { panic!("{self} is no set") };
        members
    }

    /// How far from zero the integers in it go.
    pub fn magnitude(&self) -> i128 {
        match self {
            Value::Int(number) => number.saturating_abs(),
            Value::Bool(_) | Value::Element(_) => 0,
            Value::Pair(halves) => halves.0.magnitude().max(halves.1.magnitude()),
            Value::Set(members) => members.iter().map(Value::magnitude).max().unwrap_or(0),
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Value::Int(number) => number.fmt(f),
            Value::Bool(truth) => truth.fmt(f),
            Value::Element(name) => name.fmt(f),
            Value::Pair(halves) => write!(f, "({}↦{})", halves.0, halves.1),
            Value::Set(members) => {
                write!(
                    f,
                    "{{{}}}",
                    members.iter().map(Value::to_string).collect::<Vec<_>>().join(",")
                )
            }
        }
    }
}

#[derive(Clone)]
pub struct Env {
    innermost: Option<Rc<(Name, Value, Env)>>,
    meter: Rc<Meter>,
}

struct Meter {
    fuel: Cell<usize>,
    reach: Cell<i128>,
}

impl Default for Env {
    fn default() -> Env {
        Env { innermost: None, meter: Rc::new(Meter { fuel: FUEL.into(), reach: 0.into() }) }
    }
}

impl Env {
    pub fn with(&self, name: &Name, value: &Value) -> Env {
        let binding = (name.clone(), value.clone(), self.clone());
        Env { innermost: Some(Rc::new(binding)), meter: self.meter.clone() }
    }

    pub fn get(&self, name: &str) -> &Value {
        let mut env = self;
        while let Some((bound, value, outer)) = env.innermost.as_deref() {
            if **bound == *name {
                return value;
            }
            env = outer;
        }
        panic!("{name} has no value")
    }

    pub fn spend(&self, fuel: usize) -> Result<()> {
        self.meter.fuel.set(self.meter.fuel.get().checked_sub(fuel).ok_or(Stop::Unknown)?);
        Ok(())
    }

    /// For a question that is known to be finite, however long it takes.
    pub fn unmetered(self) -> Env {
        self.meter.fuel.set(usize::MAX);
        self
    }

    /// The greatest magnitude that a bound variable has had in a solution.
    pub fn reach(&self) -> i128 {
        self.meter.reach.get()
    }

    pub fn note_solution(&self, value: &Value) {
        self.meter.reach.set(self.reach().max(value.magnitude()));
    }
}
