//! How big a set is, as far as the model says.
//!
//! Sizes only choose between translations of equal meaning, and say which clauses can run. A wrong
//! guess cannot make a contract wrong: at worst the library refuses the set, loudly.

use std::cell::RefCell;
use std::rc::Rc;

use foldhash::HashMap;

use super::domain::Domain;
use crate::model::formula::{
    Assignment, Atom, BinaryOp, Binding, ChainOp, Expr, ExprKind, Formula, Ident, Name, Pred,
    Relation, SetQuantifier, Type, UnaryOp,
};

/// About where the model library stops enumerating.
const ENUMERATION_LIMIT: f64 = 1e6;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Size {
    /// With one member for each set that the model leaves open.
    least: f64,
    /// With ten.
    pub typical: f64,
    /// Whether the set is known only by a rule, so that the library must enumerate it to answer
    /// anything but membership and application.
    pub opaque: bool,
}

impl Size {
    pub(super) const UNKNOWN: Size = Size { least: 1.0, typical: 10.0, opaque: false };
    pub(super) const INFINITE: Size = Size::exactly(f64::INFINITY);

    pub(super) const fn exactly(members: f64) -> Size {
        Size { least: members, typical: members, opaque: false }
    }

    pub fn is_infinite(self) -> bool {
        self.least.is_infinite()
    }

    /// Whether it is too big to go through, be it finite or not.
    pub fn is_large(self) -> bool {
        self.least > ENUMERATION_LIMIT
    }

    /// Whether it is surely no trouble to go through.
    pub fn is_small(self) -> bool {
        self.typical <= 1000.0
    }

    /// One of the few sizes that an operator's definition is looked at with.
    pub(super) fn rough(self) -> Size {
        match self {
            _ if self.is_infinite() => Size::INFINITE.opaque_if(self.opaque),
            _ if self.is_large() => Size::exactly(ENUMERATION_LIMIT * 2.0).opaque_if(self.opaque),
            _ => Size::UNKNOWN,
        }
    }

    pub(super) fn key(self) -> [u64; 3] {
        [self.least.to_bits(), self.typical.to_bits(), self.opaque.into()]
    }

    /// Combines two sizes so that finite ones stay finite.
    pub(super) fn with(self, other: Size, combine: impl Fn(f64, f64) -> f64) -> Size {
        let capped = |a: f64, b: f64| match combine(a, b) {
            nothing if nothing.is_nan() => 0.0,
            size if a.is_finite() && b.is_finite() => size.min(f64::MAX),
            size => size,
        };
        let (least, typical) =
            (capped(self.least, other.least), capped(self.typical, other.typical));
        Size { least, typical, opaque: false }.opaque_if(self.opaque || other.opaque)
    }

    pub(super) fn times(self, other: Size) -> Size {
        self.with(other, |a, b| a * b)
    }

    fn power_set(self) -> Size {
        Size::exactly(2.0).with(self, f64::powf)
    }

    fn smaller(self, other: Size) -> Size {
        if other.typical < self.typical { other } else { self }
    }

    pub(super) fn opaque_if(self, opaque: bool) -> Size {
        Size { opaque: opaque && self.is_large(), ..self }
    }
}

/// An operator or datatype at some types, and how roughly big each of its operands is.
pub(super) type Application = (Name, Vec<Type>, Vec<[u64; 3]>);

/// What the axioms and invariants say of the sizes of sets and the values of integers.
#[derive(Clone, Default)]
pub struct Sizes {
    sets: HashMap<Name, Size>,
    integers: HashMap<Name, f64>,
    /// The size of each value of a function that is defined as a lambda with infinite sets for values.
    results: HashMap<Name, Size>,
    /// The domain and range of each relation that is defined as a product.
    sides: HashMap<Name, (Size, Size)>,
    /// Infinite sets that are defined without a quantifier, such as `TIME = ℕ`.
    definitions: HashMap<Name, Expr>,
    /// Inside an operator's definition, the sizes of its parameters.
    pub(super) operands: HashMap<Ident, Size>,
    /// Of what theories give. It is shared with the copies that look into definitions.
    pub(super) applied: Rc<RefCell<HashMap<Application, Size>>>,
    /// By the address of a quantified expression, which the entry keeps alive.
    pub(super) planned: RefCell<HashMap<usize, (Expr, Size)>>,
}

