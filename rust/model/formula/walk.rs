//! Questions that are answered by looking at every node of a formula.

use std::sync::Arc;

use indexmap::IndexSet;

use super::{
    Atom, BinaryOp, Expr, ExprKind, Ident, Operator, Pred, PredKind, SetQuantifier, UnaryOp,
};

/// A node of either kind.
#[derive(Clone, Copy)]
pub enum Node<'a> {
    Expr(&'a Expr),
    Pred(&'a Pred),
}

impl<'a> Node<'a> {
    /// Whether `test` holds here or anywhere below. It is tried from left to right.
    /// Of an operator's definition, only the free identifiers are tried, after the arguments.
    pub fn any(self, test: &mut impl FnMut(Node<'a>) -> bool) -> bool {
        if test(self) {
            return true;
        }
        match self {
            Node::Expr(expr) => match expr.kind() {
                ExprKind::Ident(_) | ExprKind::Int(_) | ExprKind::Atom(_) => false,
                ExprKind::Extension(all)
                | ExprKind::Chain(_, all)
                | ExprKind::Construct(_, all)
                | ExprKind::DataSet(all) => all.iter().any(|e| e.node().any(test)),
                ExprKind::Operator(operator, all) => {
                    all.iter().chain(&operator.reads).any(|e| e.node().any(test))
                }
                ExprKind::Bool(p) => p.node().any(test),
                ExprKind::Unary(_, e) | ExprKind::Destruct { value: e, .. } => e.node().any(test),
                ExprKind::Cond(p, a, b) => {
                    p.node().any(test) || a.node().any(test) || b.node().any(test)
                }
                ExprKind::Binary(_, a, b) => a.node().any(test) || b.node().any(test),
                ExprKind::Quantified(_, _, p, e) => p.node().any(test) || e.node().any(test),
            },
            Node::Pred(pred) => match pred.kind() {
                PredKind::Literal(_) => false,
                PredKind::Not(p) | PredKind::Forall(_, p) | PredKind::Exists(_, p) => {
                    p.node().any(test)
                }
                PredKind::And(all) | PredKind::Or(all) => all.iter().any(|p| p.node().any(test)),
                PredKind::Implies(a, b) | PredKind::Iff(a, b) => {
                    a.node().any(test) || b.node().any(test)
                }
                PredKind::Relation(_, a, b) => a.node().any(test) || b.node().any(test),
                PredKind::Finite(e) | PredKind::MadeBy(_, e) => e.node().any(test),
                PredKind::Operator(operator, all) => {
                    all.iter().chain(&operator.reads).any(|e| e.node().any(test))
                }
                PredKind::Partition(set, parts) => {
                    set.node().any(test) || parts.iter().any(|e| e.node().any(test))
                }
            },
        }
    }

    /// The operator of a theory that it applies.
    pub fn operator(self) -> Option<&'a Arc<Operator>> {
        match self {
            Node::Expr(expr) => match expr.kind() {
                ExprKind::Operator(operator, _) => Some(operator),
                _ => None,
            },
            Node::Pred(pred) => match pred.kind() {
                PredKind::Operator(operator, _) => Some(operator),
                _ => None,
            },
        }
    }

    /// What it applies the operator of a theory to.
    pub fn operands(self) -> &'a [Expr] {
        match self {
            Node::Expr(expr) => match expr.kind() {
                ExprKind::Operator(_, operands) => operands,
                _ => &[],
            },
            Node::Pred(pred) => match pred.kind() {
                PredKind::Operator(_, operands) => operands,
                _ => &[],
            },
        }
    }

    /// Whether its top operator has a well-definedness condition that can fail.
    pub fn is_partial(self) -> bool {
        match self {
            Node::Expr(expr) => is_partial(expr),
            Node::Pred(_) => self.operator().is_some_and(|operator| !operator.total),
        }
    }

    /// The identifiers that it binds.
    pub fn declares(self) -> &'a [Ident] {
        match self {
            Node::Expr(expr) => match expr.kind() {
                ExprKind::Quantified(_, bound, _, _) => bound,
                _ => &[],
            },
            Node::Pred(pred) => match pred.kind() {
                PredKind::Forall(bound, _) | PredKind::Exists(bound, _) => bound,
                _ => &[],
            },
        }
    }
}

fn is_partial(expr: &Expr) -> bool {
    match expr.kind() {
        ExprKind::Unary(op, _) => {
            matches!(op, UnaryOp::Card | UnaryOp::Min | UnaryOp::Max | UnaryOp::Inter)
        }
        ExprKind::Binary(BinaryOp::Apply, function, _) => !matches!(
            function.kind(),
            ExprKind::Atom(Atom::Prj1 | Atom::Prj2 | Atom::Succ | Atom::Pred | Atom::Id)
        ),
        ExprKind::Binary(BinaryOp::Div, _, divisor) => {
            divisor.as_int().is_none_or(|value| value.bits() == 0)
        }
        ExprKind::Binary(op, _, _) => matches!(op, BinaryOp::Mod | BinaryOp::Power),
        ExprKind::Quantified(quantifier, _, _, _) => *quantifier == SetQuantifier::Inter,
        ExprKind::Operator(operator, _) => !operator.total,
        ExprKind::Destruct { value, .. } => {
            value.ty().as_data().is_none_or(|data| data.datatype.constructors.len() > 1)
        }
        ExprKind::Ident(_)
        | ExprKind::Int(_)
        | ExprKind::Atom(_)
        | ExprKind::Extension(_)
        | ExprKind::Bool(_)
        | ExprKind::Chain(_, _)
        | ExprKind::Construct(_, _)
        | ExprKind::DataSet(_)
        | ExprKind::Cond(_, _, _) => false,
    }
}

/// An expression or a predicate.
pub trait Formula {
    fn node(&self) -> Node<'_>;

    /// Whether `test` holds of some sub-expression.
    fn contains<'a>(&'a self, mut test: impl FnMut(&'a Expr) -> bool) -> bool {
        self.node().any(&mut |node| matches!(node, Node::Expr(expr) if test(expr)))
    }

    /// Whether `test` holds of some occurrence of an identifier.
    fn mentions<'a>(&'a self, mut test: impl FnMut(&'a Ident) -> bool) -> bool {
        self.contains(|expr| expr.as_ident().is_some_and(&mut test))
    }

    /// Whether it is well defined whatever its identifiers stand for.
    fn is_total(&self) -> bool {
        !self.node().any(&mut Node::is_partial)
    }

    /// The identifiers that it uses and does not bind, in order of first use.
    fn free_idents(&self) -> IndexSet<&Ident> {
        let mut bound = IndexSet::new();
        let mut free = IndexSet::new();
        self.node().any(&mut |node| {
            bound.extend(node.declares());
            if let Node::Expr(expr) = node {
                free.extend(expr.as_ident().filter(|ident| !bound.contains(ident)));
            }
            false
        });
        free
    }
}

impl Formula for Expr {
    fn node(&self) -> Node<'_> {
        Node::Expr(self)
    }
}

impl Formula for Pred {
    fn node(&self) -> Node<'_> {
        Node::Pred(self)
    }
}
