//! Event-B's mathematical notation: the text of one formula to its typed tree.
//!
//! The grammar and the typing rules are Rodin's. Each step takes time in proportion to the text,
//! and recurses no deeper than the limits allow. Nothing here knows about components or scopes.

mod finisher;
mod inference;
mod lexer;
mod parser;
mod precedence;
mod signature;
mod syntax;
mod token;
mod unifier;

use finisher::{Finished, Finisher};
use inference::Inference;
use parser::{Parsed, Parser, parse};
pub(super) use syntax::Span;
use token::Token;

use super::formula::{Assignment, Expr, Ident, Pred, Type};
use crate::diagnostic::Code;
use crate::rodin::{Dialect, MAX_DEPTH};

/// The most names, numbers and symbols in one formula.
const MAX_TOKENS: usize = 2_000_000;

/// The most digits in a number. Reading one takes quadratic time.
const MAX_DIGITS: usize = 50_000;

/// The most nodes in a type, written out as a tree.
const MAX_TYPE_SIZE: usize = 2_000;

/// The type of a free identifier, if it has one yet.
pub(super) type Environment<'e> = &'e dyn Fn(&str) -> Option<Type>;

/// What is wrong with a formula.
pub(super) struct Mistake<'t> {
    pub code: Code,
    pub span: Span,
    pub message: String,
    pub help: Option<String>,
    /// A name or symbol that stands where only an operator could.
    pub suspect: Option<&'t str>,
}

impl<'t> Mistake<'t> {
    pub fn new(code: Code, span: Span, message: impl Into<String>) -> Self {
        Mistake { code, span, message: message.into(), help: None, suspect: None }
    }

    pub fn with_help(self, help: impl Into<String>) -> Self {
        Mistake { help: Some(help.into()), ..self }
    }

    fn suspecting(self, suspect: Option<&'t str>) -> Self {
        Mistake { suspect, ..self }
    }

    fn too_deep(span: Span) -> Self {
        let message = format!("this formula is nested deeper than the limit of {MAX_DEPTH} levels");
        Mistake::new(Code::TooDeep, span, message)
    }
}

/// A free identifier: the first place that reads it, or any that assigns to it.
#[derive(Clone, Copy)]
pub(super) struct Use<'t> {
    pub name: &'t str,
    pub span: Span,
    pub assigned: bool,
}

/// A formula, and the free identifiers whose types it settles.
pub(super) struct Typed<F> {
    pub formula: F,
    pub inferred: Vec<Ident>,
}

pub(super) struct Reading<'t, F> {
    /// Empty if the text does not parse.
    pub uses: Vec<Use<'t>>,
    pub result: Result<Typed<F>, Mistake<'t>>,
}

/// A kind of formula that an element can hold.
pub(super) trait Sort: Sized {
    fn read<'t>(text: &'t str, dialect: Dialect, types: Environment<'_>) -> Reading<'t, Self>;
}

impl Sort for Pred {
    fn read<'t>(text: &'t str, dialect: Dialect, types: Environment<'_>) -> Reading<'t, Self> {
        let parsed = parse(text, dialect, Parser::predicate);
        type_check(parsed, types, Inference::predicate, Finisher::predicate)
    }
}

impl Sort for Expr {
    fn read<'t>(text: &'t str, dialect: Dialect, types: Environment<'_>) -> Reading<'t, Self> {
        let parsed = parse(text, dialect, Parser::expression);
        type_check(parsed, types, Inference::expression, Finisher::expression)
    }
}

impl Sort for Assignment {
    fn read<'t>(text: &'t str, dialect: Dialect, types: Environment<'_>) -> Reading<'t, Self> {
        let parsed = parse(text, dialect, Parser::assignment);
        type_check(parsed, types, Inference::assignment, Finisher::assignment)
    }
}

fn type_check<'t, 'e, S, F>(
    parsed: Parsed<'t, S>,
    types: Environment<'e>,
    infer: fn(&mut Inference<'t, 'e>, &mut S),
    finish: fn(&mut Finisher, S) -> Finished<F>,
) -> Reading<'t, F> {
    let mut inference = Inference::new(types);
    let result = parsed.and_then(|mut tree| {
        infer(&mut inference, &mut tree);
        if let Some(mistake) = inference.mistake.take() {
            return Err(mistake);
        }
        let solution = std::mem::take(&mut inference.unifier).into_solution();
        let mut finisher = Finisher::new(solution, &inference.entries)?;
        Ok(Typed { formula: finish(&mut finisher, tree)?, inferred: finisher.inferred })
    });
    Reading { uses: inference.uses, result }
}

/// Whether all of `text` is one identifier, perhaps primed.
pub(super) fn is_identifier(text: &str) -> bool {
    identifiers(text).next() == Some(text)
}

/// The identifiers in a text, which need not parse.
pub(super) fn identifiers(text: &str) -> impl Iterator<Item = &str> {
    let lexemes = lexer::lexemes(text, Dialect::Current);
    lexemes.filter(|lexeme| lexeme.token == Token::Identifier).map(|name| &text[name.span.range()])
}

/// Whether two assignments differ at most in spaces and parentheses.
pub(super) fn same_assignment(first: &str, second: &str) -> bool {
    let tree = |text| parse(text, Dialect::Current, Parser::assignment).ok();
    tree(first).is_some_and(|first| Some(first) == tree(second))
}
