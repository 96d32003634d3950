//! The methods through which the library's runners drive an implementation.

use super::implementer::Implementer;
use crate::java::class::Method;
use crate::java::clause::Role;
use crate::java::code::{Code, Stmt};
use crate::java::expr::{Local, Type};

/// For each axiom or invariant, why it was not fully checked.
pub fn reasons() -> Type {
    Type::generic("Map", [Type::class("String"), Type::class("String")])
}

fn strings() -> Type {
    Type::generic("List", [Type::class("String")])
}

fn overriding(result: Type, name: &str, body: impl Into<Vec<Stmt>>) -> Method {
    Method::new("public", Some(result), name).role(Role::Unspecified).overriding(true).body(body)
}

impl Implementer<'_, '_> {
    pub(super) fn animation(&mut self, unchecked_axioms: Option<&Local>) -> Vec<Method> {
        let events = &self.translator.vocabulary.events;
        let mut names = self.translator.scope.names.clone();
        let mut local = |name, ty| Local::new(names.claim(name), ty);
        let event = local("event", Type::class("String"));
        let labels: Vec<_> = events.iter().map(|words| Code::text(&words.event.label)).collect();
        let dispatch = |cases: Vec<Vec<Stmt>>| {
            let unknown = vec![Stmt::throws("IllegalArgumentException", [event.code()])];
            [Stmt::Switch(event.code(), labels.iter().cloned().zip(cases).collect(), unknown)]
        };
        let guards =
            events.iter().map(|words| vec![Stmt::returns(Code::call_own(&words.guard(), []))]);
        let runs = events
            .iter()
            .map(|words| vec![Stmt::Evaluate(Code::call_own(&words.run(), [])), Stmt::Break]);

        let entries = [Type::class("String"), Type::class("Object")];
        let state = local("state", Type::generic("Map", entries.clone()));
        let empty = Code::new(Type::generic("LinkedHashMap", entries), Vec::new());
        let mut listing = vec![Stmt::Declare(state.clone(), empty)];
        for variable in &self.machine.variables {
            let entry = [Code::text(&variable.ident.name), Code::name(self.field(variable).name)];
            listing.push(Stmt::Evaluate(state.code().call("put", entry)));
        }
        listing.push(Stmt::returns(state.code()));

        let (arguments, seed) = (local("args", Type::class("String[]")), local("seed", Type::Long));
        let start = Code::new(Type::class(&self.name()), vec![seed.code()]);
        let launch = [arguments.code(), Code::lambda(seed, vec![Stmt::returns(start)])];
        let main = Method::new("public static", Some(Type::Void), "main")
            .doc("Fires enabled events at random and prints the trace. Arguments: [seed [steps [explore]]].")
            .doc_parameter(&arguments, "the arguments")
            .role(Role::Unspecified)
            .parameters([arguments])
            .body([Stmt::Evaluate(Code::call_static("Runner", "launch", launch))]);

        let broken = self.broken_invariants();
        let unchecked = [Stmt::returns(self.check.code().call("unchecked", []))];
        let axioms = unchecked_axioms
            .map(|field| overriding(reasons(), "uncheckedAxioms", [Stmt::returns(field.code())]));
        let methods = [
            overriding(
                strings(),
                "events",
                [Stmt::returns(Code::call_static("List", "of", labels.clone()))],
            ),
            overriding(Type::Boolean, "isEnabled", dispatch(guards.collect()))
                .parameters([event.clone()]),
            overriding(Type::Void, "fire", dispatch(runs.collect())).parameters([event.clone()]),
            overriding(strings(), "brokenInvariants", broken),
            overriding(state.ty.clone(), "state", listing),
            overriding(reasons(), "uncheckedInvariants", unchecked),
        ];
        methods.into_iter().chain(axioms).chain([main]).collect()
    }
}
