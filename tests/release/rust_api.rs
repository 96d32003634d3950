//! A program written against the Rust API of release 0.1. It builds every struct that it could by a
//! full literal and matches every enum that it could without a catch-all, so a new field or variant
//! stops it from compiling.

use std::io;
use std::path::{Path, PathBuf};

use eb2jml::batch::{self, Host, Methods, Options, Output, UsageError};
use eb2jml::diagnostic::{Code, Diagnostic, Excerpt, Severity};
use eb2jml::report::{
    Class, FileCounts, FileStatus, Implementation, MachineReport, Omission, Problem, Report,
    Status, printable,
};

use crate::Released;

#[derive(Default)]
struct Counter {
    machines: usize,
    files: usize,
}

impl Host for Counter {
    fn progress(&mut self, done: usize, _total: usize, _machine: &str) {
        self.machines = done;
    }

    fn is_cancelled(&mut self) -> bool {
        false
    }

    fn write(&mut self, path: &Path, content: &str) -> io::Result<()> {
        self.files += 1;
        batch::write_atomically(path, content)
    }
}

fn flags(Options { output, package, methods, implementation, check }: &Options) -> String {
    let output = match output {
        Output::InProject(_) => "own",
        Output::Shared(_) => "shared",
    };
    let methods = match methods {
        Methods::Both => "both",
        Methods::Paper => "paper",
        Methods::Explicit => "explicit",
    };
    format!("{output} {package:?} {methods} {implementation} {check}")
}

fn is_current(status: FileStatus) -> bool {
    match status {
        FileStatus::Written | FileStatus::Unchanged => true,
        FileStatus::Kept | FileStatus::Refused | FileStatus::Outdated => false,
    }
}

