//! Contexts, and how their identifiers reach those that see or extend them.

use std::collections::HashSet;

use super::formulas::Site;
use super::scope::SymbolKind;
use super::{Checked, Checker, Link};
use crate::diagnostic::Code;
use crate::model::formula::Name;
use crate::rodin::{Element, FileKind};

impl<'p> Checker<'p> {
    pub(super) fn context(&mut self, root: &Element) {
        self.children(root, &["extendsContext", "carrierSet", "constant", "axiom"]);
        self.out.extends = self.import(root.all("extendsContext"));
        self.out.scope.contexts.insert_mut(self.out.name.clone());

        let sets = self.declare(root.all("carrierSet"), SymbolKind::CarrierSet);
        let constants = self.declare(root.all("constant"), SymbolKind::Constant);
        self.out.exports = sets.iter().chain(&constants).map(|&(name, _)| name.clone()).collect();
        let mut labels = HashSet::new();
        self.out.predicates = root
            .all("axiom")
            .filter_map(|axiom| self.predicate(axiom, Site::Axiom, |it| labels.insert(it.clone())))
            .collect();
        self.out.carrier_sets = self.settle(&sets);
        self.out.constants = self.settle(&constants);
    }

    /// Follows `sees` or `extends` clauses, and gives the names of the contexts that they lead to.
    pub(super) fn import<'e>(&mut self, clauses: impl Iterator<Item = &'e Element>) -> Vec<Name> {
        let contexts: Vec<_> = clauses
            .filter_map(|clause| Some((clause, self.follow(clause, FileKind::Context)?)))
            .collect();
        // Where there is nothing to add to yet, the largest scope is shared rather than copied.
        let scopes = contexts.iter().map(|(_, context)| &context.scope);
        if self.out.scope.level == 0
            && let Some(largest) =
                scopes.rev().max_by_key(|scope| scope.symbols.size() + scope.contexts.size())
        {
            self.out.scope.symbols = largest.symbols.clone();
            self.out.scope.contexts = largest.contexts.clone();
        }
        for (clause, context) in &contexts {
            self.import_one(clause, context);
        }
        contexts.into_iter().map(|(_, context)| context.name.clone()).collect()
    }

    fn import_one(&mut self, clause: &Element, context: &'p Checked) {
        let mut pending = vec![context];
        while let Some(context) = pending.pop() {
            if self.out.scope.contexts.contains(&context.name) {
                continue;
            }
            self.out.scope.contexts.insert_mut(context.name.clone());
            for name in &context.exports {
                let symbol = &context.scope.symbols[name];
                if let Some(other) = self.symbol(name) {
                    let message = format!(
                        "`{name}` is both a {} of `{}` and a {} of `{}`",
                        symbol.kind, symbol.owner, other.kind, other.owner
                    );
                    self.error(clause, Code::DuplicateIdentifier, message);
                } else {
                    self.enter(clause, name, symbol.clone());
                }
            }
            for name in &context.extends {
                if let Link::Checked(extended) = (self.around.find)(FileKind::Context, name) {
                    pending.push(extended);
                }
            }
        }
    }
}
