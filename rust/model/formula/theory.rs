//! What theories add to the language: datatypes and operators.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::{Expr, Formula, Ident, Name, Node, Pred, Type};

/// A datatype as its theory defines it. No other in a machine has its name.
#[derive(Debug)]
pub struct Datatype {
    pub name: Name,
    pub theory: Name,
    pub comment: Name,
    /// The names of its type parameters.
    pub parameters: Vec<Name>,
    pub constructors: Vec<Constructor>,
}

#[derive(Debug)]
pub struct Constructor {
    pub name: Name,
    pub fields: Vec<Field>,
}

#[derive(Debug)]
pub struct Field {
    /// The name of its destructor.
    pub name: Name,
    /// As in Rodin, a type parameter is a [`Type::Carrier`] here, and so is the datatype itself.
    pub ty: Type,
}

impl PartialEq for Datatype {
    fn eq(&self, other: &Datatype) -> bool {
        self.name == other.name
    }
}

impl Eq for Datatype {}

impl Hash for Datatype {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.name.hash(state);
    }
}

/// A datatype with a type for each of its parameters: `List(ℤ)`.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Data {
    pub datatype: Arc<Datatype>,
    pub arguments: Vec<Type>,
}

impl Data {
    /// The types of the fields of the constructor with that index.
    pub fn fields(&self, constructor: usize) -> Vec<Type> {
        let Datatype { name: own, parameters, constructors, .. } = &*self.datatype;
        let replace = |name: &Name| match parameters.iter().position(|it| it == name) {
            Some(index) => Some(self.arguments[index].clone()),
            None => (name == own).then(|| Type::data(&self.datatype, self.arguments.clone())),
        };
        constructors[constructor].fields.iter().map(|field| field.ty.replacing(&replace)).collect()
    }
}

impl Type {
    pub fn data(datatype: &Arc<Datatype>, arguments: Vec<Type>) -> Type {
        Type::Data(Arc::new(Data { datatype: datatype.clone(), arguments }))
    }

    pub fn as_data(&self) -> Option<&Arc<Data>> {
        if let Type::Data(data) = self { Some(data) } else { None }
    }

    /// The types that it is directly made of.
    pub fn parts(&self) -> impl Iterator<Item = &Type> {
        let (fixed, arguments): ([Option<&Type>; 2], &[Type]) = match self {
            Type::Int | Type::Bool | Type::Carrier(_) => ([None, None], &[]),
            Type::Set(element) => ([Some(element), None], &[]),
            Type::Pair(left, right) => ([Some(left), Some(right)], &[]),
            Type::Data(data) => ([None, None], &data.arguments),
        };
        fixed.into_iter().flatten().chain(arguments)
    }

    /// Whether `test` holds of this type or of any that it is written with, from left to right.
    pub fn any<'t>(&'t self, test: &mut impl FnMut(&'t Type) -> bool) -> bool {
        test(self) || self.parts().any(|part| part.any(test))
    }

    /// This type with the carriers for which `replace` gives a type replaced, all at once.
    pub fn replacing(&self, replace: &impl Fn(&Name) -> Option<Type>) -> Type {
        self.rewritten(&|ty| if let Type::Carrier(name) = ty { replace(name) } else { None })
    }

    /// This type with the outermost parts for which `rewrite` gives a type replaced.
    pub fn rewritten(&self, rewrite: &impl Fn(&Type) -> Option<Type>) -> Type {
        rewrite(self).unwrap_or_else(|| match self {
            Type::Int | Type::Bool | Type::Carrier(_) => self.clone(),
            Type::Set(element) => Type::set_of(element.rewritten(rewrite)),
            Type::Pair(a, b) => Type::pair_of(a.rewritten(rewrite), b.rewritten(rewrite)),
            Type::Data(data) => {
                let arguments = data.arguments.iter().map(|it| it.rewritten(rewrite));
                Type::data(&data.datatype, arguments.collect())
            }
        })
    }
}

/// A defined operator of a theory at one choice of its type parameters. Its name and those types
/// tell it from every other in a machine. An axiomatic operator is a constant instead.
///
/// Its formulas mention its parameters, the constants of theories, and carrier sets: a type
/// parameter that the theory uses as a set has become [`Expr::all`] of its type.
#[derive(Debug)]
pub struct Operator {
    /// An identifier, or a symbol such as `⊕`.
    pub name: Name,
    pub theory: Name,
    pub comment: Name,
    pub infix: bool,
    pub type_arguments: Vec<Type>,
    /// Bound identifiers.
    pub parameters: Vec<Ident>,
    /// `None` for a predicate.
    pub result: Option<Type>,
    /// What the arguments must meet for it to be well defined, unless that is nothing.
    pub condition: Option<Pred>,
    pub definition: Definition,
    /// The free identifiers in its condition and definition, and in those of the operators there.
    pub reads: Vec<Expr>,
    /// Whether it has no condition, and its definition is well defined for all arguments.
    pub total: bool,
}

impl PartialEq for Operator {
    fn eq(&self, other: &Operator) -> bool {
        self.name == other.name && self.type_arguments == other.type_arguments
    }
}

impl Eq for Operator {}

impl Hash for Operator {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.name, &self.type_arguments).hash(state);
    }
}

#[derive(Debug)]
pub enum Definition {
    Direct(Body),
    /// By the constructor of the parameter with that index: a case for each, in their order.
    /// As in Rodin, nothing says that the recursion ends.
    Cases {
        parameter: usize,
        cases: Vec<Case>,
    },

    /// This is the operator within its own cases, equal to the one that has them.
    Enclosing,
}

impl Definition {
    pub fn bodies(&self) -> Vec<&Body> {
        match self {
            Definition::Direct(body) => vec![body],
            Definition::Cases { cases, .. } => cases.iter().map(|case| &case.body).collect(),
            Definition::Enclosing => Vec::new(),
        }
    }
}

#[derive(Debug)]
pub struct Case {
    /// A bound identifier for each field of the constructor.
    pub fields: Vec<Ident>,
    pub body: Body,
}

#[derive(Debug)]
pub struct Body {
    pub formula: Term,
    /// As the theory has it, with the names of its type parameters.
    pub text: Name,
}

#[derive(Clone, Debug)]
pub enum Term {
    Expr(Expr),
    Pred(Pred),
}

impl Formula for Term {
    fn node(&self) -> Node<'_> {
        match self {
            Term::Expr(expr) => expr.node(),
            Term::Pred(pred) => pred.node(),
        }
    }
}
