//! ESC proves the examples against their proof views, and refuses each edit in `mistakes.txt`.

use std::fs;

use crate::esc::{self, Proofs, VIEW};
use crate::example::Example;
use crate::support::{self, Generated};

/// The guard and run method of each event, with the number of its parameters.
fn explicit_methods(out: &Generated, machine: &str) -> Vec<(String, usize)> {
    let events = out.machine(machine)["events"].as_object().unwrap();
    let events = events.iter().filter(|(label, _)| *label != "INITIALISATION");
    let pairs = events.flat_map(|(_, event)| {
        let count = event["parameters"].as_object().unwrap().len();
        ["guard", "run"].map(|method| (event[method].as_str().unwrap().to_owned(), count))
    });
    pairs.collect()
}

fn expect_all_proved(proofs: &Proofs, class: &str, methods: &[(String, usize)]) {
    proofs.expect_nothing_unproved();
    for (method, count) in methods {
        proofs.expect_proved(&format!("{class}.{method}"), Some(*count));
    }
}

/// Returns the verdicts on the right class.
fn tells_right_from_wrong(example: &Example, class: &str, machine: &str) -> Proofs {
    let (out, source) = (&example.generated, example.source(class));
    let listed = esc::trust(out, [&source]).expect_success().stdout;
    assert_eq!(listed.trim(), source.to_str().unwrap());
    let right = esc::prove(out, VIEW, &[format!("example.{class}.*")], [&source]);
    expect_all_proved(&right, &format!("example.{class}"), &explicit_methods(out, machine));
    right.expect_proved(&format!("example.{class}.{class}"), None);

    let mistakes: Vec<_> = example.mistakes.iter().filter(|m| m.class == class).collect();
    let mut methods: Vec<_> = mistakes.iter().map(|mistake| mistake.qualified_method()).collect();
    let mut sources: Vec<_> = mistakes.iter().map(|mistake| mistake.source().clone()).collect();

    // From contradictory assumptions the prover would get `false` too, at the end of a step.
    let text = fs::read_to_string(&source).unwrap().replace("package example;", "package probe;");
    let text = text.replace("//@ set initialised", "//@ assert false; set initialised");
    let end = "\n        }\n    }\n";
    let probed = |method: &str| method.replacen(end, &format!("\n//@ assert false;{end}"), 1);
    let mut parts = text.split("void run_");
    let start = parts.next().unwrap().to_owned();
    let probe = parts.fold(start, |probe, method| probe + "void run_" + &probed(method));
    sources.push(out.path().join(format!("{class}.java")));
    fs::write(&sources[mistakes.len()], probe).unwrap();
    let runs = explicit_methods(out, machine).into_iter().map(|(method, _)| method);
    let probed = runs.filter(|method| method.starts_with("run_")).chain([class.to_owned()]);
    methods.extend(probed.map(|method| format!("probe.{class}.{method}")));

    let wrong = esc::prove(out, VIEW, &methods, &sources);
    methods.iter().for_each(|method| wrong.expect_refused(method));
    right
}

#[test]
fn a_counter_in_longs() {
    if support::has("openjml") {
        let example = Example::new("bounded_counter", &[], &[]);
        tells_right_from_wrong(&example, "Counter", "staged_counter");
    }
}

#[test]
fn a_traffic_light_in_an_enum() {
    if support::has("openjml") {
        tells_right_from_wrong(&Example::new("traffic_light", &[], &[]), "Crossing", "crossing");
    }
}

#[test]
fn the_register_of_the_bank() {
    if support::has("openjml") {
        let example = Example::new("bank", &["--methods", "explicit"], &[]);
        tells_right_from_wrong(&example, "Accounts", "register");
    }
}

#[test]
fn the_ledger_of_the_bank() {
    if support::has("openjml") {
        let example = Example::provable("bank", &["--methods", "explicit"]);
        tells_right_from_wrong(&example, "ProvedBank", "ledger");
    }
}

