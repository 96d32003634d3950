//! Carrier sets: which of them are enums, and which identifiers must be told to lie in them.

use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use crate::model::formula::{
    BinaryOp, Data, Expr, ExprKind, Formula, Ident, Name, Pred, PredKind, Relation, Type, UnaryOp,
};
use crate::model::machine::Machine;

/// An enum's constants are made in one method, which holds 64 KiB of code.
const LARGEST_ENUM: usize = 1000;

#[derive(Default)]
pub struct Carriers {
    /// The constants of each carrier set that the axioms enumerate.
    enumerated: HashMap<Name, Vec<Name>>,
    /// The conjuncts that those enums make true.
    settled: HashSet<Pred>,
    /// The datatypes that can hold an object from outside its carrier set.
    inexact: HashSet<Arc<Data>>,
}

impl Carriers {
    /// Finds `partition(S, {a}, {b})`, and `S = {a, b}` with `a ≠ b` or with `card(S) = 2`.
    pub fn of(machine: &Machine) -> Carriers {
        let stated = machine.axioms.iter().filter(|axiom| !axiom.theorem);
        let conjuncts: Vec<_> = stated.flat_map(|axiom| axiom.formula.conjuncts()).collect();
        let mut different = HashSet::default();
        let mut cardinalities = HashSet::default();
        for conjunct in &conjuncts {
            if let PredKind::Not(denied) = conjunct.kind()
                && let Some((a, b)) = denied.as_relation(Relation::Equal)
            {
                different.extend([(a, b), (b, a)]);
            } else if let Some((card, count)) = conjunct.as_relation(Relation::Equal)
                && let ExprKind::Unary(UnaryOp::Card, set) = card.kind()
            {
                cardinalities.insert((set, count.clone()));
            }
        }
        let listed = |set: &Expr, list: &Expr| {
            let members = list.as_extension().filter(|all| all.len() <= LARGEST_ENUM)?;
            let differs = |(i, a)| members[..i].iter().all(|b| different.contains(&(a, b)));
            let distinct = cardinalities.contains(&(set, Expr::int(members.len())))
                || members.iter().enumerate().all(differs);
            distinct.then(|| enumeration(set, members.iter()))?
        };
        let mut carriers = Carriers::default();
        for conjunct in &conjuncts {
            let found = match conjunct.kind() {
                PredKind::Relation(Relation::Equal, a, b) => listed(a, b).or_else(|| listed(b, a)),
                PredKind::Partition(set, parts) => (parts.iter())
                    .map(|part| part.as_extension().filter(|only| only.len() == 1)?.first())
                    .collect::<Option<Vec<_>>>()
                    .and_then(|members| enumeration(set, members.into_iter())),
                _ => None,
            };
            if let Some((carrier, constants)) = found.filter(|(set, _)| !carriers.is_enum(set)) {
                carriers.enumerated.insert(carrier, constants);
                carriers.settled.insert(conjunct.clone());
            }
        }
        // Datatypes can hold one another, so one may show only once another has.
        loop {
            let known = carriers.inexact.len();
            for data in &machine.theories.data {
                let mut fields = (0..data.datatype.constructors.len()).flat_map(|c| data.fields(c));
                if !fields.all(|field| carriers.is_exact(&field)) {
                    carriers.inexact.insert(data.clone());
                }
            }
            if carriers.inexact.len() == known {
                return carriers;
            }
        }
    }

    pub fn constants_of(&self, carrier: &str) -> Option<&[Name]> {
        self.enumerated.get(carrier).map(Vec::as_slice)
    }

    fn is_enum(&self, carrier: &str) -> bool {
        self.enumerated.contains_key(carrier)
    }

    /// Whether an axiom's conjunct holds by the declaration of an enum.
    pub fn settles(&self, conjunct: &Pred) -> bool {
        self.settled.contains(conjunct)
    }

    /// Whether every Java value of the type is a value of the model. It is not so for an element
    /// class, whose objects may lie outside the carrier set.
    pub fn is_exact(&self, ty: &Type) -> bool {
        match ty {
            Type::Int | Type::Bool => true,
            Type::Carrier(carrier) => self.is_enum(carrier),
            Type::Set(element) => self.is_exact(element),
            Type::Pair(left, right) => self.is_exact(left) && self.is_exact(right),
            Type::Data(data) => !self.inexact.contains(data),
        }
    }

    /// Whether the set holds every Java value of its element type.
    pub fn is_universe(&self, set: &Expr) -> bool {
        set.is_type() && self.is_exact(set.ty())
    }

    /// Those of `idents` that need a conjunct of their own to keep them in their carrier sets: the
    /// first of `conjuncts` to mention them does not do so already.
    pub fn untyped<'a>(
        &self,
        idents: impl Iterator<Item = &'a Ident>,
        conjuncts: impl Iterator<Item = Pred>,
    ) -> Vec<&'a Ident> {
        let mut idents: Vec<_> = idents.filter(|ident| !self.is_exact(&ident.ty)).collect();
        let mut unseen: HashSet<&Ident> = idents.iter().copied().collect();
        let mut typed = HashSet::default();
        for conjunct in conjuncts.take_while(|_| !idents.is_empty()) {
            if let PredKind::Relation(
                Relation::In | Relation::Subset | Relation::ProperSubset | Relation::Equal,
                pattern,
                set,
            ) = conjunct.kind()
                && is_pattern(pattern)
                && !set.mentions(|ident| unseen.contains(ident))
                // Membership in a comprehension is translated as its predicate alone, and an
                // operator may give one.
                && !set.contains(|expr| matches!(expr.kind(), ExprKind::Quantified(..)))
                && !set.node().any(&mut |node| node.operator().is_some())
            {
                typed.extend(pattern.free_idents().iter().filter_map(|ident| unseen.take(*ident)));
            }
            conjunct.mentions(|ident| unseen.remove(ident) && unseen.is_empty());
        }
        idents.retain(|ident| !typed.contains(ident));
        idents
    }
}

/// Whether it is made of identifiers and maplets alone.
pub fn is_pattern(expr: &Expr) -> bool {
    !expr.contains(|part| part.as_ident().is_none() && part.as_binary(BinaryOp::Maplet).is_none())
}

/// The carrier set and its constants, if `set` is one and `members` are distinct identifiers.
fn enumeration<'a>(
    set: &Expr,
    members: impl Iterator<Item = &'a Expr>,
) -> Option<(Name, Vec<Name>)> {
    let carrier = set.as_ident().filter(|_| set.is_type())?;
    let names: Vec<_> = members.map(|e| Some(e.as_ident()?.name.clone())).collect::<Option<_>>()?;
    let distinct = names.iter().collect::<HashSet<_>>().len() == names.len();
    (distinct && (1..=LARGEST_ENUM).contains(&names.len())).then(|| (carrier.name.clone(), names))
}

/// `x ∈ T`, for the type `T` of `x`.
pub fn typing(ident: &Ident) -> Pred {
    Expr::from(ident).is(Relation::In, &Expr::all(&ident.ty))
}
