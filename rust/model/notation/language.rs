//! The words and symbols that theories add to the notation.

use std::collections::BTreeSet;
use std::sync::Arc;

use foldhash::HashMap;

use super::Mistake;
use crate::model::formula::{Datatype, Ident, Name, Operator, Type};

/// Core Event-B, unless words are added.
#[derive(Clone, Default)]
pub(in crate::model) struct Language {
    words: HashMap<Name, Arc<Word>>,
    /// The lengths in bytes of the words that are symbols.
    symbol_lengths: BTreeSet<usize>,
    /// Whether it has `COND(P, E, F)`.
    pub(super) conditional: bool,
}

impl Language {
    /// What every theory starts from.
    pub fn of_theories() -> Language {
        Language { conditional: true, ..Language::default() }
    }

    pub fn get(&self, name: &str) -> Option<&Arc<Word>> {
        if self.words.is_empty() { None } else { self.words.get(name) }
    }

    pub fn words(&self) -> impl Iterator<Item = &Arc<Word>> {
        self.words.values()
    }

    /// Replaces any word of that name.
    pub fn add(&mut self, word: Arc<Word>) {
        if !super::is_identifier(&word.name) {
            self.symbol_lengths.insert(word.name.len());
        }
        self.words.insert(word.name.clone(), word);
    }

    /// The part of it that some formulas use, in which they read the same.
    pub fn for_texts<'t>(&self, texts: impl IntoIterator<Item = &'t Name>) -> Language {
        let mut part = Language { conditional: self.conditional, ..Language::default() };
        for spelling in texts.into_iter().flat_map(|text| super::spellings(text, self)) {
            if let Some(word) = self.get(spelling) {
                part.add(word.clone());
            }
        }
        part
    }

    /// The longest of its symbols that `text` begins with.
    pub(super) fn symbol_at(&self, text: &str) -> Option<&Word> {
        self.symbol_lengths.iter().rev().find_map(|&length| Some(&**self.get(text.get(..length)?)?))
    }
}

/// A name that a theory defines.
pub(in crate::model) struct Word {
    pub name: Name,
    pub theory: Name,
    pub fixity: Fixity,
    pub signature: Signature,
    pub meaning: Meaning,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::model) enum Fixity {
    /// `op(a, b)`, or `op` alone if it has no operands.
    Prefix,
    Infix {
        associative: bool,
    },
}

/// In these types, a type parameter is a [`Type::Carrier`].
#[derive(Clone)]
pub(in crate::model) struct Signature {
    pub type_parameters: Vec<Name>,
    pub operands: Vec<Type>,
    /// `None` for a predicate.
    pub result: Option<Type>,
}

pub(in crate::model) enum Meaning {
    /// An axiomatic type, which is a carrier set.
    Carrier,
    Datatype(Arc<Datatype>),
    Constructor(usize),
    Destructor {
        constructor: usize,
        field: usize,
    },
    Operator(Box<dyn Instantiate>),
}

/// An operator at one choice of types.
#[derive(Clone)]
pub(in crate::model) enum Instance {
    Defined(Arc<Operator>),
    /// The constant that stands for an axiomatic operator.
    Given(Ident),
}

/// What gives an operator's instances.
pub(in crate::model) trait Instantiate: Send + Sync {
    /// The instance of `word`, and what its definition expands to. `around` is what the formulas
    /// that are being expanded have come to so far.
    fn instance(
        &self,
        word: &Word,
        type_arguments: Vec<Type>,
        around: Extent,
    ) -> Result<(Instance, Extent), Mistake<'static>>;
}

/// The measure of a formula with all definitions of operators written out, recursive ones once.
#[derive(Clone, Copy, Default)]
pub(in crate::model) struct Extent {
    /// The operators and operands that definitions bring in.
    pub size: usize,
    pub depth: usize,
}
