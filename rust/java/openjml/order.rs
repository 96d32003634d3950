//! Keeps run-time checking to the order of evaluation that well-definedness needs.
//!
//! Inside a quantifier, OpenJML evaluates each inner quantifier and each `==>` before the `&&` or
//! `||` that holds it, whatever the operands to its left say. Only `==>` still stops early there.

use crate::java::expr::{Expr, Op};

/// What evaluating an expression can do.
struct Risk {
    fails: bool,
    /// It can fail in a part that is evaluated ahead of its turn.
    fails_early: bool,
}

impl Expr {
    /// The same predicate, with `!(a ==> !b)` for `a && b` and `!a ==> b` for `a || b` wherever `b`
    /// could otherwise fail for want of `a`.
    pub(super) fn in_order(mut self) -> Expr {
        // Most clauses have no quantifier, and looking for one is much quicker than reordering.
        if self.any(&mut |expr| matches!(expr, Expr::Quantified(_))) {
            reorder(&mut self, false);
        }
        self
    }
}

fn reorder(expr: &mut Expr, in_quantifier: bool) -> Risk {
    let binds = matches!(expr, Expr::Quantified(_));
    let connects = in_quantifier && matches!(expr, Expr::Infix(Op::And | Op::Or, _));
    let mut below = Risk { fails: false, fails_early: false };
    // The places of the later operands of `&&` or `||` that can fail early.
    let mut cuts = Vec::new();
    for (place, part) in expr.operands_mut().enumerate() {
        let risk = reorder(part, in_quantifier || binds);
        below.fails |= risk.fails;
        below.fails_early |= risk.fails_early;
        cuts.extend((connects && place > 0 && risk.fails_early).then_some(place));
    }
    let partial = matches!(expr, Expr::Call(call) if call.callee.is_partial());
    let fails = partial || below.fails;
    if let Expr::Infix(op, all) = expr
        && !cuts.is_empty()
    {
        let conjoined = *op == Op::And;
        let join = |run: Vec<Expr>| if conjoined { Expr::and(run) } else { Expr::or(run) };
        let runs = cuts.into_iter().rev().chain([0]).map(|place| join(all.split_off(place)));
        let guarded = |later: Expr, earlier: Expr| match conjoined {
            true => earlier.infix(Op::Implies, later.not()).not(),
            false => earlier.not().infix(Op::Implies, later),
        };
        *expr = runs.reduce(guarded).expect("there is a first run");
        return Risk { fails, fails_early: true };
    }
    let goes_ahead = binds || matches!(expr, Expr::Infix(Op::Implies, _));
    Risk { fails, fails_early: goes_ahead && fails || below.fails_early }
}
