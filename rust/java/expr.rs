//! Types and expressions of Java and JML.

use std::borrow::Cow;
use std::rc::Rc;
use std::sync::Arc;

use super::class::Stmt;

/// A legal Java name, or several joined by dots.
pub type Name = Rc<str>;

/// The most operands that one operator or call chain joins. Compilers recurse once an operand, and
/// a method holds 64 KiB of code, so longer runs are cut into [`Expr::Part`]s.
const LONGEST_RUN: usize = 32;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Type {
    Void,
    Boolean,
    Int,
    Long,
    /// JML's `\bigint`.
    Bigint,
    Class(Name, Rc<[Type]>),
}

impl Type {
    pub fn class(name: &str) -> Type {
        Type::generic(name, [])
    }

    pub fn generic(name: &str, arguments: impl Into<Rc<[Type]>>) -> Type {
        Type::Class(name.into(), arguments.into())
    }

    pub fn big_integer() -> Type {
        Type::class("BigInteger")
    }

    /// The type as a type argument.
    pub fn boxed(&self) -> Type {
        match self {
            Type::Boolean => Type::class("Boolean"),
            Type::Bigint => Type::big_integer(),
            other => other.clone(),
        }
    }

    /// Whether a type argument has arguments itself. OpenJML crashes on such a parameter.
    pub fn is_nested(&self) -> bool {
        let generic = |ty: &Type| matches!(ty, Type::Class(_, arguments) if !arguments.is_empty());
        matches!(self, Type::Class(_, arguments) if arguments.iter().any(generic))
    }
}

/// A parameter, local variable or bound variable.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Local {
    pub name: Name,
    pub ty: Type,
}

impl Local {
    pub fn new(name: impl Into<Name>, ty: Type) -> Local {
        Local { name: name.into(), ty }
    }

