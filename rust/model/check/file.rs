//! What is wrong with a file's make-up, whatever its formulas say.

use foldhash::{HashMap, HashMapExt};

use super::{Checker, noun, title};
use crate::diagnostic::Code;
use crate::rodin::{CORE_CONFIGURATION, Element};

/// Plug-ins that only annotate a model, for an animator or a code generator.
const ANNOTATING: [&str; 5] = [
    "de.prob.symbolic.",
    "de.prob.units.",
    "de.prob2.rodin.units.",
    "org.animb.valuation.",
    "org.eventb.codegen.",
];

impl Checker<'_> {
    /// The configuration names the static checkers that Rodin runs on the file.
    pub(super) fn configuration(&mut self, root: &Element) {
        let names = root.configuration.as_deref().unwrap_or_default().split(';').map(str::trim);
        let names: Vec<&str> = names.filter(|name| !name.is_empty()).collect();
        if names.is_empty() {
            let message = "this file names no configuration, so Rodin will not check or prove it";
            self.warn(root, Code::NoConfiguration, message);
        }
        for name in names {
            if name != CORE_CONFIGURATION && !ANNOTATING.iter().any(|it| name.starts_with(it)) {
                let message = format!(
                    "this file has the configuration `{name}` of another plug-in, whose elements \
                     are not read"
                );
                self.warn(root, Code::ForeignConfiguration, message);
            }
        }
    }

    /// Finds the children that Rodin passes over, though they look as if they were meant.
    pub(super) fn children(&mut self, parent: &Element, known: &[&str]) {
        let mut handles = HashMap::with_capacity(parent.children.len());
        for child in &parent.children {
            if !known.contains(&&*child.tag) {
                let message = format!("a `{}` element means nothing here", child.tag);
                self.warn(child, Code::Ignored, message);
            } else if let Some(handle) = child.handle {
                let first = *handles.entry((&child.tag, handle)).or_insert(child);
                if !std::ptr::eq(first, child) {
                    let message = format!(
                        "this {} has the same internal name as `{}`, as a bad merge can leave it, \
                         so Rodin shows and proves only that one",
                        noun(child),
                        title(first),
                    );
                    self.error(child, Code::DuplicateHandle, message);
                }
            }
        }
    }
}
