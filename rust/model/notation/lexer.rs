//! Text to tokens. Rodin takes its classes of characters from Java.

use num_bigint::BigInt;
use unicode_properties::{GeneralCategory as Category, UnicodeGeneralCategory};

use super::Dialect;
use super::syntax::Span;
use super::token::{Token, keyword, symbol};

#[derive(Clone, Copy)]
pub(super) struct Lexeme {
    pub token: Token,
    pub span: Span,
}

pub(super) fn lexemes(text: &str, dialect: Dialect) -> impl Iterator<Item = Lexeme> {
    let mut end = 0;
    std::iter::from_fn(move || {
        let rest = text[end..].trim_start_matches(is_space);
        let (token, length) = first_token(rest, dialect)?;
        let start = text.len() - rest.len();
        end = start + length;
        Some(Lexeme { token, span: Span { start, end } })
    })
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
