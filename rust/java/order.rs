//! Keeps run-time checking to the order of evaluation that well-definedness needs.
//!
//! Inside a quantifier, OpenJML evaluates each inner quantifier and each `==>` before the `&&` or
//! `||` that holds it, whatever the operands to its left say. Only `==>` still stops early there.

use super::expr::{Expr, Op, Range, Receiver};

/// The methods of the library that have a condition of well-definedness.
const PARTIAL: &[&str] = &["apply", "card", "min", "max", "intersectionOf", "div", "mod", "pow"];

/// What evaluating an expression can do.
struct Risk {
    fails: bool,
    /// It can fail in a part that is evaluated ahead of its turn.
    fails_early: bool,
}

impl Expr {
    /// The same predicate, with `!(a ==> !b)` for `a && b` and `!a ==> b` for `a || b` wherever `b`
    /// could otherwise fail for want of `a`.
    pub fn in_order(mut self) -> Expr {
        reorder(&mut self, false);
        self
    }
}

fn reorder(expr: &mut Expr, in_quantifier: bool) -> Risk {
    let binds = matches!(expr, Expr::Quantified(_));
    let parts: Vec<_> =
        operands(expr).into_iter().map(|part| reorder(part, in_quantifier || binds)).collect();
    let partial = matches!(expr, Expr::Call(call)
        if call.receiver == Receiver::Own || PARTIAL.contains(&&*call.method));
    let fails = partial || parts.iter().any(|part| part.fails);
    if let Expr::Infix(op @ (Op::And | Op::Or), all) = expr
        && in_quantifier
        && parts[1..].iter().any(|part| part.fails_early)
    {
        let conjoined = *op == Op::And;
        let join = |run: Vec<Expr>| if conjoined { Expr::and(run) } else { Expr::or(run) };
        let cuts = (1..all.len()).rev().filter(|place| parts[*place].fails_early);
        let runs = cuts.chain([0]).map(|place| join(all.split_off(place)));
        let guarded = |later: Expr, earlier: Expr| match conjoined {
            true => earlier.infix(Op::Implies, later.not()).not(),
            false => earlier.not().infix(Op::Implies, later),
        };
        *expr = runs.reduce(guarded).expect("there is a first run");
        return Risk { fails, fails_early: true };
    }
    let goes_ahead = binds || matches!(expr, Expr::Infix(Op::Implies, _));
    Risk { fails, fails_early: goes_ahead && fails || parts.iter().any(|part| part.fails_early) }
}

fn operands(expr: &mut Expr) -> Vec<&mut Expr> {
    match expr {
        Expr::Bool(_) | Expr::Int(_) | Expr::Str(_) | Expr::Name(_) => Vec::new(),
        Expr::Local(_) | Expr::Lambda(_, _) => Vec::new(),
        Expr::Old(e) | Expr::Math(e) | Expr::Object(e) | Expr::Negate(e) | Expr::Not(e) => vec![e],
        Expr::Part(_, e) | Expr::Noted(_, e) | Expr::Marked(_, e) => vec![e],
        Expr::New(_, all) | Expr::Infix(_, all) => all.iter_mut().collect(),
        Expr::Call(call) => match &mut call.receiver {
            Receiver::Object(object) => [object].into_iter().chain(&mut call.arguments).collect(),
            Receiver::Own | Receiver::Class(_) => call.arguments.iter_mut().collect(),
        },
        Expr::Quantified(quantified) => match &mut quantified.range {
            Range::Set(range) | Range::Value(range) => vec![range, &mut quantified.body],
            Range::All => vec![&mut quantified.body],
        },
    }
}
