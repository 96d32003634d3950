//! The report against `rodin.json`, which holds what Rodin's own checker said of each machine.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result};
use serde_json::{Value, json};

use super::report::{Diagnostic, Machine, Report, Typed};

/// Prints the counts, and returns each disagreement.
pub fn compare(projects: &BTreeSet<PathBuf>, report: &Report) -> Result<Vec<String>> {
    let mut misses = Vec::new();
    // Agreed and all, for the machines that Rodin refuses and for those that it accepts.
    let mut counts = [(0, 0); 2];
    for project in projects {
        let file = project.join("rodin.json");
        let mut verdicts: BTreeMap<String, Value> = BTreeMap::new();
        if file.exists() {
            verdicts =
                serde_json::from_slice(&fs::read(&file)?).context(file.display().to_string())?;
        }
        for machine in report.machines.iter().filter(|m| m.source.parent() == Some(project)) {
            let errors = report.diagnostics.iter().filter(|diagnostic| {
                diagnostic.severity == "error" && diagnostic.machines.contains(&machine.source)
            });
            let rodin = verdicts.remove(&machine.name);
            let miss = disagreement(machine, &errors.collect::<Vec<_>>(), rodin.as_ref());
            if let Some(rodin) = rodin {
                let (agreed, all) = &mut counts[usize::from(rodin["verdict"] == "ok")];
                *agreed += usize::from(miss.is_none());
                *all += 1;
            }
            misses.extend(miss.map(|miss| format!("{}: {miss}", machine.title())));
        }
        let absent = verdicts.into_keys();
        misses.extend(absent.map(|name| format!("{}/{name}: not reported", project.display())));
    }
    let general =
        report.diagnostics.iter().filter(|d| d.severity == "error" && d.machines.is_empty());
    misses.extend(general.map(|error| format!("{}: {}", error.file.display(), error.message)));

    let [(refused, invalid), (translated, valid)] = counts;
    println!("  {translated} of {valid} valid machines translated with Rodin's types and counts");
    println!("  {refused} of {invalid} invalid machines refused with a located error");
    let unlabelled = report.machines.len().saturating_sub(valid + invalid);
    if unlabelled > 0 {
        let translated = report.machines.iter().filter(|m| m.is_translated()).count();
        println!("  {unlabelled} machines have no rodin.json; {translated} translated in all");
    }
    Ok(misses)
}

fn disagreement(
    machine: &Machine,
    errors: &[&Diagnostic],
    rodin: Option<&Value>,
) -> Option<String> {
    if let Some(fault) = errors.iter().find(|error| error.code == "internal-error") {
        return Some(fault.message.clone());
    }
    let rodin = rodin?;
    match (rodin["verdict"] == "ok", machine.is_translated()) {
        (true, true) => difference("", &summary(machine), &sorted(rodin)),
        (true, false) => {
            let why = errors.first().map_or("no error is given", |error| &error.message);
            Some(format!("refused, but Rodin accepts it: {why}"))
        }
        (false, true) => Some(format!("translated, but Rodin says: {}", rodin["errors"][0])),
        (false, false) => {
            let theirs = rodin["errors"].as_array().into_iter().flatten().filter_map(Value::as_str);
            let located = |error: &&Diagnostic| {
                let file = format!("{}:", error.file.file_name().unwrap_or_default().display());
                error.line.is_some() && theirs.clone().any(|text| text.starts_with(&file))
            };
            let miss = "refused, but not at a line of a file where Rodin finds an error";
            (!errors.iter().any(located)).then(|| miss.to_owned())
        }
    }
}

/// A translated machine in the form of `rodin.json`.
fn summary(machine: &Machine) -> Value {
    let types = |typed: &BTreeMap<String, Typed>| -> Value {
        typed.iter().map(|(name, typed)| (name.clone(), typed.r#type.clone())).collect()
    };
    let events = machine.events.iter().map(|(label, event)| {
        let parameters = types(&event.parameters);
        (
            label.clone(),
            json!({"parameters": parameters, "guards": event.guards, "actions": event.actions}),
        )
    });
    json!({
        "verdict": "ok",
        "sets": machine.sets.keys().collect::<Vec<_>>(),
        "constants": types(&machine.constants),
        "variables": types(&machine.variables),
        "dropped_variables": types(&machine.dropped_variables),
        "axioms": machine.axioms,
        "invariants": machine.invariants,
        "events": events.collect::<Value>(),
    })
}

fn sorted(rodin: &Value) -> Value {
    let mut rodin = rodin.clone();
    if let Some(sets) = rodin["sets"].as_array_mut() {
        sets.sort_by_key(|set| set.as_str().map(str::to_owned));
    }
    rodin
}

/// The first place where two values differ.
fn difference(path: &str, ours: &Value, rodin: &Value) -> Option<String> {
    if let (Some(left), Some(right)) = (ours.as_object(), rodin.as_object()) {
        let mut keys = left.keys().chain(right.keys());
        return keys.find_map(|key| difference(&format!("{path}/{key}"), &ours[key], &rodin[key]));
    }
    (ours != rodin).then(|| format!("{path} is {ours}, but Rodin has {rodin}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn translated() -> Machine {
        let variables = json!({"x": {"type": "ℤ"}});
        serde_json::from_value(json!({"status": "translated", "variables": variables})).unwrap()
    }

    #[test]
    fn a_wrong_type_or_a_missing_name_is_a_miss() {
        let mut rodin = summary(&translated());
        assert_eq!(disagreement(&translated(), &[], Some(&rodin)), None);
        rodin["constants"]["c"] = json!("ℤ");
        let miss = disagreement(&translated(), &[], Some(&rodin));
        assert_eq!(miss.unwrap(), r#"/constants/c is null, but Rodin has "ℤ""#);
        rodin["constants"] = json!({});
        rodin["variables"]["x"] = json!("BOOL");
        let miss = disagreement(&translated(), &[], Some(&rodin));
        assert_eq!(miss.unwrap(), r#"/variables/x is "ℤ", but Rodin has "BOOL""#);
    }

    #[test]
    fn a_refusal_must_point_into_a_file_that_rodin_blames() {
        let rodin = json!({"verdict": "error", "errors": ["c.buc: Type unknown"]});
        let agrees = |file: &str, line: Option<u32>| {
            let error = json!({"severity": "error", "code": "syntax", "file": file, "line": line,
                "message": "", "machines": []});
            let error = serde_json::from_value(error).unwrap();
            disagreement(&Machine::default(), &[&error], Some(&rodin)).is_none()
        };
        assert!(agrees("p/c.buc", Some(3)));
        assert!(!agrees("p/c.buc", None));
        assert!(!agrees("p/m.bum", Some(3)));
        assert!(disagreement(&translated(), &[], Some(&rodin)).is_some());
    }
}
