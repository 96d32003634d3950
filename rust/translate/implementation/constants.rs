//! The class through which an implementation gets its carrier sets and constants. It checks the
//! axioms, and looks for the values that the caller left out.

use super::animation::strings;
use super::implementer::Implementer;
use crate::java::class::{Class, Field, Member, Method};
use crate::java::clause::Role;
use crate::java::code::{Code, Operator, Stmt};
use crate::java::doc::Paragraph;
use crate::java::expr::{self as java, Local, Severity, Type};
use crate::java::library::Operation;
use crate::model::formula::{self, Expr, ExprKind, Ident, Pred, PredKind, Relation, UnaryOp};
use crate::translate::comments::field_doc;
use crate::translate::formula::{Translating, unboxed};
use crate::translate::property;
use crate::translate::search::{Guess, Source, guesses, places};
use crate::translate::vocabulary::CONSTANTS;

/// How often the search starts afresh, and how often it tries again for one constant.
const ATTEMPTS: i64 = 200;
const TRIES: i64 = 50;

/// The most elements that the search gives a carrier set.
const MOST_ELEMENTS: f64 = 10_000.0;

/// The most constants that one method guesses: it holds 64 KiB of code.
const MOST_GUESSES: usize = 50;

impl Implementer<'_, '_> {
    /// `None` if there is nothing to give and nothing to check.
    pub(super) fn constants_class(&mut self) -> Option<Class> {
        let vocabulary = self.translator.vocabulary;
        let fields: Vec<_> =
            vocabulary.fixed.iter().map(|fixed| vocabulary.field(&fixed.ident)).collect();
        for (fixed, field) in vocabulary.fixed.iter().zip(&fields) {
            // Here a boolean is boxed, so that it can be left out.
            let value = unboxed(java::Expr::Name(field.name.clone()), &fixed.ident.ty);
            self.translator.bind(&fixed.ident, value);
        }
        let axioms = property::axioms(self.machine, self.translator);
        if fields.is_empty() && axioms.iter().all(|axiom| axiom.predicate == java::Expr::Bool(true))
        {
            return None;
        }
        let chooser =
            Local::new(self.translator.scope.names.claim("chooser"), Type::class("Chooser"));
        let private =
            |result, name: &str| Method::new("private", Some(result), name).role(Role::Unspecified);
        let mut methods = vec![
            self.completed(&fields, &chooser),
            private(Type::Void, "guess").parameters([chooser.clone()]).body(self.guess(&chooser)),
            private(strings(), "brokenAxioms")
                .doc("The first axiom that is false of the fields that are not null, if any.")
                .parameters([chooser.clone()])
                .body(self.broken_axioms(&axioms, &chooser)),
        ];
        methods.append(&mut self.helpers);
        let field = |(fixed, field): (&&_, Local)| Field {
            doc: field_doc(fixed, &field.name),
            modifiers: "public",
            variable: Local::new(field.name, field.ty.boxed()),
            represents: None,
        };
        let fields = vocabulary.fixed.iter().zip(fields).map(field).map(Member::Field);
        Some(Class {
            doc: vec!["The carrier sets and constants. Set those that you care about.".into()],
            jml: vec![Role::Draft.into()],
            modifiers: "public static final",
            name: CONSTANTS.into(),
            extends: None,
            implements: None,
            members: fields.chain(methods.into_iter().map(Member::Method)).collect(),
        })
    }

