//! Carrier sets, constants, variables and parameters: their names, clashes and types.

use std::sync::Arc;

use super::scope::{Symbol, SymbolKind, Typing};
use super::{Checker, comment};
use crate::diagnostic::Code;
use crate::model::formula::{Ident, Name, Type};
use crate::model::machine::Declaration;
use crate::model::notation::is_identifier;
use crate::rodin::Element;

/// An identifier that is in scope, with the element that put it there.
pub(super) type Declared<'e> = (&'e Name, &'e Element);

impl Checker<'_> {
    pub(super) fn symbol(&self, name: &str) -> Option<&Symbol> {
        self.parameters.get(name).or_else(|| self.out.scope.symbols.get(name))
    }

    pub(super) fn set_typing(&mut self, name: &str, typing: Typing) {
        let in_event = self.parameters.contains_key(name);
        let symbols = if in_event { &mut self.parameters } else { &mut self.out.scope.symbols };
        if let Some(symbol) = symbols.get_mut(name) {
            symbol.typing = typing;
        }
    }

    pub(super) fn declare<'e>(
        &mut self,
        elements: impl Iterator<Item = &'e Element>,
        kind: SymbolKind,
    ) -> Vec<Declared<'e>> {
        elements.filter_map(|element| Some((self.declare_one(element, kind)?, element))).collect()
    }

    fn declare_one<'e>(&mut self, element: &'e Element, kind: SymbolKind) -> Option<&'e Name> {
        let name = self.required(element, &element.identifier, "identifier")?;
        if !is_identifier(name) || name.ends_with('\'') {
            let message = format!("`{name}` is a reserved word or not an identifier");
            self.error(element, Code::BadIdentifier, message);
            return None;
        }
        if let Some(word) = self.around.language.get(name) {
            let message = format!("`{name}` is already defined by the theory `{}`", word.theory);
            self.error(element, Code::DuplicateIdentifier, message);
            return None;
        }
        let typing = match (self.symbol(name), kind) {
            (None, SymbolKind::CarrierSet) => {
                Typing::Known(Type::set_of(Type::Carrier(name.clone())))
            }
            (None, _) => Typing::Pending,
            (
                Some(Symbol { kind: SymbolKind::Variable(last), typing, .. }),
                SymbolKind::Variable(level),
            ) if last + 1 == level => typing.clone(),
            (
                Some(Symbol { kind: SymbolKind::Variable(last), owner, .. }),
                SymbolKind::Variable(level),
            ) if *last < level => {
                let message = format!("`{name}` was dropped after `{owner}` and cannot come back");
                self.error(element, Code::DuplicateIdentifier, message);
                self.set_typing(name, Typing::Faulty);
                return None;
            }
            (Some(other), _) => {
                let message = format!("`{name}` is already a {} of `{}`", other.kind, other.owner);
                self.error(element, Code::DuplicateIdentifier, message);
                return None;
            }
        };
        let symbol = Symbol { kind, typing, owner: self.out.name.clone() };
        if kind == SymbolKind::Parameter {
            self.parameters.insert_mut(name.clone(), symbol);
        } else {
            self.enter(element, name, symbol);
        }
        Some(name)
    }

    /// Brings a carrier set, constant or variable into scope, on account of `element`.
    pub(super) fn enter(&mut self, element: &Element, name: &Name, symbol: Symbol) {
        if self.abstract_parameters.contains(&**name) {
            let message =
                format!("the {} `{name}` is a parameter in the abstract machine", symbol.kind);
            self.error(element, Code::DuplicateIdentifier, message);
        }
        self.out.scope.symbols.insert_mut(name.clone(), symbol);
    }

    /// The declarations, once the formulas that can give them types have been checked.
    pub(super) fn settle(&mut self, declared: &[Declared<'_>]) -> Vec<Arc<Declaration>> {
        let mut declarations = Vec::with_capacity(declared.len());
        for &(name, element) in declared {
            let Some(symbol) = self.symbol(name) else { continue };
            if let Some(ty) = symbol.ty() {
                let ident = Ident::free(name.clone(), ty);
                declarations.push(Arc::new(Declaration { ident, comment: comment(element) }));
                continue;
            }
            if symbol.typing == Typing::Pending && !self.out.scope.incomplete {
                let source = match symbol.kind {
                    SymbolKind::CarrierSet | SymbolKind::Constant => "axiom",
                    SymbolKind::Variable(_) => "invariant",
                    SymbolKind::Parameter => "guard",
                };
                let message = format!("no {source} gives the {} `{name}` a type", symbol.kind);
                self.error(element, Code::Untyped, message);
            }
            self.set_typing(name, Typing::Faulty);
        }
        declarations
    }
}
