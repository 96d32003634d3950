//! XML to a tree of the elements that a reader keeps. The others are checked and left out.
//!
//! The text is streamed, so time and memory follow what is kept, whatever else the file holds.

use std::error::Error;
use std::sync::Arc;

use quick_xml::escape::unescape;
use quick_xml::events::attributes::Attribute;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::encoding::unix_lines;
use super::{Damage, MAX_DEPTH};
use crate::diagnostic::Code;

pub(super) type Malformed = Box<dyn Error>;

/// What a reader keeps of an element.
pub(super) trait Kept: Sized {
    /// `None` leaves the element out, with all that is in it.
    fn open(tag: &BytesStart<'_>, line: u32) -> Result<Option<Self>, Malformed>;

    fn adopt(&mut self, child: Self);

    /// Where the text between its tags goes, if that is wanted.
    fn content(&mut self) -> Option<&mut String> {
        None
    }
}

/// The root element, or `None` if it is not kept.
pub(super) fn parse<K: Kept>(text: &str) -> Result<Option<K>, Damage> {
    if let Some(index) = text.lines().position(is_conflict_marker) {
        let message = "this file has an unresolved merge conflict".to_owned();
        return Err(Damage { code: Code::MergeConflict, line: index as u32 + 1, message });
    }
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let mut lines = Lines { text: text.as_bytes(), offset: 0, line: 1 };
    let mut open: Vec<Option<K>> = Vec::new();
    let mut root = None;
    loop {
        let line = lines.at(reader.buffer_position());
        let event = reader.read_event().map_err(|error| malformed(line, error))?;
        match &event {
            Event::Start(_) if root.is_some() => {
                return Err(malformed(line, "a second root element"));
            }
            Event::Start(_) if open.len() == MAX_DEPTH => {
                let message =
                    format!("the XML is nested deeper than the limit of {MAX_DEPTH} levels");
                return Err(Damage { code: Code::TooDeep, line, message });
            }
            Event::Start(tag) => open.push(K::open(tag, line).map_err(|e| malformed(line, e))?),
            Event::End(_) => match (open.pop().flatten(), open.last_mut()) {
                (Some(child), Some(Some(parent))) => parent.adopt(child),
                (closed, None) => root = Some(closed),
                _ => {}
            },
            Event::DocType(_) => {
                let message = "this file has a DOCTYPE, which is not read".to_owned();
                return Err(Damage { code: Code::Doctype, line, message });
            }
            Event::Text(text) if open.is_empty() && !text.trim_ascii().is_empty() => {
                return Err(malformed(line, "text outside the root element"));
            }
            Event::Text(_) | Event::GeneralRef(_) | Event::CData(_) => {
                if let Some(content) = open.last_mut().and_then(|it| it.as_mut()?.content()) {
                    append(content, &event).map_err(|error| malformed(line, error))?;
                }
            }
            Event::Eof if !open.is_empty() => return Err(malformed(line, "the file is cut short")),
            Event::Eof => return root.ok_or_else(|| malformed(line, "the file is empty")),
            _ => {}
        }
    }
}

pub(super) fn attributes<'a>(
    tag: &'a BytesStart<'_>,
) -> impl Iterator<Item = Result<Attribute<'a>, Malformed>> {
    tag.attributes().map(|attribute| {
        let attribute = attribute?;
        // A lost quotation mark must not turn the elements after it into text.
        if attribute.value.contains(&b'<') {
            return Err("an attribute holds a `<`".into());
        }
        Ok(attribute)
    })
}

pub(super) fn value(attribute: &Attribute<'_>) -> Result<Arc<str>, Malformed> {
    // On Windows, Rodin writes a line break in a comment or formula as `&#13;&#10;`.
    Ok(unix_lines(attribute.normalized_value(XmlVersion::Implicit1_0)?).into())
}

fn append(content: &mut String, event: &Event<'_>) -> Result<(), Malformed> {
    let text = str::from_utf8(event)?;
    match event {
        Event::GeneralRef(_) => content.push_str(&unescape(&format!("&{text};"))?),
        _ => content.push_str(text),
    }
    Ok(())
}

fn is_conflict_marker(line: &str) -> bool {
    line.starts_with("<<<<<<<") || line.starts_with(">>>>>>> ")
}

fn malformed(line: u32, reason: impl std::fmt::Display) -> Damage {
    Damage {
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
