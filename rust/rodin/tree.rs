//! Any file of Rodin's or of the Theory plug-in's, as a tree of names and values.

use std::sync::Arc;

use quick_xml::events::BytesStart;

use super::xml::{self, Kept, Malformed, attributes, value};
use super::{Damage, Files, read_xml};
use crate::diagnostic::{Code, Diagnostic};

/// An element. Names have lost their prefix, and those of other plug-ins are left out.
#[derive(Debug)]
pub(crate) struct Tree {
    pub tag: Box<str>,
    pub line: u32,
    attributes: Vec<(Box<str>, Arc<str>)>,
    pub children: Vec<Tree>,
}

impl Tree {
    pub fn get(&self, attribute: &str) -> Option<&Arc<str>> {
        self.attributes.iter().find(|(name, _)| &**name == attribute).map(|(_, value)| value)
    }

    /// An attribute; empty if there is none.
    pub fn text(&self, attribute: &str) -> &str {
        self.get(attribute).map_or("", |value| value)
    }

    /// The children with one tag, in the file's order.
    pub fn all<'t>(&'t self, tag: &str) -> impl Iterator<Item = &'t Tree> {
        self.children.iter().filter(move |child| &*child.tag == tag)
    }
}

fn unprefixed(name: &[u8]) -> Option<&str> {
    let name = str::from_utf8(name).ok()?;
    ["org.eventb.core.", "org.eventb.theory.core."].iter().find_map(|it| name.strip_prefix(it))
}

impl Kept for Tree {
    fn open(tag: &BytesStart<'_>, line: u32) -> Result<Option<Tree>, Malformed> {
        let mut kept = Vec::new();
        for attribute in attributes(tag) {
            let attribute = attribute?;
            let key = attribute.key.into_inner();
            let name = if key == b"name" { Some("name") } else { unprefixed(key) };
            // Most of a built file is the long handles of what it was built from.
            if let Some(name) = name.filter(|name| *name != "source") {
                kept.push((name.into(), value(&attribute)?));
            }
        }
        let tree =
            |tag: &str| Tree { tag: tag.into(), line, attributes: kept, children: Vec::new() };
        Ok(unprefixed(tag.name().into_inner()).map(tree))
    }

    fn adopt(&mut self, child: Tree) {
        self.children.push(child);
    }
}

/// A file whose root must have the tag `root`, which makes it a `noun`.
pub(crate) fn read_tree(
    files: &dyn Files,
    name: &str,
    root: &str,
    noun: &str,
) -> Result<Tree, Box<Diagnostic>> {
    read_xml(files, name, |text| {
        xml::parse::<Tree>(text)?.filter(|tree| &*tree.tag == root).ok_or_else(|| {
            let message = format!("this file is not a {noun}");
            Damage { code: Code::NotAComponent, line: 1, message }
        })
    })
}
