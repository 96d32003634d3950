//! Rodin's files, read into machines with all that they see and inherit. Only right models are read.

use std::collections::HashMap;
use std::fs;
use std::path::Path;

use quick_xml::events::Event as Xml;
use quick_xml::{Reader, XmlVersion};

use crate::evaluator::{Env, Value};
use crate::notation::{Op, Term, Type, Typing, Variable, parse, parse_list};

pub const INITIALISATION: &str = "INITIALISATION";

/// The elements of each carrier set. Where they are constants of the model, the set is enumerated.
pub type Carriers = &'static [(&'static str, &'static [&'static str])];

pub struct Machine {
    pub name: String,
    pub carriers: Carriers,
    /// What a state gives values to: the deferred sets, then the constants, then the variables.
    pub fields: Vec<Variable>,
    /// How many of the fields are sets, and how many are sets or constants.
    pub sets: usize,
    pub fixed: usize,
    pub dropped: Vec<Variable>,
    pub axioms: Vec<Term>,
    pub invariants: Vec<Term>,
    pub events: Vec<Event>,
    typing: Typing,
    enumerated: Vec<(&'static str, Value)>,
}

pub struct Event {
    pub label: String,
    pub parameters: Vec<Variable>,
    pub guards: Vec<Term>,
    pub actions: Vec<Action>,
}

pub struct Action {
    pub assigned: Vec<Variable>,
    pub before_after: Term,
}

/// An event as it is written.
#[derive(Clone, Default)]
pub struct EventText {
    pub label: String,
    pub parameters: Vec<String>,
    pub guards: Vec<String>,
    pub actions: Vec<String>,
}

/// The files of a project, by name.
pub struct Project(pub HashMap<String, String>);

/// An XML element: its attributes, and its tag under the key `""`.
type Element = HashMap<String, String>;

#[derive(Default)]
struct Texts {
    contexts: Vec<String>,
    constants: Vec<String>,
    axioms: Vec<String>,
    variables: Vec<String>,
    earlier_variables: Vec<String>,
    invariants: Vec<String>,
    events: Vec<EventText>,
}

impl Project {
    pub fn read(folder: &Path) -> Project {
        let file = |entry: std::io::Result<fs::DirEntry>| {
            let entry = entry.unwrap();
            (entry.file_name().into_string().unwrap(), fs::read_to_string(entry.path()).unwrap())
        };
        Project(fs::read_dir(folder).unwrap().map(file).collect())
    }

    pub fn sketched(sketch: &str) -> Project {
        Project(crate::sketch_xml::files(sketch).expect(sketch).into_iter().collect())
    }

    fn elements(&self, file: &str) -> Vec<Element> {
        let short = |name: &[u8]| String::from_utf8_lossy(name).replace("org.eventb.core.", "");
        let (mut reader, mut elements) = (Reader::from_str(&self.0[file]), Vec::new());
        loop {
            match reader.read_event().unwrap() {
                Xml::Start(tag) | Xml::Empty(tag) => {
                    let attributes = tag.attributes().flatten().map(|attribute| {
                        let value = attribute.normalized_value(XmlVersion::Implicit1_0).unwrap();
                        (short(attribute.key.as_ref()), value.into_owned())
                    });
                    let name = (String::new(), short(tag.name().as_ref()));
                    elements.push(attributes.chain([name]).collect());
                }
                Xml::Eof => return elements,
                _ => {}
            }
        }
    }

    /// Adds a component to what its abstraction, or the contexts before it, have left in `texts`.
    fn gather(&self, file: &str, texts: &mut Texts) {
        let mut abstract_events = Vec::new();
        let mut extended = false;
        for element in self.elements(file) {
            let get = |key: &str| element[key].clone();
            let inherit = |label: &str, texts: &mut Texts| {
                let event = texts.events.last_mut().unwrap();
                let found = abstract_events.iter().find(|e: &&EventText| e.label == label);
                *event = EventText { label: event.label.clone(), ..found.unwrap().clone() };
            };
            let event = texts.events.last_mut();
            match element[""].as_str() {
                "refinesMachine" => {
                    self.gather(&format!("{}.bum", get("target")), texts);
                    texts.earlier_variables.append(&mut texts.variables);
                    abstract_events = std::mem::take(&mut texts.events);
                }
                "seesContext" | "extendsContext" if !texts.contexts.contains(&get("target")) => {
                    texts.contexts.push(get("target"));
                    self.gather(&format!("{}.buc", get("target")), texts);
                }
                "constant" => texts.constants.push(get("identifier")),
                "axiom" => texts.axioms.push(get("predicate")),
                "variable" => texts.variables.push(get("identifier")),
                "invariant" => texts.invariants.push(get("predicate")),
                "event" => {
                    texts.events.push(EventText { label: get("label"), ..EventText::default() });
                    extended = get("extended") == "true";
                    if extended && get("label") == INITIALISATION {
                        inherit(INITIALISATION, texts);
                    }
                }
                "refinesEvent" if extended => inherit(&get("target"), texts),
                "parameter" => event.unwrap().parameters.push(get("identifier")),
                "guard" => event.unwrap().guards.push(get("predicate")),
                "action" => event.unwrap().actions.push(get("assignment")),
                _ => {}
            }
        }
    }

