//! A machine as an abstract class: its state, and what always holds of it.

use super::action::before_after;
use super::comments::{quoted, remarks};
use super::coverage::Coverage;
use super::formula::{Translating, Translator, equal};
use super::frames::Frames;
use super::javadoc;
use super::property::{self, Property};
use super::target::Target;
use super::vocabulary::{INITIALISED, Vocabulary};
use super::{datatype, event};
use crate::java::class::{Class, Member, Method};
use crate::java::clause::{Access, Claim, Clause, Role};
use crate::java::code::{Code, Stmt};
use crate::java::doc::paragraphs;
use crate::java::expr::{self as java, Local};
use crate::java::names::Names;
use crate::model::formula::Name;
use crate::model::machine::{Declaration, INITIALISATION, Machine};

/// Rule M: a machine and the contexts that it sees are one abstract class, with their carrier sets,
/// constants, axioms, variables, invariants and events in that order.
pub fn rule_m(
    machine: &Machine,
    target: &Target,
    translator: &mut Translator<'_>,
    coverage: &mut Coverage,
    add: &mut dyn FnMut(Member),
) {
    let vocabulary = translator.vocabulary;
    let mut labels = Names::default();
    let classes = machine.carrier_sets.iter().map(|set| element_class(set, machine, vocabulary));
    section("The elements of carrier sets", classes, add);
    let datatypes = vocabulary.datatypes.iter().map(|words| datatype::class(words, vocabulary));
    section("The datatypes of theories", datatypes, add);
    let constants = vocabulary.fixed.iter().map(|fixed| constant(fixed, vocabulary));
    section("Carrier sets and constants", constants, add);
    section("Axioms", rule_inv(&property::axioms(machine, translator), &mut labels, coverage), add);
    let variables = machine.variables.iter().map(|v| Member::Jml(model_field(v, vocabulary)));
    section("Variables", variables, add);
    let invariants = property::invariants(machine, translator);
    section("Invariants", rule_inv(&invariants, &mut labels, coverage), add);
    section("Initialisation", initially(machine, target, translator, coverage), add);
    let frames = &mut Frames::default();
    let events = (vocabulary.events.iter()).flat_map(|words| {
        event::methods(machine, words, target.methods, translator, coverage, frames)
    });
    section("Events", events.map(Member::Method), add);
    let operators = std::mem::take(&mut translator.theory_methods).into_iter().map(Member::Method);
    section("What theories define", operators, add);
    let sets = translator.new_methods.drain(..).map(Member::Method);
    section("Sets that the clauses above use", sets, add);
}

/// The members under a heading, if there are any.
fn section(title: &str, members: impl IntoIterator<Item = Member>, add: &mut dyn FnMut(Member)) {
    let mut members = members.into_iter().peekable();
    if members.peek().is_some() {
        add(Member::Heading(title.to_owned()));
        members.for_each(add);
    }
}

/// The class that [`rule_m`] fills.
pub fn empty_class(machine: &Machine, target: &Target, vocabulary: &Vocabulary<'_>) -> Class {
    Class {
        doc: javadoc::class(machine, vocabulary),
        jml: Vec::new(),
        modifiers: "public abstract",
        name: target.class.as_str().into(),
        extends: None,
        implements: None,
        members: Vec::new(),
    }
}

/// An enum where the axioms enumerate the set; otherwise a class whose objects are all different.
fn element_class(set: &Declaration, machine: &Machine, vocabulary: &Vocabulary<'_>) -> Member {
    let name = vocabulary.element_classes[&set.ident.name].clone();
    let doc = vec![
        format!("An element of the carrier set {}.", set.ident.name).into(),
        (*set.comment).into(),
    ];
    if let Some(constants) = vocabulary.carriers.constants_of(&set.ident.name) {
        let described = |constant: &Name| {
            let java = vocabulary.enum_constants[constant].clone();
            let declared = machine.constants.iter().filter(|c| c.ident.name == *constant);
            let mut doc = paragraphs(declared.flat_map(|declared| remarks(declared, &java)));
            doc.extend(doc.is_empty().then(|| format!("The constant {constant}.").into()));
            (doc, java)
        };
        return Member::Enum(doc, name, constants.iter().map(described).collect());
    }
    let label = Local::new("name", java::Type::class("String"));
    let constructor = || Method::new("public", None, name.clone()).role(Role::Query);
    let named = constructor()
        .doc("A new element, which prints as the given name.")
        .doc_parameter(&label, "how it prints")
        .body([Stmt::Evaluate(Code::call_own("super", [label.code()]))])
        .parameters([label]);
    let members = [constructor().doc("A new element.").body([]), named].map(Member::Method).into();
    let extends = Some(java::Type::class("CarrierElement"));
    let modifiers = "public static final";
    Member::Class(Class {
        doc,
        jml: Vec::new(),
        modifiers,
        name,
        extends,
        implements: None,
        members,
    })
}

