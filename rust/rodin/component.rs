//! A `.bum` or `.buc` file to its elements, in the current format.

use super::{Damage, Element, FileKind, Files, read_xml, xml};
use crate::diagnostic::{Code, Diagnostic};

/// The static checks and proof obligations of Rodin itself, as opposed to a plug-in's.
pub(crate) const CORE_CONFIGURATION: &str = "org.eventb.core.fwd";

/// The grammar of a file's formulas.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Dialect {
    /// Before Rodin 1.0: `id`, `prj1` and `prj2` take an operand, arrows associate to the left,
    /// and `partition` is an identifier.
    Old,
    #[default]
    Current,
}

/// A machine or context as its file has it, mistakes and all.
#[derive(Debug, Default)]
pub(crate) struct Component {
    pub root: Element,
    pub dialect: Dialect,
    /// Whether the file shows that the Theory plug-in has been at work on it.
    pub uses_theories: bool,
}

struct Format {
    root: &'static str,
    noun: &'static str,
    newest: u32,
    /// The first version in today's grammar.
    current_dialect: u32,
    /// What a `theorem` element becomes in the newest version.
    theorem: &'static str,
}

const MACHINE: Format = Format {
    root: "machineFile",
    noun: "machine",
    newest: 5,
    current_dialect: 4,
    theorem: "invariant",
};
const CONTEXT: Format = Format {
    root: "contextFile",
    noun: "context",
    newest: 3,
    current_dialect: 2,
    theorem: "axiom",
};

pub(crate) fn read_component(
    files: &dyn Files,
    name: &str,
    kind: FileKind,
) -> Result<Component, Box<Diagnostic>> {
    let format = if kind == FileKind::Machine { &MACHINE } else { &CONTEXT };
    read_xml(files, name, |text| parse(text, format))
}

fn parse(text: &str, format: &Format) -> Result<Component, Damage> {
    let root = xml::parse::<Element>(text)?.filter(|root| &*root.tag == format.root);
    let mut root = root.ok_or_else(|| {
        let message = format!("this file is not a Rodin {}", format.noun);
        Damage { code: Code::NotAComponent, line: 1, message }
    })?;
    let written = root.version.as_deref().unwrap_or("0");
    let version =
        written.parse().ok().filter(|&version| version <= format.newest).ok_or_else(|| {
            let message = format!(
                "this file has format version {written}; the newest known is {}",
                format.newest
            );
            Damage { code: Code::UnsupportedVersion, line: root.line, message }
        })?;
    upgrade(&mut root, version, format);
    Ok(Component {
        root,
        dialect: if version < format.current_dialect { Dialect::Old } else { Dialect::Current },
        uses_theories: text.contains("org.eventb.theory."),
    })
}

/// What Rodin does to an older file when it opens one, except to its formulas.
fn upgrade(root: &mut Element, version: u32, format: &Format) {
    if version == format.newest {
        return;
    }
    if version == 0 {
        root.configuration = Some(CORE_CONFIGURATION.into());
    }
    root.children.sort_by_key(|child| &*child.tag == "theorem");
    for child in &mut root.children {
        match &*child.tag {
            "theorem" => {
                child.tag = format.theorem.into();
                // Its name may be an invariant's, as it was of another kind when it got it.
                child.handle = None;
                child.theorem = Some("true".into());
            }
            "event" => upgrade_event(child, version),
            _ => {}
        }
    }
}

fn upgrade_event(event: &mut Element, version: u32) {
    if version < 2 {
        for child in event.children.iter_mut().filter(|child| &*child.tag == "variable") {
            child.tag = "parameter".into();
        }
    }
    if version < 3
        && let Some(inherited) = event.inherited.take()
    {
        if &*inherited == "true" {
            let namesake = event.label.clone().filter(|label| &**label != "INITIALISATION");
            let refines = namesake.map(|label| Element {
                tag: "refinesEvent".into(),
                line: event.line,
                target: Some(label),
                ..Element::default()
            });
            event.children = refines.into_iter().collect();
        }
        event.extended = Some(inherited);
    }
}
