//! The formulas of actions.

use super::{Parsed, Parser};
use crate::diagnostic::Code;
use crate::model::formula::{BinaryOp, ChainOp};
use crate::model::notation::Mistake;
use crate::model::notation::syntax::{Assigned, Assignment, Expr, ExprKind};
use crate::model::notation::token::Token;

impl<'t> Parser<'t, '_> {
    pub fn assignment(&mut self) -> Parsed<'t, Assignment<'t>> {
        let mut targets = self.list(Self::target)?;
        let operator = self.lexeme();
        let refuse = |message| Err(Mistake::new(Code::Syntax, operator.span, message));
        match operator.token {
            Token::Becomes => {
                self.advance();
                let values = self.list(Self::expression)?;
                let (left, right) = (targets.len(), values.len());
                if left != right {
                    return refuse(format!("`≔` has {left} on its left but {right} on its right"))
                        .map_err(|mistake| mistake.with_help("give each variable one value"));
                }
                Ok(Assignment::Becomes(targets.into_iter().zip(values).collect()))
            }
            Token::BecomesSuchThat => {
                self.advance();
                Ok(Assignment::BecomesSuchThat(targets, self.predicate()?))
            }
            Token::BecomesIn | Token::OpenParen if targets.len() > 1 => {
                refuse("this form of assignment takes only one variable".to_owned())
            }
            Token::BecomesIn => {
                self.advance();
                Ok(Assignment::BecomesIn(targets.remove(0), self.expression()?))
            }
            Token::OpenParen => self.update(targets.remove(0)),
            _ => Err(self.unexpected("`≔`, `:∈` or `:∣`")),
        }
    }

    /// `f(x) ≔ E` after its `f`, which is `f ≔ f <+ {x ↦ E}`.
    fn update(&mut self, target: Assigned<'t>) -> Parsed<'t, Assignment<'t>> {
        self.advance();
        let argument = self.expression()?;
        self.expect(Token::CloseParen, "`)`")?;
        self.expect(Token::Becomes, "`≔`")?;
        let value = self.expression()?;
        let start = target.span.start;
        let pair = self.expr(start, ExprKind::Binary(BinaryOp::Maplet, argument, value))?;
        let change = self.expr(start, ExprKind::Extension(vec![pair]))?;
        let function = Expr::new(ExprKind::Name(target.name, 0), target.span);
        let updated =
            self.expr(start, ExprKind::Chain(ChainOp::Override, vec![function, change]))?;
        Ok(Assignment::Becomes(vec![(target, updated)]))
    }

    fn target(&mut self) -> Parsed<'t, Assigned<'t>> {
        let name = self.expect(Token::Identifier, "a variable")?;
        Ok(Assigned { name: self.spelling(name), span: name.span, entry: 0 })
    }
}
