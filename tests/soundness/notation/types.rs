//! Types, and their inference from the operators' signatures.

use std::collections::HashMap;
use std::fmt;
use std::rc::Rc;

use super::{Name, Op, Term, Variable};

#[derive(Clone, Debug, PartialEq)]
pub enum Type {
    Pred,
    Int,
    Bool,
    Carrier(Name),
    Set(Rc<Type>),
    Pair(Rc<Type>, Rc<Type>),
    Unknown(usize),
}

impl Type {
    /// Reads prefix notation: `?` is a predicate, `Z` is ℤ, `B` is BOOL, `Pa` is ℙ(a), `Xab` is a×b
    /// and `Rab` is ℙ(a×b). Any other letter is the unknown whose number is `base` plus its code.
    pub fn pattern(text: &str, base: usize) -> Type {
        fn read(letters: &mut std::str::Chars<'_>, base: usize) -> Type {
            match letters.next().expect("a whole pattern") {
                '?' => Type::Pred,
                'Z' => Type::Int,
                'B' => Type::Bool,
                'P' => read(letters, base).set(),
                'X' => read(letters, base).by(read(letters, base)),
                'R' => read(letters, base).by(read(letters, base)).set(),
                letter => Type::Unknown(base + letter as usize),
            }
        }
        read(&mut text.chars(), base)
    }

    pub fn set(self) -> Type {
        Type::Set(self.into())
    }

    pub fn by(self, right: Type) -> Type {
        Type::Pair(self.into(), right.into())
    }

    pub fn element(&self) -> Option<&Type> {
        if let Type::Set(element) = self { Some(element) } else { None }
    }

    pub fn halves(&self) -> Option<(&Type, &Type)> {
        if let Type::Pair(left, right) = self { Some((left, right)) } else { None }
    }

    pub fn leaves(&self) -> Vec<&Type> {
        match self {
            Type::Set(element) => element.leaves(),
            Type::Pair(left, right) => [left.leaves(), right.leaves()].concat(),
            leaf => vec![leaf],
        }
    }

    pub fn is_finite(&self) -> bool {
        !self.leaves().contains(&&Type::Int)
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Type::Int => f.write_str("ℤ"),
            Type::Bool => f.write_str("BOOL"),
            Type::Carrier(name) => f.write_str(name),
            Type::Set(element) => write!(f, "ℙ({element})"),
            Type::Pair(left, right) => write!(f, "({left}×{right})"),
            Type::Pred | Type::Unknown(_) => write!(f, "{self:?}"),
        }
    }
}

#[derive(Default)]
pub struct Unifier(HashMap<usize, Type>);

impl Unifier {
    pub fn resolve(&self, ty: &Type) -> Type {
        match ty {
            Type::Unknown(id) => self.0.get(id).map_or(ty.clone(), |known| self.resolve(known)),
            Type::Set(element) => self.resolve(element).set(),
            Type::Pair(left, right) => self.resolve(left).by(self.resolve(right)),
            Type::Pred | Type::Int | Type::Bool | Type::Carrier(_) => ty.clone(),
        }
    }

    pub fn unify(&mut self, a: &Type, b: &Type) -> bool {
        match (self.resolve(a), self.resolve(b)) {
            (a, b) if a == b => true,
            (Type::Unknown(id), other) | (other, Type::Unknown(id)) => {
                let fits = other != Type::Pred && !other.leaves().contains(&&Type::Unknown(id));
                fits && self.0.insert(id, other).is_none()
            }
            (Type::Set(a), Type::Set(b)) => self.unify(&a, &b),
            (Type::Pair(a, b), Type::Pair(c, d)) => self.unify(&a, &c) && self.unify(&b, &d),
            _ => false,
        }
    }
}

/// The types of the names that formulas have mentioned so far.
#[derive(Clone, Default)]
pub struct Typing(pub HashMap<Name, Type>);

impl Typing {
    /// Types a formula and the new names in it. `None` if it is ill typed or ambiguous.
    pub fn check(&mut self, mut term: Term) -> Option<Term> {
        let mut inference = Inference::default();
        for name in &term.free {
            let ty = self.0.get(name.trim_end_matches('\'')).cloned();
            let ty = ty.unwrap_or_else(|| Type::Unknown(inference.fresh()));
            inference.scope.push(Variable::new(name, ty));
        }
        inference.infer(&mut term)?;
        inference.settle(&mut term)?;
        for Variable { name, ty } in inference.scope {
            self.0.insert(name, inference.unifier.resolve(&ty));
        }
        Some(term)
    }

    pub fn variable(&self, name: &str) -> Variable {
        Variable::new(name, self.0[name].clone())
    }
}

#[derive(Default)]
struct Inference {
    unifier: Unifier,
    scope: Vec<Variable>,
    used: usize,
}

impl Inference {
    /// The first of enough new unknowns for any pattern.
    fn fresh(&mut self) -> usize {
        self.used += 128;
        self.used
    }

    fn infer(&mut self, term: &mut Term) -> Option<()> {
        if term.op == Op::Name {
            term.ty = self.scope.iter().rfind(|variable| variable.name == term.text)?.ty.clone();
            return Some(());
        }
        let outer = self.scope.len();
        for variable in &mut term.bound {
            variable.ty = Type::Unknown(self.fresh());
            self.scope.push(variable.clone());
        }
        let base = self.fresh();
        let mut types: Vec<_> =
            term.op.signature().split(' ').map(|word| Type::pattern(word, base)).collect();
        term.ty = types.pop()?;
        for (place, arg) in term.args.iter_mut().enumerate() {
            self.infer(arg)?;
            self.unifier.unify(&arg.ty, types.get(place).or(types.last())?).then_some(())?;
        }
        self.scope.truncate(outer);
        Some(())
    }

    fn settle(&self, term: &mut Term) -> Option<()> {
        for ty in term.bound.iter_mut().map(|variable| &mut variable.ty).chain([&mut term.ty]) {
            *ty = self.unifier.resolve(ty);
            ty.leaves().iter().all(|leaf| !matches!(leaf, Type::Unknown(_))).then_some(())?;
        }
        term.args.iter_mut().try_for_each(|arg| self.settle(arg))
    }
}
