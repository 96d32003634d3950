//! JML expressions as plain Java: `BigInteger` calls for arithmetic, loops for quantifiers.
//!
//! This is all that separates executable code from the contract: both come from one tree.

use super::class::Method;
use super::clause::Role;
use super::code::{Code, Operator, Stmt};
use super::expr::{Expr, Local, Op, Quantified, Quantifier, Range, Type};
use super::library::Operation;
use super::names::Names;

const ZERO: &str = "BigInteger.ZERO";

/// One level of a search, in JML expressions.
#[derive(Clone, Debug)]
pub enum Stage {
    Bind(Local, Range),
    Test(Expr),
}

impl Stage {
    /// What the stage evaluates.
    pub fn expr(&self) -> Option<&Expr> {
        match self {
            Stage::Test(expr) | Stage::Bind(_, Range::Set(expr) | Range::Value(expr)) => Some(expr),
            Stage::Bind(_, Range::All | Range::True | Range::Integers) => None,
        }
    }
}

/// Turns expressions into Java, and collects the private methods that this takes.
#[derive(Debug)]
pub struct Lowering<'a> {
    methods: Vec<Method>,
    names: &'a mut Names,
    /// What the new methods are named after.
    stem: &'a str,
    is_static: bool,
    /// The quantifiers that have a method already, each with its call.
    pub hoisted: Vec<(Expr, Code)>,
}

impl<'a> Lowering<'a> {
    pub fn new(names: &'a mut Names, stem: &'a str, is_static: bool) -> Lowering<'a> {
        Lowering { methods: Vec::new(), names, stem, is_static, hoisted: Vec::new() }
    }

    /// The methods that the lowered code calls.
    pub fn finish(self) -> Vec<Method> {
        self.methods
    }

    /// `\old` is dropped, so the caller's scope must tell the two states apart if it has both.
    pub fn expr(&mut self, expr: &Expr) -> Code {
        if let Some(set) = inhabited(expr) {
            return Code::operation(Operation::IsEmpty, Vec::new(), [self.expr(set)]).not();
        }
        match expr {
            Expr::Int(0) => Code::name(ZERO),
            Expr::Int(1) => Code::name("BigInteger.ONE"),
            Expr::Int(value) => Code::call_static("BigInteger", "valueOf", [Code::int(*value)]),
            Expr::Bool(value) => Code::bool(*value),
            Expr::Str(text) => Code::text(text),
            Expr::Name(name) => Code::name(name.clone()),
            Expr::Local(local) => local.code(),
            // No name from a model is spelt so.
            Expr::Result => Code::name("result"),
            Expr::Lambda(parameter, body) => Code::lambda(parameter.clone(), body.clone()),
            Expr::Old(e) | Expr::Math(e) | Expr::Object(e) | Expr::Marked(_, e) => self.expr(e),
            Expr::Noted(note, e) => self.expr(e).noted(note.clone()),
            Expr::Negate(e) => self.expr(e).call("negate", []),
            Expr::Not(e) => self.expr(e).not(),
            Expr::New(ty, arguments) => Code::new(ty.clone(), self.all(arguments)),
            Expr::Call(call) => Code::like(call, |operand| self.expr(operand)),
            Expr::Infix(op, operands) => {
                let operands = self.all(operands);
                infix(*op, operands)
            }
            Expr::Quantified(quantified) => {
                if let Some((_, call)) = self.hoisted.iter().find(|(known, _)| known == expr) {
                    return call.clone();
                }
                let kind = match (quantified.quantifier, &quantified.range) {
                    (_, Range::Value(_)) => "holds",
                    (Quantifier::Forall, _) => "all",
                    (Quantifier::Exists, _) => "any",
                };
                let call = self.hoist(kind, Type::Boolean, expr);
                self.hoisted.push((expr.clone(), call.clone()));
                call
            }
            Expr::Part(ty, part) => self.hoist("part", ty.clone(), part),
        }
    }

    pub fn all(&mut self, exprs: &[Expr]) -> Vec<Code> {
        exprs.iter().map(|expr| self.expr(expr)).collect()
    }

    /// A call of a new method that returns `expr`.
    fn hoist(&mut self, kind: &str, result: Type, expr: &Expr) -> Code {
        let name = self.names.claim(&format!("{}_{kind}", self.stem));
        let parameters = expr.free_locals();
        let arguments: Vec<_> = parameters.iter().map(Local::code).collect();
        let modifiers = if self.is_static { "private static" } else { "private" };
        let place = self.methods.len();
        let method = Method::new(modifiers, Some(result), name.clone())
            .role(Role::Computation)
            .parameters(parameters)
            .body(self.returning(expr));
        self.methods.insert(place, method);
        Code::call_own(&name, arguments)
    }

    /// Statements that return the value of `expr`.
    pub fn returning(&mut self, expr: &Expr) -> Vec<Stmt> {
        let mut stages = Vec::new();
        // A search for a witness, or for a counterexample.
        let found = !matches!(outermost(expr), Some(Quantifier::Forall));
        if outermost(expr).is_some() {
            unnest(expr, found, &mut stages);
        }
        if stages.is_empty() {
            return vec![Stmt::returns(self.expr(expr))];
        }
        let mut body = self.search(&stages, vec![Stmt::returns(Code::bool(found))]);
        if !body.last().is_some_and(Stmt::leaves) {
            body.push(Stmt::returns(Code::bool(!found)));
        }
        body
    }

    /// Loops that run `found` for each solution of `stages`.
    pub fn search(&mut self, stages: &[Stage], found: Vec<Stmt>) -> Vec<Stmt> {
        let Some((stage, later)) = stages.split_first() else { return found };
        let (local, set) = match stage {
            Stage::Test(test) => {
                let test = self.expr(test);
                return provided(test, self.search(later, found));
            }
            Stage::Bind(local, Range::Value(value)) => {
                let value = self.expr(value);
                let mut inner = self.search(later, found);
                if inner == [Stmt::returns(local.code())] {
                    return vec![Stmt::returns(value)];
                }
                inner.insert(0, Stmt::Declare(local.clone(), value));
                return inner;
            }
            Stage::Bind(local, Range::Set(set)) => (local, self.expr(set)),
            Stage::Bind(local, Range::Integers) => (local, self.expr(&Operation::Integers.of([]))),
            Stage::Bind(local, Range::All | Range::True) if local.ty == Type::Boolean => {
                (local, self.expr(&Operation::Booleans.of([])))
            }
            Stage::Bind(local, Range::All | Range::True) => {
                let message = Code::text(&format!("{} has no finite range", local.name));
                return vec![Stmt::throws("UndecidableError", [message])];
            }
        };
        vec![Stmt::For(local.clone(), set, self.search(later, found))]
    }
}

