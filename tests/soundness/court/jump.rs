//! A subclass of a contract for run-time checking to judge. Its guard methods give whatever answer
//! has been set, and its constructor and run methods jump to whatever state has been set.

use std::collections::HashSet;

/// The text from each `start` to the next semicolon, on one line.
fn declarations(contract: &str, start: &str) -> Vec<String> {
    let declaration = |rest: &str| {
        let words = rest.split(';').next().unwrap().split_whitespace();
        words.filter(|word| *word != "//@").collect::<Vec<_>>().join(" ")
    };
    contract.split(start).skip(1).map(declaration).collect()
}

/// The source of `<class>Jump`. Only the methods that are `asked` about are checked.
pub fn source(contract: &str, class: &str, asked: &HashSet<&str>) -> String {
    let heading =
        contract.lines().filter(|l| l.starts_with("package ") || l.starts_with("import "));
    let mut text = heading.collect::<Vec<_>>().join("\n");
    // Written out each time: run-time checking holds even a helper's call to the constraints.
    let mut jump = String::new();
    text += &format!("\npublic class {class}Jump extends {class} {{\n");
    for field in declarations(contract, "//@ public model ") {
        let (ty, name) = field.rsplit_once(' ').unwrap();
        let nullable = if ty == "boolean" { "" } else { "/*@ nullable */ " };
        text += &format!("  public static {nullable}{ty} next_{name};\n");
        text += &format!("  public {ty} now_{name}; //@ in {name};\n");
        text += &format!("  //@ public represents {name} = now_{name};\n");
        jump += &format!("now_{name} = next_{name}; ");
    }
    text += &format!(
        "
  public static /*@ nullable */ Object latestObject;
  public static boolean guardAnswer;

  public {class}Jump() {{
    latestObject = this;
    {jump}
    //@ set initialised = true;
  }}

  public void lookAtInvariants() {{}}
"
    );
    for head in declarations(contract, "\n  public abstract ") {
        let name = head.split('(').next().unwrap().rsplit(' ').next().unwrap();
        let (skip, jump) = if asked.contains(name) { ("", &*jump) } else { ("//@ skiprac", "") };
        let body = if name.starts_with("guard_") { "return guardAnswer;" } else { jump };
        text += &format!("  {skip}\n  public {head} {{ {body} }}\n");
    }
    text + "}\n"
}
