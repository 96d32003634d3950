//! Executable ranges for bound variables and parameters.
//!
//! Event-B writes `∃x,y·P`; a program needs loops. A [`Plan`] goes through exactly the solutions
//! of `P`, and never evaluates a partial operator before the conjuncts that guard it. Everything
//! here is said in Event-B, and knows nothing of Java.

mod guess;
mod limits;
mod linear;
mod planner;
mod size;

pub use guess::{Guess, guesses, places};
pub use limits::sole_value;
pub use size::{Size, Sizes};

use crate::model::formula::{BinaryOp, Expr, ExprKind, Formula, Ident, Pred, PredKind, Relation};

/// The most plans that a search is split into.
const MOST_CASES: usize = 16;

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

#[derive(Clone, Debug)]
pub enum Step {
    Test(Pred),
    /// Tests that a value of the variable's type lies in the domain, without binding it.
    Inhabited(Ident, Domain),
    /// The variable has this one value.
    Let(Ident, Expr),
    /// The variable takes each value of a finite domain, of about that size.
    Each(Ident, Domain, Size),
    /// Any value of the domain will do: no later test reads the variable.
    Any(Ident, Domain),
    /// The variable surely has a value, and no test reads it. Its source may read any variable.
    Spare(Ident, Source),
    /// No finite range was found. The domain holds every solution, but is infinite.
    Open(Ident, Domain),
}

impl Step {
    /// The variable that the step binds.
    pub fn variable(&self) -> Option<&Ident> {
        match self {
            Step::Test(_) | Step::Inhabited(_, _) => None,
            Step::Let(variable, _) | Step::Spare(variable, _) | Step::Each(variable, _, _) => {
                Some(variable)
            }
            Step::Any(variable, _) | Step::Open(variable, _) => Some(variable),
        }
    }
}

pub type Plan = Vec<Step>;

/// Whether a program can carry out the plans.
pub fn is_finite(plans: &[Plan]) -> bool {
    !plans.iter().flatten().any(|step| matches!(step, Step::Open(_, _)))
}

/// A search for the values of some variables that satisfy some conjuncts.
#[derive(Clone, Copy)]
pub struct Search<'a> {
    pub sizes: &'a Sizes,
    pub variables: &'a [Ident],
    /// Those variables whose every value matters, since something outside reads them.
    pub read: &'a dyn Fn(&Ident) -> bool,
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
