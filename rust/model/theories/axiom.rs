//! The axioms of axiomatic types and operators, at the types that a machine needs them.

use std::collections::HashSet;
use std::path::PathBuf;
use std::sync::Arc;

use indexmap::{IndexMap, IndexSet};

use super::Library;
use super::definer::{Defined, Definer};
use super::template::Scene;
use super::usage::Usage;
use crate::diagnostic::{Code, Diagnostic};
use crate::model::formula::{Formula, Name, Operator, Pred, Type};
use crate::model::machine::{Declaration, Labelled, Machine};
use crate::model::notation::{Language, spellings};
use crate::rodin::Heading;

/// The most axioms of theories in one machine, each instance counted.
const MAX_AXIOMS: usize = 10_000;

pub(super) struct Axiom {
    theory: Name,
    file: PathBuf,
    heading: Heading,
    text: Name,
    language: Language,
    /// It holds whatever types these stand for.
    type_parameters: Vec<Name>,
    /// The axiomatic types and constants that it speaks of, directly or through definitions.
    given: Vec<Name>,
    /// Likewise the axiomatic operators, whose type arguments may have its type parameters.
    operators: Vec<Arc<Operator>>,
}

impl Definer<'_> {
    pub(super) fn axiom(&mut self, heading: &Heading, block: Option<&str>, text: &Name) -> Defined {
        let spelt: HashSet<&str> = spellings(text, &self.language).collect();
        let mut type_parameters = self.type_parameters.clone();
        type_parameters.retain(|name| spelt.contains(&**name));
        let formula: Pred =
            self.scene().read(text, None).map_err(|flaw| self.flawed(heading, flaw))?;
        let mut usage = Usage::default();
        usage.formula(formula.node());
        usage.within_limits().map_err(|(code, message)| self.coded(code, heading, message))?;
        let name =
            block.map_or(heading.name.clone(), |block| format!("{block}/{}", heading.name).into());
        self.library.axioms.push(Axiom {
            theory: self.theory.clone(),
            file: self.file.clone(),
            heading: Heading { name, ..heading.clone() },
            text: text.clone(),
            language: self.language.for_texts([text]),
            type_parameters,
            given: usage
                .names
                .iter()
                .filter(|name| self.language.get(name).is_some())
                .cloned()
                .collect(),
            operators: usage.axiomatic().cloned().collect(),
        });
        Ok(())
    }
}

/// Whether, and at which types, an axiom bears on a machine.
enum Bearing {
    None,
    /// For each type parameter, the types at which the machine uses the axiom's operators.
    At(Vec<IndexSet<Type>>),
    /// It speaks of an operator in use, but that does not give this type parameter a type.
    Unbounded(Name),
}

impl Axiom {
    fn bearing(&self, names: &IndexSet<Name>, operators: &[Arc<Operator>]) -> Bearing {
        let mut choices = vec![IndexSet::new(); self.type_parameters.len()];
        let mut applies = false;
        for pattern in &self.operators {
            for operator in operators.iter().filter(|it| it.name == pattern.name) {
                let mut found = vec![None; choices.len()];
                let mut pairs = pattern.type_arguments.iter().zip(&operator.type_arguments);
                if pairs.all(|(pattern, ty)| self.matches(pattern, ty, &mut found)) {
                    applies = true;
                    choices.iter_mut().zip(found).for_each(|(all, one)| all.extend(one));
                }
            }
        }
        match choices.iter().position(IndexSet::is_empty) {
            None if applies || self.given.iter().any(|name| names.contains(name)) => {
                Bearing::At(choices)
            }
            Some(index) if applies => Bearing::Unbounded(self.type_parameters[index].clone()),
            _ => Bearing::None,
        }
    }

    /// Whether `pattern` is `ty` for some types of the type parameters, which go to `found`.
    fn matches(&self, pattern: &Type, ty: &Type, found: &mut [Option<Type>]) -> bool {
        let same_kind = match (pattern, ty) {
            (Type::Carrier(name), _) => match self.type_parameters.iter().position(|it| it == name)
            {
                Some(index) => return found[index].get_or_insert_with(|| ty.clone()) == ty,
                None => pattern == ty,
            },
            (Type::Data(a), Type::Data(b)) => a.datatype == b.datatype,
            _ => std::mem::discriminant(pattern) == std::mem::discriminant(ty),
        };
        same_kind && pattern.parts().zip(ty.parts()).all(|(a, b)| self.matches(a, b, found))
    }

