//! The files of the Theory plug-in: a theory path, and a theory in its source or deployed form.
//!
//! Theorems and proof rules are left out, since they give no operator its meaning.

use std::sync::Arc;

use super::{FileKind, Files, Tree, read_tree};
use crate::diagnostic::Diagnostic;

type Text = Arc<str>;

/// A theory that a theory path or another theory asks for.
pub(crate) struct Reference {
    pub line: u32,
    /// The names of the project and of the theory; `None` if the element is unfinished.
    pub target: Option<(String, String)>,
}

/// A theory as its file has it, mistakes and all. A missing attribute is empty.
pub(crate) struct TheoryFile {
    pub imports: Vec<Reference>,
    pub type_parameters: Vec<Heading>,
    pub datatypes: Vec<DatatypeElement>,
    pub operators: Vec<OperatorElement>,
    pub blocks: Vec<BlockElement>,
}

#[derive(Clone)]
pub(crate) struct Heading {
    /// Its identifier or label.
    pub name: Text,
    pub line: u32,
    pub comment: Text,
    /// Whether Rodin found an error in it when the theory was deployed.
    pub faulty: bool,
}

pub(crate) struct DatatypeElement {
    pub heading: Heading,
    pub parameters: Vec<Text>,
    /// Each with the names and types of its fields.
    pub constructors: Vec<(Heading, Vec<(Heading, Text)>)>,
}

pub(crate) struct OperatorElement {
    pub heading: Heading,
    /// `PREFIX` or `INFIX`
    pub notation: Text,
    /// `true`, or `false` for a predicate.
    pub is_expression: Text,
    pub associative: bool,
    /// Each with the set that it is in, which in a deployed theory is a type.
    pub arguments: Vec<(Heading, Text)>,
    pub conditions: Vec<Text>,
    /// The source states it only of an axiomatic operator.
    pub result: Option<Text>,
    /// There should be one, or none in an axiomatic operator.
    pub definitions: Vec<DefinitionElement>,
}

pub(crate) enum DefinitionElement {
    Direct(Text),
    /// Each case has a pattern and a formula.
    Recursive {
        argument: Text,
        cases: Vec<(Text, Text)>,
    },
}

pub(crate) struct BlockElement {
    pub heading: Heading,
    pub types: Vec<Heading>,
    pub operators: Vec<OperatorElement>,
    pub axioms: Vec<(Heading, Text)>,
}

/// The theories that a `.tul` or `.tcl` file lists.
pub(crate) fn read_theory_path(
    files: &dyn Files,
    name: &str,
    kind: FileKind,
) -> Result<Vec<Reference>, Box<Diagnostic>> {
    let form = if kind == FileKind::TheoryPath { Form::Source } else { Form::Checked };
    let root = read_tree(files, name, &form.tag("theoryLanguageRoot"), "theory path")?;
    let projects = form.all(&root, "availableTheoryProject");
    let theories = projects.flat_map(|project| form.all(project, "availableTheory"));
    Ok(theories.map(|theory| reference(theory, "availableTheory")).collect())
}

/// A `.dtf` or `.tuf` file.
pub(crate) fn read_theory(
    files: &dyn Files,
    name: &str,
    kind: FileKind,
) -> Result<TheoryFile, Box<Diagnostic>> {
    let (form, root) = match kind {
        FileKind::DeployedTheory => (Form::Checked, "deployedTheoryRoot"),
        _ => (Form::Source, "theoryRoot"),
    };
    let root = read_tree(files, name, root, "theory")?;
    let imported = root.all("importTheoryProject").flat_map(|project| project.all("importTheory"));
    let used = root.all("useTheory").map(|theory| reference(theory, "scTarget"));
    Ok(TheoryFile {
        imports: imported.map(|theory| reference(theory, "importTheory")).chain(used).collect(),
        type_parameters: form.each(&root, "typeParameter", Form::identified),
        datatypes: form.each(&root, "datatypeDefinition", Form::datatype),
        operators: form.each(&root, "newOperatorDefinition", Form::operator),
        blocks: form.each(&root, "axiomaticDefinitionsBlock", Form::block),
    })
}

