//! The proof view: the contract as OpenJML's prover gets it.
//!
//! Rodin has proved that the machine's steps keep its invariants, so the view asks a method only
//! to take the step. It is made of the contract's own members, as they go by on their way to print.

mod defined;
mod facts;

use foldhash::HashMap;
use indexmap::IndexSet;

use super::carriers::typing;
use super::event::bind_parameters;
use super::formula::{Translating, Translator};
use super::target::{Companion, Target};
use super::vocabulary::EventWords;
use crate::java::class::{Member, Method};
use crate::java::clause::{Claim, Clause};
use crate::java::expr::{self as java, Name, Op, Type};
use crate::java::library::Operation;
use crate::java::{Fact, Obligations, View};
use crate::model::formula::{Assignment, Expr, ExprKind, Formula};
use crate::model::machine::Machine;
use defined::Conditions;
use facts::{Facts, Fields, Places};

const FOLDER: &str = "proof";

pub fn files(target: &Target) -> Vec<(&'static str, String)> {
    vec![(FOLDER, target.class.clone())]
}

/// The extension of the files in a folder of classes. A view has the name of its contract, so as a
/// Java file it would break `javac` on the whole output.
pub fn extension(folder: &str) -> &'static str {
    if folder == FOLDER { "jml" } else { "java" }
}

/// What the view needs of an event beyond its methods.
struct Event<'m> {
    words: &'m EventWords<'m>,
    /// For each action `x :∈ S`, the set.
    choices: Vec<java::Expr>,
    /// The fields that `:∣` assigns.
    described: Vec<Name>,
}

/// Makes the view of one machine.
pub struct Viewer<'m> {
    class: String,
    view: View,
    fields: Fields,
    /// That a variable lies in its carrier sets, where its Java type does not say so.
    typings: Vec<Option<java::Expr>>,
    /// By the name of the run method.
    events: HashMap<String, Event<'m>>,
    facts: Facts,
    /// The selections of facts that the view has a method for.
    given: IndexSet<Vec<usize>>,
    past_constants: bool,
    /// The guard method that waits for its run method.
    guard: Option<Method>,
}

impl<'m> Viewer<'m> {
    pub fn new(machine: &Machine, target: &Target, translator: &mut Translator<'m>) -> Viewer<'m> {
        let vocabulary = translator.vocabulary;
        let variables = || machine.variables.iter().map(|variable| &variable.ident);
        let fixed = vocabulary.fixed.iter().map(|fixed| &fixed.ident);
        let all = fixed.chain(variables()).map(|ident| vocabulary.field(ident)).collect();
        let typings = variables().map(|ident| {
            (!vocabulary.carriers.is_exact(&ident.ty)).then(|| translator.pred(&typing(ident)))
        });
        let typings = typings.collect();
        let events = vocabulary.events.iter();
        let events = events.map(|words| (words.run(), Event::new(words, translator))).collect();
        Viewer {
            class: target.class.clone(),
            view: View::new(&target.package, &target.class),
            fields: Fields::new(all, vocabulary.fixed.len()),
            typings,
            events,
            facts: Facts::default(),
            given: IndexSet::new(),
            past_constants: false,
            guard: None,
        }
    }

    pub fn finish(self) -> Companion {
        Companion { folder: FOLDER, class: self.class, source: self.view.finish() }
    }

    /// Takes the contract's next member, and hands it on to `print`.
    pub fn pass(&mut self, member: Member, print: &mut dyn FnMut(Member)) {
        match member {
            Member::Method(method) if answer(&method).is_some() => {
                self.guard = Some(method);
                return;
            }
            Member::Method(ref method) => {
                if let Some(guard) = self.guard.take() {
                    self.rule_step(&guard, method);
                    print(Member::Method(guard));
                } else if method.result.is_some() {
                    self.view.function(method);
                }
            }
            Member::Class(ref class) if class.extends == Some(Type::class("CarrierElement")) => {
                self.view.element_class(&class.name);
            }
            Member::Class(ref class) => self.view.datatype(class),
            Member::Invariants(ref groups) => {
                for clause in groups.iter().flatten() {
                    if let Clause::States(_, _, predicate) = clause {
                        self.facts.add(predicate, !self.past_constants, &self.fields);
                    }
                }
            }
            Member::Jml(ref clauses) => self.declarations(clauses),
            Member::Heading(_) | Member::Field(_) | Member::Enum(..) => {}
        }
        print(member);
    }

    fn declarations(&mut self, clauses: &[Clause]) {
        for clause in clauses {
            match clause {
                Clause::Model(field) => {
                    self.past_constants = self.fields.place(&field.name) >= self.fields.fixed;
                    self.view.field(field, self.past_constants);
                }
                Clause::Flag(_) => return self.rule_view(clauses),
                _ => {}
            }
        }
    }

    /// A constructor establishes the axioms, the types and the initialisation. The invariants are
    /// only ever given.
    fn rule_view(&mut self, initialisation: &[Clause]) {
        let actions = initialisation.iter().filter_map(|clause| match clause {
            Clause::States(Claim::Initially, _, predicate) => Some(predicate),
            _ => None,
        });
        let first: Vec<_> = self.typings.iter().flatten().chain(actions).map(Fact::new).collect();
        let all: Vec<_> = self.fields.all.iter().collect();
        self.view.initially(&all, self.facts.axioms().chain(&first));
        let constants = all[..self.fields.fixed].iter().map(|constant| &constant.name);
        self.view.constants(&constants.collect::<Vec<_>>());
        self.view.invariants(&all, self.facts.all());
    }

    /// An event's guard and effects are the contract's.
    fn rule_step(&mut self, guard: &Method, run: &Method) {
        let fields = &self.fields;
        let event = &self.events[&*run.name];
        let enabled = answer(guard).expect("a guard method answers");
        let (assigned, effects) = enabled_case(run);
        let explicit = guard.parameters.len() == event.words.parameters.len();
        let defined = explicit.then(|| event.well_defined(enabled, &effects));
        let defined = defined.filter(|defined| *defined != java::Expr::Bool(true));
        let typed = rule_typed(event, explicit, assigned, fields);
        let typings = typed.filter_map(|place| self.typings[place - fields.fixed].as_ref());
        let typings: Vec<_> = typings.collect();

        let mut read = Places::default();
        let formulas = effects.iter().map(|(_, effect)| *effect).chain([enabled]).chain(&defined);
        formulas.chain(typings.iter().copied()).for_each(|each| fields.add_read(each, &mut read));
        let chosen = self.facts.bearing_on(&read, fields);
        let (facts, read_already) = self.facts.select(&chosen);
        let (given, is_new) = self.given.insert_full(chosen);
        if is_new {
            self.view.given(given, &fields.at(read_already.iter().copied()), facts.into_iter());
        }
        let assigned: Places = assigned.iter().map(|field| fields.place(field)).collect();
        let kept = (fields.fixed..fields.all.len()).filter(|place| !assigned.contains(place));
        self.view.step(&Obligations {
            guard,
            run,
            given,
            defined: defined.as_ref(),
            enabled,
            effects: &effects,
            typings: &typings,
            read: &fields.at(read.difference(&read_already).copied()),
            assigned: &fields.at(assigned.iter().copied()),
            kept: &kept.map(|place| &fields.all[place].name).collect::<Vec<_>>(),
        });
    }
}

/// The variables whose new values must be shown to lie in their carrier sets, since no invariant
/// says so. What `≔` and `:∈` make of given parameters and old values always does.
fn rule_typed<'a>(
    event: &'a Event<'_>,
    explicit: bool,
    assigned: &'a [Name],
    fields: &'a Fields,
) -> impl Iterator<Item = usize> + 'a {
    let chosen = move |field: &&Name| !explicit || event.described.contains(field);
    assigned.iter().filter(chosen).map(|field| fields.place(field))
}

