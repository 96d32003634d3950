//! Syntax trees and their solved types to the formulas that later stages see.

use super::inference::{Entry, Origin};
use super::syntax::{self, Binder, Span};
use super::unifier::{Solution, Unknown, Unsolved};
use super::{MAX_DEPTH, MAX_TYPE_SIZE, Mistake};
use crate::diagnostic::Code;
use crate::model::formula::{Assignment, Expr, ExprKind, Ident, Pred, PredKind, Type};

pub(super) type Finished<T> = Result<T, Mistake<'static>>;

pub(super) struct Finisher {
    solution: Solution,
    /// One for each entry of the inference.
    idents: Vec<Ident>,
    /// The free identifiers that had no type before.
    pub inferred: Vec<Ident>,
}

impl Finisher {
    pub fn new(solution: Solution, entries: &[Entry<'_>]) -> Finished<Finisher> {
        let mut this = Finisher { solution, idents: Vec::new(), inferred: Vec::new() };
        for entry in entries {
            let ty = this.solve(entry.ty, entry.span, Some(entry.name))?;
            let ident = match entry.origin {
                Origin::Free | Origin::Untyped => Ident::free(entry.name, ty),
                Origin::After => Ident::free(entry.name, ty).after(),
                // Only an old file can have this name, and Rodin's upgrade changes it thus.
                Origin::Bound if entry.name == "partition" => Ident::bound("partition1", ty),
                Origin::Bound => Ident::bound(entry.name, ty),
            };
            if entry.origin == Origin::Untyped {
                this.inferred.push(ident.clone());
            }
            this.idents.push(ident);
        }
        Ok(this)
    }

    pub fn assignment(&mut self, assignment: syntax::Assignment<'_>) -> Finished<Assignment> {
        Ok(match assignment {
            syntax::Assignment::Becomes(pairs) => Assignment::Becomes(
                pairs
                    .into_iter()
                    .map(|(target, value)| Ok((self.ident(target.entry), self.expression(value)?)))
                    .collect::<Finished<_>>()?,
            ),
            syntax::Assignment::BecomesIn(target, set) => {
                Assignment::BecomesIn(self.ident(target.entry), self.expression(set)?)
            }
            syntax::Assignment::BecomesSuchThat(targets, condition) => Assignment::BecomesSuchThat(
                targets.iter().map(|target| self.ident(target.entry)).collect(),
                self.predicate(condition)?,
            ),
        })
    }

    pub fn predicate(&mut self, pred: syntax::Pred<'_>) -> Finished<Pred> {
        use syntax::PredKind as Syntax;
        Ok(Pred::new(match *pred.kind {
            Syntax::Literal(value) => PredKind::Literal(value),
            Syntax::Not(body) => PredKind::Not(self.predicate(body)?),
            Syntax::And(parts) => PredKind::And(self.predicates(parts)?),
            Syntax::Or(parts) => PredKind::Or(self.predicates(parts)?),
            Syntax::Implies(a, b) => PredKind::Implies(self.predicate(a)?, self.predicate(b)?),
            Syntax::Iff(a, b) => PredKind::Iff(self.predicate(a)?, self.predicate(b)?),
            Syntax::Forall(all, body) => PredKind::Forall(self.bound(&all), self.predicate(body)?),
            Syntax::Exists(all, body) => PredKind::Exists(self.bound(&all), self.predicate(body)?),
            Syntax::Relation(relation, a, b) => {
                PredKind::Relation(relation, self.expression(a)?, self.expression(b)?)
            }
            Syntax::Finite(set) => PredKind::Finite(self.expression(set)?),
            Syntax::Partition(whole, parts) => {
                PredKind::Partition(self.expression(whole)?, self.expressions(parts)?)
            }
        }))
    }

    pub fn expression(&mut self, expr: syntax::Expr<'_>) -> Finished<Expr> {
        use syntax::ExprKind as Syntax;
        let kind = match *expr.kind {
            Syntax::Name(_, entry) => ExprKind::Ident(self.ident(entry)),
            Syntax::Int(value) => ExprKind::Int(value),
            Syntax::Atom(atom) => ExprKind::Atom(atom),
            Syntax::EmptySet => ExprKind::Extension(Vec::new()),
            Syntax::Extension(members) => ExprKind::Extension(self.expressions(members)?),
            Syntax::Bool(pred) => ExprKind::Bool(self.predicate(pred)?),
            Syntax::Unary(op, operand) => ExprKind::Unary(op, self.expression(operand)?),
            Syntax::Binary(op, a, b) => {
                ExprKind::Binary(op, self.expression(a)?, self.expression(b)?)
            }
            Syntax::Chain(op, operands) => ExprKind::Chain(op, self.expressions(operands)?),
            Syntax::Ascribed(inner, _) => return self.expression(inner),
            Syntax::Quantified(quantifier, all, range, value) => ExprKind::Quantified(
                quantifier,
                self.bound(&all),
                self.predicate(range)?,
                self.expression(value)?,
            ),
        };
        Ok(Expr::new(kind, self.solve(expr.ty, expr.span, None)?))
    }

    fn predicates(&mut self, all: Vec<syntax::Pred<'_>>) -> Finished<Vec<Pred>> {
        all.into_iter().map(|pred| self.predicate(pred)).collect()
    }

    fn expressions(&mut self, all: Vec<syntax::Expr<'_>>) -> Finished<Vec<Expr>> {
        all.into_iter().map(|expr| self.expression(expr)).collect()
    }

    fn ident(&self, entry: usize) -> Ident {
        self.idents[entry].clone()
    }

    fn bound(&self, binders: &[Binder<'_>]) -> Vec<Ident> {
        binders.iter().map(|binder| self.ident(binder.entry)).collect()
    }

    fn solve(&mut self, ty: Unknown, span: Span, name: Option<&str>) -> Finished<Type> {
        self.solution.of(ty).map_err(|unsolved| {
            let subject = name.map_or("this expression".to_owned(), |name| format!("`{name}`"));
            let mistake = |code, fault: &str| {
                Mistake::new(code, span, format!("the type of {subject} {fault}"))
            };
            match unsolved {
                Unsolved::Open => mistake(Code::TypeError, "cannot be inferred").with_help(
                    "state it in this formula or an earlier one, as in `x ∈ ℤ` or `∅⦂ℙ(ℤ)`",
                ),
                Unsolved::Circular => mistake(Code::TypeError, "would contain itself"),
                Unsolved::TooLarge => mistake(
                    Code::TooDeep,
                    &format!("is over the limit of {MAX_DEPTH} levels or {MAX_TYPE_SIZE} parts"),
                ),
            }
        })
    }
}
