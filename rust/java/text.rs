//! Text from a model, made harmless for the place where it is printed.

use std::borrow::Cow;
use std::fmt::Write;

/// One line of visible characters: runs of white space become one space.
fn visible(text: &str) -> Cow<'_, str> {
    if is_visible(text) {
        return text.into();
    }
    let mut line = String::with_capacity(text.len());
    for word in text.split(|c: char| c.is_whitespace() || c.is_control()).filter(|w| !w.is_empty())
    {
        if !line.is_empty() {
            line.push(' ');
        }
        for c in word.chars() {
            match c {
                // Rodin's private-use operators, which other fonts lack.
                '\u{e100}' => line.push_str("<<->"),
                '\u{e101}' => line.push_str("<->>"),
                '\u{e102}' => line.push_str("<<->>"),
                '\u{e103}' => line.push_str("<+"),
                // Direction overrides can make a comment look like code.
                '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => line.push('\u{fffd}'),
                other => line.push(other),
            }
        }
    }
    line.into()
}

/// Whether [`visible`] has nothing to change, as is the case for nearly every formula and label.
fn is_visible(text: &str) -> bool {
    // Pairs of bytes, without a branch, so that the compiler takes many at a time. In UTF-8 these
    // start the control characters, the spaces and direction marks, and all from U+3000.
    let suspect = |a: u8, b: u8| {
        (a < b' ')
            | (a == 0x7f)
            | (a == 0xe1)
            | (a > 0xe2)
            | (a == b' ') & (b == b' ')
            | (a == 0xc2) & (b <= 0xa0)
            | (a == 0xe2) & (b <= 0x81)
    };
    let bytes = text.as_bytes();
    let pairs = bytes.iter().zip(bytes.get(1..).unwrap_or_default());
    let found = pairs.fold(false, |found, (a, b)| found | suspect(*a, *b));
    !found && !text.starts_with(' ') && bytes.last().is_none_or(|last| !suspect(*last, b' '))
}

/// Text for `//` comments. It can form no `\u` escape, no comment bracket and no annotation.
pub fn comment(text: &str) -> Cow<'_, str> {
    let text = visible(text);
    if !text.bytes().fold(false, |found, byte| found | matches!(byte, b'\\' | b'*' | b'@')) {
        return text;
    }
    let mut safe = String::with_capacity(text.len());
    let mut previous = ' ';
    for c in text.chars() {
        if matches!((previous, c), ('\\', 'u') | ('*', '/') | ('/', '*')) {
            safe.push(' ');
        }
        safe.push(if c == '@' { '＠' } else { c });
        previous = c;
    }
    safe.into()
}

/// Text for Javadoc, which is HTML with tags of its own.
pub fn javadoc(text: &str) -> Cow<'_, str> {
    let text = visible(text);
    let special = |byte| matches!(byte, b'&' | b'<' | b'>' | b'@' | b'\\' | b'*');
    if !text.bytes().fold(false, |found, byte| found | special(byte)) {
        return text;
    }
    let mut safe = String::with_capacity(text.len());
    let mut previous = ' ';
    for c in text.chars() {
        match (previous, c) {
            (_, '&') => safe.push_str("&amp;"),
            (_, '<') => safe.push_str("&lt;"),
            (_, '>') => safe.push_str("&gt;"),
            (_, '@' | '\\') | ('*', '/') | ('/', '*') => _ = write!(safe, "&#{};", u32::from(c)),
            _ => safe.push(c),
        }
        previous = c;
    }
    safe.into()
}

/// Whether nothing of it would be seen.
pub fn is_blank(text: &str) -> bool {
    text.chars().all(|c| c.is_whitespace() || c.is_control())
}

/// A string literal, with its quotes.
pub fn literal(text: &str) -> String {
    let mut quoted = String::from('"');
    for c in text.chars() {
        match c {
            '"' => quoted.push_str("\\\""),
            // Octal, since `\\u` and `\u000a` are read as Unicode escapes by some scanners.
            '\\' | '\0'..='\u{1f}' | '\u{7f}' => _ = write!(quoted, "\\{:03o}", u32::from(c)),
            ' '..='~' => quoted.push(c),
            _ if c.is_alphanumeric() => quoted.push(c),
            _ => c.encode_utf16(&mut [0; 2]).iter().for_each(|u| _ = write!(quoted, "\\u{u:04x}")),
        }
    }
    quoted.push('"');
    quoted
}

/// Cuts one line into lines of at most `width` characters, at a space or comma where it can.
pub fn wrap(text: &str, width: usize) -> impl Iterator<Item = &str> {
    lines(text, width, |_| None)
}

/// Likewise for what [`javadoc`] gives, but never inside an entity such as `&lt;`.
pub fn wrap_html(text: &str, width: usize) -> impl Iterator<Item = &str> {
    lines(text, width, |line| line.rfind('&').filter(|at| *at > 0 && !line[*at..].contains(';')))
}

/// `sooner` may give an earlier end for a line.
fn lines(
    mut text: &str,
    width: usize,
    sooner: fn(&str) -> Option<usize>,
) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        if text.is_empty() {
            return None;
        }
        let overflow =
            if text.len() > width { text.char_indices().nth(width.max(1)) } else { None };
        let end = match overflow {
            None => text.len(),
            Some((limit, ' ')) => limit,
            Some((limit, _)) => {
                let head = &text[..limit];
                let space = head.rfind(' ').filter(|at| *at > limit / 2);
                space.or_else(|| head.rfind([' ', ',']).map(|at| at + 1)).unwrap_or(limit)
            }
        };
        let (line, rest) = text.split_at(sooner(&text[..end]).unwrap_or(end));
        text = rest.trim_start();
        Some(line.trim_end())
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    const HOSTILE: &str = "a */ b /*@ \\u000a\n@ ensures false; <b> &";

    #[test]
    fn comments_stay_comments() {
        assert_eq!(comment(HOSTILE), "a * / b / *＠ \\ u000a ＠ ensures false; <b> &");
        assert_eq!(
            javadoc(HOSTILE),
            "a *&#47; b /&#42;&#64; &#92;u000a &#64; ensures false; &lt;b&gt; &amp;"
        );
    }

    #[test]
    fn the_quick_test_passes_nothing_that_must_change() {
        for c in ('\0'..=char::MAX).filter(|c| *c != ' ') {
            let changes = c.is_whitespace()
                || c.is_control()
                || matches!(c, '\u{e100}'..='\u{e103}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
            assert!(
                !changes || !is_visible(&format!("a{c}")) && !is_visible(&format!("{c}a")),
                "{c:?}"
            );
        }
        assert!(is_visible("x ∈ ℕ ∧ é·"));
        assert!([" a", "a ", "a  b"].iter().all(|text| !is_visible(text)));
    }

    #[test]
    fn literals_keep_every_character() {
        assert_eq!(literal("é\"\\u\n∈😀"), r#""é\"\134u\012\u2208\ud83d\ude00""#);
    }

    #[test]
    fn an_entity_is_never_cut() {
        let lines: Vec<_> = wrap_html("abcd&lt;efgh&amp;", 6).collect();
        assert_eq!(lines, ["abcd", "&lt;ef", "gh", "&amp;"]);
    }

    #[test]
    fn long_words_are_cut_too() {
        let lines: Vec<_> = wrap("ab cd {1,2,3,4} ∈∈∈∈∈∈∈∈", 6).collect();
        assert_eq!(lines, ["ab cd", "{1,2,", "3,4}", "∈∈∈∈∈∈", "∈∈"]);
    }
}
