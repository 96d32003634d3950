//! An order in which to guess values, where any one solution will do and failure can be retried.
//!
//! Unlike a plan, it need not reach every solution, and may evaluate something ill defined.

use std::collections::HashSet;
use std::slice;

use indexmap::{IndexMap, IndexSet};

use super::domain::{Domain, Limit, Source, domain_of};
use super::limits::limits;
use super::size::Sizes;
use crate::model::formula::{
    BinaryOp, ChainOp, Expr, ExprKind, Formula, Ident, Pred, PredKind, Relation, SetQuantifier,
    Type,
};

/// A partition with more constants than this is not guessed member by member: each guess would have
/// to name all those before it.
const MOST_GUESSED_PARTS: usize = 16;

pub struct Guess {
    pub variable: Ident,
    pub source: Source,
    /// Better values, each made from the one before, that have members which it must have.
    pub repairs: Vec<Expr>,
    /// The conjuncts that can be tested once it is made, and not before.
    pub tests: Vec<Pred>,
}

/// A conjunct with the open variables in it, and what it says of them.
struct Clue {
    pred: Pred,
    open: Vec<Ident>,
    limits: Vec<(Ident, Limit)>,
    exact: bool,
}

/// The constants that a long partition of a carrier set names one by one, each with that set and a
/// place of its own in it.
pub fn places(conjuncts: &[Pred]) -> IndexMap<Ident, (Expr, usize)> {
    let (mut places, mut filled) = (IndexMap::new(), HashSet::new());
    for conjunct in flat_partitions(conjuncts).iter().chain(conjuncts) {
        let PredKind::Partition(whole, parts) = conjunct.kind() else { continue };
        let members = parts.iter().filter_map(|part| match part.as_extension()? {
            [only] => only.as_ident(),
            _ => None,
        });
        let is_carrier = whole.is_type() && whole.as_ident().is_some();
        if is_carrier
            && members.clone().count() > MOST_GUESSED_PARTS
            && filled.insert(whole.clone())
        {
            let placed =
                |(place, member): (usize, &Ident)| (member.clone(), (whole.clone(), place));
            places.extend(members.enumerate().map(placed));
        }
    }
    places
}

pub fn guesses(variables: &[Ident], conjuncts: &[Pred], sizes: &Sizes) -> Vec<Guess> {
    let mut open: IndexSet<_> = variables.iter().cloned().collect();
    let read = |pred: &Pred, open: &IndexSet<Ident>| {
        let found = limits(pred, sizes, &|ident| open.contains(ident));
        let mentioned = pred.free_idents().into_iter().filter(|ident| open.contains(*ident));
        let open = mentioned.cloned().collect();
        Clue { pred: pred.clone(), open, limits: found.found, exact: found.exact }
    };
    let defining = conjuncts.iter().filter_map(pointwise_definition);
    let stated = flat_partitions(conjuncts).into_iter().chain(conjuncts.iter().cloned());
    let mut clues: Vec<_> = stated.chain(defining).map(|p| read(&p, &open)).collect();
    let mut guesses = Vec::new();
    while let Some((variable, source)) = next(&open, &clues) {
        open.shift_remove(&variable);
        let last = clues.iter().filter(|clue| clue.open == [variable.clone()]);
        let repairs = match &source {
            Source::Member(domain) => repairs(&variable, domain, last.map(|clue| &clue.pred)),
            Source::Value(_) => Vec::new(),
        };
        let mut tests = Vec::new();
        for clue in clues.iter_mut().filter(|clue| clue.open.contains(&variable)) {
            let enforced = clue.exact && repairs.is_empty() && matches!(source, Source::Member(_));
            *clue = read(&clue.pred, &open);
            tests.extend((clue.open.is_empty() && !enforced).then(|| clue.pred.clone()));
        }
        clues.retain(|clue| !clue.open.is_empty());
        guesses.push(Guess { variable, source, repairs, tests });
    }
    guesses
}

/// A variable that has a value; or else the first that waits for no other. Members come before
/// sets, which are then repaired to hold them.
fn next(open: &IndexSet<Ident>, clues: &[Clue]) -> Option<(Ident, Source)> {
    let limits = || clues.iter().flat_map(|clue| &clue.limits);
    let valued = limits().find_map(|(variable, limit)| match limit {
        Limit::Value(value) => Some((variable.clone(), Source::Value(value.clone()))),
        _ => None,
    });
    valued.or_else(|| {
        let waits = |variable: &Ident, relations: &[Relation]| {
            clues.iter().filter(|clue| clue.open.len() > 1).any(|clue| match clue.pred.kind() {
                PredKind::Relation(relation, left, _) => {
                    relations.contains(relation) && left.as_ident() == Some(variable)
                }
                PredKind::Partition(whole, _) => whole.as_ident() == Some(variable),
                _ => false,
            })
        };
        let in_order = || clues.iter().flat_map(|clue| &clue.open).chain(open);
        let is_free = |v: &&Ident| !waits(v, &[Relation::Equal, Relation::In, Relation::Subset]);
        let variable = (in_order().filter(|v| v.ty.element().is_none()).find(is_free))
            .or_else(|| in_order().find(is_free))
            .or_else(|| in_order().find(|v| !waits(v, &[Relation::Equal])))
            .or(open.first())?;
        let own = limits().filter(|(limited, _)| limited == variable).map(|(_, limit)| limit);
        let mut domain = domain_of(own);
        domain.outside = IndexSet::<_>::from_iter(domain.outside).into_iter().collect();
        Some((variable.clone(), Source::Member(domain)))
    })
}

