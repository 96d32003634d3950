//! The conjuncts of the axioms, and some consequences that help to choose.

use indexmap::IndexSet;

use super::clause::Clause;
use crate::model::formula::{
    BinaryOp, ChainOp, Expr, ExprKind, Formula, Ident, Node, Pred, PredKind, Relation, Type,
    UnaryOp,
};
use crate::translate::search::size::Sizes;

/// How much a conjunct says of its subject. The subject is best made after all else in it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Hold {
    Constrains,
    Bounds,
    Defines,
}

pub struct Clue {
    pub pred: Pred,
    pub reads: IndexSet<Ident>,
    /// How many of those are not made yet.
    pub open: usize,
    pub subjects: Vec<(Ident, Hold)>,
}

/// The `constants` that are needed to evaluate a formula, with the carrier sets of its types.
pub fn reads(formula: &impl Formula, constants: &IndexSet<Ident>) -> IndexSet<Ident> {
    fn carriers(ty: &Type, constants: &IndexSet<Ident>, found: &mut IndexSet<Ident>) {
        match ty {
            Type::Carrier(name) => {
                let set = Ident::free(name.clone(), Type::set_of(ty.clone()));
                found.extend(constants.contains(&set).then_some(set));
            }
            Type::Set(element) => carriers(element, constants, found),
            Type::Pair(left, right) => {
                carriers(left, constants, found);
                carriers(right, constants, found);
            }
            Type::Data(data) => data.arguments.iter().for_each(|ty| carriers(ty, constants, found)),
            Type::Int | Type::Bool => {}
        }
    }
    let mut found = IndexSet::new();
    formula.node().any(&mut |node| {
        if let Node::Expr(expr) = node {
            found.extend(expr.as_ident().and_then(|ident| constants.get(ident)).cloned());
            carriers(expr.ty(), constants, &mut found);
        }
        node.declares().iter().for_each(|ident| carriers(&ident.ty, constants, &mut found));
        false
    });
    found
}

/// A clue for each axiom's conjunct, then for each theorem's, then for each consequence.
pub fn clues(
    constants: &IndexSet<Ident>,
    axioms: &[Pred],
    theorems: &[Pred],
    sizes: &Sizes,
) -> Vec<Clue> {
    let clue = |pred: &Pred, subjects| {
        let reads = reads(pred, constants);
        Clue { pred: pred.clone(), open: reads.len(), reads, subjects }
    };
    let plain = theorems.iter().filter(|theorem| matches!(theorem.kind(), PredKind::Relation(..)));
    let mut derived: Vec<_> = axioms.iter().flat_map(|axiom| consequences(axiom, sizes)).collect();
    let ends: Vec<_> = axioms.iter().chain(&derived).filter_map(interval_ends).flatten().collect();
    derived.extend(ends);
    let stated = axioms.iter().map(|axiom| clue(axiom, subjects(axiom, constants)));
    stated.chain(plain.chain(&derived).map(|pred| clue(pred, Vec::new()))).collect()
}

fn subjects(conjunct: &Pred, constants: &IndexSet<Ident>) -> Vec<(Ident, Hold)> {
    if let PredKind::Partition(_, parts) = conjunct.kind() {
        let sets = parts.iter().filter_map(Expr::as_ident);
        return sets.map(|part| (part.clone(), Hold::Constrains)).collect();
    }
    Clause::all_of(conjunct).iter().filter_map(|clause| subject(clause, constants)).collect()
}

