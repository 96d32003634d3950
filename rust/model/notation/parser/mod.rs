//! Tokens to syntax trees, by precedence climbing. It takes and refuses what Rodin does.

mod assignment;
mod operand;
mod word;

use std::mem;

use super::lexer::{Lexeme, lexemes};
use super::precedence::{Level, associates, level};
use super::syntax::{Expr, ExprKind, Formula, Pred, PredKind, Span};
use super::token::{Infix, Token, meant_by};
use super::{Dialect, Language, MAX_DEPTH, MAX_TOKENS, Mistake};
use crate::diagnostic::Code;
use crate::model::formula::{Atom, BinaryOp, ChainOp, UnaryOp};

pub(super) type Parsed<'t, T> = Result<T, Mistake<'t>>;

/// The operator whose right operand is being read.
#[derive(Clone, Copy)]
struct Parent {
    level: Level,
    lexeme: Lexeme,
}

pub(super) struct Parser<'t, 'l> {
    text: &'t str,
    dialect: Dialect,
    language: &'l Language,
    /// The last one is [`Token::End`].
    lexemes: Vec<Lexeme>,
    next: usize,
    /// The operators that are waiting for an operand. It stops deep recursion on the way down,
    /// before there is a tree to measure.
    pending: usize,
    /// The parent of the innermost formula that is being read.
    parent: Option<Parent>,
}

/// Reads all of `text` by one of the parser's rules.
pub(super) fn parse<'t, T>(
    text: &'t str,
    dialect: Dialect,
    language: &Language,
    rule: fn(&mut Parser<'t, '_>) -> Parsed<'t, T>,
) -> Parsed<'t, T> {
    let attempt = |dialect| {
        let mut parser = Parser::new(text, dialect, language)?;
        let parsed = rule(&mut parser)?;
        if parser.token() == Token::End {
            Ok(parsed)
        } else {
            Err(parser.unexpected("an operator"))
        }
    };
    // Rodin's upgrade leaves a formula alone if the old grammar cannot read it.
    attempt(dialect).or_else(|mistake| match dialect {
        Dialect::Old => attempt(Dialect::Current).or(Err(mistake)),
        Dialect::Current => Err(mistake),
    })
}

