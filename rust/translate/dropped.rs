//! Invariants over variables that a refinement has dropped.
//!
//! Those variables are not fields. A state is right if *some* values of them satisfy all the
//! invariants. A variable that a gluing equation defines is replaced by its definition; the
//! conjuncts that mention the others go under `∃`, those that share a variable under the same one.

use foldhash::{HashMap, HashSet};

use super::formula::{Translating, Translator};
use super::search::sole_value;
use crate::model::formula::{Formula, Ident, Pred};
use crate::model::machine::{Labelled, Machine};

/// The biggest definition, in nodes, that is written out wherever its variable is read. Chains of
/// refinements could otherwise double an invariant's length at every level.
const LARGEST_DEFINITION: usize = 60;

/// What is left of an invariant outside the existentials.
pub struct Remainder<'m> {
    pub invariant: &'m Labelled<Pred>,
    pub conjuncts: Vec<Pred>,
    /// The variables that it defines.
    pub defines: Vec<Ident>,
    /// Whether it reads a variable that some invariant defines.
    pub substituted: bool,
    /// The groups that have its other conjuncts.
    pub groups: Vec<usize>,
}

/// One existential.
#[derive(Default)]
pub struct Group {
    pub variables: Vec<Ident>,
    pub conjuncts: Vec<Pred>,
}

/// Binds each dropped variable that has a definition, until the translator's scope ends.
pub fn eliminate<'m>(
    machine: &'m Machine,
    translator: &mut Translator<'_>,
) -> (Vec<Remainder<'m>>, Vec<Group>) {
    let dropped: HashSet<_> = machine.dropped_variables.iter().map(|v| &v.ident).collect();
    let mut remainders: Vec<_> = (machine.invariants.iter())
        .map(|invariant| Remainder {
            invariant,
            conjuncts: invariant.formula.conjuncts(),
            defines: Vec::new(),
            substituted: invariant.formula.mentions(|ident| dropped.contains(ident)),
            groups: Vec::new(),
        })
        .collect();
    let mut open = dropped;
    while define(machine, &mut remainders, &mut open, translator) {}
    let groups = group(machine, &mut remainders, &open);
    (remainders, groups)
}

/// Uses the equations that define an open variable, the most concrete first. Says if there was one.
fn define(
    machine: &Machine,
    remainders: &mut [Remainder<'_>],
    open: &mut HashSet<&Ident>,
    translator: &mut Translator<'_>,
) -> bool {
    let before = open.len();
    let is_kept = |ident: &Ident| machine.variables.iter().any(|kept| kept.ident == *ident);
    let glued = remainders.iter().filter(|remainder| remainder.substituted);
    let first = glued.flat_map(|r| r.invariant.formula.conjuncts()).find(|c| c.mentions(is_kept));
    for remainder in remainders.iter_mut().rev().filter(|remainder| remainder.substituted) {
        let label = &remainder.invariant.label;
        remainder.conjuncts.retain(|conjunct| {
            let is_open = |ident: &Ident| open.contains(ident);
            let Some((variable, value)) = sole_value(conjunct, &translator.sizes, &is_open) else {
                return true;
            };
            // A definition is read by the abstract invariants, which come first. So one that an
            // earlier conjunct may keep well defined stays in its place, under `∃`.
            if !value.is_total() && first.as_ref() != Some(conjunct) {
                return true;
            }
            let value = translator.naming(&[label], |named| named.value(&value));
            if !value.is_within(LARGEST_DEFINITION) {
                return true;
            }
            translator.bind(&variable, value);
            open.remove(&variable);
            remainder.defines.push(variable);
            false
        });
    }
    open.len() < before
}

/// Moves the conjuncts that mention an open variable into groups that share none.
fn group(
    machine: &Machine,
    remainders: &mut [Remainder<'_>],
    open: &HashSet<&Ident>,
) -> Vec<Group> {
    let variables: Vec<_> = machine.dropped_variables.iter().map(|v| &v.ident).collect();
    let places: HashMap<_, _> =
        variables.iter().enumerate().map(|(place, v)| (*v, place)).collect();
    let mentioned = |conjunct: &Pred| -> Vec<usize> {
        let free = conjunct.free_idents().into_iter();
        free.filter(|ident| open.contains(ident)).map(|ident| places[ident]).collect()
    };
    // A forest in which variables that share a conjunct have one root.
    let mut parents: Vec<_> = (0..variables.len()).collect();
    let glued = || remainders.iter().filter(|remainder| remainder.substituted);
    let mut used = vec![false; variables.len()];
    for together in glued().flat_map(|remainder| &remainder.conjuncts).map(mentioned) {
        for place in &together {
            let (a, b) = (root(&mut parents, *place), root(&mut parents, together[0]));
            parents[a] = b;
            used[*place] = true;
        }
    }
    let mut groups = indexmap::IndexMap::<usize, Group>::new();
    for (place, variable) in variables.iter().enumerate().filter(|(place, _)| used[*place]) {
        groups.entry(root(&mut parents, place)).or_default().variables.push((*variable).clone());
    }
    for remainder in remainders.iter_mut().filter(|remainder| remainder.substituted) {
        remainder.conjuncts.retain(|conjunct| {
            let Some(place) = mentioned(conjunct).pop() else { return true };
            let entry = groups.entry(root(&mut parents, place));
            if !remainder.groups.contains(&entry.index()) {
                remainder.groups.push(entry.index());
            }
            entry.or_default().conjuncts.push(conjunct.clone());
            false
        });
    }
    groups.into_values().collect()
}

fn root(parents: &mut [usize], mut place: usize) -> usize {
    while parents[place] != place {
        parents[place] = parents[parents[place]];
        place = parents[place];
    }
    place
}
