//! A diagnostic as people and scripts see it.

use std::path::{Path, PathBuf};

use annotate_snippets::{Level, Origin, Padding, Renderer};
use indexmap::IndexSet;
use serde::ser::{Serialize, SerializeMap, Serializer};
use unicode_width::UnicodeWidthStr;

use crate::diagnostic::{Code, Diagnostic, Excerpt};

/// How many characters of a formula are shown on each side of the mark, and within it.
const CONTEXT: usize = 40;

/// How many of the machines that an error fails are named in the text.
const MACHINES_NAMED: usize = 8;

/// A diagnostic, with the machines that it concerns.
#[derive(Clone, Copy, Debug)]
pub struct Problem<'a> {
    pub diagnostic: &'a Diagnostic,
    machines: &'a IndexSet<PathBuf>,
}

impl<'a> Problem<'a> {
    pub(super) fn new((diagnostic, machines): (&'a Diagnostic, &'a IndexSet<PathBuf>)) -> Self {
        Problem { diagnostic, machines }
    }

    /// The `.bum` files of the machines that an error fails, or that a warning is about.
    pub fn machines(&self) -> impl Iterator<Item = &'a Path> {
        self.machines.iter().map(PathBuf::as_path)
    }

    /// Whether the diagnostic's file is in an output folder, and is no part of a model.
    pub fn is_about_output(&self) -> bool {
        matches!(
            self.diagnostic.code,
            Code::WriteFailed
                | Code::ForeignFile
                | Code::EditedOutput
                | Code::EditedImplementation
                | Code::ReplacedEdit
                | Code::StaleOutput
                | Code::StrandedEdit
                | Code::OtherPackage
                | Code::LibraryVersion
                | Code::OutOfDate
                | Code::UnportableName
        )
    }

    /// Several lines in the manner of a compiler. With `colour`, they hold ANSI styles.
    pub fn render(&self, colour: bool) -> String {
        let Diagnostic { code, file, line, element, message, excerpt, help, .. } = self.diagnostic;
        let level = if self.diagnostic.is_error() { Level::ERROR } else { Level::WARNING };
        let title = match element {
            Some(element) => format!("{element}: {message}"),
            None => message.clone(),
        };
        let mut origin = Origin::path(printable(&file.to_string_lossy()));
        if let Some(line) = line {
            origin = origin.line(*line as usize);
        }
        // As a snippet it would get a column, which is wrong for the XML file that holds it.
        let formula =
            excerpt.as_ref().map(|excerpt| Level::NOTE.with_name("formula").message(mark(excerpt)));
        let group = level
            .primary_title(printable(&title))
            .id(code.as_str())
            .element(origin)
            .element(Padding)
            .elements(formula)
            .elements(self.victims().map(|note| Level::NOTE.message(printable(&note))))
            .element(Level::HELP.message(printable(help)))
            .elements(flag_for(*code).map(|flag| Level::NOTE.message(flag)));
        if colour { Renderer::styled() } else { Renderer::plain() }.render(&[group])
    }

    /// The machines that fail for an error in a component that they refine or see.
    fn victims(&self) -> Option<String> {
        let file = &self.diagnostic.file;
        let others = self.machines().filter(|m| m != file && m.parent() == file.parent());
        let names: Vec<_> =
            others.filter_map(Path::file_stem).map(|n| n.to_string_lossy()).collect();
        if names.is_empty() || !self.diagnostic.is_error() || self.is_about_output() {
            return None;
        }
        let list = names[..names.len().min(MACHINES_NAMED)].join(", ");
        Some(match names.len().saturating_sub(MACHINES_NAMED) {
            0 => format!("this stops the translation of {list}"),
            more => format!("this stops the translation of {list} and {more} more"),
        })
    }
}

