//! The order in which constants are made: each after those that the axioms describe it by.

use foldhash::HashMap;
use indexmap::IndexSet;

use super::clue::{Clue, Hold, card, clues, reads};
use super::known::Known;
use super::making::{Guess, Making};
use super::nesting::Nesting;
use crate::model::formula::{Expr, Formula, Ident, Pred, PredKind, Relation, Type};
use crate::translate::search::domain::Limit;
use crate::translate::search::limits::limits;
use crate::translate::search::size::Sizes;

struct Order<'a> {
    constants: &'a IndexSet<Ident>,
    sizes: &'a Sizes,
    open: IndexSet<Ident>,
    clues: Vec<Clue>,
    /// The clues that read each constant.
    about: HashMap<Ident, Vec<usize>>,
    /// The clues that each constant is a subject of.
    held: HashMap<Ident, Vec<(usize, Hold)>>,
    /// The values that clues give to their last open constant, by clue.
    values: std::collections::BTreeMap<usize, (Ident, Expr)>,
}

/// A guess for each of the carrier sets and constants, from the conjuncts of axioms and theorems.
pub fn guesses(
    constants: &IndexSet<Ident>,
    axioms: &[Pred],
    theorems: &[Pred],
    sizes: &Sizes,
) -> Vec<Guess> {
    let mut order = Order::new(constants, clues(constants, axioms, theorems, sizes), sizes);
    let nesting = Nesting::of(axioms);
    let mut guesses = Vec::new();
    while let Some(guess) = order.valued().or_else(|| order.chosen(&nesting, axioms)) {
        order.close(&guess.variable);
        guesses.push(guess);
    }
    guesses
}

fn is_carrier(constant: &Ident) -> bool {
    Expr::from(constant).is_type()
}

