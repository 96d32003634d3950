//! How one constant is made from those before it.

use indexmap::IndexSet;

use super::clue::reads;
use super::function::Function;
use super::known::{Known, distinct};
use super::set::Set;
use crate::model::formula::{Expr, Ident, Pred, Type};
use crate::translate::search::domain::Domain;

pub struct Guess {
    pub variable: Ident,
    /// The earlier constants that making it may read.
    pub reads: IndexSet<Ident>,
    pub making: Making,
}

pub enum Making {
    /// Its only value, and the conjunct that says just that, if there is one.
    Value(Expr, Option<Pred>),
    /// A carrier set: the size that would suit it, and those that it may have.
    Carrier(usize, Domain),
    Element(Domain),
    /// An integer, and the numbers in the axioms about it.
    Integer(Domain, Vec<Expr>),
    Member(Domain),
    Set(Set),
    Function(Function),
}

impl Guess {
    pub fn of(known: &Known<'_>) -> Guess {
        let whole = Expr::from(known.variable);
        let mut domain = if whole.is_type() { known.cardinalities() } else { known.domain() };
        let is_known = |expr: &Expr| known.is_known(expr);
        if matches!(known.variable.ty, Type::Carrier(_)) {
            // Elements are kept apart by the search, which costs no text.
            let is_set = |expr: &Expr| expr.as_extension().is_none();
            domain.within.extend(known.nesting.around(&whole.singleton(), &is_known));
            domain.outside.extend(known.nesting.apart(&whole.singleton(), &is_known, &is_set));
            domain = distinct(domain);
        }
        let mut read = reads(&whole, known.constants);
        let mut note = |exprs: &[&[Expr]]| {
            read.extend(exprs.iter().copied().flatten().flat_map(|e| reads(e, known.constants)));
        };
        note(&[&domain.within, &domain.outside, &domain.lower, &domain.upper]);
        let making = match &known.variable.ty {
            _ if whole.is_type() => Making::Carrier(known.usual_size(), domain),
            Type::Carrier(_) => Making::Element(domain),
            Type::Int => Making::Integer(domain, known.numbers()),
            Type::Set(_) => {
                let function = Function::of(known, &domain).map(Making::Function);
                let making = function.or_else(|| Set::of(known, &domain).map(Making::Set));
                match &making {
                    Some(Making::Set(set)) => {
                        note(&[&set.all.within, &set.all.outside, &set.parts])
                    }
                    Some(Making::Function(f)) => note(&[&[f.keys.clone(), f.values.clone()]]),
                    _ => {}
                }
                read.extend(known.last_clues().flat_map(|clue| clue.reads.iter().cloned()));
                making.unwrap_or(Making::Member(domain))
            }
            Type::Bool | Type::Pair(_, _) | Type::Data(_) => Making::Member(domain),
        };
        read.retain(|constant| !known.open.contains(constant));
        Guess { variable: known.variable.clone(), reads: read, making }
    }
}
