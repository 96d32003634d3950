//! An event as a guard method and a run method.

use super::action::{before_after, rule_mod};
use super::carriers::typing;
use super::comments::quoted;
use super::coverage::Coverage;
use super::formula::{Translating, Translator};
use super::frames::Frames;
use super::javadoc;
use super::target::Methods;
use super::vocabulary::EventWords;
use crate::java::class::Method;
use crate::java::clause::{Access, Claim, Clause, Role};
use crate::java::expr::{self as java, Local};
use crate::model::formula::{Formula, Pred};
use crate::model::machine::{Event, Labelled, Machine};

/// A predicate under the comments that say where it comes from.
type Annotated = (Vec<String>, java::Expr);

/// The methods of an event, of the kinds asked for.
pub fn methods(
    machine: &Machine,
    words: &EventWords<'_>,
    kinds: Methods,
    translator: &mut Translator<'_>,
    coverage: &mut Coverage,
    frames: &mut Frames,
) -> Vec<Method> {
    let mut rules = EventRules { machine, words, kinds, translator, coverage, frames };
    let mut methods = Vec::new();
    if kinds != Methods::Paper || words.parameters.is_empty() {
        methods.extend(rules.rule_any_explicit());
    }
    if kinds != Methods::Explicit && !words.parameters.is_empty() {
        methods.extend(rules.rule_any());
    }
    methods
}

/// Whether a guard is one of the event's conditions. A theorem may speak of a variable that has
/// been dropped; it follows from the guards before it, so nothing is lost without it.
pub fn is_condition(guard: &Labelled<Pred>, machine: &Machine) -> bool {
    let is_dropped = |ident: &_| machine.dropped_variables.iter().any(|v| v.ident == *ident);
    !guard.theorem || !guard.formula.mentions(is_dropped)
}

/// The conjuncts of all the guards.
pub fn conditions(event: &Event, machine: &Machine) -> Vec<Pred> {
    let guards = event.guards.iter().filter(|guard| is_condition(guard, machine));
    let mut conjuncts = Vec::with_capacity(event.guards.len());
    guards.for_each(|guard| guard.formula.add_conjuncts(&mut conjuncts));
    conjuncts
}

/// The guards, for parameters that the translator has bound, each under its label. A caller may
/// pass anything, so a parameter is first kept in its carrier set.
pub fn explicit_guard(
    machine: &Machine,
    words: &EventWords<'_>,
    translator: &mut Translator<'_>,
) -> java::Expr {
    let idents = words.event.parameters.iter().map(|parameter| &parameter.ident);
    let conjuncts = conditions(words.event, machine).into_iter();
    let mut operands = Vec::with_capacity(words.event.guards.len());
    for ident in translator.vocabulary.carriers.untyped(idents, conjuncts) {
        let note = format!("by its type, {} ∈ {}", ident.name, ident.ty);
        operands.push(java::Expr::Noted(note, Box::new(translator.pred(&typing(ident)))));
    }
    for guard in &words.event.guards {
        let holds = match is_condition(guard, machine) {
            true => translator.naming(&[&words.stem, &guard.label], |t| t.pred(&guard.formula)),
            false => java::Expr::Bool(true),
        };
        operands.push(java::Expr::Noted(quoted(guard, &guard.label), Box::new(holds)));
    }
    java::Expr::and(operands)
}

/// Makes the event's parameters those of a method, until the translator's scope ends.
pub fn bind_parameters(words: &EventWords<'_>, translator: &mut Translator<'_>) {
    for (parameter, local) in words.event.parameters.iter().zip(&words.parameters) {
        translator.bind_local(&parameter.ident, local);
    }
}

struct EventRules<'a, 'm> {
    machine: &'a Machine,
    words: &'a EventWords<'a>,
    kinds: Methods,
    translator: &'a mut Translator<'m>,
    coverage: &'a mut Coverage,
    frames: &'a mut Frames,
}