/// `if (test) { inner }`, as one `if` where `inner` is another.
fn provided(test: Code, mut inner: Vec<Stmt>) -> Vec<Stmt> {
    match inner.as_mut_slice() {
        _ if test == Code::TRUE => inner,
        [Stmt::If(then, body)] => {
            vec![Stmt::If(Code::and([test, then.clone()]), std::mem::take(body))]
        }
        _ => vec![Stmt::If(test, inner)],
    }
}

/// The set, if `expr` says only that it has a member. That takes no loop.
fn inhabited(expr: &Expr) -> Option<&Expr> {
    let Expr::Quantified(quantified) = expr else { return None };
    match &**quantified {
        Quantified {
            quantifier: Quantifier::Exists,
            range: Range::Set(set),
            body: Expr::Bool(true),
            ..
        } => Some(set),
        _ => None,
    }
}

/// The quantifier that `expr` is, or ends in.
fn outermost(expr: &Expr) -> Option<Quantifier> {
    match expr {
        _ if inhabited(expr).is_some() => None,
        Expr::Quantified(quantified) => Some(quantified.quantifier),
        Expr::Marked(_, inner) => outermost(inner),
        Expr::Infix(Op::And, all) => outermost(all.last()?).filter(|q| *q == Quantifier::Exists),
        Expr::Infix(Op::Implies, all) => outermost(&all[1]).filter(|q| *q == Quantifier::Forall),
        _ => None,
    }
}

/// The stages of a search for a case in which `expr` has the value `wanted`.
fn unnest(expr: &Expr, wanted: bool, stages: &mut Vec<Stage>) {
    match expr {
        Expr::Marked(_, inner) => unnest(inner, wanted, stages),
        Expr::Quantified(quantified)
            if wanted == (quantified.quantifier == Quantifier::Exists)
                && inhabited(expr).is_none() =>
        {
            let Quantified { variable, range, body, .. } = &**quantified;
            stages.push(Stage::Bind(variable.clone(), range.clone()));
            unnest(body, wanted, stages);
        }
        Expr::Infix(op, operands) if *op == if wanted { Op::And } else { Op::Implies } => {
            let (last, tests) = operands.split_last().expect("an operator has operands");
            stages.extend(tests.iter().cloned().map(Stage::Test));
            unnest(last, wanted, stages);
        }
        _ => stages.push(Stage::Test(if wanted { expr.clone() } else { expr.clone().not() })),
    }
}

/// An operator on operands that are plain Java already.
fn infix(op: Op, mut operands: Vec<Code>) -> Code {
    let calls = |operands: Vec<Code>, method: &'static str| {
        let joined = operands.into_iter().reduce(|left, right| left.call(method, [right]));
        joined.expect("an operator has operands")
    };
    let compared = |mut operands: Vec<Code>, operator| {
        let sign = match operands[1] == Code::name(ZERO) {
            true => operands.remove(0).call("signum", []),
            false => calls(operands, "compareTo"),
        };
        sign.infix(operator, Code::int(0))
    };
    match op {
        Op::Plus => calls(operands, "add"),
        Op::Minus => calls(operands, "subtract"),
        Op::Times => calls(operands, "multiply"),
        Op::Div => calls(operands, "divide"),
        Op::Equal => calls(operands, "equals"),
        Op::NotEqual => calls(operands, "equals").not(),
        Op::Less => compared(operands, Operator::Less),
        Op::LessEqual => compared(operands, Operator::LessEqual),
        Op::Greater => compared(operands, Operator::Greater),
        Op::GreaterEqual => compared(operands, Operator::GreaterEqual),
        Op::Same | Op::Iff => Code::chain(Operator::Same, operands),
        Op::NotSame => Code::chain(Operator::NotSame, operands),
        Op::And => Code::chain(Operator::And, operands),
        Op::Or => Code::chain(Operator::Or, operands),
        Op::Implies => {
            let premise = operands.remove(0);
            premise.not().infix(Operator::Or, operands.remove(0))
        }
    }
}
