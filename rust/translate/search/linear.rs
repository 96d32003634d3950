//! Comparisons of integers, solved for a variable.

use super::domain::Limit;
use crate::model::formula::{
    BigInt, BinaryOp, ChainOp, Expr, ExprKind, Formula, Ident, Pred, PredKind, Relation, Type,
    UnaryOp,
};

/// A sum of multiples of terms, plus a constant.
#[derive(Clone, Default)]
struct Sum {
    terms: Vec<(BigInt, Expr)>,
    constant: BigInt,
}

impl Sum {
    fn add(&mut self, factor: &BigInt, expr: &Expr) {
        match expr.kind() {
            ExprKind::Int(value) => self.constant += factor * value,
            ExprKind::Unary(UnaryOp::Negate, negated) => self.add(&-factor, negated),
            ExprKind::Binary(BinaryOp::Minus, left, right) => {
                self.add(factor, left);
                self.add(&-factor, right);
            }
            ExprKind::Chain(ChainOp::Plus, all) => all.iter().for_each(|e| self.add(factor, e)),
            ExprKind::Chain(ChainOp::Times, pair) if pair.len() == 2 => {
                match (pair[0].as_int(), pair[1].as_int()) {
                    (Some(times), _) if times.bits() > 0 => self.add(&(factor * times), &pair[1]),
                    (_, Some(times)) if times.bits() > 0 => self.add(&(factor * times), &pair[0]),
                    _ => self.terms.push((factor.clone(), expr.clone())),
                }
            }
            _ => self.terms.push((factor.clone(), expr.clone())),
        }
    }

    fn negated(mut self) -> Sum {
        self.terms.iter_mut().for_each(|(factor, _)| *factor = -&*factor);
        Sum { constant: -self.constant, ..self }
    }

