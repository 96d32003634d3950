//! Formulas as parsed. Inference fills in the fields that say so.

use std::ops::Range;

use super::unifier::Unknown;
use crate::model::formula::{Atom, BigInt, BinaryOp, ChainOp, Relation, SetQuantifier, UnaryOp};

/// Byte offsets in a formula's text.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::model) struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }
}

/// All alike, so that trees are equal when they differ only in layout.
impl PartialEq for Span {
    fn eq(&self, _: &Span) -> bool {
        true
    }
}

#[derive(PartialEq)]
pub(super) struct Expr<'t> {
    pub kind: Box<ExprKind<'t>>,
    pub span: Span,
    /// The number of operators on the longest way down.
    pub depth: usize,
    /// Set by inference.
    pub ty: Unknown,
}

#[derive(PartialEq)]
pub(super) enum ExprKind<'t> {
    /// Inference sets the number of its entry in the table of identifiers.
    Name(&'t str, usize),
    Int(BigInt),
    Atom(Atom),
    EmptySet,
    Extension(Vec<Expr<'t>>),
    Bool(Pred<'t>),
    Unary(UnaryOp, Expr<'t>),
    Binary(BinaryOp, Expr<'t>, Expr<'t>),
    Chain(ChainOp, Vec<Expr<'t>>),
    /// An expression and its type.
    Ascribed(Expr<'t>, Expr<'t>),
    /// Without binders this is `{E ∣ P}`, which binds all that is free in `E`; inference adds those.
    Quantified(SetQuantifier, Vec<Binder<'t>>, Pred<'t>, Expr<'t>),
    Word(Application<'t>),
    Cond(Pred<'t>, Expr<'t>, Expr<'t>),
}

/// A word of a theory, with its operands.
#[derive(PartialEq)]
pub(super) struct Application<'t> {
    pub word: &'t str,
    pub operands: Vec<Expr<'t>>,
    /// Set by inference: one for each type parameter of the word.
    pub types: Box<[Unknown]>,
}

impl<'t> Application<'t> {
    pub fn new(word: &'t str, operands: Vec<Expr<'t>>) -> Self {
        Application { word, operands, types: Box::default() }
    }
}

#[derive(PartialEq)]
pub(super) struct Binder<'t> {
    pub name: &'t str,
    pub span: Span,
    pub ty: Option<Expr<'t>>,
    /// Set by inference, as for [`ExprKind::Name`].
    pub entry: usize,
}

#[derive(PartialEq)]
pub(super) struct Pred<'t> {
    pub kind: Box<PredKind<'t>>,
    pub span: Span,
    pub depth: usize,
}

#[derive(PartialEq)]
pub(super) enum PredKind<'t> {
    Literal(bool),
    Not(Pred<'t>),
    And(Vec<Pred<'t>>),
    Or(Vec<Pred<'t>>),
    Implies(Pred<'t>, Pred<'t>),
    Iff(Pred<'t>, Pred<'t>),
    Forall(Vec<Binder<'t>>, Pred<'t>),
    Exists(Vec<Binder<'t>>, Pred<'t>),
    Relation(Relation, Expr<'t>, Expr<'t>),
    Finite(Expr<'t>),
    Partition(Expr<'t>, Vec<Expr<'t>>),
    Word(Application<'t>),
}

/// An assigned variable.
#[derive(PartialEq)]
pub(super) struct Assigned<'t> {
    pub name: &'t str,
    pub span: Span,
    /// Set by inference, as for [`ExprKind::Name`].
    pub entry: usize,
}

#[derive(PartialEq)]
pub(super) enum Assignment<'t> {
    Becomes(Vec<(Assigned<'t>, Expr<'t>)>),
    BecomesIn(Assigned<'t>, Expr<'t>),
    BecomesSuchThat(Vec<Assigned<'t>>, Pred<'t>),
}

/// What stands in parentheses may be either, and only what follows them tells which is wanted.
pub(super) enum Formula<'t> {
    Expr(Expr<'t>),
    Pred(Pred<'t>),
}

fn deepest(expressions: &[Expr<'_>]) -> usize {
    expressions.iter().map(|expr| expr.depth).max().unwrap_or(0)
}

impl<'t> Expr<'t> {
    pub fn new(kind: ExprKind<'t>, span: Span) -> Expr<'t> {
        let depth = match &kind {
            ExprKind::Name(..) | ExprKind::Int(_) | ExprKind::Atom(_) | ExprKind::EmptySet => 0,
            ExprKind::Extension(parts) | ExprKind::Chain(_, parts) => deepest(parts) + 1,
            ExprKind::Bool(pred) => pred.depth + 1,
            ExprKind::Unary(_, operand) => operand.depth + 1,
            ExprKind::Binary(_, left, right) | ExprKind::Ascribed(left, right) => {
                left.depth.max(right.depth) + 1
            }
            ExprKind::Quantified(_, _, range, value) => range.depth.max(value.depth) + 1,
            ExprKind::Word(applied) => deepest(&applied.operands) + 1,
            ExprKind::Cond(test, a, b) => test.depth.max(a.depth).max(b.depth) + 1,
        };
        Expr { kind: Box::new(kind), span, depth, ty: Unknown::default() }
    }

    /// `f`, if this is `f` or `f(x)`.
    pub fn head(&self) -> Option<&'t str> {
        match &*self.kind {
            ExprKind::Name(name, _) => Some(name),
            ExprKind::Binary(BinaryOp::Apply, function, _) => function.head(),
            _ => None,
        }
    }
}

impl<'t> Pred<'t> {
    pub fn new(kind: PredKind<'t>, span: Span) -> Pred<'t> {
        let depth = match &kind {
            PredKind::Literal(_) => 0,
            PredKind::Not(body) | PredKind::Forall(_, body) | PredKind::Exists(_, body) => {
                body.depth + 1
            }
            PredKind::And(parts) | PredKind::Or(parts) => {
                parts.iter().map(|part| part.depth).max().unwrap_or(0) + 1
            }
            PredKind::Implies(left, right) | PredKind::Iff(left, right) => {
                left.depth.max(right.depth) + 1
            }
            PredKind::Relation(_, left, right) => left.depth.max(right.depth) + 1,
            PredKind::Finite(set) => set.depth + 1,
            PredKind::Partition(whole, parts) => whole.depth.max(deepest(parts)) + 1,
            PredKind::Word(applied) => deepest(&applied.operands) + 1,
        };
        Pred { kind: Box::new(kind), span, depth }
    }
}
