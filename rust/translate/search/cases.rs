//! Splits a search into cases, where one plan for all of it would not be finite.

use super::plan::{Plan, Search, Step, is_finite};
use super::planner;
use super::size::{Size, Sizes};
use crate::model::formula::{BinaryOp, Expr, ExprKind, Formula, Ident, Pred, PredKind, Relation};

/// The most plans that a search is split into.
const MOST_CASES: usize = 16;

impl Sizes {
    /// The size of `{bound·pred ∣ value}`, which is that of a search for its members. The search
    /// asks for the sizes of the sets inside it in turn.
    pub(super) fn of_solutions(&self, bound: &[Ident], pred: &Pred, value: &Expr) -> Size {
        let read = |variable: &Ident| value.mentions(|ident| ident == variable);
        let plans = Search { sizes: self, variables: bound, read: &read }.plans(&pred.conjuncts());
        let factors = plans.iter().flatten().filter_map(|step| match step {
            Step::Each(_, _, size) => Some(*size),
            Step::Open(_, _) => Some(Size::INFINITE),
            _ => None,
        });
        factors.fold(Size::exactly(1.0), Size::times).opaque_if(true)
    }
}

impl Search<'_> {
    /// One plan, whether finite or not.
    pub fn plan(self, conjuncts: &[Pred]) -> Plan {
        planner::plan(self, conjuncts)
    }

    /// Plans whose solutions together are those of `conjuncts`. There are several only where a
    /// split into cases makes them all finite.
    pub fn plans(self, conjuncts: &[Pred]) -> Vec<Plan> {
        let mut budget = MOST_CASES * 2;
        let whole = vec![self.plan(conjuncts)];
        if is_finite(&whole) { whole } else { self.split(conjuncts, &mut budget).unwrap_or(whole) }
    }

    fn split(self, conjuncts: &[Pred], budget: &mut usize) -> Option<Vec<Plan>> {
        let (place, cases) = conjuncts.iter().enumerate().find_map(|(place, conjunct)| {
            let relevant = conjunct.mentions(|ident| self.variables.contains(ident));
            Some((place, relevant.then(|| cases(conjunct, conjuncts))??))
        })?;
        let mut plans = Vec::new();
        for case in cases {
            *budget = budget.checked_sub(1)?;
            let conjuncts = [&conjuncts[..place], &case, &conjuncts[place + 1..]].concat();
            if case.iter().any(|assumed| conjuncts.contains(&assumed.negated())) {
                continue;
            }
            let plan = vec![self.plan(&conjuncts)];
            plans.extend(if is_finite(&plan) { plan } else { self.split(&conjuncts, budget)? });
        }
        Some(plans)
    }
}

/// The ways in which one of `all` the conjuncts can hold, each well defined on its own.
fn cases(conjunct: &Pred, all: &[Pred]) -> Option<Vec<Vec<Pred>>> {
    match conjunct.kind() {
        PredKind::Or(disjuncts) if disjuncts.len() <= MOST_CASES => {
            let case = |(place, disjunct): (usize, &Pred)| {
                let failed = &disjuncts[..if disjunct.is_total() { 0 } else { place }];
                failed.iter().map(Pred::negated).chain(disjunct.conjuncts()).collect()
            };
            Some(disjuncts.iter().enumerate().map(case).collect())
        }
        // So the failed case of `(s = ∅ ∧ x = 0) ∨ (s ≠ ∅ ∧ x = max(s))` does not hold up the next.
        PredKind::Not(denied) => {
            let PredKind::And(parts) = denied.kind() else { return None };
            cases(&Pred::new(PredKind::Or(parts.iter().map(Pred::negated).collect())), all)
        }
        PredKind::Implies(premise, conclusion) => Some(vec![
            [premise.conjuncts(), conclusion.conjuncts()].concat(),
            vec![premise.negated()],
        ]),
        // A sequence `s ∈ 1‥n → T` is empty, or has `n` in its domain.
        PredKind::Relation(Relation::In, sequence, space) => {
            let ExprKind::Binary(BinaryOp::Arrow(arrow), indices, _) = space.kind() else {
                return None;
            };
            let (first, last) = indices.as_binary(BinaryOp::UpTo).filter(|_| arrow.is_total())?;
            let ends = [last.is(Relation::Less, first), last.is(Relation::In, &sequence.dom())];
            let fresh = !ends.iter().any(|end| all.contains(end));
            fresh.then(|| ends.map(|end| vec![end, conjunct.clone()]).into())
        }
        _ => None,
    }
}