    fn completed(&self, fields: &[Local], chooser: &Local) -> Method {
        let mut names = self.translator.scope.names.clone();
        let mut local = |name, ty| Local::new(names.claim(name), ty);
        let (copy, attempt) = (local("copy", Type::class(CONSTANTS)), local("attempt", Type::Int));
        let (broken, error) =
            (local("broken", strings()), local("error", Type::class("IllDefinedError")));
        let failure = local("failure", Type::class("String"));
        let text = |start: &str, rest| Code::text(start).infix(Operator::Plus, rest);

        let mut body = vec![Stmt::Declare(copy.clone(), Code::new(copy.ty.clone(), Vec::new()))];
        body.extend(fields.iter().map(|field| {
            let target = Code::name(format!("{}.{}", copy.name, field.name));
            Stmt::Assign(target, Code::name(field.name.clone()))
        }));
        let check = vec![
            Stmt::Evaluate(copy.code().call("guess", [chooser.code()])),
            Stmt::Assign(broken.code(), copy.code().call("brokenAxioms", [chooser.code()])),
            Stmt::If(broken.code().call("isEmpty", []), vec![Stmt::returns(copy.code())]),
            Stmt::Assign(failure.code(), text("it broke ", broken.code())),
        ];
        let caught = vec![Stmt::Assign(failure.code(), error.code().call("getMessage", []))];
        // What the library cannot decide is not tried again: each try would take it to its limit.
        body.push(Stmt::Try(check, error, caught));
        let message = text("no constants were found, so give some. Last try: ", failure.code());
        let refusal = text("the given constants break ", broken.code());
        let refusal = vec![Stmt::throws("IllegalArgumentException", [refusal])];
        Method::new("public", Some(Type::class(CONSTANTS)), "completed")
            .doc("A copy that satisfies the axioms, with a value for each field that is null here.")
            .doc_parameter(chooser, "what chooses those values")
            .doc(Paragraph::Returns("the copy".into()))
            .role(Role::Unspecified)
            .parameters([chooser.clone()])
            .body([
                Stmt::Declare(broken.clone(), Code::call_own("brokenAxioms", [chooser.code()])),
                Stmt::If(broken.code().call("isEmpty", []).not(), refusal),
                Stmt::Declare(failure, Code::text("")),
                Stmt::Count(attempt, Code::int(ATTEMPTS), body),
                Stmt::throws("IllegalArgumentException", [message]),
            ])
    }

    /// Statements that give each null field a value, which may or may not satisfy the axioms.
    fn guess(&mut self, chooser: &Local) -> Vec<Stmt> {
        let vocabulary = self.translator.vocabulary;
        let conjuncts: Vec<_> =
            self.machine.axioms.iter().flat_map(|a| a.formula.conjuncts()).collect();
        let idents = vocabulary.fixed.iter().map(|fixed| fixed.ident.clone());
        let (sets, mut constants): (Vec<_>, Vec<_>) =
            idents.partition(|ident| Expr::from(ident).is_type());
        let mut body = Vec::new();
        let mut unless_given = |ident: &Ident, make: Vec<Stmt>| {
            body.push(Stmt::If(Code::name(vocabulary.field(ident).name).is_null(), make));
        };
        for set in &sets {
            let name = Local::new(
                self.translator.scope.names.clone().claim("name"),
                Type::class("String"),
            );
            let class = Type::class(&vocabulary.element_classes[&set.name]);
            let make = vec![Stmt::returns(Code::new(class, vec![name.code()]))];
            let count = self.size_of(set, &constants, &conjuncts, chooser);
            let arguments = [Code::text(&set.name), count, Code::lambda(name, make)];
            let elements = Code::call_static("CarrierElement", "numbered", arguments);
            unless_given(set, vec![Stmt::Assign(Code::name(vocabulary.field(set).name), elements)]);
        }
        let mut places = places(&conjuncts);
        places.retain(|constant, _| vocabulary.fields.contains_key(&constant.name));
        for (constant, (set, place)) in &places {
            let set = self.translator.value(set);
            let arguments = [self.lower(|lowering| lowering.expr(&set)), Code::int(*place as i64)];
            let member = Code::call_static("Chooser", "nth", arguments);
            let field = Code::name(vocabulary.field(constant).name);
            unless_given(constant, vec![Stmt::Assign(field, member)]);
        }
        constants.retain(|constant| !places.contains_key(constant));
        for guess in guesses(&constants, &conjuncts, &self.translator.sizes) {
            let make =
                self.naming(&["guess", &guess.variable.name], |this| this.attempt(&guess, chooser));
            unless_given(&guess.variable, make);
        }
        if body.len() <= MOST_GUESSES {
            return body;
        }
        let part = |guesses: &[Stmt]| {
            let name = self.translator.methods.claim("guess_some");
            let method =
                Method::new("private", Some(Type::Void), name.clone()).role(Role::Unspecified);
            self.helpers.push(method.parameters([chooser.clone()]).body(guesses));
            Stmt::Evaluate(Code::call_own(&name, [chooser.code()]))
        };
        body.chunks(MOST_GUESSES).map(part).collect()
    }

