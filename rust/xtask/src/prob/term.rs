//! Prolog terms, in the canonical form in which ProB answers.

use std::iter::Peekable;
use std::str::Chars;

use anyhow::{Context, Result, bail, ensure};

#[derive(Debug, Default, PartialEq)]
pub struct Term {
    pub name: String,
    pub parts: Vec<Term>,
}

impl Term {
    pub fn parse(text: &str) -> Result<Term> {
        term(&mut text.trim().chars().peekable())
    }

    /// The items, if it is a list.
    pub fn items(&self) -> Vec<&Term> {
        let cells = std::iter::successors(Some(self), |cell| cell.parts.get(1));
        cells.take_while(|cell| cell.name == ".").filter_map(|cell| cell.parts.first()).collect()
    }

    pub fn part(&self, place: usize) -> Result<&Term> {
        self.parts.get(place).with_context(|| format!("`{}` has too few parts", self.name))
    }
}

/// Any text as an atom.
pub fn atom(text: &str) -> String {
    format!("'{}'", text.replace('\\', "\\\\").replace('\'', "\\'"))
}

fn term(text: &mut Peekable<Chars>) -> Result<Term> {
    let mut read = Term::default();
    if text.next_if_eq(&'\'').is_some() {
        read.name = quoted(text)?;
    }
    while let Some(c) = text.next_if(|c| !"(),".contains(*c)) {
        read.name.push(c);
    }
    if text.next_if_eq(&'(').is_some() {
        read.parts.push(term(text)?);
        while text.next_if_eq(&',').is_some() {
            read.parts.push(term(text)?);
        }
        ensure!(text.next() == Some(')'), "`{}(` is not closed", read.name);
    }
    Ok(read)
}

fn quoted(text: &mut Peekable<Chars>) -> Result<String> {
    let mut name = String::new();
    loop {
        match text.next() {
            None => bail!("an atom is not closed"),
            Some('\'') if text.next_if_eq(&'\'').is_none() => return Ok(name),
            Some('\\') => name.push(escaped(text).context("an escape is wrong")?),
            Some(c) => name.push(c),
        }
    }
}

fn escaped(text: &mut Peekable<Chars>) -> Option<char> {
    let radix = match text.peek()? {
        '0'..='7' => 8,
        'x' => text.next().map(|_| 16)?,
        _ => return text.next().map(|c| if c == 'n' { '\n' } else { c }),
    };
    let digits: String = text.take_while(|&c| c != '\\').collect();
    char::from_u32(u32::from_str_radix(&digits, radix).ok()?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_answer_has_lists_and_quoted_atoms() {
        let answer = Term::parse(r"yes('.'(=('R','{a,''b''\\\351\}'),'.'(red,[])))").unwrap();
        let items = answer.parts[0].items();
        assert_eq!([&items[0].parts[1].name, &items[1].name], ["{a,'b'\\é}", "red"]);
        assert_eq!(Term::parse(&atom("it's \\")).unwrap().name, "it's \\");
        assert!(Term::parse("yes(a").is_err());
    }
}
