//! Wadler's algebra of documents, kept as a linked list of tokens.
//!
//! Layout is a large part of a translation's time, and the `pretty` crate took three times as long.
//! Here a piece knows its width, text is copied into one buffer, and nothing is freed one by one.

use std::cell::RefCell;
use std::ops::{Add, AddAssign, Range};

use unicode_width::UnicodeWidthStr;

/// Holds the pieces of one declaration or statement at a time.
#[derive(Default)]
pub struct Arena(RefCell<Store>);

#[derive(Default)]
struct Store {
    text: String,
    tokens: Vec<Token>,
}

struct Token {
    kind: Kind,
    /// The index of the token that follows, or [`END`].
    next: usize,
}

const END: usize = usize::MAX;

/// The width of what can never stand on one line.
const TOO_WIDE: usize = usize::MAX;

enum Kind {
    Text {
        bytes: Range<usize>,
        width: usize,
    },
    /// A line break, or this text where its group fits on one line.
    Break(&'static str),
    /// The start of a group that is `width` wide on one line, and ends with the token `last`,
    /// which is an indent of 0.
    Group {
        width: usize,
        last: usize,
    },
    Indent(isize),
}

/// Text with places where it may be broken. `+` joins pieces.
pub struct Piece<'a> {
    arena: &'a Arena,
    /// Its first and last token, unless it is empty.
    ends: Option<(usize, usize)>,
    width: usize,
    has_break: bool,
}

impl Arena {
    pub fn nil(&self) -> Piece<'_> {
        Piece { arena: self, ends: None, width: 0, has_break: false }
    }

    /// The parts, as one text without a line break.
    pub fn words<const N: usize>(&self, parts: [&str; N]) -> Piece<'_> {
        let (bytes, width) = {
            let text = &mut self.0.borrow_mut().text;
            let start = text.len();
            parts.iter().for_each(|part| text.push_str(part));
            let added = &text[start..];
            (start..text.len(), if added.is_ascii() { added.len() } else { added.width() })
        };
        self.token(Kind::Text { bytes, width }, width)
    }

    /// A space, or a line break if its group does not fit.
    pub fn line(&self) -> Piece<'_> {
        self.token(Kind::Break(" "), 1)
    }

    /// Nothing, or a line break if its group does not fit.
    pub fn line_(&self) -> Piece<'_> {
        self.token(Kind::Break(""), 0)
    }

    /// A space, or a line break if the next word does not fit.
    pub fn softline(&self) -> Piece<'_> {
        self.line().group()
    }

    /// A line break, which breaks every group around it.
    pub fn hardline(&self) -> Piece<'_> {
        self.token(Kind::Break(""), TOO_WIDE)
    }

    pub fn concat<'a>(&'a self, pieces: impl IntoIterator<Item = Piece<'a>>) -> Piece<'a> {
        pieces.into_iter().fold(self.nil(), Add::add)
    }

    pub fn intersperse<'a>(
        &'a self,
        pieces: impl IntoIterator<Item = Piece<'a>>,
        separator: impl Fn() -> Piece<'a>,
    ) -> Piece<'a> {
        pieces.into_iter().reduce(|all, next| all + separator() + next).unwrap_or(self.nil())
    }

    fn token(&self, kind: Kind, width: usize) -> Piece<'_> {
        let has_break = matches!(kind, Kind::Break(_));
        let tokens = &mut self.0.borrow_mut().tokens;
        let index = tokens.len();
        tokens.push(Token { kind, next: END });
        Piece { arena: self, ends: Some((index, index)), width, has_break }
    }
}

