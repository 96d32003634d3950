//! XML to a tree of Rodin's own elements. Those of other plug-ins are checked and left out.
//!
//! The text is streamed, so time and memory follow what is kept, whatever else the file holds.

use std::error::Error;
use std::sync::Arc;

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::encoding::unix_lines;
use super::{Fault, MAX_DEPTH};
use crate::diagnostic::Code;

const CORE: &[u8] = b"org.eventb.core.";

/// An element of a machine or context, without the `org.eventb.core.` in its names.
/// An attribute is `None` where the file has none.
#[derive(Debug, Default)]
pub(crate) struct Element {
    pub tag: Box<str>,
    pub line: u32,
    pub label: Option<Arc<str>>,
    pub identifier: Option<Arc<str>>,
    pub target: Option<Arc<str>>,
    pub predicate: Option<Arc<str>>,
    pub expression: Option<Arc<str>>,
    pub assignment: Option<Arc<str>>,
    pub comment: Option<Arc<str>>,
    pub theorem: Option<Arc<str>>,
    pub convergence: Option<Arc<str>>,
    pub extended: Option<Arc<str>>,
    pub(super) inherited: Option<Arc<str>>,
    pub(super) version: Option<Arc<str>>,
    pub children: Vec<Element>,
}

impl Element {
    /// The children with one tag, in the file's order, which is the model's.
    pub fn all(&self, tag: &'static str) -> impl Iterator<Item = &Element> {
        self.children.iter().filter(move |child| &*child.tag == tag)
    }

    fn attribute(&mut self, name: &[u8]) -> Option<&mut Option<Arc<str>>> {
        if name == b"version" {
            return Some(&mut self.version);
        }
        Some(match name.strip_prefix(CORE)? {
            b"label" => &mut self.label,
            b"identifier" => &mut self.identifier,
            b"target" => &mut self.target,
            b"predicate" => &mut self.predicate,
            b"expression" => &mut self.expression,
            b"assignment" => &mut self.assignment,
            b"comment" => &mut self.comment,
            b"theorem" => &mut self.theorem,
            b"convergence" => &mut self.convergence,
            b"extended" => &mut self.extended,
            b"inherited" => &mut self.inherited,
            _ => return None,
        })
    }
}

/// The root element, or `None` if it is not one of Rodin's.
pub(super) fn parse(text: &str) -> Result<Option<Element>, Fault> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let mut lines = Lines { text: text.as_bytes(), offset: 0, line: 1 };
    let mut open: Vec<Option<Element>> = Vec::new();
    let mut root = None;
    loop {
        let line = lines.at(reader.buffer_position());
        let event = reader.read_event().map_err(|error| malformed(line, error))?;
        match event {
            Event::Start(_) if root.is_some() => {
                return Err(malformed(line, "a second root element"));
            }
            Event::Start(_) if open.len() == MAX_DEPTH => {
                let message =
                    format!("the XML is nested deeper than the limit of {MAX_DEPTH} levels");
                return Err(Fault { code: Code::TooDeep, line, message });
            }
            Event::Start(tag) => open.push(element(&tag, line).map_err(|e| malformed(line, e))?),
            Event::End(_) => match (open.pop().flatten(), open.last_mut()) {
                (Some(child), Some(Some(parent))) => parent.children.push(child),
                (closed, None) => root = Some(closed),
                _ => {}
            },
            Event::DocType(_) => {
                let message = "this file has a DOCTYPE, which is not read".to_owned();
                return Err(Fault { code: Code::Doctype, line, message });
            }
            Event::Text(text) if open.is_empty() && !text.trim_ascii().is_empty() => {
                return Err(malformed(line, "text outside the root element"));
            }
            Event::Eof if !open.is_empty() => return Err(malformed(line, "the file is cut short")),
            Event::Eof => return root.ok_or_else(|| malformed(line, "the file is empty")),
            _ => {}
        }
    }
}

fn element(tag: &BytesStart<'_>, line: u32) -> Result<Option<Element>, Box<dyn Error>> {
    let mut element = tag.name().into_inner().strip_prefix(CORE).map(|name| Element {
        tag: String::from_utf8_lossy(name).into(),
        line,
        ..Element::default()
    });
    for attribute in tag.attributes() {
        let attribute = attribute?;
        // A lost quotation mark must not turn the elements after it into text.
        if attribute.value.contains(&b'<') {
            return Err("an attribute holds a `<`".into());
        }
        if let Some(slot) = element.as_mut().and_then(|it| it.attribute(attribute.key.as_ref())) {
            // On Windows, Rodin writes a line break in a comment or formula as `&#13;&#10;`.
            *slot = Some(unix_lines(attribute.normalized_value(XmlVersion::Implicit1_0)?).into());
        }
    }
    Ok(element)
}

fn malformed(line: u32, reason: impl std::fmt::Display) -> Fault {
    Fault {
        code: Code::MalformedXml,
        line,
        message: format!("this is not well-formed XML: {reason}"),
    }
}

/// Turns rising offsets into line numbers, reading the text once.
struct Lines<'t> {
    text: &'t [u8],
    offset: usize,
    line: u32,
}

impl Lines<'_> {
    fn at(&mut self, offset: u64) -> u32 {
        let offset = (offset as usize).clamp(self.offset, self.text.len());
        let passed = &self.text[self.offset..offset];
        self.line += passed.iter().filter(|&&byte| byte == b'\n').count() as u32;
        self.offset = offset;
        self.line
    }
}
