//! An order in which to guess values, where any one solution will do and failure can be retried.
//!
//! Unlike a plan, it need not reach every solution, and may evaluate something ill defined.

use indexmap::IndexSet;

use super::limits::{Limit, limits};
use super::planner::domain_of;
use super::{Sizes, Source};
use crate::model::formula::{
    BinaryOp, Expr, ExprKind, Formula, Ident, Pred, PredKind, Relation, SetQuantifier, Type,
};

pub struct Guess {
    pub variable: Ident,
    pub source: Source,
    /// The conjuncts that can be tested once it is made, and not before.
    pub tests: Vec<Pred>,
}

/// A conjunct with the open variables in it, and what it says of them.
struct Clue {
    pred: Pred,
    open: Vec<Ident>,
    limits: Vec<(Ident, Limit)>,
    exact: bool,
}

pub fn guesses(variables: &[Ident], conjuncts: &[Pred], sizes: &Sizes) -> Vec<Guess> {
    let mut open: IndexSet<_> = variables.iter().cloned().collect();
    let read = |pred: &Pred, open: &IndexSet<Ident>| {
        let found = limits(pred, sizes, &|ident| open.contains(ident));
        let mentioned = pred.free_idents().into_iter().filter(|ident| open.contains(*ident));
        let open = mentioned.cloned().collect();
        Clue { pred: pred.clone(), open, limits: found.found, exact: found.exact }
    };
    let defining = conjuncts.iter().filter_map(pointwise_definition);
    let mut clues: Vec<_> =
        conjuncts.iter().cloned().chain(defining).map(|p| read(&p, &open)).collect();
    let mut guesses = Vec::new();
    while let Some((variable, source)) = next(&open, &clues) {
        open.shift_remove(&variable);
        let mut tests = Vec::new();
        for clue in clues.iter_mut().filter(|clue| clue.open.contains(&variable)) {
            let enforced = clue.exact && matches!(source, Source::Member(_));
            *clue = read(&clue.pred, &open);
            tests.extend((clue.open.is_empty() && !enforced).then(|| clue.pred.clone()));
        }
        clues.retain(|clue| !clue.open.is_empty());
        guesses.push(Guess { variable, source, tests });
    }
    guesses
}

/// A variable that has a value; or else the first that waits for no other.
fn next(open: &IndexSet<Ident>, clues: &[Clue]) -> Option<(Ident, Source)> {
    let limits = || clues.iter().flat_map(|clue| &clue.limits);
    let valued = limits().find_map(|(variable, limit)| match limit {
        Limit::Value(value) => Some((variable.clone(), Source::Value(value.clone()))),
        _ => None,
    });
    valued.or_else(|| {
        let waits = |variable: &Ident, relations: &[Relation]| {
            clues.iter().filter(|clue| clue.open.len() > 1).any(|clue| match clue.pred.kind() {
                PredKind::Relation(relation, left, _) => {
                    relations.contains(relation) && left.as_ident() == Some(variable)
                }
                _ => false,
            })
        };
        let in_order = || clues.iter().flat_map(|clue| &clue.open).chain(open);
        let variable = (in_order()
            .find(|v| !waits(v, &[Relation::Equal, Relation::In, Relation::Subset])))
        .or_else(|| in_order().find(|v| !waits(v, &[Relation::Equal])))
        .or(open.first())?;
        let own = limits().filter(|(limited, _)| limited == variable).map(|(_, limit)| limit);
        Some((variable.clone(), Source::Member(domain_of(own))))
    })
}

/// `f = (λp·P ∣ E)`, which is worth a try where a conjunct says `∀x·P ⇒ f(p) = E`.
fn pointwise_definition(conjunct: &Pred) -> Option<Pred> {
    let PredKind::Forall(bound, body) = conjunct.kind() else { return None };
    let PredKind::Implies(premise, conclusion) = body.kind() else { return None };
    let (applied, value) = conclusion.as_relation(Relation::Equal)?;
    let (function, key) = applied.as_binary(BinaryOp::Apply)?;
    let name = function.as_ident()?;
    let recursive = premise.mentions(|i| i == name) || value.mentions(|i| i == name);
    if recursive || !bound.iter().all(|variable| key.mentions(|ident| ident == variable)) {
        return None;
    }
    let pair = Type::pair_of(key.ty().clone(), value.ty().clone());
    let maplet = Expr::new(ExprKind::Binary(BinaryOp::Maplet, key.clone(), value.clone()), pair);
    let kind =
        ExprKind::Quantified(SetQuantifier::Comprehension, bound.clone(), premise.clone(), maplet);
    Some(function.is(Relation::Equal, &Expr::new(kind, function.ty().clone())))
}
