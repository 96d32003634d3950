//! A constant set or relation: what it must hold, what it may hold, and how much.

use super::clause::{Clause, comprehension};
use super::known::{Known, distinct};
use crate::model::formula::{
    BinaryOp, ChainOp, Expr, ExprKind, Formula, Ident, Pred, PredKind, Relation, Type, UnaryOp,
};
use crate::translate::carriers::is_pattern;
use crate::translate::search::domain::Domain;

#[derive(Default)]
pub struct Set {
    /// Where its members lie.
    pub all: Domain,
    /// Sets that it includes. They may read the constant itself.
    pub parts: Vec<Expr>,
    /// Conditions that more members can only break.
    pub conditions: Vec<Pred>,
    pub sizes: Domain,
    /// What the domain and the range of a relation must be.
    pub keys: Option<Expr>,
    pub values: Option<Expr>,
}

fn product(left: &Expr, right: &Expr) -> Expr {
    let pair = Type::pair_of(left.element_type().clone(), right.element_type().clone());
    Expr::new(ExprKind::Binary(BinaryOp::Product, left.clone(), right.clone()), Type::set_of(pair))
}

impl Set {
    /// `None` if the set lies in a family of some other kind, from which it is better picked whole.
    pub fn of(known: &Known<'_>, families: &Domain) -> Option<Set> {
        let whole = Expr::from(known.variable);
        let mut set = Set { sizes: known.cardinalities(), ..Set::default() };
        for family in &families.within {
            match known.unfolded(family).kind() {
                ExprKind::Unary(UnaryOp::Pow | UnaryOp::Pow1, all) => {
                    set.all.within.push(all.clone())
                }
                ExprKind::Binary(BinaryOp::Arrow(arrow), from, to) if !arrow.is_functional() => {
                    set.all.within.push(product(from, to));
                    set.keys = arrow.is_total().then(|| from.clone());
                    set.values = arrow.is_surjective().then(|| to.clone());
                }
                _ => return None,
            }
        }
        let is_known = |expr: &Expr| known.is_known(expr);
        set.all.within.extend(known.nesting.around(&whole, &is_known));
        set.all.outside = known.nesting.apart(&whole, &is_known, &|_| true);
        set.parts = known.nesting.within(&whole, &is_known);
        set.all = distinct(set.all);
        let stated = set.all.within.clone();
        for clause in known.last_clues().flat_map(|clue| Clause::all_of(&clue.pred)) {
            set.learn(&clause, &stated, known);
        }
        set.all.within.retain(|all| !all.is_type());
        Some(set)
    }

    fn learn(&mut self, clause: &Clause, stated: &[Expr], known: &Known<'_>) {
        let (variable, whole) = (known.variable, Expr::from(known.variable));
        let reads = |expr: &Expr| expr.mentions(|ident| ident == variable);
        let is_plain = clause.bound.is_empty() && clause.premises.is_empty();
        if let PredKind::Relation(relation, left, right) = clause.conclusion.kind() {
            let bounds = matches!(relation, Relation::Equal | Relation::Subset);
            if is_plain
                && bounds
                && !reads(right)
                && self.bound_side(left, right, *relation, &whole)
            {
                return;
            }
            if *relation == Relation::Equal && left.ty().element().is_some() {
                for (part, all) in [(left, right), (right, left)] {
                    let half = clause.then(&[], &[], &part.is(Relation::Subset, all));
                    self.learn(&half, stated, known);
                }
                return;
            }
            let is_nested = is_plain && (*left == whole || *right == whole && !reads(left));
            if is_nested {
                return;
            }
            let part = match relation {
                Relation::In => Some(left.singleton()),
                Relation::Subset => Some(left.clone()),
                _ => None,
            };
            if let Some(part) = part.and_then(|part| needed(&part, right, &whole)) {
                return self.parts.push(united(clause, &part));
            }
        }
        let pred = clause.pred();
        if let Some(allowed) = allowed(clause, &whole, stated) {
            self.all.within.insert(0, allowed);
        } else if pred.mentions(|ident| ident == variable) && shrinks(&pred, true, variable) {
            self.conditions.push(pred);
        }
    }

    /// Learns from `dom(r) ⊆ A`, `ran(r) = B` or `r∼ ⊆ s`, and says whether it was one of those.
    fn bound_side(&mut self, side: &Expr, all: &Expr, relation: Relation, whole: &Expr) -> bool {
        let ExprKind::Unary(op, operand) = side.kind() else { return false };
        let Some((from, to)) = whole.ty().related().filter(|_| operand == whole) else {
            return false;
        };
        let exactly = (relation == Relation::Equal).then(|| all.clone());
        match op {
            UnaryOp::Dom => {
                self.all.within.push(product(all, &Expr::all(to)));
                self.keys = exactly.or(self.keys.take());
            }
            UnaryOp::Ran => {
                self.all.within.push(product(&Expr::all(from), all));
                self.values = exactly.or(self.values.take());
            }
            UnaryOp::Converse => {
                self.all.within.push(all.converse());
                self.parts.extend(exactly.map(|all| all.converse()));
            }
            _ => return false,
        }
        true
    }
}

