//! Well-typed formulas from well-typed parts, and the reverse.

use super::{
    Assignment, Atom, BigInt, BinaryOp, ChainOp, Expr, ExprKind, Ident, Pred, PredKind, Relation,
    Type, UnaryOp,
};

impl From<&Ident> for Expr {
    fn from(ident: &Ident) -> Expr {
        Expr::new(ExprKind::Ident(ident.clone()), ident.ty.clone())
    }
}

impl Expr {
    pub fn int(value: impl Into<BigInt>) -> Expr {
        Expr::new(ExprKind::Int(value.into()), Type::Int)
    }

    /// The set of all values of a type.
    pub fn all(ty: &Type) -> Expr {
        let kind = match ty {
            Type::Int => ExprKind::Atom(Atom::Integers),
            Type::Bool => ExprKind::Atom(Atom::Booleans),
            Type::Carrier(name) => {
                ExprKind::Ident(Ident::free(name.clone(), Type::set_of(ty.clone())))
            }
            Type::Set(element) => ExprKind::Unary(UnaryOp::Pow, Expr::all(element)),
            Type::Pair(left, right) => {
                ExprKind::Binary(BinaryOp::Product, Expr::all(left), Expr::all(right))
            }
            Type::Data(data) => ExprKind::DataSet(data.arguments.iter().map(Expr::all).collect()),
        };
        Expr::new(kind, Type::set_of(ty.clone()))
    }

    /// Whether this is written as [`Expr::all`] of its element type, or with `↔` for `ℙ(×)`.
    pub fn is_type(&self) -> bool {
        use super::{Arrow, Binding};
        match self.kind() {
            ExprKind::Atom(atom) => matches!(atom, Atom::Integers | Atom::Booleans),
            ExprKind::Ident(ident) => {
                ident.binding == Binding::Free
                    && matches!(ident.ty.element(), Some(Type::Carrier(set)) if *set == ident.name)
            }
            ExprKind::Unary(UnaryOp::Pow, set) => set.is_type(),
            ExprKind::Binary(BinaryOp::Product | BinaryOp::Arrow(Arrow::Relation), a, b) => {
                a.is_type() && b.is_type()
            }
            ExprKind::DataSet(sets) => sets.iter().all(Expr::is_type),
            _ => false,
        }
    }

    pub fn as_ident(&self) -> Option<&Ident> {
        if let ExprKind::Ident(ident) = self.kind() { Some(ident) } else { None }
    }

    pub fn as_int(&self) -> Option<&BigInt> {
        if let ExprKind::Int(value) = self.kind() { Some(value) } else { None }
    }

    /// The members of `{a, b, c}`.
    pub fn as_extension(&self) -> Option<&[Expr]> {
        if let ExprKind::Extension(members) = self.kind() { Some(members) } else { None }
    }

    /// The operands, if this applies `op`.
    pub fn as_binary(&self, op: BinaryOp) -> Option<(&Expr, &Expr)> {
        match self.kind() {
            ExprKind::Binary(found, left, right) if *found == op => Some((left, right)),
            _ => None,
        }
    }

    /// The type of this set's members.
    pub fn element_type(&self) -> &Type {
        self.ty().element().expect("type checking makes this a set")
    }

    /// The types that this relation relates.
    pub fn related_types(&self) -> (&Type, &Type) {
        self.ty().related().expect("type checking makes this a relation")
    }

    /// `a ↦ b ↦ c`, if there are any.
    pub fn tuple(parts: impl IntoIterator<Item = Expr>) -> Option<Expr> {
        parts.into_iter().reduce(|left, right| {
            let ty = Type::pair_of(left.ty().clone(), right.ty().clone());
            Expr::new(ExprKind::Binary(BinaryOp::Maplet, left, right), ty)
        })
    }

    /// `{self}`
    pub fn singleton(&self) -> Expr {
        Expr::new(ExprKind::Extension(vec![self.clone()]), Type::set_of(self.ty().clone()))
    }

    /// `ℙ(self)`
    pub fn subsets(&self) -> Expr {
        Expr::new(ExprKind::Unary(UnaryOp::Pow, self.clone()), Type::set_of(self.ty().clone()))
    }

    pub fn dom(&self) -> Expr {
        let ty = Type::set_of(self.related_types().0.clone());
        Expr::new(ExprKind::Unary(UnaryOp::Dom, self.clone()), ty)
    }

    pub fn ran(&self) -> Expr {
        let ty = Type::set_of(self.related_types().1.clone());
        Expr::new(ExprKind::Unary(UnaryOp::Ran, self.clone()), ty)
    }

    /// `self∼`
    pub fn converse(&self) -> Expr {
        let (from, to) = self.related_types();
        let ty = Type::set_of(Type::pair_of(to.clone(), from.clone()));
        Expr::new(ExprKind::Unary(UnaryOp::Converse, self.clone()), ty)
    }

