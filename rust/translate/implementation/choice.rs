//! Seeded searches for values that satisfy some conjuncts. Where a range is infinite, samples stand
//! in for it: what they find is a solution, but finding none settles nothing.

use std::sync::Arc;

use super::implementer::Implementer;
use crate::java::code::Stmt;
use crate::java::expr::{self as java, Callee, Obstacle, Range, Severity};
use crate::java::library::Operation;
use crate::java::lowering::{Lowering, Stage};
use crate::model::formula::{Ident, Pred};
use crate::translate::formula::{Purpose, Translating};

/// How many samples each infinite range gets, by how many of them are nested.
const SAMPLES: [usize; 6] = [24, 12, 6, 4, 3, 2];

/// A search, as loops not yet lowered.
pub struct Search {
    /// For each case, its stages and the values that they find.
    cases: Vec<(Vec<Stage>, Vec<java::Expr>)>,
    /// The first range that is only sampled.
    pub sampled: Option<Arc<Obstacle>>,
    /// What keeps a test from being evaluated.
    pub blocked: Option<Arc<Obstacle>>,
}

impl Search {
    fn stages(&mut self) -> impl Iterator<Item = (bool, &mut Stage)> {
        self.cases.iter_mut().flat_map(|(stages, _)| {
            let count = stages.len();
            stages.iter_mut().enumerate().map(move |(place, stage)| (place + 1 == count, stage))
        })
    }

    /// Offers other members where any would do, since a subclass's guard may refuse the first.
    pub fn with_alternatives(mut self) -> Search {
        for (_, stage) in self.stages() {
            if let Stage::Bind(_, range) = stage
                && let Range::Value(java::Expr::Call(call)) = range
                && call.callee == Callee::Library(Operation::Pick)
            {
                call.callee = Callee::Other("picks");
                *range = Range::Set(java::Expr::Call(call.clone()));
            }
        }
        self
    }

    /// Goes through sets in their own order, which is quicker where any solution will do. The last
    /// loop takes one member, and a shuffle finds that without making the set.
    pub fn unshuffled(mut self) -> Search {
        for (is_last, stage) in self.stages() {
            if let Stage::Bind(_, Range::Set(set)) = stage
                && let java::Expr::Call(call) = set
                && call.callee == Callee::Library(Operation::Shuffled)
                && !is_last
            {
                *set = call.arguments.remove(0);
            }
        }
        self
    }

    pub fn reads(&self, name: &java::Expr) -> bool {
        let stages = self.cases.iter().flat_map(|(stages, _)| stages);
        stages.filter_map(Stage::expr).any(|expr| expr.any(&mut |part| part == name))
    }
}

impl Implementer<'_, '_> {
    /// A search in which `chooser` makes the choices.
    pub(super) fn search(
        &mut self,
        chooser: &java::Expr,
        variables: &[Ident],
        conjuncts: &[Pred],
    ) -> Search {
        let is_grave = |obstacle: &Arc<Obstacle>| obstacle.severity == Severity::Impossible;
        let mut sampled = None;
        // One scope for all the cases: their locals may end up in one block.
        let cases: Vec<(Vec<Stage>, _)> = self.translator.scoped(|translator| {
            let plans = translator.plans(variables, conjuncts, &|_| false);
            let case = |plan| {
                let (mut stages, ranges): (Vec<_>, Vec<_>) =
                    translator.stages(plan, Purpose::Choose(chooser)).into_iter().unzip();
                let infinite: Vec<_> = ranges.into_iter().flatten().filter(is_grave).collect();
                let count = SAMPLES[infinite.len().clamp(1, SAMPLES.len()) - 1];
                stages.iter_mut().for_each(|stage| sample(stage, count));
                sampled = sampled.take().or(infinite.into_iter().next());
                let values = variables.iter().map(|variable| translator.value(&variable.into()));
                (stages, values.collect())
            };
            plans.iter().map(case).collect()
        });
        let stages = cases.iter().flat_map(|(stages, _)| stages);
        let blocked = stages.filter_map(|stage| stage.expr()?.obstacle().cloned()).find(is_grave);
        Search { cases, sampled, blocked }
    }

    /// The cases one after another, each running `then` on a solution.
    pub(super) fn loops(
        &mut self,
        search: Search,
        then: impl Fn(&mut Lowering<'_>, Vec<java::Expr>) -> Vec<Stmt>,
    ) -> Vec<Stmt> {
        let mut body = Vec::new();
        for (stages, values) in search.cases {
            if !body.last().is_some_and(Stmt::leaves) {
                body.extend(self.lower(|lowering| {
                    let found = then(lowering, values);
                    lowering.search(&stages, found)
                }));
            }
        }
        body
    }
}

/// Makes a stage over an infinite range try `count` samples, which every chooser agrees on.
fn sample(stage: &mut Stage, count: usize) {
    if let Stage::Bind(_, Range::Set(java::Expr::Call(call))) = stage
        && call.callee == Callee::Library(Operation::Few)
    {
        call.callee = Callee::Other("tries");
        // An `int`, where a number of the model would be a `BigInteger`.
        call.arguments.push(java::Expr::name(&count.to_string()));
    }
}
