//! What the axioms say of one constant, once those before it are made.

use indexmap::IndexSet;

use super::clause::replace;
use super::clue::{Clue, card, reads};
use super::nesting::Nesting;
use crate::model::formula::{
    Expr, ExprKind, Formula, Ident, Pred, PredKind, Relation, Type, UnaryOp,
};
use crate::translate::search::domain::{Domain, Limit, domain_of};
use crate::translate::search::limits::limits;
use crate::translate::search::size::Sizes;

/// The most numbers of the axioms that are tried for one integer.
const MOST_NUMBERS: usize = 8;

/// The most elements that a carrier set gets for its subsets' sake.
const MOST_ELEMENTS: f64 = 10_000.0;

/// All that can be used when the turn of one constant has come.
pub struct Known<'a> {
    pub variable: &'a Ident,
    pub constants: &'a IndexSet<Ident>,
    pub open: &'a IndexSet<Ident>,
    /// Those that read the variable.
    pub clues: Vec<&'a Clue>,
    pub nesting: &'a Nesting,
    pub axioms: &'a [Pred],
    pub sizes: &'a Sizes,
}

impl Known<'_> {
    pub fn is_known(&self, expr: &Expr) -> bool {
        !expr.mentions(|ident| self.open.contains(ident))
            && reads(expr, self.constants).iter().all(|read| !self.open.contains(read))
    }

    /// The clues in which nothing else is open.
    pub fn last_clues(&self) -> impl Iterator<Item = &Clue> {
        self.clues.iter().copied().filter(|clue| clue.open == 1)
    }

    /// The set that a constant stands for by some equation, or else the set itself.
    pub fn unfolded(&self, set: &Expr) -> Expr {
        let equations = self.axioms.iter().filter_map(|axiom| axiom.as_relation(Relation::Equal));
        let mut values = equations.filter(|(name, _)| set.as_ident().is_some() && *name == set);
        values.find(|(_, value)| self.is_known(value)).map_or(set, |(_, value)| value).clone()
    }

    fn limits_on(&self, variable: &Ident, pred: &Pred) -> impl Iterator<Item = Limit> {
        let open = |ident: &Ident| ident == variable || self.open.contains(ident);
        let found = limits(pred, self.sizes, &open).found.into_iter();
        let own = found.filter(move |(v, limit)| v == variable && self.is_known(limit.expr()));
        own.map(|(_, limit)| limit).collect::<Vec<_>>().into_iter()
    }

    pub fn domain(&self) -> Domain {
        // What a partition says while several parts are open is in the nesting.
        let is_useful =
            |clue: &Clue| clue.open == 1 || !matches!(clue.pred.kind(), PredKind::Partition(..));
        let clues = self.clues.iter().filter(|clue| is_useful(clue));
        let found: Vec<_> = clues.flat_map(|c| self.limits_on(self.variable, &c.pred)).collect();
        distinct(domain_of(&found))
    }

    /// The numbers of members that the variable may have.
    pub fn cardinalities(&self) -> Domain {
        let (size, count) = (card(&self.variable.into()), Ident::bound("count", Type::Int));
        let found: Vec<_> = (self.last_clues())
            .filter(|clue| clue.pred.contains(|expr| *expr == size))
            .flat_map(|clue| {
                let counted = replace(&clue.pred, &size, &Expr::from(&count));
                self.limits_on(&count, &counted).collect::<Vec<_>>()
            })
            .collect();
        distinct(domain_of(&found))
    }

    /// Enough elements for each constant to have its own, and each subset of a stated size too.
    pub fn usual_size(&self) -> usize {
        let whole = Expr::from(self.variable);
        let named = self.constants.iter().filter(|c| c.ty == *whole.element_type()).count();
        let stated = self.axioms.iter().filter_map(|axiom| {
            let PredKind::Relation(relation, size, count) = axiom.kind() else { return None };
            let ExprKind::Unary(UnaryOp::Card, part) = size.kind() else { return None };
            let least =
                matches!(relation, Relation::Equal | Relation::Greater | Relation::GreaterEqual);
            self.sizes.integer(count).filter(|_| least && part.ty() == whole.ty() && *part != whole)
        });
        named.max(2).max(stated.sum::<f64>().clamp(0.0, MOST_ELEMENTS) as usize)
    }

    pub fn numbers(&self) -> Vec<Expr> {
        let mut found = IndexSet::new();
        for clue in &self.clues {
            clue.pred.contains(|expr| {
                found
                    .extend(expr.as_int().filter(|number| number.bits() > 3).map(|_| expr.clone()));
                false
            });
        }
        found.into_iter().take(MOST_NUMBERS).collect()
    }
}

pub fn distinct(domain: Domain) -> Domain {
    let once = |all: Vec<Expr>| IndexSet::<_>::from_iter(all).into_iter().collect();
    let Domain { within, outside, lower, upper } = domain;
    Domain { within: once(within), outside: once(outside), lower: once(lower), upper: once(upper) }
}
