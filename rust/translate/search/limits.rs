//! What one conjunct says of the variables that are still open.

use super::domain::Limit;
use super::linear::Comparison;
use super::size::Sizes;
use crate::model::formula::{
    Atom, BinaryOp, ChainOp, Expr, ExprKind, Formula, Ident, Pred, PredKind, Relation,
};

/// Consequences of a conjunct.
#[derive(Debug, Default)]
pub struct Limits {
    pub found: Vec<(Ident, Limit)>,
    /// Whether they all limit one variable, and together say all that the conjunct does.
    pub exact: bool,
}

/// The open variable that `conjunct` defines, and its value, if it says nothing else.
pub fn sole_value(
    conjunct: &Pred,
    sizes: &Sizes,
    open: &dyn Fn(&Ident) -> bool,
) -> Option<(Ident, Expr)> {
    let mut limits = limits(conjunct, sizes, open);
    match limits.found.pop()? {
        (variable, Limit::Value(value)) if limits.exact && limits.found.is_empty() => {
            Some((variable, value))
        }
        _ => None,
    }
}

pub fn limits(conjunct: &Pred, sizes: &Sizes, open: &dyn Fn(&Ident) -> bool) -> Limits {
    let mut reader = Reader { sizes, open, found: Vec::new() };
    let complete = reader.pred(conjunct);
    let found = reader.found;
    let exact =
        complete && found.first().is_some_and(|(one, _)| found.iter().all(|(v, _)| v == one));
    Limits { found, exact }
}

/// Each method adds consequences of what it is given, and returns whether they are equivalent to it.
struct Reader<'a> {
    sizes: &'a Sizes,
    open: &'a dyn Fn(&Ident) -> bool,
    found: Vec<(Ident, Limit)>,
}