    /// `self[{key}]`
    pub fn image_of(&self, key: &Expr) -> Expr {
        let ty = Type::set_of(self.related_types().1.clone());
        Expr::new(ExprKind::Binary(BinaryOp::Image, self.clone(), key.singleton()), ty)
    }

    /// `prj1(self)` and `prj2(self)`, or the two sides of a maplet.
    pub fn halves(&self) -> (Expr, Expr) {
        if let Some((left, right)) = self.as_binary(BinaryOp::Maplet) {
            return (left.clone(), right.clone());
        }
        let (left, right) = self.ty().halves().expect("type checking makes this a pair");
        let project = |atom, half: &Type| {
            let ty = Type::set_of(Type::pair_of(self.ty().clone(), half.clone()));
            let projection = Expr::new(ExprKind::Atom(atom), ty);
            Expr::new(ExprKind::Binary(BinaryOp::Apply, projection, self.clone()), half.clone())
        };
        (project(Atom::Prj1, left), project(Atom::Prj2, right))
    }

    /// `self op right`, for an operator whose result has the type of its left operand.
    pub fn with(&self, op: BinaryOp, right: &Expr) -> Expr {
        Expr::new(ExprKind::Binary(op, self.clone(), right.clone()), self.ty().clone())
    }

    /// `self‥high`
    pub fn up_to(&self, high: &Expr) -> Expr {
        let kind = ExprKind::Binary(BinaryOp::UpTo, self.clone(), high.clone());
        Expr::new(kind, Type::set_of(Type::Int))
    }

    /// Operands of one type joined by `op`, if there are any.
    pub fn chain(op: ChainOp, mut operands: Vec<Expr>) -> Option<Expr> {
        if operands.len() < 2 {
            return operands.pop();
        }
        let ty = operands[0].ty().clone();
        Some(Expr::new(ExprKind::Chain(op, operands), ty))
    }

    /// The predicate `self relation right`.
    pub fn is(&self, relation: Relation, right: &Expr) -> Pred {
        Pred::new(PredKind::Relation(relation, self.clone(), right.clone()))
    }
}

impl Pred {
    /// The conjunction; `⊤` if there is no conjunct.
    pub fn and(mut conjuncts: Vec<Pred>) -> Pred {
        if conjuncts.len() > 1 {
            return Pred::new(PredKind::And(conjuncts));
        }
        conjuncts.pop().unwrap_or_else(|| Pred::new(PredKind::Literal(true)))
    }

    pub fn negated(&self) -> Pred {
        match self.kind() {
            PredKind::Not(denied) => denied.clone(),
            PredKind::Literal(value) => Pred::new(PredKind::Literal(!value)),
            _ => Pred::new(PredKind::Not(self.clone())),
        }
    }

    /// The conjuncts from left to right, also those of a negated `∨` or `⇒`. Each is well defined
    /// if this predicate is and those before it hold.
    pub fn conjuncts(&self) -> Vec<Pred> {
        let mut conjuncts = Vec::new();
        self.add_conjuncts(&mut conjuncts);
        conjuncts
    }

    /// Appends [`Pred::conjuncts`] to a list.
    pub fn add_conjuncts(&self, conjuncts: &mut Vec<Pred>) {
        match self.kind() {
            PredKind::Literal(true) => {}
            PredKind::And(all) => all.iter().for_each(|p| p.add_conjuncts(conjuncts)),
            PredKind::Not(denied) => match denied.kind() {
                PredKind::Not(inner) => inner.add_conjuncts(conjuncts),
                PredKind::Or(all) => all.iter().for_each(|p| p.negated().add_conjuncts(conjuncts)),
                PredKind::Implies(premise, conclusion) => {
                    premise.add_conjuncts(conjuncts);
                    conclusion.negated().add_conjuncts(conjuncts);
                }
                _ => conjuncts.push(self.clone()),
            },
            _ => conjuncts.push(self.clone()),
        }
    }

    /// The two sides, if this states `relation`.
    pub fn as_relation(&self, relation: Relation) -> Option<(&Expr, &Expr)> {
        match self.kind() {
            PredKind::Relation(found, left, right) if *found == relation => Some((left, right)),
            _ => None,
        }
    }
}

impl Assignment {
    /// The variables on the left-hand side.
    pub fn assigned(&self) -> Vec<&Ident> {
        match self {
            Assignment::Becomes(pairs) => pairs.iter().map(|(variable, _)| variable).collect(),
            Assignment::BecomesIn(variable, _) => vec![variable],
            Assignment::BecomesSuchThat(variables, _) => variables.iter().collect(),
        }
    }
}
