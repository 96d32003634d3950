//! The bodies of guard and run methods.

use std::sync::Arc;

use super::{Writer, unspecified};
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

    /// The methods that do an event's work, and the contract's methods, which call them.
    pub(super) fn event(&mut self, words: &EventWords<'_>) -> (Vec<Method>, Vec<Method>) {
        let (label, parameters) = (&*words.event.label, words.parameters.as_slice());
        let mut name = |verb| self.translator.methods.claim(&format!("{verb}_{}", words.stem));
        let (can, act) = (name("can"), name("do"));
        self.shared = Some(Vec::new());
        let omitted = self.not_implemented.len();
        let (test, actions, choices) = self.within(Some(words), |writer| {
            let holds = explicit_guard(writer.machine, words, writer.translator);
            writer.translator.stem = words.stem.clone();
            let test =
                writer.returning(&writer.place(&[label], &words.guard(), parameters), &holds);
            let place = writer.place(&[label], &words.run(), parameters);
            let (actions, choices) = writer.actions(words.event, &words.stem, parameters, &place);
            (test, actions, choices)
        });
        let enabled = Receiver::call_own(&words.guard(), words.arguments());
        let body = if actions.is_empty() { actions } else { vec![Stmt::If(enabled, actions)] };
        let specified = parameters.is_empty() || self.target.methods != Methods::Paper;
        let mut kinds = vec![(parameters, test, body, self.not_implemented.len(), specified)];
        if !parameters.is_empty() {
            let (idents, conjuncts) = (words.idents(), conditions(words.event, self.machine));
            self.translator.stem = words.stem.clone();
            let possible = self.translator.exists(&idents, &conjuncts);
            let test = self.returning(&self.place(&[label], &words.guard(), &[]), &possible);
            let place = self.place(&[label], &words.run(), &[]);
            let body = self.choose(&place, &idents, &conjuncts, false, |arguments| {
                let run = Receiver::call_own(&words.run(), arguments);
                vec![Stmt::Evaluate(run), Stmt::Return(None)]
            });
            let specified = self.target.methods != Methods::Explicit;
            kinds.push((&[], test, body, self.not_implemented.len(), specified));
        }

        self.shared = None;

        let (mut workers, mut entries) = (Vec::new(), Vec::new());
        for (parameters, test, body, omitted_so_far, specified) in kinds {
            let guard_is_complete = !matches!(test.last(), Some(Stmt::Throw(_)));
            let run_is_complete = omitted_so_far == omitted;
            for (result, entry, worker, body, complete) in [
                (java::Type::Boolean, words.guard(), &can, test, guard_is_complete),
                (java::Type::Void, words.run(), &act, body, run_is_complete),
            ] {
                let entry = Method::new("public", Some(result), entry).parameters(parameters);
                let mut entry = entry.overriding(specified).body(body);
                entry.doc = summary(words, &entry);
                if !specified {
                    workers.push(entry.jml(unspecified()));
                } else if !complete {
                    let note = "Once it throws no NoSearchException, remove the next line.";
                    workers.push(entry.jml([Clause::note(note)]).jml(unspecified()));
                } else {
                    let (entry, worker) = delegate(entry, worker);
                    entries.push(entry);
                    workers.extend(worker);
                }
            }
        }
        workers.extend(choices);
        (workers, entries)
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
        let (searches, ranges) = self.searches(&chooser, variables, conjuncts);
        let steps = searches.iter().flat_map(|(steps, _)| steps);
        let tests = steps.filter_map(|step| step.expr()?.obstacle());
        let mut obstacles = ranges.iter().filter(|_| !sample).chain(tests);
        match obstacles.find(|obstacle| obstacle.severity == Severity::Impossible) {
            Some(obstacle) => self.give_up(place, obstacle),
            None => self.loops(searches, then),
        }
    }

    /// A seeded search for each case of `conjuncts`, and the ranges that are large or infinite.
    pub(super) fn searches(
        &mut self,
        chooser: &java::Expr,
        variables: &[Ident],
        conjuncts: &[Pred],
    ) -> (Vec<Found>, Vec<Arc<Obstacle>>) {
        let mut obstacles = Vec::new();
        // One scope for all the cases: their locals may end up in one block.
        let searches = self.translator.scoped(|translator| {
            let plans = translator.plans(variables, conjuncts, &|_| false);
            let search = |plan| {
                let (steps, ranges): (Vec<_>, Vec<_>) =
                    translator.levels(plan, Purpose::Choose(chooser)).into_iter().unzip();
                obstacles.extend(ranges.into_iter().flatten());
                let values = variables.iter().map(|variable| translator.value(&variable.into()));
                (steps, values.collect())
            };
            plans.iter().map(search).collect()
        });
        (searches, obstacles)
    }

    /// The searches one after another, each running `then` on a solution.
    pub(super) fn loops(
        &mut self,
        searches: Vec<Found>,
        then: impl Fn(Vec<java::Expr>) -> Vec<Stmt>,
    ) -> Vec<Stmt> {
        let mut body = Vec::new();
        for (steps, values) in searches {
            if !body.last().is_some_and(Stmt::leaves) {
                body.extend(self.lower(|lowering| lowering.search(&steps, then(values))));
            }
        }
        body
    }
}

/// What the guard or run method of an event does, for one who edits it.
fn summary(words: &EventWords<'_>, method: &Method) -> Vec<String> {
    let (label, is_guard) = (&words.event.label, method.result == Some(java::Type::Boolean));
    match (is_guard, method.parameters.len() < words.parameters.len()) {
        (true, false) => vec![format!("The guards of {label}.")],
        (false, false) => vec![format!("The actions of {label}."), words.event.comment.to_string()],
        (true, true) => vec![format!("Whether some parameters satisfy the guards of {label}.")],
        (false, true) => {
            vec![format!("Runs {label} with random parameters that satisfy its guards.")]
        }
    }
}

/// Moves the body of one of the contract's methods into a private method called `name`.
///
/// Run-time checking copies every invariant around each call that a checked body makes, which soon
/// fills the 64 KiB that a method holds. It also crashes on a lambda there.
fn delegate(mut entry: Method, name: &java::Name) -> (Method, Option<Method>) {
    let is_guard = entry.result == Some(java::Type::Boolean);
    // A guard changes nothing, so it need not check the invariants again.
    entry.jml.extend(is_guard.then(|| Clause::words("helper")));
    let doc = std::mem::take(&mut entry.doc);
    let Some(body) = entry.body.take_if(|body| !body.is_empty()) else { return (entry, None) };
    let call =
        Receiver::call_own(name, entry.parameters.iter().map(Local::read).collect::<Vec<_>>());
    let (call, jml) = match is_guard {
        true => (Stmt::returns(call), plain::unchecked()),
        false => (Stmt::Evaluate(call), Clause::words("helper skiprac skipesc")),
    };
    let worker = Method::new("private", entry.result.clone(), name.clone());
    let worker = worker.jml([jml]).parameters(entry.parameters.clone()).body(body);
    (entry.body([call]), Some(Method { doc, ..worker }))
}
