//! A machine as an abstract class: its state, and what always holds of it.

use indexmap::IndexSet;

use super::action::{Frames, before_after};
use super::coverage::{Coverage, guarded};
use super::formula::{Translator, equal};
use super::property::{self, Property};
use super::vocabulary::{INITIALISED, Vocabulary, stem};
use super::{Target, event};
use crate::java::class::{Class, Clause, ClauseKind, Member, Method, Stmt};
use crate::java::expr::{self as java, Local, Op, Receiver};
use crate::java::names::Names;
use crate::model::formula::Name;
use crate::model::machine::{Declaration, INITIALISATION, Labelled, Machine};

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
    let constants = vocabulary.fixed.iter().map(|fixed| constant(fixed, vocabulary));
    section("Carrier sets and constants", constants, add);
    section(
        "Axioms",
        rule_inv(&property::axioms(machine, translator), vocabulary, &mut labels, coverage),
        add,
    );
    let variables = machine.variables.iter().map(|v| Member::Jml(model_field(v, vocabulary)));
    section("Variables", variables, add);
    let invariants = property::invariants(machine, translator);
    section("Invariants", rule_inv(&invariants, vocabulary, &mut labels, coverage), add);
    section("Initialisation", initially(machine, target, translator, coverage), add);
    let frames = &mut Frames::default();
    let events = (vocabulary.events.iter()).flat_map(|words| {
        event::methods(machine, words, target.methods, translator, coverage, frames)
    });
    section("Events", events.map(Member::Method), add);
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
pub fn empty_class(machine: &Machine, target: &Target) -> Class {
    Class {
        doc: class_doc(machine),
        jml: Vec::new(),
        modifiers: "public abstract",
        name: target.class.as_str().into(),
        extends: None,
        implements: None,
        members: Vec::new(),
    }
}

fn class_doc(machine: &Machine) -> Vec<String> {
    let list = |verb: &str, names: &[Name]| match names {
        [] => String::new(),
        _ => format!(" It {verb} {}.", names.join(", ")),
    };
    let (refines, sees) = (list("refines", &machine.abstractions), list("sees", &machine.contexts));
    vec![
        format!("The contract of the Event-B machine {}.{refines}{sees}", machine.name),
        machine.comment.to_string(),
        "To implement it, give each model field a value with a represents clause, and implement \
         each event. Its guard method says whether it may happen now; its run method makes it \
         happen if it may, and otherwise changes nothing."
            .to_owned(),
    ]
}

