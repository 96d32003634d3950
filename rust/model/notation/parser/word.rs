//! The operators of theories.

use super::{Parsed, Parser, as_expression};
use crate::diagnostic::Code;
use crate::model::notation::Mistake;
use crate::model::notation::syntax::{Application, Expr, ExprKind, Formula, PredKind};
use crate::model::notation::token::{Infix, Token};

impl<'t> Parser<'t, '_> {
    /// `op(a, b)`, or `op` alone if it takes no operands.
    pub(super) fn prefix_word(&mut self) -> Parsed<'t, Application<'t>> {
        let lexeme = self.lexeme();
        let word = self.spelling(lexeme);
        let wanted = self.language.get(word).map_or(0, |word| word.signature.operands.len());
        if wanted == 0 {
            self.advance();
            return Ok(Application::new(word, Vec::new()));
        }
        let operands = self.call(|parser| parser.list(Self::expression))?;
        if operands.len() != wanted {
            let noun = if wanted == 1 { "argument" } else { "arguments" };
            let message = format!("`{word}` takes {wanted} {noun}, not {}", operands.len());
            return Err(Mistake::new(Code::Syntax, self.span_from(lexeme.span.start), message));
        }
        Ok(Application::new(word, operands))
    }

    pub(super) fn infix_word(
        &mut self,
        start: usize,
        left: Expr<'t>,
        op: Infix,
    ) -> Parsed<'t, Formula<'t>> {
        let word = self.spelling(self.lexeme());
        let applied = Application::new(word, vec![left, self.right(op, as_expression)?]);
        match op {
            Infix::PredicateWord => self.pred(start, PredKind::Word(applied)).map(Formula::Pred),
            _ => self.expr(start, ExprKind::Word(applied)).map(Formula::Expr),
        }
    }

    /// Whether `COND(P,` comes next. Without the comma, it is a function of the model's.
    pub(super) fn at_conditional(&self) -> bool {
        if !self.language.conditional || self.spelling(self.lexeme()) != "COND" {
            return false;
        }
        let mut brackets = 0usize;
        for lexeme in &self.lexemes[self.next + 1..] {
            match lexeme.token {
                Token::OpenParen => brackets += 1,
                _ if brackets == 0 => break,
                Token::OpenBracket | Token::OpenBrace => brackets += 1,
                Token::Comma if brackets == 1 => return true,
                token if token.closes() && brackets == 1 => break,
                token if token.closes() => brackets -= 1,
                _ => {}
            }
        }
        false
    }

    pub(super) fn conditional(&mut self) -> Parsed<'t, ExprKind<'t>> {
        let condition = self.predicate()?;
        self.expect(Token::Comma, "`,`")?;
        let then = self.expression()?;
        self.expect(Token::Comma, "`,`")?;
        Ok(ExprKind::Cond(condition, then, self.expression()?))
    }
}
