//! The layout of statements.

use super::Printer;
use super::expr::Layout;
use super::piece::Piece;
use crate::java::code::{Code, Stmt};

impl Printer {
    pub(super) fn statements(&mut self, statements: &[Stmt]) {
        for statement in statements {
            match statement {
                Stmt::Comment(comment) => self.comment(comment),
                _ => self.lines("", |layout| layout.statement(statement)),
            }
        }
    }
}

impl<'a> Layout<'a> {
    fn sequence(&self, statements: &[Stmt]) -> Piece<'a> {
        self.indented(2, || {
            let lines = statements.iter().map(|next| self.arena.hardline() + self.statement(next));
            self.arena.concat(lines)
        })
    }

    pub fn braced(&self, statements: &[Stmt]) -> Piece<'a> {
        self.words(["{"]) + self.sequence(statements) + self.arena.hardline() + "}"
    }

    /// `left`, then `value` on the same line if it fits there whole.
    fn given(&self, left: Piece<'a>, symbol: &'static str, value: &Code) -> Piece<'a> {
        left + symbol + self.indented(4, || self.arena.line() + self.expr(value.tree())).group()
    }

    fn statement(&self, statement: &Stmt) -> Piece<'a> {
        match statement {
            Stmt::Comment(comment) => {
                self.arena.intersperse(self.comment(comment), || self.arena.hardline())
            }
            Stmt::Raise(flag) => self.words(["//@ set ", flag, " = true;"]),
            Stmt::Declare(local, value) => self.given(self.declaration(local), " =", value) + ";",
            Stmt::Assign(target, value) => self.given(self.expr(target.tree()), " =", value) + ";",
            Stmt::Evaluate(expr) => self.expr(expr.tree()) + ";",
            Stmt::If(test, body) => {
                self.words(["if ("]) + self.hanging(test.tree()) + ") " + self.braced(body)
            }
            Stmt::For(local, set, body) => {
                let head = self.given(self.declaration(local), " :", set);
                self.words(["for ("]) + head + ") " + self.braced(body)
            }
            Stmt::Switch(value, cases, default) => {
                let heads = cases
                    .iter()
                    .map(|(case, body)| (self.words(["case "]) + self.expr(case.tree()), body));
                let cases = heads.chain([(self.words(["default"]), default)]);
                let cases = cases
                    .map(|(head, body)| self.arena.hardline() + head + ":" + self.sequence(body));
                let head = self.words(["switch ("]) + self.expr(value.tree()) + ") {";
                head + self.arena.concat(cases).nest(2) + self.arena.hardline() + "}"
            }
            Stmt::Try(body, caught, handler) => {
                let catch = self.words([" catch ("]) + self.declaration(caught) + ") ";
                self.words(["try "]) + self.braced(body) + catch + self.braced(handler)
            }
            Stmt::Return(None) => self.words(["return;"]),
            Stmt::Return(Some(value)) => self.words(["return "]) + self.hanging(value.tree()) + ";",
            Stmt::Break => self.words(["break;"]),
            Stmt::Throw(error) => self.words(["throw "]) + self.expr(error.tree()) + ";",
        }
    }
}
