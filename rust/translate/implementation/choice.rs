//! Seeded searches for values that satisfy some conjuncts.

use std::sync::Arc;

use super::implementer::{Implementer, Place};
use crate::java::code::Stmt;
use crate::java::expr::{self as java, Obstacle, Severity};
use crate::java::lowering::{Lowering, Stage};
use crate::model::formula::{Ident, Pred};
use crate::translate::formula::{Purpose, Translating};

/// A search, as loops not yet lowered, with the values that it finds.
type Found = (Vec<Stage>, Vec<java::Expr>);

impl Implementer<'_, '_> {
    /// A seeded search that runs `then` on the first solution; `then` leaves the method. With
    /// `sample`, a few values stand in for an infinite range.
    pub(super) fn choose(
        &mut self,
        place: &Place,
        variables: &[Ident],
        conjuncts: &[Pred],
        sample: bool,
        then: impl Fn(&mut Lowering<'_>, Vec<java::Expr>) -> Vec<Stmt>,
    ) -> Vec<Stmt> {
        let chooser = java::Expr::Name(self.chooser.name.clone());
        let (searches, ranges) = self.searches(&chooser, variables, conjuncts);
        let steps = searches.iter().flat_map(|(steps, _)| steps);
        let tests = steps.filter_map(|step| step.expr()?.obstacle());
        let mut obstacles = ranges.iter().filter(|_| !sample).chain(tests);
        match obstacles.find(|obstacle| obstacle.severity == Severity::Impossible) {
            Some(obstacle) => self.give_up(place, obstacle),
            None => self.loops(searches, then),
        }
    }

    /// A seeded search for each case of `conjuncts`, and the ranges that are large or infinite.
    pub(super) fn searches(
        &mut self,
        chooser: &java::Expr,
        variables: &[Ident],
        conjuncts: &[Pred],
    ) -> (Vec<Found>, Vec<Arc<Obstacle>>) {
        let mut obstacles = Vec::new();
        // One scope for all the cases: their locals may end up in one block.
        let searches = self.translator.scoped(|translator| {
            let plans = translator.plans(variables, conjuncts, &|_| false);
            let search = |plan| {
                let (steps, ranges): (Vec<_>, Vec<_>) =
                    translator.stages(plan, Purpose::Choose(chooser)).into_iter().unzip();
                obstacles.extend(ranges.into_iter().flatten());
                let values = variables.iter().map(|variable| translator.value(&variable.into()));
                (steps, values.collect())
            };
            plans.iter().map(search).collect()
        });
        (searches, obstacles)
    }

    /// The searches one after another, each running `then` on a solution.
    pub(super) fn loops(
        &mut self,
        searches: Vec<Found>,
        then: impl Fn(&mut Lowering<'_>, Vec<java::Expr>) -> Vec<Stmt>,
    ) -> Vec<Stmt> {
        let mut body = Vec::new();
        for (steps, values) in searches {
            if !body.last().is_some_and(Stmt::leaves) {
                body.extend(self.lower(|lowering| {
                    let found = then(lowering, values);
                    lowering.search(&steps, found)
                }));
            }
        }
        body
    }
}