/// What a guard method answers.
fn answer(method: &Method) -> Option<&java::Expr> {
    method.jml.iter().find_map(|clause| match clause {
        Clause::Answers(guard) => Some(guard),
        _ => None,
    })
}

/// What a run method assigns and ensures if its event is enabled.
fn enabled_case(run: &Method) -> (&[Name], Vec<(Vec<&str>, &java::Expr)>) {
    let (mut assigned, mut effects, mut notes) = (&[][..], Vec::new(), Vec::new());
    for clause in run.jml.iter().skip(1).take_while(|clause| !matches!(clause, Clause::Case(_))) {
        match clause {
            Clause::Assignable(fields) => assigned = fields,
            Clause::Note(note) => notes.push(note.as_str()),
            Clause::States(Claim::Ensures, _, effect) => {
                effects.push((std::mem::take(&mut notes), effect));
            }
            _ => {}
        }
    }
    (assigned, effects)
}

impl<'m> Event<'m> {
    fn new(words: &'m EventWords<'m>, translator: &mut Translator<'_>) -> Event<'m> {
        let (mut choices, mut described) = (Vec::new(), Vec::new());
        for action in &words.event.actions {
            match &action.formula {
                Assignment::BecomesIn(_, set) if needs_no_method(set) => {
                    choices.push(translator.scoped(|translator| {
                        bind_parameters(words, translator);
                        translator.set(set)
                    }));
                }
                Assignment::BecomesSuchThat(variables, _) => {
                    let fields = &translator.vocabulary.fields;
                    described.extend(variables.iter().map(|v| fields[&v.name].clone()));
                }
                Assignment::Becomes(_) | Assignment::BecomesIn(_, _) => {}
            }
        }
        Event { words, choices, described }
    }

    /// Rodin's obligations WD and FIS: the guards are well defined, and where they hold the actions
    /// are too, and there is a member to choose. `effects` has one predicate for each action.
    fn well_defined(&self, guard: &java::Expr, effects: &[(Vec<&str>, &java::Expr)]) -> java::Expr {
        let is_partial = |formula: &java::Expr| {
            formula.any(&mut |e| e.operation().is_some_and(Operation::is_partial))
        };
        let mut formulas = effects.iter().map(|(_, effect)| *effect).chain([guard]);
        if self.choices.is_empty() && !formulas.any(is_partial) {
            return java::Expr::Bool(true);
        }
        Conditions::default().in_turn(&conjuncts(guard), true, |conditions| {
            let mut all = Vec::new();
            for (action, (_, effect)) in self.words.event.actions.iter().zip(effects) {
                if matches!(action.formula, Assignment::Becomes(_)) {
                    // None is a premise of the next: they read new values.
                    all.extend(conjuncts(effect).into_iter().map(|e| conditions.of(e)));
                }
            }
            for set in &self.choices {
                all.extend([conditions.of(set), set.clone().call(Operation::IsEmpty, []).not()]);
            }
            java::Expr::and(all)
        })
    }
}

fn conjuncts(predicate: &java::Expr) -> Vec<&java::Expr> {
    match predicate.bare() {
        java::Expr::Infix(Op::And, all) => all.iter().flat_map(conjuncts).collect(),
        only => vec![only],
    }
}

/// Whether a set is translated in place, so that asking for it adds no method to the contract.
fn needs_no_method(set: &Expr) -> bool {
    let mut nodes = 0;
    !set.contains(|part| {
        nodes += 1;
        nodes > 30 || matches!(part.kind(), ExprKind::Quantified(..))
    })
}
