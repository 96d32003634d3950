//! Flags, exit codes and the two reports.

use serde_json::json;

use crate::{Sandbox, column, machine, support};

#[test]
fn the_json_report_has_the_promised_keys() {
    let sandbox = Sandbox::with(&["refinement"]);
    let report = sandbox.report("refinement/m0.bum --implementation", 0);
    let m0 = &report["machines"][0];
    assert_eq!(column(&report, "project"), ["refinement"]);
    assert_eq!(column(&report, "file"), ["refinement/generated_jml/src/refinement/m0.java"]);
    assert_eq!((&m0["name"], &m0["status"]), (&json!("m0"), &json!("translated")));
    assert_eq!(m0["class"], "refinement.m0");
    assert_eq!(m0["implementation"], "refinement.m0Impl");
    assert_eq!(m0["variables"], json!({"n": {"type": "ℤ", "java": "n"}}));
    assert_eq!(m0["constants"], json!({"d": {"type": "ℤ", "java": "d"}}));
    assert_eq!((&m0["axioms"], &m0["invariants"]), (&json!(1), &json!(2)));
    assert_eq!(m0["events"]["INITIALISATION"]["actions"], 1);
    let enter = json!({"guard": "guard_enter", "run": "run_enter", "guards": 1, "actions": 1,
        "parameters": {"k": {"type": "ℤ", "java": "k"}}});
    assert_eq!(m0["events"]["enter"], enter);
    // An axiom, two invariants, the initialisation, four methods for enter and two for leave.
    assert_eq!(m0["clauses"], 10);
    assert!(m0["not_run"].is_array() && m0["not_implemented"].is_array());
    assert_eq!(report["diagnostics"], json!([]));
    for key in ["file", "implementation_file"] {
        assert!(sandbox.path(m0[key].as_str().unwrap()).is_file());
    }
}

#[test]
fn an_error_is_reported_once_with_the_machines_that_it_fails() {
    let sandbox = Sandbox::with(&["mistakes"]);
    let report = sandbox.report("mistakes -o out", 1);
    let diagnostics = report["diagnostics"].as_array().unwrap().iter();
    let found: Vec<_> = diagnostics.filter(|d| d["code"] == "type-error").collect();
    assert_eq!(found.len(), 1);
    let sources = ["ill_typed.bum", "refines_broken.bum"];
    assert_eq!(
        found[0]["machines"],
        json!(sources.map(|m| std::path::Path::new("mistakes").join(m)))
    );
    assert!(found[0]["line"].is_u64() && found[0]["element"].is_string());
    assert_eq!(sandbox.tree("out/src/mistakes").keys().collect::<Vec<_>>(), ["good.java"]);
}

#[test]
fn the_text_report_has_problems_on_one_stream_and_results_on_the_other() {
    let sandbox = Sandbox::with(&[]);
    sandbox.write("p/bad.bum", machine("1 + TRUE"));
    sandbox.write("p/good.bum", machine("0"));
    let run = sandbox.translate("p -o out", 1);
    assert!(run.stderr.starts_with("error[type-error]: INITIALISATION/act1: "), "{}", run.stderr);
    assert!(run.stderr.contains("bad.bum:5") && run.stderr.contains("x ≔ 1 + TRUE"));
    let expected = "    failed p/bad\n   written p/good -> out/src/p/good.java\n1 of 2 machines ";
    assert!(run.stdout.replace('\\', "/").starts_with(expected), "{}", run.stdout);

    let quiet = sandbox.translate("p -o out --quiet", 1);
    assert_eq!((quiet.stdout.as_str(), quiet.stderr), ("", run.stderr));
    assert_eq!(sandbox.translate("p/good.bum -o out -q", 0).text(), "");
}

