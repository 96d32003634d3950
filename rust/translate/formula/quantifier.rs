//! `∀` and `∃`, one variable at a time, each over the range that a plan found for it.

use std::sync::Arc;

use super::expression::{boxed, chained};
use super::predicate::equal;
use super::{Translator, too_big};
use crate::java::expr::{
    self as java, Local, Obstacle, Quantified, Quantifier, Range, Receiver, Severity,
};
use crate::java::plain;
use crate::model::formula::{Expr, Formula, Ident, Pred, PredKind, Type};
use crate::translate::search::{Domain, Plan, Search, Source, Step, is_finite};

/// The biggest value, in nodes, that is written out wherever its variable is read.
const LARGEST_INLINED: usize = 8;

/// What the steps of a plan are wanted for.
#[derive(Clone, Copy)]
pub enum Purpose<'a> {
    /// To know what the solutions are.
    Decide,
    /// To pick one, with this `Chooser`. Every variable gets a local. Where a range is infinite, a
    /// few of its members are tried.
    Choose(&'a java::Expr),
}

/// A step of a plan in JML, and what keeps it from running.
pub type Level = (plain::Step, Option<Arc<Obstacle>>);

impl Translator<'_> {
    pub fn plans(
        &self,
        variables: &[Ident],
        conjuncts: &[Pred],
        read: &dyn Fn(&Ident) -> bool,
    ) -> Vec<Plan> {
        Search { sizes: &self.sizes, variables, read }.plans(conjuncts)
    }

    /// `∃variables·conjuncts`
    pub fn exists(&mut self, variables: &[Ident], conjuncts: &[Pred]) -> java::Expr {
        let plans = self.plans(variables, conjuncts, &|_| false);
        self.witnessed(&plans)
    }

    fn witnessed(&mut self, plans: &[Plan]) -> java::Expr {
        java::Expr::or(plans.iter().map(|plan| {
            let levels = self.scoped(|translator| translator.levels(plan, Purpose::Decide));
            nest(Quantifier::Exists, levels, java::Expr::Bool(true))
        }))
    }

    /// `∀variables·body`
    pub(super) fn forall(&mut self, variables: &[Ident], body: &Pred) -> java::Expr {
        let (mut variables, mut premises, mut conclusion) =
            (variables.to_vec(), Vec::new(), body.clone());
        loop {
            conclusion = match conclusion.kind() {
                PredKind::Forall(more, inner) => {
                    variables.extend_from_slice(more);
                    inner.clone()
                }
                PredKind::Implies(premise, inner) => {
                    premises.extend(premise.conjuncts());
                    inner.clone()
                }
                _ => break,
            };
        }
        let read = |variable: &Ident| conclusion.mentions(|ident| ident == variable);
        let plans = self.plans(&variables, &premises, &read);
        if !is_finite(&plans)
            && let Some(found) = self.without_counterexample(&variables, &premises, &conclusion)
        {
            return found;
        }
        java::Expr::and(plans.iter().map(|plan| {
            self.scoped(|translator| {
                let levels = translator.levels(plan, Purpose::Decide);
                nest(Quantifier::Forall, levels, translator.pred(&conclusion))
            })
        }))
    }

    /// A `∀` whose range is in its conclusion, as in `∀x·x∈ℕ ⇒ x∉s`, if that makes it finite, or
    /// makes one of the conclusion's conjuncts so.
    fn without_counterexample(
        &mut self,
        variables: &[Ident],
        premises: &[Pred],
        conclusion: &Pred,
    ) -> Option<java::Expr> {
        let parts = match conclusion.kind() {
            PredKind::Iff(a, b) => [(a, b), (b, a)]
                .map(|(a, b)| Pred::new(PredKind::Implies(a.clone(), b.clone())))
                .into(),
            _ => conclusion.conjuncts(),
        };
        let refute = |part: &Pred| {
            self.plans(variables, &[premises, &part.negated().conjuncts()].concat(), &|_| false)
        };
        let whole = refute(conclusion);
        if is_finite(&whole) {
            return Some(self.witnessed(&whole).not());
        }
        let each: Vec<_> = parts.iter().map(refute).collect();
        (each.iter().any(|plans| is_finite(plans)))
            .then(|| java::Expr::and(each.iter().map(|plans| self.witnessed(plans).not())))
    }

    /// The steps of a plan. Its variables stay bound until the caller's scope ends.
    pub fn levels(&mut self, plan: &Plan, purpose: Purpose<'_>) -> Vec<Level> {
        let mut levels = Vec::new();
        for step in plan {
            self.level(step, purpose, &mut levels);
        }
        levels
    }

    fn level(&mut self, step: &Step, purpose: Purpose<'_>, levels: &mut Vec<Level>) {
        let test = |test| (plain::Step::Test(test), None);
        let bind = |local, range| (plain::Step::Bind(local, range), None);
        let chooser = |method, set| match purpose {
            Purpose::Choose(chooser) => chooser.clone().call(method, [set]),
            Purpose::Decide => set,
        };
        let deciding = matches!(purpose, Purpose::Decide);
        match step {
            Step::Test(pred) => levels.push(test(self.pred(pred))),
            Step::Inhabited(variable, domain) => {
                levels.push(test(self.inhabited(variable, domain)))
            }
            Step::Any(variable, domain) if deciding => {
                levels.push(test(self.inhabited(variable, domain)))
            }
            Step::Spare(_, _) if deciding => {}
            Step::Any(variable, domain) | Step::Spare(variable, Source::Member(domain)) => {
                levels.push(test(self.inhabited(variable, domain)));
                let (local, set) = self.ranging(variable, |t| t.domain(variable, domain));
                levels.push(bind(local, Range::Value(chooser("pick", set))));
            }
            Step::Let(variable, value) | Step::Spare(variable, Source::Value(value)) => {
                let (local, java) = self.ranging(variable, |t| t.value(value));
                if deciding && value.is_total() && java.is_within(LARGEST_INLINED) {
                    self.bind(variable, java);
                } else if deciding && variable.ty == Type::Bool {
                    let same = equal(local.read(), java, &Type::Bool);
                    levels.extend([bind(local, Range::All), test(same)]);
                } else {
                    levels.push(bind(local, Range::Value(java)));
                }
            }
            Step::Each(variable, domain, size) => {
                let (local, set) = self.ranging(variable, |t| t.domain(variable, domain));
                if deciding && variable.ty == Type::Bool {
                    // A range of `Boolean`s does not run; the type `boolean` does.
                    let whole = domain.within.iter().all(Expr::is_type);
                    let has = set.call("has", [boxed(local.read(), &Type::Bool)]);
                    levels.push(bind(local, Range::All));
                    levels.extend((!whole).then(|| test(has)));
                    return;
                }
                let subject = || format!("{} ranges over a set", variable.name);
                let obstacle =
                    size.is_large().then(|| too_big(*size, "no-finite-range", subject()));
                levels.push((
                    plain::Step::Bind(local, Range::Set(chooser("shuffled", set))),
                    obstacle,
                ));
            }
            Step::Open(variable, domain) => {
                let reason = format!("{} has no finite range", variable.name);
                let obstacle =
                    Obstacle { severity: Severity::Impossible, code: "no-finite-range", reason };
                let (local, range) = if !deciding {
                    let (local, set) = self.ranging(variable, |t| t.domain(variable, domain));
                    (local, Range::Set(chooser("few", set)))
                } else if variable.ty == Type::Int {
                    (self.declare(variable, java::Type::Bigint), Range::All)
                } else {
                    // Without a range, ESC would take in objects of any class, and null.
                    let (local, all) = self.ranging(variable, |t| t.set(&Expr::all(&variable.ty)));
                    (local, Range::Set(all))
                };
                levels.push((plain::Step::Bind(local, range), Some(Arc::new(obstacle))));
            }
        }
    }

    /// A local for the variable, and its range. The name is taken first, since the range stands
    /// within its scope.
    fn ranging(
        &mut self,
        variable: &Ident,
        range: impl FnOnce(&mut Self) -> java::Expr,
    ) -> (Local, java::Expr) {
        let local = self.declare(variable, self.vocabulary.java_type(&variable.ty));
        (local, range(self))
    }

    fn inhabited(&mut self, variable: &Ident, domain: &Domain) -> java::Expr {
        if self.sizes.surely_inhabits(domain) && domain.is_total() {
            return java::Expr::Bool(true);
        }
        self.domain(variable, domain).call("isEmpty", []).not()
    }

    /// A domain as a `BSet`.
    pub fn domain(&mut self, variable: &Ident, domain: &Domain) -> java::Expr {
        let mut sets: Vec<_> = domain.within.iter().map(|set| self.set(set)).collect();
        let paired = domain.lower.len().min(domain.upper.len());
        for (low, high) in domain.lower.iter().zip(&domain.upper) {
            sets.push(self.set(&low.up_to(high)));
        }
        for (method, bounds) in [("atLeast", &domain.lower), ("atMost", &domain.upper)] {
            for bound in &bounds[paired..] {
                sets.push(match (method, bound == &Expr::int(0)) {
                    ("atLeast", true) => Receiver::Class("BSet").call("naturals", []),
                    _ => Receiver::Class("BSet").call(method, [self.value(bound)]),
                });
            }
        }
        if sets.is_empty() {
            sets.push(self.set(&Expr::all(&variable.ty)));
        }
        let ty = java::Type::generic("BSet", self.vocabulary.arguments([&variable.ty]));
        let join =
            |sets, method| java::Expr::join(sets, |run| chained(run, method), |_| ty.clone());
        let within = join(sets, "intersection");
        let outside: Vec<_> = domain.outside.iter().map(|set| self.set(set)).collect();
        if outside.is_empty() {
            within
        } else {
            within.call("difference", [join(outside, "union")])
        }
    }
}

/// Quantifiers around `body`, one for each variable. Tests stay in the body, in their order: only
/// a bare `S.has(x)` runs as a range.
fn nest(quantifier: Quantifier, mut levels: Vec<Level>, mut body: java::Expr) -> java::Expr {
    loop {
        let start = levels.iter().rposition(|(step, _)| matches!(step, plain::Step::Bind(_, _)));
        let tests =
            levels.drain(start.map_or(0, |start| start + 1)..).filter_map(|(step, _)| match step {
                plain::Step::Test(test) => Some(test),
                plain::Step::Bind(_, _) => None,
            });
        body = match quantifier {
            Quantifier::Forall => java::Expr::and(tests).implies(body),
            Quantifier::Exists => java::Expr::and(tests.chain([body])),
        };
        let Some((plain::Step::Bind(variable, range), obstacle)) = levels.pop() else {
            return body;
        };
        let quantified = Quantified { quantifier, variable, range, body };
        body = java::Expr::Quantified(Box::new(quantified)).marked(obstacle);
    }
}
