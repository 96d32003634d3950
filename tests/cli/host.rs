//! The batch API, as the JNI bridge uses it.

use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};
use std::thread::{self, ThreadId};

use eb2jml::batch::{self, Host, Options, Output};
use eb2jml::report::Report;

use crate::{Sandbox, machine};

/// Keeps the files in memory, and cancels after `limit` of them.
struct Recorder {
    thread: ThreadId,
    limit: usize,
    files: BTreeMap<PathBuf, Vec<u8>>,
    progress: Vec<(usize, usize)>,
}

impl Host for Recorder {
    fn progress(&mut self, done: usize, total: usize, _: &str) {
        assert_eq!(thread::current().id(), self.thread);
        self.progress.push((done, total));
    }

    fn is_cancelled(&mut self) -> bool {
        self.files.len() >= self.limit
    }

    fn write(&mut self, path: &Path, content: &str) -> io::Result<()> {
        assert_eq!(thread::current().id(), self.thread);
        self.files.insert(path.to_owned(), content.into());
        Ok(())
    }
}

fn record(sandbox: &Sandbox, limit: usize) -> (Report, Recorder) {
    let thread = thread::current().id();
    let mut host = Recorder { thread, limit, files: BTreeMap::new(), progress: Vec::new() };
    let options = Options { output: Output::Shared(sandbox.path("out")), ..Options::default() };
    (batch::translate(&[sandbox.path("refinement")], &options, &mut host).unwrap(), host)
}

#[test]
fn a_host_gets_the_progress_and_the_files_that_the_command_writes() {
    let sandbox = Sandbox::with(&["refinement"]);
    let (report, host) = record(&sandbox, usize::MAX);
    assert!(report.succeeded() && !sandbox.path("out").exists());
    assert_eq!(host.progress, [(1, 3), (2, 3), (3, 3)]);
    sandbox.translate("refinement -o out", 0);
    let written = sandbox.tree("out").into_iter();
    assert!(
        host.files.into_iter().eq(written.map(|(f, bytes)| (sandbox.path("out").join(f), bytes)))
    );
}

#[test]
fn nothing_is_written_after_a_cancellation() {
    for limit in [0, 1, 2] {
        let (report, host) = record(&Sandbox::with(&["refinement"]), limit);
        assert!(report.cancelled && !report.succeeded());
        assert_eq!((host.files.len(), report.machines.len()), (limit, limit));
    }
}

#[test]
fn one_contract_is_the_file_that_the_command_writes() {
    let sandbox = Sandbox::with(&["refinement", "mistakes"]);
    let before = sandbox.tree("");
    let contract = batch::contract(&sandbox.path("refinement/m2.bum")).unwrap();
    assert!(sandbox.tree("") == before);
    sandbox.translate("refinement -o out", 0);
    assert_eq!(contract, sandbox.read("out/src/refinement/m2.java"));

    for (file, code) in [("mistakes/syntax.bum", "syntax"), ("gone.bum", "unreadable-input")] {
        let report = batch::contract(&sandbox.path(file)).unwrap_err();
        assert!(report.problems().any(|problem| problem.diagnostic.code.as_str() == code));
    }
}

#[test]
fn a_deep_formula_needs_none_of_the_callers_stack() {
    let sandbox = Sandbox::with(&[]);
    sandbox.write("p/m.bum", machine(&format!("{}1{}", "(1 − ".repeat(90), ")".repeat(90))));
    let file = sandbox.path("p/m.bum");
    let caller = thread::Builder::new().stack_size(32 << 10).spawn(move || batch::contract(&file));
    caller.unwrap().join().unwrap().unwrap();
}
