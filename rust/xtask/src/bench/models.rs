//! Generated projects that are large in one way each. A project is the text of its machines, which
//! are called `m0`, `m1` and so on.

use std::fmt::Write;

pub type Project = Vec<String>;

/// One variable, and `count` events with a parameter, two guards and an action.
pub fn events(count: usize) -> Project {
    let event = |n: usize| {
        let body = element("parameter", &[("identifier", "k")])
            + &predicate("guard", "grd1", &format!("k ∈ 0‥{n}"))
            + &predicate("guard", "grd2", &format!("x + k < {n}"))
            + &action("act1", "x ≔ x + k");
        event(&format!("e{n}"), false, &body)
    };
    let start = initialisation(false, &action("act1", "x ≔ 0"));
    vec![machine(&(variable("x", "ℕ") + &start + &(0..count).map(event).collect::<String>()))]
}

/// `count` variables, each with an invariant, and an event that assigns every other one.
pub fn variables(count: usize) -> Project {
    let names: Vec<_> = (0..count).map(|n| format!("v{n}")).collect();
    let declared: String = names.iter().map(|v| variable(v, "ℕ")).collect();
    let zeros: String = names.iter().map(|v| action(v, &format!("{v} ≔ 0"))).collect();
    let steps: String =
        names.iter().step_by(2).map(|v| action(v, &format!("{v} ≔ {v} + 1"))).collect();
    vec![machine(&(declared + &initialisation(false, &zeros) + &event("step", false, &steps)))]
}

/// A set of `count` integers, in an invariant and in an action.
pub fn set_elements(count: usize) -> Project {
    let set = (0..count).map(|n| (2 * n).to_string()).collect::<Vec<_>>().join(", ");
    let start = initialisation(false, &action("act1", &format!("s ≔ {{{set}}}")));
    vec![machine(&(variable("s", &format!("ℙ({{{set}}})")) + &start))]
}

/// A chain of `count` machines. Each adds invariants, and guards to an extended event.
pub fn refinement_levels(count: usize) -> Project {
    let level = |n: usize| {
        let several = |kind: &str| -> String {
            let bound =
                |i| predicate(kind, &format!("{kind}{n}_{i}"), &format!("x < {}", 100 + n + i));
            (0..10).map(bound).collect()
        };
        let Some(parent) = n.checked_sub(1) else {
            let step = event("step", false, &(several("guard") + &action("act1", "x ≔ x + 1")));
            let start = initialisation(false, &action("act1", "x ≔ 0"));
            return machine(&(variable("x", "ℕ") + &several("invariant") + &start + &step));
        };
        let step = element("refinesEvent", &[("target", "step")]) + &several("guard");
        let body = element("refinesMachine", &[("target", &format!("m{parent}"))])
            + &element("variable", &[("identifier", "x")])
            + &several("invariant")
            + &initialisation(true, "")
            + &event("step", true, &step);
        machine(&body)
    };
    (0..count).map(level).collect()
}

fn machine(body: &str) -> String {
    let attributes = r#"org.eventb.core.configuration="org.eventb.core.fwd" version="5""#;
    format!("<org.eventb.core.machineFile {attributes}>\n{body}</org.eventb.core.machineFile>\n")
}

fn variable(name: &str, set: &str) -> String {
    element("variable", &[("identifier", name)])
        + &predicate("invariant", name, &format!("{name} ∈ {set}"))
}

fn initialisation(extended: bool, body: &str) -> String {
    event("INITIALISATION", extended, body)
}

fn event(label: &str, extended: bool, body: &str) -> String {
    let extended = extended.to_string();
    let start = tag("event", &[("label", label), ("convergence", "0"), ("extended", &extended)]);
    format!("{start}>\n{body}</org.eventb.core.event>\n")
}

fn predicate(kind: &str, label: &str, formula: &str) -> String {
    element(kind, &[("label", label), ("predicate", formula)])
}

fn action(label: &str, formula: &str) -> String {
    element("action", &[("label", label), ("assignment", formula)])
}

fn element(kind: &str, attributes: &[(&str, &str)]) -> String {
    tag(kind, attributes) + "/>\n"
}

/// A start tag without its end. The first attribute makes the element's handle unique.
fn tag(kind: &str, attributes: &[(&str, &str)]) -> String {
    let mut tag = format!(r#"<org.eventb.core.{kind} name="{kind}_{}""#, attributes[0].1);
    for (key, value) in attributes {
        let _ = write!(tag, r#" org.eventb.core.{key}="{}""#, value.replace('<', "&lt;"));
    }
    tag
}
