//! What formulas use of theories, directly or through definitions.

use std::collections::HashSet;
use std::sync::Arc;

use indexmap::IndexSet;

use crate::diagnostic::Code;
use crate::model::formula::{
    Assignment, Binding, Data, Definition, Formula, Ident, Name, Node, Operator, Type,
};
use crate::model::machine::{Machine, Theories};
use crate::model::notation::{MAX_TYPE_SIZE, is_within_limits};
use crate::rodin::MAX_DEPTH;

/// The most datatypes in one machine, each choice of type arguments counted.
const MAX_DATA: usize = 10_000;

/// Each list has a member after those that it uses, as far as recursion allows.
#[derive(Default)]
pub(super) struct Usage {
    /// The carrier sets in types, and the free identifiers. The model's own are among them.
    pub carriers: IndexSet<Name>,
    pub free: IndexSet<Ident>,
    operators: IndexSet<Arc<Operator>>,
    data: Vec<Arc<Data>>,
    entered: HashSet<Arc<Data>>,
    /// How many datatypes are being entered.
    depth: usize,
    /// A datatype whose fields, at some types, are over the limits.
    oversized: Option<Name>,
}

impl Usage {
    pub fn of(machine: &Machine) -> Usage {
        let mut usage = Usage::default();
        let parameters = machine.events.iter().flat_map(|event| &event.parameters);
        let state = [&machine.constants, &machine.variables, &machine.dropped_variables];
        state.into_iter().flatten().chain(parameters).for_each(|it| usage.ty(&it.ident.ty));
        let guards = machine.events.iter().flat_map(|event| &event.guards);
        for predicate in machine.axioms.iter().chain(&machine.invariants).chain(guards) {
            usage.formula(predicate.formula.node());
        }
        for action in machine.events.iter().flat_map(|event| &event.actions) {
            match &action.formula {
                Assignment::Becomes(pairs) => {
                    pairs.iter().for_each(|(_, it)| usage.formula(it.node()))
                }
                Assignment::BecomesIn(_, set) => usage.formula(set.node()),
                Assignment::BecomesSuchThat(_, condition) => usage.formula(condition.node()),
            }
        }
        usage
    }

    pub fn formula(&mut self, formula: Node<'_>) {
        formula.any(&mut |node| {
            node.declares().iter().for_each(|bound| self.ty(&bound.ty));
            if let Node::Expr(expr) = node {
                self.ty(expr.ty());
                let free = expr.as_ident().filter(|ident| ident.binding == Binding::Free);
                self.free.extend(free.cloned());
            }
            node.operator().into_iter().for_each(|operator| self.operator(operator));
            false
        });
    }

    fn operator(&mut self, operator: &Arc<Operator>) {
        if matches!(operator.definition, Definition::Enclosing) || self.operators.contains(operator)
        {
            return;
        }
        operator.condition.iter().for_each(|condition| self.formula(condition.node()));
        operator.definition.bodies().iter().for_each(|body| self.formula(body.formula.node()));
        self.operators.insert(operator.clone());
    }

    fn ty(&mut self, ty: &Type) {
        ty.parts().for_each(|part| self.ty(part));
        match ty {
            Type::Carrier(name) => _ = self.carriers.insert(name.clone()),
            Type::Data(data) if self.oversized.is_none() && self.entered.insert(data.clone()) => {
                self.fields(data)
            }
            _ => {}
        }
    }

    fn fields(&mut self, data: &Arc<Data>) {
        self.depth += 1;
        for field in (0..data.datatype.constructors.len()).flat_map(|index| data.fields(index)) {
            if self.depth > MAX_DEPTH || self.entered.len() > MAX_DATA || !is_within_limits(&field)
            {
                self.oversized.get_or_insert_with(|| data.datatype.name.clone());
                break;
            }
            self.ty(&field);
        }
        self.depth -= 1;
        self.data.push(data.clone());
    }

    pub fn within_limits(&self) -> Result<(), (Code, String)> {
        self.oversized.as_ref().map_or(Ok(()), |name| {
            let message = format!(
                "the datatype `{name}` expands to over the limit of {MAX_DEPTH} levels, \
                 {MAX_TYPE_SIZE} parts in a type or {MAX_DATA} datatypes"
            );
            Err((Code::TooDeep, message))
        })
    }

    /// `axiomatic` are the theories of the axiomatic types and operators in use.
    pub fn into_theories(self, axiomatic: Vec<Name>) -> Theories {
        let datatypes: IndexSet<_> = self.data.iter().map(|data| data.datatype.clone()).collect();
        let defining =
            datatypes.iter().map(|it| &it.theory).chain(self.operators.iter().map(|it| &it.theory));
        let names: IndexSet<Name> = axiomatic.into_iter().chain(defining.cloned()).collect();
        Theories {
            names: names.into_iter().collect(),
            datatypes: datatypes.into_iter().collect(),
            data: self.data,
            operators: self.operators.into_iter().collect(),
        }
    }
}
