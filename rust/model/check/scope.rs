//! The identifiers that a component's formulas can name.
//!
//! The maps are persistent, so a component shares what it inherits instead of copying it, and a
//! long chain of refinements costs no more than its files.

use std::fmt;

use rpds::{HashTrieMapSync, HashTrieSetSync};

use crate::model::formula::{Name, Type};

pub(super) type Symbols = HashTrieMapSync<Name, Symbol>;

#[derive(Clone, Default)]
pub(super) struct Namespace {
    pub symbols: Symbols,
    /// The names of the contexts whose symbols are in.
    pub contexts: HashTrieSetSync<Name>,
    /// The number of machines above this one.
    pub level: usize,
    /// A component could not be had, so an unknown name may be none of the modeller's fault.
    pub incomplete: bool,
}

#[derive(Clone)]
pub(super) struct Symbol {
    pub kind: SymbolKind,
    pub typing: Typing,
    /// The component that declares it.
    pub owner: Name,
}

impl Symbol {
    pub fn ty(&self) -> Option<Type> {
        if let Typing::Known(ty) = &self.typing { Some(ty.clone()) } else { None }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum SymbolKind {
    CarrierSet,
    Constant,
    /// With the [`Namespace::level`] of the last machine that has it.
    Variable(usize),
    Parameter,
}

impl fmt::Display for SymbolKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            SymbolKind::CarrierSet => "carrier set",
            SymbolKind::Constant => "constant",
            SymbolKind::Variable(_) => "variable",
            SymbolKind::Parameter => "parameter",
        })
    }
}

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Typing {
    /// A later formula may yet give it a type.
    Pending,
    /// A formula that might have given it a type has an error. Another one may still do so.
    Excused,
    /// An error about it has been reported, and more would only be noise.
    Faulty,
    Known(Type),
}
