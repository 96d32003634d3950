//! The methods through which the library's runners drive an implementation.

use super::implementer::Implementer;
use crate::java::class::Method;
use crate::java::clause::Role;
use crate::java::code::{Code, Stmt};
use crate::java::expr::{Expr, Local, Severity, Type};
use crate::translate::comments::quoted;
use crate::translate::formula::Translating;
use crate::translate::property::{self, Property};

pub fn strings() -> Type {
    Type::generic("List", [Type::class("String")])
}

fn overriding(result: Type, name: &str, body: impl Into<Vec<Stmt>>) -> Method {
    Method::new("public", Some(result), name).role(Role::Unspecified).overriding(true).body(body)
}

impl Implementer<'_, '_> {
    pub(super) fn animation(&mut self) -> Vec<Method> {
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
            .doc("Fires enabled events at random and prints the trace. Arguments: [seed [steps]].")
            .doc_parameter(&arguments, "the arguments")
            .role(Role::Unspecified)
            .parameters([arguments])
            .body([Stmt::Evaluate(Code::call_static("Runner", "launch", launch))]);

        let invariants = property::invariants(self.machine, self.translator);
        let broken = self.failures(&invariants, |_, _, failed| failed);
        vec![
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
            main,
        ]
    }

    /// Statements that return a list with the first of `properties` that does not hold, or none.
    /// Those after it may be ill defined. What cannot be evaluated is left out. `adapt` may change
    /// the test that one has failed.
    pub(super) fn failures(
        &mut self,
        properties: &[Property<'_>],
        adapt: impl Fn(&mut Self, &Property<'_>, Code) -> Code,
    ) -> Vec<Stmt> {
        let list = |members: Vec<Code>| Stmt::returns(Code::call_static("List", "of", members));
        let mut body = Vec::new();
        for property in properties {
            let tested = property.predicate.weakened(Severity::Large);
            if let Some(obstacle) = property.predicate.obstacle() {
                let extent = if tested == Expr::Bool(true) { "" } else { " whole" };
                body.push(Stmt::Comment(format!(
                    "{} cannot be evaluated{extent}: {}.",
                    property.element, obstacle.reason
                )));
            }
            let failed = self.naming(&["holds", &property.label], |this| {
                let holds = this.holds(property, &tested);
                adapt(this, property, holds.not())
            });
            if failed != Code::FALSE {
                body.push(Stmt::If(failed, vec![list(vec![Code::text(&property.element)])]));
            }
        }
        body.push(list(Vec::new()));
        body
    }

    /// A call of a new method that evaluates `tested`, unless there is nothing to evaluate.
    fn holds(&mut self, property: &Property<'_>, tested: &Expr) -> Code {
        if *tested == Expr::Bool(true) {
            return Code::TRUE;
        }
        let name = self.translator.claim_method("", "");
        let mut method =
            Method::new("private", Some(Type::Boolean), name.clone()).role(Role::Computation);
        method.doc.extend(property.source.map(|source| quoted(source, &property.element).into()));
        let place = self.helpers.len();
        let method = method.body(self.lower(|lowering| lowering.returning(tested)));
        self.helpers.insert(place, method);
        Code::call_own(&name, [])
    }
}
