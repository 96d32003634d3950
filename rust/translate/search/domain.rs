//! Where the values of one variable lie.

use crate::model::formula::{Expr, Formula};

/// A restriction on a variable. Its expression has no open variable.
#[derive(Clone, Debug)]
pub enum Limit {
    Value(Expr),
    Within(Expr),
    Outside(Expr),
    Lower(Expr),
    Upper(Expr),
}

impl Limit {
    pub fn expr(&self) -> &Expr {
        let (Limit::Value(e)
        | Limit::Within(e)
        | Limit::Outside(e)
        | Limit::Lower(e)
        | Limit::Upper(e)) = self;
        e
    }
}

/// The values that lie in every set of `within` and in none of `outside`; and, for integers,
/// between all the bounds. With no `within` and no bound, the whole type stands in.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Domain {
    pub within: Vec<Expr>,
    pub outside: Vec<Expr>,
    pub lower: Vec<Expr>,
    pub upper: Vec<Expr>,
}

impl Domain {
    pub fn is_total(&self) -> bool {
        [&self.within, &self.outside, &self.lower, &self.upper]
            .into_iter()
            .flatten()
            .all(Expr::is_total)
    }
}

/// Where one value of a variable comes from.
#[derive(Clone, Debug)]
pub enum Source {
    /// The conjuncts leave it no choice.
    Value(Expr),
    /// It is one of these.
    Member(Domain),
}

/// The values that keep to all the limits.
pub fn domain_of<'a>(limits: impl IntoIterator<Item = &'a Limit>) -> Domain {
    let mut domain = Domain::default();
    for limit in limits {
        match limit {
            Limit::Value(value) => domain.within.push(value.singleton()),
            // Every other set lies in the type.
            Limit::Within(set) if set.is_type() => {}
            Limit::Within(set) => domain.within.push(set.clone()),
            Limit::Outside(set) => domain.outside.push(set.clone()),
            Limit::Lower(bound) => domain.lower.push(bound.clone()),
            Limit::Upper(bound) => domain.upper.push(bound.clone()),
        }
    }
    domain
}