    fn attempt(&mut self, guess: &Guess, chooser: &Local) -> Vec<Stmt> {
        let Guess { variable, source, repairs, tests } = guess;
        let field = Code::name(self.translator.vocabulary.field(variable).name);
        let value = match source {
            Source::Value(value) => self.translator.value(value),
            Source::Member(domain) => {
                chooser.read().call(Operation::Pick, [self.translator.domain(variable, domain)])
            }
        };
        if let Some(obstacle) = value.blocked(Severity::Impossible) {
            let message = Code::text(&format!("{}: {}", variable.name, obstacle.reason));
            return vec![Stmt::throws("UndecidableError", [message])];
        }
        let repairs = repairs.iter().map(|repair| self.translator.value(repair));
        let values: Vec<_> = [value].into_iter().chain(repairs).collect();
        let mut assign: Vec<_> = (values
            .iter()
            .filter(|v| v.blocked(Severity::Impossible).is_none()))
        .map(|value| Stmt::Assign(field.clone(), self.lower(|lowering| lowering.expr(value))))
        .collect();
        let retried = if matches!(source, Source::Member(_)) { tests.as_slice() } else { &[] };
        match self.translator.conjunction(retried).weakened(Severity::Large) {
            java::Expr::Bool(true) => assign,
            test => {
                assign
                    .push(Stmt::If(self.lower(|lowering| lowering.expr(&test)), vec![Stmt::Break]));
                let counter =
                    Local::new(self.translator.scope.names.clone().claim("tries"), Type::Int);
                vec![Stmt::Count(counter, Code::int(TRIES), assign)]
            }
        }
    }

    /// How many elements a carrier set gets: as many as an axiom says, or else a few more than it
    /// has constants.
    fn size_of(
        &self,
        set: &Ident,
        constants: &[Ident],
        conjuncts: &[Pred],
        chooser: &Local,
    ) -> Code {
        let whole = Expr::from(set);
        let card = Expr::new(ExprKind::Unary(UnaryOp::Card, whole.clone()), formula::Type::Int);
        let named = constants.iter().filter(|c| c.ty == *whole.element_type()).count();
        let mut least = named.max(2) as f64;
        for conjunct in conjuncts {
            let stated = |value: &Expr| {
                self.translator.sizes.integer(value).map(|n| n.clamp(1.0, MOST_ELEMENTS))
            };
            let exactly = match conjunct.kind() {
                PredKind::Relation(Relation::Equal, left, right) if *left == card => stated(right),
                PredKind::Relation(Relation::Equal, left, right) if *left == whole => {
                    right.as_extension().map(|members| members.len() as f64)
                }
                PredKind::Relation(Relation::Greater | Relation::GreaterEqual, left, right)
                    if *left == card =>
                {
                    least = least.max(stated(right).unwrap_or(0.0));
                    None
                }
                PredKind::Partition(left, parts) if *left == whole => {
                    least = least.max(parts.len() as f64);
                    None
                }
                _ => None,
            };
            if let Some(count) = exactly {
                return Code::int(count as i64);
            }
        }
        Code::int(least as i64).infix(Operator::Plus, chooser.code().call("below", [Code::int(3)]))
    }
}
