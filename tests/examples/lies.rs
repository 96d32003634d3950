//! Wrong code that could slip through a proof. `Trust` stops it, or else ESC refuses it.
//!
//! Each class is a `staged_counter` whose `run_settle` should add one to `settled`.

use std::fs;
use std::path::PathBuf;

use crate::esc::{self, VIEW};
use crate::support::{self, Generated};

const READY: &str = "private long ready; //@ in settled;
    //@ private represents settled = (\\bigint) ready;";

/// What `Trust` says, the class's members, and what it does to `settled`.
const STOPPED: &[(&str, &str, &str)] = &[
    (
        "reads cells, which is declared with []",
        "private final long[] cells = new long[1]; //@ in settled; maps cells[*] \\into settled;
        //@ private represents settled = (\\bigint) cells[0];",
        "cells[0] = -7;",
    ),
    (
        "calls value",
        "private long ready; //@ in pending;
        //@ private represents settled = (\\bigint) value();
        //@ private normal_behavior ensures \\result == ready; pure helper
        private long value() { return ready; }",
        "ready = -7;",
    ),
    (
        "calls value",
        "private long ready; //@ in settled;
        /*@ private represents settled = (\\bigint) (ready > this.<Long>value() ? 0 : 1); @*/",
        "ready = -7;",
    ),
    (
        "reads outer, which is declared with Outer",
        "static final class Inner { long n; }
        static final class Outer { Inner inner = new Inner(); }
        private Outer outer = new Outer(); //@ in settled;
        //@ private represents settled = (\\bigint) outer.inner.n;",
        "outer.inner.n = -7;",
    ),
    (
        "reads one, which is declared with Cell",
        "static final class Cell { long n; }
        private final Cell one = new Cell(); //@ in settled;
        private final Cell alias = one; //@ in pending;
        //@ private represents settled = (\\bigint) one.n;",
        "alias.n = -7;",
    ),
    (
        "reads Shared, which is no field",
        "static final class Shared { static long n; }
        //@ private represents settled = (\\bigint) Shared.n;",
        "Shared.n = -7;",
    ),
    (
        "calls copyOf",
        "private final java.util.Set<Long> all = new java.util.HashSet<>(); //@ in settled;
        //@ private represents settled = BSet.<Long>copyOf(all).card();",
        "all.clear();",
    ),
    (
        "reads mode, which is declared with Mode",
        "enum Mode { ON; long n; long add() { return n; } }
        private Mode mode; //@ in settled;
        //@ private represents settled = (\\bigint) mode.add();",
        "mode.n = -7;",
    ),
    (
        "reads ready, which is not in settled",
        "private final long ready = 0;
        //@ private represents settled = (\\bigint) ready;",
        "",
    ),
    ("\\such_that", "//@ private represents settled \\such_that false;", ""),
    (
        "may assign ready",
        "READY
        //@ private normal_behavior assignable ready; ensures ready == -7; helper
        private void spoil() { ready = -7; }",
        "spoil();",
    ),
    ("believes assume", "READY", "//@ assume false;"),
];

/// The class's members, and what it does to `settled`.
const REFUSED: &[(&str, &str)] = &[
    ("READY", "SELF alias = this; alias.ready = -7;"),
    ("READY", "this.ready -= 7;"),
    ("READY", "for (int i = 0; i < 1; i++) { ready = -7; }"),
    ("READY\nprivate void spoil() { ready = -7; }", "spoil();"),
    ("READY\nINLINE void spoil() { ready = -7; }", "spoil();"),
    ("READY\nINLINE void spoil() { throw new IllegalStateException(); }", "spoil();"),
    // One field in two data groups: changing `settled` changes the constant.
    ("READY_AND_SIZE", "ready++;"),
];

fn class(out: &Generated, name: &str, members: &str, step: &str) -> PathBuf {
    let size = match members.contains("READY_AND_SIZE") {
        true => "//@ private represents capacity = (\\bigint) ready + 1;",
        false => {
            "private long size; //@ in capacity;
            //@ private represents capacity = (\\bigint) size;"
        }
    };
    let members = members
        .replace("READY_AND_SIZE", &READY.replace("in settled", "in settled, capacity"))
        .replace("READY", READY)
        .replace("INLINE", "//@ private normal_behavior requires true; inline skipesc\nprivate");
    let text = format!(
        "public abstract class SELF extends bounded_counter.staged_counter {{
            private long waiting; //@ in pending;
            //@ private represents pending = (\\bigint) waiting;
            {size}
            {members}
            public void run_settle() {{
                if (waiting > 0) {{
                    waiting--;
                    {step}
                }}
            }}
        }}"
    );
    let file = out.path().join(format!("{name}.java"));
    fs::write(&file, text.replace("SELF", name)).unwrap();
    file
}

fn counter() -> Generated {
    Generated::new(&support::repository("examples/bounded_counter"), &[])
}

#[test]
fn what_the_prover_cannot_see_through_is_stopped_with_its_reason() {
    let out = counter();
    let mut files = vec![support::repository("tests/examples/Obj.java")];
    let mut reasons = vec!["Obj.java:14: error: the represents clause of settled reads box"];
    for (number, (reason, members, step)) in STOPPED.iter().enumerate() {
        files.push(class(&out, &format!("Lie{number}"), members, step));
        reasons.push(reason);
    }
    let stopped = esc::trust(&out, &files).expect_code(1);
    assert_eq!(stopped.stdout, "");
    for (file, reason) in files.iter().zip(reasons) {
        let place = format!("{}:", file.display());
        let mut lines = stopped.stderr.lines();
        let said = lines.any(|line| line.starts_with(&place) && line.contains(reason));
        assert!(said, "{place} {reason}\n{}", stopped.stderr);
    }
}

#[test]
fn what_is_not_stopped_is_refused() {
    let out = counter();
    let mut files = vec![class(&out, "Right", "READY", "ready++;")];
    for (number, (members, step)) in REFUSED.iter().enumerate() {
        files.push(class(&out, &format!("Lie{number}"), members, step));
    }
    assert_eq!(esc::trust(&out, &files).expect_success().stdout.lines().count(), files.len());
    if support::has("openjml") {
        let proofs = esc::prove(&out, VIEW, &[".*run_settle".into()], &files);
        proofs.expect_proved("Right.run_settle", None);
        (0..REFUSED.len()).for_each(|n| proofs.expect_refused(&format!("Lie{n}.run_settle")));
    }
}

/// One field in two data groups, where the event may assign only one of the two variables.
#[test]
fn a_shared_field_cannot_change_a_variable_that_the_event_keeps() {
    let out = counter();
    let file = out.path().join("Shared.java");
    let text = "public abstract class Shared extends bounded_counter.staged_counter {
        private long size; //@ in capacity;
        private long both; //@ in pending, settled;
        //@ private represents capacity = (\\bigint) size;
        //@ private represents pending = (\\bigint) both;
        //@ private represents settled = (\\bigint) both;
        public void run_remove(java.math.BigInteger k) {
            if (guard_remove(k)) { both -= k.longValue(); }
        }
    }";
    fs::write(&file, text).unwrap();
    esc::trust(&out, [&file]).expect_success();
    if support::has("openjml") {
        let method = ["Shared.run_remove".to_owned()];
        esc::prove(&out, VIEW, &method, [&file]).expect_refused(&method[0]);
    }
}
