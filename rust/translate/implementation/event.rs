//! The bodies of guard and run methods.

use super::implementer::{Implementer, Place};
use crate::java::class::Method;
use crate::java::clause::{Clause, Role};
use crate::java::code::{Code, Stmt};
use crate::java::doc::paragraphs;
use crate::java::expr::{self as java, Local, Severity};
use crate::model::machine::Event;
use crate::translate::event::{bind_parameters, conditions, explicit_guard, is_condition};
use crate::translate::formula::Translating;
use crate::translate::javadoc;
use crate::translate::target::Methods;
use crate::translate::vocabulary::EventWords;

/// The bodies of a guard method and a run method, with the parameters or without.
struct Bodies<'a> {
    parameters: &'a [Local],
    guard: Vec<Stmt>,
    run: Vec<Stmt>,
    /// Whether the guard always has an answer.
    guard_is_complete: bool,
    /// How much the class had left to the user once they were written.
    omitted_so_far: usize,
    /// Whether the contract has these methods.
    specified: bool,
}

impl Implementer<'_, '_> {
    fn returning(&mut self, place: &Place, value: &java::Expr) -> Vec<Stmt> {
        match value.blocked(Severity::Impossible) {
            Some(obstacle) => self.give_up(place, obstacle),
            None => self.lower(|lowering| lowering.returning(value)),
        }
    }

