//! The class through which an implementation gets its carrier sets and constants. It tells the
//! library's `ConstantSearch` how to make each one, and which axioms to try.

use foldhash::HashMap;
use indexmap::IndexSet;

use super::animation::reasons;
use super::implementer::Implementer;
use super::trial::library_class;
use crate::java::class::{Class, Field, Member, Method};
use crate::java::clause::Role;
use crate::java::code::{Code, Stmt};
use crate::java::doc::Paragraph;
use crate::java::expr::{self as java, Local, Type};
use crate::model::formula::{Expr, ExprKind, Ident, Pred, Relation};
use crate::translate::carriers::typing;
use crate::translate::comments::{field_doc, quoted};
use crate::translate::formula::{Translating, unboxed};
use crate::translate::property::element;
use crate::translate::search::{Guess, Making, guesses, reads};
use crate::translate::vocabulary::CONSTANTS;

/// The most statements in one method, which holds 64 KiB of code.
const MOST_STATEMENTS: usize = 500;

/// The most names in one string literal, which holds as much.
const MOST_NAMES: usize = 100;

/// A conjunct of an axiom, or what the model leaves implicit.
struct Axiom {
    element: String,
    label: String,
    /// The text, at the first conjunct.
    note: Option<String>,
    is_theorem: bool,
    pred: Pred,
}

/// The names with spaces between them.
fn names(constants: &IndexSet<Ident>) -> Code {
    let all: Vec<_> = constants.iter().map(|constant| &*constant.name).collect();
    let mut runs = all.chunks(MOST_NAMES).map(|run| run.join(" "));
    let first = Code::text(&runs.next().unwrap_or_default());
    runs.fold(first, |text, run| text.call("concat", [Code::text(&format!(" {run}"))]))
}

fn private(result: Type, name: &str) -> Method {
    Method::new("private", Some(result), name).role(Role::Unspecified)
}

impl Implementer<'_, '_> {
    /// The class, and its field that lists what was not fully checked. `None` if there is nothing
    /// to give and nothing to check.
    pub(super) fn constants_class(&mut self) -> Option<(Class, java::Name)> {
        let vocabulary = self.translator.vocabulary;
        let fields: Vec<_> =
            vocabulary.fixed.iter().map(|fixed| vocabulary.field(&fixed.ident)).collect();
        for (fixed, field) in vocabulary.fixed.iter().zip(&fields) {
            // Here a boolean is boxed, so that it can be left out.
            let value = unboxed(java::Expr::Name(field.name.clone()), &fixed.ident.ty);
            self.translator.bind(&fixed.ident, value);
        }
        let constants = vocabulary.fixed.iter().map(|fixed| fixed.ident.clone()).collect();
        let axioms = self.axioms(&constants);
        if fields.is_empty() && axioms.is_empty() {
            return None;
        }
        let unchecked = self.own_local("unchecked", reasons());
        let search = self.own_local("search", library_class("ConstantSearch", []));
        let statements = self.description(&search, &constants, &axioms);
        let mut describing = Vec::new();
        for part in statements.chunks(MOST_STATEMENTS) {
            let method = private(Type::Void, &self.translator.methods.claim("describe"))
                .doc("Tells the search how to make each constant, and what the axioms say.");
            describing.push(method.parameters([search.clone()]).body(part));
        }
        let copy = self.copy(&fields);
        let mut methods = vec![self.completed(&search, &unchecked, &copy, &describing), copy];
        methods.append(&mut describing);
        methods.append(&mut self.helpers);

        let field = |(fixed, field): (&&_, Local)| Field {
            doc: field_doc(fixed, &field.name),
            modifiers: "public",
            variable: Local::new(field.name, field.ty.boxed()),
            represents: None,
        };
        let doubts = Field {
            doc: vec!["Of a completed copy, the axioms that were not fully checked.".into()],
            modifiers: "private",
            variable: unchecked.clone(),
            represents: None,
        };
        let fields = vocabulary.fixed.iter().zip(fields).map(field).chain([doubts]);
        let class = Class {
            doc: vec!["The carrier sets and constants. Set those that you care about.".into()],
            jml: vec![Role::Draft.into()],
            modifiers: "public static final",
            name: CONSTANTS.into(),
            extends: None,
            implements: None,
            members: fields
                .map(Member::Field)
                .chain(methods.into_iter().map(Member::Method))
                .collect(),
        };
        Some((class, unchecked.name))
    }

    fn axioms(&self, constants: &IndexSet<Ident>) -> Vec<Axiom> {
        let carriers = &self.translator.vocabulary.carriers;
        let implicit = |label: String, pred| Axiom {
            element: label.clone(),
            label,
            note: None,
            is_theorem: false,
            pred,
        };
        let (sets, others): (Vec<_>, Vec<_>) =
            constants.iter().partition(|c| Expr::from(*c).is_type());
        let inhabited = sets.into_iter().map(|set| {
            let nothing = Expr::new(ExprKind::Extension(Vec::new()), set.ty.clone());
            implicit(
                format!("{}_not_empty", set.name),
                Expr::from(set).is(Relation::Equal, &nothing).negated(),
            )
        });
        let conjuncts = self.machine.axioms.iter().flat_map(|axiom| axiom.formula.conjuncts());
        let typed = (carriers.untyped(others.into_iter(), conjuncts).into_iter())
            .map(|constant| implicit(format!("type_of_{}", constant.name), typing(constant)));
        let stated = self.machine.axioms.iter().flat_map(|axiom| {
            let conjuncts = axiom.formula.conjuncts().into_iter().filter(|c| !carriers.settles(c));
            conjuncts.enumerate().map(|(place, pred)| Axiom {
                element: element(axiom),
                label: axiom.label.to_string(),
                note: (place == 0).then(|| quoted(axiom, &axiom.label)),
                is_theorem: axiom.theorem,
                pred,
            })
        });
        inhabited.chain(typed).chain(stated).collect()
    }

