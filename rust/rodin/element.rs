//! The elements of a machine or context. Those of other plug-ins are left out.

use std::sync::Arc;

use quick_xml::XmlVersion;
use quick_xml::events::BytesStart;
use xxhash_rust::xxh3::xxh3_64;

use super::xml::{Kept, Malformed, attributes, value};

const CORE: &[u8] = b"org.eventb.core.";

/// An element of a machine or context, without the `org.eventb.core.` in its names.
/// An attribute is `None` where the file has none.
#[derive(Debug, Default)]
pub(crate) struct Element {
    pub tag: Box<str>,
    pub line: u32,
    /// A digest of the `name` by which Rodin tells it from its siblings.
    pub handle: Option<u64>,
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
    pub configuration: Option<Arc<str>>,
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
            b"configuration" => &mut self.configuration,
            b"inherited" => &mut self.inherited,
            _ => return None,
        })
    }
}

impl Kept for Element {
    fn open(tag: &BytesStart<'_>, line: u32) -> Result<Option<Element>, Malformed> {
        let mut element = tag.name().into_inner().strip_prefix(CORE).map(|name| Element {
            tag: String::from_utf8_lossy(name).into(),
            line,
            ..Element::default()
        });
        for attribute in attributes(tag) {
            let attribute = attribute?;
            let Some(element) = &mut element else { continue };
            if attribute.key.as_ref() == b"name" {
                let name = attribute.normalized_value(XmlVersion::Implicit1_0);
                element.handle = name.ok().map(|name| xxh3_64(name.as_bytes()));
            } else if let Some(slot) = element.attribute(attribute.key.as_ref()) {
                *slot = Some(value(&attribute)?);
            }
        }
        Ok(element)
    }

    fn adopt(&mut self, child: Element) {
        self.children.push(child);
    }
}
