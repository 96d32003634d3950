//! Formulas as static methods, whose parameters are what they read.

use foldhash::HashMap;

use crate::java::class::Method;
use crate::java::code::{Code, Stmt};
use crate::java::expr::{self as java, Local, Name, Severity, Type};
use crate::java::lowering::Lowering;
use crate::model::formula::{Binding, Expr, Ident, Pred};
use crate::translate::formula::{Purpose, Translating, Translator};

/// The JVM's limit.
const MOST_PARAMETERS: usize = 255;

/// A formula as `eb2jml.testing.Model` takes it.
#[derive(Clone, Default)]
pub struct Formula {
    /// The method and the model's names for its arguments; `None` if nothing can be evaluated.
    pub call: Option<String>,
    /// Why there is no call, or only one of a consequence.
    pub limitation: Option<String>,
}

impl Formula {
    fn missing(reason: &str) -> Formula {
        Formula { call: None, limitation: Some(reason.to_owned()) }
    }

    /// The call, if it says all that the formula does.
    pub fn whole(self) -> Option<String> {
        self.call.filter(|_| self.limitation.is_none())
    }
}

pub struct Formulas<'a, 'm> {
    pub translator: &'a mut Translator<'m>,
    methods: Vec<Method>,
    /// The model's name for what each local stands for.
    words: HashMap<Name, String>,
    /// Events repeat each other's guards and actions.
    predicates: HashMap<Pred, Option<Formula>>,
    values: HashMap<Expr, Formula>,
}

impl<'m> Translating<'m> for Formulas<'_, 'm> {
    fn translator(&mut self) -> &mut Translator<'m> {
        self.translator
    }
}

impl<'a, 'm> Formulas<'a, 'm> {
    pub fn new(translator: &'a mut Translator<'m>) -> Formulas<'a, 'm> {
        let (methods, words, predicates, values) = Default::default();
        Formulas { translator, methods, words, predicates, values }
    }

    /// Makes `ident` a parameter of the methods that read it, until the scope ends.
    pub fn bind(&mut self, ident: &Ident, local: &Local) {
        self.translator.bind_local(ident, local);
        let prime = if ident.binding == Binding::After { "'" } else { "" };
        self.words.insert(local.name.clone(), format!("{}{prime}", ident.name));
    }

    /// Likewise for the value of a variable after the step.
    pub fn bind_after(&mut self, variable: &Ident) {
        let name = self.translator.scope.names.claim(&format!("next_{}", variable.name));
        let local = Local::new(name, self.translator.vocabulary.java_type(&variable.ty));
        self.bind(&variable.after(), &local);
    }

    /// `None` for a predicate that the Java types make true.
    pub fn predicate(&mut self, pred: &Pred, doc: &str) -> Option<Formula> {
        if !self.predicates.contains_key(pred) {
            let holds = self.translator.pred(pred);
            let formula = (holds != java::Expr::Bool(true)).then(|| self.translated(&holds, doc));
            self.predicates.insert(pred.clone(), formula);
        }
        self.predicates[pred].clone()
    }

    /// As much of a translated predicate as can run. What is merely large is tried: the monitor
    /// gives up on it if it does take too long.
    pub fn translated(&mut self, holds: &java::Expr, doc: &str) -> Formula {
        let Some(obstacle) = holds.blocked(Severity::Impossible) else {
            return self.returning(holds, Type::Boolean, doc);
        };
        match holds.weakened(Severity::Impossible) {
            java::Expr::Bool(true) => Formula::missing(&obstacle.reason),
            part => Formula {
                limitation: Some(obstacle.reason.clone()),
                ..self.returning(&part, Type::Boolean, doc)
            },
        }
    }

    pub fn value(&mut self, expr: &Expr, doc: &str) -> Formula {
        if !self.values.contains_key(expr) {
            let value = self.translator.value(expr);
            let formula = match value.blocked(Severity::Impossible) {
                Some(obstacle) => Formula::missing(&obstacle.reason),
                None => {
                    self.returning(&value, self.translator.vocabulary.java_type(expr.ty()), doc)
                }
            };
            self.values.insert(expr.clone(), formula);
        }
        self.values[expr].clone()
    }

