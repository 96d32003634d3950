//! Machines: their abstraction, variables, invariants and variants.

use std::collections::HashSet;

use super::formulas::Site;
use super::scope::{Namespace, SymbolKind};
use super::{Checked, Checker};
use crate::diagnostic::Code;
use crate::model::formula::{Expr, Name, Type};
use crate::model::machine::INITIALISATION;
use crate::rodin::{Element, FileKind};

/// Rodin leaves this label out of the file.
const DEFAULT_VARIANT_LABEL: &str = "vrn";

impl<'p> Checker<'p> {
    pub(super) fn machine(&mut self, root: &'p Element) {
        let known = ["refinesMachine", "seesContext", "variable", "invariant", "variant", "event"];
        self.children(root, &known);
        let abstraction = self.abstraction(root);
        self.import(root.all("seesContext"));

        let kind = SymbolKind::Variable(self.out.scope.level);
        let variables = self.declare(root.all("variable"), kind);
        let inherited = abstraction.iter().flat_map(|machine| &machine.variables);
        self.out.dropped =
            inherited.filter(|it| !self.has_variable(&it.ident.name)).cloned().collect();

        // Invariants, variants and events draw their labels from one pool.
        let mut labels = HashSet::new();
        self.out.predicates = root
            .all("invariant")
            .filter_map(|it| {
                self.predicate(it, Site::Invariant, |label| labels.insert(label.clone()))
            })
            .collect();
        self.out.variables = self.settle(&variables);
        for variant in root.all("variant") {
            self.variant(variant, &mut labels);
        }
        for element in root.all("event") {
            let label = self.label(element, |label| labels.insert(label.clone()));
            let event = self.event(element, abstraction);
            if let Some(label) = label {
                self.out.events.insert(label, event);
            }
        }
        if !self.out.events.contains_key(INITIALISATION) && !self.out.variables.is_empty() {
            let message = "this machine has no INITIALISATION, so it can start in any state";
            self.warn(root, Code::Uninitialised, message);
        }
    }

    /// Whether this machine itself has such a variable.
    pub(super) fn has_variable(&self, name: &str) -> bool {
        self.symbol(name)
            .is_some_and(|symbol| symbol.kind == SymbolKind::Variable(self.out.scope.level))
    }

    fn abstraction(&mut self, root: &Element) -> Option<&'p Checked> {
        for clause in root.all("refinesMachine").skip(1) {
            self.error(clause, Code::BadRefinement, "a machine can refine only one machine");
        }
        let machine = self.follow(root.all("refinesMachine").next()?, FileKind::Machine)?;
        self.out.scope = Namespace { level: machine.scope.level + 1, ..machine.scope.clone() };
        let parameters = machine.events.values().flat_map(|event| event.symbols.keys());
        self.abstract_parameters = parameters.map(|name| &**name).collect();
        Some(machine)
    }

    fn variant(&mut self, element: &Element, labels: &mut HashSet<Name>) {
        if element.label.is_some() {
            self.label(element, |label| labels.insert(label.clone()));
        } else {
            self.unique(
                element,
                DEFAULT_VARIANT_LABEL,
                labels.insert(DEFAULT_VARIANT_LABEL.into()),
            );
        }
        if let Some(text) = self.required(element, &element.expression, "formula")
            && let Some(variant) = self.formula::<Expr>(element, text, Site::Variant)
        {
            if !matches!(variant.ty(), Type::Int | Type::Set(_)) {
                let message = format!("this variant has the type {}", variant.ty());
                self.error(element, Code::BadVariant, message);
            }
            self.out.variants.push(variant);
        }
    }
}