/// An enum where the axioms enumerate the set; otherwise a class whose objects are all different.
fn element_class(set: &Declaration, machine: &Machine, vocabulary: &Vocabulary<'_>) -> Member {
    let name = vocabulary.element_classes[&set.ident.name].clone();
    let mut doc = vec![format!("An element of the carrier set {}.", set.ident.name)];
    if let Some(constants) = vocabulary.carriers.constants_of(&set.ident.name) {
        let described = |constant: &Name| {
            let java = vocabulary.enum_constants[constant].clone();
            let declared = machine.constants.iter().filter(|c| c.ident.name == *constant);
            (declared.flat_map(|declared| remarks(declared, &java)).collect(), java)
        };
        doc.push(set.comment.to_string());
        return Member::Enum(doc, name, constants.iter().map(described).collect());
    }
    let label = Local::new("name", java::Type::class("String"));
    let constructor = || Method::new("public", None, name.clone()).jml([Clause::words("pure")]);
    let named = constructor()
        .doc("A new element, which prints as the given name.")
        .body([Stmt::Evaluate(Receiver::call_own("super", [label.read()]))])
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

/// The modeller's comment on a declaration, and its name if Java's is another.
pub fn remarks(declared: &Declaration, java_name: &str) -> Vec<String> {
    let renamed = *declared.ident.name != *java_name;
    let original = renamed.then(|| format!("{java_name} is {} in the model.", declared.ident.name));
    let comment = (!declared.comment.trim().is_empty()).then(|| declared.comment.to_string());
    comment.into_iter().chain(original).collect()
}

fn model_field(declared: &Declaration, vocabulary: &Vocabulary<'_>) -> Vec<Clause> {
    let field = vocabulary.field(&declared.ident);
    let notes = remarks(declared, &field.name).into_iter().map(Clause::note);
    notes.chain([ClauseKind::Model(field).into()]).collect()
}

/// A model field that never changes. A `static` or `final` one could not be represented.
fn constant(declared: &Declaration, vocabulary: &Vocabulary<'_>) -> Member {
    let now = java::Expr::Name(vocabulary.field(&declared.ident).name);
    let same = equal(now.clone(), java::Expr::Old(Box::new(now)), &declared.ident.ty);
    let mut clauses = model_field(declared, vocabulary);
    clauses.push(Clause::predicate("public constraint", same));
    Member::Jml(clauses)
}

/// `label: formula`, then the modeller's comment.
pub fn quoted<F>(labelled: &Labelled<F>, label: &str) -> String {
    let theorem = if labelled.theorem { " (theorem)" } else { "" };
    let comment = labelled.comment.trim();
    let dash = if comment.is_empty() { "" } else { " -- " };
    [label, theorem, ": ", &labelled.text, dash, comment].concat()
}

/// Rule Inv: each invariant or axiom `I` is `public invariant I`, under its own label.
fn rule_inv(
    properties: &[Property<'_>],
    vocabulary: &Vocabulary<'_>,
    labels: &mut Names,
    coverage: &mut Coverage,
) -> Vec<Member> {
    let member = |property: &Property<'_>| {
        let mut clauses = Vec::new();
        let mut label = property.label.clone();
        if let Some(source) = property.source {
            let continued = property.continued.iter().map(|place| &properties[*place].predicate);
            coverage.count(&property.element, None, continued.chain([&property.predicate]));
            clauses.push(Clause::note(quoted(source, &property.element)));
            if labels.has(&label) {
                label = stem(&[&source.component, &label]);
            }
        }
        clauses.extend(property.notes.iter().map(Clause::note));
        if property.predicate == java::Expr::Bool(true) {
            if !property.continued.is_empty() {
                return Member::Jml(clauses);
            }
            clauses.extend(
                property.notes.is_empty().then(|| Clause::note("Holds by the Java types.")),
            );
        }
        let label = labels.claim(&label);
        let theorem = property.source.is_some_and(|source| source.theorem);
        let keywords = if theorem { "public invariant_redundantly" } else { "public invariant" };
        let clause =
            |predicate| ClauseKind::Predicate(keywords, Some(label.clone()), predicate).into();
        clauses.extend(guarded(property.predicate.clone(), clause, clause));
        Member::Jml(clauses)
    };
    represented(properties, vocabulary).into_iter().chain(properties.iter().map(member)).collect()
}

/// An invariant that reads the fields which the quantified ones read, and says nothing. ESC applies
/// a subclass's `represents` clause only where the field is read outside a quantifier.
fn represented(properties: &[Property<'_>], vocabulary: &Vocabulary<'_>) -> Option<Member> {
    let mut read = IndexSet::new();
    let predicates = properties.iter().map(|property| &property.predicate);
    for predicate in predicates.filter(|p| p.any(&mut |e| matches!(e, java::Expr::Quantified(_)))) {
        predicate.any(&mut |expr| {
            if let java::Expr::Name(name) = expr
                && vocabulary.members.has(name)
            {
                read.insert(name);
            }
            false
        });
    }
    let itself =
        |name: &&java::Name| java::Expr::name(name).infix(Op::Same, java::Expr::name(name));
    (!read.is_empty()).then(|| {
        Member::Jml(vec![
            Clause::note(
                "Always true. It makes ESC look at how a subclass represents these fields.",
            ),
            Clause::predicate("public invariant", java::Expr::and(read.iter().map(itself)))
                .under("+ESC"),
        ])
    })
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
        Clause::words("public ghost boolean initialised = false;"),
        Clause::predicate("public invariant", flag()),
    ];
    let mut predicates = Vec::new();
    if let Some(event) = machine.events.iter().find(|event| &*event.label == INITIALISATION) {
        clauses.extend((!event.comment.trim().is_empty()).then(|| Clause::note(&*event.comment)));
        for action in &event.actions {
            translator.stem = stem(&["init", &action.label]);
            let predicate = translator.pred(&before_after(&action.formula));
            let clause = |holds| Clause::predicate("public initially", flag().implies(holds));
            clauses.push(Clause::note(quoted(action, &action.label)));
            clauses.extend(guarded(predicate.clone(), clause, clause));
            predicates.push(predicate);
        }
    }
    coverage.count(&format!("{}/{INITIALISATION}", machine.name), None, &predicates);
    let constructor = Method::new("protected", None, target.class.as_str())
        .doc("Leaves the first state to the subclass.")
        .jml([
            Clause::words("protected normal_behavior"),
            Clause::predicate("ensures", flag().not()),
            Clause::words("pure helper"),
        ])
        .body([]);
    vec![Member::Jml(clauses), Member::Method(constructor)]
}
