//! JML expressions as plain Java: `BigInteger` calls for arithmetic, loops for quantifiers.
//!
//! This is all that separates executable code from the contract: both come from one tree.

use super::class::{Clause, Method, Stmt};
use super::expr::{Call, Expr, Local, Op, Quantified, Quantifier, Range, Receiver, Type};
use super::names::Names;

/// One level of a search, in JML expressions.
#[derive(Clone, Debug)]
pub enum Step {
    Bind(Local, Range),
    Test(Expr),
}

impl Step {
    /// What the step evaluates.
    pub fn expr(&self) -> Option<&Expr> {
        match self {
            Step::Test(expr) | Step::Bind(_, Range::Set(expr) | Range::Value(expr)) => Some(expr),
            Step::Bind(_, Range::All) => None,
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
    pub hoisted: Vec<(Expr, Expr)>,
}

/// JML for a method that only computes a value, and that the tools need not look into.
pub fn unchecked() -> Clause {
    Clause::words("pure helper skiprac skipesc")
}

impl<'a> Lowering<'a> {
    pub fn new(names: &'a mut Names, stem: &'a str, is_static: bool) -> Lowering<'a> {
        Lowering { methods: Vec::new(), names, stem, is_static, hoisted: Vec::new() }
    }

    /// The methods that the lowered code calls.
    pub fn finish(self) -> Vec<Method> {
        self.methods
    }

    pub fn expr(&mut self, expr: &Expr) -> Expr {
        if let Some(set) = inhabited(expr) {
            return self.expr(set).call("isEmpty", []).not();
        }
        match expr {
            Expr::Int(0) => Expr::name("BigInteger.ZERO"),
            Expr::Int(1) => Expr::name("BigInteger.ONE"),
            Expr::Int(_) => Receiver::Class("BigInteger").call("valueOf", [expr.clone()]),
            Expr::Bool(_) | Expr::Str(_) | Expr::Name(_) | Expr::Local(_) => expr.clone(),
            Expr::Lambda(_, _) => expr.clone(),
            Expr::Old(e) | Expr::Math(e) | Expr::Object(e) | Expr::Marked(_, e) => self.expr(e),
            Expr::Noted(note, e) => Expr::Noted(note.clone(), Box::new(self.expr(e))),
            Expr::Negate(e) => self.expr(e).call("negate", []),
            Expr::Not(e) => self.expr(e).not(),
            Expr::New(ty, arguments) => Expr::New(ty.clone(), self.all(arguments)),
            Expr::Call(call) => Expr::Call(Box::new(Call {
                receiver: match &call.receiver {
                    Receiver::Object(object) => Receiver::Object(self.expr(object)),
                    other => other.clone(),
                },
                type_arguments: call.type_arguments.clone(),
                method: call.method.clone(),
                arguments: self.all(&call.arguments),
            })),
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
            Expr::Part(Type::Bigint, part) => self.hoist("part", Type::big_integer(), part),
            Expr::Part(ty, part) => self.hoist("part", ty.clone(), part),
        }
    }

    fn all(&mut self, exprs: &[Expr]) -> Vec<Expr> {
        exprs.iter().map(|expr| self.expr(expr)).collect()
    }

    /// A call of a new method that returns `expr`.
    fn hoist(&mut self, kind: &str, result: Type, expr: &Expr) -> Expr {
        let name = self.names.claim(&format!("{}_{kind}", self.stem));
        let parameters = expr.free_locals();
        let arguments: Vec<_> = parameters.iter().map(Local::read).collect();
        let modifiers = if self.is_static { "private static" } else { "private" };
        let place = self.methods.len();
        let method = Method::new(modifiers, Some(result), name.clone())
            .jml([unchecked()])
            .parameters(parameters)
            .body(self.returning(expr));
        self.methods.insert(place, method);
        Receiver::call_own(&name, arguments)
    }

    /// Statements that return the value of `expr`.
    pub fn returning(&mut self, expr: &Expr) -> Vec<Stmt> {
        let mut steps = Vec::new();
        // A search for a witness, or for a counterexample.
        let found = !matches!(outermost(expr), Some(Quantifier::Forall));
        if outermost(expr).is_some() {
            unnest(expr, found, &mut steps);
        }
        if steps.is_empty() {
            return vec![Stmt::returns(self.expr(expr))];
        }
        let mut body = self.search(&steps, vec![Stmt::returns(Expr::Bool(found))]);
        if !body.last().is_some_and(Stmt::leaves) {
            body.push(Stmt::returns(Expr::Bool(!found)));
        }
        body
    }

    /// Loops that run `found` for each solution of `steps`.
    pub fn search(&mut self, steps: &[Step], found: Vec<Stmt>) -> Vec<Stmt> {
        let lowered: Vec<_> = steps
            .iter()
            .map(|step| match step {
                Step::Test(test) => Step::Test(self.expr(test)),
                Step::Bind(local, range) => {
                    let range = match range {
                        Range::Set(set) => Range::Set(self.expr(set)),
                        Range::Value(value) => Range::Value(self.expr(value)),
                        Range::All => Range::All,
                    };
                    Step::Bind(local.clone(), range)
                }
            })
            .collect();
        lowered.into_iter().rev().fold(found, |mut inner, step| match step {
            Step::Test(Expr::Bool(true)) => inner,
            Step::Test(test) => match inner.as_mut_slice() {
                [Stmt::If(then, body)] => {
                    vec![Stmt::If(Expr::and([test, then.clone()]), std::mem::take(body))]
                }
                _ => vec![Stmt::If(test, inner)],
            },
            Step::Bind(local, Range::Set(set)) => vec![Stmt::For(local, set, inner)],
            Step::Bind(local, Range::All) => {
                debug_assert_eq!(local.ty, Type::Boolean, "an open range is never executed");
                vec![Stmt::For(local, Receiver::Class("BSet").call("booleans", []), inner)]
            }
            Step::Bind(local, Range::Value(value)) if inner == [Stmt::returns(local.read())] => {
                vec![Stmt::returns(value)]
            }
            Step::Bind(local, Range::Value(value)) => {
                inner.insert(0, Stmt::Declare(local, value));
                inner
            }
        })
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

/// The steps of a search for a case in which `expr` has the value `wanted`.
fn unnest(expr: &Expr, wanted: bool, steps: &mut Vec<Step>) {
    match expr {
        Expr::Marked(_, inner) => unnest(inner, wanted, steps),
        Expr::Quantified(quantified)
            if wanted == (quantified.quantifier == Quantifier::Exists)
                && inhabited(expr).is_none() =>
        {
            let Quantified { variable, range, body, .. } = &**quantified;
            steps.push(Step::Bind(variable.clone(), range.clone()));
            unnest(body, wanted, steps);
        }
        Expr::Infix(op, operands) if *op == if wanted { Op::And } else { Op::Implies } => {
            let (last, tests) = operands.split_last().expect("an operator has operands");
            steps.extend(tests.iter().cloned().map(Step::Test));
            unnest(last, wanted, steps);
        }
        _ => steps.push(Step::Test(if wanted { expr.clone() } else { expr.clone().not() })),
    }
}

/// An operator on operands that are plain Java already.
fn infix(op: Op, mut operands: Vec<Expr>) -> Expr {
    let calls = |operands: Vec<Expr>, method: &'static str| {
        let joined = operands.into_iter().reduce(|left, right| left.call(method, [right]));
        joined.expect("an operator has operands")
    };
    match op {
        Op::Plus => calls(operands, "add"),
        Op::Minus => calls(operands, "subtract"),
        Op::Times => calls(operands, "multiply"),
        Op::Div => calls(operands, "divide"),
        Op::Equal => calls(operands, "equals"),
        Op::NotEqual => calls(operands, "equals").not(),
        Op::Less | Op::LessEqual | Op::Greater | Op::GreaterEqual => {
            let comparison = if operands[1] == Expr::name("BigInteger.ZERO") {
                operands.remove(0).call("signum", [])
            } else {
                calls(operands, "compareTo")
            };
            comparison.infix(op, Expr::Int(0))
        }
        Op::Same | Op::NotSame | Op::And | Op::Or => Expr::Infix(op, operands),
        Op::Iff => Expr::Infix(Op::Same, operands),
        Op::Implies => {
            let premise = operands.remove(0);
            Expr::Infix(Op::Or, vec![premise.not(), operands.remove(0)])
        }
    }
}
