//! Small projects, written as text. `;;` or a line break ends an element.
//!
//! ```text
//! context c;; set S;; constant k;; axiom a1: k ∈ S
//! machine m;; sees c;; variable x y;; invariant i1: x < y
//! event e extended;; refines e;; parameter p;; guard g1 theorem: p > 0;; action a1: x ≔ p
//! ```

#[path = "sketch_theory.rs"]
mod theory;

fn attribute(name: &str, value: &str) -> String {
    let value = value.replace('&', "&amp;").replace('<', "&lt;");
    format!(r#" org.eventb.core.{name}="{value}""#)
}

/// The file names and their XML, in which the element after the root is on line 2.
/// `None` if the text is not a sketch.
pub fn files(sketch: &str) -> Option<Vec<(String, String)>> {
    let mut files: Vec<(String, Vec<&str>)> = Vec::new();
    for line in sketch.lines().flat_map(|line| line.split(";;")).map(str::trim) {
        match line.split_once(' ') {
            Some(("machine", name)) => files.push((format!("{name}.bum"), Vec::new())),
            Some(("context", name)) => files.push((format!("{name}.buc"), Vec::new())),
            Some(("theory", name)) => files.push((format!("{name}.tuf"), Vec::new())),
            Some(("path", theories)) => files.push(("TheoryPath.tul".to_owned(), vec![theories])),
            _ if line.is_empty() => {}
            _ => files.last_mut()?.1.push(line),
        }
    }
    files.into_iter().map(|(name, lines)| Some((name.clone(), component(&name, &lines)?))).collect()
}

fn component(file: &str, lines: &[&str]) -> Option<String> {
    let (root, version) = match file.rsplit_once('.')?.1 {
        "bum" => ("machine", 5),
        "buc" => ("context", 3),
        "tuf" => return theory::theory(lines),
        _ => return Some(theory::path(&lines.join(" "))),
    };
    let configuration = attribute("configuration", "org.eventb.core.fwd");
    let mut xml = format!("<org.eventb.core.{root}File{configuration} version=\"{version}\">\n");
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
            xml += &elements(line, !close_event.is_empty())?;
        }
        xml.push('\n');
    }
    Some(xml + close_event + &format!("</org.eventb.core.{root}File>\n"))
}

fn elements(line: &str, in_event: bool) -> Option<String> {
    let (word, rest) = line.split_once(' ')?;
    let each = |tag: &str, name: &str| {
        let one = |value| format!("<org.eventb.core.{tag}{}/>", attribute(name, value));
        Some(rest.split(' ').map(one).collect())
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
    let (head, text) = rest.split_once(':')?;
    let label = head.trim_end_matches(" theorem");
    let theorem = (label != head).to_string();
    let values = [("label", label), ("theorem", &theorem), (formula, text.trim())];
    let attributes = values.map(|(name, value)| attribute(name, value)).concat();
    Some(format!("<org.eventb.core.{word}{attributes}/>"))
}
