//! Which sets lie in which, and which share nothing. A set chosen with all of that in view leaves
//! room for those that are chosen later.

use foldhash::HashMap;
use indexmap::IndexSet;

use crate::model::formula::{ChainOp, Expr, ExprKind, Pred, PredKind, Relation, UnaryOp};

/// Whether an expression can be evaluated by now.
pub type IsKnown<'a> = &'a dyn Fn(&Expr) -> bool;

/// An element stands here as its singleton.
#[derive(Default)]
pub struct Nesting {
    wholes: HashMap<Expr, Vec<Expr>>,
    parts: HashMap<Expr, Vec<Expr>>,
    /// Sets that are pairwise disjoint.
    families: Vec<Vec<Expr>>,
    /// The families that each set is in.
    member_of: HashMap<Expr, Vec<usize>>,
}

impl Nesting {
    pub fn of(conjuncts: &[Pred]) -> Nesting {
        let mut nesting = Nesting::default();
        conjuncts.iter().for_each(|conjunct| nesting.learn(conjunct));
        nesting
    }

    fn learn(&mut self, conjunct: &Pred) {
        match conjunct.kind() {
            PredKind::Partition(whole, parts) => {
                parts.iter().for_each(|part| self.nest(part, whole));
                self.separate(parts.clone());
            }
            PredKind::Relation(Relation::Subset | Relation::ProperSubset, part, whole) => {
                self.nest(part, whole);
            }
            PredKind::Relation(Relation::In, member, set) => match set.kind() {
                ExprKind::Unary(UnaryOp::Pow | UnaryOp::Pow1, whole) => self.nest(member, whole),
                _ => self.nest(&member.singleton(), set),
            },
            PredKind::Relation(Relation::Equal, a, b) if a.ty().element().is_some() => {
                match (a.kind(), b.as_extension()) {
                    (ExprKind::Chain(ChainOp::Inter, two), Some([])) if two.len() == 2 => {
                        self.separate(two.clone());
                    }
                    _ => {
                        self.nest(a, b);
                        self.nest(b, a);
                    }
                }
            }
            PredKind::Not(denied) => {
                if let Some((member, set)) = denied.as_relation(Relation::In) {
                    self.separate(vec![member.singleton(), set.clone()]);
                }
            }
            _ => {}
        }
    }

    fn nest(&mut self, part: &Expr, whole: &Expr) {
        match part.kind() {
            ExprKind::Extension(members) if members.len() != 1 => {
                members.iter().for_each(|member| self.nest(&member.singleton(), whole));
            }
            ExprKind::Chain(ChainOp::Union, all) => all.iter().for_each(|e| self.nest(e, whole)),
            _ if whole.is_type() => {}
            _ => {
                self.wholes.entry(part.clone()).or_default().push(whole.clone());
                self.parts.entry(whole.clone()).or_default().push(part.clone());
            }
        }
    }

    fn separate(&mut self, family: Vec<Expr>) {
        for set in &family {
            self.member_of.entry(set.clone()).or_default().push(self.families.len());
        }
        self.families.push(family);
    }

    /// The nearest known sets around `set`.
    pub fn around(&self, set: &Expr, is_known: IsKnown<'_>) -> Vec<Expr> {
        reached(&self.wholes, [set], is_known).into_iter().filter(|e| is_known(e)).collect()
    }

    /// The largest known sets within `set`.
    pub fn within(&self, set: &Expr, is_known: IsKnown<'_>) -> Vec<Expr> {
        reached(&self.parts, [set], is_known).into_iter().filter(|e| is_known(e)).collect()
    }

    /// Known sets that share nothing with `set`, going only by those rivals that `count`.
    pub fn apart(&self, set: &Expr, is_known: IsKnown<'_>, count: IsKnown<'_>) -> Vec<Expr> {
        let around = reached(&self.wholes, [set], is_known);
        let families = around.iter().filter_map(|whole| self.member_of.get(whole)).flatten();
        let rivals = families.flat_map(|family| &self.families[*family]);
        let rivals = rivals.filter(|rival| count(rival) && !around.contains(*rival));
        let all = reached(&self.parts, rivals, is_known);
        all.into_iter().filter(|e| count(e) && is_known(e)).collect()
    }
}

/// All that `edges` lead to from `start`, without going on from a known set.
fn reached<'a>(
    edges: &HashMap<Expr, Vec<Expr>>,
    start: impl IntoIterator<Item = &'a Expr>,
    is_known: IsKnown<'_>,
) -> IndexSet<Expr> {
    let mut found: IndexSet<_> = start.into_iter().cloned().collect();
    let mut place = 0;
    while let Some(set) = found.get_index(place) {
        let next = edges.get(set).filter(|_| !is_known(set));
        found.extend(next.into_iter().flatten().cloned());
        place += 1;
    }
    found
}
