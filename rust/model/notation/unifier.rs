//! Equations between types.
//!
//! A short formula can have a type that is exponentially large as a tree. So types are a graph
//! here, in which equal types are merged, and only those within the limits ever leave it.

use std::sync::Arc;

use super::{MAX_DEPTH, MAX_TYPE_SIZE};
use crate::model::formula::{Datatype, Name, Type};

/// A type that is being inferred.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Unknown(usize);

#[derive(Clone)]
enum Shape {
    Open,
    Known(Type),
    Set(Unknown),
    Pair(Unknown, Unknown),
    Data(Arc<(Arc<Datatype>, Vec<Unknown>)>),
    Merged(Unknown),
}

#[derive(Clone)]
struct Cell {
    shape: Shape,
    /// Bounds the length of the chains that lead here.
    rank: u8,
}

#[derive(Default)]
pub(super) struct Unifier {
    cells: Vec<Cell>,
}

impl Unifier {
    fn add(&mut self, shape: Shape) -> Unknown {
        self.cells.push(Cell { shape, rank: 0 });
        Unknown(self.cells.len() - 1)
    }

    pub fn open(&mut self) -> Unknown {
        self.add(Shape::Open)
    }

    pub fn known(&mut self, ty: Type) -> Unknown {
        self.add(Shape::Known(ty))
    }

    pub fn set(&mut self, element: Unknown) -> Unknown {
        self.add(Shape::Set(element))
    }

    pub fn pair(&mut self, left: Unknown, right: Unknown) -> Unknown {
        self.add(Shape::Pair(left, right))
    }

    pub fn relation(&mut self, left: Unknown, right: Unknown) -> Unknown {
        let pair = self.pair(left, right);
        self.set(pair)
    }

    pub fn data(&mut self, datatype: &Arc<Datatype>, arguments: Vec<Unknown>) -> Unknown {
        self.add(Shape::Data(Arc::new((datatype.clone(), arguments))))
    }

    /// A type of a signature, with an unknown in place of each of its type parameters.
    pub fn instance(&mut self, ty: &Type, parameters: &[Name], unknowns: &[Unknown]) -> Unknown {
        let parts: Vec<_> =
            ty.parts().map(|part| self.instance(part, parameters, unknowns)).collect();
        match ty {
            Type::Carrier(name) => match parameters.iter().position(|it| it == name) {
                Some(index) => unknowns[index],
                None => self.known(ty.clone()),
            },
            Type::Int | Type::Bool => self.known(ty.clone()),
            Type::Set(_) => self.set(parts[0]),
            Type::Pair(..) => self.pair(parts[0], parts[1]),
            Type::Data(data) => self.data(&data.datatype, parts),
        }
    }

    fn root(&self, mut unknown: Unknown) -> usize {
        while let Shape::Merged(next) = self.cells[unknown.0].shape {
            unknown = next;
        }
        unknown.0
    }

    /// Makes two types equal. If they cannot be, it changes nothing, so that both can be shown.
    /// A type that would contain itself is found only by [`Solution::of`].
    pub fn unify(&mut self, a: Unknown, b: Unknown) -> bool {
        let mut equations = vec![(a, b)];
        let mut undo = Vec::new();
        while let Some((a, b)) = equations.pop() {
            let (a, b) = (self.root(a), self.root(b));
            if a == b {
                continue;
            }
            let (first, second) = (self.cells[a].clone(), self.cells[b].clone());
            let Some(shape) = self.meet(&first.shape, &second.shape, &mut equations) else {
                for (index, cell) in undo.into_iter().rev() {
                    self.cells[index] = cell;
                }
                return false;
            };
            let (root, other) = if first.rank < second.rank { (b, a) } else { (a, b) };
            let rank = first.rank.max(second.rank) + u8::from(first.rank == second.rank);
            self.cells[root] = Cell { shape, rank };
            self.cells[other].shape = Shape::Merged(Unknown(root));
            undo.extend([(a, first), (b, second)]);
        }
        true
    }

    /// The more definite of two shapes, given that the added `equations` hold.
    fn meet(
        &mut self,
        a: &Shape,
        b: &Shape,
        equations: &mut Vec<(Unknown, Unknown)>,
    ) -> Option<Shape> {
        match (a, b) {
            (Shape::Open, _) => return Some(b.clone()),
            (_, Shape::Open) => {}
            (Shape::Known(a), Shape::Known(b)) if a == b => {}
            (Shape::Known(Type::Set(element)), &Shape::Set(other)) => {
                equations.push((self.known(Type::clone(element)), other));
            }
            (Shape::Known(Type::Pair(left, right)), &Shape::Pair(first, second)) => {
                equations.push((self.known(Type::clone(left)), first));
                equations.push((self.known(Type::clone(right)), second));
            }
            (Shape::Known(Type::Data(data)), Shape::Data(other)) if data.datatype == other.0 => {
                for (argument, &other) in data.arguments.iter().zip(&other.1) {
                    equations.push((self.known(argument.clone()), other));
                }
            }
            (Shape::Data(a), Shape::Data(b)) if a.0 == b.0 => {
                equations.extend(a.1.iter().copied().zip(b.1.iter().copied()));
            }
            (Shape::Set(_) | Shape::Pair(..) | Shape::Data(_), Shape::Known(_)) => {
                return self.meet(b, a, equations);
            }
            (&Shape::Set(a), &Shape::Set(b)) => equations.push((a, b)),
            (&Shape::Pair(a, b), &Shape::Pair(c, d)) => equations.extend([(a, c), (b, d)]),
            _ => return None,
        }
        Some(a.clone())
    }