#[test]
fn all_of_the_social_network() {
    if support::has("openjml") {
        let example = Example::provable("social_network", &[]);
        let proofs = tells_right_from_wrong(&example, "ProvedNetwork", "ref1_permissions");
        for (method, _) in explicit_methods(&example.generated, "ref1_permissions") {
            proofs.expect_proved(&format!("example.ProvedNetwork.{method}"), Some(0));
        }
    }
}

/// Proves the explicit methods of a generated implementation, and refuses it after `edits`: each a
/// method that must fail, some text, and what replaces that.
fn proves_until_edited(out: &Generated, class: &str, edits: &[(&str, &str, &str)]) {
    let (package, machine) = class.split_once('.').unwrap();
    let source = out.path().join(format!("src/{package}/{machine}Impl.java"));
    esc::trust(out, []).expect_success();
    let right = esc::prove(out, VIEW, &[format!("{class}Impl.*")], [&source]);
    expect_all_proved(&right, &format!("{class}Impl"), &explicit_methods(out, machine));

    let mut text = fs::read_to_string(&source).unwrap();
    for (_, old, new) in edits {
        assert!(text.contains(old), "{old}");
        text = text.replace(old, new);
    }
    fs::write(&source, text).unwrap();
    let methods: Vec<_> =
        edits.iter().map(|(method, ..)| format!("{class}Impl.{method}")).collect();
    let wrong = esc::prove(out, VIEW, &methods, [&source]);
    methods.iter().for_each(|method| wrong.expect_refused(method));
}

/// The prover must look into the private methods that do the work, though they say `skipesc`.
#[test]
fn a_generated_implementation_and_edits_of_it() {
    if !support::has("openjml") {
        return;
    }
    let out = Generated::new(&support::repository("examples/bank"), &["--implementation"]);
    let notes = esc::trust(&out, []).expect_success().stderr;
    assert!(notes.contains("run_open()") && !notes.contains("run_open(...)"), "{notes}");
    let edits = [
        ("run_deposit", ".add(k)", ".subtract(k)"),
        ("guard_open", "ACCOUNT_.difference(balance_.domain()).has(a)", "ACCOUNT_.has(a)"),
        ("run_freeze", "frozen_ = frozen_.union(", "//@ assert false;\nfrozen_ = frozen_.union("),
    ];
    proves_until_edited(&out, "bank.ledger", &edits);
}

#[test]
fn an_implementation_over_a_theory_and_edits_of_it() {
    if !support::has("openjml") {
        return;
    }
    let out = Generated::new(&support::repository("examples/parcels"), &["--implementation"]);
    let edits = [
        ("run_pack", "parcel_ = Parcel.box(parcel_, Parcel.item(k))", "parcel_ = Parcel.item(k)"),
        ("guard_ship", "!parcel_.eq(Parcel.nothing())", "parcel_.is_box()"),
        ("run_unpack", "scales_ = weight(", "//@ assert false;\nscales_ = weight("),
    ];
    proves_until_edited(&out, "parcels.packing", &edits);
}

/// Functions whose values are sets, relations or Booleans, and operators that have no laws.
#[test]
fn an_implementation_with_nested_values_and_edits_of_it() {
    if !support::has("openjml") {
        return;
    }
    let project = tempfile::TempDir::new().unwrap();
    for (name, xml) in crate::sketch_xml::files(include_str!("nested.txt")).unwrap() {
        fs::write(project.path().join(name), xml).unwrap();
    }
    let out = Generated::new(project.path(), &["--implementation", "--package", "p"]);
    let edits = [
        ("guard_join", "teams_.apply(a).isEmpty()", "!teams_.apply(a).isEmpty()"),
        ("guard_link", "awake_.apply(a).booleanValue()", "true"),
        ("run_link", "links_.apply(a).domain()", "links_.apply(a).range()"),
        ("run_pair", "next_.directProduct(next_)", "next_.directProduct(next_.inverse())"),
        ("run_join", "teams_ = teams_.override(", "//@ assert false;\nteams_ = teams_.override("),
        ("run_wake", "awake_ = awake_.override(", "//@ assert false;\nawake_ = awake_.override("),
    ];
    proves_until_edited(&out, "p.nested", &edits);
}
