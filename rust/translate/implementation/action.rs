//! Simultaneous actions, as statements.

use super::implementer::{Implementer, Place};
use crate::java::library::Operation;

use crate::java::class::Method;
use crate::java::clause::Role;
use crate::java::code::{Code, Stmt};
use crate::java::expr::{self as java, Local, Severity};
use crate::model::formula::{Assignment, Binding, Expr, Ident, Pred, Type};
use crate::model::machine::{Event, INITIALISATION, Labelled};
use crate::translate::comments::quoted;
use crate::translate::formula::{Translating, boxed, unboxed};
use crate::translate::javadoc;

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

/// Whether an action lets variables start with any value: `x :∣ ⊤` in the initialisation.
pub fn is_free_start(event: &Event, action: &Labelled<Assignment>) -> bool {
    &*event.label == INITIALISATION
        && matches!(&action.formula, Assignment::BecomesSuchThat(_, pred) if pred.conjuncts().is_empty())
}

impl Implementer<'_, '_> {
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
            let mut update = Update::noted(quoted(action, &action.label));
            self.naming(&[event_stem, &action.label], |this| match &action.formula {
                Assignment::Becomes(pairs) => {
                    let value = |(variable, value): &(Ident, Expr)| {
                        (variable.clone(), this.translator.value(value))
                    };
                    update.values = pairs.iter().map(value).collect();
                }
                Assignment::BecomesIn(variable, set) => {
                    let chooser = java::Expr::Name(this.chooser.name.clone());
                    let picked = chooser.call(Operation::Pick, [this.translator.set(set)]);
                    update.values.push((variable.clone(), unboxed(picked, &variable.ty)));
                }
                Assignment::BecomesSuchThat(variables, pred) => {
                    let after: Vec<_> = variables.iter().map(Ident::after).collect();
                    let method =
                        this.choice(event, action, parameters, (&after, &[]), &pred.conjuncts());
                    this.unpack(&method, variables, &mut update);
                    choices.push(method);
                }
            });
            updates.push(update);
        }
        let mut values = updates.iter().flat_map(|update| &update.values);
        if let Some(obstacle) = values.find_map(|(_, value)| value.blocked(Severity::Impossible)) {
            return (self.give_up(place, obstacle), choices);
        }
        (self.naming(&[event_stem], |this| this.store(updates)), choices)
    }

    /// The method that finds the new values of a `:∣`, as one value or as nested pairs. The
    /// witnesses are searched for too, and then forgotten.
    pub(super) fn choice(
        &mut self,
        event: &Event,
        action: &Labelled<Assignment>,
        parameters: &[Local],
        (variables, witnesses): (&[Ident], &[Ident]),
        conjuncts: &[Pred],
    ) -> Method {
        let vocabulary = self.translator.vocabulary;
        let name = self.translator.claim_method("choose_", "");
        let place = self.place(&[&event.label, &action.label], &name, parameters);
        let pack = |values: Vec<java::Expr>| {
            let typed =
                values.into_iter().zip(variables.iter().map(|variable| variable.ty.clone()));
            typed.reduce(|(left, a), (right, b)| {
                let halves = [boxed(left, &a), boxed(right, &b)];
                let pair = Operation::PairOf.generic(vocabulary.arguments([&a, &b]), halves);
                (pair, Type::pair_of(a, b))
            })
        };
        let chooser = java::Expr::Name(self.chooser.name.clone());
        let search = self.search(&chooser, &[variables, witnesses].concat(), conjuncts);
        // A variable without a first value is no action of the model that a user could complete.
        let unsettled = search.sampled.clone().filter(|_| variables[0].binding != Binding::Free);
        let (mut body, unsettled) = match search.blocked.clone() {
            Some(blocked) => (Vec::new(), unsettled.or(Some(blocked))),
            None => {
                let found = self.loops(search, |lowering, values| {
                    vec![Stmt::Return(pack(values).map(|(packed, _)| lowering.expr(&packed)))]
                });
                (found, unsettled)
            }
        };
        if let Some(obstacle) = unsettled {
            body.extend(self.give_up(&place, &obstacle));
        } else if !body.last().is_some_and(Stmt::leaves) {
            let message = Code::text(&format!("no value was found for {}", place.element));
            body.push(Stmt::throws("IllegalStateException", [message]));
        }
        let types = variables.iter().map(|variable| variable.ty.clone());
        let result = types.reduce(Type::pair_of).map(|ty| vocabulary.java_type(&ty));
        let method = Method::new("protected", result, name)
            .doc(format!("Chooses the new values for {}", quoted(action, &action.label)))
            .role(Role::Unspecified)
            .parameters(parameters)
            .body(body);
        javadoc::tagged(method, "the values, as nested pairs if there are several")
    }

    /// Takes apart what a method from [`Implementer::choice`] returns.
    pub(super) fn unpack(&mut self, method: &Method, variables: &[Ident], update: &mut Update) {
        let arguments = method.parameters.iter().map(Local::code);
        let call = Code::call_own(&method.name, arguments);
        let result = method.result.clone().expect("a choice has a result");
        let local =
            self.translator.declare(&Ident::bound("chosen", variables[0].ty.clone()), result);
        let mut rest = local.read();
        for variable in variables[1..].iter().rev() {
            update.values.push((
                variable.clone(),
                unboxed(rest.clone().call(Operation::Second, []), &variable.ty),
            ));
            rest = rest.call(Operation::First, []);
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
                let field = self.translator.scope.fields[&variable.name].clone();
                let value = self.lower(|lowering| lowering.expr(&value));
                if last_read.get(&field).is_some_and(|read| *read > place) {
                    let ty = self.translator.vocabulary.java_type(&variable.ty);
                    let next = self.translator.declare(&variable.after(), ty);
                    delayed.push(Stmt::Assign(Code::name(field), next.code()));
                    body.push(Stmt::Declare(next, value));
                } else {
                    body.push(Stmt::Assign(Code::name(field), value));
                }
                place += 1;
            }
        }
        body.extend(delayed);
        body
    }
}
