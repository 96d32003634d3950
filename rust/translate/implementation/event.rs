//! The bodies of guard and run methods.

use super::Writer;
use crate::java::class::{Clause, Method, Stmt};
use crate::java::expr::{self as java, Local, Obstacle, Receiver, Severity};
use crate::java::plain;
use crate::model::formula::{Ident, Pred};
use crate::translate::Methods;
use crate::translate::coverage::omission;
use crate::translate::event::{bind_parameters, conditions, explicit_guard};
use crate::translate::formula::Purpose;
use crate::translate::vocabulary::EventWords;

/// The method whose body is being written, and the element of the model that it stands for.
pub struct Place {
    pub element: String,
    method: String,
}

/// A search, as loops not yet lowered, with the values that it finds.
type Found = (Vec<plain::Step>, Vec<java::Expr>);

impl Writer<'_, '_> {
    pub(super) fn place(&self, element: &[&str], method: &str, parameters: &[Local]) -> Place {
        let names: Vec<_> = parameters.iter().map(|parameter| &*parameter.name).collect();
        let element = format!("{}/{}", self.machine.name, element.join("/"));
        Place { element, method: format!("{method}({})", names.join(", ")) }
    }

    /// The body of a method that no finite search can carry out.
    pub(super) fn give_up(&mut self, place: &Place, obstacle: &Obstacle) -> Vec<Stmt> {
        self.not_implemented.push(omission(&place.element, Some(&place.method), obstacle));
        let texts = [&place.element, &place.method, &obstacle.reason];
        vec![Stmt::throws("NoSearchException", texts.map(|text| java::Expr::text(text)))]
    }

    fn returning(&mut self, place: &Place, value: &java::Expr) -> Vec<Stmt> {
        match value.blocked(Severity::Impossible) {
            Some(obstacle) => self.give_up(place, obstacle),
            None => self.lower(|lowering| lowering.returning(value)),
        }
    }

    /// Runs `write` in a scope of its own, which has the event's parameters if there is one.
    pub(super) fn within<T>(
        &mut self,
        words: Option<&EventWords<'_>>,
        write: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = self.translator.open_scope();
        words.inspect(|words| bind_parameters(words, self.translator));
        let written = write(self);
        self.translator.close_scope(outer);
        written
    }

    pub(super) fn event(&mut self, words: &EventWords<'_>) -> Vec<Method> {
        let (label, parameters) = (&*words.event.label, words.parameters.as_slice());
        let guard = |parameters: &[Local], overrides: bool| {
            Method::new("public", Some(java::Type::Boolean), words.guard())
                .parameters(parameters)
                .jml((!overrides).then(|| Clause::words("pure")))
                .overriding(overrides)
        };
        let run = |parameters: &[Local], overrides| {
            Method::new("public", Some(java::Type::Void), words.run())
                .parameters(parameters)
                .overriding(overrides)
        };
        let specified = parameters.is_empty() || self.target.methods != Methods::Paper;
        let mut methods = self.within(Some(words), |writer| {
            let holds = explicit_guard(writer.machine, words, writer.translator);
            writer.translator.stem = words.stem.clone();
            let test =
                writer.returning(&writer.place(&[label], &words.guard(), parameters), &holds);
            let place = writer.place(&[label], &words.run(), parameters);
            let (actions, choices) = writer.actions(words.event, &words.stem, parameters, &place);
            let enabled = Receiver::Own.call(&words.guard(), words.arguments());
            let body = if actions.is_empty() { actions } else { vec![Stmt::If(enabled, actions)] };
            let mut methods = vec![
                guard(parameters, specified).body(test),
                run(parameters, specified).body(body),
            ];
            methods.extend(choices);
            methods
        });
        if parameters.is_empty() {
            return methods;
        }
        let specified = self.target.methods != Methods::Explicit;
        let (idents, conjuncts) = (words.idents(), conditions(words.event, self.machine));
        self.translator.stem = words.stem.clone();
        let possible = self.translator.exists(&idents, &conjuncts);
        let test = self.returning(&self.place(&[label], &words.guard(), &[]), &possible);
        let place = self.place(&[label], &words.run(), &[]);
        let body = self.choose(&place, &idents, &conjuncts, false, |arguments| {
            vec![Stmt::Evaluate(Receiver::Own.call(&words.run(), arguments)), Stmt::Return(None)]
        });
        methods.extend([guard(&[], specified).body(test), run(&[], specified).body(body)]);
        methods
    }

    /// A seeded search that runs `then` on the first solution; `then` leaves the method. With
    /// `sample`, a few values stand in for an infinite range.
    pub(super) fn choose(
        &mut self,
        place: &Place,
        variables: &[Ident],
        conjuncts: &[Pred],
        sample: bool,
        then: impl Fn(Vec<java::Expr>) -> Vec<Stmt>,
    ) -> Vec<Stmt> {
        let chooser = java::Expr::Name(self.chooser.name.clone());
        let mut obstacles = Vec::new();
        // One scope for all the cases: their locals may end up in one block.
        let searches: Vec<Found> = self.translator.scoped(|translator| {
            let plans = translator.plans(variables, conjuncts, &|_| false);
            let search = |plan| {
                let (steps, ranges): (Vec<_>, Vec<_>) =
                    translator.levels(plan, Purpose::Choose(&chooser)).into_iter().unzip();
                obstacles.extend(ranges.into_iter().flatten().filter(|_| !sample));
                obstacles.extend(steps.iter().filter_map(|step| step.expr()?.obstacle().cloned()));
                (
                    steps,
                    variables.iter().map(|variable| translator.value(&variable.into())).collect(),
                )
            };
            plans.iter().map(search).collect()
        });
        if let Some(obstacle) = obstacles.iter().find(|o| o.severity == Severity::Impossible) {
            return self.give_up(place, obstacle);
        }
        let mut body = Vec::new();
        for (steps, values) in searches {
            if !body.last().is_some_and(Stmt::leaves) {
                body.extend(self.lower(|lowering| lowering.search(&steps, then(values))));
            }
        }
        body
    }
}