impl Serialize for Problem<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let diagnostic = self.diagnostic;
        let machines: Vec<_> = self.machines().map(Path::to_string_lossy).collect();
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("severity", &diagnostic.severity)?;
        map.serialize_entry("code", &diagnostic.code)?;
        map.serialize_entry("file", &diagnostic.file.to_string_lossy())?;
        map.serialize_entry("line", &diagnostic.line)?;
        map.serialize_entry("element", &diagnostic.element)?;
        map.serialize_entry("message", &diagnostic.message)?;
        map.serialize_entry("help", &diagnostic.help)?;
        map.serialize_entry("machines", &machines)?;
        map.serialize_entry("rendered", &self.render(false))?;
        map.end()
    }
}

/// A diagnostic's own texts name no flag, since Rodin shows them too.
fn flag_for(code: Code) -> Option<&'static str> {
    match code {
        Code::EditedOutput => Some("--force replaces edited files"),
        Code::StaleOutput => Some("--prune removes the stale files that are unedited"),
        Code::OutOfDate => Some("--check itself writes nothing"),
        _ => None,
    }
}

/// One line of text that a terminal shows and does not obey.
pub fn printable(text: &str) -> String {
    let mut line = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '\n' | '\r' | '\t' | '\u{2028}' | '\u{2029}' => line.push(' '),
            // These reverse the direction of the text after them.
            '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => line.extend(c.escape_unicode()),
            _ if c.is_control() => line.extend(c.escape_unicode()),
            _ => line.push(c),
        }
    }
    line
}

/// The part of a formula around its mark, on one line, above a line of carets.
fn mark(Excerpt { formula, span }: &Excerpt) -> String {
    let (before, rest) = formula.split_at_checked(span.start).unwrap_or((formula, ""));
    let (marked, after) = rest.split_at_checked(span.len()).unwrap_or((rest, ""));
    let head = |text: &str| match text.char_indices().nth(CONTEXT) {
        Some((end, _)) => format!("{}…", printable(&text[..end])),
        None => printable(text),
    };
    let before = match before.char_indices().nth_back(CONTEXT) {
        Some((start, _)) => format!("…{}", printable(&before[start..])),
        None => printable(before),
    };
    let marked = head(marked);
    let carets = " ".repeat(before.width()) + &"^".repeat(marked.width().max(1));
    format!("{before}{marked}{}\n{carets}", head(after))
}

#[cfg(test)]
mod tests {
    use std::ops::Range;

    use super::*;

    fn render(formula: &str, span: Range<usize>) -> String {
        let mut diagnostic =
            Diagnostic::error(Code::Syntax, "p/c.buc", "bad").at_line(7).in_element("axm\u{1b}[2J");
        diagnostic.excerpt = Some(Excerpt { formula: formula.into(), span });
        let machines = ["p/m0.bum".into(), "p/m1.bum".into()].into();
        Problem::new((&diagnostic, &machines)).render(false)
    }

    #[test]
    fn the_place_is_marked_and_control_characters_are_spelt_out() {
        insta::assert_snapshot!(render("x ∈\nℕ ∧ \u{7}oops", 14..19), @r"
        error[syntax]: axm\u{1b}[2J: bad
        --> p/c.buc:7
         |
         = formula: x ∈ ℕ ∧ \u{7}oops
                            ^^^^^^^^^
         = note: this stops the translation of m0, m1
         = help: correct the formula at the marked place
        ");
    }

    #[test]
    fn a_long_formula_is_cut_around_the_mark() {
        let formula = format!("{0}oops{0}", "∧ x ".repeat(10_000));
        let (side, gap) = ("∧ x ".repeat(10), " ".repeat(54));
        let text = render(&formula, 60_000..60_004);
        assert!(text.contains(&format!("formula: … {side}oops{side}…\n{gap}^^^^\n")), "{text}");
    }

    #[test]
    fn the_end_of_a_formula_can_be_marked() {
        assert!(render("x +", 3..3).contains("   ^"));
        assert!(render("", 0..0).contains("bad"));
    }
}
