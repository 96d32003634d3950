//! Classes, their members, JML clauses and statements.

use std::rc::Rc;

use super::expr::{Expr, Local, Name, Type};

/// Paragraphs of plain text. The printer escapes them.
pub type Doc = Vec<String>;

#[derive(Debug)]
pub struct Class {
    pub doc: Doc,
    /// JML modifiers of the class.
    pub jml: Vec<Clause>,
    pub modifiers: &'static str,
    pub name: Name,
    pub extends: Option<Type>,
    pub implements: Option<Type>,
    pub members: Vec<Member>,
}

#[derive(Debug)]
pub enum Member {
    /// A title over the members that follow.
    Heading(String),
    /// JML declarations that stand together.
    Jml(Vec<Clause>),
    Field(Field),
    Method(Method),
    Class(Class),
    /// A public enum, and each constant with its own comment.
    Enum(Doc, Name, Vec<(Doc, Name)>),
}

#[derive(Debug)]
pub struct Field {
    pub doc: Doc,
    pub modifiers: &'static str,
    pub variable: Local,
    /// The model field that this field represents.
    pub represents: Option<Name>,
}

#[derive(Debug)]
pub struct Method {
    pub doc: Doc,
    pub jml: Vec<Clause>,
    pub overrides: bool,
    pub modifiers: &'static str,
    /// `None` for a constructor.
    pub result: Option<Type>,
    pub name: Name,
    pub parameters: Vec<Local>,
    /// `None` for an abstract method.
    pub body: Option<Vec<Stmt>>,
}

impl Method {
    /// An abstract method with no parameters and no specification yet.
    pub fn new(modifiers: &'static str, result: Option<Type>, name: impl Into<Name>) -> Method {
        Method {
            doc: Vec::new(),
            jml: Vec::new(),
            overrides: false,
            modifiers,
            result,
            name: name.into(),
            parameters: Vec::new(),
            body: None,
        }
    }

    pub fn doc(mut self, paragraph: impl Into<String>) -> Method {
        self.doc.push(paragraph.into());
        self
    }

    pub fn jml(mut self, clauses: impl IntoIterator<Item = Clause>) -> Method {
        self.jml.extend(clauses);
        self
    }

    pub fn parameters(self, parameters: impl Into<Vec<Local>>) -> Method {
        Method { parameters: parameters.into(), ..self }
    }

    pub fn body(self, body: impl Into<Vec<Stmt>>) -> Method {
        Method { body: Some(body.into()), ..self }
    }

    pub fn overriding(self, overrides: bool) -> Method {
        Method { overrides, ..self }
    }
}

/// One line of JML, or several if it must be wrapped.
#[derive(Clone, Debug)]
pub struct Clause {
    /// Conditional keys, such as `-RAC`.
    pub keys: &'static str,
    pub kind: ClauseKind,
}

#[derive(Clone, Debug)]
pub enum ClauseKind {
    /// Keywords alone: `pure`, `public normal_behavior`.
    Words(&'static str),
    /// A comment on the clause that follows.
    Note(String),
    /// `public model T x;`
    Model(Local),
    /// `keywords label: predicate;`
    Predicate(&'static str, Option<Name>, Expr),
    Assignable(Vec<Name>),
    /// An `ensures` that many methods of a class have, and that is laid out once.
    SharedEnsures(Rc<Expr>),
}

impl Clause {
    pub fn words(words: &'static str) -> Clause {
        ClauseKind::Words(words).into()
    }

    pub fn note(text: impl Into<String>) -> Clause {
        ClauseKind::Note(text.into()).into()
    }

    pub fn predicate(keywords: &'static str, predicate: Expr) -> Clause {
        ClauseKind::Predicate(keywords, None, predicate).into()
    }

    pub fn under(self, keys: &'static str) -> Clause {
        Clause { keys, ..self }
    }
}

impl From<ClauseKind> for Clause {
    fn from(kind: ClauseKind) -> Clause {
        Clause { keys: "", kind }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Stmt {
    Comment(String),
    /// A JML statement, without its semicolon.
    Jml(&'static str),
    Declare(Local, Expr),
    Assign(Expr, Expr),
    Evaluate(Expr),
    If(Expr, Vec<Stmt>),
    For(Local, Expr, Vec<Stmt>),
    /// `for (int i = 0; i < limit; i++)`
    Count(Local, Expr, Vec<Stmt>),
    /// Cases that each end by leaving the method, then the default.
    Switch(Expr, Vec<(Expr, Vec<Stmt>)>, Vec<Stmt>),
    Try(Vec<Stmt>, Local, Vec<Stmt>),
    Return(Option<Expr>),
    Break,
    Throw(Expr),
}

impl Stmt {
    pub fn returns(value: Expr) -> Stmt {
        Stmt::Return(Some(value))
    }

    pub fn throws(class: &str, arguments: impl Into<Vec<Expr>>) -> Stmt {
        Stmt::Throw(Expr::New(Type::class(class), arguments.into()))
    }

    /// Whether nothing after it can be reached, so that javac refuses what follows.
    pub fn leaves(&self) -> bool {
        matches!(self, Stmt::Return(_) | Stmt::Throw(_) | Stmt::Break)
    }
}
