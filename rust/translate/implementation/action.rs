//! Simultaneous actions, as statements.

use super::event::Place;
use super::initialisation::is_free_start;
use super::{Writer, unspecified};
use crate::java::class::{Method, Stmt};
use crate::java::expr::{self as java, Local, Receiver, Severity};
use crate::model::formula::{Assignment, Binding, Expr, Ident, Pred, Type};
use crate::model::machine::{Event, Labelled};
use crate::translate::formula::{boxed, unboxed};
use crate::translate::machine::quoted;
use crate::translate::vocabulary::stem;

/// An action's new values, before they are stored.
pub struct Update {
    note: String,
    /// A local that the values read.
    chosen: Option<Stmt>,
    values: Vec<(Ident, java::Expr)>,
}

impl Update {
    pub fn noted(note: String) -> Update {
        Update { note, chosen: None, values: Vec::new() }
    }
}

impl Writer<'_, '_> {
    /// Statements that carry out all the actions at once, and the methods that choose for them.
    pub(super) fn actions(
        &mut self,
        event: &Event,
        event_stem: &str,
        parameters: &[Local],
        place: &Place,
    ) -> (Vec<Stmt>, Vec<Method>) {
        let mut choices = Vec::new();
        let mut updates = Vec::new();
        for action in event.actions.iter().filter(|action| !is_free_start(event, action)) {
            self.translator.stem = stem(&[event_stem, &action.label]);
            let mut update = Update::noted(quoted(action, &action.label));
            match &action.formula {
                Assignment::Becomes(pairs) => {
                    let value = |(variable, value): &(Ident, Expr)| {
                        (variable.clone(), self.translator.value(value))
                    };
                    update.values = pairs.iter().map(value).collect();
                }
                Assignment::BecomesIn(variable, set) => {
                    let chooser = java::Expr::Name(self.chooser.name.clone());
                    let picked = chooser.call("pick", [self.translator.set(set)]);
                    update.values.push((variable.clone(), unboxed(picked, &variable.ty)));
                }
                Assignment::BecomesSuchThat(variables, pred) => {
                    let after: Vec<_> = variables.iter().map(Ident::after).collect();
                    let method = self.choice(event, action, parameters, &after, &pred.conjuncts());
                    self.unpack(&method, variables, &mut update);
                    choices.push(method);
                }
            }
            updates.push(update);
        }
        let mut values = updates.iter().flat_map(|update| &update.values);
        if let Some(obstacle) = values.find_map(|(_, value)| value.blocked(Severity::Impossible)) {
            return (self.give_up(place, obstacle), choices);
        }
        self.translator.stem = event_stem.to_owned();
        (self.store(updates), choices)
    }

    /// The method that finds the new values of a `:∣`, as one value or as nested pairs.
    pub(super) fn choice(
        &mut self,
        event: &Event,
        action: &Labelled<Assignment>,
        parameters: &[Local],
        variables: &[Ident],
        conjuncts: &[Pred],
    ) -> Method {
        let vocabulary = self.translator.vocabulary;
        let name = self.translator.methods.claim(&format!("choose_{}", self.translator.stem));
        let place = self.place(&[&event.label, &action.label], &name, parameters);
        let pack = |values: Vec<java::Expr>| {
            let typed =
                values.into_iter().zip(variables.iter().map(|variable| variable.ty.clone()));
            typed.reduce(|(left, a), (right, b)| {
                let halves = [boxed(left, &a), boxed(right, &b)];
                let pair =
                    java::Expr::factory("Pair", vocabulary.arguments([&a, &b]), "of", halves);
                (pair, Type::pair_of(a, b))
            })
        };
        let sample = variables[0].binding == Binding::Free;
        let mut body = self.choose(&place, variables, conjuncts, sample, |values| {
            vec![Stmt::Return(pack(values).map(|(packed, _)| packed))]
        });
        if !body.last().is_some_and(Stmt::leaves) {
            let message = java::Expr::Str(format!("no value was found for {}", place.element));
            body.push(Stmt::throws("IllegalStateException", [message]));
        }
        let types = variables.iter().map(|variable| variable.ty.clone());
        let result = types.reduce(Type::pair_of).map(|ty| vocabulary.java_type(&ty));
        Method::new("protected", result, name)
            .doc(format!("Chooses the new values for {}", quoted(action, &action.label)))
            .jml(unspecified())
            .parameters(parameters)
            .body(body)
    }

    /// Takes apart what a method from [`Writer::choice`] returns.
    pub(super) fn unpack(&mut self, method: &Method, variables: &[Ident], update: &mut Update) {
        let arguments: Vec<_> = method.parameters.iter().map(Local::read).collect();
        let call = Receiver::call_own(&method.name, arguments);
        let result = method.result.clone().expect("a choice has a result");
        let local =
            self.translator.declare(&Ident::bound("chosen", variables[0].ty.clone()), result);
        let mut rest = local.read();
        for variable in variables[1..].iter().rev() {
            update
                .values
                .push((variable.clone(), unboxed(rest.clone().call("second", []), &variable.ty)));
            rest = rest.call("first", []);
        }
        let first = if variables.len() > 1 { unboxed(rest, &variables[0].ty) } else { rest };
        update.values.push((variables[0].clone(), first));
        update.values.reverse();
        update.chosen = Some(Stmt::Declare(local, call));
    }

    /// Choices come first, so that a failed one changes nothing. A variable that a later value
    /// reads keeps its old value until the end.
    pub(super) fn store(&mut self, mut updates: Vec<Update>) -> Vec<Stmt> {
        let mut body: Vec<_> =
            updates.iter_mut().filter_map(|update| update.chosen.take()).collect();
        let mut last_read = std::collections::HashMap::new();
        for (place, (_, value)) in updates.iter().flat_map(|update| &update.values).enumerate() {
            value.any(&mut |expr| {
                if let java::Expr::Name(name) = expr {
                    last_read.insert(name.clone(), place);
                }
                false
            });
        }
        let (mut delayed, mut place) = (Vec::new(), 0);
        for update in updates {
            body.push(Stmt::Comment(update.note));
            for (variable, value) in update.values {
                let field = self.translator.frame.fields[&variable.name].clone();
                let value = self.lower(|lowering| lowering.expr(&value));
                if last_read.get(&field).is_some_and(|read| *read > place) {
                    let ty = self.translator.vocabulary.java_type(&variable.ty);
                    let next = self.translator.declare(&variable.after(), ty);
                    delayed.push(Stmt::Assign(java::Expr::Name(field), next.read()));
                    body.push(Stmt::Declare(next, value));
                } else {
                    body.push(Stmt::Assign(java::Expr::Name(field), value));
                }
                place += 1;
            }
        }
        body.extend(delayed);
        body
    }
}