/// From a handle such as `/Project/Name.dtf|type#Name`.
fn reference(element: &Tree, attribute: &str) -> Reference {
    let file = element.text(attribute).split('|').next().unwrap_or_default().replace('\\', "");
    let target = file.trim_start_matches('/').split_once('/').and_then(|(project, file)| {
        let (theory, _) = file.rsplit_once('.')?;
        Some((project.to_owned(), theory.to_owned()))
    });
    Reference { line: element.line, target }
}

/// Checked files have the source's elements, with `sc` before their tags.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    Source,
    Checked,
}

impl Form {
    fn tag(self, tag: &str) -> String {
        match self {
            Form::Source => tag.to_owned(),
            Form::Checked => format!("sc{}{}", tag[..1].to_ascii_uppercase(), &tag[1..]),
        }
    }

    fn all<'t>(self, parent: &'t Tree, tag: &str) -> impl Iterator<Item = &'t Tree> + use<'t> {
        let tag = self.tag(tag);
        parent.children.iter().filter(move |child| *child.tag == tag)
    }

    fn each<T>(self, parent: &Tree, tag: &str, read: impl Fn(Form, &Tree) -> T) -> Vec<T> {
        self.all(parent, tag).map(|child| read(self, child)).collect()
    }

    fn identified(self, element: &Tree) -> Heading {
        heading(element, if self == Form::Source { "identifier" } else { "name" })
    }

    fn datatype(self, element: &Tree) -> DatatypeElement {
        let field = |form: Form, field: &Tree| (form.identified(field), text(field, "type"));
        DatatypeElement {
            heading: self.identified(element),
            parameters: self.each(element, "typeArgument", |_, it| text(it, "givenType")),
            constructors: self.each(element, "datatypeConstructor", |form, it| {
                (form.identified(it), form.each(it, "constructorArgument", field))
            }),
        }
    }

    fn operator(self, element: &Tree) -> OperatorElement {
        let set = if self == Form::Source { "expression" } else { "type" };
        let stated = element.all("operatorWDcondition").map(|it| text(it, "predicate"));
        let mut definitions = self.each(element, "directOperatorDefinition", |_, it| {
            DefinitionElement::Direct(text(it, "formula"))
        });
        definitions.extend(self.each(element, "recursiveOperatorDefinition", Form::recursive));
        OperatorElement {
            heading: heading(element, "label"),
            notation: text(element, "notationType"),
            is_expression: text(element, "formulaType"),
            associative: element.text("associative") == "true",
            arguments: self
                .each(element, "operatorArgument", |form, it| (form.identified(it), text(it, set))),
            conditions: element.get("predicate").cloned().into_iter().chain(stated).collect(),
            result: element.get("type").cloned(),
            definitions,
        }
    }

    fn recursive(self, element: &Tree) -> DefinitionElement {
        let case = |_, case: &Tree| (text(case, "expression"), text(case, "formula"));
        DefinitionElement::Recursive {
            argument: text(element, "inductiveArgument"),
            cases: self.each(element, "recursiveDefinitionCase", case),
        }
    }

    fn block(self, element: &Tree) -> BlockElement {
        let axiom = |_, axiom: &Tree| (heading(axiom, "label"), text(axiom, "predicate"));
        BlockElement {
            heading: heading(element, "label"),
            types: self.each(element, "axiomaticTypeDefinition", Form::identified),
            operators: self.each(element, "axiomaticOperatorDefinition", Form::operator),
            axioms: self.each(element, "axiomaticDefinitionAxiom", axiom),
        }
    }
}

fn heading(element: &Tree, name: &str) -> Heading {
    Heading {
        name: text(element, name),
        line: element.line,
        comment: text(element, "comment"),
        faulty: element.text("hasError") == "true",
    }
}

fn text(element: &Tree, attribute: &str) -> Text {
    element.get(attribute).cloned().unwrap_or_default()
}