impl<'a> Order<'a> {
    fn new(constants: &'a IndexSet<Ident>, clues: Vec<Clue>, sizes: &'a Sizes) -> Order<'a> {
        let (mut about, mut held) =
            (HashMap::<_, Vec<_>>::default(), HashMap::<_, Vec<_>>::default());
        for (place, clue) in clues.iter().enumerate() {
            clue.reads.iter().for_each(|read| about.entry(read.clone()).or_default().push(place));
            for (subject, hold) in &clue.subjects {
                held.entry(subject.clone()).or_default().push((place, *hold));
            }
        }
        let carriers = constants.iter().filter(|constant| is_carrier(constant));
        let mentioned = clues.iter().flat_map(|clue| &clue.reads);
        let open = carriers.chain(mentioned).chain(constants).cloned().collect();
        let values = Default::default();
        let mut order = Order { constants, sizes, open, clues, about, held, values };
        (0..order.clues.len()).for_each(|place| order.look_for_value(place));
        order
    }

    fn about(&self, constant: &Ident) -> impl Iterator<Item = &Clue> {
        self.about.get(constant).into_iter().flatten().map(|place| &self.clues[*place])
    }

    fn close(&mut self, constant: &Ident) {
        self.open.shift_remove(constant);
        self.values.retain(|_, (valued, _)| valued != constant);
        for place in self.about.remove(constant).unwrap_or_default() {
            self.clues[place].open -= 1;
            self.look_for_value(place);
        }
    }

    fn look_for_value(&mut self, place: usize) {
        let clue = &self.clues[place];
        if clue.open != 1 {
            return;
        }
        let stated = clue.pred.as_relation(Relation::Equal).and_then(|(a, b)| {
            let defines = |(side, value): (&Expr, &Expr)| {
                let constant = side.as_ident().filter(|ident| self.open.contains(*ident))?;
                (!value.mentions(|ident| ident == constant))
                    .then(|| (constant.clone(), value.clone()))
            };
            defines((a, b)).or_else(|| defines((b, a)))
        });
        let value = stated.or_else(|| {
            let found = limits(&clue.pred, self.sizes, &|ident| self.open.contains(ident)).found;
            found.into_iter().find_map(|(constant, limit)| match limit {
                Limit::Value(value) => Some((constant, value)),
                _ => None,
            })
        });
        self.values.extend(value.filter(|(valued, _)| !is_carrier(valued)).map(|v| (place, v)));
    }

    fn valued(&self) -> Option<Guess> {
        let (place, (variable, value)) = self.values.first_key_value()?;
        let (name, clue) = (Expr::from(variable), &self.clues[*place].pred);
        let is_definition = [name.is(Relation::Equal, value), value.is(Relation::Equal, &name)];
        Some(Guess {
            variable: variable.clone(),
            reads: reads(value, self.constants),
            making: Making::Value(
                value.clone(),
                is_definition.contains(clue).then(|| clue.clone()),
            ),
        })
    }

    fn chosen(&self, nesting: &Nesting, axioms: &[Pred]) -> Option<Guess> {
        let variable = self.next()?;
        let Order { constants, sizes, open, .. } = self;
        let clues = self.about(variable).collect();
        Some(Guess::of(&Known { variable, constants, open, clues, nesting, axioms, sizes }))
    }

    /// Carrier sets come first, unless their size waits. Elements come before sets, which are then
    /// built around them.
    fn next(&self) -> Option<&Ident> {
        let carriers = || self.open.iter().take_while(|constant| is_carrier(constant));
        let has_type = |constant: &&Ident| {
            let types = reads(&Expr::from(*constant), self.constants);
            !is_carrier(constant)
                && types.iter().all(|set| set == *constant || !self.open.contains(set))
        };
        let free = |wanted: fn(&Type) -> bool| {
            let kind = self.open.iter().filter(|constant| wanted(&constant.ty));
            kind.filter(has_type).find(|constant| self.hold_on(constant).is_none())
        };
        (carriers().find(|set| self.has_size(set) && !self.awaits_size(set)))
            .or_else(|| carriers().find(|set| !self.awaits_size(set)))
            .or_else(|| free(|ty| matches!(ty, Type::Carrier(_))))
            .or_else(|| free(|ty| ty.element().is_none()))
            .or_else(|| free(|_| true))
            .or_else(|| carriers().next())
            .or_else(|| self.open.iter().min_by_key(|constant| self.hold_on(constant)))
    }

    /// Whether something is known by now of the size of a carrier set, which others must then fit.
    fn has_size(&self, set: &Ident) -> bool {
        let size = card(&set.into());
        self.about(set).any(|clue| clue.open == 1 && clue.pred.contains(|expr| *expr == size))
    }

    /// Whether an equation will give the size of a carrier set, once something else is made.
    fn awaits_size(&self, set: &Ident) -> bool {
        let size = card(&set.into());
        let equations = self.about(set).filter(|clue| clue.open > 1);
        equations.filter_map(|clue| clue.pred.as_relation(Relation::Equal)).any(|(a, b)| {
            let gives = |side, other| side == &size && !reads(other, self.constants).contains(set);
            gives(a, b) || gives(b, a)
        })
    }

    /// The most that a conjunct which cannot be used yet will say of a constant.
    fn hold_on(&self, constant: &Ident) -> Option<Hold> {
        let waits = |clue: &Clue| match clue.pred.kind() {
            PredKind::Partition(whole, _) => whole.mentions(|ident| self.open.contains(ident)),
            PredKind::Relation(Relation::In, _, set) if matches!(constant.ty, Type::Carrier(_)) => {
                clue.open > 1 && !set.as_ident().is_some_and(|set| self.is_plain(set))
            }
            _ => clue.open > 1,
        };
        let held = self.held.get(constant).into_iter().flatten();
        held.filter(|(place, _)| waits(&self.clues[*place])).map(|(_, hold)| *hold).max()
    }

    /// Whether a set is described only by the sets around it, so that it can take in any element.
    fn is_plain(&self, set: &Ident) -> bool {
        let mut held = self.held.get(set).into_iter().flatten();
        held.all(|(place, _)| match self.clues[*place].pred.kind() {
            PredKind::Relation(Relation::Equal, left, right) => {
                left.as_ident().is_none() || right.as_ident().is_some()
            }
            PredKind::Forall(..) => false,
            _ => true,
        })
    }
}