impl<'a> Piece<'a> {
    /// Stands on one line if it fits there, with what follows it up to the next possible break.
    pub fn group(self) -> Piece<'a> {
        if !self.has_break {
            return self;
        }
        let last = self.arena.0.borrow().tokens.len();
        let end = self.arena.token(Kind::Indent(0), 0);
        self.arena.token(Kind::Group { width: self.width, last }, 0) + self + end
    }

    /// Indented by `step` more after each line break.
    pub fn nest(self, step: isize) -> Piece<'a> {
        if step == 0 || !self.has_break {
            return self;
        }
        let arena = self.arena;
        arena.token(Kind::Indent(step), 0) + self + arena.token(Kind::Indent(-step), 0)
    }

    pub fn between(self, open: &str, close: &str) -> Piece<'a> {
        self.arena.words([open]) + self + close
    }

    /// Appends its lines to `out`, each after `prefix` and within `width` more columns where it
    /// can be. This empties the arena.
    pub fn render(self, prefix: &str, width: usize, out: &mut String) {
        let store = &mut *self.arena.0.borrow_mut();
        let (mut indent, mut column) = (0, 0);
        // The last token of the group that is being printed on one line.
        let mut flat_until = None;
        let mut at = self.ends.map_or(END, |(first, _)| first);
        out.push_str(prefix);
        while let Some(token) = store.tokens.get(at) {
            match &token.kind {
                Kind::Text { bytes, width } => {
                    out.push_str(&store.text[bytes.clone()]);
                    column += width;
                }
                Kind::Break(flat) if flat_until.is_some() => {
                    out.push_str(flat);
                    column += flat.len();
                }
                Kind::Break(_) => {
                    end_line(out);
                    out.push_str(prefix);
                    push_spaces(out, indent);
                    column = indent;
                }
                Kind::Group { width: own, last } => {
                    let room = width.checked_sub(column.saturating_add(*own));
                    if flat_until.is_none() && room.is_some_and(|room| store.fits(*last, room)) {
                        flat_until = Some(*last);
                    }
                }
                Kind::Indent(step) => {
                    indent = indent.saturating_add_signed(*step);
                    flat_until.take_if(|last| *last == at);
                }
            }
            at = token.next;
        }
        end_line(out);
        store.text.clear();
        store.tokens.clear();
    }
}

impl Store {
    /// Whether the text from the token `at` to the next possible break takes `room` at most.
    fn fits(&self, mut at: usize, mut room: usize) -> bool {
        while let Some(token) = self.tokens.get(at) {
            match token.kind {
                Kind::Text { width, .. } if width > room => return false,
                Kind::Text { width, .. } => room -= width,
                Kind::Break(_) => break,
                Kind::Group { .. } | Kind::Indent(_) => {}
            }
            at = token.next;
        }
        true
    }
}

fn end_line(out: &mut String) {
    out.truncate(out.trim_end_matches(' ').len());
    out.push('\n');
}

pub fn push_spaces(out: &mut String, count: usize) {
    const SPACES: &str = "                                ";
    (0..count / SPACES.len()).for_each(|_| out.push_str(SPACES));
    out.push_str(&SPACES[..count % SPACES.len()]);
}

impl<'a> AddAssign for Piece<'a> {
    fn add_assign(&mut self, other: Piece<'a>) {
        self.ends = match (self.ends, other.ends) {
            (Some((first, last)), Some((next, end))) => {
                self.arena.0.borrow_mut().tokens[last].next = next;
                Some((first, end))
            }
            (own, others) => own.or(others),
        };
        self.width = self.width.saturating_add(other.width);
        self.has_break = self.has_break || other.has_break;
    }
}

impl<'a> Add for Piece<'a> {
    type Output = Piece<'a>;

    fn add(mut self, other: Piece<'a>) -> Piece<'a> {
        self += other;
        self
    }
}

impl<'a> Add<Option<Piece<'a>>> for Piece<'a> {
    type Output = Piece<'a>;

    fn add(self, other: Option<Piece<'a>>) -> Piece<'a> {
        other.into_iter().fold(self, Add::add)
    }
}

impl<'a> Add<&str> for Piece<'a> {
    type Output = Piece<'a>;

    fn add(self, text: &str) -> Piece<'a> {
        let text = self.arena.words([text]);
        self + text
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn call(width: usize, separator: for<'a> fn(&'a Arena) -> Piece<'a>) -> String {
        let arena = Arena::default();
        let words = ["é∈", "bb", "cc"].map(|word| arena.words([word]));
        let inside = arena.intersperse(words, || arena.words([","]) + separator(&arena));
        let mut out = String::new();
        ((arena.line_() + inside).nest(2).between("f(", ")").group() + ";")
            .render("> ", width, &mut out);
        out
    }

    #[test]
    fn a_group_fits_only_with_the_text_that_follows_it() {
        assert_eq!(call(14, Arena::line), "> f(é∈, bb, cc);\n");
        assert_eq!(call(13, Arena::line), "> f(\n>   é∈,\n>   bb,\n>   cc);\n");
    }

    #[test]
    fn soft_lines_fill_and_hard_lines_always_break() {
        assert_eq!(call(9, Arena::softline), "> f(\n>   é∈, bb,\n>   cc);\n");
        assert_eq!(call(99, Arena::hardline), call(13, Arena::line));
    }
}
