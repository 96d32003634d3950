//! Classes and their members. `J` is their JML: clauses as the rules give them, or annotations
//! ready to print.

use super::clause::{Clause, Role};
use super::code::Stmt;
use super::doc::{Doc, Paragraph};
use super::expr::{Local, Name, Type};

#[derive(Debug)]
pub struct Class<J = Clause> {
    pub doc: Doc,
    /// JML modifiers of the class.
    pub jml: Vec<J>,
    pub modifiers: &'static str,
    pub name: Name,
    pub extends: Option<Type>,
    pub implements: Option<Type>,
    pub members: Vec<Member<J>>,
}

#[derive(Debug)]
pub enum Member<J = Clause> {
    /// A title over the members that follow.
    Heading(String),
    /// JML declarations that stand together.
    Jml(Vec<J>),
    /// A list of invariants, each with its comments.
    Invariants(Vec<Vec<J>>),
    Field(Field),
    Method(Method<J>),
    Class(Class<J>),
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
pub struct Method<J = Clause> {
    pub doc: Doc,
    pub jml: Vec<J>,
    pub overrides: bool,
    pub modifiers: &'static str,
    /// Each type variable, with its bound.
    pub type_parameters: Vec<Local>,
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
            type_parameters: Vec::new(),
            result,
            name: name.into(),
            parameters: Vec::new(),
            body: None,
        }
    }

    pub fn doc(mut self, paragraph: impl Into<Paragraph>) -> Method {
        self.doc.push(paragraph.into());
        self
    }

    /// Describes a parameter in the Javadoc.
    pub fn doc_parameter(self, parameter: &Local, text: &str) -> Method {
        self.doc(Paragraph::Parameter(parameter.name.clone(), text.to_owned()))
    }

    pub fn jml(mut self, clauses: impl IntoIterator<Item = Clause>) -> Method {
        self.jml.extend(clauses);
        self
    }

    pub fn role(self, role: Role) -> Method {
        self.jml([role.into()])
    }

    pub(super) fn map_jml<J>(self, convert: impl FnOnce(Vec<Clause>) -> Vec<J>) -> Method<J> {
        let Method { doc, jml, overrides, modifiers, type_parameters, .. } = self;
        let Method { result, name, parameters, body, .. } = self;
        let jml = convert(jml);
        Method { doc, jml, overrides, modifiers, type_parameters, result, name, parameters, body }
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
