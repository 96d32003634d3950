//! Actions, as predicates on the states before and after an event.

use std::collections::VecDeque;
use std::rc::Rc;

use foldhash::HashSet;

use super::formula::Translator;
use crate::java::class::{Clause, ClauseKind};
use crate::java::expr as java;
use crate::model::formula::{Assignment, Expr, Ident, Name, Pred, Relation};
use crate::model::machine::{Event, Machine};

/// The before-after predicate of an action. In a postcondition `v` is read as `\old(v)` and `v'` as
/// the field, so that several actions are simultaneous.
pub fn before_after(assignment: &Assignment) -> Pred {
    match assignment {
        Assignment::Becomes(pairs) => {
            Pred::and(pairs.iter().map(|(variable, value)| rule_asg(variable, value)).collect())
        }
        Assignment::BecomesIn(variable, set) => {
            rule_nasg(&Expr::from(&variable.after()).is(Relation::In, set))
        }
        Assignment::BecomesSuchThat(_, pred) => rule_nasg(pred),
    }
}

/// Rule Asg: `v ≔ E` is `v.equals(\old(E))`, here with `\old` on each variable of `E`.
fn rule_asg(variable: &Ident, value: &Expr) -> Pred {
    Expr::from(&variable.after()).is(Relation::Equal, value)
}

/// Rule NAsg: `v :∣ P` is `(\exists T v'; \old(P) && v.equals(v'))`. The only witness for `v'` is
/// the field itself, so `P` stands alone.
fn rule_nasg(pred: &Pred) -> Pred {
    pred.clone()
}

/// Rule Mod: the variables that an event's actions assign. Then the others.
pub fn rule_mod<'m>(machine: &'m Machine, event: &Event) -> (Vec<&'m Ident>, Vec<&'m Ident>) {
    let assigned = event.actions.iter().flat_map(|action| action.formula.assigned());
    let assigned: HashSet<_> = assigned.map(|variable| &variable.name).collect();
    machine.variables.iter().map(|v| &v.ident).partition(|v| assigned.contains(&v.name))
}

/// The explicit frame, `v' = v` for each variable: run-time checking ignores `assignable`.
fn frame<'a>(unchanged: impl IntoIterator<Item = &'a Ident>) -> Pred {
    Pred::and(unchanged.into_iter().map(|variable| rule_asg(variable, &variable.into())).collect())
}

/// The frames that were last used. They are a quarter of a big class, and events share them.
#[derive(Default)]
pub struct Frames(VecDeque<(Vec<Name>, Rc<java::Expr>)>);

impl Frames {
    const REMEMBERED: usize = 16;

    /// The clause that these variables keep their values, if there are any.
    pub fn keeping(
        &mut self,
        unchanged: Vec<&Ident>,
        translator: &mut Translator<'_>,
    ) -> Option<Clause> {
        unchanged.first()?;
        let names = || unchanged.iter().map(|variable| &variable.name);
        let known = self.0.iter().position(|(kept, _)| kept.iter().eq(names()));
        let entry = known.and_then(|place| self.0.remove(place)).unwrap_or_else(|| {
            translator.frame.in_postcondition = true;
            let kept = translator.pred(&frame(unchanged.iter().copied()));
            translator.frame.in_postcondition = false;
            (names().cloned().collect(), Rc::new(kept))
        });
        let clause = ClauseKind::SharedEnsures(entry.1.clone());
        self.0.push_front(entry);
        self.0.truncate(Frames::REMEMBERED);
        Some(clause.into())
    }
}
