//! The values that a model mentions, from which a test draws its arguments.

use foldhash::HashSet;
use indexmap::IndexSet;

use super::description::Describer;
use crate::model::formula::{BinaryOp, Binding, Expr, Formula, Ident, Pred, PredKind, Type};

/// The most expressions and the most integers that are taken from one clause.
const MOST_HINTS: usize = 6;
const MOST_NUMBERS: usize = 12;

/// Longer integers are of no use as arguments.
const MOST_BITS: u64 = 128;

impl Describer<'_, '_> {
    /// Adds to the last guard what it compares its parameters with.
    pub fn hints(&mut self, conjunct: &Pred, parameters: &[Ident]) {
        let read = parameters.iter().filter(|p| conjunct.mentions(|ident| ident == *p));
        let found: IndexSet<_> = read.flat_map(|parameter| sources(conjunct, parameter)).collect();
        for expr in found.into_iter().take(MOST_HINTS) {
            if let Some(call) = self.formulas.value(expr, "Values to try.").whole() {
                self.add("hint", &[&expr.ty().to_string(), &call]);
            }
        }
        self.numbers(conjunct);
        if !conjunct.mentions(|ident| parameters.contains(ident)) {
            self.difference(conjunct);
        }
    }

    /// For a comparison of integers, what a walk must bring to zero.
    fn difference(&mut self, conjunct: &Pred) {
        if let PredKind::Relation(_, left, right) = conjunct.kind()
            && (left.ty(), right.ty()) == (&Type::Int, &Type::Int)
        {
            let difference =
                self.formulas.value(&left.with(BinaryOp::Minus, right), "How far off.");
            difference.whole().inspect(|call| self.add("difference", &[call]));
        }
    }

    /// Adds to the last clause the integers that it mentions.
    pub fn numbers(&mut self, formula: &impl Formula) {
        let mut found = IndexSet::new();
        formula.contains(|expr| {
            found.extend(expr.as_int().filter(|n| (2..MOST_BITS).contains(&n.bits())));
            found.len() == MOST_NUMBERS
        });
        if !found.is_empty() {
            let numbers: Vec<_> = found.iter().map(ToString::to_string).collect();
            self.add("numbers", &[&numbers.join(" ")]);
        }
    }
}

/// The largest expressions in `conjunct` that do not read the parameter, and that are or hold
/// values of its type. The monitor needs no help with names, numbers and whole types.
fn sources<'a>(conjunct: &'a Pred, parameter: &Ident) -> Vec<&'a Expr> {
    // The monitor is not told of a datatype that only formulas have.
    let is_described = |ty: &Type| {
        !ty.any(&mut |part| part.as_data().is_some() && !parameter.ty.any(&mut |own| own == part))
    };
    let (mut found, mut covered) = (Vec::new(), HashSet::default());
    conjunct.contains(|expr| {
        let is_plain = expr.as_ident().is_some() || expr.as_int().is_some() || expr.is_type();
        let is_known = |ident: &&Ident| *ident != parameter && ident.binding == Binding::Free;
        if !is_plain
            && !covered.contains(&expr.address())
            && holds(expr.ty(), &parameter.ty)
            && is_described(expr.ty())
            && expr.free_idents().iter().all(is_known)
        {
            found.push(expr);
            expr.contains(|part| {
                covered.insert(part.address());
                false
            });
        }
        found.len() == MOST_HINTS
    });
    found
}

fn holds(whole: &Type, part: &Type) -> bool {
    whole == part
        || whole.element().is_some_and(|element| holds(element, part))
        || whole.halves().is_some_and(|(left, right)| holds(left, part) || holds(right, part))
}
