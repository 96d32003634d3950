//! The values of bound variables that satisfy some conjuncts, by trying them from left to right.
//!
//! A variable takes the members of the set in which a conjunct puts it, or else every value of its
//! type. For `ℤ` that is a window, twice as wide as all the numbers in the formula added up, and
//! then a margin. A solution in the margin is taken as a sign that there are infinitely many. This
//! is right for linear bounds, and the generator leaves no other integer without a finite set.

use super::{Env, Result, Set, Stop, Value, holds, set, universe, value};
use crate::notation::{Name, Op, Term, Type, Variable};

const MARGIN: i128 = 6;
const WIDEST: i128 = 200;

pub struct Solution {
    pub env: Env,
    /// Whether some integer of it lies in the margin.
    pub remote: bool,
}

#[derive(Clone, Copy, Default)]
pub struct Search<'a> {
    pub variables: &'a [Variable],
    pub conjuncts: &'a [&'a Term],
    /// Formulas that will be evaluated for each solution; the window must cover their numbers too.
    pub readers: &'a [&'a Term],
    /// And this number.
    pub slack: i128,
}

impl Search<'_> {
    pub fn solve(self, env: &Env) -> Result<Vec<Solution>> {
        let open: Vec<_> = self.variables.iter().collect();
        let mut found = Vec::new();
        self.extend(&open, Solution { env: env.clone(), remote: false }, &mut found)?;
        Ok(found)
    }

    fn extend(
        mut self,
        open: &[&Variable],
        so_far: Solution,
        found: &mut Vec<Solution>,
    ) -> Result<()> {
        let env = &so_far.env;
        env.spend(1)?;
        let names: Vec<_> = open.iter().map(|variable| variable.name.clone()).collect();
        while let Some((first, rest)) = self.conjuncts.split_first() {
            if is_closed(first, &names) {
                if !holds(first, env)? {
                    return Ok(());
                }
            } else if !(first.op == Op::In
                && first.args[0].op == Op::Name
                && is_type(&first.args[1]))
            {
                break;
            }
            self.conjuncts = rest;
        }
        let first = self.conjuncts.first();
        let wanted = |variable: &&&Variable| first.is_none_or(|c| c.free.contains(&variable.name));
        let Some(next) = open.iter().find(wanted) else {
            self.variables.iter().for_each(|variable| env.note_solution(env.get(&variable.name)));
            found.push(so_far);
            return Ok(());
        };
        let (name, candidates, core) = match first.map(|c| listed(c, &names, env)).transpose()? {
            Some(Some((name, candidates))) => (name, candidates, i128::MAX),
            _ => {
                let core = if next.ty.is_finite() { 0 } else { self.core(&names, env)? };
                (next.name.clone(), window(&next.ty, core + MARGIN, env)?, core)
            }
        };
        let open: Vec<_> = open.iter().copied().filter(|variable| variable.name != name).collect();
        candidates.list()?.iter().try_for_each(|candidate| {
            let remote = so_far.remote || candidate.magnitude() > core;
            self.extend(&open, Solution { env: env.with(&name, candidate), remote }, found)
        })
    }

    /// The radius of the window without its margin.
    fn core(self, open: &[Name], env: &Env) -> Result<i128> {
        let terms = self.conjuncts.iter().chain(self.readers).filter(|t| !is_closed(t, open));
        let total =
            terms.map(|term| numbers(term, open, env)).sum::<i128>() + self.slack.min(WIDEST);
        Some(2 + 2 * total).filter(|core| *core <= WIDEST).ok_or(Stop::Unknown)
    }
}

fn is_closed(term: &Term, open: &[Name]) -> bool {
    !term.free.iter().any(|name| open.contains(name))
}

fn is_type(term: &Term) -> bool {
    match term.op {
        Op::Integers | Op::Booleans => true,
        Op::Pow | Op::Product | Op::Relations => term.args.iter().all(is_type),
        _ => term.ty.element() == Some(&Type::Carrier(term.text.clone())),
    }
}

/// The sum of the magnitudes of the greatest parts of the term that have a value already.
fn numbers(term: &Term, open: &[Name], env: &Env) -> i128 {
    if term.ty != Type::Pred
        && is_closed(term, open)
        && let Ok(known) = value(term, env)
    {
        return known.magnitude().min(WIDEST);
    }
    let inner = term.bound.iter().map(|variable| variable.name.clone());
    let open: Vec<_> = open.iter().cloned().chain(inner).collect();
    term.args.iter().map(|arg| numbers(arg, &open, env)).sum()
}

fn window(ty: &Type, radius: i128, env: &Env) -> Result<Set> {
    Ok(match ty {
        Type::Int => (-radius..=radius).map(Value::Int).collect(),
        Type::Pair(left, right) => window(left, radius, env)?.product(window(right, radius, env)?),
        _ => Set::Listed(universe(ty, env).list()?),
    })
}

/// An open variable and all that it can be, if the conjunct is `x ⊆ S`, or `p ∈ S` or `p = E` for
/// a pattern `p`, and the other side can be listed.
fn listed(conjunct: &Term, open: &[Name], env: &Env) -> Result<Option<(Name, Set)>> {
    let (pattern, other) = match (conjunct.op, conjunct.args.as_slice()) {
        (Op::Equal, [left, right]) if is_closed(left, open) => (right, left),
        (Op::Equal | Op::In | Op::Subset | Op::ProperSubset, [left, right]) => (left, right),
        _ => return Ok(None),
    };
    if !is_closed(other, open) || !is_pattern(pattern, open, env)? {
        return Ok(None);
    }
    let whole = match conjunct.op {
        Op::Equal => [value(other, env)?].into_iter().collect(),
        Op::In => set(other, env)?,
        _ => set(other, env)?.subsets(),
    };
    let Ok(members) = whole.list() else { return Ok(None) };
    let (mut pattern, mut parts) = (pattern, members.iter().collect::<Vec<_>>());
    while pattern.op == Op::Maplet {
        let left = !is_closed(&pattern.args[0], open);
        pattern = &pattern.args[usize::from(!left)];
        parts = parts.into_iter().map(if left { Value::first } else { Value::second }).collect();
    }
    Ok(Some((pattern.text.clone(), parts.into_iter().cloned().collect())))
}

/// Whether it is made of maplets, open variables and closed terms; those must be well defined.
fn is_pattern(term: &Term, open: &[Name], env: &Env) -> Result<bool> {
    if is_closed(term, open) {
        return value(term, env).map(|_| true);
    }
    Ok(match (term.op, term.args.as_slice()) {
        (Op::Maplet, [a, b]) => is_pattern(a, open, env)? && is_pattern(b, open, env)?,
        (op, _) => op == Op::Name,
    })
}