impl<'t, 'l> Parser<'t, 'l> {
    fn new(text: &'t str, dialect: Dialect, language: &'l Language) -> Parsed<'t, Self> {
        let mut all = Vec::new();
        let mut brackets = 0usize;
        for lexeme in lexemes(text, dialect, language) {
            match lexeme.token {
                Token::OpenParen | Token::OpenBracket | Token::OpenBrace => brackets += 1,
                token if token.closes() => brackets = brackets.saturating_sub(1),
                Token::Unknown => return Err(unknown_symbol(text, lexeme.span)),
                _ => {}
            }
            if brackets > MAX_DEPTH {
                return Err(Mistake::too_deep(lexeme.span));
            }
            if all.len() == MAX_TOKENS {
                let message = format!("this formula is over the limit of {MAX_TOKENS} symbols");
                return Err(Mistake::new(Code::TooLarge, lexeme.span, message));
            }
            all.push(lexeme);
        }
        let end = all.last().map_or(0, |last| last.span.end);
        all.push(Lexeme { token: Token::End, span: Span { start: end, end } });
        Ok(Parser { text, dialect, language, lexemes: all, next: 0, pending: 0, parent: None })
    }

    pub fn predicate(&mut self) -> Parsed<'t, Pred<'t>> {
        self.nested(None).and_then(as_predicate)
    }

    pub fn expression(&mut self) -> Parsed<'t, Expr<'t>> {
        self.nested(None).and_then(as_expression)
    }

    /// A part of a larger formula.
    fn nested(&mut self, parent: Option<Parent>) -> Parsed<'t, Formula<'t>> {
        if self.pending > MAX_DEPTH {
            return Err(Mistake::too_deep(self.lexeme().span));
        }
        self.pending += 1;
        let formula = self.formula(parent)?;
        self.pending -= 1;
        Ok(formula)
    }

    /// An operand, and after it all the operators that bind tighter than `parent`.
    fn formula(&mut self, parent: Option<Parent>) -> Parsed<'t, Formula<'t>> {
        let start = self.lexeme().span.start;
        let outer = mem::replace(&mut self.parent, parent);
        let mut left = self.operand(parent, outer)?;
        loop {
            let kind = match self.token() {
                Token::Infix(operator) if self.takes(parent, operator)? => {
                    let lexeme = self.lexeme();
                    left = self.infix(start, left, operator)?;
                    // Not even before a bracket may a sign split `a ÷ −b ∗ c` after the `÷`.
                    if let Some(outer) = parent.and(outer).filter(|it| it.level >= level(operator))
                    {
                        return Err(self.needs_parentheses(outer, lexeme));
                    }
                    continue;
                }
                Token::OpenParen => self.application(as_expression(left)?)?,
                Token::OpenBracket => {
                    self.advance();
                    let set = self.expression()?;
                    self.expect(Token::CloseBracket, "`]`")?;
                    ExprKind::Binary(BinaryOp::Image, as_expression(left)?, set)
                }
                Token::Converse => {
                    self.advance();
                    ExprKind::Unary(UnaryOp::Converse, as_expression(left)?)
                }
                Token::Identifier
                | Token::Number
                | Token::ExpressionWord
                | Token::PredicateWord => return Err(self.unexpected("an operator")),
                _ => {
                    self.parent = outer;
                    return Ok(left);
                }
            };
            left = Formula::Expr(self.expr(start, kind)?);
        }
    }

    /// Whether the next operator takes the operand between it and `parent`.
    fn takes(&self, parent: Option<Parent>, operator: Infix) -> Parsed<'t, bool> {
        let Some(parent) = parent else { return Ok(true) };
        if parent.level.is_comparable_to(level(operator)) {
            return Ok(parent.level < level(operator));
        }
        let old_arrows = self.dialect == Dialect::Old && parent.level == Level::Arrow;
        match parent.lexeme.token {
            Token::Infix(Infix::ExpressionWord { associative: true })
                if self.spelling(parent.lexeme) == self.spelling(self.lexeme()) =>
            {
                Ok(false)
            }
            Token::Infix(left) if associates(left, operator) || old_arrows && left == operator => {
                Ok(false)
            }
            _ => Err(self.needs_parentheses(parent, self.lexeme())),
        }
    }

    fn infix(&mut self, start: usize, left: Formula<'t>, op: Infix) -> Parsed<'t, Formula<'t>> {
        let kind = match op {
            Infix::Implies => PredKind::Implies(as_predicate(left)?, self.right(op, as_predicate)?),
            Infix::Iff => PredKind::Iff(as_predicate(left)?, self.right(op, as_predicate)?),
            Infix::And => PredKind::And(self.chain(left, op, as_predicate)?),
            Infix::Or => PredKind::Or(self.chain(left, op, as_predicate)?),
            Infix::Relation(relation) => {
                PredKind::Relation(relation, as_expression(left)?, self.right(op, as_expression)?)
            }
            Infix::Denied(relation) => {
                let (left, right) = (as_expression(left)?, self.right(op, as_expression)?);
                PredKind::Not(self.pred(start, PredKind::Relation(relation, left, right))?)
            }
            Infix::OfType => return self.ascription(start, as_expression(left)?),
            Infix::Binary(binary) => {
                let (left, right) = (as_expression(left)?, self.right(op, as_expression)?);
                return self.expr(start, ExprKind::Binary(binary, left, right)).map(Formula::Expr);
            }
            Infix::Chain(chain) => return self.expression_chain(start, left, chain),
            Infix::ExpressionWord { .. } | Infix::PredicateWord => {
                return self.infix_word(start, as_expression(left)?, op);
            }
        };
        self.pred(start, kind).map(Formula::Pred)
    }

    /// Steps over an infix operator and reads its right operand.
    fn right<T>(&mut self, op: Infix, sort: fn(Formula<'t>) -> Parsed<'t, T>) -> Parsed<'t, T> {
        let lexeme = self.advance();
        self.nested(Some(Parent { level: level(op), lexeme })).and_then(sort)
    }

    fn chain<T>(
        &mut self,
        first: Formula<'t>,
        op: Infix,
        sort: fn(Formula<'t>) -> Parsed<'t, T>,
    ) -> Parsed<'t, Vec<T>> {
        let mut operands = vec![sort(first)?];
        while self.token() == Token::Infix(op) {
            operands.push(self.right(op, sort)?);
        }
        Ok(operands)
    }

    fn expression_chain(
        &mut self,
        start: usize,
        first: Formula<'t>,
        op: ChainOp,
    ) -> Parsed<'t, Formula<'t>> {
        let operands = self.chain(first, Infix::Chain(op), as_expression)?;
        self.expr(start, ExprKind::Chain(op, operands)).map(Formula::Expr)
    }

    fn ascription(&mut self, start: usize, left: Expr<'t>) -> Parsed<'t, Formula<'t>> {
        let generic = matches!(
            *left.kind,
            ExprKind::EmptySet
                | ExprKind::Word(_)
                | ExprKind::Atom(Atom::Id | Atom::Prj1 | Atom::Prj2)
        );
        if !generic {
            let message = "only `∅`, `id`, `prj1`, `prj2`, bound identifiers and operators of theories can have a `⦂`";
            return Err(Mistake::new(Code::Syntax, left.span, message)
                .with_help("put the operand and its type in parentheses: `s ∪ (∅⦂ℙ(ℤ))`"));
        }
        let ty = self.right(Infix::OfType, as_expression)?;
        self.expr(start, ExprKind::Ascribed(left, ty)).map(Formula::Expr)
    }

    fn application(&mut self, function: Expr<'t>) -> Parsed<'t, ExprKind<'t>> {
        self.advance();
        let argument = self.expression()?;
        if self.token() == Token::Comma {
            return Err(Mistake::new(Code::Syntax, function.span, "a function takes one argument")
                .with_help("join the arguments with `↦`")
                .suspecting(function.head()));
        }
        self.expect(Token::CloseParen, "`)`")?;
        Ok(ExprKind::Binary(BinaryOp::Apply, function, argument))
    }

    /// One or more, between commas.
    fn list<T>(&mut self, rule: fn(&mut Self) -> Parsed<'t, T>) -> Parsed<'t, Vec<T>> {
        let mut items = vec![rule(self)?];
        while self.skip(Token::Comma) {
            items.push(rule(self)?);
        }
        Ok(items)
    }

    /// The expression that reaches from `start` to the last token read.
    fn expr(&self, start: usize, kind: ExprKind<'t>) -> Parsed<'t, Expr<'t>> {
        let expr = Expr::new(kind, self.span_from(start));
        if expr.depth > MAX_DEPTH { Err(Mistake::too_deep(self.last())) } else { Ok(expr) }
    }

    fn pred(&self, start: usize, kind: PredKind<'t>) -> Parsed<'t, Pred<'t>> {
        let pred = Pred::new(kind, self.span_from(start));
        if pred.depth > MAX_DEPTH { Err(Mistake::too_deep(self.last())) } else { Ok(pred) }
    }

    fn span_from(&self, start: usize) -> Span {
        Span { start, end: self.last().end }
    }

    fn last(&self) -> Span {
        self.lexemes[self.next - 1].span
    }

    fn lexeme(&self) -> Lexeme {
        self.lexemes[self.next]
    }

    fn token(&self) -> Token {
        self.lexeme().token
    }

    fn spelling(&self, lexeme: Lexeme) -> &'t str {
        &self.text[lexeme.span.range()]
    }

    /// Steps over a token that the caller knows is not the end.
    fn advance(&mut self) -> Lexeme {
        self.next += 1;
        self.lexemes[self.next - 1]
    }

    fn skip(&mut self, token: Token) -> bool {
        let found = self.token() == token;
        self.next += usize::from(found);
        found
    }

    fn expect(&mut self, token: Token, wanted: &str) -> Parsed<'t, Lexeme> {
        if self.token() == token { Ok(self.advance()) } else { Err(self.unexpected(wanted)) }
    }

    fn unexpected(&self, wanted: &str) -> Mistake<'t> {
        let lexeme = self.lexeme();
        let found = self.spelling(lexeme);
        let message = match lexeme.token {
            Token::End => format!("expected {wanted}, but the formula ends here"),
            _ => format!("expected {wanted}, but found `{found}`"),
        };
        Mistake::new(Code::Syntax, lexeme.span, message)
            .suspecting((lexeme.token == Token::Identifier).then_some(found))
    }

    fn needs_parentheses(&self, parent: Parent, next: Lexeme) -> Mistake<'t> {
        let (first, second) = (self.spelling(parent.lexeme), self.spelling(next));
        let message = format!("`{second}` cannot follow `{first}` without parentheses");
        Mistake::new(Code::Syntax, next.span, message)
            .with_help("add parentheses to say which operator comes first")
    }
}

