//! A search, and the steps that carry it out.

use super::domain::{Domain, Source};
use super::size::{Size, Sizes};
use crate::model::formula::{Expr, Ident, Pred};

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
    /// The variable surely has a value, and no test reads it. It is given last, so its source may
    /// read any variable.
    Deferred(Ident, Source),
    /// No finite range was found. The domain holds every solution, but is infinite.
    Open(Ident, Domain),
}

impl Step {
    /// The variable that the step binds.
    pub fn variable(&self) -> Option<&Ident> {
        match self {
            Step::Test(_) | Step::Inhabited(_, _) => None,
            Step::Let(variable, _) | Step::Deferred(variable, _) | Step::Each(variable, _, _) => {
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
