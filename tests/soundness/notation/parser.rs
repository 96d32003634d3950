//! Text to terms. It is given only right formulas, and panics on any other.

use super::{Form, Level, Name, Op, Term};

pub fn parse(text: &str) -> Term {
    let [term] = parse_list(text).try_into().expect(text);
    term
}

/// Formulas between commas.
pub fn parse_list(text: &str) -> Vec<Term> {
    let mut parser = Parser { text, tokens: tokens(text), place: 0 };
    let list = parser.list();
    parser.expect("");
    list
}

fn tokens(text: &str) -> Vec<&str> {
    let in_word = |c: char| c.is_ascii_alphanumeric() || "_'".contains(c);
    let (mut tokens, mut rest) = (Vec::new(), text.trim());
    while let Some(first) = rest.chars().next() {
        let length = if in_word(first) {
            rest.find(|c| !in_word(c)).unwrap_or(rest.len())
        } else {
            first.len_utf8() + usize::from(rest.starts_with("ℕ1") || rest.starts_with("ℙ1"))
        };
        tokens.push(&rest[..length]);
        rest = rest[length..].trim_start();
    }
    tokens
}

struct Parser<'a> {
    text: &'a str,
    tokens: Vec<&'a str>,
    place: usize,
}

impl<'a> Parser<'a> {
    fn peek(&self) -> &'a str {
        self.tokens.get(self.place).unwrap_or(&"")
    }

    fn take(&mut self, token: &str) -> bool {
        let found = self.peek() == token;
        self.place += usize::from(found);
        found
    }

    fn expect(&mut self, token: &str) {
        assert!(self.take(token), "`{}` where `{token}` should be, in {}", self.peek(), self.text);
    }

    fn list(&mut self) -> Vec<Term> {
        let mut list = vec![self.above(Level::Binder)];
        while self.take(",") {
            list.push(self.above(Level::Binder));
        }
        list
    }

    fn until(&mut self, close: &str) -> Term {
        let term = self.above(Level::Binder);
        self.expect(close);
        term
    }

    /// A term whose infix operators all bind more tightly than `floor`.
    fn above(&mut self, floor: Level) -> Term {
        let mut term = self.operand();
        loop {
            let infix = Op::ALL.iter().find_map(|op| match op.form() {
                Form::Infix(level) if op.symbol() == self.peek() && level > floor => {
                    Some((*op, level))
                }
                _ => None,
            });
            let Some((op, level)) = infix else { return term };
            self.place += 1;
            term = Term::new(op, vec![term, self.above(level)]);
        }
    }

    fn operand(&mut self) -> Term {
        let mut term = self.primary();
        loop {
            term = if self.take("(") {
                Term::new(Op::Apply, vec![term, self.until(")")])
            } else if self.take("[") {
                Term::new(Op::Image, vec![term, self.until("]")])
            } else if self.take("∼") {
                Term::new(Op::Converse, vec![term])
            } else {
                return term;
            };
        }
    }

    fn primary(&mut self) -> Term {
        let token = self.peek();
        self.place += 1;
        match token {
            "(" => self.until(")"),
            "¬" => Term::new(Op::Not, vec![self.above(Level::Negation)]),
            "−" => Term::new(Op::Negate, vec![self.above(Level::Sum)]),
            "∀" | "∃" => {
                let names = names(&self.list());
                self.expect("·");
                let op = if token == "∀" { Op::Forall } else { Op::Exists };
                Term::binding(op, &names, vec![self.above(Level::Binder)])
            }
            "λ" => {
                let (pattern, predicate) = (self.until("·"), self.until("∣"));
                let names = pattern.free.clone();
                let maplet = Term::new(Op::Maplet, vec![pattern, self.above(Level::Comparison)]);
                Term::binding(Op::Lambda, &names, vec![predicate, maplet])
            }
            "⋃" | "⋂" => {
                let head = self.list();
                match token {
                    "⋃" => self.binder(head, Op::UnionOver, Op::ShortUnionOver),
                    _ => self.binder(head, Op::InterOver, Op::ShortInterOver),
                }
            }
            "{" => {
                let head = self.list();
                let set = match self.peek() {
                    "}" => Term::new(Op::Extension, head),
                    _ => self.binder(head, Op::Comprehension, Op::ShortComprehension),
                };
                self.expect("}");
                set
            }
            _ => self.word(token),
        }
    }

    /// `x·P ∣ E` or `E ∣ P`, after what comes first in it.
    fn binder(&mut self, mut head: Vec<Term>, long: Op, short: Op) -> Term {
        let names = names(&head);
        if self.take("·") {
            let predicate = self.until("∣");
            return Term::binding(long, &names, vec![predicate, self.above(Level::Comparison)]);
        }
        self.expect("∣");
        Term::binding(short, &names, vec![self.above(Level::Binder), head.remove(0)])
    }

    fn word(&mut self, token: &str) -> Term {
        let first = token.chars().next().expect(self.text);
        match Op::ALL.iter().find(|op| op.symbol() == token).map(|op| (*op, op.form())) {
            Some((op, Form::Atom)) => Term::new(op, Vec::new()),
            Some((op, Form::Call)) => {
                self.expect("(");
                let call = Term::new(op, self.list());
                self.expect(")");
                call
            }
            None if first.is_ascii_digit() => {
                Term { text: token.into(), ..Term::new(Op::Number, Vec::new()) }
            }
            None if first.is_ascii_alphabetic() => Term::name(token),
            _ => panic!("`{token}` is out of place in {}", self.text),
        }
    }
}

fn names(head: &[Term]) -> Vec<Name> {
    head.iter().flat_map(|term| term.free.clone()).collect()
}
