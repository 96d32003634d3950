//! Quantifiers and quantified expressions. Each is ill defined if any of its instances is, so none
//! of them stops at the first witness.

use super::{Env, Result, Search, Set, Stop, Value, holds, set, value};
use crate::notation::{Op, Term};

pub fn exists(term: &Term, env: &Env) -> Result<bool> {
    let conjuncts = &term.args[0].conjuncts();
    Ok(!Search { variables: &term.bound, conjuncts, ..Search::default() }.solve(env)?.is_empty())
}

pub fn forall(term: &Term, env: &Env) -> Result<bool> {
    let (mut premises, mut conclusion) = (Vec::new(), &term.args[0]);
    while conclusion.op == Op::Implies {
        premises.extend(conclusion.args[0].conjuncts());
        conclusion = &conclusion.args[1];
    }
    let search =
        Search { variables: &term.bound, conjuncts: &premises, readers: &[conclusion], slack: 0 };
    search.solve(env)?.iter().try_fold(true, |all, one| Ok(all & holds(conclusion, &one.env)?))
}

/// For each solution of the predicate: what `read` makes of the expression, and if it is remote.
fn instances<T>(
    term: &Term,
    env: &Env,
    slack: i128,
    read: fn(&Term, &Env) -> Result<T>,
) -> Result<Vec<(T, bool)>> {
    let (conjuncts, readers) = (&term.args[0].conjuncts(), &[&term.args[1]]);
    let solutions = Search { variables: &term.bound, conjuncts, readers, slack }.solve(env)?;
    solutions.iter().map(|one| Ok((read(&term.args[1], &one.env)?, one.remote))).collect()
}

pub fn comprehension(term: &Term, env: &Env) -> Result<Set> {
    let found = instances(term, env, 0, value)?;
    let near: Set = found.iter().filter(|(_, remote)| !remote).map(|(v, _)| v.clone()).collect();
    if found.iter().all(|(member, _)| near.has(member) == Ok(true)) {
        return Ok(near);
    }
    // A pattern has as many values as its variables have.
    let endless = term.op == Op::Lambda
        || term.args[1].parts().iter().all(|part| matches!(part.op, Op::Name | Op::Maplet));
    let (term, env) = (term.clone(), env.clone());
    let around = move |near: &Value| instances(&term, &env, near.magnitude(), value);
    let members = around.clone();
    let has = move |member: &Value| Ok(members(member)?.iter().any(|(v, _)| v == member));
    Ok(Set::ruled(endless, has).with_image(move |key| {
        let pairs = around(key)?.into_iter().filter(|(pair, _)| pair.first() == key);
        pairs
            .map(|(p, remote)| if remote { Err(Stop::Unknown) } else { Ok(p.second().clone()) })
            .collect()
    }))
}

/// The sets that a `⋃` or `⋂` joins.
pub fn family(term: &Term, env: &Env) -> Result<Vec<Set>> {
    let found = instances(term, env, 0, set)?.into_iter();
    found.map(|(set, remote)| if remote { Err(Stop::Unknown) } else { Ok(set) }).collect()
}