    /// As one would write it: what is added, less what is subtracted.
    fn to_expr(&self) -> Expr {
        let side = |sign: i8| {
            let mut parts: Vec<_> = (self.terms.iter())
                .map(|(factor, term)| (factor * sign, term))
                .filter(|(factor, _)| *factor > BigInt::ZERO)
                .filter_map(|(factor, term)| {
                    let times = (factor != BigInt::from(1)).then(|| Expr::int(factor));
                    Expr::chain(ChainOp::Times, times.into_iter().chain([term.clone()]).collect())
                })
                .collect();
            parts.extend(Some(&self.constant * sign).filter(|c| *c > BigInt::ZERO).map(Expr::int));
            Expr::chain(ChainOp::Plus, parts)
        };
        match (side(1), side(-1)) {
            _ if self.terms.is_empty() => Expr::int(self.constant.clone()),
            (Some(added), Some(subtracted)) => added.with(BinaryOp::Minus, &subtracted),
            (None, Some(subtracted)) => {
                Expr::new(ExprKind::Unary(UnaryOp::Negate, subtracted), Type::Int)
            }
            (added, None) => added.unwrap_or_else(|| Expr::int(0)),
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Sign {
    Zero,
    NotZero,
    AtMostZero,
}

/// A predicate on integers, as what it says of one sum.
pub struct Comparison {
    sum: Sum,
    sign: Sign,
}

impl Comparison {
    pub fn of(pred: &Pred) -> Option<Comparison> {
        let (denied, pred) = match pred.kind() {
            PredKind::Not(denied) => (true, denied),
            _ => (false, pred),
        };
        let PredKind::Relation(relation, left, right) = pred.kind() else { return None };
        let (small, big, gap, sign) = match (relation, denied) {
            _ if *left.ty() != Type::Int => return None,
            (Relation::In | Relation::Subset | Relation::ProperSubset, _) => return None,
            (Relation::Equal, false) => (left, right, 0, Sign::Zero),
            (Relation::Equal, true) => (left, right, 0, Sign::NotZero),
            (Relation::Less, false) | (Relation::GreaterEqual, true) => {
                (left, right, 1, Sign::AtMostZero)
            }
            (Relation::LessEqual, false) | (Relation::Greater, true) => {
                (left, right, 0, Sign::AtMostZero)
            }
            (Relation::Greater, false) | (Relation::LessEqual, true) => {
                (right, left, 1, Sign::AtMostZero)
            }
            (Relation::GreaterEqual, false) | (Relation::Less, true) => {
                (right, left, 0, Sign::AtMostZero)
            }
        };
        let mut sum = Sum { terms: Vec::new(), constant: gap.into() };
        sum.add(&1.into(), small);
        sum.add(&(-1).into(), big);
        Some(Comparison { sum, sign })
    }

    /// What it says of the only open variable in it, and whether that is all that it says.
    pub fn solve(&self, open: &dyn Fn(&Ident) -> bool) -> Option<(Ident, Vec<Limit>, bool)> {
        let (unknown, known): (Vec<_>, Vec<_>) =
            self.sum.terms.iter().cloned().partition(|(_, term)| term.mentions(open));
        let term = &unknown.first()?.1;
        let factor: BigInt = unknown.iter().map(|(factor, _)| factor).sum();
        if factor.bits() == 0 || unknown.iter().any(|(_, other)| other != term) {
            return None;
        }
        // |factor|·term is compared with this.
        let rest = Sum { terms: known, constant: self.sum.constant.clone() };
        let positive = factor > BigInt::ZERO;
        let rest = if positive { rest.negated() } else { rest }.to_expr();
        let unit = factor.magnitude().bits() == 1;
        // Truncation moves a quotient by less than one, so no solution falls outside it.
        let divisor = Expr::int(factor.magnitude().clone());
        let value = if unit { rest } else { rest.with(BinaryOp::Div, &divisor) };
        if let Some(variable) = term.as_ident() {
            let limit = match self.sign {
                Sign::Zero => Limit::Value(value),
                Sign::NotZero if unit => Limit::Outside(value.singleton()),
                Sign::NotZero => return None,
                Sign::AtMostZero if positive => Limit::Upper(value),
                Sign::AtMostZero => Limit::Lower(value),
            };
            return Some((variable.clone(), vec![limit], unit));
        }
        let bounded = self.sign == Sign::Zero || self.sign == Sign::AtMostZero && positive;
        let variable = squared(term).filter(|_| bounded)?;
        // No integer is further from 0 than its square.
        let negative = Expr::new(ExprKind::Unary(UnaryOp::Negate, value.clone()), Type::Int);
        Some((variable.clone(), vec![Limit::Lower(negative), Limit::Upper(value)], false))
    }

    /// Weaker comparisons with one open variable each, in which the others have given way to their
    /// bounds: from `i < j` and `j ≤ n` comes `i < n`. `bound` gives a lower or an upper bound.
    pub fn relaxed(
        &self,
        open: &dyn Fn(&Ident) -> bool,
        bound: &dyn Fn(&Ident, bool) -> Option<Expr>,
    ) -> Vec<Pred> {
        let sums = match self.sign {
            Sign::Zero => vec![self.sum.clone(), self.sum.clone().negated()],
            Sign::NotZero => Vec::new(),
            Sign::AtMostZero => vec![self.sum.clone()],
        };
        let relax = |sum: &Sum, kept: &Expr| {
            let mut least = Sum { terms: Vec::new(), constant: sum.constant.clone() };
            for (factor, term) in &sum.terms {
                if term == kept || !term.mentions(open) {
                    least.add(factor, term);
                } else {
                    least.add(factor, &bound(term.as_ident()?, *factor > BigInt::ZERO)?);
                }
            }
            Some(least.to_expr().is(Relation::LessEqual, &Expr::int(0)))
        };
        let variables: Vec<_> = self.sum.terms.iter().filter(|(_, e)| e.mentions(open)).collect();
        if !(2..=8).contains(&variables.len()) {
            return Vec::new();
        }
        let each = |sum| variables.iter().filter_map(move |(_, kept)| relax(sum, kept));
        sums.iter().flat_map(each).collect()
    }
}

/// `x`, if this is `x∗x` or `x^2`.
fn squared(term: &Expr) -> Option<&Ident> {
    match term.kind() {
        ExprKind::Chain(ChainOp::Times, pair) if pair.len() == 2 && pair[0] == pair[1] => {
            pair[0].as_ident()
        }
        ExprKind::Binary(BinaryOp::Power, base, two) if *two == Expr::int(2) => base.as_ident(),
        _ => None,
    }
}
