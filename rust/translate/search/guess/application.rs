//! The applications of a function in a clause: which of them it defines, and at which keys.

use indexmap::IndexSet;

use super::clause::Clause;
use crate::model::formula::{
    BinaryOp, Binding, ChainOp, Expr, ExprKind, Formula, Ident, Pred, PredKind, Relation,
};
use crate::translate::carriers::is_pattern;

/// The applications of `whole` whose keys the clause's own variables settle.
pub fn applications(clause: &Clause, whole: &Expr) -> Vec<Expr> {
    let is_settled =
        |ident: &&Ident| ident.binding == Binding::Free || clause.bound.contains(ident);
    let mut found = IndexSet::new();
    for pred in [&clause.conclusion].into_iter().chain(&clause.premises) {
        pred.contains(|expr| {
            if let Some((_, key)) = expr.as_binary(BinaryOp::Apply).filter(|(of, _)| *of == whole)
                && !key.contains(|part| part == whole)
                && key.free_idents().iter().all(is_settled)
            {
                found.insert(expr.clone());
            }
            false
        });
    }
    found.into_iter().collect()
}

/// The applications that a clause can be read as defining, by others at smaller keys.
pub fn leading(clause: &Clause, all: &[Expr]) -> Vec<Expr> {
    if all.len() < 2 {
        return all.to_vec();
    }
    let key =
        |application: &Expr| application.as_binary(BinaryOp::Apply).map(|(_, key)| key.clone());
    let has = |application: &Expr, test: fn(&Expr) -> bool| {
        key(application).is_some_and(|k| k.contains(test))
    };
    let is_built = |expr: &Expr| {
        matches!(
            expr.kind(),
            ExprKind::Chain(ChainOp::Plus | ChainOp::Union | ChainOp::Override, _)
        )
    };
    let is_computed = |expr: &Expr| expr.as_binary(BinaryOp::Apply).is_some();
    let (left, right, is_equation) = match clause.conclusion.kind() {
        PredKind::Relation(relation, left, right) => (left, right, *relation == Relation::Equal),
        _ => return Vec::new(),
    };
    let is_plain = |application: &Expr| key(application).is_some_and(|key| is_pattern(&key));
    match (all.contains(left), all.contains(right)) {
        (true, true) if is_plain(left) && has(right, is_built) && !is_equation => {
            vec![right.clone()]
        }
        // Either may define the other. The key of the right one is matched only by smaller values.
        (true, true) if is_plain(left) && has(right, is_computed) => {
            vec![right.clone(), left.clone()]
        }
        (true, true)
            if is_plain(left) && has(right, is_built) && all.len() == 2 && is_step(right) =>
        {
            vec![right.clone()]
        }
        (true, true) if !is_equation && is_plain(left) && is_plain(right) => Vec::new(),
        (true, true) if !is_equation && is_plain(right) && !has(left, is_built) => {
            vec![right.clone()]
        }
        (true, _) => vec![left.clone()],
        (false, true) => vec![right.clone()],
        (false, false) => all.iter().filter(|one| has(one, is_built)).take(1).cloned().collect(),
    }
}

/// Whether an application's key is a single sum or union, as in `f(n+1)`. With several arguments
/// one may grow as another shrinks.
fn is_step(application: &Expr) -> bool {
    application
        .as_binary(BinaryOp::Apply)
        .is_some_and(|(_, key)| matches!(key.kind(), ExprKind::Chain(..)))
}

/// Conjuncts by which `pattern` is `key`. A set `s ∪ {x}` is taken apart one member at a time.
pub fn match_key(
    pattern: &Expr,
    key: &Expr,
    conjuncts: &mut Vec<Pred>,
    smaller: &mut Vec<(Ident, Expr)>,
) {
    if let Some((left, right)) = pattern.as_binary(BinaryOp::Maplet) {
        let (first, second) = key.halves();
        match_key(left, &first, conjuncts, smaller);
        return match_key(right, &second, conjuncts, smaller);
    }
    if let ExprKind::Chain(ChainOp::Union | ChainOp::Override, two) = pattern.kind()
        && let [a, b] = two.as_slice()
    {
        for (rest, added) in [(a, b), (b, a)] {
            if let (Some(Binding::Bound(_)), Some([member])) =
                (rest.as_ident().map(|ident| ident.binding), added.as_extension())
            {
                let others = key.with(BinaryOp::SetMinus, added);
                return conjuncts
                    .extend([member.is(Relation::In, key), rest.is(Relation::Equal, &others)]);
            }
        }
    }
    let alike = pattern.free_idents().into_iter().filter(|ident| ident.ty == *key.ty());
    smaller.extend(alike.map(|ident| (ident.clone(), key.clone())));
    conjuncts.push(pattern.is(Relation::Equal, key));
}
