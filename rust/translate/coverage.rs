//! Keeps what cannot run out of the sight of run-time checking, and keeps count of it.
//!
//! OpenJML takes a quantifier that it cannot execute for false. So such a clause is shown to static
//! tools only, and run-time checking gets the most of it that does run.

use super::Omission;
use crate::java::class::Clause;
use crate::java::expr::{Expr, Obstacle, Severity};

#[derive(Default)]
pub struct Coverage {
    pub clauses: usize,
    pub not_run: Vec<Omission>,
    pub large: Vec<Omission>,
}

impl Coverage {
    /// Counts one clause, which is made of `parts`.
    pub fn count<'a>(
        &mut self,
        element: &str,
        method: Option<&str>,
        parts: impl IntoIterator<Item = &'a Expr>,
    ) {
        self.clauses += 1;
        let obstacles = parts.into_iter().filter_map(Expr::obstacle);
        if let Some(obstacle) = obstacles.max_by_key(|obstacle| obstacle.severity) {
            match obstacle.severity {
                Severity::Large => self.large.push(omission(element, method, obstacle)),
                Severity::Impossible => self.not_run.push(omission(element, method, obstacle)),
            }
        }
    }
}

pub fn omission(element: &str, method: Option<&str>, obstacle: &Obstacle) -> Omission {
    let (code, reason) = (obstacle.code, obstacle.reason.clone());
    Omission { element: element.to_owned(), method: method.map(str::to_owned), code, reason }
}

/// `clause(predicate)`, for the tools that can evaluate it. `weaker` makes the clause that
/// run-time checking gets instead, from a consequence of `predicate`.
pub fn guarded(
    predicate: Expr,
    clause: impl FnOnce(Expr) -> Clause,
    weaker: impl FnOnce(Expr) -> Clause,
) -> Vec<Clause> {
    let Some(obstacle) = predicate.obstacle().cloned() else {
        return vec![clause(predicate.in_order())];
    };
    if obstacle.severity == Severity::Large {
        return vec![clause(predicate.in_order()).under("-SKIP_LARGE")];
    }
    let part = predicate.weakened(Severity::Impossible);
    let checked = part != Expr::Bool(true);
    let extent = if checked { "Only partly" } else { "Not" };
    let note = Clause::note(format!("{extent} checked at run time: {}.", obstacle.reason));
    let keys = if part.obstacle().is_some() { "+RAC-SKIP_LARGE" } else { "+RAC" };
    let mut clauses = vec![note, clause(predicate).under("-RAC")];
    clauses.extend(checked.then(|| weaker(part.in_order()).under(keys)));
    clauses
}