    fn at(&self, types: &[Type]) -> Result<Labelled<Pred>, Box<Diagnostic>> {
        let formula =
            Scene::new(&self.language, &self.type_parameters, types).read(&self.text, None);
        let formula =
            formula.map_err(|flaw| self.diagnostic(flaw.mistake.code, &flaw.mistake.message))?;
        let chosen =
            self.type_parameters.iter().zip(types).map(|(name, ty)| format!("{name} = {ty}"));
        let label = match chosen.collect::<Vec<_>>().join(", ") {
            chosen if chosen.is_empty() => self.heading.name.clone(),
            chosen => format!("{} ({chosen})", self.heading.name).into(),
        };
        Ok(Labelled {
            component: self.theory.clone(),
            label,
            formula,
            text: self.text.clone(),
            comment: self.heading.comment.clone(),
            theorem: false,
        })
    }

    fn diagnostic(&self, code: Code, fault: &str) -> Diagnostic {
        let message =
            format!("this axiom of the theory `{}` cannot be stated: {fault}", self.theory);
        Diagnostic::error(code, &self.file, message)
            .at_line(self.heading.line)
            .in_element(&*self.heading.name)
    }
}

/// Each way to pick one type from each set, or more than [`MAX_AXIOMS`] of them.
fn combinations(choices: &[IndexSet<Type>]) -> Vec<Vec<Type>> {
    choices.iter().fold(vec![Vec::new()], |starts, types| {
        let longer = starts.iter().flat_map(|start| {
            types.iter().map(|ty| [&start[..], std::slice::from_ref(ty)].concat())
        });
        longer.take(MAX_AXIOMS + 1).collect()
    })
}

impl Library {
    /// Adds to a machine, which is in `file`, all that it takes from theories.
    /// It is of no use if there is an error among the diagnostics.
    pub fn complete(&self, machine: &mut Machine, file: PathBuf) -> Vec<Diagnostic> {
        let mut usage = Usage::of(machine);
        let stated = self.axioms_for(&mut usage).and_then(|stated| {
            usage
                .within_limits()
                .map_err(|(code, message)| Diagnostic::error(code, file, message))?;
            Ok(stated)
        });
        let (axioms, warnings) = match stated {
            Ok(stated) => stated,
            Err(error) => return vec![*error],
        };
        let used = |all: &[Arc<Declaration>]| -> Vec<_> {
            all.iter().filter(|it| usage.names.contains(&it.ident.name)).cloned().collect()
        };
        machine.carrier_sets.splice(..0, used(&self.carrier_sets));
        machine.constants.splice(..0, used(&self.constants));
        machine.axioms.splice(..0, axioms);
        machine.theories = usage.into_theories(&self.language);
        warnings
    }

    /// The axioms that speak of what is in use, which in turn puts in use all that they speak of.
    fn axioms_for(&self, usage: &mut Usage) -> Result<Stated, Box<Diagnostic>> {
        let mut stated: IndexMap<(usize, Vec<Type>), Arc<Labelled<Pred>>> = IndexMap::new();
        let mut operators: Vec<Arc<Operator>> = Vec::new();
        loop {
            // An axiom of `f` at `T` may speak of `f` at `ℙ(T)`. To end, each operator joins once.
            let joined: HashSet<Name> = operators.iter().map(|it| it.name.clone()).collect();
            operators.extend(usage.axiomatic().filter(|it| !joined.contains(&it.name)).cloned());
            let (before, mut warnings) = (stated.len(), Vec::new());
            for (index, axiom) in self.axioms.iter().enumerate() {
                let choices = match axiom.bearing(&usage.names, &operators) {
                    Bearing::None => continue,
                    Bearing::At(choices) => choices,
                    Bearing::Unbounded(name) => {
                        warnings.push(axiom.left_out(&name));
                        continue;
                    }
                };
                for types in combinations(&choices) {
                    if let indexmap::map::Entry::Vacant(entry) = stated.entry((index, types)) {
                        let instance = axiom.at(&entry.key().1)?;
                        usage.formula(instance.formula.node());
                        entry.insert(Arc::new(instance));
                    }
                    if stated.len() > MAX_AXIOMS {
                        let fault =
                            format!("the machine needs more than the limit of {MAX_AXIOMS} axioms");
                        return Err(axiom.diagnostic(Code::TooLarge, &fault).into());
                    }
                }
            }
            if stated.len() == before {
                stated.sort_by(|(a, _), _, (b, _), _| a.cmp(b));
                return Ok((stated.into_values().collect(), warnings));
            }
        }
    }
}

/// Axioms in the order of their theories, and a warning for each that is left out.
type Stated = (Vec<Arc<Labelled<Pred>>>, Vec<Diagnostic>);

impl Axiom {
    fn left_out(&self, parameter: &str) -> Diagnostic {
        let fault = format!("it speaks of every type `{parameter}`, and the machine gives it none");
        let error = self.diagnostic(Code::UnstatedAxiom, &fault);
        Diagnostic { severity: crate::diagnostic::Severity::Warning, ..error }
    }
}
