//! The context and the variables that generated machines have, and the text of those machines.

use super::Generator;
use crate::model::{Carriers, EventText, Machine, Project};
use crate::notation::{Type, Variable};

pub const DEFERRED: &str = "NODE";
pub const ENUMERATED: &str = "COLOUR";
const CARRIERS: Carriers =
    &[(DEFERRED, &["n1", "n2", "n3"]), (ENUMERATED, &["red", "green", "blue"])];

const ENUMERATIONS: &[&str] = &[
    "partition(COLOUR,{red},{green},{blue})",
    "COLOUR = {red,green,blue} ∧ red ≠ green ∧ blue ≠ red ∧ green ≠ blue",
    "{red,green,blue} = COLOUR ∧ card(COLOUR) = 3",
];

pub const FUNCTIONS: &[&str] = &["fun", "cost"];
pub const VARIABLES: &[(&str, &str)] = &[
    ("i", "ℤ"),
    ("j", "ℤ"),
    ("flag", "BOOL"),
    ("node", "NODE"),
    ("hue", "COLOUR"),
    ("ints", "ℙ(ℤ)"),
    ("nodes", "ℙ(NODE)"),
    ("fun", "ℤ ⇸ ℤ"),
    ("cost", "NODE ⇸ ℤ"),
    ("edges", "NODE ↔ NODE"),
    ("link", "ℤ × NODE"),
    ("more", "ℙ(ℤ)"),
    ("flags", "ℙ(BOOL)"),
    ("rel", "ℤ ↔ ℤ"),
    ("groups", "ℙ(ℙ(ℤ))"),
];

/// A project under construction, in the notation of `sketch_xml`.
pub struct Sketch {
    context: String,
    machines: String,
}

impl Sketch {
    pub fn new(generator: &mut Generator) -> Sketch {
        let enumeration = generator.rng.choice(ENUMERATIONS).unwrap();
        // Nothing says in so many words that `away` is in its carrier set.
        let context = format!(
            "context c;; set NODE COLOUR;; constant red green blue home away size
             axiom axm1: {enumeration};; axiom axm2: home ∈ NODE
             axiom axm3: away ≠ home;; axiom axm4: size ∈ 0‥3\n"
        );
        Sketch { context, machines: String::new() }
    }

    /// The machine of that name in `text`, which does not become part of the project.
    pub fn read(&self, name: &str, text: &str) -> Machine {
        Project::sketched(&format!("{}{text}", self.context)).machine(name, CARRIERS)
    }

    pub fn add(&mut self, text: &str) {
        self.machines += text;
    }

    pub fn project(&self) -> Project {
        Project::sketched(&format!("{}{}", self.context, self.machines))
    }
}

/// The start of a machine that has these variables, and no invariants but their types.
pub fn heading(name: &str, variables: &[(&str, &str)]) -> String {
    let declare = |(name, set): &(&str, &str)| {
        format!("variable {name};; invariant {name}: {name} ∈ {set}\n")
    };
    format!("machine {name};; sees c\n{}", variables.iter().map(declare).collect::<String>())
}

/// What a formula may read: the colours, and these fields.
pub fn scope(fields: &[Variable]) -> Vec<Variable> {
    let colours =
        CARRIERS[1].1.iter().map(|name| Variable::new(name, Type::Carrier(ENUMERATED.into())));
    colours.chain(fields.iter().cloned()).collect()
}

impl EventText {
    pub fn sketch(&self) -> String {
        let mut text = format!("event {}\n", self.label);
        text.extend(self.parameters.iter().map(|name| format!("parameter {name}\n")));
        for (kind, formulas) in [("guard", &self.guards), ("action", &self.actions)] {
            text.extend(formulas.iter().zip(1..).map(|(f, n)| format!("{kind} {kind}{n}: {f}\n")));
        }
        text
    }
}
