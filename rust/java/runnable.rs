//! How much of a predicate a running program can evaluate.

use std::sync::Arc;

use super::expr::{Expr, Obstacle, Op, Quantified, Quantifier, Range, Severity};

impl Expr {
    /// The first of the gravest obstacles in it.
    pub fn obstacle(&self) -> Option<&Arc<Obstacle>> {
        let mut worst: Option<&Arc<Obstacle>> = None;
        self.any(&mut |expr| {
            if let Expr::Marked(obstacle, _) = expr
                && worst.is_none_or(|worst| worst.severity < obstacle.severity)
            {
                worst = Some(obstacle);
            }
            worst.is_some_and(|worst| worst.severity == Severity::Impossible)
        });
        worst
    }

    /// Its gravest obstacle, if that is at least as grave as `severity`.
    pub fn blocked(&self, severity: Severity) -> Option<&Arc<Obstacle>> {
        self.obstacle().filter(|obstacle| obstacle.severity >= severity)
    }

    /// A consequence of this predicate without obstacles of that severity or worse; `true` if
    /// nothing is left. It is well defined wherever this predicate is well defined and true.
    pub fn weakened(&self, severity: Severity) -> Expr {
        weaken(self, severity, true)
    }
}

/// `holds` says that `predicate` is known to be true wherever the result is evaluated. Otherwise a
/// conjunct may rely, to be well defined, on an earlier one that was left out.
fn weaken(predicate: &Expr, severity: Severity, holds: bool) -> Expr {
    let runs = |expr: &Expr| expr.blocked(severity).is_none();
    if runs(predicate) {
        return predicate.clone();
    }
    let around =
        |inner: &Expr, holds, wrap: &dyn Fn(Expr) -> Expr| match weaken(inner, severity, holds) {
            Expr::Bool(true) => Expr::Bool(true),
            kept => wrap(kept),
        };
    match predicate {
        Expr::Infix(Op::And, conjuncts) => {
            let first_blocked = conjuncts.iter().position(|conjunct| !runs(conjunct));
            let kept = first_blocked.filter(|_| !holds).map_or(conjuncts.len(), |at| at + 1);
            Expr::and(conjuncts[..kept].iter().map(|conjunct| weaken(conjunct, severity, holds)))
        }
        Expr::Infix(Op::Or, disjuncts) => {
            let kept: Vec<_> = disjuncts.iter().map(|e| weaken(e, severity, false)).collect();
            if kept.contains(&Expr::Bool(true)) { Expr::Bool(true) } else { Expr::or(kept) }
        }
        Expr::Infix(Op::Implies, sides) if runs(&sides[0]) => {
            around(&sides[1], holds, &|kept| sides[0].clone().implies(kept))
        }
        Expr::Quantified(quantified) => {
            let Quantified { quantifier, variable, range, body } = &**quantified;
            if matches!(range, Range::Set(set) | Range::Value(set) if !runs(set)) {
                return Expr::Bool(true);
            }
            around(body, holds && *quantifier == Quantifier::Forall, &|body| {
                let (variable, range) = (variable.clone(), range.clone());
                let quantifier = *quantifier;
                Expr::Quantified(Box::new(Quantified { quantifier, variable, range, body }))
            })
        }
        Expr::Marked(obstacle, inner) if obstacle.severity < severity => {
            around(inner, holds, &|kept| kept.marked(Some(obstacle.clone())))
        }
        Expr::Noted(note, inner) => {
            around(inner, holds, &|kept| Expr::Noted(note.clone(), Box::new(kept)))
        }
        Expr::Part(ty, inner) => {
            around(inner, holds, &|kept| Expr::Part(ty.clone(), Box::new(kept)))
        }
        _ => Expr::Bool(true),
    }
}
