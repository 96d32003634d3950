//! The first state.

use super::action::{Update, is_free_start};
use super::implementer::Implementer;
use crate::java::class::Method;
use crate::java::clause::Role;
use crate::java::code::Stmt;
use crate::java::expr as java;
use crate::model::formula::{Assignment, Formula, Ident, Pred};
use crate::model::machine::{Event, INITIALISATION, Labelled, Machine};
use crate::translate::formula::Translating;

impl Implementer<'_, '_> {
    /// The method that sets the first state, then those that choose for it.
    pub(super) fn initialisation(&mut self) -> Vec<Method> {
        let machine = self.machine;
        let name = self.translator.methods.claim("initialise");
        let place = self.place(&[INITIALISATION], &name, &[]);
        let found = machine.events.iter().find(|event| &*event.label == INITIALISATION);
        let absent = absent_initialisation(machine);
        let event = found.unwrap_or(&absent);
        let (body, choices) = self.scoped(|this| {
            let (mut body, mut choices) = this.actions(event, "init", &[], &place);
            let free: Vec<_> =
                event.actions.iter().filter(|action| is_free_start(event, action)).collect();
            if let Some(action) = free.first().filter(|_| !body.last().is_some_and(Stmt::leaves)) {
                let variables: Vec<_> =
                    free.iter().flat_map(|a| a.formula.assigned()).cloned().collect();
                this.naming(&["init", &action.label], |this| {
                let conjuncts = this.invariants_about(&variables);
                let method = this.choice(event, action, &[], &variables, &conjuncts);
                let note =
                    "The model gives these no first value: any that keeps the invariants will do.";
                let mut update = Update::noted(note.to_owned());
                this.unpack(&method, &variables, &mut update);
                body.extend(this.store(vec![update]));
                choices.push(method);
});
            }
            (body, choices)
        });
        let method = Method::new("private", Some(java::Type::Void), name)
            .doc("Sets the first state.")
            .role(Role::Worker)
            .body(body);
        [method].into_iter().chain(choices).collect()
    }

    /// The conjuncts of invariants that can be tested, and that mention one of `variables`.
    fn invariants_about(&mut self, variables: &[Ident]) -> Vec<Pred> {
        let machine = self.machine;
        let dropped = |ident: &Ident| machine.dropped_variables.iter().any(|v| v.ident == *ident);
        let all = machine.invariants.iter().flat_map(|invariant| invariant.formula.conjuncts());
        all.filter(|conjunct| {
            conjunct.mentions(|i| variables.contains(i)) && !conjunct.mentions(dropped)
        })
        .filter(|conjunct| self.translator.pred(conjunct).obstacle().is_none())
        .collect()
    }
}

/// What a machine without an initialisation does: every variable starts with any value.
fn absent_initialisation(machine: &Machine) -> Event {
    let variables: Vec<_> =
        machine.variables.iter().map(|variable| variable.ident.clone()).collect();
    let action = (!variables.is_empty()).then(|| Labelled {
        component: machine.name.clone(),
        label: "any".into(),
        formula: Assignment::BecomesSuchThat(variables, Pred::and(Vec::new())),
        text: "all variables".into(),
        comment: "".into(),
        theorem: false,
    });
    let actions = action.into_iter().map(Into::into).collect();
    Event {
        label: INITIALISATION.into(),
        comment: "".into(),
        parameters: Vec::new(),
        guards: Vec::new(),
        actions,
    }
}
