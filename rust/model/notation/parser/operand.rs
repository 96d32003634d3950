//! What a formula can begin with: names, literals, brackets, prefix operators and quantifiers.

use std::collections::HashSet;

use super::{Parent, Parsed, Parser, as_expression, as_predicate};
use crate::diagnostic::Code;
use crate::model::formula::{Atom, BinaryOp, SetQuantifier, UnaryOp};
use crate::model::notation::lexer::number;
use crate::model::notation::precedence::Level;
use crate::model::notation::syntax::{Binder, Expr, ExprKind, Formula, PredKind};
use crate::model::notation::token::{Infix, MAPLET, MINUS, OF_TYPE, Token};
use crate::model::notation::{Dialect, MAX_DIGITS, Mistake};

impl<'t> Parser<'t, '_> {
    pub(super) fn operand(
        &mut self,
        parent: Option<Parent>,
        outer: Option<Parent>,
    ) -> Parsed<'t, Formula<'t>> {
        let first = self.lexeme();
        if self.skip(Token::OpenParen) {
            let formula = self.formula(None)?;
            self.expect(Token::CloseParen, "`)`")?;
            return Ok(formula);
        }
        let operand = match self.predicate_operand()? {
            Some(kind) => Formula::Pred(self.pred(first.span.start, kind)?),
            None => {
                let kind = self.expression_operand()?;
                Formula::Expr(self.expr(first.span.start, kind)?)
            }
        };
        // Just before a closing bracket, Rodin holds a prefix operator against the next operator
        // out. So it takes `(P ⇒ ∀x·Q)` but not `P ⇒ ∀x·Q`, and models rely on that.
        let rival = if self.token().closes() { outer } else { parent };
        match parent.zip(rival) {
            Some((parent, rival)) if binds_less_than(rival.level, first.token, &operand) => {
                Err(self.needs_parentheses(parent, first))
            }
            _ => Ok(operand),
        }
    }

    fn predicate_operand(&mut self) -> Parsed<'t, Option<PredKind<'t>>> {
        Ok(Some(match self.token() {
            Token::Truth(value) => {
                self.advance();
                PredKind::Literal(value)
            }
            Token::Not => {
                let parent = Parent { level: Level::Negation, lexeme: self.advance() };
                PredKind::Not(self.nested(Some(parent)).and_then(as_predicate)?)
            }
            token @ (Token::Forall | Token::Exists) => {
                self.advance();
                let binders = self.list(Self::binder)?;
                self.expect(Token::Dot, "`·`")?;
                let make = if token == Token::Forall { PredKind::Forall } else { PredKind::Exists };
                make(binders, self.predicate()?)
            }
            Token::Finite => PredKind::Finite(self.call(Self::expression)?),
            Token::Partition => {
                let mut parts = self.call(|parser| parser.list(Self::expression))?;
                PredKind::Partition(parts.remove(0), parts)
            }
            Token::PredicateWord => PredKind::Word(self.prefix_word()?),
            _ => return Ok(None),
        }))
    }

    fn expression_operand(&mut self) -> Parsed<'t, ExprKind<'t>> {
        let lexeme = self.lexeme();
        let leaf = match lexeme.token {
            Token::ExpressionWord => return self.prefix_word().map(ExprKind::Word),
            Token::Identifier if self.at_conditional() => return self.call(Self::conditional),
            Token::Identifier => ExprKind::Name(self.spelling(lexeme), 0),
            Token::Number if lexeme.span.range().len() > MAX_DIGITS => {
                let message = format!("this number is over the limit of {MAX_DIGITS} digits");
                return Err(Mistake::new(Code::TooLarge, lexeme.span, message)
                    .with_help("write it as a power or a product"));
            }
            Token::Number => ExprKind::Int(number(self.spelling(lexeme))),
            Token::EmptySet => ExprKind::EmptySet,
            Token::Atom(atom @ (Atom::Id | Atom::Prj1 | Atom::Prj2))
                if self.dialect == Dialect::Old =>
            {
                let set = self.call(Self::expression)?;
                let generic = Expr::new(ExprKind::Atom(atom), lexeme.span);
                return Ok(ExprKind::Binary(BinaryOp::DomainRestriction, set, generic));
            }
            Token::Atom(atom) => ExprKind::Atom(atom),
            Token::Function(op) => return Ok(ExprKind::Unary(op, self.call(Self::expression)?)),
            Token::Bool => return self.call(Self::predicate).map(ExprKind::Bool),
            Token::Infix(MINUS) => return self.negation(),
            Token::OpenBrace => return self.braces(),
            Token::Lambda => return self.lambda(),
            Token::Quantifier(quantifier) => {
                self.advance();
                if self.at_binders() {
                    return self.explicit(quantifier);
                }
                let value = self.expression()?;
                return self.implicit(quantifier, value);
            }
            _ => return Err(self.unexpected("an operand")),
        };
        self.advance();
        Ok(leaf)
    }

    /// Steps over a keyword and reads what is in the parentheses after it.
    pub(super) fn call<T>(&mut self, rule: fn(&mut Self) -> Parsed<'t, T>) -> Parsed<'t, T> {
        self.advance();
        self.expect(Token::OpenParen, "`(`")?;
        let inner = rule(self)?;
        self.expect(Token::CloseParen, "`)`")?;
        Ok(inner)
    }

    /// A sign binds as loosely as a subtraction: `−1 mod 2` is `−(1 mod 2)`.
    fn negation(&mut self) -> Parsed<'t, ExprKind<'t>> {
        let sign = self.lexeme();
        let operand = self.right(MINUS, as_expression)?;
        if let ExprKind::Int(value) = &*operand.kind
            && operand.span.start == sign.span.end
        {
            return Ok(ExprKind::Int(-value));
        }
        Ok(ExprKind::Unary(UnaryOp::Negate, operand))
    }

    fn braces(&mut self) -> Parsed<'t, ExprKind<'t>> {
        self.advance();
        let kind = if self.token() == Token::CloseBrace {
            ExprKind::Extension(Vec::new())
        } else if self.at_binders() {
            self.explicit(SetQuantifier::Comprehension)?
        } else {
            let mut members = self.list(Self::expression)?;
            if members.len() == 1 && self.token() == Token::Bar {
                self.implicit(SetQuantifier::Comprehension, members.remove(0))?
            } else {
                ExprKind::Extension(members)
            }
        };
        self.expect(Token::CloseBrace, "`}`")?;
        Ok(kind)
    }

    /// Whether `x, y·` comes next, rather than an expression or a list of them.
    fn at_binders(&self) -> bool {
        let pairs = self.lexemes[self.next..].chunks_exact(2);
        let mut after_names =
            pairs.take_while(|pair| pair[0].token == Token::Identifier).map(|pair| pair[1].token);
        matches!(after_names.find(|&token| token != Token::Comma), Some(Token::Dot | OF_TYPE))
    }

    /// `x, y·P ∣ E`
    fn explicit(&mut self, quantifier: SetQuantifier) -> Parsed<'t, ExprKind<'t>> {
        let binders = self.list(Self::binder)?;
        self.expect(Token::Dot, "`·`")?;
        let range = self.predicate()?;
        self.expect(Token::Bar, "`∣`")?;
        Ok(ExprKind::Quantified(quantifier, binders, range, self.expression()?))
    }

    /// `∣ P`, after its expression.
    fn implicit(&mut self, quantifier: SetQuantifier, value: Expr<'t>) -> Parsed<'t, ExprKind<'t>> {
        self.expect(Token::Bar, "`∣`")?;
        Ok(ExprKind::Quantified(quantifier, Vec::new(), self.predicate()?, value))
    }

    /// `λp·P ∣ E`, which is `{x·P ∣ p ↦ E}`.
    fn lambda(&mut self) -> Parsed<'t, ExprKind<'t>> {
        self.advance();
        let mut binders = Vec::new();
        let pattern = self.pattern(&mut binders)?;
        let mut names = HashSet::new();
        if let Some(again) = binders.iter().find(|binder| !names.insert(binder.name)) {
            let message = format!("`{}` is in this pattern twice", again.name);
            return Err(Mistake::new(Code::Syntax, again.span, message)
                .with_help("use two names, and say in the predicate that they are equal"));
        }
        self.expect(Token::Dot, "`·`")?;
        let range = self.predicate()?;
        self.expect(Token::Bar, "`∣`")?;
        let (start, value) = (pattern.span.start, self.expression()?);
        let pair = self.expr(start, ExprKind::Binary(BinaryOp::Maplet, pattern, value))?;
        Ok(ExprKind::Quantified(SetQuantifier::Comprehension, binders, range, pair))
    }

    fn pattern(&mut self, binders: &mut Vec<Binder<'t>>) -> Parsed<'t, Expr<'t>> {
        let start = self.lexeme().span.start;
        let mut left = self.pattern_part(binders)?;
        while self.skip(MAPLET) {
            let right = self.pattern_part(binders)?;
            left = self.expr(start, ExprKind::Binary(BinaryOp::Maplet, left, right))?;
        }
        Ok(left)
    }

    fn pattern_part(&mut self, binders: &mut Vec<Binder<'t>>) -> Parsed<'t, Expr<'t>> {
        if self.skip(Token::OpenParen) {
            let pattern = self.pattern(binders)?;
            self.expect(Token::CloseParen, "`)`")?;
            return Ok(pattern);
        }
        let binder = self.binder()?;
        let name = Expr::new(ExprKind::Name(binder.name, 0), binder.span);
        binders.push(binder);
        Ok(name)
    }

    fn binder(&mut self) -> Parsed<'t, Binder<'t>> {
        let name = self.expect(Token::Identifier, "an identifier")?;
        let typed = self.token() == OF_TYPE;
        let ty = typed.then(|| self.right(Infix::OfType, as_expression)).transpose()?;
        Ok(Binder { name: self.spelling(name), span: name.span, ty, entry: 0 })
    }
}

/// Whether an operand, which begins with `first`, has a prefix operator too loose for `level`.
fn binds_less_than(level: Level, first: Token, operand: &Formula<'_>) -> bool {
    let is_literal = matches!(operand, Formula::Expr(it) if matches!(*it.kind, ExprKind::Int(_)));
    match first {
        Token::Forall | Token::Exists | Token::Lambda | Token::Quantifier(_) => true,
        Token::Infix(MINUS) => level >= Level::Sum && !is_literal,
        _ => false,
    }
}