/// The constant on the left of the conclusion, or else the set that the variables range over.
fn subject(clause: &Clause, constants: &IndexSet<Ident>) -> Option<(Ident, Hold)> {
    let latest = |expr: &Expr| {
        let sets = expr.free_idents().into_iter().filter(|ident| ident.ty.element().is_some());
        let sets = sets.filter(|set| !Expr::from(*set).is_type());
        sets.filter_map(|set| constants.get_index_of(set)).max().map(|at| constants[at].clone())
    };
    let constant = |expr: &Expr| constants.get(expr.as_ident()?).cloned();
    let (stated, denied) = match clause.conclusion.kind() {
        PredKind::Not(denied) => (denied, true),
        _ => (&clause.conclusion, false),
    };
    if let PredKind::Relation(relation, left, right) = stated.kind() {
        let is_size = matches!(right.kind(), ExprKind::Unary(UnaryOp::Card, set) if set.is_type());
        let hold = match relation {
            _ if is_size => return None,
            _ if denied => Hold::Constrains,
            Relation::Equal if left.as_ident().is_some() => Hold::Defines,
            Relation::Equal | Relation::In | Relation::Subset => Hold::Bounds,
            _ => Hold::Constrains,
        };
        let on_right = || {
            let is_applied = right.as_binary(BinaryOp::Apply).is_some();
            (!clause.bound.is_empty() && (is_applied || right.as_ident().is_some()))
                .then(|| latest(right))?
        };
        // Numbers are made from the least up, since there is always room above.
        let is_below = matches!(relation, Relation::Less | Relation::LessEqual) && !denied;
        let greater = constant(right).filter(|_| is_below && latest(left).is_none());
        if let Some(subject) =
            greater.or_else(|| constant(left)).or_else(|| latest(left)).or_else(on_right)
        {
            return Some((subject, hold));
        }
    }
    let ranges = clause.premises.iter().filter_map(|premise| premise.as_relation(Relation::In));
    Some((ranges.filter_map(|(_, set)| latest(set)).next()?, Hold::Bounds))
}

/// `card(set)`, as a difference if the set is an interval.
pub fn card(set: &Expr) -> Expr {
    let length = set.as_binary(BinaryOp::UpTo).and_then(|(low, high)| {
        Expr::chain(ChainOp::Plus, vec![high.with(BinaryOp::Minus, low), Expr::int(1)])
    });
    length.unwrap_or_else(|| Expr::new(ExprKind::Unary(UnaryOp::Card, set.clone()), Type::Int))
}

/// What a conjunct says of sizes, and of the sides of a function that is known before them.
fn consequences(conjunct: &Pred, sizes: &Sizes) -> Vec<Pred> {
    let mut found = Vec::new();
    match conjunct.kind() {
        PredKind::Relation(Relation::In, function, space) => {
            let ExprKind::Binary(BinaryOp::Arrow(arrow), from, to) = space.kind() else {
                return found;
            };
            let sides = [
                (arrow.is_total(), from, function.dom()),
                (arrow.is_surjective(), to, function.ran()),
            ];
            for (is_whole, side, actual) in sides {
                let is_named =
                    side.as_ident().is_some() || side.as_binary(BinaryOp::UpTo).is_some();
                if is_whole && is_named && !side.is_type() {
                    found.push(side.is(Relation::Equal, &actual));
                }
            }
            let onto = arrow.is_functional() && arrow.is_surjective();
            let relation = match (arrow.is_total() && arrow.is_injective(), onto) {
                _ if sizes.of(from).is_large() || sizes.of(to).is_large() => return found,
                (true, true) => Relation::Equal,
                (true, false) => Relation::LessEqual,
                (false, true) => Relation::GreaterEqual,
                (false, false) => return found,
            };
            found.push(card(from).is(relation, &card(to)));
        }
        PredKind::Relation(Relation::Equal, a, b) => {
            for (set, listed) in [(a, b), (b, a)] {
                let count = listed.as_extension().filter(|_| set.is_type()).map(<[Expr]>::len);
                found.extend(count.map(|n| card(set).is(Relation::LessEqual, &Expr::int(n))));
            }
        }
        PredKind::Partition(whole, parts) if whole.is_type() => {
            let lengths = parts.iter().map(|part| part.as_extension().map(<[Expr]>::len));
            let inhabited = lengths.clone().flatten().filter(|length| *length > 0).count();
            found.push(card(whole).is(Relation::GreaterEqual, &Expr::int(inhabited)));
            let most = lengths.sum::<Option<usize>>();
            found.extend(most.map(|most| card(whole).is(Relation::LessEqual, &Expr::int(most))));
        }
        _ => {}
    }
    found
}

/// From `S = a‥b`, for when `S` is known first: `a = min(S)` and `b = max(S)`.
fn interval_ends(conjunct: &Pred) -> Option<[Pred; 2]> {
    let (a, b) = conjunct.as_relation(Relation::Equal)?;
    let (set, (low, high)) =
        [(a, b), (b, a)].into_iter().find_map(|(s, i)| Some((s, i.as_binary(BinaryOp::UpTo)?)))?;
    Some([(low, UnaryOp::Min), (high, UnaryOp::Max)].map(|(end, op)| {
        end.is(Relation::Equal, &Expr::new(ExprKind::Unary(op, set.clone()), Type::Int))
    }))
}