/// `f <+ {a ↦ b}` where a conjunct says `f(a) = b`; `s ∪ t` where one says `t ⊆ s`, or the like.
/// Chance alone would seldom satisfy more than a few of those.
fn repairs<'a>(
    variable: &Ident,
    domain: &Domain,
    conjuncts: impl Iterator<Item = &'a Pred>,
) -> Vec<Expr> {
    let whole = Expr::from(variable);
    let (mut points, mut parts) = (Vec::new(), Vec::new());
    for conjunct in conjuncts {
        match conjunct.kind() {
            PredKind::Relation(Relation::In, member, set) if *set == whole => {
                parts.push(member.singleton());
            }
            PredKind::Relation(Relation::Subset, part, set) if *set == whole => {
                parts.push(part.clone());
            }
            PredKind::Relation(Relation::Equal, applied, value) => {
                let key = applied.as_binary(BinaryOp::Apply).filter(|(f, _)| **f == whole);
                points.extend(key.map(|(_, key)| maplet(key, value).singleton()));
            }
            _ => {}
        }
    }
    let functions = |set: &Expr| matches!(set.kind(), ExprKind::Binary(BinaryOp::Arrow(arrow), _, _) if arrow.is_functional());
    if domain.within.iter().any(functions) {
        points.append(&mut parts);
    }
    let repair = |(op, mut pieces): (ChainOp, Vec<Expr>)| {
        pieces.retain(|piece| !piece.mentions(|ident| ident == variable));
        pieces.insert(0, whole.clone());
        Expr::chain(op, pieces).filter(|repaired| *repaired != whole)
    };
    [(ChainOp::Union, parts), (ChainOp::Override, points)].into_iter().filter_map(repair).collect()
}

fn maplet(key: &Expr, value: &Expr) -> Expr {
    let pair = Type::pair_of(key.ty().clone(), value.ty().clone());
    Expr::new(ExprKind::Binary(BinaryOp::Maplet, key.clone(), value.clone()), pair)
}

/// For each partition with a part that is partitioned in turn, the partition into the finest parts.
/// Those can be chosen one by one, where a coarse part chosen first would seldom leave room.
fn flat_partitions(conjuncts: &[Pred]) -> Vec<Pred> {
    let mut unused: Vec<(&Expr, &[Expr])> = Vec::new();
    let mut aliases = Vec::new();
    for conjunct in conjuncts {
        match conjunct.kind() {
            PredKind::Partition(whole, parts) => unused.push((whole, parts)),
            PredKind::Relation(Relation::Equal, a, b)
                if a.as_ident().and(b.as_ident()).is_some() =>
            {
                aliases.extend([(a, slice::from_ref(b)), (b, slice::from_ref(a))]);
            }
            _ => {}
        }
    }
    let mut flat = Vec::new();
    while !unused.is_empty() {
        let (whole, parts) = unused.remove(0);
        let (mut pending, mut finest) = (parts.to_vec(), Vec::new());
        while let Some(part) = pending.pop() {
            let take = |splits: &mut Vec<(&Expr, &[Expr])>| {
                let place = splits.iter().position(|(split, _)| **split == part)?;
                Some(splits.remove(place).1.to_vec())
            };
            match take(&mut unused).or_else(|| take(&mut aliases)) {
                Some(finer) => {
                    aliases.retain(|(_, same)| same[0] != part);
                    pending.extend(finer);
                }
                None => finest.push(part),
            }
        }
        finest.reverse();
        flat.extend(
            (finest != parts).then(|| Pred::new(PredKind::Partition(whole.clone(), finest))),
        );
    }
    flat
}

/// `f = (λp·P ∣ E)`, which is worth a try where a conjunct says `∀x·P ⇒ f(p) = E`.
fn pointwise_definition(conjunct: &Pred) -> Option<Pred> {
    let PredKind::Forall(bound, body) = conjunct.kind() else { return None };
    let PredKind::Implies(premise, conclusion) = body.kind() else { return None };
    let (applied, value) = conclusion.as_relation(Relation::Equal)?;
    let (function, key) = applied.as_binary(BinaryOp::Apply)?;
    let name = function.as_ident()?;
    let recursive = premise.mentions(|i| i == name) || value.mentions(|i| i == name);
    if recursive || !bound.iter().all(|variable| key.mentions(|ident| ident == variable)) {
        return None;
    }
    let maplet = maplet(key, value);
    let kind =
        ExprKind::Quantified(SetQuantifier::Comprehension, bound.clone(), premise.clone(), maplet);
    Some(function.is(Relation::Equal, &Expr::new(kind, function.ty().clone())))
}
