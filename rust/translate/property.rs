//! Axioms and invariants as JML predicates, for the contract to state and an implementation to test.

use std::sync::Arc;

use super::carriers::typing;
use super::dropped;
use super::formula::{Translating, Translator};
use super::search::Step;
use crate::java::expr::{self as java, Obstacle, Severity};
use crate::java::library::Operation;
use crate::model::formula::{Formula, Ident, Pred};
use crate::model::machine::{Labelled, Machine};

/// With ten members to a set, one relation has 10^30 values, and few enough with three members.
/// Several relations have too many at any size.
const MOST_WITNESSES: f64 = 1e40;

pub struct Property<'m> {
    /// `None` for what the model leaves implicit, and for an existential over dropped variables.
    pub source: Option<&'m Labelled<Pred>>,
    /// `m0/inv3`
    pub element: String,
    pub label: String,
    /// What a reader should know beyond the source.
    pub notes: Vec<String>,
    pub predicate: java::Expr,
    /// The other properties that hold some of its conjuncts, by their place in the list.
    pub continued: Vec<usize>,
}

/// `m0/inv3`
pub fn element<F>(labelled: &Labelled<F>) -> String {
    [&labelled.component, "/", &labelled.label].concat()
}

fn stated<'m>(
    source: &'m Labelled<Pred>,
    label: &str,
    conjuncts: &[Pred],
    translator: &mut Translator<'_>,
) -> Property<'m> {
    Property {
        source: Some(source),
        element: element(source),
        label: label.to_owned(),
        notes: Vec::new(),
        predicate: translator.naming(&[label], |named| named.conjunction(conjuncts)),
        continued: Vec::new(),
    }
}

fn implicit<'m>(label: String, note: String, predicate: java::Expr) -> Property<'m> {
    let (element, notes) = (label.clone(), vec![note]);
    Property { source: None, element, label, notes, predicate, continued: Vec::new() }
}

/// For those of `idents` that `stated` does not keep in their carrier sets, properties that do.
fn typings<'a, 'm>(
    idents: impl Iterator<Item = &'a Ident>,
    stated: impl Iterator<Item = &'a Arc<Labelled<Pred>>>,
    translator: &mut Translator<'_>,
) -> Vec<Property<'m>> {
    let conjuncts = stated.flat_map(|stated| stated.formula.conjuncts());
    let untyped = translator.vocabulary.carriers.untyped(idents, conjuncts);
    let property = |ident: &Ident| {
        let note = format!("By its type, {} ∈ {}.", ident.name, ident.ty);
        implicit(format!("type_of_{}", ident.name), note, translator.pred(&typing(ident)))
    };
    untyped.into_iter().map(property).collect()
}

pub fn axioms<'m>(machine: &'m Machine, translator: &mut Translator<'_>) -> Vec<Property<'m>> {
    let vocabulary = translator.vocabulary;
    let fixed = vocabulary.fixed.iter().map(|fixed| &fixed.ident);
    let (sets, constants): (Vec<_>, Vec<_>) =
        fixed.partition(|ident| crate::model::formula::Expr::from(*ident).is_type());
    let mut properties: Vec<_> = (sets.into_iter())
        .map(|set| {
            let inhabited = translator.value(&set.into()).call(Operation::IsEmpty, []).not();
            let note = "A carrier set is not empty.".to_owned();
            implicit(format!("{}_not_empty", set.name), note, inhabited)
        })
        .collect();
    properties.extend(typings(constants.into_iter(), machine.axioms.iter(), translator));
    for axiom in &machine.axioms {
        let mut conjuncts = axiom.formula.conjuncts();
        conjuncts.retain(|conjunct| !vocabulary.carriers.settles(conjunct));
        // A theory's axiom has its types after its label, as in `axm1 (T = ℤ)`.
        let of_theory = machine.theories.names.contains(&axiom.component);
        let label = axiom.label.split_once(" (").filter(|_| of_theory);
        let label = label.map_or(&*axiom.label, |(label, _)| label);
        properties.push(stated(axiom, label, &conjuncts, translator));
    }
    properties
}

/// The obstacle of a search for dropped variables that no program could finish. Each of its loops
/// may be within the library's limit while they multiply, so it would hang rather than fail.
fn hopeless(group: &dropped::Group, translator: &Translator<'_>) -> Option<Arc<Obstacle>> {
    let plans = translator.plans(&group.variables, &group.conjuncts, &|_| false);
    let loops = |step: &Step| if let Step::Each(_, _, size) = step { size.typical } else { 1.0 };
    plans.iter().any(|plan| plan.iter().map(loops).product::<f64>() > MOST_WITNESSES).then(|| {
        let reason = format!("{} have too many values to try", listed(&group.variables));
        Arc::new(Obstacle { severity: Severity::Impossible, code: "search-too-big", reason })
    })
}

fn listed(idents: &[Ident]) -> String {
    idents.iter().map(|ident| &*ident.name).collect::<Vec<_>>().join(", ")
}

/// The invariants of the machine and of all that it refines. Those over dropped variables come
/// last, since a definition may be well defined only by the invariants of the kept ones.
pub fn invariants<'m>(machine: &'m Machine, translator: &mut Translator<'_>) -> Vec<Property<'m>> {
    let dropped: std::collections::HashSet<_> =
        machine.dropped_variables.iter().map(|v| &v.ident).collect();
    let plain = machine.invariants.iter().filter(|i| !i.formula.mentions(|v| dropped.contains(v)));
    let mut properties = typings(machine.variables.iter().map(|v| &v.ident), plain, translator);
    translator.scoped(|translator| {
        let (mut remainders, groups) = dropped::eliminate(machine, translator);
        remainders.sort_by_key(|remainder| remainder.substituted);
        let first_group = properties.len() + remainders.len();
        let labels: Vec<_> =
            groups.iter().map(|g| format!("some_{}", g.variables[0].name)).collect();
        for remainder in &remainders {
            let mut property = stated(
                remainder.invariant,
                &remainder.invariant.label,
                &remainder.conjuncts,
                translator,
            );
            if !remainder.defines.is_empty() {
                let defined = listed(&remainder.defines);
                property.notes.push(format!("Defines {defined}, which this machine has dropped."));
            }
            for group in &remainder.groups {
                property.notes.push(format!("Stated in {}, below.", labels[*group]));
                property.continued.push(first_group + group);
            }
            properties.push(property);
        }
        for (group, label) in groups.iter().zip(labels) {
            let note = format!(
                "This machine has dropped {}. Some value must satisfy the invariants above.",
                listed(&group.variables)
            );
            let exists = translator
                .naming(&[&label], |named| named.exists(&group.variables, &group.conjuncts));
            properties.push(implicit(label, note, exists.marked(hopeless(group, translator))));
        }
    });
    properties
}
