//! The type of each operator: what its operands must be, and what it gives.

use super::unifier::{Unifier, Unknown};
use crate::model::formula::{Atom, BinaryOp, ChainOp, Relation, Type, UnaryOp};

impl Unifier {
    pub fn int(&mut self) -> Unknown {
        self.known(Type::Int)
    }

    pub fn any_set(&mut self) -> Unknown {
        let element = self.open();
        self.set(element)
    }

    pub fn atom(&mut self, atom: Atom) -> Unknown {
        let (a, b) = (self.open(), self.open());
        let pair = self.pair(a, b);
        match atom {
            Atom::Integers | Atom::Naturals | Atom::Naturals1 => {
                self.known(Type::set_of(Type::Int))
            }
            Atom::Booleans => self.known(Type::set_of(Type::Bool)),
            Atom::True | Atom::False => self.known(Type::Bool),
            Atom::Pred | Atom::Succ => {
                self.known(Type::set_of(Type::pair_of(Type::Int, Type::Int)))
            }
            Atom::Prj1 => self.relation(pair, a),
            Atom::Prj2 => self.relation(pair, b),
            Atom::Id => self.relation(a, a),
        }
    }

    /// The operand and the result.
    pub fn unary(&mut self, op: UnaryOp) -> [Unknown; 2] {
        let (a, b, int) = (self.open(), self.open(), self.int());
        let set = self.set(a);
        match op {
            UnaryOp::Negate => [int, int],
            UnaryOp::Card => [set, int],
            UnaryOp::Min | UnaryOp::Max => [self.set(int), int],
            UnaryOp::Pow | UnaryOp::Pow1 => [set, self.set(set)],
            UnaryOp::Union | UnaryOp::Inter => [self.set(set), set],
            UnaryOp::Dom => [self.relation(a, b), set],
            UnaryOp::Ran => [self.relation(b, a), set],
            UnaryOp::Converse => [self.relation(a, b), self.relation(b, a)],
        }
    }

    /// The two operands and the result.
    pub fn binary(&mut self, op: BinaryOp) -> [Unknown; 3] {
        let (a, b) = (self.open(), self.open());
        let relation = self.relation(a, b);
        match op {
            BinaryOp::Maplet => [a, b, self.pair(a, b)],
            BinaryOp::Arrow(_) => [self.set(a), self.set(b), self.set(relation)],
            BinaryOp::SetMinus => [self.set(a); 3],
            BinaryOp::Product => [self.set(a), self.set(b), relation],
            BinaryOp::DirectProduct => {
                let c = self.open();
                let both = self.pair(b, c);
                [relation, self.relation(a, c), self.relation(a, both)]
            }
            BinaryOp::ParallelProduct => {
                let (c, d) = (self.open(), self.open());
                let (from, to) = (self.pair(a, c), self.pair(b, d));
                [relation, self.relation(c, d), self.relation(from, to)]
            }
            BinaryOp::DomainRestriction | BinaryOp::DomainSubtraction => {
                [self.set(a), relation, relation]
            }
            BinaryOp::RangeRestriction | BinaryOp::RangeSubtraction => {
                [relation, self.set(b), relation]
            }
            BinaryOp::UpTo => {
                let int = self.int();
                [int, int, self.set(int)]
            }
            BinaryOp::Minus | BinaryOp::Div | BinaryOp::Mod | BinaryOp::Power => [self.int(); 3],
            BinaryOp::Apply => [relation, a, b],
            BinaryOp::Image => [relation, self.set(a), self.set(b)],
        }
    }

    /// Each of `count` operands, and the result.
    pub fn chain(&mut self, op: ChainOp, count: usize) -> (Vec<Unknown>, Unknown) {
        let alike = match op {
            ChainOp::Union | ChainOp::Inter => self.any_set(),
            ChainOp::Plus | ChainOp::Times => self.int(),
            ChainOp::Override => {
                let (a, b) = (self.open(), self.open());
                self.relation(a, b)
            }
            ChainOp::ForwardComposition => return self.composition(count),
            ChainOp::BackwardComposition => {
                let (mut operands, result) = self.composition(count);
                operands.reverse();
                return (operands, result);
            }
        };
        (vec![alike; count], alike)
    }

    fn composition(&mut self, count: usize) -> (Vec<Unknown>, Unknown) {
        let stops: Vec<Unknown> = (0..=count).map(|_| self.open()).collect();
        let steps = stops.windows(2).map(|step| self.relation(step[0], step[1])).collect();
        (steps, self.relation(stops[0], stops[count]))
    }

    /// The two operands.
    pub fn comparison(&mut self, relation: Relation) -> [Unknown; 2] {
        let a = self.open();
        match relation {
            Relation::Equal => [a, a],
            Relation::Less | Relation::LessEqual | Relation::Greater | Relation::GreaterEqual => {
                [self.int(); 2]
            }
            Relation::In => [a, self.set(a)],
            Relation::Subset | Relation::ProperSubset => [self.set(a); 2],
        }
    }
}
