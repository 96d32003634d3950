//! The axioms of axiomatic types and operators, at the types that a machine needs them.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use indexmap::map::Entry;
use indexmap::{IndexMap, IndexSet};

use super::Library;
use super::definer::{Attempt, Definer};
use super::given::{Given, label_at};
use super::template::Scene;
use super::usage::Usage;
use crate::diagnostic::{Code, Diagnostic, Severity};
use crate::model::formula::{Formula, Name, Pred, Type};
use crate::model::machine::{Labelled, Machine};
use crate::model::notation::{Language, spellings};
use crate::rodin::Heading;

/// The most axioms of theories in one machine, each instance counted.
const MAX_AXIOMS: usize = 10_000;

pub(super) struct Axiom {
    theory: Name,
    file: PathBuf,
    heading: Heading,
    /// Its place among all definitions and axioms.
    position: usize,
    text: Name,
    language: Language,
    /// It holds whatever types these stand for.
    type_parameters: Vec<Name>,
    /// The axiomatic types that it speaks of, directly or through definitions.
    carriers: Vec<Name>,
    /// Likewise the axiomatic operators, whose type arguments may have its type parameters.
    operators: Vec<Arc<Given>>,
}

impl Definer<'_> {
    pub(super) fn axiom(&mut self, heading: &Heading, block: Option<&str>, text: &Name) -> Attempt {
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
        let axiom = Axiom {
            theory: self.theory.clone(),
            file: self.file.clone(),
            heading: Heading { name, ..heading.clone() },
            position: self.position(),
            text: text.clone(),
            language: self.language.for_texts([text]),
            type_parameters,
            operators: self.library.givens.among(&usage.free),
            carriers: usage
                .carriers
                .into_iter()
                .filter(|it| self.language.get(it).is_some())
                .collect(),
        };
        self.library.axioms.push(axiom);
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
    fn bearing(&self, carriers: &IndexSet<Name>, operators: &[Arc<Given>]) -> Bearing {
        let mut choices = vec![IndexSet::new(); self.type_parameters.len()];
        let mut applies = false;
        for pattern in &self.operators {
            for operator in operators.iter().filter(|it| it.operator == pattern.operator) {
                let mut found = vec![None; choices.len()];
                let mut pairs = pattern.type_arguments.iter().zip(&operator.type_arguments);
                if pairs.all(|(pattern, ty)| self.matches(pattern, ty, &mut found)) {
                    applies = true;
                    choices.iter_mut().zip(found).for_each(|(all, one)| all.extend(one));
                }
            }
        }
        match choices.iter().position(IndexSet::is_empty) {
            None if applies || self.carriers.iter().any(|name| carriers.contains(name)) => {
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

    fn state(
        &self,
        choices: &[IndexSet<Type>],
        stated: &mut Stated,
    ) -> Result<(), Box<Diagnostic>> {
        for types in combinations(choices) {
            if let Entry::Vacant(entry) = stated.entry((self.position, types)) {
                let instance = self.at(&entry.key().1)?;
                entry.insert(Arc::new(instance));
            }
            if stated.len() > MAX_AXIOMS {
                let fault = format!("the machine needs more than the limit of {MAX_AXIOMS} axioms");
                return Err(self.diagnostic(Code::TooLarge, &fault).into());
            }
        }
        Ok(())
    }

    fn at(&self, types: &[Type]) -> Result<Labelled<Pred>, Box<Diagnostic>> {
        let formula =
            Scene::new(&self.language, &self.type_parameters, types).read(&self.text, None);
        let formula =
            formula.map_err(|flaw| self.diagnostic(flaw.mistake.code, &flaw.mistake.message))?;
        Ok(Labelled {
            component: self.theory.clone(),
            label: label_at(&self.heading.name, &self.type_parameters, types),
            formula,
            text: self.text.clone(),
            comment: self.heading.comment.clone(),
            theorem: false,
        })
    }

    fn left_out(&self, parameter: &str) -> Diagnostic {
        let fault = format!("it speaks of every type `{parameter}`, and the machine gives it none");
        Diagnostic { severity: Severity::Warning, ..self.diagnostic(Code::UnstatedAxiom, &fault) }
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

/// The axioms that a machine needs, each by its position and its types.
type Stated = IndexMap<(usize, Vec<Type>), Arc<Labelled<Pred>>>;

impl Library {
    /// Adds to a machine, which is in `file`, all that it takes from theories.
    /// It is of no use if there is an error among the diagnostics.
    pub fn complete(&self, machine: &mut Machine, file: &Path) -> Vec<Diagnostic> {
        let mut usage = Usage::of(machine);
        let (mut stated, warnings) = match self.axioms_for(&mut usage, file) {
            Ok(found) => found,
            Err(error) => return vec![*error],
        };
        stated.sort_by(|(a, _), _, (b, _), _| a.cmp(b));
        let mut givens = self.givens.among(&usage.free);
        givens.sort_by_key(|given| given.position);
        let sets: Vec<_> =
            self.carrier_sets.iter().filter(|it| usage.carriers.contains(&it.ident.name)).collect();
        let names =
            sets.iter().map(|it| &it.ident.name).chain(givens.iter().map(|it| &it.operator));
        let theories = names.filter_map(|name| self.language.get(name)).map(|it| it.theory.clone());
        machine.theories = usage.into_theories(theories.collect());
        machine.carrier_sets.splice(..0, sets.into_iter().cloned());
        machine.constants.splice(..0, givens.iter().map(|given| given.constant.clone()));
        machine.axioms.splice(..0, stated.into_values());
        warnings
    }

    /// The axioms that speak of what is in use, which in turn puts in use all that they speak of;
    /// and a warning for each that is left out.
    fn axioms_for(
        &self,
        usage: &mut Usage,
        file: &Path,
    ) -> Result<(Stated, Vec<Diagnostic>), Box<Diagnostic>> {
        let mut stated = Stated::new();
        let mut operators: Vec<Arc<Given>> = Vec::new();
        loop {
            let (before, mut warnings) = (stated.len(), Vec::new());
            // An axiom of `f` at `T` may speak of `f` at `ℙ(T)`. To end, each operator joins once.
            let joined: HashSet<Name> = operators.iter().map(|it| it.operator.clone()).collect();
            for given in self.givens.among(&usage.free) {
                if let Some(domain) = &given.domain {
                    stated.insert((given.position, given.type_arguments.clone()), domain.clone());
                }
                operators.extend(Some(given).filter(|it| !joined.contains(&it.operator)));
            }
            for axiom in &self.axioms {
                match axiom.bearing(&usage.carriers, &operators) {
                    Bearing::None => {}
                    Bearing::At(choices) => axiom.state(&choices, &mut stated)?,
                    Bearing::Unbounded(name) => warnings.push(axiom.left_out(&name)),
                }
            }
            stated[before..].values().for_each(|axiom| usage.formula(axiom.formula.node()));
            usage
                .within_limits()
                .map_err(|(code, message)| Diagnostic::error(code, file, message))?;
            if stated.len() == before {
                return Ok((stated, warnings));
            }
        }
    }
}
