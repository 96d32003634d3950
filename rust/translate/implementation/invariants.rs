//! The test of the invariants: in full where they can be evaluated, and otherwise on samples.

use super::implementer::Implementer;
use super::trial::supplier;
use crate::java::class::Method;
use crate::java::clause::Role;
use crate::java::code::{Code, Stmt};
use crate::java::expr::{Expr, Severity, Type};
use crate::model::formula::{Pred, PredKind};
use crate::translate::comments::quoted;
use crate::translate::dropped;
use crate::translate::formula::Translating;
use crate::translate::property::{self, Property};

impl Implementer<'_, '_> {
    /// Statements that return a list with the first invariant that does not hold, or none. Those
    /// after it may be ill defined.
    pub(super) fn broken_invariants(&mut self) -> Vec<Stmt> {
        let list = |members: Vec<Code>| Stmt::returns(Code::call_static("List", "of", members));
        let invariants = property::invariants(self.machine, self.translator);
        let trials = self.trials(&invariants);
        let mut body = Vec::new();
        for (place, (invariant, trial)) in invariants.iter().zip(trials).enumerate() {
            // An existential over dropped variables stands for the invariants that it has taken in.
            let sources = invariants.iter().filter(|other| other.continued.contains(&place));
            let sources: Vec<_> = sources.map(|source| source.element.as_str()).collect();
            let name =
                if sources.is_empty() { invariant.element.clone() } else { sources.join(" with ") };
            let check = |method, test| self.check.code().call(method, [Code::text(&name), test]);
            let survives = trial.map(|trial| check("survives", trial));
            let holds = self.naming(&["holds", &invariant.label], |this| this.holds(invariant));
            let holds = holds
                .map(|call| self.check.code().call("holds", [Code::text(&name), supplier(call)]));
            if let Some(obstacle) = invariant.predicate.obstacle() {
                let note =
                    format!("{} is tried on samples: {}.", invariant.element, obstacle.reason);
                body.push(Stmt::Comment(note));
            }
            let failed = Code::or(holds.into_iter().chain(survives).map(Code::not));
            if failed != Code::FALSE {
                body.push(Stmt::If(failed, vec![list(vec![Code::text(&invariant.element)])]));
            }
        }
        body.push(list(Vec::new()));
        body
    }

    /// For each invariant that cannot be evaluated, a trial of it.
    fn trials(&mut self, invariants: &[Property<'_>]) -> Vec<Option<Code>> {
        if invariants.iter().all(|invariant| invariant.predicate.obstacle().is_none()) {
            return vec![None; invariants.len()];
        }
        self.scoped(|this| {
            let (remainders, groups) = dropped::eliminate(this.machine, this.translator);
            let first_group = invariants.len() - groups.len();
            let trial = |(place, invariant): (usize, &Property<'_>)| {
                invariant.predicate.obstacle()?;
                let pred = match invariant.source {
                    Some(source) => {
                        let remainder =
                            remainders.iter().find(|r| std::ptr::eq(r.invariant, source))?;
                        Pred::and(remainder.conjuncts.clone())
                    }
                    None => {
                        let group = &groups[place.checked_sub(first_group)?];
                        let body = Pred::and(group.conjuncts.clone());
                        Pred::new(PredKind::Exists(group.variables.clone(), body))
                    }
                };
                Some(this.naming(&["tries", &invariant.label], |this| this.trial_of(&pred)))
            };
            invariants.iter().enumerate().map(trial).collect()
        })
    }

    /// A call of a new method that evaluates as much of an invariant as can be, if any can.
    fn holds(&mut self, invariant: &Property<'_>) -> Option<Code> {
        let tested = Some(invariant.predicate.weakened(Severity::Large));
        let tested = tested.filter(|tested| *tested != Expr::Bool(true))?;
        let name = self.translator.claim_method("", "");
        let mut method =
            Method::new("private", Some(Type::Boolean), name.clone()).role(Role::Computation);
        method.doc.extend(invariant.source.map(|source| quoted(source, &invariant.element).into()));
        let place = self.helpers.len();
        let method = method.body(self.lower(|lowering| lowering.returning(&tested)));
        self.helpers.insert(place, method);
        Some(Code::call_own(&name, []))
    }
}
