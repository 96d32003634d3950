//! The definitions of one theory, in the order that the Theory plug-in checks them: datatypes,
//! operators, then axiomatic blocks. Each can use those before it. The first error ends the check.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::AtomicUsize;

use super::Library;
use super::template::{Flaw, Scene};
use crate::diagnostic::{Code, Diagnostic, Excerpt};
use crate::model::formula::{Expr, Ident, Name, Type};
use crate::model::machine::Declaration;
use crate::model::notation::{
    Fixity, Language, Meaning, Signature, Word, is_identifier, is_new_symbol,
};
use crate::rodin::{Heading, TheoryFile};

/// The most names that the theories of one project may define.
const MAX_WORDS: usize = 10_000;

/// The most type parameters of a theory or datatype, and arguments of an operator or constructor.
const MAX_PARAMETERS: usize = 200;

pub(super) type Attempt<T = ()> = Result<T, Box<Diagnostic>>;

/// What is counted over all the theories of a project.
#[derive(Default)]
pub(super) struct Totals {
    words: usize,
    /// The size of all instances of operators so far.
    pub instantiated: Arc<AtomicUsize>,
    /// For each datatype, how deep other datatypes lie in it.
    pub nesting: HashMap<Name, usize>,
}

pub(super) struct Definer<'l> {
    pub theory: Name,
    pub file: PathBuf,
    /// Its imports, and its own definitions so far.
    pub language: Language,
    pub type_parameters: Vec<Name>,
    pub library: &'l mut Library,
    pub totals: &'l mut Totals,
}

impl<'l> Definer<'l> {
    pub fn new(
        theory: Name,
        file: PathBuf,
        language: Language,
        library: &'l mut Library,
        totals: &'l mut Totals,
    ) -> Self {
        Definer { theory, file, language, type_parameters: Vec::new(), library, totals }
    }

    /// The language of the models and theories that use this one.
    pub fn theory(mut self, theory: &TheoryFile) -> Attempt<Language> {
        for parameter in &theory.type_parameters {
            self.few_enough(parameter, self.type_parameters.len() + 1)?;
            self.free_name(parameter, false)?;
            self.type_parameters.push(parameter.name.clone());
        }
        theory.datatypes.iter().try_for_each(|datatype| self.datatype(datatype))?;
        theory.operators.iter().try_for_each(|operator| self.operator(operator, false))?;
        for block in &theory.blocks {
            for heading in &block.types {
                self.axiomatic_type(heading)?;
            }
            block.operators.iter().try_for_each(|operator| self.operator(operator, true))?;
            for (heading, text) in &block.axioms {
                // Labels need differ only within their block.
                let prefix = Some(&*block.heading.name).filter(|_| theory.blocks.len() > 1);
                self.axiom(heading, prefix, text)?;
            }
        }
        Ok(self.language)
    }

    fn axiomatic_type(&mut self, heading: &Heading) -> Attempt {
        self.free_name(heading, false)?;
        let ty = Type::set_of(Type::Carrier(heading.name.clone()));
        let ident = Ident::free(heading.name.clone(), ty.clone());
        let set = Declaration { ident, comment: heading.comment.clone() };
        self.library.carrier_sets.push(Arc::new(set));
        let signature =
            Signature { type_parameters: Vec::new(), operands: Vec::new(), result: Some(ty) };
        self.define(heading, self.prefix_word(heading, signature, Meaning::Carrier))
    }

    /// The place of what is being defined, among all definitions and axioms.
    pub fn position(&self) -> usize {
        self.totals.words + self.library.axioms.len()
    }

    pub fn prefix_word(&self, heading: &Heading, signature: Signature, meaning: Meaning) -> Word {
        let (name, theory) = (heading.name.clone(), self.theory.clone());
        Word { name, theory, fixity: Fixity::Prefix, signature, meaning }
    }

    pub fn define(&mut self, heading: &Heading, word: Word) -> Attempt {
        self.totals.words += 1;
        if self.totals.words > MAX_WORDS {
            let message = format!("the theories define more than the limit of {MAX_WORDS} names");
            return Err(self.coded(Code::TooLarge, heading, message));
        }
        self.language.add(Arc::new(word));
        Ok(())
    }

    /// Refuses a name that is taken or is no identifier, and an element that Rodin found faulty.
    pub fn free_name(&self, heading: &Heading, may_be_symbol: bool) -> Attempt {
        let name = &heading.name;
        let is_plain = is_identifier(name) && !name.ends_with('\'');
        let fault = if heading.faulty {
            format!("Rodin found an error in `{name}`")
        } else if name.trim().is_empty() {
            "this element has no name".to_owned()
        } else if !(is_plain || may_be_symbol && is_new_symbol(name)) {
            format!("`{name}` is a reserved word or not an identifier")
        } else if let Some(other) = self.language.get(name) {
            format!("`{name}` is already defined by the theory `{}`", other.theory)
        } else if self.type_parameters.contains(name) {
            format!("`{name}` is already a type parameter")
        } else {
            return Ok(());
        };
        Err(self.error(heading, fault))
    }

    pub fn few_enough(&self, heading: &Heading, parameters: usize) -> Attempt {
        if parameters > MAX_PARAMETERS {
            let message = format!("there are more than the limit of {MAX_PARAMETERS} parameters");
            return Err(self.coded(Code::TooLarge, heading, message));
        }
        Ok(())
    }

    /// Where the theory's own formulas are read, with each type parameter standing for itself.
    pub fn scene(&self) -> Scene<'_> {
        Scene::generic(&self.language, &self.type_parameters)
    }

    /// The type that a text spells.
    pub fn spelt_type(
        &self,
        scene: &mut Scene<'_>,
        heading: &Heading,
        text: &Name,
    ) -> Attempt<Type> {
        let set: Expr = scene.read(text, None).map_err(|flaw| self.flawed(heading, flaw))?;
        if !set.is_type() {
            return Err(self.error(heading, format!("`{text}` is not a type")));
        }
        Ok(set.element_type().clone())
    }

    pub fn flawed(&self, heading: &Heading, Flaw { text, mistake }: Flaw) -> Box<Diagnostic> {
        let is_limit = matches!(mistake.code, Code::TooDeep | Code::TooLarge);
        let code = if is_limit { mistake.code } else { Code::Theory };
        let mut error = self.coded(code, heading, mistake.message);
        error.excerpt = Some(Excerpt { formula: text, span: mistake.span.range() });
        error
    }

    pub fn error(&self, heading: &Heading, message: impl AsRef<str>) -> Box<Diagnostic> {
        self.coded(Code::Theory, heading, message)
    }

    pub fn coded(
        &self,
        code: Code,
        heading: &Heading,
        message: impl AsRef<str>,
    ) -> Box<Diagnostic> {
        let message = format!("the theory `{}` is broken: {}", self.theory, message.as_ref());
        let mut error = Diagnostic::error(code, &self.file, message).at_line(heading.line);
        error.element = Some(heading.name.to_string()).filter(|name| !name.trim().is_empty());
        error.with_help("correct the theory in Rodin, and deploy it again").into()
    }
}
