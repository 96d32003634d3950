//! Random values and states.

use fastrand::Rng;

use crate::evaluator::{Env, Value};
use crate::model::Machine;
use crate::notation::{Type, Variable};
use crate::semantics::State;

pub fn value(ty: &Type, env: &Env, rng: &mut Rng) -> Value {
    match ty {
        Type::Int => Value::Int(rng.i128(-2..=4)),
        Type::Bool => Value::Bool(rng.bool()),
        Type::Carrier(set) => rng.choice(env.get(set).members().iter()).unwrap().clone(),
        Type::Pair(left, right) => Value::pair(&value(left, env, rng), &value(right, env, rng)),
        Type::Set(element) => Value::set((0..rng.u8(0..=4)).map(|_| value(element, env, rng))),
        Type::Pred | Type::Unknown(_) => panic!("{ty} has no values"),
    }
}

/// A value that differs from `old` in one small way, or by chance not at all.
fn near(old: &Value, ty: &Type, env: &Env, rng: &mut Rng) -> Value {
    match ty {
        Type::Int => Value::Int(old.int() + if rng.bool() { 1 } else { -1 }),
        Type::Bool => Value::Bool(*old == Value::Bool(false)),
        Type::Pair(left, _) if rng.bool() => {
            Value::pair(&near(old.first(), left, env, rng), old.second())
        }
        Type::Pair(_, right) => Value::pair(old.first(), &near(old.second(), right, env, rng)),
        Type::Set(element) => {
            let mut members = (**old.members()).clone();
            match rng.choice(old.members().iter()).filter(|_| rng.bool()) {
                Some(member) => members.remove(member),
                None => members.insert(value(element, env, rng)),
            };
            Value::set(members)
        }
        _ => value(ty, env, rng),
    }
}

/// `old` with one of the last values changed a little; `variables` are theirs.
pub fn changed(old: &[Value], variables: &[Variable], env: &Env, rng: &mut Rng) -> Vec<Value> {
    let mut new = old.to_vec();
    if let Some(place) = rng.choice(0..variables.len()) {
        let value = &mut new[old.len() - variables.len() + place];
        *value = near(value, &variables[place].ty, env, rng);
    }
    new
}

/// Makes an integer zero, and a set empty.
pub fn clear(value: &mut Value) {
    match value {
        Value::Int(number) => *number = 0,
        Value::Set(members) => *members = Default::default(),
        Value::Bool(_) | Value::Element(_) | Value::Pair(_) => {}
    }
}

impl Machine {
    /// An environment whose deferred sets have only an element that the real ones lack, so that a
    /// value drawn from it is a Java object of the right class, but no value of the model.
    pub fn strangers(&self) -> Env {
        let stranger = |set: &Variable| Value::Element(format!("not_in_{}", set.name).into());
        let sets = self.fields[..self.sets].iter().map(|set| Value::set([stranger(set)]));
        self.env(&sets.collect::<Vec<_>>())
    }

    /// Values of the right types, which need not satisfy the axioms or invariants.
    pub fn random_values(&self, rng: &mut Rng) -> State {
        let mut state = self.deferred_sets();
        let env = self.env(&state);
        state.extend(self.fields[self.sets..].iter().map(|field| value(&field.ty, &env, rng)));
        state
    }

    /// States that satisfy the axioms and invariants, which must not be hard to meet.
    pub fn random_states(&self, count: usize, rng: &mut Rng) -> Vec<State> {
        let states = std::iter::repeat_with(|| self.random_values(rng));
        states.filter(|state| self.is_state(&self.env(state)) == Ok(true)).take(count).collect()
    }
}