    pub fn machine(&self, name: &str, carriers: Carriers) -> Machine {
        let mut texts = Texts::default();
        self.gather(&format!("{name}.bum"), &mut texts);
        let (mut typing, mut fields, mut enumerated) = (Typing::default(), Vec::new(), Vec::new());
        for (set, elements) in carriers {
            typing.0.insert((*set).into(), Type::Carrier((*set).into()).set());
            if texts.constants.iter().any(|constant| constant == elements[0]) {
                texts.constants.retain(|constant| !elements.contains(&constant.as_str()));
                enumerated.push((*set, carrier(elements)));
                enumerated.extend(elements.iter().map(|e| (*e, Value::Element((*e).into()))));
            } else {
                fields.push(typing.variable(set));
            }
        }
        let mut typed = |texts: &[String]| -> Vec<_> {
            texts.iter().map(|text| typing.check(parse(text)).expect(text)).collect()
        };
        let (axioms, invariants) = (typed(&texts.axioms), typed(&texts.invariants));
        let (sets, fixed) = (fields.len(), fields.len() + texts.constants.len());
        fields.extend(texts.constants.iter().chain(&texts.variables).map(|n| typing.variable(n)));
        texts.earlier_variables.retain(|name| !texts.variables.contains(name));
        texts.earlier_variables.sort();
        texts.earlier_variables.dedup();
        let mut machine = Machine {
            name: name.to_owned(),
            carriers,
            fields,
            sets,
            fixed,
            dropped: texts.earlier_variables.iter().map(|name| typing.variable(name)).collect(),
            axioms,
            invariants,
            events: Vec::new(),
            typing,
            enumerated,
        };
        machine.events = texts.events.iter().map(|text| machine.event(text)).collect();
        machine
    }
}

pub fn carrier(elements: &[&str]) -> Value {
    Value::set(elements.iter().map(|element| Value::Element((*element).into())))
}

impl Machine {
    pub fn variables(&self) -> &[Variable] {
        &self.fields[self.fixed..]
    }

    /// The enumerated sets and their elements, and a value for each of the first fields.
    pub fn env(&self, values: &[Value]) -> Env {
        let env = (self.enumerated.iter())
            .fold(Env::default(), |env, (name, value)| env.with(&(*name).into(), value));
        self.fields.iter().zip(values).fold(env, |env, (field, v)| env.with(&field.name, v))
    }

    pub fn predicate(&self, text: &str) -> Term {
        self.typing.clone().check(parse(text)).expect(text)
    }

    pub fn event(&self, text: &EventText) -> Event {
        let mut typing = self.typing.clone();
        let guards = text.guards.iter().map(|g| typing.check(parse(g)).expect(g)).collect();
        let action = |text: &String| {
            let (assigned, predicate) = before_after(text);
            let assigned = assigned.iter().map(|name| typing.variable(&name.text)).collect();
            Action { assigned, before_after: typing.check(predicate).expect(text) }
        };
        let actions = text.actions.iter().map(action).collect();
        let parameters = text.parameters.iter().map(|name| typing.variable(name)).collect();
        Event { label: text.label.clone(), parameters, guards, actions }
    }
}

/// The variables that an assignment assigns, and its before-after predicate.
fn before_after(text: &str) -> (Vec<Term>, Term) {
    let (sign, (left, right)) = (["≔", ":∈", ":∣"].into_iter())
        .find_map(|sign| Some((sign, text.split_once(sign)?)))
        .expect(text);
    let (mut variables, mut values) = (parse_list(left), parse_list(right));
    if sign == ":∣" {
        return (variables, values.remove(0));
    }
    if variables[0].op == Op::Apply {
        let [function, key] = variables.remove(0).args.try_into().expect(text);
        let maplet = Term::new(Op::Maplet, vec![key, values.remove(0)]);
        let update = Term::new(Op::Extension, vec![maplet]);
        values.push(Term::new(Op::Override, vec![function.clone(), update]));
        variables.push(function);
    }
    let op = if sign == "≔" { Op::Equal } else { Op::In };
    let primed = |variable: &Term| Term::name(&format!("{}'", variable.text));
    // As one equation, so that each value is evaluated even where another differs.
    let tuple = |terms: Vec<Term>| {
        terms.into_iter().reduce(|a, b| Term::new(Op::Maplet, vec![a, b])).expect(text)
    };
    let predicate =
        Term::new(op, vec![tuple(variables.iter().map(primed).collect()), tuple(values)]);
    (variables, predicate)
}
