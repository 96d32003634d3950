//! Actions, as predicates on the states before and after an event.

use foldhash::HashSet;

use crate::model::formula::{Assignment, Expr, Ident, Pred, Relation};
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