fn unknown_symbol(text: &str, span: Span) -> Mistake<'_> {
    let symbol = &text[span.range()];
    let point = symbol.chars().next().map_or(0, u32::from);
    let message = format!("`{symbol}` (U+{point:04X}) is not a symbol of Event-B");
    let mistake = Mistake::new(Code::Syntax, span, message);
    match meant_by(symbol) {
        Some(meant) => {
            mistake.with_help(format!("Rodin's files have no ASCII forms; write {meant}"))
        }
        None => mistake.suspecting((!symbol.is_ascii()).then_some(symbol)),
    }
}

fn as_predicate(formula: Formula<'_>) -> Parsed<'_, Pred<'_>> {
    match formula {
        Formula::Pred(pred) => Ok(pred),
        Formula::Expr(expr) => {
            Err(Mistake::new(Code::Syntax, expr.span, "expected a predicate, not an expression")
                .with_help("compare it with something, as in `b = TRUE`")
                .suspecting(expr.head()))
        }
    }
}

fn as_expression(formula: Formula<'_>) -> Parsed<'_, Expr<'_>> {
    match formula {
        Formula::Expr(expr) => Ok(expr),
        Formula::Pred(pred) => {
            Err(Mistake::new(Code::Syntax, pred.span, "expected an expression, not a predicate")
                .with_help("add parentheses, or make it a value with `bool(...)`"))
        }
    }
}