impl EventRules<'_, '_> {
    /// Rule Any: for `any x where G then A`, `guard_e()` is `∃x·G`. `run_e()` ensures
    /// `∃x·\old(G) ∧ A` if that holds, and changes nothing if it does not. The actions that read no
    /// parameter stand outside the `∃`.
    fn rule_any(&mut self) -> [Method; 2] {
        let EventRules { machine, words, translator, .. } = self;
        let (event, parameters) = (words.event, words.idents());
        let mut conjuncts = conditions(event, machine);
        let notes = event.guards.iter().map(|guard| quoted(guard, &guard.label)).collect();
        let (guard, effects) = translator.naming(&[&words.stem], |translator| {
            let guard = (notes, translator.exists(&parameters, &conjuncts));
            let mut effects = Vec::new();
            let mut notes = vec!["For some parameters that satisfied the guards:".to_owned()];
            for action in &event.actions {
                let (note, effect) = (quoted(action, &action.label), before_after(&action.formula));
                if effect.mentions(|ident| parameters.contains(ident)) {
                    notes.push(note);
                    conjuncts.extend(effect.conjuncts());
                } else {
                    effects.push((vec![note], translator.in_postcondition(|t| t.pred(&effect))));
                }
            }
            if notes.len() > 1 {
                let step = translator.in_postcondition(|t| t.exists(&parameters, &conjuncts));
                effects.insert(0, (notes, step));
            }
            (guard, effects)
        });
        self.pair(&[], guard, effects)
    }

    /// Rule Any with the parameters given by the caller, and so without its quantifiers.
    fn rule_any_explicit(&mut self) -> [Method; 2] {
        let EventRules { machine, words, translator, .. } = self;
        let (guard, effects) = translator.scoped(|translator| {
            bind_parameters(words, translator);
            let guard = explicit_guard(machine, words, translator);
            let effects = words.event.actions.iter().map(|action| {
                let effect = translator.naming(&[&words.stem, &action.label], |translator| {
                    translator.in_postcondition(|t| t.pred(&before_after(&action.formula)))
                });
                (vec![quoted(action, &action.label)], effect)
            });
            (guard, effects.collect())
        });
        let parameters = &self.words.parameters;
        self.pair(parameters, (Vec::new(), guard), effects)
    }

    fn pair(
        &mut self,
        parameters: &[Local],
        guard: Annotated,
        effects: Vec<Annotated>,
    ) -> [Method; 2] {
        let words = self.words;
        let label = &words.event.label;
        let element = format!("{}/{label}", self.machine.name);
        let names: Vec<_> = parameters.iter().map(|parameter| &*parameter.name).collect();
        let called = |method: String| format!("{method}({})", names.join(", "));
        self.coverage.count(&element, Some(&called(words.guard())), [&guard.1]);
        self.coverage.count(&element, Some(&called(words.run())), effects.iter().map(|(_, e)| e));

        let lists =
            !parameters.is_empty() || words.parameters.is_empty() || self.kinds == Methods::Paper;
        let [asks, makes] = javadoc::event(words, parameters, lists);
        let run = Method::new("public abstract", Some(java::Type::Void), words.run())
            .jml(self.run_specification(parameters, effects))
            .parameters(parameters);
        let guard = Method::new("public abstract", Some(java::Type::Boolean), words.guard())
            .jml(guard_specification(guard))
            .parameters(parameters);
        [Method { doc: asks, ..guard }, Method { doc: makes, ..run }]
    }

    fn run_specification(&mut self, parameters: &[Local], effects: Vec<Annotated>) -> Vec<Clause> {
        let arguments: Vec<_> = parameters.iter().map(Local::read).collect();
        let enabled = java::Expr::call_own(&self.words.guard(), arguments);
        let (assigned, unchanged) = rule_mod(self.machine, self.words.event);
        let fields = assigned.iter().map(|v| self.translator.vocabulary.fields[&v.name].clone());
        let mut clauses = vec![
            Clause::Case(Access::Public),
            Claim::Requires.that(enabled.clone()),
            Clause::Assignable(fields.collect()),
        ];
        for (notes, effect) in effects {
            clauses.extend(notes.into_iter().map(Clause::note));
            clauses.push(Claim::Ensures.that(effect));
        }
        if let Some(kept) = self.frames.keeping(unchanged, self.translator) {
            clauses.extend([Clause::note("Nothing else changes."), kept]);
        }
        clauses.extend([
            Clause::Case(Access::Public),
            Claim::Requires.that(enabled.not()),
            Clause::Assignable(Vec::new()),
        ]);
        let all = self.machine.variables.iter().map(|variable| &variable.ident);
        clauses.extend(self.frames.keeping(all.collect(), self.translator));
        clauses
    }
}

fn guard_specification((notes, guard): Annotated) -> Vec<Clause> {
    let mut clauses = vec![Clause::Case(Access::Public)];
    clauses.extend(notes.into_iter().map(Clause::note));
    clauses.extend([Clause::Answers(guard), Role::Query.into()]);
    clauses
}