/// What `whole` must include for `part` to lie in `all`, where that is one set.
fn needed(part: &Expr, all: &Expr, whole: &Expr) -> Option<Expr> {
    match all.kind() {
        _ if all == whole => Some(part.clone()),
        ExprKind::Unary(UnaryOp::Converse, of) => needed(&part.converse(), of, whole),
        ExprKind::Binary(BinaryOp::Image, of, key) if key.as_extension()?.len() == 1 => {
            needed(&product(key, part), of, whole)
        }
        ExprKind::Chain(ChainOp::Union, pieces) => {
            let (own, others): (Vec<_>, Vec<_>) =
                pieces.iter().cloned().partition(|piece| piece.contains(|expr| expr == whole));
            let [own] = own.as_slice() else { return None };
            let others = Expr::chain(ChainOp::Union, others)?;
            needed(&part.with(BinaryOp::SetMinus, &others), own, whole)
        }
        _ => None,
    }
}

/// The union of `part` over all that satisfies the clause's premises.
fn united(clause: &Clause, part: &Expr) -> Expr {
    if clause.bound.is_empty() && clause.premises.is_empty() {
        return part.clone();
    }
    if let Some([member]) = part.as_extension() {
        return comprehension(&clause.bound, &clause.premises, member);
    }
    let member = Ident::bound("member", part.element_type().clone());
    let all = clause.then(
        std::slice::from_ref(&member),
        &[Expr::from(&member).is(Relation::In, part)],
        &clause.conclusion,
    );
    comprehension(&all.bound, &all.premises, &Expr::from(&member))
}

/// `{x ∣ P}`, if the clause says `∀x·x∈whole ⇒ P`, and `P` does not read `whole`.
fn allowed(clause: &Clause, whole: &Expr, stated: &[Expr]) -> Option<Expr> {
    let (place, member) = clause.premises.iter().enumerate().find_map(|(place, premise)| {
        let (member, _) = premise.as_relation(Relation::In).filter(|(_, set)| *set == whole)?;
        Some((place, member))
    })?;
    let named: Vec<_> = member.free_idents().into_iter().cloned().collect();
    if !is_pattern(member) || !named.iter().all(|ident| clause.bound.contains(ident)) {
        return None;
    }
    let mut rest = clause.clone();
    rest.premises.remove(place);
    rest.bound.retain(|ident| !named.contains(ident));
    let test = rest.pred();
    // The sets around it may be what makes the test well defined.
    let typing = stated.iter().filter(|_| !test.is_total()).map(|all| member.is(Relation::In, all));
    let conjuncts: Vec<_> = typing.chain(test.conjuncts()).collect();
    (!test.contains(|expr| expr == whole)).then(|| comprehension(&named, &conjuncts, member))
}

/// Whether `pred`, or its negation if not `holds`, stays true when `set` loses members.
fn shrinks(pred: &Pred, holds: bool, set: &Ident) -> bool {
    let is_free = |expr: &Expr| !expr.mentions(|ident| ident == set);
    match pred.kind() {
        _ if !pred.mentions(|ident| ident == set) => true,
        PredKind::Not(denied) => shrinks(denied, !holds, set),
        PredKind::And(all) | PredKind::Or(all) => all.iter().all(|one| shrinks(one, holds, set)),
        PredKind::Implies(a, b) => shrinks(a, !holds, set) && shrinks(b, holds, set),
        PredKind::Forall(_, body) | PredKind::Exists(_, body) => shrinks(body, holds, set),
        PredKind::Relation(Relation::In, a, b) => !holds && is_free(a) && grows(b, set),
        PredKind::Relation(Relation::Subset, a, b) if holds => grows(a, set) && is_free(b),
        PredKind::Relation(Relation::Subset, a, b) => is_free(a) && grows(b, set),
        PredKind::Relation(Relation::Equal, a, b) => {
            holds && grows(a, set) && b.as_extension().is_some_and(<[Expr]>::is_empty)
        }
        _ => false,
    }
}

/// Whether `expr` can only gain members when `set` does.
fn grows(expr: &Expr, set: &Ident) -> bool {
    match expr.kind() {
        ExprKind::Ident(_) => true,
        ExprKind::Unary(UnaryOp::Dom | UnaryOp::Ran | UnaryOp::Converse, of) => grows(of, set),
        ExprKind::Binary(BinaryOp::Image | BinaryOp::Product, a, b) => {
            grows(a, set) && grows(b, set)
        }
        ExprKind::Chain(ChainOp::Union | ChainOp::Inter | ChainOp::ForwardComposition, all) => {
            all.iter().all(|one| grows(one, set))
        }
        _ => !expr.mentions(|ident| ident == set),
    }
}
