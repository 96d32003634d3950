//! Event-B formulas, read, typed and printed without any of the translator's code.

mod operator;
mod parser;
mod printer;
mod types;

use std::rc::Rc;

pub use operator::{Form, Level, Op};
pub use parser::{parse, parse_list};
pub use types::{Type, Typing, Unifier};

pub type Name = Rc<str>;

#[derive(Clone, Debug, PartialEq)]
pub struct Variable {
    pub name: Name,
    pub ty: Type,
}

impl Variable {
    pub fn new(name: &str, ty: Type) -> Variable {
        Variable { name: name.into(), ty }
    }

    pub fn primed(&self) -> Variable {
        Variable::new(&format!("{}'", self.name), self.ty.clone())
    }
}

/// A predicate or an expression. A binder's operands are its predicate and then its expression,
/// which for `λx·P ∣ E` is `x ↦ E`.
#[derive(Clone, Debug)]
pub struct Term {
    pub op: Op,
    /// Of a name or a number.
    pub text: Name,
    pub bound: Vec<Variable>,
    pub args: Vec<Term>,
    pub free: Vec<Name>,
    /// Meaningful once [`Typing::check`] has passed.
    pub ty: Type,
}

impl Term {
    pub fn new(op: Op, args: Vec<Term>) -> Term {
        Term::binding(op, &[], args)
    }

    pub fn binding(op: Op, names: &[Name], args: Vec<Term>) -> Term {
        let mut free = Vec::new();
        for name in args.iter().flat_map(|arg| &arg.free) {
            if !names.contains(name) && !free.contains(name) {
                free.push(name.clone());
            }
        }
        let bound = names.iter().map(|name| Variable::new(name, Type::Pred)).collect();
        Term { op, text: "".into(), bound, args, free, ty: Type::Pred }
    }

    pub fn name(name: &str) -> Term {
        Term { text: name.into(), free: vec![name.into()], ..Term::new(Op::Name, Vec::new()) }
    }

    pub fn conjuncts(&self) -> Vec<&Term> {
        if self.op == Op::And { conjuncts(&self.args) } else { vec![self] }
    }

    /// Itself and all that is in it.
    pub fn parts(&self) -> Vec<&Term> {
        [self].into_iter().chain(self.args.iter().flat_map(Term::parts)).collect()
    }
}

pub fn conjuncts(predicates: &[Term]) -> Vec<&Term> {
    predicates.iter().flat_map(Term::conjuncts).collect()
}
