//! Finds what each name refers to, and states the equations that the types must meet.

use std::collections::HashMap;
use std::mem;

use super::syntax::{
    Application, Assigned, Assignment, Binder, Expr, ExprKind, Pred, PredKind, Span,
};
use super::unifier::{Unifier, Unknown};
use super::{Meaning, Mistake, Setting, Use};
use crate::diagnostic::Code;
use crate::model::formula::{Arrow, Atom, BinaryOp, SetQuantifier, Type, UnaryOp};

/// One identifier, however often it occurs.
pub(super) struct Entry<'t> {
    pub name: &'t str,
    pub span: Span,
    pub ty: Unknown,
    pub origin: Origin,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Origin {
    Free,
    /// Free, and without a type so far.
    Untyped,
    After,
    Bound,
}

/// The bound names at some point of a formula.
#[derive(Default)]
struct Binders<'t> {
    /// The entries for each name, the innermost last.
    entries: HashMap<&'t str, Vec<usize>>,
    /// Inside the `E` of `{E ∣ P}`: the names that it has bound so far by mentioning them.
    implicit: Option<Vec<Binder<'t>>>,
}

pub(super) struct Inference<'t, 'e> {
    setting: Setting<'e>,
    pub unifier: Unifier,
    pub entries: Vec<Entry<'t>>,
    pub uses: Vec<Use<'t>>,
    /// The first one. Inference goes on after it, to find all the uses.
    pub mistake: Option<Mistake<'t>>,
    /// The entries of the free identifiers that are read.
    read: HashMap<&'t str, usize>,
    /// The entries of the assigned variables that may be primed.
    after: HashMap<&'t str, usize>,
    bound: Binders<'t>,
}

impl<'t, 'e> Inference<'t, 'e> {
    pub fn new(setting: Setting<'e>) -> Self {
        Inference {
            setting,
            unifier: Unifier::default(),
            entries: Vec::new(),
            uses: Vec::new(),
            mistake: None,
            read: HashMap::new(),
            after: HashMap::new(),
            bound: Binders::default(),
        }
    }

    pub fn assignment(&mut self, assignment: &mut Assignment<'t>) {
        match assignment {
            Assignment::Becomes(pairs) => {
                for (target, value) in pairs {
                    let ty = self.target(target);
                    self.require(value, ty);
                }
            }
            Assignment::BecomesIn(target, set) => {
                let element = self.target(target);
                let ty = self.unifier.set(element);
                self.require(set, ty);
            }
            Assignment::BecomesSuchThat(targets, condition) => {
                for target in targets {
                    let ty = self.target(target);
                    let entry = self.enter(target.name, target.span, ty, Origin::After);
                    self.after.insert(target.name, entry);
                }
                self.predicate(condition);
            }
        }
    }

    pub fn predicate(&mut self, pred: &mut Pred<'t>) {
        match &mut *pred.kind {
            PredKind::Literal(_) => {}
            PredKind::Not(body) => self.predicate(body),
            PredKind::And(parts) | PredKind::Or(parts) => {
                parts.iter_mut().for_each(|part| self.predicate(part));
            }
            PredKind::Implies(left, right) | PredKind::Iff(left, right) => {
                self.predicate(left);
                self.predicate(right);
            }
            PredKind::Forall(binders, body) | PredKind::Exists(binders, body) => {
                self.declare(binders);
                self.within(binders, |this| this.predicate(body));
            }
            PredKind::Relation(relation, left, right) => {
                let [first, second] = self.unifier.comparison(*relation);
                self.require(left, first);
                self.require(right, second);
            }
            PredKind::Finite(set) => {
                let ty = self.unifier.any_set();
                self.require(set, ty);
            }
            PredKind::Partition(whole, parts) => {
                let ty = self.unifier.any_set();
                self.require(whole, ty);
                parts.iter_mut().for_each(|part| self.require(part, ty));
            }
            PredKind::Word(applied) => _ = self.application(applied),
        }
    }

    /// The type of its result, unless it is a predicate.
    fn application(&mut self, applied: &mut Application<'t>) -> Option<Unknown> {
        let signature = &self.setting.word(applied.word).signature;
        let parameters = &signature.type_parameters;
        applied.types = parameters.iter().map(|_| self.unifier.open()).collect();
        for (operand, ty) in applied.operands.iter_mut().zip(&signature.operands) {
            let ty = self.unifier.instance(ty, parameters, &applied.types);
            self.require(operand, ty);
        }
        signature.result.as_ref().map(|ty| self.unifier.instance(ty, parameters, &applied.types))
    }

