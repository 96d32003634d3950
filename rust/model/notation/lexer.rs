//! Text to tokens. Rodin takes its classes of characters from Java.

use num_bigint::BigInt;
use unicode_properties::{GeneralCategory as Category, UnicodeGeneralCategory};

use super::language::{Fixity, Word};
use super::syntax::Span;
use super::token::{Infix, Token, keyword, symbol};
use super::{Dialect, Language};

#[derive(Clone, Copy)]
pub(super) struct Lexeme {
    pub token: Token,
    pub span: Span,
}

pub(super) fn lexemes(
    text: &str,
    dialect: Dialect,
    language: &Language,
) -> impl Iterator<Item = Lexeme> {
    let mut end = 0;
    std::iter::from_fn(move || {
        let rest = text[end..].trim_start_matches(is_space);
        let (token, length) =
            first_token(rest, dialect).map(|core| in_language(rest, core, language))?;
        let start = text.len() - rest.len();
        end = start + length;
        Some(Lexeme { token, span: Span { start, end } })
    })
}

/// Whether all of `text` is one token of core Event-B, which passes the test.
pub(super) fn is_one(text: &str, test: fn(Token) -> bool) -> bool {
    first_token(text, Dialect::Current)
        .is_some_and(|(token, length)| length == text.len() && test(token))
}

/// Whether `text` has nothing of an identifier, a number or a space.
pub(super) fn is_symbolic(text: &str) -> bool {
    !text.starts_with('$') && !text.contains(|it| continues_word(it) || is_space(it))
}

/// The word of a theory that `text` begins with, or else its `core` token.
fn in_language(text: &str, core: (Token, usize), language: &Language) -> (Token, usize) {
    let word = match core {
        (Token::Identifier, length) => {
            language.get(text[..length].trim_end_matches('\'')).map(|it| &**it)
        }
        (_, length) => language.symbol_at(text).filter(|word| word.name.len() >= length),
    };
    word.map_or(core, |word| (token_of(word), word.name.len()))
}

fn token_of(word: &Word) -> Token {
    match (word.fixity, word.signature.result.is_some()) {
        (Fixity::Prefix, true) => Token::ExpressionWord,
        (Fixity::Prefix, false) => Token::PredicateWord,
        (Fixity::Infix { associative }, true) => {
            Token::Infix(Infix::ExpressionWord { associative })
        }
        (Fixity::Infix { .. }, false) => Token::Infix(Infix::PredicateWord),
    }
}

fn first_token(text: &str, dialect: Dialect) -> Option<(Token, usize)> {
    let first = text.chars().next()?;
    let run = |goes_on: fn(char) -> bool| text.find(|next| !goes_on(next)).unwrap_or(text.len());
    let token = symbol(first);
    Some(if token != Token::Unknown {
        (token, first.len_utf8())
    } else if starts_word(first) {
        let length = run(continues_word);
        let reserved = |token: &Token| dialect == Dialect::Current || *token != Token::Partition;
        match keyword(&text[..length]).filter(reserved) {
            Some(token) => (token, length),
            None => (Token::Identifier, length + usize::from(text[length..].starts_with('\''))),
        }
    } else if is_digit(first) {
        (Token::Number, run(is_digit))
    } else if text.starts_with(":∈") {
        (Token::BecomesIn, ":∈".len())
    } else if text.starts_with(":∣") {
        (Token::BecomesSuchThat, ":∣".len())
    } else {
        (Token::Unknown, first.len_utf8())
    })
}

/// The value of a [`Token::Number`], in the digits of any script.
pub(super) fn number(digits: &str) -> BigInt {
    // Unicode keeps each script's digits together, from zero to nine.
    let value = |digit: char| {
        let below = ('0'..digit).rev().take_while(|&lower| is_digit(lower)).count();
        (below % 10) as u8
    };
    let digits: Vec<u8> = digits.chars().map(value).collect();
    BigInt::from_radix_be(num_bigint::Sign::Plus, &digits, 10).expect("each digit is below ten")
}

fn is_space(character: char) -> bool {
    matches!(character, '\u{1c}'..='\u{1f}') || character.is_whitespace() && character != '\u{85}'
}

fn is_digit(character: char) -> bool {
    character.is_ascii_digit()
        || !character.is_ascii() && character.general_category() == Category::DecimalNumber
}

fn starts_word(character: char) -> bool {
    if character.is_ascii() {
        return character.is_ascii_alphabetic() || character == '_';
    }
    character != 'λ'
        && matches!(
            character.general_category(),
            Category::UppercaseLetter
                | Category::LowercaseLetter
                | Category::TitlecaseLetter
                | Category::ModifierLetter
                | Category::OtherLetter
                | Category::LetterNumber
                | Category::CurrencySymbol
                | Category::ConnectorPunctuation
        )
}

fn continues_word(character: char) -> bool {
    if character.is_ascii() {
        return character.is_ascii_alphanumeric() || character == '_';
    }
    starts_word(character)
        || matches!(
            character.general_category(),
            Category::DecimalNumber
                | Category::NonspacingMark
                | Category::SpacingMark
                | Category::Format
                | Category::Control
        )
}
