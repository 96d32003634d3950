//! What a machine is: its states, its first states, and its steps.

use crate::evaluator::{Env, Result, Search, Value, holds, universe};
use crate::model::{Event, Machine, carrier};
use crate::notation::{Variable, conjuncts};

/// A value for each of the machine's fields.
pub type State = Vec<Value>;

/// Values for an event's parameters; `None` leaves the choice to the event.
pub type Arguments = Option<Vec<Value>>;

fn values(variables: &[Variable], env: &Env) -> Vec<Value> {
    variables.iter().map(|variable| env.get(&variable.name).clone()).collect()
}

fn are_typed(variables: &[Variable], env: &Env) -> bool {
    variables.iter().all(|v| universe(&v.ty, env).has(env.get(&v.name)) == Ok(true))
}

impl Event {
    /// Each way to give the parameters values that satisfy the guards.
    fn instances(&self, env: &Env, arguments: &Arguments, slack: i128) -> Result<Vec<Env>> {
        let conjuncts = &conjuncts(&self.guards);
        let (env, variables) = match arguments {
            None => (env.clone(), self.parameters.as_slice()),
            Some(given) => {
                let given = self.parameters.iter().zip(given);
                let env = given.fold(env.clone(), |env, (p, value)| env.with(&p.name, value));
                if !are_typed(&self.parameters, &env) {
                    return Ok(Vec::new());
                }
                (env, [].as_slice())
            }
        };
        let solutions = Search { variables, conjuncts, readers: &[], slack }.solve(&env)?;
        Ok(solutions.into_iter().map(|solution| solution.env).collect())
    }

    pub fn is_enabled(&self, env: &Env, arguments: &Arguments) -> Result<bool> {
        Ok(!self.instances(env, arguments, 0)?.is_empty())
    }

    /// The arguments that enable it; some of them, where there is no end to them.
    pub fn enabling(&self, env: &Env) -> Result<Vec<Vec<Value>>> {
        Ok(self.instances(env, &None, 0)?.iter().map(|env| values(&self.parameters, env)).collect())
    }
}

impl Machine {
    /// The deferred sets, with which every state starts.
    pub fn deferred_sets(&self) -> Vec<Value> {
        let elements = |set: &Variable| self.carriers.iter().find(|(name, _)| **name == *set.name);
        self.fields[..self.sets].iter().map(|set| carrier(elements(set).unwrap().1)).collect()
    }

    /// Whether the values lie in their carrier sets, the axioms hold, and some values of the
    /// dropped variables satisfy the invariants.
    pub fn is_state(&self, env: &Env) -> Result<bool> {
        if !are_typed(&self.fields, env) {
            return Ok(false);
        }
        let conjuncts = &[conjuncts(&self.axioms), conjuncts(&self.invariants)].concat();
        Ok(!Search { variables: &self.dropped, conjuncts, ..Search::default() }
            .solve(env)?
            .is_empty())
    }

    /// Every state that satisfies `scope`, which must leave each field finitely many values.
    pub fn states(&self, scope: &str) -> Vec<State> {
        let scope = self.predicate(scope);
        let mut conjuncts =
            [scope.conjuncts(), conjuncts(&self.axioms), conjuncts(&self.invariants)].concat();
        conjuncts.retain(|c| self.dropped.iter().all(|gone| !c.free.contains(&gone.name)));
        let env = self.env(&self.deferred_sets()).unmetered();
        let variables = &self.fields[self.sets..];
        let found =
            Search { variables, conjuncts: &conjuncts, ..Search::default() }.solve(&env).unwrap();
        assert!(found.iter().all(|solution| !solution.remote), "{scope} is not finite");
        let states = found.iter().map(|solution| values(&self.fields, &solution.env));
        states.filter(|state| self.is_state(&self.env(state)).unwrap()).collect()
    }

    /// Whether the actions of an enabled instance of the event can give the variables of `after`.
    /// The variables that they do not assign are not looked at.
    pub fn leads_to(
        &self,
        event: &Event,
        env: &Env,
        arguments: &Arguments,
        after: &State,
    ) -> Result<bool> {
        let (mut env, mut slack) = (env.clone(), 0);
        for variable in event.actions.iter().flat_map(|action| &action.assigned) {
            let value = &after[self.place(variable)];
            (env, slack) = (env.with(&variable.primed().name, value), slack + value.magnitude());
        }
        event.instances(&env, arguments, slack)?.iter().try_fold(false, |any, env| {
            let mut actions = event.actions.iter();
            Ok(any | actions.try_fold(true, |all, a| Ok(all & holds(&a.before_after, env)?))?)
        })
    }

    /// Whether the machine has this step, or else the event is disabled and nothing has changed.
    pub fn allows(
        &self,
        event: &Event,
        env: &Env,
        arguments: &Arguments,
        after: &State,
    ) -> Result<bool> {
        let same = |(field, value): (&Variable, &Value)| env.get(&field.name) == value;
        let mut fields = self.fields.iter().zip(after);
        if !event.is_enabled(env, arguments)? {
            return Ok(fields.all(same));
        }
        let assigned = |field| event.actions.iter().any(|action| action.assigned.contains(field));
        let framed = fields.filter(|(field, _)| !assigned(field)).all(same);
        Ok(self.leads_to(event, env, arguments, after)? && framed)
    }

    /// For each enabled instance, a state that it can lead to, or `None` if it is infeasible.
    pub fn successors(
        &self,
        event: &Event,
        before: &State,
        arguments: &Arguments,
        rng: &mut fastrand::Rng,
    ) -> Result<Vec<Option<State>>> {
        let successor = |env: &Env| {
            let (mut after, mut feasible) = (before.clone(), true);
            for action in &event.actions {
                let variables: &Vec<_> = &action.assigned.iter().map(Variable::primed).collect();
                let conjuncts = &action.before_after.conjuncts();
                let found = Search { variables, conjuncts, ..Search::default() }.solve(env)?;
                feasible &= !found.is_empty();
                let chosen = rng.choice(&found).map(|one| values(variables, &one.env));
                for (variable, value) in action.assigned.iter().zip(chosen.unwrap_or_default()) {
                    after[self.place(variable)] = value;
                }
            }
            Ok(feasible.then_some(after))
        };
        event.instances(&self.env(before), arguments, 0)?.iter().map(successor).collect()
    }

    fn place(&self, variable: &Variable) -> usize {
        self.fields.iter().position(|field| field == variable).expect("it is a field")
    }
}