impl Sizes {
    pub fn enumerate(&mut self, carrier: &Name, members: usize) {
        self.sets.insert(carrier.clone(), Size::exactly(members as f64));
    }

    /// Learns from conjuncts that always hold. `constants` says that they are axioms.
    pub fn learn(&mut self, conjuncts: &[Pred], constants: bool) {
        // Twice, since a set may be used before the conjunct that defines it.
        for conjunct in conjuncts.iter().chain(conjuncts) {
            if let Some((left, right)) = conjunct.as_relation(Relation::Equal) {
                self.define(left, right, constants);
                self.define(right, left, constants);
            } else if let Some((relation, space)) = conjunct.as_relation(Relation::In)
                && let (Some(relation), ExprKind::Binary(BinaryOp::Arrow(arrow), from, _)) =
                    (relation.as_ident(), space.kind())
                && arrow.is_total()
                && !self.sets.get(&relation.name).is_some_and(|known| known.is_large())
            {
                // A variable starts as a product or the like; a constant can only be a lambda.
                self.sets.insert(relation.name.clone(), self.of(from).opaque_if(constants));
            }
        }
        self.planned.get_mut().clear();
        self.applied.borrow_mut().clear();
    }

    /// Learns from an action of the initialisation: a set that starts infinite may stay so.
    pub fn start(&mut self, action: &Assignment) {
        let Assignment::Becomes(pairs) = action else { return };
        for (variable, value) in pairs.iter().filter(|(v, _)| v.ty.element().is_some()) {
            let size = self.of(value);
            if size.is_infinite() && !self.of(&variable.into()).is_large() {
                self.sets.insert(variable.name.clone(), size);
                self.planned.get_mut().clear();
            }
        }
    }

    fn define(&mut self, defined: &Expr, value: &Expr, constant: bool) {
        let Some(Ident { name, ty, .. }) = defined.as_ident() else { return };
        if let Some(integer) = self.integer(value).filter(|_| constant) {
            self.integers.insert(name.clone(), integer);
        }
        if let ExprKind::Quantified(SetQuantifier::Comprehension, _, _, maplet) = value.kind()
            && let Some((_, result)) = maplet.as_binary(BinaryOp::Maplet)
            && result.ty().element().is_some()
            && self.of(result).is_infinite()
        {
            self.results.insert(name.clone(), self.of(result));
        }
        if ty.element().is_none() || self.of(value) == Size::UNKNOWN {
            return;
        }
        self.sets.insert(name.clone(), self.of(value));
        if let Some(sides) = self.sides(value) {
            self.sides.insert(name.clone(), sides);
        }
        let closed = !value.mentions(|_| true) && value.is_total();
        if constant && closed && self.of(value).is_infinite() {
            self.definitions.insert(name.clone(), value.clone());
        }
    }

    /// The infinite set that a constant stands for, if the axioms spell it out.
    pub fn definition(&self, set: &Expr) -> Option<&Expr> {
        self.definitions.get(&set.as_ident().filter(|ident| ident.binding == Binding::Free)?.name)
    }

    /// The value of an integer expression, roughly, if the axioms fix it.
    pub fn integer(&self, expr: &Expr) -> Option<f64> {
        let both = |a, b| Some((self.integer(a)?, self.integer(b)?));
        let value = match expr.kind() {
            ExprKind::Int(value) => value.to_string().parse().ok(),
            ExprKind::Ident(Ident { binding: Binding::Free, name, .. }) => {
                self.integers.get(name).copied()
            }
            ExprKind::Unary(UnaryOp::Negate, e) => Some(-self.integer(e)?),
            ExprKind::Binary(BinaryOp::Minus, a, b) => both(a, b).map(|(a, b)| a - b),
            ExprKind::Binary(BinaryOp::Div, a, b) => both(a, b).map(|(a, b)| (a / b).trunc()),
            ExprKind::Binary(BinaryOp::Power, a, b) => both(a, b).map(|(a, b)| a.powf(b)),
            ExprKind::Chain(ChainOp::Plus, all) => all.iter().map(|e| self.integer(e)).sum(),
            ExprKind::Chain(ChainOp::Times, all) => all.iter().map(|e| self.integer(e)).product(),
            _ => None,
        };
        value.filter(|value: &f64| value.is_finite())
    }

