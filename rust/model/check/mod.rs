//! Rodin's static checks, one component at a time.
//!
//! A check never stops at an error. It gives the best result that it can, so that the errors of
//! the components that depend on it are found in the same run.

mod context;
mod declarations;
mod event;
mod file;
mod formulas;
mod machine;
mod refinement;
mod scope;
mod witness;

use std::borrow::Cow;
use std::collections::HashSet;
use std::path::PathBuf;
use std::sync::Arc;

use indexmap::IndexMap;
use rpds::HashTrieSetSync;

pub(super) use event::CheckedEvent;
use scope::{Namespace, Symbols};

use super::formula::{Expr, Name, Pred, Type};
use super::machine::{Declaration, Labelled};
use super::notation::Language;
use crate::diagnostic::{Code, Diagnostic, Severity};
use crate::rodin::{Component, Element, FileKind};

/// More than anyone reads; it keeps a huge broken file from filling the memory.
const MAX_DIAGNOSTICS: usize = 1000;

/// Likewise, since a name of any length can be in every message.
const MAX_MESSAGE_CHARACTERS: usize = 500;

/// A machine or context. The lists hold its own elements only.
#[derive(Default)]
pub(super) struct Checked {
    pub name: Name,
    pub comment: Name,
    /// It has an error, or something that it depends on has.
    pub failed: bool,
    pub diagnostics: Vec<Diagnostic>,
    pub carrier_sets: Vec<Arc<Declaration>>,
    pub constants: Vec<Arc<Declaration>>,
    /// Its axioms or its invariants.
    pub predicates: Vec<Arc<Labelled<Pred>>>,
    pub variables: Vec<Arc<Declaration>>,
    /// The variables of its abstraction that it does not keep.
    pub dropped: Vec<Arc<Declaration>>,
    pub variants: Vec<Expr>,
    pub events: IndexMap<Name, CheckedEvent>,
    /// The carrier sets and constants that it declares, with or without a type.
    exports: Vec<Name>,
    /// The contexts that it extends.
    extends: Vec<Name>,
    scope: Namespace,
}

impl Checked {
    /// Stands for a component whose file could not be read.
    pub fn unreadable(name: Name, diagnostic: Diagnostic) -> Checked {
        let scope = Namespace { incomplete: true, ..Namespace::default() };
        Checked { name, failed: true, diagnostics: vec![diagnostic], scope, ..Checked::default() }
    }

    /// The type of a carrier set, constant or variable that it has or inherits.
    pub fn type_of(&self, name: &str) -> Option<Type> {
        self.scope.symbols.get(name)?.ty()
    }
}

/// What a `refines`, `sees` or `extends` clause leads to.
pub(super) enum Link<'p> {
    Checked(&'p Checked),
    Missing,
    /// It depends in turn on the component that is being checked.
    Cyclic,
}

/// What the check of a component knows of its project.
pub(super) struct Surroundings<'p> {
    pub name: Name,
    pub path: PathBuf,
    /// The help for a missing component, if the project shows a likely cause.
    pub hint: Option<String>,
    pub language: &'p Language,
    /// Whether it has a theory path, and whether it has any file of the Theory plug-in.
    pub has_theory_path: bool,
    pub has_theories: bool,
    pub find: &'p dyn Fn(FileKind, &str) -> Link<'p>,
}

/// The kinds and names of the components that one refers to, its abstraction first.
pub(super) fn references(root: &Element, kind: FileKind) -> impl Iterator<Item = (FileKind, &str)> {
    let is_machine = kind == FileKind::Machine;
    let machine = root.all("refinesMachine").take(usize::from(is_machine));
    let contexts = root.all(if is_machine { "seesContext" } else { "extendsContext" });
    machine
        .map(|clause| (FileKind::Machine, clause))
        .chain(contexts.map(|clause| (FileKind::Context, clause)))
        .filter_map(|(kind, clause)| Some((kind, clause.target.as_deref()?)))
}

pub(super) fn check<'p>(
    source: &'p Component,
    kind: FileKind,
    around: Surroundings<'p>,
) -> Checked {
    let out =
        Checked { name: around.name.clone(), comment: comment(&source.root), ..Checked::default() };
    let mut checker = Checker {
        source,
        around,
        out,
        parameters: Symbols::default(),
        reads: HashTrieSetSync::default(),
        abstract_parameters: HashSet::new(),
        event: None,
    };
    checker.configuration(&source.root);
    if kind == FileKind::Machine {
        checker.machine(&source.root);
    } else {
        checker.context(&source.root);
    }
    checker.out.diagnostics.sort_by_key(|diagnostic| diagnostic.line);
    checker.out
}

struct Checker<'p> {
    source: &'p Component,
    around: Surroundings<'p>,
    out: Checked,
    /// Those of the event that is being checked.
    parameters: Symbols,
    /// The variables that the event reads.
    reads: HashTrieSetSync<Name>,
    /// The parameters of all events of the abstraction, whose names nothing else may take.
    abstract_parameters: HashSet<&'p str>,
    /// The event that is being checked.
    event: Option<&'p Element>,
}

