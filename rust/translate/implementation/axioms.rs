//! The test that constants must pass.

use std::collections::HashSet;

use indexmap::IndexSet;

use super::implementer::Implementer;
use crate::java::class::Method;
use crate::java::clause::Role;
use crate::java::code::{Code, Operator, Stmt};
use crate::java::expr::{self as java, Local, Severity, Type};
use crate::model::formula::{Ident, Pred, PredKind};
use crate::translate::property::Property;

/// The most nested loops over samples: each multiplies the work by sixteen.
const MOST_SAMPLED: usize = 3;

/// The variables of a `∀`, and the conjuncts that a counterexample satisfies.
fn counterexample(conjunct: &Pred) -> Option<(Vec<Ident>, Vec<Pred>)> {
    let PredKind::Forall(bound, body) = conjunct.kind() else { return None };
    let (more, conjuncts) =
        counterexample(body).unwrap_or_else(|| (Vec::new(), body.negated().conjuncts()));
    Some(([bound.clone(), more].concat(), conjuncts))
}

impl Implementer<'_, '_> {
    /// Statements that return a list with the first axiom that is seen to be broken, or none. An
    /// axiom that reads a null field is passed over.
    pub(super) fn broken_axioms(&mut self, axioms: &[Property<'_>], chooser: &Local) -> Vec<Stmt> {
        let fields: HashSet<_> = self.translator.vocabulary.fields.values().collect();
        self.failures(axioms, |this, axiom, failed| {
            let (refutations, mut reads) = this.refutations(axiom, chooser);
            let failed = Code::or([failed].into_iter().chain(refutations));
            if failed == Code::FALSE {
                return failed;
            }
            reads.push(axiom.predicate.clone());
            let mut read = IndexSet::<&java::Name>::new();
            for expr in &reads {
                expr.any(&mut |part| {
                    if let java::Expr::Name(name) = part {
                        read.extend(fields.get(name));
                    }
                    false
                });
            }
            let given = |name: &&java::Name| Code::name(java::Name::clone(name)).is_null().not();
            Code::chain(Operator::And, read.iter().map(given).chain([failed]).collect())
        })
    }

    /// For each `∀` of an axiom that cannot be evaluated, a call of a method that tries it on a few
    /// values. Otherwise the search would take `ℕ × {0}` for a square root. Then all that those
    /// methods evaluate.
    fn refutations(
        &mut self,
        axiom: &Property<'_>,
        chooser: &Local,
    ) -> (Vec<Code>, Vec<java::Expr>) {
        let (mut calls, mut evaluated) = (Vec::new(), Vec::new());
        let untested = axiom.source.filter(|a| !a.theorem && axiom.predicate.obstacle().is_some());
        let conjuncts = untested.map(|source| source.formula.conjuncts()).unwrap_or_default();
        for (variables, conjuncts) in conjuncts.iter().filter_map(counterexample) {
            let (searches, ranges) = self.searches(&chooser.read(), &variables, &conjuncts);
            let steps = || searches.iter().flat_map(|(steps, _)| steps).filter_map(|s| s.expr());
            let sampled = ranges.iter().all(|range| range.severity == Severity::Impossible);
            if !(sampled && (1..=MOST_SAMPLED).contains(&ranges.len()))
                || steps().any(|step| step.obstacle().is_some())
            {
                continue;
            }
            evaluated.extend(steps().cloned());
            let name = self.translator.methods.claim(&format!("refutes_{}", axiom.label));
            let tries = self.loops(searches, |_, _| vec![Stmt::returns(Code::TRUE)]);
            let unknown = self.translator.scope.names.clone().claim("unknown");
            let unknown = Local::new(unknown, Type::class("UndecidableError"));
            let none = Stmt::returns(Code::FALSE);
            let rest = (!tries.last().is_some_and(Stmt::leaves)).then(|| none.clone());
            let method = Method::new("private", Some(Type::Boolean), name.clone())
                .doc(format!("Whether a few values show that {} is false.", axiom.element))
                .role(Role::Unspecified)
                .parameters([chooser.clone()])
                .body([Stmt::Try(tries.into_iter().chain(rest).collect(), unknown, vec![none])]);
            self.helpers.push(method);
            calls.push(Code::call_own(&name, [chooser.code()]));
        }
        (calls, evaluated)
    }
}
