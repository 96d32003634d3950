//! The calls that describe a machine to `eb2jml.testing.Model`: its names, axioms and invariants.

use std::sync::Arc;

use indexmap::IndexSet;

use super::formulas::{Formula, Formulas};
use crate::java::class::{Member, Method};
use crate::java::code::{Code, Stmt};
use crate::java::expr::{self as java, Local, Name, Type};
use crate::model::formula::{self, Data, Expr, Formula as _, Relation};
use crate::model::machine::{Declaration, Machine};
use crate::translate::formula::{Translating, Translator};
use crate::translate::property::{self, Property};

/// The most calls in one method, which holds 64 KiB of code.
const MOST_CALLS: usize = 400;

/// The most characters of a formula that a failure quotes. A string constant holds 64 KiB.
const LONGEST_TEXT: usize = 2000;

pub struct Describer<'a, 'm> {
    pub machine: &'m Machine,
    pub formulas: Formulas<'a, 'm>,
    calls: Vec<Code>,
}

impl<'m> Translating<'m> for Describer<'_, 'm> {
    fn translator(&mut self) -> &mut Translator<'m> {
        self.formulas.translator
    }
}

/// A formula's text, for a message or a comment.
pub fn quote(text: &str) -> String {
    match text.char_indices().nth(LONGEST_TEXT) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// Adds the datatypes that a type is written with, and those of their fields.
fn collect_datatypes(ty: &formula::Type, found: &mut IndexSet<Arc<Data>>) {
    ty.parts().for_each(|part| collect_datatypes(part, found));
    if let Some(data) = ty.as_data().filter(|data| found.insert(Arc::clone(data))) {
        let fields = (0..data.datatype.constructors.len()).flat_map(|place| data.fields(place));
        fields.for_each(|field| collect_datatypes(&field, found));
    }
}

impl<'m> Describer<'_, 'm> {
    pub fn model_type() -> Type {
        Type::class("eb2jml.testing.Model")
    }

    fn model() -> Local {
        Local::new("machine", Describer::model_type())
    }

    /// The name of the static method that fills in a `Model`, and all the members that it takes.
    pub fn describe(machine: &'m Machine, translator: &mut Translator<'m>) -> (Name, Vec<Member>) {
        let entry = translator.methods.claim("describe");
        let mut describer =
            Describer { machine, formulas: Formulas::new(translator), calls: Vec::new() };
        describer.names();
        describer.definitions();
        let axioms = property::axioms(machine, describer.translator());
        describer.properties("axiom", &axioms);
        let invariants = property::invariants(machine, describer.translator());
        describer.properties("invariant", &invariants);
        // Above, a set with a rule is the contract's own, or it could not be compared with the
        // code's. Below, the monitor shares nothing with the code that it judges.
        describer.translator().forget_sets();
        describer.events();

        let Describer { formulas, calls, .. } = describer;
        let model = Describer::model();
        let method = |result, name: &Name, body: Vec<Stmt>| {
            let method = Method::new("static", Some(result), name.clone());
            Member::Method(method.parameters([model.clone()]).body(body))
        };
        let mut body: Vec<_> = calls.into_iter().map(Stmt::Evaluate).collect();
        let mut members = Vec::new();
        if body.len() > MOST_CALLS {
            let mut part = |calls: &[Stmt]| {
                let name = formulas.translator.methods.claim("describe");
                members.push(method(Type::Void, &name, calls.to_vec()));
                Stmt::Evaluate(Code::call_own(&name, [model.code()]))
            };
            body = body.chunks(MOST_CALLS).map(&mut part).collect();
        }
        body.push(Stmt::returns(model.code()));
        members.insert(0, method(model.ty.clone(), &entry, body));
        members.extend(formulas.finish().into_iter().map(Member::Method));
        (entry, members)
    }

    /// `machine.method(texts)`
    pub fn say(&mut self, method: &'static str, texts: &[&str]) {
        let texts = texts.iter().map(|text| Code::text(text));
        self.calls.push(Describer::model().code().call(method, texts));
    }

    /// `machine.method(texts, formula)`
    pub fn state(&mut self, method: &'static str, texts: &[&str], formula: &Formula) {
        let call = formula.call.as_deref().map_or(Code::name("null"), Code::text);
        let arguments = texts.iter().map(|text| Code::text(text)).chain([call]);
        self.calls.push(Describer::model().code().call(method, arguments));
        if let Some(reason) = &formula.limitation {
            self.add("limited", &[reason]);
        }
    }

    /// Chains `.method(texts)` to the last call.
    pub fn add(&mut self, method: &'static str, texts: &[&str]) {
        let last = self.calls.pop().expect("a clause has been stated");
        self.calls.push(last.call(method, texts.iter().map(|text| Code::text(text))));
    }

    fn names(&mut self) {
        let (machine, vocabulary) = (self.machine, self.formulas.translator.vocabulary);
        for set in machine.carrier_sets.iter().map(|set| &set.ident.name) {
            let class = Code::name(format!("{}.class", vocabulary.element_classes[set]));
            let constants = vocabulary.carriers.constants_of(set);
            let method = if constants.is_some() { "enumerated" } else { "carrier" };
            let constants = constants.map(|all| Code::text(&all.join(" ")));
            let arguments = [Code::text(set), class].into_iter().chain(constants);
            self.calls.push(Describer::model().code().call(method, arguments));
        }
        self.datatypes();
        let mut declare = |method, Declaration { ident, .. }: &Declaration| {
            self.formulas.bind(ident, &vocabulary.field(ident));
            if !machine.carrier_sets.iter().any(|set| set.ident == *ident) {
                self.say(method, &[&ident.name, &ident.ty.to_string()]);
            }
        };
        vocabulary.fixed.iter().for_each(|fixed| declare("constant", fixed));
        machine.variables.iter().for_each(|variable| declare("variable", variable));
    }

    /// The datatypes that states and arguments hold, so that the code can have its own.
    fn datatypes(&mut self) {
        let (machine, vocabulary) = (self.machine, self.formulas.translator.vocabulary);
        let parameters = machine.events.iter().flat_map(|event| &event.parameters);
        let mut found = IndexSet::new();
        for declared in machine.constants.iter().chain(&machine.variables).chain(parameters) {
            collect_datatypes(&declared.ident.ty, &mut found);
        }
        let spelt = |data: &Arc<Data>| formula::Type::Data(data.clone());
        for data in &found {
            let Type::Class(class, _) = vocabulary.java_type(&spelt(data)) else { continue };
            let arguments =
                [Code::text(&spelt(data).to_string()), Code::name(format!("{class}.class"))];
            self.calls.push(Describer::model().code().call("datatype", arguments));
        }
        for data in &found {
            for (place, constructor) in data.datatype.constructors.iter().enumerate() {
                let head = [spelt(data).to_string(), constructor.name.to_string()];
                let fields = data.fields(place).into_iter().map(|field| field.to_string());
                let texts: Vec<_> = head.into_iter().chain(fields).collect();
                self.say("constructor", &texts.iter().map(String::as_str).collect::<Vec<_>>());
            }
        }
    }

    /// The constants that an axiom `c = E` defines, so that a test need not give them.
    fn definitions(&mut self) {
        let machine = self.machine;
        let fields = &self.formulas.translator.vocabulary.fields;
        let mut defined = foldhash::HashSet::default();
        for conjunct in machine.axioms.iter().flat_map(|axiom| axiom.formula.conjuncts()) {
            let Some((left, right)) = conjunct.as_relation(Relation::Equal) else { continue };
            let defines = |(name, value): &(&Expr, &Expr)| {
                name.as_ident().is_some_and(|constant| {
                    let circular = value.mentions(|ident| ident == constant);
                    fields.contains_key(&constant.name) && !name.is_type() && !circular
                })
            };
            let found = [(left, right), (right, left)].into_iter().find(defines);
            let Some((constant, value)) = found.and_then(|(c, e)| Some((c.as_ident()?, e))) else {
                continue;
            };
            if defined.insert(constant.clone()) {
                let doc = format!("The value that the axioms give {}.", constant.name);
                let formula =
                    self.naming(&["value", &constant.name], |it| it.formulas.value(value, &doc));
                if let Some(call) = formula.whole() {
                    self.say("definition", &[&constant.name, &call]);
                }
            }
        }
    }

    fn properties(&mut self, method: &'static str, properties: &[Property<'_>]) {
        for (place, property) in properties.iter().enumerate() {
            if property.predicate == java::Expr::Bool(true) {
                continue;
            }
            // An existential over dropped variables stands for the invariants that it holds.
            let parts = properties.iter().filter(|other| other.continued.contains(&place));
            let parts = parts.filter_map(|part| Some((&part.element, part.source?)));
            let text = match property.source {
                Some(source) => quote(&source.text),
                None => {
                    let parts = parts.map(|(label, part)| format!("{label}: {}", part.text));
                    let all: Vec<_> = parts.chain(property.notes.iter().cloned()).collect();
                    quote(&all.join(". "))
                }
            };
            let doc = format!("{}: {text}", property.element);
            let formula = self
                .naming(&[&property.label], |it| it.formulas.translated(&property.predicate, &doc));
            self.state(method, &[&property.element, &text], &formula);
            if let Some(source) = property.source {
                self.numbers(&source.formula);
                if source.theorem {
                    self.add("theorem", &[]);
                }
            }
        }
    }
}