impl<'p> Checker<'p> {
    fn error(&mut self, element: &Element, code: Code, message: impl Into<String>) {
        self.report(self.diagnostic(element, code, message));
    }

    fn warn(&mut self, element: &Element, code: Code, message: impl Into<String>) {
        let severity = Severity::Warning;
        self.report(Diagnostic { severity, ..self.diagnostic(element, code, message) });
    }

    fn diagnostic(&self, element: &Element, code: Code, message: impl Into<String>) -> Diagnostic {
        let message = clipped(&message.into()).into_owned();
        let diagnostic = Diagnostic::error(code, &self.around.path, message).at_line(element.line);
        match self.event {
            _ if std::ptr::eq(element, &self.source.root) => diagnostic,
            Some(event) if !std::ptr::eq(element, event) => {
                diagnostic.in_element(format!("{}/{}", title(event), title(element)))
            }
            _ => diagnostic.in_element(title(element)),
        }
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        let first_error = diagnostic.is_error() && !self.out.failed;
        self.out.failed |= first_error;
        if first_error || self.out.diagnostics.len() < MAX_DIAGNOSTICS {
            self.out.diagnostics.push(diagnostic);
        }
    }

    /// An attribute that must be there and not blank.
    fn required<'e>(
        &mut self,
        element: &Element,
        value: &'e Option<Name>,
        what: &str,
    ) -> Option<&'e Name> {
        let value = value.as_ref().filter(|value| !value.trim().is_empty());
        if value.is_none() {
            self.error(element, Code::Incomplete, format!("this {} has no {what}", noun(element)));
        }
        value
    }

    /// A boolean attribute; false if it is absent.
    fn flag(&mut self, element: &Element, value: &Option<Name>, what: &str) -> bool {
        if let Some(other) = value.as_deref().filter(|value| !matches!(*value, "true" | "false")) {
            let message = format!("`{what}` is `{other}`, but must be `true` or `false`");
            self.error(element, Code::BadAttribute, message);
        }
        value.as_deref() == Some("true")
    }

    /// The element's label, which `is_new` enters among those that it must differ from.
    fn label(&mut self, element: &Element, is_new: impl FnOnce(&Name) -> bool) -> Option<Name> {
        let label = self.required(element, &element.label, "label")?;
        self.unique(element, label, is_new(label)).then(|| label.clone())
    }

    fn unique(&mut self, element: &Element, label: &str, is_new: bool) -> bool {
        if !is_new {
            self.error(
                element,
                Code::DuplicateLabel,
                format!("the label `{label}` is already taken"),
            );
        }
        is_new
    }

    /// The component that a clause names, unless that is an error.
    fn follow(&mut self, clause: &Element, kind: FileKind) -> Option<&'p Checked> {
        let target = self.required(clause, &clause.target, "target");
        let noun = if kind == FileKind::Machine { "machine" } else { "context" };
        match target.map(|name| (name, (self.around.find)(kind, name))) {
            Some((_, Link::Checked(checked))) => {
                self.out.failed |= checked.failed;
                self.out.scope.incomplete |= checked.scope.incomplete;
                return Some(checked);
            }
            Some((name, Link::Missing)) => {
                let message = format!("the project has no {noun} `{name}`");
                let error = self.diagnostic(clause, Code::MissingComponent, message);
                self.report(Diagnostic {
                    help: self.around.hint.clone().unwrap_or(error.help),
                    ..error
                });
            }
            Some((name, Link::Cyclic)) => {
                let message = format!("this is a cycle: {noun} `{name}` leads back to this {noun}");
                self.error(clause, Code::Cycle, message);
            }
            None => {}
        }
        self.out.scope.incomplete = true;
        None
    }
}

fn comment(element: &Element) -> Name {
    element.comment.clone().unwrap_or_default()
}

/// What the modeller calls this kind of element.
fn noun(element: &Element) -> &str {
    match &*element.tag {
        "carrierSet" => "carrier set",
        "refinesMachine" | "refinesEvent" => "refines clause",
        "seesContext" => "sees clause",
        "extendsContext" => "extends clause",
        other => other,
    }
}

/// What the modeller calls this very element.
fn title(element: &Element) -> Cow<'_, str> {
    let names = [&element.label, &element.identifier, &element.target];
    let mut names = names.into_iter().filter_map(Option::as_deref);
    clipped(names.find(|name| !name.trim().is_empty()).unwrap_or(noun(element)))
}

fn clipped(text: &str) -> Cow<'_, str> {
    match text.char_indices().nth(MAX_MESSAGE_CHARACTERS) {
        Some((end, _)) => format!("{}…", &text[..end]).into(),
        None => text.into(),
    }
}