fn elements(omissions: &[Omission]) -> Vec<String> {
    let show = |Omission { element, method, code, reason }: &Omission| {
        let (method, code): (&Option<String>, &'static str) = (method, code);
        format!("{element} {method:?} {code} {reason}")
    };
    omissions.iter().map(show).collect()
}

#[test]
fn a_batch_and_its_report() {
    let released = Released::new();
    let options = Options {
        output: Output::Shared(released.path("out")),
        package: Some("org.example".to_owned()),
        methods: Methods::Both,
        implementation: true,
        check: false,
    };
    assert_eq!(flags(&options), r#"shared Some("org.example") both true false"#);
    assert_eq!(flags(&Options::default()), "own None both false false");
    let translate: fn(&[PathBuf], &Options, &mut dyn Host) -> Result<Report, UsageError> =
        batch::translate;
    let mut host = Counter::default();
    let report = translate(&[released.path("social_network")], &options, &mut host).unwrap();

    let Report { machines, outputs, files, cancelled, .. } = &report;
    let FileCounts { written, unchanged, kept, refused, outdated, .. } = *files;
    assert!(report.succeeded() && !cancelled && report.problems().next().is_none());
    assert_eq!([host.machines, written, unchanged + kept + refused + outdated], [2, host.files, 0]);
    let MachineReport { project, name, status, source, output, class, .. } = &machines[0];
    assert_eq!((project.as_str(), name.as_str()), ("social_network", "abstract"));
    assert!(source.is_file() && *outputs == [output.as_path()]);
    let class = match status {
        Status::Translated => class.as_ref(),
        Status::Failed => None,
    };
    let Class { file, file_status, name, implementation, clauses, not_run, large, .. } =
        class.unwrap();
    assert!(file.is_file() && is_current(*file_status) && *clauses > 0);
    let Implementation { class, file, status, not_implemented } = implementation.as_ref().unwrap();
    assert!(*class == format!("{name}Impl") && file.is_file() && is_current(*status));
    assert_eq!([not_run, large, not_implemented].map(|all| elements(all)).concat(), [""; 0]);
    assert!(serde_json::to_string(&report).unwrap().starts_with("{\"machines\":"));
}

#[test]
fn one_contract_and_wrong_calls() {
    let released = Released::new();
    let contract: String = batch::contract(&released.path("bank/ledger.bum")).unwrap();
    assert!(contract.contains("abstract class ledger"));
    let report: Box<Report> = batch::contract(&released.path("absent.bum")).unwrap_err();
    let problem: Problem<'_> = report.problems().next().unwrap();
    assert_eq!((problem.diagnostic.code, problem.machines().count()), (Code::UnreadableInput, 0));
    assert!(problem.render(false).starts_with("error[unreadable-input]"));

    let refusal = |input: &str| {
        batch::translate(&[released.path(input)], &Options::default(), &mut ()).unwrap_err()
    };
    assert!(matches!(refusal("absent"), UsageError::Unopenable { path: _, error: _ }));
    assert!(matches!(refusal("report.json"), UsageError::NotAnInput(_)));
    assert!(matches!(refusal("social_network/java"), UsageError::NoProject(_)));
    assert!(matches!(batch::check_package("a.int"), Err(UsageError::BadPackage(_))));
    assert_eq!(printable("a\nb"), "a b");
}

#[test]
fn diagnostics() {
    let literal = Diagnostic {
        severity: Severity::Warning,
        code: Code::Syntax,
        file: "m.bum".into(),
        line: Some(1),
        element: Some("inv1".to_owned()),
        message: "bad".to_owned(),
        excerpt: Some(Excerpt { formula: "x +".into(), span: 3..3 }),
        help: "mend".to_owned(),
    };
    let built = Diagnostic::warning(Code::Syntax, "m.bum", "bad");
    let built = built.at_line(1).in_element("inv1").with_help("mend");
    assert_eq!(Diagnostic { excerpt: None, ..literal }, built);
    let error = Diagnostic::error(Code::Syntax, "m.bum", "bad");
    assert_eq!(error.help, Code::Syntax.cure());
    let is_error = match error.severity {
        Severity::Error => true,
        Severity::Warning => false,
    };
    assert!(is_error && error.is_error());
}

#[test]
fn every_code_keeps_its_name() {
    let codes = [
        (Code::UnreadableInput, "unreadable-input"),
        (Code::BadArchive, "bad-archive"),
        (Code::TooLarge, "too-large"),
        (Code::BadEncoding, "bad-encoding"),
        (Code::MalformedXml, "malformed-xml"),
        (Code::MergeConflict, "merge-conflict"),
        (Code::Doctype, "doctype"),
        (Code::NotAComponent, "not-a-component"),
        (Code::UnsupportedVersion, "unsupported-version"),
        (Code::Incomplete, "incomplete-element"),
        (Code::BadAttribute, "bad-attribute"),
        (Code::MissingComponent, "missing-component"),
        (Code::Cycle, "cycle"),
        (Code::BadRefinement, "bad-refinement"),
        (Code::BadIdentifier, "bad-identifier"),
        (Code::DuplicateIdentifier, "duplicate-identifier"),
        (Code::DuplicateLabel, "duplicate-label"),
        (Code::Untyped, "untyped-identifier"),
        (Code::BadInitialisation, "bad-initialisation"),
        (Code::BadVariant, "bad-variant"),
        (Code::Syntax, "syntax"),
        (Code::TooDeep, "too-deep"),
        (Code::TypeError, "type-error"),
        (Code::Undeclared, "undeclared-identifier"),
        (Code::DroppedVariable, "dropped-variable"),
        (Code::NotAssignable, "not-assignable"),
        (Code::AssignedTwice, "assigned-twice"),
        (Code::Theory, "theory"),
        (Code::Uninitialised, "uninitialised-variable"),
        (Code::Ignored, "ignored-element"),
        (Code::OpenProofObligations, "open-proof-obligations"),
        (Code::WriteFailed, "write-failed"),
        (Code::ForeignFile, "foreign-file"),
        (Code::EditedOutput, "edited-output"),
        (Code::OutputClash, "output-clash"),
        (Code::EditedImplementation, "edited-implementation"),
        (Code::StaleOutput, "stale-output"),
        (Code::OutOfDate, "out-of-date"),
        (Code::Internal, "internal-error"),
    ];
    for (code, name) in codes {
        assert!(code.as_str() == name && Code::ALL.contains(&code), "{name}");
    }
}