    fn between(&self, low: &Expr, high: &Expr) -> Size {
        match (self.integer(low), self.integer(high)) {
            (Some(low), Some(high)) => Size::exactly((high - low + 1.0).clamp(0.0, f64::MAX)),
            _ => Size::UNKNOWN,
        }
    }

    pub fn of_domain(&self, domain: &Domain) -> Size {
        let spans =
            domain.lower.iter().flat_map(|low| domain.upper.iter().map(move |high| (low, high)));
        let spans = spans.take(64).map(|(low, high)| self.between(low, high));
        let sets = domain.within.iter().map(|set| self.of(set));
        sets.chain(spans).reduce(Size::smaller).unwrap_or(Size::INFINITE)
    }

    /// The size of an expression of set type.
    pub fn of(&self, set: &Expr) -> Size {
        match set.kind() {
            ExprKind::Ident(ident @ Ident { binding: Binding::Bound(_), .. }) => {
                self.operands.get(ident).copied().unwrap_or(Size::UNKNOWN)
            }
            ExprKind::Operator(operator, operands) => self.of_operator(operator, operands),
            ExprKind::DataSet(sets) => self.of_datatype(set, sets),
            ExprKind::Cond(_, a, b) => self.of(a).with(self.of(b), f64::max),
            ExprKind::Construct(..) | ExprKind::Destruct { .. } => Size::UNKNOWN,
            ExprKind::Ident(ident) => self.sets.get(&ident.name).copied().unwrap_or(Size::UNKNOWN),
            ExprKind::Int(_) | ExprKind::Bool(_) => Size::UNKNOWN,
            ExprKind::Atom(Atom::Booleans | Atom::True | Atom::False) => Size::exactly(2.0),
            ExprKind::Atom(Atom::Integers | Atom::Naturals | Atom::Naturals1) => Size::INFINITE,
            ExprKind::Atom(Atom::Pred | Atom::Succ | Atom::Id | Atom::Prj1 | Atom::Prj2) => {
                self.of(&Expr::all(set.related_types().0))
            }
            ExprKind::Extension(members) => Size::exactly(members.len() as f64),
            ExprKind::Unary(op, operand) => self.of_unary(*op, operand),
            ExprKind::Binary(op, left, right) => self.of_binary(*op, left, right),
            ExprKind::Chain(op, operands) => {
                let sizes = operands.iter().map(|operand| self.of(operand));
                let size = match op {
                    ChainOp::Union | ChainOp::Override => {
                        sizes.reduce(|a, b| a.with(b, |a, b| a + b))
                    }
                    ChainOp::Inter | ChainOp::ForwardComposition | ChainOp::BackwardComposition => {
                        sizes.reduce(Size::smaller)
                    }
                    ChainOp::Plus | ChainOp::Times => None,
                };
                size.unwrap_or(Size::UNKNOWN)
            }
            ExprKind::Quantified(quantifier, bound, pred, value) => {
                if let Some((_, size)) = self.planned.borrow().get(&set.address()) {
                    return *size;
                }
                let solutions = self.of_solutions(bound, pred, value);
                let size = match quantifier {
                    SetQuantifier::Comprehension => solutions,
                    SetQuantifier::Union => solutions.times(self.of(value)),
                    SetQuantifier::Inter => self.of(value),
                };
                self.planned.borrow_mut().insert(set.address(), (set.clone(), size));
                size
            }
        }
    }

    /// The sizes of `A` and `B`, if the relation is known to be `A × B`.
    fn sides(&self, relation: &Expr) -> Option<(Size, Size)> {
        match relation.as_ident().filter(|ident| ident.binding == Binding::Free) {
            Some(ident) => self.sides.get(&ident.name).copied(),
            None => relation.as_binary(BinaryOp::Product).map(|(a, b)| (self.of(a), self.of(b))),
        }
    }

