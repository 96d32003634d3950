//! The vocabulary as the report gives it.

use std::collections::BTreeMap;

use super::vocabulary::Vocabulary;
use crate::java::expr as java;
use crate::model::formula::{Name, Type};
use crate::model::machine::Machine;

/// The Java name of each Event-B name.
#[derive(Clone, Debug, Default)]
pub struct JavaNames {
    /// Carrier sets, constants and variables. An enum's constant is qualified: `Colour.red`.
    pub fields: BTreeMap<String, String>,
    /// The element class or enum of each carrier set.
    pub element_classes: BTreeMap<String, String>,
    /// By label. The initialisation has no methods and no entry.
    pub events: BTreeMap<String, EventNames>,
    /// The classes of the theories' datatypes.
    pub datatypes: Vec<TheoryName>,
    /// The methods of their defined operators.
    pub operators: Vec<TheoryName>,
}

#[derive(Clone, Debug, serde::Serialize)]
pub struct TheoryName {
    pub name: String,
    pub theory: String,
    /// The types that it is for; none if it is for all.
    pub types: Vec<String>,
    pub java: String,
}

#[derive(Clone, Debug)]
pub struct EventNames {
    pub guard: String,
    pub run: String,
    pub parameters: BTreeMap<String, String>,
}

pub fn java_names(machine: &Machine, vocabulary: &Vocabulary<'_>) -> JavaNames {
    let pair = |(model, java): (&Name, &java::Name)| (model.to_string(), java.to_string());
    let named = |name: &Name, theory: &Name, types: &[Type], java: &java::Name| TheoryName {
        name: name.to_string(),
        theory: theory.to_string(),
        types: types.iter().map(Type::to_string).collect(),
        java: java.to_string(),
    };
    let datatypes = vocabulary.datatypes.iter().map(|words| {
        let datatype = &words.data.datatype;
        let types = if words.type_parameters.is_empty() { &words.data.arguments[..] } else { &[] };
        named(&datatype.name, &datatype.theory, types, &words.class)
    });
    let operators = machine.theories.operators.iter().map(|operator| {
        let java = &vocabulary.operators[operator];
        named(&operator.name, &operator.theory, &operator.type_arguments, java)
    });
    let mut names = JavaNames {
        fields: vocabulary.fields.iter().map(pair).collect(),
        element_classes: vocabulary.element_classes.iter().map(pair).collect(),
        events: BTreeMap::new(),
        datatypes: datatypes.collect(),
        operators: operators.collect(),
    };
    for (set, class) in &vocabulary.element_classes {
        let Some(constants) = vocabulary.carriers.constants_of(set) else { continue };
        names.fields.insert(set.to_string(), format!("BSet.allOf({class}.class)"));
        for constant in constants {
            let java = format!("{class}.{}", vocabulary.enum_constants[constant]);
            names.fields.insert(constant.to_string(), java);
        }
    }
    for words in &vocabulary.events {
        let declared = words.event.parameters.iter().map(|parameter| &parameter.ident.name);
        let parameters = declared.zip(words.parameters.iter().map(|local| &local.name));
        let (guard, run) = (words.guard(), words.run());
        let event = EventNames { guard, run, parameters: parameters.map(pair).collect() };
        names.events.insert(words.event.label.to_string(), event);
    }
    names
}
