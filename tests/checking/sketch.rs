//! Small projects, written as text. `;;` or a line break ends an element.
//!
//! ```text
//! context c;; set S;; constant k;; axiom a1: k ∈ S
//! machine m;; sees c;; variable x y;; invariant i1: x < y
//! event e extended;; refines e;; parameter p;; guard g1 theorem: p > 0;; action a1: x ≔ p
//! ```

use eb2jml::diagnostic::Diagnostic;
use eb2jml::model::Project;

fn attribute(name: &str, value: &str) -> String {
    let value = value.replace('&', "&amp;").replace('<', "&lt;");
    format!(r#" org.eventb.core.{name}="{value}""#)
}

/// The file names and their XML, in which the element after the root is on line 2.
pub fn files(sketch: &str) -> Vec<(String, String)> {
    let mut files: Vec<(String, Vec<&str>)> = Vec::new();
    for line in sketch.lines().flat_map(|line| line.split(";;")).map(str::trim) {
        match line.split_once(' ') {
            Some(("machine", name)) => files.push((format!("{name}.bum"), Vec::new())),
            Some(("context", name)) => files.push((format!("{name}.buc"), Vec::new())),
            _ if line.is_empty() => {}
            _ => files.last_mut().unwrap().1.push(line),
        }
    }
    files.into_iter().map(|(name, lines)| (name.clone(), component(&name, &lines))).collect()
}

fn component(file: &str, lines: &[&str]) -> String {
    let (root, version) = if file.ends_with("bum") { ("machine", 5) } else { ("context", 3) };
    let mut xml = format!("<org.eventb.core.{root}File version=\"{version}\">\n");
    let mut close_event = "";
    for line in lines {
        if let Some(rest) = line.strip_prefix("event ") {
            let label = rest.trim_end_matches(" extended");
            let extended = (label != rest).to_string();
            let values = [("label", label), ("extended", &extended), ("convergence", "0")];
            let attributes = values.map(|(name, value)| attribute(name, value)).concat();
            xml += &format!("{close_event}<org.eventb.core.event{attributes}>");
            close_event = "</org.eventb.core.event>";
        } else {
            xml += &elements(line, !close_event.is_empty());
        }
        xml.push('\n');
    }
    xml + close_event + &format!("</org.eventb.core.{root}File>\n")
}

fn elements(line: &str, in_event: bool) -> String {
    let (word, rest) = line.split_once(' ').unwrap();
    let each = |tag: &str, name: &str| {
        let one = |value| format!("<org.eventb.core.{tag}{}/>", attribute(name, value));
        rest.split(' ').map(one).collect()
    };
    let formula = match word {
        "refines" if in_event => return each("refinesEvent", "target"),
        "refines" => return each("refinesMachine", "target"),
        "sees" | "extends" => return each(&format!("{word}Context"), "target"),
        "set" => return each("carrierSet", "identifier"),
        "constant" | "variable" | "parameter" => return each(word, "identifier"),
        "action" => "assignment",
        "variant" => "expression",
        _ => "predicate",
    };
    let (head, text) = rest.split_once(':').unwrap();
    let label = head.trim_end_matches(" theorem");
    let theorem = (label != head).to_string();
    let values = [("label", label), ("theorem", &theorem), (formula, text.trim())];
    format!("<org.eventb.core.{word}{}/>", values.map(|(name, it)| attribute(name, it)).concat())
}

pub fn project(sketch: &str) -> Project {
    Project::in_memory(files(sketch))
}

/// The errors of the machine `m`, which is refused exactly if there are any.
pub fn errors_of(project: &Project) -> Vec<Diagnostic> {
    let errors: Vec<_> = project.diagnostics("m").into_iter().filter(|it| it.is_error()).collect();
    assert_eq!(project.machine("m").is_err(), !errors.is_empty(), "{errors:#?}");
    errors
}

#[track_caller]
pub fn only_error(project: &Project) -> Diagnostic {
    let mut errors = errors_of(project);
    assert_eq!(errors.len(), 1, "{errors:#?}");
    errors.remove(0)
}

/// `expected` has the code and the element of each error of `m`, between commas.
#[track_caller]
pub fn assert_errors(sketch: &str, expected: &str) {
    let errors = errors_of(&project(sketch));
    let brief = |it: &Diagnostic| format!("{} {}", it.code, it.element.as_deref().unwrap_or("-"));
    let found = errors.iter().map(brief).collect::<Vec<_>>().join(", ");
    assert_eq!(found, expected, "{sketch}\n{errors:#?}");
}

/// The part of its formula that a diagnostic marks.
pub fn marked(diagnostic: &Diagnostic) -> &str {
    let excerpt = diagnostic.excerpt.as_ref().unwrap();
    &excerpt.formula[excerpt.span.clone()]
}
