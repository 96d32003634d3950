//! How an event refines, merges or extends the events of the abstract machine.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::{Checked, CheckedEvent, Checker};
use crate::diagnostic::Code;
use crate::model::formula::{Assignment, Name};
use crate::model::machine::{INITIALISATION, Labelled};
use crate::model::notation::same_assignment;
use crate::rodin::Element;

impl<'p> Checker<'p> {
    /// The labels and the abstract events, each once.
    /// If one cannot be had, the event's scope is incomplete.
    pub(super) fn refined_events(
        &mut self,
        element: &Element,
        abstraction: Option<&'p Checked>,
        initialises: bool,
    ) -> (Vec<Name>, Vec<&'p CheckedEvent>) {
        let mut targets = Vec::new();
        let mut seen = HashSet::new();
        for clause in element.all("refinesEvent") {
            if initialises {
                let message =
                    "an initialisation refines the abstract one, whatever this clause says";
                self.warn(clause, Code::Ignored, message);
            } else if let Some(target) = self.required(clause, &clause.target, "target") {
                if &**target == INITIALISATION {
                    self.error(
                        clause,
                        Code::BadRefinement,
                        "only an initialisation refines INITIALISATION",
                    );
                } else if seen.insert(target) {
                    targets.push((clause, &**target));
                }
            }
        }
        if initialises && abstraction.is_some() {
            targets.push((element, INITIALISATION));
        }
        let excused = self.out.scope.incomplete;
        let (mut labels, mut refined) = (Vec::new(), Vec::new());
        for (clause, label) in targets {
            let found = abstraction.and_then(|machine| machine.events.get_key_value(label));
            if found.is_none() && !excused {
                let message = format!("there is no abstract event `{label}`");
                self.error(clause, Code::BadRefinement, message);
            }
            self.out.scope.incomplete |= found.is_none();
            labels.extend(found.map(|(label, _)| label.clone()));
            refined.extend(found.map(|(_, event)| event));
        }
        if let Some(machine) = abstraction.filter(|machine| refined.len() > 1 && !machine.failed) {
            self.merge(element, machine, &refined);
        }
        (labels, refined)
    }

    fn merge(&mut self, element: &Element, machine: &Checked, refined: &[&CheckedEvent]) {
        let mut types = HashMap::new();
        for parameter in refined.iter().flat_map(|event| &event.parameters) {
            let (name, ty) = (&parameter.ident.name, &parameter.ident.ty);
            if types.insert(name, ty).is_some_and(|other| other != ty) {
                let message =
                    format!("the merged events give the parameter `{name}` different types");
                self.error(element, Code::BadRefinement, message);
            }
        }
        let first: HashMap<_, _> = refined[0].actions.iter().map(|it| (&it.label, it)).collect();
        let matches = |action: &Labelled<Assignment>| {
            first.get(&action.label).is_some_and(|other| {
                // Bound identifiers are unique, so formulas that have any are compared as written.
                other.formula == action.formula
                    || same_assignment(&other.text, &action.text, self.around.language)
            })
        };
        let agrees = |event: &&CheckedEvent| {
            event.actions.len() == first.len() && event.actions.iter().all(|action| matches(action))
        };
        if !refined.iter().all(agrees) {
            let message = format!(
                "the merged events of `{}` must have the same actions, with the same labels",
                machine.name
            );
            self.error(element, Code::BadRefinement, message);
        }
    }

    /// The event whose parameters, guards and actions this one inherits.
    pub(super) fn extended_event(
        &mut self,
        element: &Element,
        refined: &[&'p CheckedEvent],
        initialises: bool,
    ) -> Option<&'p CheckedEvent> {
        self.required(element, &element.extended, "`extended` attribute")?;
        if !self.flag(element, &element.extended, "extended") {
            return None;
        }
        let [event] = *refined else {
            if !initialises && !self.out.scope.incomplete {
                self.error(
                    element,
                    Code::BadRefinement,
                    "an extended event must refine exactly one event",
                );
                self.out.scope.incomplete = true;
            }
            return None;
        };
        if !self.out.dropped.is_empty() {
            self.refuse_dropped(element, event);
        }
        Some(event)
    }

    fn refuse_dropped(&mut self, element: &Element, inherited: &CheckedEvent) {
        let variables = inherited.reads.iter().chain(inherited.assigned.keys());
        let dropped: BTreeSet<_> = variables.filter(|name| !self.has_variable(name)).collect();
        for name in dropped {
            let message = format!("this event inherits a use of the dropped variable `{name}`");
            let help = "keep the variable, or refine the event without extending it";
            self.report(self.diagnostic(element, Code::DroppedVariable, message).with_help(help));
        }
    }
}
