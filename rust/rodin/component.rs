//! A `.bum` or `.buc` file to its elements, in the current format.

use super::xml::{self, Element};
use super::{Fault, FileKind, Files, MAX_COMPONENT_BYTES, encoding};
use crate::diagnostic::{Code, Diagnostic};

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
    let refuse = |code, message| Diagnostic::error(code, files.path(name), message);
    let bytes = files.read(name, MAX_COMPONENT_BYTES + 1).map_err(|error| {
        refuse(Code::UnreadableInput, format!("cannot read this file: {error}"))
    })?;
    if bytes.len() as u64 > MAX_COMPONENT_BYTES {
        let limit = MAX_COMPONENT_BYTES >> 20;
        let message = format!("this file is larger than the limit of {limit} MiB");
        return Err(refuse(Code::TooLarge, message).into());
    }
    let format = if kind == FileKind::Machine { &MACHINE } else { &CONTEXT };
    parse(&bytes, format).map_err(|fault| {
        let diagnostic = refuse(fault.code, fault.message).at_line(fault.line);
        Box::new(match fault.code {
            Code::TooDeep => diagnostic.with_help(Code::MalformedXml.cure()),
            _ => diagnostic,
        })
    })
}

fn parse(bytes: &[u8], format: &Format) -> Result<Component, Fault> {
    let text = encoding::decode(bytes)?;
    if let Some(index) = text.lines().position(is_conflict_marker) {
        let message = "this file has an unresolved merge conflict".to_owned();
        return Err(Fault { code: Code::MergeConflict, line: index as u32 + 1, message });
    }
    let mut root =
        xml::parse(&text)?.filter(|root| &*root.tag == format.root).ok_or_else(|| {
            let message = format!("this file is not a Rodin {}", format.noun);
            Fault { code: Code::NotAComponent, line: 1, message }
        })?;
    let written = root.version.as_deref().unwrap_or("0");
    let version =
        written.parse().ok().filter(|&version| version <= format.newest).ok_or_else(|| {
            let message = format!(
                "this file has format version {written}; the newest known is {}",
                format.newest
            );
            Fault { code: Code::UnsupportedVersion, line: root.line, message }
        })?;
    upgrade(&mut root, version, format);
    Ok(Component {
        root,
        dialect: if version < format.current_dialect { Dialect::Old } else { Dialect::Current },
        uses_theories: text.contains("org.eventb.theory."),
    })
}

fn is_conflict_marker(line: &str) -> bool {
    line.starts_with("<<<<<<<") || line.starts_with(">>>>>>> ")
}

/// What Rodin does to an older file when it opens one, except to its formulas.
fn upgrade(root: &mut Element, version: u32, format: &Format) {
    if version == format.newest {
        return;
    }
    root.children.sort_by_key(|child| &*child.tag == "theorem");
    for child in &mut root.children {
        match &*child.tag {
            "theorem" => {
                child.tag = format.theorem.into();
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
