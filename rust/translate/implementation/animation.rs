//! The methods through which the library's runners drive an implementation.

use super::{Writer, unspecified};
use crate::java::class::{Method, Stmt};
use crate::java::expr::{Expr, Local, Receiver, Severity, Type};
use crate::java::plain::unchecked;
use crate::translate::machine::quoted;
use crate::translate::property::{self, Property};
use crate::translate::vocabulary::stem;

pub fn strings() -> Type {
    Type::generic("List", [Type::class("String")])
}

fn overriding(result: Type, name: &str, body: impl Into<Vec<Stmt>>) -> Method {
    Method::new("public", Some(result), name).jml(unspecified()).overriding(true).body(body)
}

impl Writer<'_, '_> {
    pub(super) fn animation(&mut self) -> Vec<Method> {
        let events = &self.translator.vocabulary.events;
        let mut names = self.translator.frame.names.clone();
        let mut local = |name, ty| Local::new(names.claim(name), ty);
        let event = local("event", Type::class("String"));
        let labels: Vec<_> = events.iter().map(|words| Expr::text(&words.event.label)).collect();
        let dispatch = |cases: Vec<Vec<Stmt>>| {
            let unknown = vec![Stmt::throws("IllegalArgumentException", [event.read()])];
            [Stmt::Switch(event.read(), labels.iter().cloned().zip(cases).collect(), unknown)]
        };
        let guards =
            events.iter().map(|words| vec![Stmt::returns(Receiver::call_own(&words.guard(), []))]);
        let runs = events
            .iter()
            .map(|words| vec![Stmt::Evaluate(Receiver::call_own(&words.run(), [])), Stmt::Break]);

        let entries = [Type::class("String"), Type::class("Object")];
        let state = local("state", Type::generic("Map", entries.clone()));
        let empty = Expr::New(Type::generic("LinkedHashMap", entries), Vec::new());
        let mut listing = vec![Stmt::Declare(state.clone(), empty)];
        for variable in &self.machine.variables {
            let entry = [Expr::text(&variable.ident.name), Expr::Name(self.field(variable).name)];
            listing.push(Stmt::Evaluate(state.read().call("put", entry)));
        }
        listing.push(Stmt::returns(state.read()));

        let (arguments, seed) = (local("args", Type::class("String[]")), local("seed", Type::Long));
        let start = Expr::New(Type::class(&self.name()), vec![seed.read()]);
        let launch = [arguments.read(), Expr::Lambda(seed, vec![Stmt::returns(start)])];
        let main = Method::new("public static", Some(Type::Void), "main")
            .doc("Fires enabled events at random and prints the trace. Arguments: [seed [steps]].")
            .jml(unspecified())
            .parameters([arguments])
            .body([Stmt::Evaluate(Receiver::Class("Runner").call("launch", launch))]);

        let invariants = property::invariants(self.machine, self.translator);
        let broken = self.failures(&invariants, |_, _, failed| failed);
        vec![
            overriding(
                strings(),
                "events",
                [Stmt::returns(Receiver::Class("List").call("of", labels.clone()))],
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
        adapt: impl Fn(&mut Self, &Property<'_>, Expr) -> Expr,
    ) -> Vec<Stmt> {
        let list = |members: Vec<Expr>| Stmt::returns(Receiver::Class("List").call("of", members));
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
            let holds = self.holds(property, &tested);
            let failed = adapt(self, property, holds.not());
            if failed != Expr::Bool(false) {
                body.push(Stmt::If(failed, vec![list(vec![Expr::text(&property.element)])]));
            }
        }
        body.push(list(Vec::new()));
        body
    }

    /// A call of a new method that evaluates `tested`, unless there is nothing to evaluate.
    fn holds(&mut self, property: &Property<'_>, tested: &Expr) -> Expr {
        self.translator.stem = stem(&["holds", &property.label]);
        if *tested == Expr::Bool(true) {
            return Expr::Bool(true);
        }
        let name = self.translator.methods.claim(&self.translator.stem);
        let mut method =
            Method::new("private", Some(Type::Boolean), name.clone()).jml([unchecked()]);
        method.doc.extend(property.source.map(|source| quoted(source, &property.element)));
        let place = self.helpers.len();
        let method = method.body(self.lower(|lowering| lowering.returning(tested)));
        self.helpers.insert(place, method);
        Receiver::call_own(&name, [])
    }
}
