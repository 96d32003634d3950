//! The layout of Javadoc.

use super::{Printer, WIDTH};
use crate::java::doc::Paragraph;
use crate::java::expr::{Local, Type};
use crate::java::text;

impl Printer {
    pub(super) fn javadoc(&mut self, doc: &[Paragraph], type_parameters: &[Local]) {
        let is_blank = |p: &&Paragraph| matches!(p, Paragraph::Text(text) if text::is_blank(text));
        let doc: Vec<_> = doc.iter().filter(|paragraph| !is_blank(paragraph)).collect();
        match doc.as_slice() {
            [] => return,
            [Paragraph::Text(only)] if type_parameters.is_empty() => {
                let only = text::javadoc(only);
                if self.margin() + only.chars().count() + "/**  */".len() <= WIDTH {
                    return self.line(&["/** ", &only, " */"]);
                }
            }
            _ => {}
        }
        self.line(&["/**"]);
        let bound = |ty: &Type| match ty.to_string() {
            unbounded if unbounded == "Object" => "any Object".to_owned(),
            bound => bound,
        };
        let mut tags: Vec<_> = (type_parameters.iter())
            .map(|Local { name, ty }| (format!("@param <{name}> "), bound(ty)))
            .collect();
        for (place, paragraph) in doc.into_iter().enumerate() {
            match paragraph {
                Paragraph::Text(text) => self.paragraph(place == 0, text),
                Paragraph::List(title, items) => {
                    self.paragraph(place == 0, title);
                    self.line(&[" * <ul>"]);
                    items.iter().for_each(|item| self.item("  <li>", item));
                    self.line(&[" * </ul>"]);
                }
                Paragraph::Parameter(name, text) => {
                    tags.push((format!("@param {name} "), text.clone()))
                }
                Paragraph::Returns(text) => tags.push(("@return ".to_owned(), text.clone())),
            }
        }
        if !tags.is_empty() {
            self.line(&[" *"]);
        }
        for (tag, text) in tags {
            self.item(&tag, &text);
        }
        self.line(&[" */"]);
    }

    fn paragraph(&mut self, is_first: bool, text: &str) {
        if !is_first {
            self.line(&[" *"]);
        }
        self.lines_of_doc(if is_first { "" } else { "<p>" }, "", text);
    }

    fn item(&mut self, markup: &str, text: &str) {
        self.lines_of_doc(markup, "      ", text);
    }

    /// `text` after `markup`, with `indent` before each later line.
    fn lines_of_doc(&mut self, markup: &str, indent: &str, text: &str) {
        let taken = self.margin() + " * ".len() + markup.len().max(indent.len());
        let safe = text::javadoc(text);
        let mut start = markup;
        for line in text::wrap_html(&safe, WIDTH.saturating_sub(taken).max(WIDTH / 4)) {
            self.line(&[" * ", start, line]);
            start = indent;
        }
    }
}
