//! The command's JSON report, read as an outside script would read it.

use std::collections::BTreeMap;
use std::path::PathBuf;

use serde::Deserialize;

#[derive(Deserialize)]
pub struct Report {
    pub machines: Vec<Machine>,
    pub diagnostics: Vec<Diagnostic>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Machine {
    pub project: String,
    pub name: String,
    pub status: String,
    pub source: PathBuf,
    pub file: Option<PathBuf>,
    pub class: Option<String>,
    pub implementation: Option<String>,
    pub implementation_file: Option<PathBuf>,
    pub sets: BTreeMap<String, serde::de::IgnoredAny>,
    pub constants: BTreeMap<String, Typed>,
    pub variables: BTreeMap<String, Typed>,
    pub dropped_variables: BTreeMap<String, Typed>,
    pub axioms: usize,
    pub invariants: usize,
    pub events: BTreeMap<String, Event>,
    pub clauses: usize,
    pub not_run: Vec<Omission>,
    pub large: Vec<Omission>,
    pub not_implemented: Vec<Omission>,
}

#[derive(Deserialize)]
pub struct Typed {
    pub r#type: String,
}

#[derive(Deserialize)]
pub struct Event {
    pub guards: usize,
    pub actions: usize,
    /// The names of its methods. The initialisation has none.
    pub guard: Option<String>,
    pub run: Option<String>,
    pub parameters: BTreeMap<String, Typed>,
}

#[derive(Deserialize, PartialEq)]
pub struct Omission {
    pub element: String,
    pub method: Option<String>,
    pub code: String,
    pub reason: String,
}

#[derive(Deserialize)]
pub struct Diagnostic {
    pub severity: String,
    pub code: String,
    pub file: PathBuf,
    pub line: Option<u32>,
    pub message: String,
    pub machines: Vec<PathBuf>,
}

impl Machine {
    pub fn is_translated(&self) -> bool {
        self.status == "translated"
    }

    pub fn title(&self) -> String {
        format!("{}/{}", self.project, self.name)
    }
}
