//! Syntax trees and their solved types to the formulas that later stages see.

use super::inference::{Entry, Origin};
use super::syntax::{self, Application, Binder, Span};
use super::unifier::{Solution, Unknown, Unsolved};
use super::{
    Extent, Instance, Instantiate, MAX_DEPTH, MAX_TOKENS, MAX_TYPE_SIZE, Meaning, Mistake, Setting,
    Typed,
};
use crate::diagnostic::Code;
use crate::model::formula::{
    Assignment, Atom, BinaryOp, Binding, Expr, ExprKind, Ident, Pred, PredKind, Relation, Type,
};

pub(super) type Finished<T> = Result<T, Mistake<'static>>;

pub(super) struct Finisher<'e> {
    setting: Setting<'e>,
    solution: Solution,
    /// One for each entry of the inference.
    idents: Vec<Ident>,
    /// The free identifiers that had no type before.
    inferred: Vec<Ident>,
    /// The number of nodes so far, and of those above the one at hand.
    size: usize,
    depth: usize,
    extent: Extent,
}

impl<'e> Finisher<'e> {
    pub fn new(solution: Solution, entries: &[Entry<'_>], setting: Setting<'e>) -> Finished<Self> {
        let (idents, inferred, extent) = Default::default();
        let mut this = Finisher { setting, solution, idents, inferred, size: 0, depth: 0, extent };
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

    pub fn into_typed<F>(self, formula: F) -> Typed<F> {
        Typed { formula, inferred: self.inferred, size: self.size, extent: self.extent }
    }

    /// Finishes one node, counting it.
    fn node<T>(&mut self, finish: impl FnOnce(&mut Self) -> T) -> T {
        self.size += 1;
        self.extent.depth = self.extent.depth.max(self.depth);
        self.depth += 1;
        let finished = finish(self);
        self.depth -= 1;
        finished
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
        self.node(|this| this.predicate_node(pred))
    }

    pub fn expression(&mut self, expr: syntax::Expr<'_>) -> Finished<Expr> {
        self.node(|this| this.expression_node(expr))
    }

    fn predicate_node(&mut self, pred: syntax::Pred<'_>) -> Finished<Pred> {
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
            Syntax::Word(applied) => {
                let Meaning::Operator(template) = &self.setting.word(applied.word).meaning else {
                    unreachable!("only operators are predicates")
                };
                let instance = self.instance(&**template, &applied, pred.span)?;
                instance.holds_of(self.expressions(applied.operands)?)
            }
        }))
    }

    fn expression_node(&mut self, expr: syntax::Expr<'_>) -> Finished<Expr> {
        use syntax::ExprKind as Syntax;
        let kind = match *expr.kind {
            Syntax::Name(name, entry) => match self.setting.local(name) {
                Some(local) if self.idents[entry].binding == Binding::Free => {
                    return Ok(local.clone());
                }
                _ => ExprKind::Ident(self.ident(entry)),
            },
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
            Syntax::Word(applied) => self.application(applied, expr.ty, expr.span)?,
            Syntax::Cond(test, a, b) => {
                ExprKind::Cond(self.predicate(test)?, self.expression(a)?, self.expression(b)?)
            }
        };
        Ok(Expr::new(kind, self.solve(expr.ty, expr.span, None)?))
    }

    fn application(
        &mut self,
        mut applied: Application<'_>,
        ty: Unknown,
        span: Span,
    ) -> Finished<ExprKind> {
        let word = self.setting.word(applied.word);
        let mut operands = self.expressions(std::mem::take(&mut applied.operands))?;
        Ok(match &word.meaning {
            Meaning::Carrier => {
                ExprKind::Ident(Ident::free(word.name.clone(), self.solve(ty, span, None)?))
            }
            Meaning::Datatype(_) => ExprKind::DataSet(operands),
            &Meaning::Constructor(index) => ExprKind::Construct(index, operands),
            &Meaning::Destructor { constructor, field } => {
                ExprKind::Destruct { constructor, field, value: operands.remove(0) }
            }
            Meaning::Operator(template) => {
                self.instance(&**template, &applied, span)?.applied_to(operands)
            }
        })
    }

    /// The operator at the types of this application, if the formula can take its definition.
    fn instance(
        &mut self,
        template: &dyn Instantiate,
        applied: &Application<'_>,
        span: Span,
    ) -> Finished<Instance> {
        let types = applied.types.iter().map(|&ty| self.solve(ty, span, Some(applied.word)));
        let types = types.collect::<Finished<_>>()?;
        let outer = self.setting.around;
        // A model's own formula has been measured as it was parsed.
        let own = if self.setting.locals.is_some() { self.size } else { 0 };
        let around =
            Extent { size: outer.size + own + self.extent.size, depth: outer.depth + self.depth };
        expands_within_limits(around, span)?;
        let instance = template.instance(self.setting.word(applied.word), types, around);
        let (operator, inner) = instance.map_err(|mistake| Mistake { span, ..mistake })?;
        expands_within_limits(
            Extent { size: around.size + inner.size, depth: around.depth + inner.depth },
            span,
        )?;
        self.extent.size += inner.size;
        self.extent.depth = self.extent.depth.max(self.depth + inner.depth);
        Ok(operator)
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

impl Instance {
    fn applied_to(self, operands: Vec<Expr>) -> ExprKind {
        match self {
            Instance::Defined(operator) => ExprKind::Operator(operator, operands),
            Instance::Given(constant) => match Expr::tuple(operands) {
                Some(tuple) => ExprKind::Binary(BinaryOp::Apply, Expr::from(&constant), tuple),
                None => ExprKind::Ident(constant),
            },
        }
    }

    fn holds_of(self, operands: Vec<Expr>) -> PredKind {
        match self {
            Instance::Defined(operator) => PredKind::Operator(operator, operands),
            Instance::Given(constant) => match Expr::tuple(operands) {
                Some(tuple) => PredKind::Relation(Relation::In, tuple, Expr::from(&constant)),
                None => {
                    let truth = Expr::new(ExprKind::Atom(Atom::True), Type::Bool);
                    PredKind::Relation(Relation::Equal, Expr::from(&constant), truth)
                }
            },
        }
    }
}

fn expands_within_limits(extent: Extent, span: Span) -> Finished<()> {
    let (code, limit) = if extent.depth > MAX_DEPTH {
        (Code::TooDeep, format!("{MAX_DEPTH} levels"))
    } else if extent.size > MAX_TOKENS {
        (Code::TooLarge, format!("{MAX_TOKENS} symbols"))
    } else {
        return Ok(());
    };
    let message =
        format!("with its operators written out, this formula is over the limit of {limit}");
    Err(Mistake::new(code, span, message))
}