    /// The bodies of an event's methods, and the methods that choose for its actions.
    fn bodies<'a>(&mut self, words: &'a EventWords<'_>) -> (Vec<Bodies<'a>>, Vec<Method>) {
        let (label, parameters) = (&*words.event.label, words.parameters.as_slice());
        let (guard, actions, choices) = self.scoped(|this| {
            bind_parameters(words, this.translator);
            let holds = explicit_guard(this.machine, words, this.translator);
            let guard = this.returning(&this.place(&[label], &words.guard(), parameters), &holds);
            let place = this.place(&[label], &words.run(), parameters);
            let (actions, choices) = this.actions(words.event, &words.stem, parameters, &place);
            (guard, actions, choices)
        });
        let enabled = Code::call_own(&words.guard(), parameters.iter().map(Local::code));
        let run = if actions.is_empty() { actions } else { vec![Stmt::If(enabled, actions)] };
        let specified = parameters.is_empty() || self.target.methods != Methods::Paper;
        let omitted_so_far = self.not_implemented.len();
        let mut kinds = vec![Bodies {
            parameters,
            guard_is_complete: !matches!(guard.last(), Some(Stmt::Throw(_))),
            guard,
            run,
            omitted_so_far,
            specified,
        }];
        if !parameters.is_empty() {
            let (guard, guard_is_complete) = self.any_parameters(words);
            let run = self.some_parameters(words);
            let specified = self.target.methods != Methods::Explicit;
            let omitted_so_far = self.not_implemented.len();
            kinds.push(Bodies {
                parameters: &[],
                guard,
                run,
                guard_is_complete,
                omitted_so_far,
                specified,
            });
        }
        (kinds, choices)
    }

    /// The event without those theorems among its guards that cannot be evaluated. A theorem
    /// follows from the guards before it.
    fn without_hard_theorems(&mut self, words: &EventWords<'_>) -> Event {
        let mut event = words.event.clone();
        self.scoped(|this| {
            bind_parameters(words, this.translator);
            event.guards.retain(|guard| {
                let is_tested = guard.theorem && is_condition(guard, this.machine);
                !is_tested
                    || this.naming(&[&words.stem, &guard.label], |this| {
                        this.translator.pred(&guard.formula).obstacle().is_none()
                    })
            });
        });
        event
    }

    /// The body of `guard_e()`, and whether it always has an answer. It asks `guard_e(x)` about
    /// what it finds, so that a subclass need override only that.
    fn any_parameters(&mut self, words: &EventWords<'_>) -> (Vec<Stmt>, bool) {
        let place = self.place(&[&words.event.label], &words.guard(), &[]);
        self.scoped(|this| {
            let fixed = this.own_local("fixed", this.chooser.ty.clone());
            let unknown = this.own_local("unknown", java::Type::class("UndecidableError"));
            let conjuncts = conditions(words.event, this.machine);
            let search = this.search(&fixed.read(), &words.idents(), &conjuncts);
            let search = search.for_parameters().unshuffled();
            if let Some(blocked) = &search.blocked {
                return (this.give_up(&place, search.sampled.as_ref().unwrap_or(blocked)), false);
            }
            let (sampled, chooses) = (search.sampled.clone(), search.reads(&fixed.read()));
            let mut body = this.loops(search, |lowering, arguments| {
                let holds = Code::call_own(&words.guard(), lowering.all(&arguments));
                vec![Stmt::If(holds, vec![Stmt::returns(Code::TRUE)])]
            });
            if let Some(obstacle) = &sampled {
                let unsettled = this.give_up(&place, obstacle);
                let tried = Stmt::Try(body, unknown, unsettled.clone());
                body = vec![tried, Stmt::If(fixed.code().call("hasSampled", []), unsettled)];
            }
            if chooses {
                body.insert(0, Stmt::Declare(fixed, Code::call_static("Chooser", "fixed", [])));
            }
            body.push(Stmt::returns(Code::FALSE));
            (body, sampled.is_none())
        })
    }

    /// The body of `run_e()`.
    fn some_parameters(&mut self, words: &EventWords<'_>) -> Vec<Stmt> {
        let place = self.place(&[&words.event.label], &words.run(), &[]);
        let chooser = java::Expr::Name(self.chooser.name.clone());
        let search = self.search(&chooser, &words.idents(), &conditions(words.event, self.machine));
        let search = search.for_parameters();
        if let Some(blocked) = &search.blocked {
            return self.give_up(&place, search.sampled.as_ref().unwrap_or(blocked));
        }
        let sampled = search.sampled.clone();
        let mut body = self.loops(search, |lowering, arguments| {
            let arguments = lowering.all(&arguments);
            let run = Stmt::Evaluate(Code::call_own(&words.run(), arguments.clone()));
            vec![Stmt::If(Code::call_own(&words.guard(), arguments), vec![run, Stmt::Return(None)])]
        });
        if let Some(obstacle) = sampled {
            body.push(Stmt::If(
                Code::call_own(&words.guard(), []),
                self.give_up(&place, &obstacle),
            ));
        }
        body
    }

    /// The methods that do an event's work, and the contract's methods, which call them.
    pub(super) fn event(&mut self, words: &EventWords<'_>) -> (Vec<Method>, Vec<Method>) {
        let mut name = |verb| self.translator.methods.claim(&format!("{verb}_{}", words.stem));
        let (can, act) = (name("can"), name("do"));
        let omitted = self.not_implemented.len();
        let event = self.without_hard_theorems(words);
        let words = &EventWords {
            event: &event,
            stem: words.stem.clone(),
            parameters: words.parameters.clone(),
        };
        let (kinds, choices) =
            self.naming(&[&words.stem], |this| this.sharing_quantifiers(|this| this.bodies(words)));

        let (mut workers, mut entries) = (Vec::new(), Vec::new());
        for Bodies {
            parameters,
            guard: test,
            run: body,
            guard_is_complete,
            omitted_so_far,
            specified,
        } in kinds
        {
            let run_is_complete = omitted_so_far == omitted;
            for (result, entry, worker, body, complete) in [
                (java::Type::Boolean, words.guard(), &can, test, guard_is_complete),
                (java::Type::Void, words.run(), &act, body, run_is_complete),
            ] {
                let entry = Method::new("public", Some(result), entry).parameters(parameters);
                let mut entry = entry.overriding(specified).body(body);
                entry.doc = paragraphs(summary(words, &entry));
                if !specified {
                    entry = javadoc::tagged(entry, "whether the guards hold");
                }
                if !specified {
                    workers.push(entry.role(Role::Unspecified));
                } else if !complete {
                    let note = "Once it throws no NoSearchException, remove the next line.";
                    workers.push(entry.jml([Clause::note(note)]).role(Role::Unspecified));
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

/// Moves the body of one of the contract's methods into a private method called `name`, which is
/// trusted. So the tools check the result of the whole, and not each call on the way.
fn delegate(mut entry: Method, name: &java::Name) -> (Method, Option<Method>) {
    let is_guard = entry.result == Some(java::Type::Boolean);
    entry.jml.extend(is_guard.then(|| Role::InheritedQuery.into()));
    let doc = std::mem::take(&mut entry.doc);
    let Some(body) = entry.body.take_if(|body| !body.is_empty()) else { return (entry, None) };
    let call = Code::call_own(name, entry.parameters.iter().map(Local::code));
    let (call, role) = match is_guard {
        true => (Stmt::returns(call), Role::Computation),
        false => (Stmt::Evaluate(call), Role::Worker),
    };
    let worker = Method::new("private", entry.result.clone(), name.clone());
    let worker = worker.role(role).parameters(entry.parameters.clone()).body(body);
    (entry.body([call]), Some(Method { doc, ..worker }))
}
