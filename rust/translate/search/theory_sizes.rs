//! How big the sets of theories are.

use super::size::{Size, Sizes};
use crate::model::formula::{Expr, Ident, Name, Operator, Term, Type};

impl Sizes {
    /// The size of the operator's definition, or of the biggest of its cases.
    pub(super) fn of_operator(&self, operator: &Operator, operands: &[Expr]) -> Size {
        let sizes = operands.iter().map(|operand| match operand.ty().element() {
            Some(_) => self.of(operand).rough(),
            None => Size::UNKNOWN,
        });
        let given = operator.parameters.iter().cloned().zip(sizes).collect();
        self.applied(&operator.name, &operator.type_arguments, given, |inside| {
            let bodies = operator.definition.bodies().into_iter().filter_map(|body| {
                if let Term::Expr(set) = &body.formula { Some(inside.of(set)) } else { None }
            });
            bodies.reduce(|a, b| a.with(b, f64::max)).unwrap_or(Size::UNKNOWN)
        })
    }

    /// The size of `whole`, which is a datatype applied to `sets`.
    pub(super) fn of_datatype(&self, whole: &Expr, sets: &[Expr]) -> Size {
        let data = whole.element_type().as_data().expect("it is a datatype's set");
        if data.datatype.is_recursive() {
            return Size::INFINITE;
        }
        let named = |set: &Expr| (Ident::bound("set", set.ty().clone()), self.of(set).rough());
        let given: Vec<_> = sets.iter().map(named).collect();
        let sets: Vec<_> = given.iter().map(|(ident, _)| Expr::from(ident)).collect();
        self.applied(&data.datatype.name, &data.arguments, given, |inside| {
            let variants = (0..data.datatype.constructors.len()).map(|constructor| {
                let fields = data.field_sets(constructor, &sets, whole).into_iter();
                fields.map(|set| inside.of(&set)).fold(Size::exactly(1.0), Size::times)
            });
            variants.fold(Size::exactly(0.0), |a, b| a.with(b, |a, b| a + b))
        })
    }

    /// `measure` where the parameters have the `given` sizes. Each answer is kept, since a chain of
    /// definitions could double the work at each link.
    fn applied(
        &self,
        name: &Name,
        types: &[Type],
        given: Vec<(Ident, Size)>,
        measure: impl FnOnce(&Sizes) -> Size,
    ) -> Size {
        let key = (name.clone(), types.to_vec(), given.iter().map(|(_, s)| s.key()).collect());
        if let Some(known) = self.applied.borrow().get(&key) {
            return *known;
        }
        // This is what a recursive call finds.
        self.applied.borrow_mut().insert(key.clone(), Size::UNKNOWN);
        let mut inside = self.clone();
        inside.planned.get_mut().clear();
        inside.operands = given.into_iter().collect();
        let size = measure(&inside);
        self.applied.borrow_mut().insert(key, size);
        size
    }
}
