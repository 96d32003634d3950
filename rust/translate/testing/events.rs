//! The calls that describe the initialisation and the events.

use super::description::{Describer, quote};
use crate::model::formula::{Assignment, Formula as _, Ident, Pred};
use crate::model::machine::{Event, INITIALISATION, Labelled};
use crate::translate::action::before_after;
use crate::translate::carriers::typing;
use crate::translate::event::{conditions, is_condition};
use crate::translate::formula::Translating;
use crate::translate::vocabulary::EventWords;

impl Describer<'_, '_> {
    pub fn events(&mut self) {
        let machine = self.machine;
        let first = machine.events.iter().find(|event| &*event.label == INITIALISATION);
        let actions = first.into_iter().flat_map(|event| &event.actions);
        actions.for_each(|action| self.action("init", action));
        for words in &self.formulas.translator.vocabulary.events {
            self.event(words);
        }
    }

    fn event(&mut self, words: &EventWords<'_>) {
        let (event, stem) = (words.event, &*words.stem);
        self.say("event", &[&event.label, stem]);
        let parameters = words.idents();
        self.scoped(|it| {
            for (parameter, local) in parameters.iter().zip(&words.parameters) {
                it.say("parameter", &[&parameter.name, &parameter.ty.to_string()]);
                it.formulas.bind(parameter, local);
            }
            it.guards(event, stem, &parameters);
            event.actions.iter().for_each(|action| it.action(stem, action));
        });
        if !parameters.is_empty() {
            self.without_arguments(event, stem, &parameters);
        }
    }

    /// One conjunct at a time, so that each can be the only one to refuse a call. As in the
    /// contract, a parameter is first kept in its carrier set.
    fn guards(&mut self, event: &Event, stem: &str, parameters: &[Ident]) {
        let (machine, vocabulary) = (self.machine, self.formulas.translator.vocabulary);
        let conjuncts = conditions(event, machine).into_iter();
        for ident in vocabulary.carriers.untyped(parameters.iter(), conjuncts) {
            let (label, text) =
                (format!("type_of_{}", ident.name), format!("{} ∈ {}", ident.name, ident.ty));
            self.naming(&[stem, &label], |it| it.guard(&label, &text, &typing(ident)));
        }
        for guard in event.guards.iter().filter(|guard| is_condition(guard, machine)) {
            self.naming(&[stem, &guard.label], |it| {
                for conjunct in guard.formula.conjuncts() {
                    if it.guard(&guard.label, &quote(&guard.text), &conjunct) {
                        match guard.theorem {
                            true => it.add("theorem", &[]),
                            false => it.hints(&conjunct, parameters),
                        }
                    }
                }
            });
        }
    }

    /// Says whether the conjunct can be false at all.
    fn guard(&mut self, label: &str, text: &str, conjunct: &Pred) -> bool {
        let formula = self.formulas.predicate(conjunct, &format!("Of {label}: {text}"));
        formula.inspect(|formula| self.state("guard", &[label, text], formula)).is_some()
    }

    /// An action that leaves a choice is only ever tested, on the values that the code chose.
    fn action(&mut self, stem: &str, action: &Labelled<Assignment>) {
        let (label, text) = (&*action.label, quote(&action.text));
        let doc = format!("Of {label}: {text}");
        self.naming(&[stem, label], |it| {
            if let Assignment::Becomes(pairs) = &action.formula {
                for (variable, value) in pairs {
                    let formula = it.formulas.value(value, &doc);
                    it.state("assignment", &[label, &text, &variable.name], &formula);
                    it.numbers(value);
                }
                return;
            }
            let (variables, holds) = (action.formula.assigned(), before_after(&action.formula));
            let formula = it.scoped(|it| {
                variables.iter().for_each(|variable| it.formulas.bind_after(variable));
                let holds = it.translator().pred(&holds);
                it.formulas.translated(&holds, &doc)
            });
            let names: Vec<_> = variables.iter().map(|variable| &*variable.name).collect();
            it.state("choice", &[label, &text, &names.join(" ")], &formula);
            it.numbers(&holds);

            let after: Vec<_> = variables.into_iter().map(Ident::after).collect();
            let feasible = it.translator().exists(&after, &holds.conjuncts());
            if feasible.obstacle().is_none() {
                let doc = format!("Whether {label} allows any value.");
                let formula = it.formulas.translated(&feasible, &doc);
                formula.whole().inspect(|call| it.add("feasible", &[call]));
            }
        });
    }

    /// Rule Any, for the methods that choose their own parameters; and a search for some.
    fn without_arguments(&mut self, event: &Event, stem: &str, parameters: &[Ident]) {
        let mut conjuncts = conditions(event, self.machine);
        let reads_one = |pred: &Pred| pred.mentions(|ident| parameters.contains(ident));
        self.naming(&[stem, "search"], |it| {
            // The others are left out, so that a call can be refused by one of them alone.
            let own: Vec<_> = conjuncts.iter().filter(|pred| reads_one(pred)).cloned().collect();
            let search = it.formulas.search(parameters, &own, "Random parameters, or null.");
            search.inspect(|call| it.say("search", &[call]));
        });
        self.naming(&[stem, "possible"], |it| {
            let possible = it.translator().exists(parameters, &conjuncts);
            let formula = it.formulas.translated(&possible, "Some parameters satisfy the guards.");
            it.state("possible", &[], &formula);
        });
        self.scoped(|it| {
            let guards = conjuncts.len();
            for action in &event.actions {
                let effect = before_after(&action.formula);
                if reads_one(&effect) {
                    action.formula.assigned().iter().for_each(|v| it.formulas.bind_after(v));
                    conjuncts.extend(effect.conjuncts());
                }
            }
            if conjuncts.len() > guards {
                it.naming(&[stem, "outcome"], |it| {
                    let outcome = it.translator().exists(parameters, &conjuncts);
                    let doc = "Some parameters satisfy the guards and lead to the state after.";
                    let formula = it.formulas.translated(&outcome, doc);
                    it.state("outcome", &[], &formula);
                });
            }
        });
    }
}