    /// A method that gives a list of random values for `variables` that satisfy `conjuncts`, or
    /// null. A few values stand in for an infinite range.
    pub fn search(&mut self, variables: &[Ident], conjuncts: &[Pred], doc: &str) -> Option<String> {
        let chooser = self.translator.scope.names.claim("chooser");
        let chooser = Local::new(chooser, Type::class("Chooser"));
        let searches: Vec<(Vec<_>, Vec<_>)> = self.translator.scoped(|translator| {
            let plans = translator.plans(variables, conjuncts, &|_| false);
            let search = |plan| {
                let stages = translator.stages(plan, Purpose::Choose(&chooser.read()));
                let values = variables.iter().map(|variable| translator.value(&variable.into()));
                (stages.into_iter().map(|(stage, _)| stage).collect(), values.collect())
            };
            plans.iter().map(search).collect()
        });
        self.translator.scope.names.release(&chooser.name);

        let evaluated = searches.iter().flat_map(|(stages, _)| stages).filter_map(|s| s.expr());
        if evaluated.clone().any(|expr| expr.blocked(Severity::Impossible).is_some()) {
            return None;
        }
        let is_given = |local: &Local| *local == chooser || self.is_bound(local);
        let read: Vec<_> = evaluated.flat_map(java::Expr::free_locals).filter(is_given).collect();
        let read = read.into_iter().map(|local| (local.name.clone(), local));
        let read: indexmap::IndexMap<_, _> = read.collect();
        let list = Type::generic("List", [Type::class("Object")]);
        let outer = self.words.insert(chooser.name.clone(), "?".to_owned());
        let found = self.method(read.into_values().collect(), list, doc, |lowering| {
            let mut body: Vec<Stmt> = Vec::new();
            for (stages, values) in &searches {
                if !body.last().is_some_and(Stmt::leaves) {
                    let found = Code::call_static("List", "of", lowering.all(values));
                    body.extend(lowering.search(stages, vec![Stmt::returns(found)]));
                }
            }
            if !body.last().is_some_and(Stmt::leaves) {
                body.push(Stmt::returns(Code::name("null")));
            }
            body
        });
        debug_assert!(outer.is_none(), "the chooser's name was free");
        self.words.remove(&chooser.name);
        found.call
    }

    fn is_bound(&self, local: &Local) -> bool {
        self.translator.scope.names.has(&local.name) && self.words.contains_key(&local.name)
    }

    fn returning(&mut self, value: &java::Expr, result: Type, doc: &str) -> Formula {
        self.method(value.free_locals(), result, doc, |lowering| lowering.returning(value))
    }

    fn method(
        &mut self,
        parameters: Vec<Local>,
        result: Type,
        doc: &str,
        body: impl FnOnce(&mut Lowering<'_>) -> Vec<Stmt>,
    ) -> Formula {
        if parameters.len() > MOST_PARAMETERS {
            return Formula::missing("it reads more names than a Java method can take");
        }
        let name = self.translator.claim_method("", "");
        let words = parameters.iter().map(|local| self.words[&local.name].as_str());
        let call = [&*name].into_iter().chain(words).collect::<Vec<_>>().join(" ");
        let mut lowering = self.translator.lowering(true);
        let body = body(&mut lowering);
        let method = Method::new("private static", Some(result), name).doc(doc);
        self.methods.push(method.parameters(parameters).body(body));
        self.methods.extend(lowering.finish());
        Formula { call: Some(call), limitation: None }
    }

    /// All the methods, without JML, and with every loop counting its turns.
    pub fn finish(mut self) -> Vec<Method> {
        for mut method in self.translator.new_methods.drain(..) {
            method.doc.clear();
            self.methods.push(Method { modifiers: "private static", ..method });
        }
        // A method of its own, since a parameter may hide the package.
        let spend = self.translator.methods.claim("spend");
        let turn = Stmt::Evaluate(Code::call_own(&spend, []));
        let mut counts = false;
        for method in &mut self.methods {
            method.jml.clear();
            counts |= count_turns(method.body.as_deref_mut().unwrap_or_default(), &turn);
        }
        let body = [Stmt::Evaluate(Code::call_static("eb2jml.testing.Effort", "spend", []))];
        let spend = Method::new("private static", Some(Type::Void), spend).body(body);
        self.methods.into_iter().chain(counts.then_some(spend)).collect()
    }
}

/// Starts the body of each loop with `turn`. Says whether there is a loop.
fn count_turns(body: &mut [Stmt], turn: &Stmt) -> bool {
    let mut found = false;
    for statement in body {
        if let Stmt::If(_, inner) = statement {
            found |= count_turns(inner, turn);
        } else if let Stmt::For(_, _, inner) = statement {
            count_turns(inner, turn);
            inner.insert(0, turn.clone());
            found = true;
        }
    }
    found
}
