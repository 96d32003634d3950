//! Keeps count of the clauses, and of those that cannot run.

use crate::java::expr::{Expr, Obstacle, Severity};

/// Something that cannot be executed, and why.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Omission {
    /// `m0/inv3`, or `m0/enter` for an event.
    pub element: String,
    /// The method concerned, such as `run_enter()`, if there is one.
    pub method: Option<String>,
    /// The kind of reason, a stable code such as `no-finite-range`.
    pub code: &'static str,
    pub reason: String,
}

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
