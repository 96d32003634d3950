//! The formula of an element: what it may name where it stands, and the types that it settles.

use std::sync::Arc;

use super::scope::{Symbol, SymbolKind, Typing};
use super::{Checker, comment};
use crate::diagnostic::{Code, Diagnostic, Excerpt};
use crate::model::formula::{Name, Pred, Type};
use crate::model::machine::{INITIALISATION, Labelled};
use crate::model::notation::{Mistake, Setting, Sort, Use, is_identifier, spellings};
use crate::rodin::Element;

/// Each one quotes the whole formula, which may be a set of thousands of unknown names.
const MAX_MISTAKES_IN_FORMULA: usize = 10;

/// Where a formula stands.
#[derive(Clone, Copy)]
pub(super) enum Site<'a> {
    Axiom,
    Invariant,
    Variant,
    Guard {
        theorem: bool,
    },
    Action,
    /// With its label, and the type of the abstract parameter of that name if there is one.
    Witness(&'a str, Option<&'a Type>),
}

impl Checker<'_> {
    /// An axiom, invariant or guard.
    pub(super) fn predicate(
        &mut self,
        element: &Element,
        site: Site<'_>,
        is_new: impl FnOnce(&Name) -> bool,
    ) -> Option<Arc<Labelled<Pred>>> {
        let theorem = self.flag(element, &element.theorem, "theorem");
        self.labelled(element, &element.predicate, site, theorem, is_new)
    }

    pub(super) fn labelled<F: Sort>(
        &mut self,
        element: &Element,
        text: &Option<Name>,
        site: Site<'_>,
        theorem: bool,
        is_new: impl FnOnce(&Name) -> bool,
    ) -> Option<Arc<Labelled<F>>> {
        let label = self.label(element, is_new);
        let text = self.required(element, text, "formula")?;
        let formula = self.formula(element, text, site)?;
        let (component, comment) = (self.out.name.clone(), comment(element));
        Some(Arc::new(Labelled {
            component,
            label: label?,
            formula,
            text: text.clone(),
            comment,
            theorem,
        }))
    }

    pub(super) fn formula<F: Sort>(
        &mut self,
        element: &Element,
        text: &Name,
        site: Site<'_>,
    ) -> Option<F> {
        let types = |name: &str| self.type_of(name, site);
        let setting = Setting::new(self.around.language, &types);
        let reading = F::read(text, Setting { dialect: self.source.dialect, ..setting });
        let misuses = reading.uses.iter().filter_map(|used| self.misuse(used, text, site));
        let mut mistakes: Vec<_> = misuses.take(MAX_MISTAKES_IN_FORMULA).collect();
        // A type error would only echo an error that has been reported.
        let tainted = |used: &Use<'_>| self.is_tainted(used.name, site);
        match reading.result {
            Ok(typed)
                if mistakes.is_empty()
                    && !reading.uses.iter().any(|it| self.is_lost(it.name, site)) =>
            {
                for ident in typed.inferred {
                    self.set_typing(&ident.name, Typing::Known(ident.ty));
                }
                if matches!(site, Site::Guard { .. } | Site::Action) {
                    self.note_reads(&reading.uses);
                }
                return Some(typed.formula);
            }
            Err(mistake) if mistakes.is_empty() && !reading.uses.iter().any(tainted) => {
                mistakes.push(self.explain(mistake));
            }
            _ => {}
        }
        for mistake in mistakes {
            let excerpt = Some(Excerpt { formula: text.clone(), span: mistake.span.range() });
            let diagnostic = self.diagnostic(element, mistake.code, mistake.message);
            let help = mistake.help.unwrap_or(diagnostic.help);
            self.report(Diagnostic { excerpt, help, ..diagnostic });
        }
        for name in spellings(text, self.around.language) {
            if self.symbol(name).is_some_and(|symbol| symbol.typing == Typing::Pending) {
                self.set_typing(name, Typing::Excused);
            }
        }
        assert!(self.out.failed, "a formula may be left out only of a component that fails");
        None
    }

    fn note_reads(&mut self, uses: &[Use<'_>]) {
        for used in uses.iter().filter(|used| !used.assigned) {
            if let Some((name, symbol)) = self.out.scope.symbols.get_key_value(used.name)
                && matches!(symbol.kind, SymbolKind::Variable(_))
            {
                self.reads.insert_mut(name.clone());
            }
        }
    }

    /// Whether an earlier error has left the name without a symbol or without hope of a type.
    fn is_lost(&self, name: &str, site: Site<'_>) -> bool {
        self.type_of(name, site).is_none()
            && self.symbol(name).is_none_or(|symbol| symbol.typing == Typing::Faulty)
    }

    /// Whether the name may lack a type because of an earlier error.
    fn is_tainted(&self, name: &str, site: Site<'_>) -> bool {
        let pending = self.symbol(name).is_some_and(|symbol| symbol.typing == Typing::Pending);
        self.type_of(name, site).is_none() && (!pending || self.out.scope.incomplete)
    }

    fn type_of(&self, name: &str, site: Site<'_>) -> Option<Type> {
        match site {
            Site::Witness(label, Some(ty)) if name == label => Some(ty.clone()),
            Site::Witness(..) => self.symbol(name.trim_end_matches('\''))?.ty(),
            _ => self.symbol(name)?.ty(),
        }
    }

    /// Why an identifier cannot stand where it does.
    fn misuse(&self, used: &Use<'_>, text: &str, site: Site<'_>) -> Option<Mistake<'static>> {
        let name = used.name;
        let refuse = |code, message: String| Some(Mistake::new(code, used.span, message));
        let after = name.strip_suffix('\'').filter(|_| matches!(site, Site::Witness(..)));
        let Some(Symbol { kind, owner, typing }) = self.symbol(after.unwrap_or(name)) else {
            let witnessed = matches!(site, Site::Witness(label, _) if label == name);
            return (!witnessed && !self.out.scope.incomplete).then(|| self.undeclared(used, text));
        };
        let &SymbolKind::Variable(last) = kind else {
            return match after {
                Some(stem) => {
                    refuse(Code::Undeclared, format!("the {kind} `{stem}` has no primed form"))
                }
                None if used.assigned => {
                    refuse(Code::NotAssignable, format!("`{name}` is a {kind}, not a variable"))
                }
                None => None,
            };
        };
        let machines_since = self.out.scope.level - last;
        let may_glue = match site {
            Site::Invariant | Site::Guard { theorem: true } => true,
            Site::Witness(label, _) => after.is_none() || label == name,
            Site::Axiom | Site::Variant | Site::Guard { theorem: false } | Site::Action => false,
        };
        let initialising = self.event.is_some_and(|it| it.label.as_deref() == Some(INITIALISATION));
        if machines_since > usize::from(may_glue) && *typing != Typing::Faulty {
            let message =
                format!("`{name}` is no longer a variable: it was dropped after `{owner}`");
            refuse(Code::DroppedVariable, message)
        } else if initialising && !used.assigned && after.is_none() {
            refuse(
                Code::BadInitialisation,
                format!("`{name}` has no value before the initialisation"),
            )
            .map(|it| it.with_help("use constants here, or relate the new values with `:∣`"))
        } else {
            None
        }
    }

    fn undeclared(&self, used: &Use<'_>, text: &str) -> Mistake<'static> {
        let name = used.name;
        let message = format!("`{name}` is not declared");
        let mistake = Mistake::new(Code::Undeclared, used.span, message);
        if name.ends_with('\'') {
            mistake
                .with_help("a prime belongs on a variable in its own `:∣` action, or in a witness")
        } else if used.assigned {
            mistake.with_help("add it to this machine's variables, or correct the name")
        } else if self.shows_theories() || text[used.span.end..].trim_start().starts_with('(') {
            self.blame_theories(mistake)
        } else {
            mistake
        }
    }

    /// Names the unknown operator that a syntax error stumbled over, if there is one.
    fn explain<'t>(&self, mistake: Mistake<'t>) -> Mistake<'t> {
        match mistake.suspect {
            Some(name) if !is_identifier(name) && self.shows_theories() => {
                self.blame_theories(mistake)
            }
            Some(name) if is_identifier(name) && self.symbol(name).is_none() => {
                let message = format!("{}, and `{name}` is not declared", mistake.message);
                self.blame_theories(Mistake { message, ..mistake })
            }
            _ => mistake,
        }
    }

    fn blame_theories<'t>(&self, mistake: Mistake<'t>) -> Mistake<'t> {
        let with = |remark: &str| format!("{}; {remark}", mistake.message);
        if self.around.has_theory_path {
            Mistake {
                message: with("no theory on the project's theory path defines it"),
                ..mistake
            }
        } else if self.shows_theories() {
            let message =
                with("this project uses the Theory plug-in, but its theory path is missing");
            Mistake { code: Code::Theory, message, help: None, ..mistake }
        } else {
            let message =
                with("if it comes from the Theory plug-in, the project's theory path is missing");
            Mistake { message, ..mistake }
        }
    }

    fn shows_theories(&self) -> bool {
        self.around.has_theories || self.source.uses_theories
    }
}
