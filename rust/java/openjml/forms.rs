//! Legal JML on which OpenJML crashes or errs, and forms of the same meaning that it takes.

use crate::java::class::Method;
use crate::java::expr::{Expr, Local, Op, Range, Type};

impl Expr {
    pub(super) fn in_safe_forms(mut self) -> Expr {
        replace(&mut self);
        self
    }
}

fn replace(expr: &mut Expr) {
    expr.operands_mut().for_each(replace);
    match expr {
        // ESC crashes on unboxing a result whose declared type is a type variable.
        Expr::Math(number) if number.is_member() => {
            **number = Expr::Object(Box::new(std::mem::replace(number, Expr::Int(0))));
        }
        // An operation on two literals is worked out in `int` or `long`, which overflows.
        Expr::Infix(Op::Plus | Op::Minus | Op::Times | Op::Div, operands) => {
            if let [first @ Expr::Int(_), Expr::Int(_), ..] = operands.as_mut_slice() {
                *first = Expr::Math(Box::new(first.clone()));
            }
        }
        // Without a range, run-time checking takes the body for one, so a `\forall` would hold.
        Expr::Quantified(quantified)
            if quantified.range == Range::All && quantified.variable.ty == Type::Boolean =>
        {
            quantified.range = Range::True;
        }
        _ => {}
    }
}

/// The class and method that make a `BigInteger` of a mathematical integer. The implicit
/// conversion takes no literal, and ESC loses it in a quantifier.
pub fn conversion(number: &Expr) -> (&'static str, &'static str) {
    if matches!(number, Expr::Int(_)) { ("BigInteger", "valueOf") } else { ("Ints", "of") }
}

/// A parameter of nested generic type crashes the checker, so it is declared with a type variable
/// that has that type for its bound.
pub fn flatten_parameters(method: &mut Method) {
    for parameter in method.parameters.iter_mut().filter(|parameter| parameter.ty.is_nested()) {
        // No class or variable of ours has a `$` in its name.
        let variable = format!("T${}", method.type_parameters.len() + 1);
        let bound = std::mem::replace(&mut parameter.ty, Type::class(&variable));
        method.type_parameters.push(Local::new(variable, bound));
    }
}
