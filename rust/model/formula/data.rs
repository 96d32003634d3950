//! Formulas about the values of datatypes.

use super::{Atom, BinaryOp, Data, Datatype, Expr, ExprKind, Type};

impl Datatype {
    pub fn is_recursive(&self) -> bool {
        let mut fields = self.constructors.iter().flat_map(|constructor| &constructor.fields);
        fields.any(|field| field.ty.any(&mut |ty| *ty == Type::Carrier(self.name.clone())))
    }
}

impl Expr {
    /// A field of this value, which that constructor must have made.
    pub fn field(&self, constructor: usize, field: usize) -> Expr {
        let data = self.ty().as_data().expect("only a datatype's value has fields");
        let ty = data.fields(constructor).swap_remove(field);
        Expr::new(ExprKind::Destruct { constructor, field, value: self.clone() }, ty)
    }
}

impl Data {
    /// The set of each field of a constructor, in the datatype applied to `sets`, which is `itself`.
    pub fn field_sets(&self, constructor: usize, sets: &[Expr], itself: &Expr) -> Vec<Expr> {
        let fields = &self.datatype.constructors[constructor].fields;
        fields.iter().map(|field| self.set_of(&field.ty, sets, itself)).collect()
    }

    fn set_of(&self, ty: &Type, sets: &[Expr], itself: &Expr) -> Expr {
        let of = |ty: &Type| self.set_of(ty, sets, itself);
        let (kind, element) = match ty {
            Type::Int => (ExprKind::Atom(Atom::Integers), Type::Int),
            Type::Bool => (ExprKind::Atom(Atom::Booleans), Type::Bool),
            Type::Carrier(name) if *name == self.datatype.name => return itself.clone(),
            Type::Carrier(name) => {
                let place = self.datatype.parameters.iter().position(|own| own == name);
                return place.map_or_else(|| Expr::all(ty), |place| sets[place].clone());
            }
            Type::Set(element) => return of(element).subsets(),
            Type::Pair(left, right) => {
                let (left, right) = (of(left), of(right));
                let pair = Type::pair_of(left.element_type().clone(), right.element_type().clone());
                (ExprKind::Binary(BinaryOp::Product, left, right), pair)
            }
            Type::Data(data) => {
                let sets: Vec<_> = data.arguments.iter().map(of).collect();
                let types = sets.iter().map(|set| set.element_type().clone()).collect();
                (ExprKind::DataSet(sets), Type::data(&data.datatype, types))
            }
        };
        Expr::new(kind, Type::set_of(element))
    }
}
