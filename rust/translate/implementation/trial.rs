//! Any predicate as a `Trial`: an attempt to show it false, on samples where a range is too big.
//!
//! The code says "it may hold". That is certain when false, so negations are pushed down to the
//! atoms, and the answers are only ever joined by `&&` and `||`.

use super::implementer::Implementer;
use crate::java::code::{Code, Stmt};
use crate::java::expr::{self as java, Local, Op, Type};
use crate::java::lowering::Stage;
use crate::model::formula::{Formula, Ident, Node, Pred, PredKind, Relation};
use crate::translate::formula::{Purpose, Translating};
use crate::translate::search::Step;

/// A class of the library by its full name. Importing it would take that name from models, and so
/// rename what their subclasses already use.
pub fn library_class(name: &str, arguments: impl Into<std::rc::Rc<[Type]>>) -> Type {
    Type::generic(&format!("eb2jml.models.{name}"), arguments)
}

/// `parameter -> value`
pub fn function(parameter: Local, value: Code) -> Code {
    Code::lambda(parameter, vec![Stmt::returns(value)])
}

/// `() -> value`
pub fn supplier(value: Code) -> Code {
    function(Local::new("()", Type::Void), value)
}

fn has(pred: &Pred, test: fn(&PredKind) -> bool) -> bool {
    pred.node().any(&mut |node| matches!(node, Node::Pred(part) if test(part.kind())))
}

/// Whether it may have to go through a set.
fn is_costly(atom: &Pred) -> bool {
    match atom.kind() {
        PredKind::Not(denied) => is_costly(denied),
        PredKind::Relation(Relation::In | Relation::Equal, left, _) => {
            left.ty().element().is_some()
        }
        PredKind::Relation(relation, _, _) => {
            matches!(relation, Relation::Subset | Relation::ProperSubset)
        }
        _ => true,
    }
}

impl Implementer<'_, '_> {
    /// A name for something that is no value of the model, until the scope ends.
    pub(super) fn own_local(&mut self, name: &str, ty: Type) -> Local {
        self.translator.declare(&Ident::bound(name, crate::model::formula::Type::Bool), ty)
    }

    /// `trial -> …`, which is false only if `pred` is.
    pub(super) fn trial_of(&mut self, pred: &Pred) -> Code {
        self.scoped(|this| {
            let trial = this.own_local("trial", library_class("Trial", []));
            let body = this.possibly(&trial, pred, true);
            function(trial, body)
        })
    }

    /// Whether `pred` may have the truth value `wanted`.
    fn possibly(&mut self, trial: &Local, pred: &Pred, wanted: bool) -> Code {
        let join =
            |all: bool, parts: Vec<Code>| if all { Code::and(parts) } else { Code::or(parts) };
        let is_quantifier =
            |kind: &PredKind| matches!(kind, PredKind::Forall(..) | PredKind::Exists(..));
        let is_iff = |kind: &PredKind| matches!(kind, PredKind::Iff(..));
        match pred.kind() {
            PredKind::Not(denied) => self.possibly(trial, denied, !wanted),
            PredKind::And(all) | PredKind::Or(all) => {
                let parts = all.iter().map(|part| self.possibly(trial, part, wanted)).collect();
                join(matches!(pred.kind(), PredKind::And(_)) == wanted, parts)
            }
            PredKind::Implies(a, b) => join(
                !wanted,
                vec![self.possibly(trial, a, !wanted), self.possibly(trial, b, wanted)],
            ),
            // Each side is written twice, which nested equivalences would multiply.
            PredKind::Iff(a, b)
                if has(pred, is_quantifier) && !has(a, is_iff) && !has(b, is_iff) =>
            {
                let ways = [(a, b), (b, a)]
                    .map(|(a, b)| Pred::new(PredKind::Implies(a.clone(), b.clone())));
                self.possibly(trial, &Pred::and(ways.into()), wanted)
            }
            PredKind::Exists(bound, body) => self.witness(trial, bound, &body.conjuncts(), wanted),
            PredKind::Forall(bound, body) => {
                let (mut bound, mut conjuncts) = (bound.clone(), body.negated().conjuncts());
                while let Some(PredKind::Not(denied)) =
                    conjuncts.last().cloned().as_ref().map(Pred::kind)
                    && let PredKind::Forall(more, inner) = denied.kind()
                {
                    conjuncts.pop();
                    bound.extend_from_slice(more);
                    conjuncts.extend(inner.negated().conjuncts());
                }
                self.witness(trial, &bound, &conjuncts, !wanted)
            }
            _ => self.atom(trial, &if wanted { pred.clone() } else { pred.negated() }),
        }
    }

    fn atom(&mut self, trial: &Local, atom: &Pred) -> Code {
        let parts = match self.translator.pred(atom) {
            java::Expr::Infix(Op::And, parts) => parts,
            whole => vec![whole],
        };
        let tried = |part: &java::Expr| {
            let code = self.lower(|lowering| lowering.expr(part));
            match part {
                _ if part.obstacle().is_some() => trial.code().call("briefly", [supplier(code)]),
                java::Expr::Bool(_) => code,
                _ if is_costly(atom) => trial.code().call("possibly", [supplier(code)]),
                _ => code,
            }
        };
        Code::and(parts.iter().map(tried).collect::<Vec<_>>())
    }

    /// Whether `∃bound·conjuncts` may have the truth value `wanted`.
    fn witness(
        &mut self,
        trial: &Local,
        bound: &[Ident],
        conjuncts: &[Pred],
        wanted: bool,
    ) -> Code {
        let plans = self.translator.plans(bound, conjuncts, &|_| false);
        let cases: Vec<_> =
            plans.iter().map(|plan| self.scoped(|this| this.steps(trial, plan, wanted))).collect();
        if wanted { Code::or(cases) } else { Code::and(cases) }
    }

    fn steps(&mut self, trial: &Local, steps: &[Step], wanted: bool) -> Code {
        let mut tests = Vec::new();
        for (place, step) in steps.iter().enumerate() {
            let (method, variable, range) = match step {
                Step::Test(pred) => {
                    tests.push(self.possibly(trial, pred, wanted));
                    continue;
                }
                Step::Inhabited(..) | Step::Any(..) | Step::Deferred(..) => {
                    for (stage, _) in self.translator.stages(&vec![step.clone()], Purpose::Decide) {
                        let Stage::Test(test) = stage else { continue };
                        let test = if wanted { test } else { test.not() };
                        tests.push(self.lower(|lowering| lowering.expr(&test)));
                    }
                    continue;
                }
                Step::Let(variable, value) => ("let", variable, self.translator.value(value)),
                Step::Each(variable, domain, _) | Step::Open(variable, domain) => (
                    if wanted { "any" } else { "all" },
                    variable,
                    self.translator.domain(variable, domain),
                ),
            };
            let range = self.lower(|lowering| lowering.expr(&range));
            let ty = self.translator.vocabulary.java_type(&variable.ty);
            let local = self.translator.declare(variable, ty);
            let body = self.steps(trial, &steps[place + 1..], wanted);
            tests.push(trial.code().call(method, [range, function(local, body)]));
            break;
        }
        if wanted { Code::and(tests) } else { Code::or(tests) }
    }
}