#[test]
fn a_wrong_call_exits_with_2_and_writes_nothing() {
    let sandbox = Sandbox::with(&["refinement"]);
    sandbox.write("empty/notes.txt", "no models");
    let before = sandbox.tree("");
    for (arguments, message) in [
        ("", "<PATH>"),
        ("refinement --methods all", "possible values"),
        ("refinement nowhere", "cannot open nowhere"),
        ("refinement empty", "empty holds no machine"),
        ("refinement/c0.buc", "is not a machine"),
        ("refinement --package ../up", "not a Java package name"),
        ("refinement --package a.class", "not a Java package name"),
    ] {
        let run = sandbox.translate(arguments, 2);
        assert!(run.stderr.contains(message) && run.stdout.is_empty(), "{}", run.text());
    }
    assert_eq!(sandbox.tree(""), before);
}

#[test]
fn package_and_methods_reach_the_class() {
    let sandbox = Sandbox::with(&["refinement"]);
    for (methods, paper, explicit) in
        [("both", true, true), ("paper", true, false), ("explicit", false, true)]
    {
        sandbox.translate(&format!("refinement -o out --package org.x --methods {methods}"), 0);
        let class = sandbox.read("out/src/org/x/m0.java");
        assert!(class.contains("package org.x;"));
        assert_eq!(class.contains("void run_enter();"), paper);
        assert_eq!(class.contains("void run_enter(BigInteger k);"), explicit);
    }
}

#[test]
fn help_version_and_completions() {
    let print =
        |arguments: &[&str]| support::run(support::eb2jml().args(arguments)).expect_success();
    assert_eq!(print(&["--version"]).stdout.trim(), concat!("eb2jml ", env!("CARGO_PKG_VERSION")));
    assert!(print(&["--help"]).stdout.contains("Examples:"));
    assert!(print(&["translate", "--help"]).stdout.contains("Examples:"));
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert!(print(&["completions", shell]).stdout.contains("implementation"));
    }
}

#[test]
fn the_manual_names_every_flag_and_report_key() {
    let manual = std::fs::read_to_string(support::repository("docs/command-line.md")).unwrap();
    let sandbox = Sandbox::with(&["mistakes"]);
    let help = sandbox.translate("--help", 0).stdout;
    for flag in help.split_whitespace().filter(|word| word.starts_with("--")) {
        assert!(manual.contains(flag), "{flag}");
    }
    let report = sandbox.report("mistakes/good.bum mistakes/syntax.bum --implementation", 1);
    for object in [&report, &report["machines"][0], &report["diagnostics"][0]] {
        for key in object.as_object().unwrap().keys() {
            assert!(manual.contains(&format!("`{key}`")), "{key}");
        }
    }
}

#[cfg(unix)]
#[test]
fn a_name_cannot_drive_the_terminal() {
    let sandbox = Sandbox::with(&[]);
    sandbox.write("p/a\u{1b}[2J\n.bum", machine("0"));
    sandbox.write("p/b\u{1b}[2J.bum", machine("\u{9b}2J"));
    let text = support::run(sandbox.command("p").env("CLICOLOR_FORCE", "1")).expect_code(1).text();
    assert!(
        text.contains(r"a\u{1b}[2J") && !text.contains("\u{1b}[2J") && !text.contains('\u{9b}')
    );
}

#[cfg(target_os = "linux")]
#[test]
fn progress_and_colour_appear_on_a_terminal_only() {
    if !support::has("script") {
        return;
    }
    let sandbox = Sandbox::with(&[]);
    (0..30).for_each(|n| sandbox.write(format!("p/m{n}.bum"), machine("0")));
    let on_terminal = |prefix: &str, flags: &str| {
        let command = format!(r#"stty cols 80; TERM=xterm {prefix} "$EB2JML" translate p {flags}"#);
        let script = format!("unset NO_COLOR CLICOLOR; script -qec '{command}' /dev/null");
        sandbox.shell(&script).expect_success().stdout
    };
    let (bar, green) = ("/30", "\u{1b}[32m");
    let full = on_terminal("", "");
    assert!(full.contains(bar) && full.contains(green), "{full}");
    assert!(!on_terminal("NO_COLOR=1", "").contains(green));
    assert_eq!(on_terminal("", "--quiet"), "");
    let piped = sandbox.translate("p", 0).text();
    assert!(!piped.contains(bar) && !piped.contains('\u{1b}'));
}
