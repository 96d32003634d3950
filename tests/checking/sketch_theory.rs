//! Theories in a sketch, which all lie in the project `p`.
//!
//! ```text
//! path Lists
//! theory Lists;; imports Other;; types T
//! datatype List T;; constructor nil;; constructor cons: head ∈ T & tail ∈ List(T)
//! operator size: l ∈ List(T);; cases l;; case nil => 0;; case cons(x, r) => 1 + size(r)
//! predicate ≺ infix: a ∈ ℤ & b ∈ ℕ;; requires a ≠ b;; is a < b
//! block b;; type REAL;; operator zero;; gives REAL;; axiom a1: ∃x·x ≠ zero
//! ```

/// An element to open, at its depth below the root. `core:` marks an attribute of Rodin's own.
type Opening = (usize, String, Vec<(&'static str, String)>);

fn handle(theory: &str) -> String {
    format!("/p/{theory}.dtf|org.eventb.theory.core.deployedTheoryRoot#{theory}")
}

/// The `.tul` file that lists these theories.
pub fn path(theories: &str) -> String {
    xml("theoryLanguageRoot", "tul", references("availableTheory", theories))
}

/// The `.tuf` file, or `None` if the lines are not a sketch.
pub fn theory(lines: &[&str]) -> Option<String> {
    let mut all = Vec::new();
    let mut in_block = false;
    for line in lines {
        let (word, rest) = line.split_once(' ')?;
        in_block |= word == "block";
        all.extend(openings(word, rest, usize::from(in_block))?);
    }
    Some(xml("theoryRoot", "thy", all))
}

fn one(depth: usize, tag: &str, attributes: &[(&'static str, &str)]) -> Opening {
    let attributes = attributes.iter().map(|(name, value)| (*name, value.trim().to_owned()));
    (depth, tag.to_owned(), attributes.collect())
}

fn references(tag: &'static str, theories: &str) -> Vec<Opening> {
    let project =
        if tag == "importTheory" { "importTheoryProject" } else { "availableTheoryProject" };
    let theories = theories.split(' ').map(|theory| one(1, tag, &[(tag, &handle(theory))]));
    [one(0, project, &[(project, "/p")])].into_iter().chain(theories).collect()
}

/// `depth` is that of an operator.
fn openings(word: &str, rest: &str, depth: usize) -> Option<Vec<Opening>> {
    let named = |depth, tag, name| one(depth, tag, &[("core:identifier", name)]);
    let (head, tail) = rest.split_once(": ").unwrap_or((rest, ""));
    let (name, flags) = head.split_once(' ').unwrap_or((head, ""));
    let members = |depth, tag, set| {
        let members = tail.split(" & ").filter_map(|member| member.split_once(" ∈ "));
        members.map(move |(name, of)| one(depth, tag, &[("core:identifier", name), (set, of)]))
    };
    let with = |first, rest: Vec<Opening>| [vec![first], rest].concat();
    Some(match word {
        "imports" => references("importTheory", rest),
        "types" => rest.split(' ').map(|name| named(0, "typeParameter", name)).collect(),
        "datatype" => {
            let parameters = flags.split_whitespace();
            let parameters = parameters.map(|it| one(1, "typeArgument", &[("givenType", it)]));
            with(named(0, "datatypeDefinition", name), parameters.collect())
        }
        "constructor" => with(
            named(1, "datatypeConstructor", name),
            members(2, "constructorArgument", "type").collect(),
        ),
        "operator" | "predicate" => {
            let tag = ["newOperatorDefinition", "axiomaticOperatorDefinition"][depth];
            let attributes = [
                ("core:label", name),
                ("associative", &flags.contains("associative").to_string()),
                ("commutative", "false"),
                ("formulaType", &(word == "operator").to_string()),
                ("notationType", if flags.contains("infix") { "INFIX" } else { "PREFIX" }),
            ];
            with(
                one(depth, tag, &attributes),
                members(depth + 1, "operatorArgument", "core:expression").collect(),
            )
        }
        "requires" => vec![one(depth + 1, "operatorWDcondition", &[("core:predicate", rest)])],
        "is" => vec![one(1, "directOperatorDefinition", &[("formula", rest)])],
        "cases" => vec![one(1, "recursiveOperatorDefinition", &[("inductiveArgument", rest)])],
        "case" => {
            let (pattern, formula) = rest.split_once(" => ")?;
            vec![one(
                2,
                "recursiveDefinitionCase",
                &[("core:expression", pattern), ("formula", formula)],
            )]
        }
        "block" => vec![one(0, "axiomaticDefinitionsBlock", &[("core:label", rest)])],
        "type" => rest.split(' ').map(|name| named(1, "axiomaticTypeDefinition", name)).collect(),
        "gives" => vec![one(1, "", &[("type", rest)])],
        "axiom" => vec![one(
            1,
            "axiomaticDefinitionAxiom",
            &[("core:label", head), ("core:predicate", tail)],
        )],
        _ => return None,
    })
}

/// An opening with no tag adds its attributes to the last element of its depth.
fn xml(root: &str, configuration: &str, openings: Vec<Opening>) -> String {
    let configuration = format!("org.eventb.theory.core.{configuration}");
    let mut elements = vec![one(0, root, &[("core:configuration", &configuration)])];
    for (depth, tag, attributes) in openings {
        match elements.iter_mut().rfind(|it| tag.is_empty() && it.0 == depth + 1) {
            Some(last) => last.2.extend(attributes),
            None => elements.push((depth + 1, tag, attributes)),
        }
    }
    let (mut text, mut open) = (String::new(), Vec::new());
    for (index, (depth, tag, attributes)) in elements.into_iter().enumerate() {
        text.extend(open.drain(depth.min(open.len())..).rev());
        text += &format!("<org.eventb.theory.core.{tag} name=\"n{index}\"");
        for (name, value) in attributes {
            let name = name
                .strip_prefix("core:")
                .map_or(format!("theory.core.{name}"), |it| format!("core.{it}"));
            text += &format!(
                " org.eventb.{name}=\"{}\"",
                value.replace('&', "&amp;").replace('<', "&lt;")
            );
        }
        text += ">\n";
        open.push(format!("</org.eventb.theory.core.{tag}>\n"));
    }
    text.extend(open.into_iter().rev());
    text
}
