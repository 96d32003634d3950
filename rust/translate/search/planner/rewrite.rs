//! What the planner tries when no open variable has a finite range. Each rewrites the search into
//! one with the same solutions, and says whether it could.

use indexmap::IndexSet;

use super::{Pending, Planner};
use crate::model::formula::{
    BinaryOp, Expr, ExprKind, Formula, Ident, Pred, PredKind, Relation, Type,
};
use crate::translate::search::domain::{Limit, Source, domain_of};
use crate::translate::search::limits::limits;
use crate::translate::search::linear::Comparison;
use crate::translate::search::plan::Step;

/// How often bounds are passed on between variables, as in `0 ≤ i ∧ i < j ∧ j < k ∧ k < n`.
const MOST_BOUND_PASSES: usize = 4;

impl Planner<'_> {
    pub(super) fn rewrite(&mut self) -> bool {
        self.match_constructor()
            || self.add_variables()
            || self.pass_bounds_on()
            || self.defer_one()
    }

    /// Takes apart an equation such as `l = cons(h, t)` whose value has become known.
    fn match_constructor(&mut self) -> bool {
        let is_match = |conjunct: &Pending| {
            let sides = conjunct.pred.as_relation(Relation::Equal).filter(|_| !conjunct.implied);
            sides.is_some_and(|(left, _)| left.ty().as_data().is_some())
        };
        let read = |(place, conjunct): (usize, &Pending)| {
            let parts = self.read_all(std::slice::from_ref(&conjunct.pred));
            (parts.len() > 1).then_some((place, parts))
        };
        let found = self.pending.iter().enumerate().filter(|(_, c)| is_match(c)).find_map(read);
        found.map(|(place, parts)| _ = self.pending.splice(place..=place, parts)).is_some()
    }

    /// Leaves for last a variable that has a value whatever the others are, and that nothing reads.
    fn defer_one(&mut self) -> bool {
        let mut unread = self.open.iter().rev().filter(|variable| !(self.search.read)(variable));
        let found =
            unread.find_map(|variable| Some((variable.clone(), self.sure_source(variable)?)));
        let Some((variable, source)) = found else { return false };
        self.open.shift_remove(&variable);
        self.pending.retain(|conjunct| !conjunct.open.contains(&variable));
        self.deferred.push(Step::Deferred(variable, source));
        true
    }

    /// Where a value comes from, if the variable's conjuncts are one equation or bounds on one side.
    fn sure_source(&self, variable: &Ident) -> Option<Source> {
        let mut found = Vec::new();
        for conjunct in self.pending.iter().filter(|p| !p.implied && p.open.contains(variable)) {
            let limits = limits(&conjunct.pred, self.search.sizes, &|ident| ident == variable);
            if !conjunct.total || !limits.exact {
                return None;
            }
            found.extend(limits.found.into_iter().map(|(_, limit)| limit));
        }
        found.retain(|limit| !matches!(limit, Limit::Within(set) if set.is_type()));
        if let [Limit::Value(value)] = found.as_slice() {
            return Some(Source::Value(value.clone()));
        }
        let domain = domain_of(&found);
        let unbounded =
            domain.within.is_empty() && (domain.lower.is_empty() || domain.upper.is_empty());
        let listed = domain.outside.iter().all(|set| set.as_extension().is_some());
        (variable.ty == Type::Int && unbounded && listed).then_some(Source::Member(domain))
    }

    /// Gives the search more variables: those of an inner `∃`, as in `∃x·∃y·y∈S ∧ x = f(y)`, or
    /// one for a sum or a constructor that lies in a set, as in `∃x·x+1 ∈ S`.
    fn add_variables(&mut self) -> bool {
        let seen = |variable: &Ident| {
            self.open.contains(variable)
                || self.steps.iter().any(|s| s.variable() == Some(variable))
        };
        let opened = |conjunct: &Pending| match conjunct.pred.kind() {
            _ if conjunct.open.is_empty() || conjunct.implied => None,
            PredKind::Exists(bound, body) if !bound.iter().any(seen) => {
                Some((bound.clone(), body.conjuncts()))
            }
            PredKind::Relation(Relation::In, sum, set)
                if (*sum.ty() == Type::Int || matches!(sum.kind(), ExprKind::Construct(..)))
                    && sum.as_ident().is_none()
                    && conjunct.limits.found.is_empty()
                    && !set.mentions(|ident| self.open.contains(ident))
                    && !self.search.sizes.of(set).is_infinite() =>
            {
                let member = Ident::bound("member", sum.ty().clone());
                let named = Expr::from(&member);
                Some((
                    vec![member],
                    vec![named.is(Relation::In, set), sum.is(Relation::Equal, &named)],
                ))
            }
            _ => None,
        };
        let found =
            self.pending.iter().enumerate().find_map(|(place, p)| Some((place, opened(p)?)));
        let Some((place, (bound, conjuncts))) = found else { return false };
        self.open.extend(bound);
        let inner = self.read_all(&conjuncts);
        self.pending.splice(place..=place, inner);
        true
    }

    /// Adds consequences that pass bounds on to an integer variable, from others or from a set.
    fn pass_bounds_on(&mut self) -> bool {
        if self.bound_passes >= MOST_BOUND_PASSES {
            return false;
        }
        let bound = |variable: &Ident, lower: bool| {
            self.total_limits(variable).find_map(|limit| match (limit, lower) {
                (Limit::Lower(bound), true) | (Limit::Upper(bound), false) => Some(bound.clone()),
                _ => None,
            })
        };
        let stated = || self.pending.iter().filter(|conjunct| !conjunct.implied);
        let derived: IndexSet<_> = (stated().filter(|conjunct| conjunct.total))
            .flat_map(|conjunct| comparisons(&conjunct.pred))
            .flat_map(|comparison| comparison.relaxed(&|v| self.open.contains(v), &bound))
            .chain(stated().flat_map(|conjunct| self.ends_within(&conjunct.pred)).flatten())
            .filter(|pred| pred.is_total() && self.pending.iter().all(|known| known.pred != *pred))
            .collect();
        let derived: Vec<_> = derived.into_iter().map(|pred| self.read(pred, true)).collect();
        let progress = !derived.is_empty();
        self.bound_passes += usize::from(progress);
        self.pending.extend(derived);
        progress
    }

    /// From `a‥b ⊆ S`, where another conjunct keeps the interval from being empty: `a∈S`, `b∈S`.
    fn ends_within(&self, conjunct: &Pred) -> Option<[Pred; 2]> {
        let equal = conjunct.as_relation(Relation::Equal);
        let sides = [conjunct.as_relation(Relation::Subset), equal, equal.map(|(a, b)| (b, a))];
        sides.into_iter().flatten().find_map(|(interval, set)| {
            let (low, high) = interval.as_binary(BinaryOp::UpTo)?;
            let inhabited = self.pending.iter().any(|other| match other.pred.kind() {
                PredKind::Relation(Relation::Less | Relation::LessEqual, a, b) => {
                    (a, b) == (low, high)
                }
                PredKind::Relation(Relation::Greater | Relation::GreaterEqual, b, a) => {
                    (a, b) == (low, high)
                }
                PredKind::Relation(Relation::In, _, other) => other == interval,
                _ => false,
            });
            inhabited.then(|| [low, high].map(|end| end.is(Relation::In, set)))
        })
    }
}

/// The comparisons of integers that a conjunct states.
fn comparisons(conjunct: &Pred) -> Vec<Comparison> {
    let interval = conjunct.as_relation(Relation::In).and_then(|(member, set)| {
        let (low, high) = set.as_binary(BinaryOp::UpTo)?;
        Some(vec![low.is(Relation::LessEqual, member), member.is(Relation::LessEqual, high)])
    });
    interval.unwrap_or_else(|| vec![conjunct.clone()]).iter().filter_map(Comparison::of).collect()
}
