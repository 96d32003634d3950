//! An axiomatic operator has no definition, so each of its instances is a constant: a function from
//! its arguments, or for a predicate the set of the arguments for which it holds.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use crate::model::formula::{
    Arrow, BinaryOp, Expr, ExprKind, Ident, Name, Pred, Relation, SetQuantifier, Type,
};
use crate::model::machine::{Declaration, Labelled};
use crate::model::notation::Word;

/// An instance of an axiomatic operator.
pub(super) struct Given {
    pub operator: Name,
    pub type_arguments: Vec<Type>,
    /// The place of the operator among all definitions and axioms.
    pub position: usize,
    pub constant: Arc<Declaration>,
    /// That it is defined exactly where the operator's condition holds.
    pub domain: Option<Arc<Labelled<Pred>>>,
}

/// The instances that the formulas of one project have made so far, by their constants.
#[derive(Default)]
pub(super) struct Givens(Mutex<HashMap<Ident, Arc<Given>>>);

impl Givens {
    pub fn add(&self, given: Given) {
        let mut all = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        all.entry(given.constant.ident.clone()).or_insert_with(|| Arc::new(given));
    }

    /// Those that these identifiers stand for.
    pub fn among<'i>(&self, idents: impl IntoIterator<Item = &'i Ident>) -> Vec<Arc<Given>> {
        let all = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        idents.into_iter().filter_map(|ident| all.get(ident).cloned()).collect()
    }
}

/// An operator at some types, up to its definition.
pub(super) struct Head<'w> {
    pub word: &'w Word,
    pub comment: Name,
    pub type_arguments: Vec<Type>,
    pub parameters: Vec<Ident>,
    pub result: Option<Type>,
    pub condition: Option<Pred>,
}

impl Head<'_> {
    /// `conditions` are the texts of its condition.
    pub fn given(&self, position: usize, conditions: &[Name]) -> Given {
        let tuple = Expr::tuple(self.parameters.iter().map(Expr::from));
        let ty = match (tuple.as_ref().map(|it| it.ty().clone()), self.result.clone()) {
            (Some(arguments), Some(result)) => Type::set_of(Type::pair_of(arguments, result)),
            (Some(arguments), None) => Type::set_of(arguments),
            (None, result) => result.unwrap_or(Type::Bool),
        };
        let types: Vec<String> = self.type_arguments.iter().map(Type::to_string).collect();
        let name = match &types[..] {
            [] => self.word.name.clone(),
            _ => format!("{}⟨{}⟩", self.word.name, types.join(",")).into(),
        };
        let ident = Ident::free(name, ty);
        let domain = tuple.map(|tuple| Labelled {
            component: self.word.theory.clone(),
            label: label_at(
                &self.word.name,
                &self.word.signature.type_parameters,
                &self.type_arguments,
            ),
            formula: self.domain(&Expr::from(&ident), tuple),
            text: self.domain_text(conditions).into(),
            comment: Name::default(),
            theorem: false,
        });
        Given {
            operator: self.word.name.clone(),
            type_arguments: self.type_arguments.clone(),
            position,
            constant: Arc::new(Declaration { ident, comment: self.comment.clone() }),
            domain: domain.map(Arc::new),
        }
    }

    fn domain(&self, constant: &Expr, tuple: Expr) -> Pred {
        let ty = Type::set_of(tuple.ty().clone());
        let domain = match self.condition.clone() {
            Some(condition) => Expr::new(
                ExprKind::Quantified(
                    SetQuantifier::Comprehension,
                    self.parameters.clone(),
                    condition,
                    tuple,
                ),
                ty,
            ),
            None => Expr::all(tuple.ty()),
        };
        let Some(result) = &self.result else { return constant.is(Relation::Subset, &domain) };
        let functions =
            ExprKind::Binary(BinaryOp::Arrow(Arrow::TotalFunction), domain, Expr::all(result));
        constant.is(Relation::In, &Expr::new(functions, Type::set_of(constant.ty().clone())))
    }

    /// Like the theory's own axioms, it has the names of the type parameters.
    fn domain_text(&self, conditions: &[Name]) -> String {
        let Word { name, signature, .. } = self.word;
        let names: Vec<&str> = self.parameters.iter().map(|it| &*it.name).collect();
        let domain = match conditions {
            [] => signature
                .operands
                .iter()
                .cloned()
                .reduce(Type::pair_of)
                .map(|it| it.to_string())
                .unwrap_or_default(),
            [only] => format!("{{{}·{only} ∣ {}}}", names.join(","), names.join(" ↦ ")),
            _ => format!(
                "{{{}·({}) ∣ {}}}",
                names.join(","),
                conditions.join(") ∧ ("),
                names.join(" ↦ ")
            ),
        };
        match &signature.result {
            Some(result) => format!("{name} ∈ {domain} → {result}"),
            None => format!("{name} ⊆ {domain}"),
        }
    }
}

/// `axm1 (T = ℤ)`, or the label alone if there are no type parameters.
pub(super) fn label_at(label: &Name, parameters: &[Name], types: &[Type]) -> Name {
    let chosen: Vec<_> =
        parameters.iter().zip(types).map(|(name, ty)| format!("{name} = {ty}")).collect();
    if chosen.is_empty() {
        label.clone()
    } else {
        format!("{label} ({})", chosen.join(", ")).into()
    }
}