    /// The type as far as it is known, and cut short if it is large, for a message.
    pub fn describe(&self, unknown: Unknown) -> Type {
        self.sketch(unknown, 6)
    }

    fn sketch(&self, unknown: Unknown, levels: u8) -> Type {
        match &self.cells[self.root(unknown)].shape {
            Shape::Known(ty) => ty.clone(),
            Shape::Open | Shape::Merged(_) => Type::Carrier("?".into()),
            Shape::Set(_) | Shape::Pair(..) | Shape::Data(_) if levels == 0 => {
                Type::Carrier("…".into())
            }
            Shape::Data(data) => {
                // Many arguments at each of several levels would be too many to show.
                let levels = if data.1.len() > 2 { levels.min(2) } else { levels };
                Type::data(&data.0, data.1.iter().map(|&it| self.sketch(it, levels - 1)).collect())
            }
            &Shape::Set(element) => Type::set_of(self.sketch(element, levels - 1)),
            &Shape::Pair(left, right) => {
                Type::pair_of(self.sketch(left, levels - 1), self.sketch(right, levels - 1))
            }
        }
    }

    pub fn into_solution(self) -> Solution {
        Solution { visits: vec![Visit::Untouched; self.cells.len()], unifier: self }
    }
}

pub(super) enum Unsolved {
    Open,
    Circular,
    TooLarge,
}

#[derive(Clone, Copy)]
struct Measure {
    size: usize,
    depth: usize,
}

impl Measure {
    fn over(parts: &[Measure]) -> Measure {
        Measure {
            size: 1 + parts.iter().map(|part| part.size).sum::<usize>(),
            depth: parts.iter().map(|part| part.depth + 1).max().unwrap_or(0),
        }
    }

    fn of(ty: &Type) -> Measure {
        match ty {
            Type::Int | Type::Bool | Type::Carrier(_) => Measure::over(&[]),
            Type::Set(element) => Measure::over(&[Measure::of(element)]),
            Type::Pair(left, right) => Measure::over(&[Measure::of(left), Measure::of(right)]),
            Type::Data(data) => {
                Measure::over(&data.arguments.iter().map(Measure::of).collect::<Vec<_>>())
            }
        }
    }

    fn is_within_limits(self) -> bool {
        self.size <= MAX_TYPE_SIZE && self.depth <= MAX_DEPTH
    }
}

/// Whether a formula may have this type.
pub(in crate::model) fn is_within_limits(ty: &Type) -> bool {
    Measure::of(ty).is_within_limits()
}

#[derive(Clone)]
enum Visit {
    Untouched,
    Entered,
    Solved(Type, Measure),
}

/// The types, once all equations are in. After a failure it is of no further use.
pub(super) struct Solution {
    unifier: Unifier,
    visits: Vec<Visit>,
}

impl Solution {
    pub fn of(&mut self, unknown: Unknown) -> Result<Type, Unsolved> {
        self.solve(unknown, 0).map(|(ty, _)| ty)
    }

    fn solve(&mut self, unknown: Unknown, depth: usize) -> Result<(Type, Measure), Unsolved> {
        let root = self.unifier.root(unknown);
        match &self.visits[root] {
            Visit::Solved(ty, measure) => return Ok((ty.clone(), *measure)),
            Visit::Entered => return Err(Unsolved::Circular),
            Visit::Untouched if depth > MAX_DEPTH => return Err(Unsolved::TooLarge),
            Visit::Untouched => self.visits[root] = Visit::Entered,
        }
        let (ty, measure) = match self.unifier.cells[root].shape {
            Shape::Open | Shape::Merged(_) => return Err(Unsolved::Open),
            Shape::Known(ref ty) => (ty.clone(), Measure::of(ty)),
            Shape::Set(element) => {
                let (element, measure) = self.solve(element, depth + 1)?;
                (Type::set_of(element), Measure::over(&[measure]))
            }
            Shape::Pair(left, right) => {
                let (left, right) = (self.solve(left, depth + 1)?, self.solve(right, depth + 1)?);
                (Type::pair_of(left.0, right.0), Measure::over(&[left.1, right.1]))
            }
            Shape::Data(ref data) => {
                let data = data.clone();
                let solved = data.1.iter().map(|&argument| self.solve(argument, depth + 1));
                let (arguments, measures): (Vec<_>, Vec<_>) = solved.collect::<Result<_, _>>()?;
                (Type::data(&data.0, arguments), Measure::over(&measures))
            }
        };
        if !measure.is_within_limits() {
            return Err(Unsolved::TooLarge);
        }
        self.visits[root] = Visit::Solved(ty.clone(), measure);
        Ok((ty, measure))
    }
}