    fn description(
        &mut self,
        search: &Local,
        constants: &IndexSet<Ident>,
        axioms: &[Axiom],
    ) -> Vec<Stmt> {
        let of_kind = |theorems| {
            let wanted = axioms.iter().filter(|axiom| axiom.is_theorem == theorems);
            wanted.map(|axiom| axiom.pred.clone()).collect::<Vec<_>>()
        };
        let guesses = guesses(constants, &of_kind(false), &of_kind(true), &self.translator.sizes);
        let mut body: Vec<_> = (guesses.iter())
            .map(|guess| {
                self.naming(&["make", &guess.variable.name], |this| this.constant(search, guess))
            })
            .collect();
        let defined: HashMap<_, _> = (guesses.iter())
            .filter_map(|guess| match &guess.making {
                Making::Value(_, Some(equation)) => Some((equation, &guess.variable)),
                _ => None,
            })
            .collect();
        for axiom in axioms {
            body.extend(axiom.note.clone().map(Stmt::Comment));
            let call = self.naming(&[&axiom.label], |this| {
                let mut arguments = vec![Code::text(&axiom.element)];
                let method = if let Some(constant) = defined.get(&axiom.pred) {
                    arguments.push(Code::text(&constant.name));
                    "definition"
                } else if axiom.is_theorem && this.translator.pred(&axiom.pred).obstacle().is_some()
                {
                    "theorem"
                } else {
                    "axiom"
                };
                arguments
                    .extend([names(&reads(&axiom.pred, constants)), this.trial_of(&axiom.pred)]);
                search.code().call(method, arguments)
            });
            body.push(Stmt::Evaluate(call));
        }
        body
    }

    fn constant(&mut self, search: &Local, guess: &Guess) -> Stmt {
        let field = self.translator.vocabulary.field(&guess.variable);
        let value =
            Local::new(self.translator.scope.names.clone().claim("value"), field.ty.clone());
        let store = Code::lambda(value.clone(), vec![Stmt::Assign(field.code(), value.code())]);
        let (name, make) = (Code::text(&guess.variable.name), self.maker(guess));
        let arguments = [name, field.code(), names(&guess.reads), store, make];
        Stmt::Evaluate(search.code().call("constant", arguments))
    }

    fn copy(&mut self, fields: &[Local]) -> Method {
        let copy =
            Local::new(self.translator.scope.names.clone().claim("copy"), Type::class(CONSTANTS));
        let mut body = vec![Stmt::Declare(copy.clone(), Code::new(copy.ty.clone(), []))];
        body.extend(fields.iter().map(|field| {
            Stmt::Assign(Code::name(format!("{}.{}", copy.name, field.name)), field.code())
        }));
        body.push(Stmt::returns(copy.code()));
        private(copy.ty, &self.translator.methods.claim("copy")).body(body)
    }

    fn completed(
        &self,
        search: &Local,
        unchecked: &Local,
        copy: &Method,
        describing: &[Method],
    ) -> Method {
        let mut names = self.translator.scope.names.clone();
        let mut local = |name, ty| Local::new(names.claim(name), ty);
        let chooser = local("chooser", Type::class("Chooser"));
        let (draft, found) =
            (local("draft", Type::class(CONSTANTS)), local("found", Type::class(CONSTANTS)));
        let doubts = local("doubts", reasons());
        let of_draft = |method: &Method, arguments: Vec<Code>| {
            Code::call_own(&format!("{}.{}", draft.name, method.name), arguments)
        };
        let owner = Code::text(&format!("{}.{CONSTANTS}", self.name()));
        let mut body = vec![
            Stmt::Declare(search.clone(), Code::new(search.ty.clone(), [chooser.code(), owner])),
            Stmt::Declare(draft.clone(), Code::call_own(&copy.name, [])),
        ];
        body.extend(
            describing.iter().map(|part| Stmt::Evaluate(of_draft(part, vec![search.code()]))),
        );
        body.extend([
            Stmt::Declare(doubts.clone(), search.code().call("run", [])),
            Stmt::Comment(
                "A lazy function goes on reading the draft, so that is not handed out.".into(),
            ),
            Stmt::Declare(found.clone(), of_draft(copy, Vec::new())),
            Stmt::Assign(Code::name(format!("{}.{}", found.name, unchecked.name)), doubts.code()),
            Stmt::returns(found.code()),
        ]);
        Method::new("public", Some(Type::class(CONSTANTS)), "completed")
            .doc("A copy that satisfies the axioms, with a value for each field that is null here.")
            .doc_parameter(&chooser, "what chooses those values")
            .doc(Paragraph::Returns("the copy".into()))
            .role(Role::Unspecified)
            .parameters([chooser])
            .body(body)
    }
}
