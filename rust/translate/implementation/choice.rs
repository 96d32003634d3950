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
    /// The most such ranges in one case.
    most_sampled: usize,
    /// What keeps a test from being evaluated.
    pub blocked: Option<Arc<Obstacle>>,
}

impl Search {
    /// Makes it a search for an event's parameters. Where any member would do it offers several,
    /// since a subclass's guard may refuse the first. Those loops go innermost, where they turn
    /// only for such a guard.
    pub fn for_parameters(mut self) -> Search {
        for (stages, _) in &mut self.cases {
            let is_pick = |stage: &Stage| {
                stage.expr().and_then(java::Expr::operation) == Some(Operation::Pick)
            };
            let count = samples(stages.iter().filter(|stage| is_pick(stage)).count());
            let mut picked = Vec::new();
            let (mut late, early): (Vec<_>, Vec<_>) = stages.drain(..).partition(|stage| {
                let reads = stage.expr().map(java::Expr::free_locals).unwrap_or_default();
                let is_late = is_pick(stage) || reads.iter().any(|read| picked.contains(read));
                if let (Stage::Bind(local, _), true) = (stage, is_late) {
                    picked.push(local.clone());
                }
                is_late
            });
            for stage in late.iter_mut().filter(|stage| is_pick(stage)) {
                if let Stage::Bind(_, range) = stage
                    && let Range::Value(java::Expr::Call(call)) = range
                {
                    offer(call, "picks", count);
                    *range = Range::Set(java::Expr::Call(call.clone()));
                }
            }
            *stages = [early, late].concat();
        }
        // A guard is evaluated at every step, and the samples multiply.
        if self.most_sampled > SAMPLES.len() {
            self.blocked = self.sampled.clone();
        }
        self
    }

    /// Goes through sets in their own order, which is quicker where any solution will do. The last
    /// loop takes one member, and a shuffle finds that without making the set.
    pub fn unshuffled(mut self) -> Search {
        for (stages, _) in &mut self.cases {
            let is_picks = |stage: &Stage| matches!(stage.expr(), Some(java::Expr::Call(call)) if call.callee == Callee::Other("picks"));
            let last = stages.iter().position(is_picks).unwrap_or(stages.len()).saturating_sub(1);
            for stage in &mut stages[..last] {
                if let Stage::Bind(_, Range::Set(set)) = stage
                    && let java::Expr::Call(call) = set
                    && call.callee == Callee::Library(Operation::Shuffled)
                {
                    *set = call.arguments.remove(0);
                }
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
        let (mut sampled, mut most_sampled) = (None, 0);
        // One scope for all the cases: their locals may end up in one block.
        let cases: Vec<(Vec<Stage>, _)> = self.translator.scoped(|translator| {
            let plans = translator.plans(variables, conjuncts, &|_| false);
            let case = |plan| {
                let (mut stages, ranges): (Vec<_>, Vec<_>) =
                    translator.stages(plan, Purpose::Choose(chooser)).into_iter().unzip();
                let infinite: Vec<_> = ranges.into_iter().flatten().filter(is_grave).collect();
                let count = samples(infinite.len());
                most_sampled = most_sampled.max(infinite.len());
                stages.iter_mut().for_each(|stage| sample(stage, count));
                sampled = sampled.take().or(infinite.into_iter().next());
                let values = variables.iter().map(|variable| translator.value(&variable.into()));
                (stages, values.collect())
            };
            plans.iter().map(case).collect()
        });
        let stages = cases.iter().flat_map(|(stages, _)| stages);
        let blocked = stages.filter_map(|stage| stage.expr()?.obstacle().cloned()).find(is_grave);
        Search { cases, sampled, most_sampled, blocked }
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

fn samples(nested: usize) -> usize {
    SAMPLES.get(nested.max(1) - 1).copied().unwrap_or(1)
}

/// Makes a stage over an infinite range try `count` samples, which every chooser agrees on.
fn sample(stage: &mut Stage, count: usize) {
    if let Stage::Bind(_, Range::Set(java::Expr::Call(call))) = stage
        && call.callee == Callee::Library(Operation::Few)
    {
        offer(call, "tries", count);
    }
}

/// Turns a call of the chooser into one of a method that offers `count` members of the same set.
fn offer(call: &mut java::Call, method: &'static str, count: usize) {
    call.callee = Callee::Other(method);
    // An `int`, where a number of the model would be a `BigInteger`.
    call.arguments.push(java::Expr::name(&count.to_string()));
}
