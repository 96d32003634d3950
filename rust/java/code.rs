//! Plain Java: expressions and statements that javac takes.
//!
//! A [`Code`] is made only by the functions here, each from other `Code`, so none holds a JML
//! construct. A formula becomes one through [`Lowering`](super::lowering::Lowering).

use super::expr::{Call, Callee, Expr, Local, Name, Op, Receiver, Type};
use super::library::Operation;

#[derive(Clone, Debug, PartialEq)]
pub struct Code(Expr);

/// The operators that Java has too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
    Same,
    NotSame,
    And,
    Or,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Stmt {
    Comment(String),
    /// Sets a ghost flag. To javac it is a comment.
    Raise(&'static str),
    Declare(Local, Code),
    Assign(Code, Code),
    Evaluate(Code),
    If(Code, Vec<Stmt>),
    For(Local, Code, Vec<Stmt>),
    /// Cases that each end by leaving the method, then the default.
    Switch(Code, Vec<(Code, Vec<Stmt>)>, Vec<Stmt>),
    Try(Vec<Stmt>, Local, Vec<Stmt>),
    Return(Option<Code>),
    Break,
    Throw(Code),
}

fn trees(all: impl IntoIterator<Item = Code>) -> Vec<Expr> {
    all.into_iter().map(|code| code.0).collect()
}

impl Code {
    pub const TRUE: Code = Code::bool(true);
    pub const FALSE: Code = Code::bool(false);

    pub const fn bool(value: bool) -> Code {
        Code(Expr::Bool(value))
    }

    /// An `int` or `long` literal.
    pub fn int(value: i64) -> Code {
        Code(Expr::Int(value))
    }

    pub fn text(text: &str) -> Code {
        Code(Expr::Str(text.to_owned()))
    }

    /// A field, enum constant, class literal, `this` or `null`.
    pub fn name(name: impl Into<Name>) -> Code {
        Code(Expr::Name(name.into()))
    }

    /// `new ty(arguments)`
    pub fn new(ty: Type, arguments: impl IntoIterator<Item = Code>) -> Code {
        Code(Expr::New(ty, trees(arguments)))
    }

    pub fn lambda(parameter: Local, body: Vec<Stmt>) -> Code {
        Code(Expr::Lambda(parameter, body))
    }

    /// `self.method(arguments)`
    pub fn call(self, method: &'static str, arguments: impl IntoIterator<Item = Code>) -> Code {
        Code(Receiver::Object(self.0).call(Vec::new(), Callee::Other(method), trees(arguments)))
    }

    /// `class.method(arguments)`
    pub fn call_static(
        class: &'static str,
        method: &'static str,
        arguments: impl IntoIterator<Item = Code>,
    ) -> Code {
        Code::call_generic(class, Vec::new(), method, arguments)
    }

    /// `class.<types>method(arguments)`
    pub fn call_generic(
        class: &'static str,
        types: Vec<Type>,
        method: &'static str,
        arguments: impl IntoIterator<Item = Code>,
    ) -> Code {
        Code(Receiver::Class(class).call(types, Callee::Other(method), trees(arguments)))
    }

    /// A call of a method of the class being written.
    pub fn call_own(method: &str, arguments: impl IntoIterator<Item = Code>) -> Code {
        Code(Expr::call_own(method, trees(arguments)))
    }

    /// As [`Operation::generic`].
    pub fn operation(
        operation: Operation,
        types: Vec<Type>,
        operands: impl IntoIterator<Item = Code>,
    ) -> Code {
        Code(operation.generic(types, trees(operands)))
    }

    /// The same call, with `convert` of its receiver and arguments.
    pub(super) fn like(call: &Call, mut convert: impl FnMut(&Expr) -> Code) -> Code {
        let receiver = match &call.receiver {
            Receiver::Object(object) => Receiver::Object(convert(object).0),
            other => other.clone(),
        };
        let arguments = trees(call.arguments.iter().map(convert));
        Code(receiver.call(call.type_arguments.clone(), call.callee.clone(), arguments))
    }

    pub fn not(self) -> Code {
        Code(self.0.not())
    }

    pub fn infix(self, operator: Operator, right: Code) -> Code {
        Code::chain(operator, vec![self, right])
    }

    /// One or more operands as they are, associated to the left.
    pub fn chain(operator: Operator, mut operands: Vec<Code>) -> Code {
        let op = match operator {
            _ if operands.len() == 1 => return operands.remove(0),
            Operator::Less => Op::Less,
            Operator::LessEqual => Op::LessEqual,
            Operator::Greater => Op::Greater,
            Operator::GreaterEqual => Op::GreaterEqual,
            Operator::Same => Op::Same,
            Operator::NotSame => Op::NotSame,
            Operator::And => Op::And,
            Operator::Or => Op::Or,
        };
        Code(Expr::Infix(op, trees(operands)))
    }

    /// A conjunction, flattened and without `true`.
    pub fn and(operands: impl IntoIterator<Item = Code>) -> Code {
        Code(Expr::and(trees(operands)))
    }

    pub fn or(operands: impl IntoIterator<Item = Code>) -> Code {
        Code(Expr::or(trees(operands)))
    }

    /// An operand of `&&`, under a comment.
    pub fn noted(self, note: String) -> Code {
        Code(Expr::Noted(note, Box::new(self.0)))
    }

    pub(super) fn tree(&self) -> &Expr {
        &self.0
    }
}

impl Local {
    pub fn code(&self) -> Code {
        Code(self.read())
    }
}

impl Stmt {
    pub fn returns(value: Code) -> Stmt {
        Stmt::Return(Some(value))
    }

    pub fn throws(class: &str, arguments: impl IntoIterator<Item = Code>) -> Stmt {
        Stmt::Throw(Code::new(Type::class(class), arguments))
    }

    /// Whether nothing after it can be reached, so that javac refuses what follows.
    pub fn leaves(&self) -> bool {
        matches!(self, Stmt::Return(_) | Stmt::Throw(_) | Stmt::Break)
    }
}