    pub fn read(&self) -> Expr {
        Expr::Local(self.clone())
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Expr {
    Bool(bool),
    Int(i64),
    Str(String),
    /// A field, enum constant, class literal, `this`, `null` or `\result`.
    Name(Name),
    Local(Local),
    Old(Box<Expr>),
    /// `(\bigint) e`: a `BigInteger` as a mathematical integer.
    Math(Box<Expr>),
    /// A mathematical integer as a `BigInteger` argument.
    Object(Box<Expr>),
    Call(Box<Call>),
    New(Type, Vec<Expr>),
    Negate(Box<Expr>),
    Not(Box<Expr>),
    /// Two or more operands, associated to the left.
    Infix(Op, Vec<Expr>),
    Quantified(Box<Quantified>),
    /// Plain Java only, and only in a `skiprac` method: elsewhere it crashes OpenJML.
    Lambda(Local, Vec<Stmt>),
    /// A piece of a long run of operands, with its type.
    Part(Type, Box<Expr>),
    /// An operand of `&&` under a comment.
    Noted(String, Box<Expr>),
    /// Something that a running program cannot evaluate, or not in practice.
    Marked(Arc<Obstacle>, Box<Expr>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Call {
    pub receiver: Receiver,
    pub type_arguments: Vec<Type>,
    pub method: Cow<'static, str>,
    pub arguments: Vec<Expr>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Receiver {
    /// A method of the class being written.
    Own,
    Class(&'static str),
    Object(Expr),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    Times,
    Div,
    Plus,
    Minus,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
    /// `==` on mathematical integers.
    Equal,
    NotEqual,
    /// `==` on references or booleans.
    Same,
    NotSame,
    And,
    Or,
    Implies,
    Iff,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantifier {
    Forall,
    Exists,
}

/// One variable only: run-time checking takes a quantifier with several for false.
#[derive(Clone, Debug, PartialEq)]
pub struct Quantified {
    pub quantifier: Quantifier,
    pub variable: Local,
    pub range: Range,
    pub body: Expr,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Range {
    /// The members of a `BSet`.
    Set(Expr),
    /// This one value.
    Value(Expr),
    /// Every value of the type. Only `boolean` runs so.
    All,
}

/// Why an expression is not evaluated.
#[derive(Debug, PartialEq, Eq)]
pub struct Obstacle {
    pub severity: Severity,
    pub code: &'static str,
    pub reason: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// It can be executed, but would go through more values than the library allows.
    Large,
    Impossible,
}

impl Expr {
    pub fn name(name: &str) -> Expr {
        Expr::Name(name.into())
    }

    pub fn text(text: &str) -> Expr {
        Expr::Str(text.to_owned())
    }

    /// `self.method(arguments)`
    pub fn call(self, method: &'static str, arguments: impl Into<Vec<Expr>>) -> Expr {
        Receiver::Object(self).call(method, arguments)
    }

    /// A call of a generic static method. The type arguments are left to inference where the
    /// arguments settle them; a parameter of nested type is declared with a type variable, and
    /// would not.
    pub fn factory(
        class: &'static str,
        mut types: Vec<Type>,
        method: &'static str,
        arguments: impl Into<Vec<Expr>>,
    ) -> Expr {
        let arguments = arguments.into();
        if !arguments.is_empty() && !types.iter().any(Type::is_nested) {
            types.clear();
        }
        Receiver::Class(class).call_generic(types, method, arguments)
    }

    pub fn infix(self, op: Op, right: Expr) -> Expr {
        Expr::Infix(op, vec![self, right])
    }

    pub fn marked(self, obstacle: Option<Arc<Obstacle>>) -> Expr {
        match obstacle {
            Some(obstacle) => Expr::Marked(obstacle, Box::new(self)),
            None => self,
        }
    }

    pub fn not(self) -> Expr {
        let opposite = |op| match op {
            Op::Equal => Some(Op::NotEqual),
            Op::NotEqual => Some(Op::Equal),
            Op::Same => Some(Op::NotSame),
            Op::NotSame => Some(Op::Same),
            Op::Less => Some(Op::GreaterEqual),
            Op::LessEqual => Some(Op::Greater),
            Op::Greater => Some(Op::LessEqual),
            Op::GreaterEqual => Some(Op::Less),
            Op::Times | Op::Div | Op::Plus | Op::Minus => None,
            Op::And | Op::Or | Op::Implies | Op::Iff => None,
        };
        match self {
            Expr::Bool(value) => Expr::Bool(!value),
            Expr::Not(denied) => *denied,
            Expr::Infix(op, operands) => match opposite(op) {
                Some(op) => Expr::Infix(op, operands),
                None => Expr::Not(Box::new(Expr::Infix(op, operands))),
            },
            other => Expr::Not(Box::new(other)),
        }
    }

    pub fn and(operands: impl IntoIterator<Item = Expr>) -> Expr {
        Expr::connect(Op::And, true, operands)
    }

    pub fn or(operands: impl IntoIterator<Item = Expr>) -> Expr {
        Expr::connect(Op::Or, false, operands)
    }

    fn connect(op: Op, neutral: bool, operands: impl IntoIterator<Item = Expr>) -> Expr {
        let operands = operands.into_iter();
        let mut flat = Vec::with_capacity(operands.size_hint().0);
        for operand in operands {
            match operand {
                Expr::Infix(inner, operands) if inner == op => flat.extend(operands),
                Expr::Bool(value) if value == neutral => {}
                other => flat.push(other),
            }
        }
        if flat.is_empty() {
            return Expr::Bool(neutral);
        }
        Expr::join(flat, |run| Expr::Infix(op, run), |_| Type::Boolean)
    }

    pub fn implies(self, conclusion: Expr) -> Expr {
        match (self, conclusion) {
            (Expr::Bool(true), conclusion) => conclusion,
            (premise, Expr::Bool(false)) => premise.not(),
            (premise, conclusion) => premise.infix(Op::Implies, conclusion),
        }
    }

    /// One or more operands of an associative operator, joined by `run` a few at a time.
    /// `type_of` gives the type of the operands at a range of positions, once joined.
    pub fn join(
        operands: Vec<Expr>,
        run: impl Fn(Vec<Expr>) -> Expr,
        type_of: impl Fn(std::ops::Range<usize>) -> Type,
    ) -> Expr {
        let count = operands.len();
        let whole = |mut all: Vec<Expr>| if all.len() == 1 { all.remove(0) } else { run(all) };
        let (mut operands, mut span) = (operands, 1);
        while operands.len() > LONGEST_RUN {
            span *= LONGEST_RUN;
            let mut rest = operands.into_iter();
            operands = (0..count)
                .step_by(span)
                .map(|start| {
                    let part = whole(rest.by_ref().take(LONGEST_RUN).collect());
                    Expr::Part(type_of(start..count.min(start + span)), Box::new(part))
                })
                .collect();
        }
        whole(operands)
    }

    /// Whether `test` holds here or anywhere below, outside the bodies of lambdas.
    pub fn any<'a>(&'a self, test: &mut impl FnMut(&'a Expr) -> bool) -> bool {
        test(self)
            || match self {
                Expr::Bool(_) | Expr::Int(_) | Expr::Str(_) | Expr::Name(_) => false,
                Expr::Local(_) | Expr::Lambda(_, _) => false,
                Expr::Old(e) | Expr::Math(e) | Expr::Object(e) | Expr::Negate(e) => e.any(test),
                Expr::Not(e) | Expr::Part(_, e) => e.any(test),
                Expr::Noted(_, e) | Expr::Marked(_, e) => e.any(test),
                Expr::Call(call) => {
                    matches!(&call.receiver, Receiver::Object(e) if e.any(test))
                        || call.arguments.iter().any(|e| e.any(test))
                }
                Expr::New(_, all) | Expr::Infix(_, all) => all.iter().any(|e| e.any(test)),
                Expr::Quantified(quantified) => {
                    matches!(&quantified.range, Range::Set(e) | Range::Value(e) if e.any(test))
                        || quantified.body.any(test)
                }
            }
    }

    /// Whether it has at most `nodes` nodes and binds no variable, so that it may be repeated.
    pub fn is_within(&self, nodes: usize) -> bool {
        let mut seen = 0;
        !self.any(&mut |expr| {
            seen += 1;
            seen > nodes || matches!(expr, Expr::Quantified(_))
        })
    }

    /// The locals that it reads and does not bind, in order of first use. No variable is ever
    /// named like one that encloses it, so names tell them apart.
    pub fn free_locals(&self) -> Vec<Local> {
        let mut seen = std::collections::HashSet::new();
        let mut free = Vec::new();
        self.any(&mut |expr| {
            match expr {
                Expr::Quantified(quantified) => _ = seen.insert(&quantified.variable.name),
                Expr::Local(local) if seen.insert(&local.name) => free.push(local.clone()),
                _ => {}
            }
            false
        });
        free
    }
}

impl Receiver {
    /// A call of a method of the class being written.
    pub fn call_own(method: &str, arguments: impl Into<Vec<Expr>>) -> Expr {
        let (method, arguments) = (method.to_owned().into(), arguments.into());
        Expr::Call(Box::new(Call {
            receiver: Receiver::Own,
            type_arguments: Vec::new(),
            method,
            arguments,
        }))
    }

    pub fn call(self, method: &'static str, arguments: impl Into<Vec<Expr>>) -> Expr {
        self.call_generic(Vec::new(), method, arguments)
    }

    pub fn call_generic(
        self,
        type_arguments: Vec<Type>,
        method: &'static str,
        arguments: impl Into<Vec<Expr>>,
    ) -> Expr {
        let (method, arguments) = (method.into(), arguments.into());
        Expr::Call(Box::new(Call { receiver: self, type_arguments, method, arguments }))
    }
}
