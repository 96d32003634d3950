//! Axioms in the one form that the other files read: `∀bound·premises ⇒ conclusion`.

use crate::model::formula::{BinaryOp, Expr, ExprKind, Ident, Pred, PredKind, SetQuantifier, Type};

/// Nested `⇔` doubles the clauses at each level.
const MOST_CLAUSES: usize = 256;

#[derive(Clone)]
pub struct Clause {
    pub bound: Vec<Ident>,
    pub premises: Vec<Pred>,
    pub conclusion: Pred,
}

impl Clause {
    /// Clauses that follow from `pred`, and as a rule say all that it does.
    pub fn all_of(pred: &Pred) -> Vec<Clause> {
        let mut found = Vec::new();
        Clause { bound: Vec::new(), premises: Vec::new(), conclusion: pred.clone() }
            .split(&mut found);
        found
    }

    /// The same clause with more variables and premises, and another conclusion.
    pub fn then(&self, bound: &[Ident], premises: &[Pred], conclusion: &Pred) -> Clause {
        Clause {
            bound: [&self.bound, bound].concat(),
            premises: [&self.premises, premises].concat(),
            conclusion: conclusion.clone(),
        }
    }

    fn split(self, found: &mut Vec<Clause>) {
        let denial = |bound: &[Ident], denied: &Pred| {
            let conjuncts = denied.conjuncts();
            let parts = conjuncts.split_last();
            parts.map(|(last, others)| self.then(bound, others, &last.negated())).into_iter()
        };
        let parts: Vec<_> = match self.conclusion.kind() {
            _ if found.len() >= MOST_CLAUSES && !self.bound.is_empty() => Vec::new(),
            PredKind::Forall(bound, body) => vec![self.then(bound, &[], body)],
            PredKind::Implies(a, b) => vec![self.then(&[], &a.conjuncts(), b)],
            PredKind::And(all) => all.iter().map(|one| self.then(&[], &[], one)).collect(),
            PredKind::Iff(a, b) => {
                vec![self.then(&[], &a.conjuncts(), b), self.then(&[], &b.conjuncts(), a)]
            }
            PredKind::Not(denied) => match denied.kind() {
                PredKind::Exists(bound, body) => denial(bound, body).collect(),
                PredKind::And(_) => denial(&[], denied).collect(),
                _ => return found.push(self),
            },
            _ => return found.push(self),
        };
        parts.into_iter().for_each(|part| part.split(found));
    }

    pub fn pred(&self) -> Pred {
        let body = match self.premises.as_slice() {
            [] => self.conclusion.clone(),
            all => Pred::new(PredKind::Implies(Pred::and(all.to_vec()), self.conclusion.clone())),
        };
        if self.bound.is_empty() {
            body
        } else {
            Pred::new(PredKind::Forall(self.bound.clone(), body))
        }
    }

    /// The clause with `new` wherever it has `old`.
    pub fn replacing(&self, old: &Expr, new: &Expr) -> Clause {
        Clause {
            bound: self.bound.clone(),
            premises: self.premises.iter().map(|premise| replace(premise, old, new)).collect(),
            conclusion: replace(&self.conclusion, old, new),
        }
    }
}

/// `{bound·conjuncts ∣ member}`
pub fn comprehension(bound: &[Ident], conjuncts: &[Pred], member: &Expr) -> Expr {
    if bound.is_empty() && conjuncts.is_empty() {
        return member.singleton();
    }
    let (bound, pred) = (bound.to_vec(), Pred::and(conjuncts.to_vec()));
    let kind = ExprKind::Quantified(SetQuantifier::Comprehension, bound, pred, member.clone());
    Expr::new(kind, Type::set_of(member.ty().clone()))
}

pub fn maplet(key: &Expr, value: &Expr) -> Expr {
    let pair = Type::pair_of(key.ty().clone(), value.ty().clone());
    Expr::new(ExprKind::Binary(BinaryOp::Maplet, key.clone(), value.clone()), pair)
}

/// `pred` with `new` wherever it has `old`. Bound identifiers are unique, so none is captured.
pub fn replace(pred: &Pred, old: &Expr, new: &Expr) -> Pred {
    let p = |pred: &Pred| replace(pred, old, new);
    let e = |expr: &Expr| replace_in(expr, old, new);
    Pred::new(match pred.kind() {
        PredKind::Literal(_) => return pred.clone(),
        PredKind::Not(denied) => PredKind::Not(p(denied)),
        PredKind::And(all) => PredKind::And(all.iter().map(p).collect()),
        PredKind::Or(all) => PredKind::Or(all.iter().map(p).collect()),
        PredKind::Implies(a, b) => PredKind::Implies(p(a), p(b)),
        PredKind::Iff(a, b) => PredKind::Iff(p(a), p(b)),
        PredKind::Forall(bound, body) => PredKind::Forall(bound.clone(), p(body)),
        PredKind::Exists(bound, body) => PredKind::Exists(bound.clone(), p(body)),
        PredKind::Relation(relation, a, b) => PredKind::Relation(*relation, e(a), e(b)),
        PredKind::Operator(operator, all) => {
            PredKind::Operator(operator.clone(), all.iter().map(e).collect())
        }
        PredKind::MadeBy(constructor, value) => PredKind::MadeBy(*constructor, e(value)),
        PredKind::Finite(set) => PredKind::Finite(e(set)),
        PredKind::Partition(whole, parts) => {
            PredKind::Partition(e(whole), parts.iter().map(e).collect())
        }
    })
}

fn replace_in(expr: &Expr, old: &Expr, new: &Expr) -> Expr {
    let p = |pred: &Pred| replace(pred, old, new);
    let e = |expr: &Expr| replace_in(expr, old, new);
    let kind = match expr.kind() {
        _ if expr == old => return new.clone(),
        ExprKind::Ident(_) | ExprKind::Int(_) | ExprKind::Atom(_) => return expr.clone(),
        ExprKind::Extension(all) => ExprKind::Extension(all.iter().map(e).collect()),
        ExprKind::Operator(operator, all) => {
            ExprKind::Operator(operator.clone(), all.iter().map(e).collect())
        }
        ExprKind::Construct(constructor, all) => {
            ExprKind::Construct(*constructor, all.iter().map(e).collect())
        }
        ExprKind::Destruct { constructor, field, value } => {
            ExprKind::Destruct { constructor: *constructor, field: *field, value: e(value) }
        }
        ExprKind::DataSet(all) => ExprKind::DataSet(all.iter().map(e).collect()),
        ExprKind::Cond(pred, a, b) => ExprKind::Cond(p(pred), e(a), e(b)),
        ExprKind::Bool(pred) => ExprKind::Bool(p(pred)),
        ExprKind::Unary(op, operand) => ExprKind::Unary(*op, e(operand)),
        ExprKind::Binary(op, a, b) => ExprKind::Binary(*op, e(a), e(b)),
        ExprKind::Chain(op, all) => ExprKind::Chain(*op, all.iter().map(e).collect()),
        ExprKind::Quantified(quantifier, bound, pred, value) => {
            ExprKind::Quantified(*quantifier, bound.clone(), p(pred), e(value))
        }
    };
    Expr::new(kind, expr.ty().clone())
}
