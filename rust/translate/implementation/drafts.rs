//! The code that makes one constant from the library's `Draw`.

use super::implementer::Implementer;
use super::trial::{function, library_class, supplier};
use crate::java::code::{Code, Stmt};
use crate::java::expr::{self as java, Callee, Local, Range, Severity, Type};
use crate::java::library::Operation;
use crate::java::lowering::Stage;
use crate::model::formula::{self, ChainOp, Expr, ExprKind, Formula, Ident};
use crate::translate::formula::{Purpose, Translating};
use crate::translate::search::{Demand, Domain, Function, Guess, Keys, Making, Rule, Set};

fn runs(expr: &java::Expr) -> bool {
    expr.blocked(Severity::Impossible).is_none()
}

impl Implementer<'_, '_> {
    /// `draw -> …`
    pub(super) fn maker(&mut self, guess: &Guess) -> Code {
        self.scoped(|this| {
            let draw = this.own_local("draw", library_class("Draw", []));
            let body = this.make(&draw, &guess.variable, &guess.making);
            Code::lambda(draw, body)
        })
    }

    fn make(&mut self, draw: &Local, constant: &Ident, making: &Making) -> Vec<Stmt> {
        let made = match making {
            Making::Value(value, _) => {
                let value = self.translator.element(value);
                self.lower(|lowering| lowering.expr(&value))
            }
            Making::Carrier(usual, sizes) => {
                let sizes = self.members_of(&formula::Type::Int, sizes);
                let name = self.own_local("name", Type::class("String"));
                let class =
                    self.translator.vocabulary.java_type(Expr::from(constant).element_type());
                let element = function(name.clone(), Code::new(class, [name.code()]));
                draw.code().call("carrier", [Code::int(*usual as i64), sizes, element])
            }
            Making::Element(all) => {
                draw.code().call("element", [self.members_of(&constant.ty, all)])
            }
            Making::Member(all) => draw.code().call("member", [self.members_of(&constant.ty, all)]),
            Making::Integer(all, numbers) => {
                let ty = formula::Type::set_of(formula::Type::Int);
                let numbers = self.set_code(&Expr::new(ExprKind::Extension(numbers.clone()), ty));
                draw.code().call("integer", [self.members_of(&constant.ty, all), numbers])
            }
            Making::Set(set) => self.set_draft(draw, constant, set),
            Making::Function(making) => return self.function_draft(draw, making),
        };
        vec![Stmt::returns(made)]
    }

    fn members_of(&mut self, ty: &formula::Type, domain: &Domain) -> Code {
        let set = self.translator.domain(&Ident::bound("member", ty.clone()), domain);
        self.lower(|lowering| lowering.expr(&set))
    }

    fn set_code(&mut self, set: &Expr) -> Code {
        let set = self.translator.set(set);
        self.lower(|lowering| lowering.expr(&set))
    }

    /// `x -> body`, unless the body cannot run.
    fn over(&mut self, x: &Ident, body: impl FnOnce(&mut Self) -> java::Expr) -> Option<Code> {
        self.scoped(|this| {
            let local = this.translator.declare(x, this.translator.vocabulary.java_type(&x.ty));
            let body = Some(body(this)).filter(runs)?;
            Some(function(local, this.lower(|lowering| lowering.expr(&body))))
        })
    }

    fn set_draft(&mut self, draw: &Local, constant: &Ident, set: &Set) -> Code {
        let whole = Expr::from(constant);
        let mut all = set.all.clone();
        all.within.retain(|around| runs(&self.translator.set(around)));
        let all = self.members_of(whole.element_type(), &all);
        let mut draft = match whole.ty().related() {
            Some((from, to)) => {
                let sides = self.translator.vocabulary.arguments([from, to]);
                draw.code().call("relation", [Code::operation(Operation::OfPairs, sides, [all])])
            }
            None => draw.code().call("subset", [all]),
        };
        let (listed, others): (Vec<_>, Vec<_>) = set
            .parts
            .iter()
            .cloned()
            .partition(|part| !part.contains(|e| matches!(e.kind(), ExprKind::Quantified(..))));
        for part in Expr::chain(ChainOp::Union, listed).iter().chain(&others) {
            let part = self.over(constant, |this| this.translator.set(part));
            draft = part.into_iter().fold(draft, |draft, part| draft.call("including", [part]));
        }
        let kept = |this: &mut Self| {
            java::Expr::and(set.conditions.iter().map(|c| this.translator.pred(c)).filter(runs))
        };
        if let Some(kept) =
            (!set.conditions.is_empty()).then(|| self.over(constant, kept)).flatten()
        {
            draft = draft.call("keeping", [kept]);
        }
        if set.sizes != Domain::default() {
            draft = draft.call("sized", [self.members_of(&formula::Type::Int, &set.sizes)]);
        }
        for (method, side) in [("withKeys", &set.keys), ("withValues", &set.values)] {
            draft =
                side.iter().fold(draft, |draft, side| draft.call(method, [self.set_code(side)]));
        }
        draft.call("build", [])
    }

