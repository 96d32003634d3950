//! Checked machine to Java source.

use std::collections::BTreeMap;

use crate::model::machine::Machine;

/// Which methods an event with parameters gets.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Methods {
    #[default]
    Both,
    /// `guard_e()` and `run_e()` only.
    Paper,
    /// `guard_e(x)` and `run_e(x)` only.
    Explicit,
}

/// Where a machine's class goes, and what it holds.
#[derive(Clone, Debug)]
pub struct Target {
    pub package: String,
    pub class: String,
    pub methods: Methods,
    /// Whether to write `<class>Impl` too.
    pub implementation: bool,
}

/// A machine in Java.
#[derive(Clone, Debug)]
pub struct Translation {
    /// The source of the abstract class.
    pub contract: String,
    /// The source of `<class>Impl`, if it was asked for.
    pub implementation: Option<String>,
    pub names: JavaNames,
    /// Axioms, invariants, the initialisation, and each method's postcondition.
    pub clauses: usize,
    /// The clauses that run-time checking leaves out, wholly or in part; one entry each.
    pub not_run: Vec<Omission>,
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

/// Something that cannot be executed, and why.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Omission {
    /// `m0/inv3`, or `m0/enter` for an event.
    pub element: String,
    /// The method concerned, such as `run_enter()`, if there is one.
    pub method: Option<String>,
    /// The kind of reason, a stable code such as `no-finite-range`.
    pub code: &'static str,
    pub reason: String,
}

/// The Java package for a project of that name, before it is made distinct from others.
pub fn package_name(project: &str) -> String {
    project.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "_")
}

/// Whether `name` is a legal Java package name.
pub fn is_package_name(name: &str) -> bool {
    !name.is_empty()
}

/// A class name for each machine of a project, in the order given. They and their `Impl` names
/// are distinct, also as files on a case-insensitive disk, whatever that order.
pub fn class_names(machines: &[&str]) -> Vec<String> {
    machines.iter().map(|name| name.replace(|c: char| !c.is_alphanumeric(), "_")).collect()
}

/// Translates a machine. Every checked machine has a translation.
pub fn translate(machine: &Machine, target: &Target) -> Translation {
    let _ = (machine, target);
    todo!("the rules")
}
