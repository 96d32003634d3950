//! One value of the model in its several Java forms.

use crate::java::expr::{self as java, Op};
use crate::java::library::Operation;
use crate::model::formula::Type;

/// A value of type `ty` as an object, to be put into a set or a pair.
pub fn boxed(value: java::Expr, ty: &Type) -> java::Expr {
    if *ty != Type::Bool {
        return value;
    }
    value.undo(Operation::Unboxed).unwrap_or_else(|primitive| Operation::Boxed.of([primitive]))
}

/// An object as a value of type `ty`: booleans are primitive, so that `==` is safe on them.
pub fn unboxed(object: java::Expr, ty: &Type) -> java::Expr {
    if *ty == Type::Bool { object.call(Operation::Unboxed, []) } else { object }
}

/// A mathematical integer as a `BigInteger`.
pub fn object(number: java::Expr) -> java::Expr {
    match number {
        java::Expr::Math(object) => *object,
        number => java::Expr::Object(Box::new(number)),
    }
}

/// A `BigInteger` as a mathematical integer.
pub fn math(object: java::Expr) -> java::Expr {
    match object {
        java::Expr::Object(number) => *number,
        object => java::Expr::Math(Box::new(object)),
    }
}

/// Whether two Java values of type `ty` are the same value of the model.
pub fn equal(left: java::Expr, right: java::Expr, ty: &Type) -> java::Expr {
    match ty {
        Type::Int => math(left).infix(Op::Equal, math(right)),
        Type::Bool => match (left, right) {
            (java::Expr::Bool(true), other) | (other, java::Expr::Bool(true)) => other,
            (java::Expr::Bool(false), other) | (other, java::Expr::Bool(false)) => other.not(),
            (left, right) => left.infix(Op::Same, right),
        },
        Type::Carrier(_) => left.infix(Op::Same, right),
        Type::Set(_) | Type::Pair(_, _) | Type::Data(_) => left.call(Operation::Equals, [right]),
    }
}

/// `a.operation(b).operation(c)`
pub fn chained(operands: Vec<java::Expr>, operation: Operation) -> java::Expr {
    let chain = operands.into_iter().reduce(|left, right| left.call(operation, [right]));
    chain.expect("a chain has operands")
}
