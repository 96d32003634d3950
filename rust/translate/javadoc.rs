//! The model as Javadoc, for readers who see neither the source nor its JML.

use std::sync::Arc;

use super::comments::{quoted, remarks};
use super::vocabulary::{EventWords, Vocabulary};
use crate::java::class::Method;
use crate::java::doc::{Doc, Paragraph};
use crate::java::expr::{Local, Type};
use crate::model::formula::Name;
use crate::model::machine::{Declaration, INITIALISATION, Labelled, Machine};

fn list(title: &'static str, items: impl IntoIterator<Item = String>) -> Option<Paragraph> {
    let items: Vec<_> = items.into_iter().collect();
    (!items.is_empty()).then_some(Paragraph::List(title, items))
}

fn formulas<F>(title: &'static str, all: &[Arc<Labelled<F>>]) -> Option<Paragraph> {
    list(title, all.iter().map(|labelled| quoted(labelled, &labelled.label)))
}

/// `text`, then what the modeller says of the declaration.
fn described(text: String, declared: &Declaration, java_name: &str) -> String {
    remarks(declared, java_name).into_iter().fold(text, |text, remark| text + " -- " + &remark)
}

/// What the machine is, and its state with all that holds of it.
pub fn class(machine: &Machine, vocabulary: &Vocabulary<'_>) -> Doc {
    let sentence = |verb: &str, names: &[Name]| match names {
        [] => String::new(),
        _ => format!(" It {verb} {}.", names.join(", ")),
    };
    let refines = sentence("refines", &machine.abstractions);
    let sees = sentence("sees", &machine.contexts);
    let mut doc = vec![
        format!("The contract of the Event-B machine {}.{refines}{sees}", machine.name).into(),
        (*machine.comment).into(),
        "To implement it, give each model field a value with a represents clause, and implement \
         each event. Its guard method says whether it may happen now; its run method makes it \
         happen if it may, and otherwise changes nothing."
            .into(),
    ];
    let field = |declared: &Declaration| {
        let Local { name, ty } = vocabulary.field(&declared.ident);
        described(format!("{ty} {name}"), declared, &name)
    };
    let first = machine.events.iter().find(|event| &*event.label == INITIALISATION);
    let lists = [
        list("Carrier sets and constants:", vocabulary.fixed.iter().copied().map(field)),
        formulas("Axioms:", &machine.axioms),
        list("Variables:", machine.variables.iter().map(|variable| field(variable))),
        formulas("Invariants:", &machine.invariants),
        first.and_then(|event| formulas("The first state:", &event.actions)),
    ];
    doc.extend(lists.into_iter().flatten());
    doc
}

/// The comments of an event's guard method and run method, which have these parameters. Only one
/// pair of an event lists its guards and actions.
pub fn event(words: &EventWords<'_>, parameters: &[Local], lists: bool) -> [Doc; 2] {
    let (event, label) = (words.event, &words.event.label);
    let (asks, makes) = match (parameters, words.parameters.as_slice()) {
        (_, []) => ("", ""),
        ([], _) => (" with some parameters", ", with parameters of its own choice,"),
        _ => (" with these parameters", " with these parameters"),
    };
    let mut guard: Doc = vec![format!("Whether the event {label} may happen now{asks}.").into()];
    let mut run: Doc = vec![
        format!("Makes the event {label} happen{makes} if it may; otherwise does nothing.").into(),
        (*event.comment).into(),
    ];
    if lists {
        guard.extend(formulas("Guards:", &event.guards));
        run.extend(formulas("Actions, which happen all at once:", &event.actions));
    }
    for (declared, local) in event.parameters.iter().zip(parameters) {
        let text = described(format!("a member of {}", declared.ident.ty), declared, &local.name);
        let tag = Paragraph::Parameter(local.name.clone(), text);
        guard.push(tag.clone());
        run.push(tag);
    }
    guard.push(Paragraph::Returns("whether its guards hold".into()));
    [guard, run]
}

/// A method whose parameters are an event's, with a tag for each and for what it returns.
pub fn tagged(mut method: Method, returns: &str) -> Method {
    let tag = |local: &Local| Paragraph::Parameter(local.name.clone(), "as in the event".into());
    method.doc.extend(method.parameters.iter().map(tag));
    let has_result = method.result.as_ref().is_some_and(|result| *result != Type::Void);
    method.doc.extend(has_result.then(|| Paragraph::Returns(returns.to_owned())));
    method
}
