//! Checked machine to Java: one small function for each of the paper's rules, named after it.

mod action;
mod carriers;
mod comments;
mod coverage;
mod data_words;
mod datatype;
mod dropped;
mod event;
mod formula;
mod frames;
mod implementation;
mod javadoc;
mod machine;
mod proof;
mod property;
mod search;
mod target;
mod testing;
mod vocabulary;

use std::collections::BTreeMap;

pub use crate::java::names::{class_names, is_device_name, is_package_name, package_name};
use crate::java::{expr as java, open_to_prover, source};
use crate::model::formula::Name;
use crate::model::machine::Machine;
use coverage::Coverage;
pub use coverage::Omission;
use formula::Translator;
pub use target::{Companion, Methods, Target};
use vocabulary::Vocabulary;

/// A machine in Java.
#[derive(Clone, Debug)]
pub struct Translation {
    /// The source of the abstract class.
    pub contract: String,
    /// The source of `<class>Impl`, if it was asked for.
    pub implementation: Option<String>,
    /// The proof view, and the tests if they were asked for.
    pub companions: Vec<Companion>,
    pub names: JavaNames,
    /// Axioms, invariants, the initialisation, and each method's postcondition.
    pub clauses: usize,
    /// The clauses that run-time checking leaves out, wholly or in part; one entry each.
    pub not_run: Vec<Omission>,
    /// The clauses that run-time checking sees, but that go through a finite set too big for the
    /// library's limit. The JML key `SKIP_LARGE` leaves them out.
    pub large: Vec<Omission>,
    /// What the implementation leaves to the user, since no finite search exists.
    pub not_implemented: Vec<Omission>,
}

/// The Java name of each Event-B name.
#[derive(Clone, Debug, Default)]
pub struct JavaNames {
    /// Carrier sets, constants and variables. An enum's constant is qualified: `Colour.red`.
    pub fields: BTreeMap<String, String>,
    /// The element class or enum of each carrier set.
    pub element_classes: BTreeMap<String, String>,
    /// By label. The initialisation has no methods and no entry.
    pub events: BTreeMap<String, EventNames>,
}

#[derive(Clone, Debug)]
pub struct EventNames {
    pub guard: String,
    pub run: String,
    pub parameters: BTreeMap<String, String>,
}

/// Translates a machine. Every checked machine has a translation.
pub fn translate(machine: &Machine, target: &Target) -> Translation {
    let vocabulary = Vocabulary::of(machine, &target.class);
    let mut translator = Translator::new(machine, &vocabulary);
    let mut coverage = Coverage::default();
    let mut viewer = proof::Viewer::new(machine, target, &mut translator);
    let class = machine::empty_class(machine, target, &vocabulary);
    let contract = source(&target.package, class, |print| {
        let add = &mut |member| viewer.pass(member, print);
        machine::rule_m(machine, target, &mut translator, &mut coverage, add);
    });
    let mut companions = vec![viewer.finish()];
    if target.tests {
        companions.extend(testing::companions(machine, target, &mut translator.for_subclass()));
    }
    let (implementation, not_implemented) = if target.implementation {
        let (mut class, omitted) = implementation::class(machine, target, &mut translator);
        open_to_prover(&mut class);
        (Some(source(&target.package, class, |_| {})), omitted)
    } else {
        (None, Vec::new())
    };
    let Coverage { clauses, not_run, large } = coverage;
    let names = java_names(&vocabulary);
    Translation {
        contract,
        implementation,
        companions,
        names,
        clauses,
        not_run,
        large,
        not_implemented,
    }
}

/// The folder and class of each [`Companion`] that [`translate`] gives, whatever the machine holds.
pub fn companion_files(target: &Target) -> Vec<(&'static str, String)> {
    [proof::files(target), testing::files(target)].concat()
}

fn java_names(vocabulary: &Vocabulary<'_>) -> JavaNames {
    let pair = |(model, java): (&Name, &java::Name)| (model.to_string(), java.to_string());
    let mut names = JavaNames {
        fields: vocabulary.fields.iter().map(pair).collect(),
        element_classes: vocabulary.element_classes.iter().map(pair).collect(),
        events: BTreeMap::new(),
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