    fn function_draft(&mut self, draw: &Local, making: &Function) -> Vec<Stmt> {
        let mut start = draw
            .code()
            .call("function", [self.set_code(&making.keys), self.set_code(&making.values)]);
        let laws = [
            ("total", making.is_total),
            ("injective", making.is_injective),
            ("surjective", making.is_surjective),
        ];
        for (law, _) in laws.into_iter().filter(|(_, holds)| *holds) {
            start = start.call(law, []);
        }
        let sides = self.translator.vocabulary.arguments([&making.key.ty, &making.value.ty]);
        let draft = self.own_local("draft", library_class("FunctionDraft", sides));
        let mut body = vec![Stmt::Declare(draft.clone(), start)];
        for rule in &making.rules {
            let Some(code) = self.scoped(|this| this.rule(making, rule)) else { continue };
            body.push(Stmt::Evaluate(match &rule.keys {
                Keys::Only(keys) => draft.code().call("at", [self.set_code(keys), code]),
                Keys::Any => draft.code().call("rule", [code]),
                Keys::Unordered => draft.code().call("relating", [code]),
            }));
        }
        body.push(Stmt::returns(draft.code().call("build", [])));
        body
    }

    /// `point -> { … }`, unless none of it can run.
    fn rule(&mut self, making: &Function, rule: &Rule) -> Option<Code> {
        let point = self.own_local("point", library_class("FunctionPoint", []));
        let ty = self.translator.vocabulary.java_type(&making.key.ty);
        let key = self.translator.declare(&making.key, ty);
        let mut body = vec![Stmt::Declare(key, point.code().call("key", []))];
        for plan in &rule.plans {
            let mut stages = Vec::new();
            for step in plan {
                let smaller = rule.smaller.iter().find(|(v, _)| step.variable() == Some(v));
                let smaller = smaller.map(|(_, whole)| self.translator.element(whole));
                let staged =
                    self.translator.stages(&vec![step.clone()], Purpose::Choose(&point.read()));
                stages
                    .extend(staged.into_iter().map(|(stage, _)| in_order(stage, smaller.clone())));
            }
            let demands: Vec<_> = rule
                .demands
                .iter()
                .filter_map(|demand| self.demand(&point, &making.value, demand))
                .collect();
            if !demands.is_empty() && stages.iter().filter_map(Stage::expr).all(runs) {
                body.extend(self.lower(|lowering| lowering.search(&stages, demands)));
            }
        }
        (body.len() > 1).then(|| Code::lambda(point, body))
    }

    fn demand(&mut self, point: &Local, value: &Ident, demand: &Demand) -> Option<Stmt> {
        let given = |this: &mut Self, expr: java::Expr| {
            runs(&expr).then(|| supplier(this.lower(|lowering| lowering.expr(&expr))))
        };
        let (method, code) = match demand {
            Demand::Is(only) => {
                let only = self.translator.element(only);
                ("is", given(self, only))
            }
            Demand::Within(domain) => {
                let set = self.translator.domain(value, domain);
                ("within", given(self, set))
            }
            Demand::Mapping(pairs) => {
                let pairs = self.translator.set(pairs);
                ("mapping", given(self, pairs))
            }
            Demand::Including(part) => {
                ("including", self.over(value, |this| this.translator.set(part)))
            }
            Demand::Where(test) => ("where", self.over(value, |this| this.translator.pred(test))),
        };
        Some(Stmt::Evaluate(point.code().call(method, [code?])))
    }
}

/// A stage of a rule goes through a finite range as it is. Of an infinite one it tries the values
/// just under `whole`, if there is such a part of the key, or else a few.
fn in_order(stage: Stage, whole: Option<java::Expr>) -> Stage {
    let Stage::Bind(local, Range::Set(java::Expr::Call(mut call))) = stage else { return stage };
    if call.callee == Callee::Library(Operation::Shuffled) {
        return Stage::Bind(local, Range::Set(call.arguments.remove(0)));
    }
    if let Some(whole) = whole {
        (call.callee, call.arguments) = (Callee::Other("smaller"), vec![whole]);
    }
    Stage::Bind(local, Range::Set(java::Expr::Call(call)))
}
