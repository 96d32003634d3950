//! Digests that are equal for formulas that differ only in how they are written: in layout, in
//! type ascriptions, and in the names and the order of bound identifiers.

use std::collections::HashMap;
use std::hash::{Hash, Hasher};
use std::mem::discriminant;

use xxhash_rust::xxh3::Xxh3;

use crate::model::formula::{
    Assignment, Binding, Expr, ExprKind, Formula, Ident, Node, Pred, PredKind,
};

pub(super) trait Fingerprint {
    fn add_to(&self, digest: &mut Digest);

    fn fingerprint(&self) -> u64 {
        let mut digest = Digest::default();
        self.add_to(&mut digest);
        digest.hasher.finish()
    }
}

impl Fingerprint for Pred {
    fn add_to(&self, digest: &mut Digest) {
        digest.formula(self.node());
    }
}

impl Fingerprint for Expr {
    fn add_to(&self, digest: &mut Digest) {
        digest.formula(self.node());
    }
}

impl Fingerprint for Assignment {
    fn add_to(&self, digest: &mut Digest) {
        let mut assigned: Vec<_> = self.assigned().into_iter().map(|it| &it.name).collect();
        match self {
            Assignment::Becomes(pairs) => pairs.iter().for_each(|(_, value)| value.add_to(digest)),
            Assignment::BecomesIn(_, set) => set.add_to(digest),
            Assignment::BecomesSuchThat(_, condition) => {
                assigned.sort();
                condition.add_to(digest);
            }
        }
        digest.add((discriminant(self), assigned));
    }
}

#[derive(Default)]
pub(super) struct Digest {
    hasher: Xxh3,
    quantifiers: usize,
    /// The number of the quantifier of each bound identifier.
    binders: HashMap<Binding, usize>,
    /// The bound identifiers, numbered as they are first used.
    used: HashMap<Binding, usize>,
}

impl Digest {
    fn add(&mut self, part: impl Hash) {
        part.hash(&mut self.hasher);
    }

    /// Each node goes in with the number of its operands, so the order of the walk fixes the tree.
    fn formula(&mut self, formula: Node<'_>) {
        formula.any(&mut |node| {
            match node {
                Node::Expr(expr) => self.expression(expr),
                Node::Pred(pred) => self.predicate(pred),
            }
            false
        });
    }

    fn expression(&mut self, expr: &Expr) {
        self.add(("expression", discriminant(expr.kind()), expr.ty()));
        match expr.kind() {
            ExprKind::Ident(ident) => self.identifier(ident),
            ExprKind::Int(value) => self.add(value),
            ExprKind::Atom(atom) => self.add(atom),
            ExprKind::Extension(members) => self.add(members.len()),
            ExprKind::Bool(_) | ExprKind::DataSet(_) | ExprKind::Cond(..) => {}
            ExprKind::Operator(operator, _) => self.add(operator),
            ExprKind::Construct(constructor, _) => self.add(constructor),
            ExprKind::Destruct { constructor, field, .. } => self.add((constructor, field)),
            ExprKind::Unary(op, _) => self.add(op),
            ExprKind::Binary(op, _, _) => self.add(op),
            ExprKind::Chain(op, operands) => self.add((op, operands.len())),
            ExprKind::Quantified(quantifier, bound, _, _) => {
                self.add(quantifier);
                self.bind(bound);
            }
        }
    }

    fn predicate(&mut self, pred: &Pred) {
        self.add(("predicate", discriminant(pred.kind())));
        match pred.kind() {
            PredKind::Literal(value) => self.add(value),
            PredKind::Not(_) | PredKind::Implies(..) | PredKind::Iff(..) | PredKind::Finite(_) => {}
            PredKind::And(parts) | PredKind::Or(parts) => self.add(parts.len()),
            PredKind::Forall(bound, _) | PredKind::Exists(bound, _) => self.bind(bound),
            PredKind::Relation(relation, _, _) => self.add(relation),
            PredKind::Operator(operator, _) => self.add(operator),
            PredKind::MadeBy(constructor, _) => self.add(constructor),
            PredKind::Partition(_, parts) => self.add(parts.len()),
        }
    }

    fn bind(&mut self, bound: &[Ident]) {
        self.quantifiers += 1;
        self.binders.extend(bound.iter().map(|ident| (ident.binding, self.quantifiers)));
    }

    fn identifier(&mut self, ident: &Ident) {
        match self.binders.get(&ident.binding) {
            Some(&quantifier) => {
                let next = self.used.len();
                let number = *self.used.entry(ident.binding).or_insert(next);
                self.add(("bound", quantifier, number));
            }
            None => self.add(("free", ident)),
        }
    }
}
