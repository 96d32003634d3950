//! Integer expressions, as JML's unbounded `\bigint`.

use super::translator::Translator;
use super::values::{math, object};
use crate::java::expr::{self as java, Op};
use crate::java::library::Operation;
use crate::model::formula::{Atom, BigInt, BinaryOp, ChainOp, Expr, ExprKind, UnaryOp};

/// The digits that a `long` literal always holds.
const LONG_DIGITS: u32 = 18;

fn arithmetic(op: Op, operands: Vec<java::Expr>) -> java::Expr {
    java::Expr::join(operands, |run| java::Expr::Infix(op, run), |_| java::Type::big_integer())
}

/// A call of the library's checked arithmetic. Where it is ill defined it throws an `Error`, which
/// no checker lets pass, and not JML's `ArithmeticException`.
fn checked(operation: Operation, left: java::Expr, right: java::Expr) -> java::Expr {
    math(operation.of([object(left), object(right)]))
}

/// JML has no literal beyond `long`, so a longer one is spelt `high * 10^n + low`.
fn literal(value: &BigInt) -> java::Expr {
    if let Some(small) = i64::try_from(value).ok().filter(|small| *small != i64::MIN) {
        return java::Expr::Int(small);
    }
    let half_of_the_digits = u32::try_from(value.bits() * 3 / 20).unwrap_or(u32::MAX);
    let digits = half_of_the_digits.max(LONG_DIGITS);
    let unit = BigInt::from(10).pow(digits);
    let shift = match i64::try_from(&unit) {
        Ok(unit) => java::Expr::Int(unit),
        Err(_) => checked(Operation::Power, java::Expr::Int(10), java::Expr::Int(digits.into())),
    };
    let high = arithmetic(Op::Times, vec![literal(&(value / &unit)), shift]);
    arithmetic(Op::Plus, vec![high, literal(&(value % &unit))])
}

impl Translator<'_> {
    /// An expression of type `ℤ`, as a mathematical integer.
    pub fn integer(&mut self, expr: &Expr) -> java::Expr {
        math(self.value(expr))
    }

    /// What [`Translator::value`] gives for the operators of arithmetic; `None` for any other.
    pub(super) fn arithmetic(&mut self, expr: &Expr) -> Option<java::Expr> {
        let number = match expr.kind() {
            ExprKind::Int(value) => literal(value),
            ExprKind::Unary(UnaryOp::Negate, operand) => match self.integer(operand) {
                java::Expr::Int(value) => java::Expr::Int(-value),
                operand => java::Expr::Negate(Box::new(operand)),
            },
            ExprKind::Chain(op @ (ChainOp::Plus | ChainOp::Times), operands) => {
                let op = if *op == ChainOp::Plus { Op::Plus } else { Op::Times };
                arithmetic(op, operands.iter().map(|operand| self.integer(operand)).collect())
            }
            ExprKind::Binary(BinaryOp::Apply, function, argument) => {
                let op = match function.kind() {
                    ExprKind::Atom(Atom::Succ) => Op::Plus,
                    ExprKind::Atom(Atom::Pred) => Op::Minus,
                    _ => return None,
                };
                arithmetic(op, vec![self.integer(argument), java::Expr::Int(1)])
            }
            ExprKind::Binary(
                op @ (BinaryOp::Minus | BinaryOp::Div | BinaryOp::Mod | BinaryOp::Power),
                left,
                right,
            ) => match (op, self.integer(left), self.integer(right)) {
                (BinaryOp::Minus, a, b) => arithmetic(Op::Minus, vec![a, b]),
                // JML's `/` truncates, as `÷` does.
                (BinaryOp::Div, a, b @ java::Expr::Int(divisor)) if divisor != 0 => {
                    arithmetic(Op::Div, vec![a, b])
                }
                (BinaryOp::Div, a, b) => checked(Operation::Div, a, b),
                (BinaryOp::Mod, a, b) => checked(Operation::Mod, a, b),
                (_, a, b) => checked(Operation::Power, a, b),
            },
            _ => return None,
        };
        Some(object(number))
    }
}