fn model_field(declared: &Declaration, vocabulary: &Vocabulary<'_>) -> Vec<Clause> {
    let field = vocabulary.field(&declared.ident);
    let notes = remarks(declared, &field.name).into_iter().map(Clause::note);
    notes.chain([Clause::Model(field)]).collect()
}

/// A model field that never changes. A `static` or `final` one could not be represented.
fn constant(declared: &Declaration, vocabulary: &Vocabulary<'_>) -> Member {
    let now = java::Expr::Name(vocabulary.field(&declared.ident).name);
    let same = equal(now.clone(), java::Expr::Old(Box::new(now)), &declared.ident.ty);
    let mut clauses = model_field(declared, vocabulary);
    clauses.push(Claim::Constraint.that(same));
    Member::Jml(clauses)
}

/// Rule Inv: each invariant or axiom `I` is `public invariant I`, under its own label.
fn rule_inv(
    properties: &[Property<'_>],
    labels: &mut Names,
    coverage: &mut Coverage,
) -> Option<Member> {
    let stated = |property: &Property<'_>| {
        let mut clauses = Vec::new();
        let mut label = property.label.clone();
        if let Some(source) = property.source {
            let continued = property.continued.iter().map(|place| &properties[*place].predicate);
            coverage.count(&property.element, None, continued.chain([&property.predicate]));
            clauses.push(Clause::note(quoted(source, &property.element)));
            if labels.has(&label) {
                label = format!("{}_{label}", source.component);
            }
        }
        clauses.extend(property.notes.iter().map(Clause::note));
        if property.predicate == java::Expr::Bool(true) {
            if !property.continued.is_empty() {
                return clauses;
            }
            clauses.extend(
                property.notes.is_empty().then(|| Clause::note("Holds by the Java types.")),
            );
        }
        let label = labels.claim(&label);
        let theorem = property.source.is_some_and(|source| source.theorem);
        let claim = if theorem { Claim::Theorem } else { Claim::Invariant };
        clauses.push(Clause::States(claim, Some(label), property.predicate.clone()));
        clauses
    };
    (!properties.is_empty()).then(|| Member::Invariants(properties.iter().map(stated).collect()))
}

/// The first state. This class's own constructor cannot set it, so it is excused by a ghost flag
/// that the invariant makes every subclass's constructor raise.
fn initially(
    machine: &Machine,
    target: &Target,
    translator: &mut Translator<'_>,
    coverage: &mut Coverage,
) -> Vec<Member> {
    let flag = || java::Expr::name(INITIALISED);
    let mut clauses = vec![
        Clause::note("A subclass's constructor ends with: set initialised = true;"),
        Clause::Flag(INITIALISED),
        Claim::Invariant.that(flag()),
    ];
    let mut predicates = Vec::new();
    if let Some(event) = machine.events.iter().find(|event| &*event.label == INITIALISATION) {
        clauses.extend((!event.comment.trim().is_empty()).then(|| Clause::note(&*event.comment)));
        for action in &event.actions {
            let effect = before_after(&action.formula);
            let predicate = translator.naming(&["init", &action.label], |t| t.pred(&effect));
            clauses.push(Clause::note(quoted(action, &action.label)));
            clauses.push(Claim::Initially.that(flag().implies(predicate.clone())));
            predicates.push(predicate);
        }
    }
    coverage.count(&format!("{}/{INITIALISATION}", machine.name), None, &predicates);
    let constructor = Method::new("protected", None, target.class.as_str())
        .doc("Leaves the first state to the subclass.")
        .jml([Clause::Case(Access::Protected), Claim::Ensures.that(flag().not())])
        .role(Role::FirstPart)
        .body([]);
    vec![Member::Jml(clauses), Member::Method(constructor)]
}