    /// An expression that is a whole formula.
    pub fn wanted_expression(&mut self, expr: &mut Expr<'t>) {
        match self.setting.wanted.map(|ty| self.unifier.known(ty.clone())) {
            Some(wanted) => self.require(expr, wanted),
            None => self.expression(expr),
        }
    }

    fn expression(&mut self, expr: &mut Expr<'t>) {
        expr.ty = match &mut *expr.kind {
            ExprKind::Name(name, entry) => {
                *entry = self.resolve(name, expr.span);
                self.entries[*entry].ty
            }
            ExprKind::Int(_) => self.unifier.int(),
            ExprKind::Atom(atom) => self.unifier.atom(*atom),
            ExprKind::EmptySet => self.unifier.any_set(),
            ExprKind::Extension(members) => {
                let element = self.unifier.open();
                members.iter_mut().for_each(|member| self.require(member, element));
                self.unifier.set(element)
            }
            ExprKind::Bool(pred) => {
                self.predicate(pred);
                self.unifier.known(Type::Bool)
            }
            ExprKind::Unary(op, operand) => {
                let [ty, result] = self.unifier.unary(*op);
                self.require(operand, ty);
                result
            }
            ExprKind::Binary(op, left, right) => {
                let [first, second, result] = self.unifier.binary(*op);
                self.require(left, first);
                self.require(right, second);
                result
            }
            ExprKind::Chain(op, operands) => {
                let (types, result) = self.unifier.chain(*op, operands.len());
                operands.iter_mut().zip(types).for_each(|(operand, ty)| self.require(operand, ty));
                result
            }
            ExprKind::Ascribed(inner, spelt) => {
                let ty = self.spelt_type(spelt);
                self.require(inner, ty);
                ty
            }
            ExprKind::Quantified(quantifier, binders, range, value) => {
                self.quantified(*quantifier, binders, range, value)
            }
            ExprKind::Word(applied) => {
                self.application(applied).expect("the word is an expression")
            }
            ExprKind::Cond(condition, then, otherwise) => {
                self.predicate(condition);
                self.expression(then);
                self.require(otherwise, then.ty);
                then.ty
            }
        };
    }

    fn quantified(
        &mut self,
        quantifier: SetQuantifier,
        binders: &mut Vec<Binder<'t>>,
        range: &mut Pred<'t>,
        value: &mut Expr<'t>,
    ) -> Unknown {
        let element = self.unifier.open();
        let set = self.unifier.set(element);
        let ty = match quantifier {
            SetQuantifier::Comprehension => element,
            SetQuantifier::Union | SetQuantifier::Inter => set,
        };
        if binders.is_empty() {
            // Even a name that an outer quantifier binds is bound anew.
            let fresh = Binders { implicit: Some(Vec::new()), ..Binders::default() };
            let outer = mem::replace(&mut self.bound, fresh);
            self.require(value, ty);
            *binders = mem::replace(&mut self.bound, outer).implicit.unwrap_or_default();
            if binders.is_empty() {
                self.report(Code::Syntax, value.span, "this has no identifier to bind".to_owned());
            }
            self.within(binders, |this| this.predicate(range));
        } else {
            self.declare(binders);
            self.within(binders, |this| {
                this.predicate(range);
                this.require(value, ty);
            });
        }
        set
    }

    fn require(&mut self, expr: &mut Expr<'t>, wanted: Unknown) {
        self.expression(expr);
        if self.mistake.is_none() && !self.unifier.unify(expr.ty, wanted) {
            let (found, wanted) = (self.unifier.describe(expr.ty), self.unifier.describe(wanted));
            let message = format!("this has the type {found}, where {wanted} is expected");
            self.report(Code::TypeError, expr.span, message);
        }
    }