    fn of_unary(&self, op: UnaryOp, operand: &Expr) -> Size {
        let sides = matches!(op, UnaryOp::Dom | UnaryOp::Ran).then(|| self.sides(operand));
        match (op, sides.flatten()) {
            (UnaryOp::Pow | UnaryOp::Pow1, _) => self.of(operand).power_set(),
            (UnaryOp::Dom, Some((side, _))) | (UnaryOp::Ran, Some((_, side))) => side,
            (UnaryOp::Dom, None) => {
                let size = self.of(operand);
                size.smaller(self.of(&Expr::all(operand.related_types().0))).opaque_if(false)
            }
            // An infinite variable, such as `ℕ × {0}` with a few updates, has few values.
            (UnaryOp::Ran, None) => match self.of(operand) {
                size if size.opaque || size.is_small() || operand.as_ident().is_none() => size,
                _ => Size::UNKNOWN,
            },
            (UnaryOp::Converse, _) => self.of(operand),
            (UnaryOp::Union, _) => match operand.as_extension() {
                Some(sets) => sets.iter().fold(Size::UNKNOWN, |a, b| a.with(self.of(b), f64::max)),
                None => self.of(operand).times(Size::UNKNOWN),
            },
            (UnaryOp::Inter | UnaryOp::Negate | UnaryOp::Card | UnaryOp::Min | UnaryOp::Max, _) => {
                Size::UNKNOWN
            }
        }
    }

    fn of_binary(&self, op: BinaryOp, left: &Expr, right: &Expr) -> Size {
        match op {
            BinaryOp::UpTo => self.between(left, right),
            BinaryOp::Product | BinaryOp::ParallelProduct => self.of(left).times(self.of(right)),
            BinaryOp::Arrow(arrow) if arrow.is_functional() => {
                let undefined = Size::exactly(if arrow.is_total() { 0.0 } else { 1.0 });
                let choices = self.of(right).with(undefined, |a, b| a + b);
                // With an infinite side the library cannot go through them, however few they are.
                let keys = self.of(left);
                if keys.is_infinite() { keys } else { choices.with(keys, f64::powf) }
            }
            BinaryOp::Arrow(_) => self.of(left).times(self.of(right)).power_set(),
            BinaryOp::SetMinus | BinaryOp::RangeSubtraction => self.of(left),
            BinaryOp::DomainSubtraction => self.of(right),
            BinaryOp::DirectProduct => self.of(left).smaller(self.of(right)),
            BinaryOp::DomainRestriction => self.of_image(right, left),
            BinaryOp::Image => self.of_image(left, right),
            BinaryOp::RangeRestriction => self.of_image(&left.converse(), right),
            BinaryOp::Apply => match left.kind() {
                ExprKind::Quantified(_, _, _, value) => self.of(&value.halves().1),
                ExprKind::Ident(Ident { binding: Binding::Free, name, .. }) => {
                    self.results.get(name).copied().unwrap_or(Size::UNKNOWN)
                }
                _ => Size::UNKNOWN,
            },
            BinaryOp::Maplet
            | BinaryOp::Minus
            | BinaryOp::Div
            | BinaryOp::Mod
            | BinaryOp::Power => Size::UNKNOWN,
        }
    }

    fn of_image(&self, relation: &Expr, keys: &Expr) -> Size {
        let whole = self.of(relation);
        let few = self.of(keys).with(Size::exactly(2.0), |a, b| a * b);
        if let Some((_, values)) = self.sides(relation) {
            return values;
        }
        match relation.kind() {
            // The keys with a given value can be any number of them.
            ExprKind::Unary(UnaryOp::Converse, _) if whole.is_large() => whole,
            _ => whole.smaller(few),
        }
    }

    /// Whether the domain has a member whatever the state.
    pub fn surely_inhabits(&self, domain: &Domain) -> bool {
        let Domain { within, outside, lower, upper } = domain;
        let ordered = |low: &Expr| {
            upper.iter().all(|high| low.as_int().zip(high.as_int()).is_some_and(|(a, b)| a <= b))
        };
        outside.is_empty()
            && match within.as_slice() {
                [] => lower.iter().all(ordered),
                [set] => lower.is_empty() && upper.is_empty() && has_member(set),
                _ => false,
            }
    }
}

fn has_member(set: &Expr) -> bool {
    match set.kind() {
        ExprKind::Atom(_) | ExprKind::Unary(UnaryOp::Pow, _) => true,
        ExprKind::Extension(members) => !members.is_empty(),
        ExprKind::Binary(BinaryOp::Arrow(arrow), _, to) => {
            !arrow.is_surjective() && (!arrow.is_total() || !arrow.is_injective() && has_member(to))
        }
        ExprKind::Binary(BinaryOp::Product, a, b) => has_member(a) && has_member(b),
        _ => set.is_type(),
    }
}