impl Reader<'_> {
    fn is_closed(&self, expr: &Expr) -> bool {
        !expr.mentions(self.open)
    }

    /// Records `limit`, if `expr` is an open variable and `limit` is closed.
    fn limit(&mut self, expr: &Expr, limit: Limit) -> bool {
        let variable = expr.as_ident().filter(|v| (self.open)(v) && self.is_closed(limit.expr()));
        variable.inspect(|&variable| self.found.push((variable.clone(), limit))).is_some()
    }

    fn pred(&mut self, pred: &Pred) -> bool {
        if let Some(comparison) = Comparison::of(pred) {
            let Some((variable, limits, exact)) = comparison.solve(self.open) else { return false };
            self.found.extend(limits.into_iter().map(|limit| (variable.clone(), limit)));
            return exact;
        }
        match pred.kind() {
            PredKind::Relation(Relation::Equal, a, b) => self.equal(a, b) || self.equal(b, a),
            PredKind::Relation(Relation::In, member, set) => self.member(member, set),
            PredKind::Relation(Relation::Subset, part, whole) => self.subset(part, whole),
            PredKind::Relation(Relation::ProperSubset, part, whole) => {
                self.subset(part, whole);
                false
            }
            PredKind::Not(denied) => match denied.kind() {
                PredKind::Relation(Relation::In, member, set) => self.outside(member, set),
                PredKind::Relation(Relation::Equal, a, b) => {
                    self.limit(a, Limit::Outside(b.singleton()))
                        || self.limit(b, Limit::Outside(a.singleton()))
                }
                _ => false,
            },
            PredKind::Partition(whole, parts) => {
                self.partition(whole, parts);
                false
            }
            PredKind::Or(disjuncts) => {
                self.disjunction(disjuncts);
                false
            }
            PredKind::Exists(bound, body) => {
                let open = |ident: &Ident| (self.open)(ident) || bound.contains(ident);
                let inner = self.unguarded(body, &open);
                self.found.extend(inner.into_iter().filter(|(v, _)| !bound.contains(v)));
                false
            }
            _ => false,
        }
    }

    /// The limits in a conjunction that may be evaluated without its other conjuncts.
    fn unguarded(&self, pred: &Pred, open: &dyn Fn(&Ident) -> bool) -> Vec<(Ident, Limit)> {
        let found = pred.conjuncts().into_iter().flat_map(|p| limits(&p, self.sizes, open).found);
        found.filter(|(_, limit)| limit.expr().is_total()).collect()
    }

    fn equal(&mut self, pattern: &Expr, value: &Expr) -> bool {
        if !self.is_closed(value) || self.is_closed(pattern) {
            return false;
        }
        if let Some((left, right)) = pattern.as_binary(BinaryOp::Maplet) {
            let (first, second) = value.halves();
            self.pred(&left.is(Relation::Equal, &first));
            self.pred(&right.is(Relation::Equal, &second));
        } else if pattern.as_ident().is_some() {
            return self.limit(pattern, Limit::Value(value.clone()));
        } else if let Some((before, removed)) = pattern.as_binary(BinaryOp::SetMinus) {
            // What is put back into `value` covers what `before` had.
            let restored = Expr::chain(ChainOp::Union, vec![value.clone(), removed.clone()]);
            restored.inspect(|whole| _ = self.subset(before, whole));
        } else if pattern.ty().element().is_some() {
            self.subset(pattern, value);
        }
        false
    }

    fn subset(&mut self, part: &Expr, whole: &Expr) -> bool {
        if !self.is_closed(whole) || self.is_closed(part) {
            return false;
        }
        match part.kind() {
            ExprKind::Extension(members) => {
                members.iter().filter(|member| self.member(member, whole)).count() == members.len()
            }
            ExprKind::Chain(ChainOp::Union, parts) => {
                parts.iter().filter(|part| self.subset(part, whole)).count() == parts.len()
            }
            ExprKind::Chain(ChainOp::Override, parts) => {
                parts.last().inspect(|last| _ = self.subset(last, whole));
                false
            }
            _ => self.limit(part, Limit::Within(whole.subsets())),
        }
    }

    fn member(&mut self, member: &Expr, set: &Expr) -> bool {
        let set = self.sizes.definition(set).unwrap_or(set);
        let at_least = |low: &Expr| low.is(Relation::LessEqual, member);
        match set.kind() {
            ExprKind::Atom(Atom::Naturals) => return self.pred(&at_least(&Expr::int(0))),
            ExprKind::Atom(Atom::Naturals1) => return self.pred(&at_least(&Expr::int(1))),
            ExprKind::Binary(BinaryOp::UpTo, low, high) => {
                return self.pred(&at_least(low))
                    & self.pred(&member.is(Relation::LessEqual, high));
            }
            ExprKind::Extension(only) if only.len() == 1 => {
                return self.pred(&member.is(Relation::Equal, &only[0]));
            }
            ExprKind::Binary(BinaryOp::Product, from, to) if member.as_ident().is_none() => {
                let (left, right) = member.halves();
                return self.member(&left, from) & self.member(&right, to);
            }
            _ => {}
        }
        // A set that is no use whole may have a part that is.
        if !self.is_closed(set) || self.sizes.of(set).is_large() {
            match set.kind() {
                ExprKind::Binary(BinaryOp::SetMinus, kept, removed) => {
                    return self.member(member, kept) & self.outside(member, removed);
                }
                ExprKind::Chain(ChainOp::Inter, all) => {
                    return all.iter().filter(|set| self.member(member, set)).count() == all.len();
                }
                _ => {}
            }
        }
        match member.as_binary(BinaryOp::Maplet) {
            Some(_) if !self.is_closed(set) || self.is_closed(member) => false,
            Some((left, right)) if self.is_closed(left) => self.member(right, &set.image_of(left)),
            Some((left, right)) if self.is_closed(right) => {
                self.member(left, &set.converse().image_of(right))
            }
            Some((left, right)) => {
                self.member(left, &set.dom());
                self.member(right, &set.ran());
                false
            }
            None => self.limit(member, Limit::Within(set.clone())),
        }
    }

    fn outside(&mut self, member: &Expr, set: &Expr) -> bool {
        match member.as_binary(BinaryOp::Maplet) {
            Some((left, right)) if self.is_closed(left) => self.outside(right, &set.image_of(left)),
            Some((left, right)) if self.is_closed(right) => {
                self.outside(left, &set.converse().image_of(right))
            }
            _ => self.limit(member, Limit::Outside(set.clone())),
        }
    }

    fn partition(&mut self, whole: &Expr, parts: &[Expr]) {
        let (known, unknown): (Vec<_>, Vec<_>) =
            parts.iter().cloned().partition(|p| self.is_closed(p));
        let known = Expr::chain(ChainOp::Union, known);
        let rest =
            known.as_ref().map_or(whole.clone(), |known| whole.with(BinaryOp::SetMinus, known));
        match unknown.as_slice() {
            [] => _ = known.map(|union| self.equal(whole, &union)),
            [last] => _ = self.equal(last, &rest),
            several => several.iter().for_each(|part| _ = self.subset(part, &rest)),
        }
    }

    /// A variable that every disjunct keeps within a finite set lies within their union.
    fn disjunction(&mut self, disjuncts: &[Pred]) {
        let each: Vec<_> = disjuncts.iter().map(|p| self.unguarded(p, self.open)).collect();
        let mut variables: Vec<_> = each[0].iter().map(|(variable, _)| variable).collect();
        variables.dedup();
        for variable in variables {
            let sets = each.iter().map(|found| self.finite_set(variable, found));
            let union =
                sets.collect::<Option<_>>().and_then(|sets| Expr::chain(ChainOp::Union, sets));
            self.found.extend(union.map(|union| (variable.clone(), Limit::Within(union))));
        }
    }

    fn finite_set(&self, variable: &Ident, found: &[(Ident, Limit)]) -> Option<Expr> {
        let (mut low, mut high) = (None, None);
        for (_, limit) in found.iter().filter(|(limited, _)| limited == variable) {
            match limit {
                Limit::Value(value) => return Some(value.singleton()),
                Limit::Within(set) if !self.sizes.of(set).is_infinite() => {
                    return Some(set.clone());
                }
                Limit::Lower(bound) => low = Some(bound),
                Limit::Upper(bound) => high = Some(bound),
                Limit::Within(_) | Limit::Outside(_) => {}
            }
        }
        Some(low?.up_to(high?))
    }
}