    /// The type that stands after a `⦂`.
    fn spelt_type(&mut self, spelt: &Expr<'t>) -> Unknown {
        match &*spelt.kind {
            ExprKind::Atom(Atom::Integers) => return self.unifier.int(),
            ExprKind::Atom(Atom::Booleans) => return self.unifier.known(Type::Bool),
            ExprKind::Unary(UnaryOp::Pow, element) => {
                let element = self.spelt_type(element);
                return self.unifier.set(element);
            }
            ExprKind::Binary(op @ (BinaryOp::Product | BinaryOp::Arrow(Arrow::Relation)), a, b) => {
                let (a, b) = (self.spelt_type(a), self.spelt_type(b));
                let pair = self.unifier.pair(a, b);
                return if *op == BinaryOp::Product { pair } else { self.unifier.set(pair) };
            }
            ExprKind::Name(name, _) => {
                self.read(name, spelt.span);
                if let Some(parameter) = self.setting.local(name).filter(|it| it.is_type()) {
                    return self.unifier.known(parameter.element_type().clone());
                }
                if let Some(Type::Set(element)) = (self.setting.types)(name)
                    && matches!(&*element, Type::Carrier(carrier) if **carrier == **name)
                {
                    return self.unifier.known(Type::clone(&element));
                }
            }
            ExprKind::Word(applied) => {
                let word = self.setting.word(applied.word);
                match &word.meaning {
                    Meaning::Datatype(datatype) => {
                        let arguments =
                            applied.operands.iter().map(|it| self.spelt_type(it)).collect();
                        return self.unifier.data(datatype, arguments);
                    }
                    Meaning::Carrier => {
                        return self.unifier.known(Type::Carrier(word.name.clone()));
                    }
                    _ => {}
                }
            }
            _ => {}
        }
        let message =
            "a type is made of ℤ, BOOL, carrier sets, datatypes, ℙ, × and ↔ only".to_owned();
        self.report(Code::TypeError, spelt.span, message);
        self.unifier.open()
    }

    fn declare(&mut self, binders: &mut [Binder<'t>]) {
        for binder in binders {
            let ty = match &binder.ty {
                Some(spelt) => self.spelt_type(spelt),
                None => self.unifier.open(),
            };
            binder.entry = self.enter(binder.name, binder.span, ty, Origin::Bound);
        }
    }

    fn within(&mut self, binders: &[Binder<'t>], infer: impl FnOnce(&mut Self)) {
        for binder in binders {
            self.bound.entries.entry(binder.name).or_default().push(binder.entry);
        }
        infer(self);
        for binder in binders {
            self.bound.entries.entry(binder.name).or_default().pop();
        }
    }

    fn resolve(&mut self, name: &'t str, span: Span) -> usize {
        if let Some(&entry) = self.bound.entries.get(name).and_then(|entries| entries.last()) {
            return entry;
        }
        if let Some(mut implicit) = self.bound.implicit.take() {
            let ty = self.unifier.open();
            let entry = self.enter(name, span, ty, Origin::Bound);
            implicit.push(Binder { name, span, ty: None, entry });
            self.bound.implicit = Some(implicit);
            self.bound.entries.insert(name, vec![entry]);
            return entry;
        }
        match name.strip_suffix('\'').and_then(|variable| self.after.get(variable)) {
            Some(&entry) => entry,
            None => self.read(name, span),
        }
    }

    fn read(&mut self, name: &'t str, span: Span) -> usize {
        if let Some(&entry) = self.read.get(name) {
            return entry;
        }
        let entry = self.free(Use { name, span, assigned: false });
        self.read.insert(name, entry);
        entry
    }

    fn target(&mut self, target: &mut Assigned<'t>) -> Unknown {
        target.entry = self.free(Use { name: target.name, span: target.span, assigned: true });
        self.entries[target.entry].ty
    }

    fn free(&mut self, used: Use<'t>) -> usize {
        self.uses.push(used);
        let (ty, origin) = match (self.setting.types)(used.name) {
            Some(ty) => (self.unifier.known(ty), Origin::Free),
            None => (self.unifier.open(), Origin::Untyped),
        };
        self.enter(used.name, used.span, ty, origin)
    }

    fn enter(&mut self, name: &'t str, span: Span, ty: Unknown, origin: Origin) -> usize {
        self.entries.push(Entry { name, span, ty, origin });
        self.entries.len() - 1
    }

    fn report(&mut self, code: Code, span: Span, message: String) {
        self.mistake.get_or_insert_with(|| Mistake::new(code, span, message));
    }
}
