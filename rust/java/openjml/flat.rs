//! Expressions on one line, for text that only a tool reads.
//!
//! It borrows the tree and lays nothing out, so a second copy of a contract costs little time.

use std::fmt::Write;

use crate::java::expr::{
    Call, Callee, Expr, Local, Op, Quantified, Quantifier, Range, Receiver, Type,
};
use crate::java::library::Operation;

/// The clauses of a specification file see only what the Java file imports, which may be less.
const LIBRARY: &str = "eb2jml.models.";

/// It returns its argument, and tells the prover of what class that is.
const TYPED: &str = "Codes.typed(";

fn symbol(op: Op) -> &'static str {
    match op {
        Op::Times => " * ",
        Op::Div => " / ",
        Op::Plus => " + ",
        Op::Minus => " - ",
        Op::Less => " < ",
        Op::LessEqual => " <= ",
        Op::Greater => " > ",
        Op::GreaterEqual => " >= ",
        Op::Equal | Op::Same => " == ",
        Op::NotEqual | Op::NotSame => " != ",
        Op::And => " && ",
        Op::Or => " || ",
        Op::Implies => " ==> ",
        Op::Iff => " <==> ",
    }
}

impl Expr {
    /// Itself, without the marks and comments around it.
    pub fn bare(&self) -> &Expr {
        match self {
            Expr::Part(_, inner) | Expr::Noted(_, inner) | Expr::Marked(_, inner) => inner.bare(),
            bare => bare,
        }
    }
}

/// Which states an expression reads.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum States {
    /// As written.
    Both,
    /// It stands in a precondition, where `\old(v)` is plain `v`.
    Before,
}

pub struct Flat<'a> {
    pub out: &'a mut String,
    pub states: States,
}

impl Flat<'_> {
    pub fn words<const N: usize>(&mut self, words: [&str; N]) {
        self.out.extend(words);
    }

    pub fn list<T>(&mut self, items: &[T], mut write: impl FnMut(&mut Self, &T)) {
        for (place, item) in items.iter().enumerate() {
            self.words([if place == 0 { "" } else { ", " }]);
            write(self, item);
        }
    }

    pub fn ty(&mut self, ty: &Type) {
        match ty {
            Type::Void => self.words(["void"]),
            Type::Boolean => self.words(["boolean"]),
            Type::Long => self.words(["long"]),
            Type::Class(name, arguments) => {
                self.words([name]);
                self.type_arguments(arguments);
            }
        }
    }

    fn type_arguments(&mut self, types: &[Type]) {
        if !types.is_empty() {
            self.words(["<"]);
            self.list(types, Self::ty);
            self.words([">"]);
        }
    }

    pub fn declaration(&mut self, local: &Local) {
        self.ty(&local.ty);
        self.words([" ", &local.name]);
    }

    /// It has the stand-ins of `forms` that static tools need.
    pub fn expr(&mut self, expr: &Expr) {
        match expr {
            Expr::Bool(value) => self.words([if *value { "true" } else { "false" }]),
            Expr::Int(value) => {
                let long = if value.unsigned_abs() > i32::MAX as u64 { "L" } else { "" };
                _ = write!(self.out, "{value}{long}");
            }
            Expr::Name(name) | Expr::Local(Local { name, .. }) => self.words([name]),
            Expr::Result => self.words(["\\result"]),
            Expr::Old(field) if self.states == States::Before => self.expr(field),
            Expr::Old(field) => self.around("\\old(", field),
            Expr::Math(number) if number.is_member() => {
                self.words(["(\\bigint) ", LIBRARY]);
                self.around("Ints.of(", number);
            }
            Expr::Math(number) => self.prefixed("(\\bigint) ", number),
            Expr::Object(number) => {
                self.words([LIBRARY]);
                self.around("Ints.of(", number);
            }
            Expr::Call(call) if expr.operation() == Some(Operation::Boxed) => {
                self.words([LIBRARY, TYPED]);
                self.call(call);
                self.words([")"]);
            }
            Expr::Call(call) => self.call(call),
            Expr::Negate(number) => self.prefixed("-", number),
            Expr::Not(denied) => self.prefixed("!", denied),
            Expr::Infix(op, operands) => self.infix(*op, operands),
            Expr::Quantified(quantified) => self.quantified(quantified),
            Expr::Part(_, inner) | Expr::Noted(_, inner) | Expr::Marked(_, inner) => {
                self.expr(inner);
            }
            Expr::Str(_) | Expr::New(_, _) | Expr::Lambda(_, _) => {
                unreachable!("only plain Java has these")
            }
        }
    }

    fn around(&mut self, opening: &str, expr: &Expr) {
        self.words([opening]);
        self.expr(expr);
        self.words([")"]);
    }

    fn prefixed(&mut self, prefix: &str, operand: &Expr) {
        self.words([prefix]);
        self.operand(operand);
    }

    pub fn operand(&mut self, operand: &Expr) {
        match operand.bare() {
            Expr::Infix(..) | Expr::Negate(_) | Expr::Int(..0) => self.around("(", operand),
            _ => self.expr(operand),
        }
    }

    fn infix(&mut self, op: Op, operands: &[Expr]) {
        let arithmetic = matches!(op, Op::Plus | Op::Minus | Op::Times | Op::Div);
        if arithmetic && matches!(operands, [Expr::Int(_), Expr::Int(_), ..]) {
            self.words(["(\\bigint) "]);
        }
        for (place, operand) in operands.iter().enumerate() {
            if place > 0 {
                self.words([symbol(op)]);
            }
            self.operand(operand);
        }
    }

    fn call(&mut self, call: &Call) {
        match &call.receiver {
            Receiver::Own => {}
            Receiver::Class(class @ ("BSet" | "BRelation" | "Pair" | "Ints")) => {
                self.words([LIBRARY, class, "."]);
            }
            Receiver::Class(class) => self.words([class, "."]),
            Receiver::Object(object)
                if object.is_member() && matches!(call.callee, Callee::Library(_)) =>
            {
                self.words([LIBRARY]);
                self.around(TYPED, object);
                self.words(["."]);
            }
            Receiver::Object(object) => {
                self.expr(object);
                self.words(["."]);
            }
        }
        self.type_arguments(&call.type_arguments);
        self.words([call.callee.name(), "("]);
        self.list(&call.arguments, Self::expr);
        self.words([")"]);
    }

    fn quantified(&mut self, quantified: &Quantified) {
        let Quantified { quantifier, variable, range, body } = quantified;
        self.words([match quantifier {
            Quantifier::Forall => "(\\forall ",
            Quantifier::Exists => "(\\exists ",
        }]);
        match range {
            Range::Integers => self.words(["\\bigint ", &variable.name]),
            Range::Set(_) | Range::Value(_) | Range::All | Range::True => {
                self.declaration(variable);
            }
        }
        self.words(["; "]);
        match range {
            Range::Set(set) => self.expr(set),
            Range::Value(value) => {
                self.expr(&Operation::SetOf.generic(vec![variable.ty.clone()], [value.clone()]));
            }
            Range::All | Range::True if variable.ty == Type::Boolean => self.words(["true; "]),
            Range::All | Range::True | Range::Integers => {}
        }
        if matches!(range, Range::Set(_) | Range::Value(_)) {
            self.words([".has(", &variable.name, "); "]);
        }
        self.expr(body);
        self.words([")"]);
    }
}
