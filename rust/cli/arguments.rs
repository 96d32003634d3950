//! The command's arguments. The doc comments are its help.

use std::path::PathBuf;

use crate::batch::{self, Options, Output, Settings};
use clap::{Args, Parser, ValueEnum, ValueHint};

const EXAMPLES: &str = "\
Examples:
  eb2jml translate Bank                       a project, into Bank/generated_jml
  eb2jml translate Bank/m1.bum -o out         one machine, into out
  eb2jml translate ~/workspace export.zip     every project in a workspace and in a zip
  eb2jml translate Bank --implementation      runnable classes too
  eb2jml translate Bank --tests               JUnit tests and a pom.xml too
  eb2jml translate Bank --check               fail if the output is out of date

Exit codes:
  0  every machine is translated
  1  some machine failed, and the others are written; or --check found a difference
  2  the call is wrong";

const LOG_EXAMPLES: &str = r#"A log has a step on each line:
  {"name": "$setup_constants", "destState": {"limit": 2}}
  {"name": "acquire", "params": {"b": "isbn-1"}, "destState": {"stock": ["isbn-1"]}}
  {"name": "acquire", "params": {"b": "isbn-1"}, "refused": true}

Exit codes:
  0  every file is a run of the machine
  1  one is not, or cannot be checked
  2  the call is wrong"#;

#[derive(Parser)]
#[command(name = "eb2jml", version, propagate_version = true, about, after_help = EXAMPLES)]
pub enum Command {
    /// Translate Event-B machines into Java classes with JML contracts
    #[command(after_help = EXAMPLES)]
    Translate(Translate),
    /// Check that logs, or traces that ProB saved, are runs of a machine; needs a JDK
    #[command(after_help = LOG_EXAMPLES)]
    CheckLog(CheckLog),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(eb2jml completions bash)")]
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
pub struct CheckLog {
    /// The machine (.bum)
    #[arg(value_hint = ValueHint::FilePath)]
    pub machine: PathBuf,
    /// A log in JSON Lines, - for one on standard input, or a .prob2trace
    #[arg(value_name = "LOG", required = true, value_hint = ValueHint::FilePath)]
    pub logs: Vec<PathBuf>,
    /// Check the invariants after every step, however long that takes
    #[arg(long)]
    pub all_invariants: bool,
    /// A further folder in which to look for the projects that hold theories; may be repeated
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub theories: Vec<PathBuf>,
}

#[derive(Args)]
pub struct Translate {
    /// A machine (.bum), a project folder, a workspace folder, or a zip exported from Rodin
    #[arg(value_name = "PATH", required = true, value_hint = ValueHint::AnyPath)]
    pub paths: Vec<PathBuf>,
    /// The output folder [default: generated_jml in each project]
    #[arg(short, long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    output: Option<PathBuf>,
    /// The Java package [default: made from each project's name]
    #[arg(long, value_name = "NAME")]
    package: Option<String>,
    /// Which methods an event with parameters gets
    #[arg(long, default_value = "both")]
    methods: Methods,
    /// Also write a runnable implementation of each machine; one that you edit is kept
    #[arg(long)]
    implementation: bool,
    /// Also write a monitor and JUnit tests for each machine, and a pom.xml for `mvn test`
    #[arg(long)]
    pub tests: bool,
    /// Leave lib/ out, for a build that depends on the eb2jml-models artifact
    #[arg(long)]
    no_library: bool,
    /// A further folder in which to look for the projects that hold theories; may be repeated
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    theories: Vec<PathBuf>,
    /// Fail each machine that Rodin's files do not show to be proved
    #[arg(long)]
    pub require_proofs: bool,
    /// Replace generated files that you edited; an implementation is first saved as .orig
    #[arg(long)]
    force: bool,
    /// Remove stale files: generated, unedited, and given by no machine now
    #[arg(long)]
    prune: bool,
    /// The output folder is this call's alone: a generated class that it does not ask for is stale
    #[arg(long)]
    exclusive: bool,
    /// Write nothing, and fail if the files on disk are out of date
    #[arg(long)]
    pub check: bool,
    /// The form of the report
    #[arg(long, default_value = "text")]
    pub format: Format,
    /// Print only errors, and show no progress
    #[arg(short, long)]
    pub quiet: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Methods {
    /// Both kinds
    Both,
    /// guard_e() and run_e(), which choose the parameters
    Paper,
    /// guard_e(x) and run_e(x), which take them
    Explicit,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    /// Diagnostics on standard error, results on standard output
    Text,
    /// One object on standard output
    Json,
}

impl Translate {
    pub fn settings(&self) -> Settings {
        let mut settings = Settings::from(self.options());
        settings.tests = self.tests;
        settings.no_library = self.no_library;
        settings.theories = self.theories.clone();
        settings.require_proofs = self.require_proofs;
        settings.force = self.force;
        settings.prune = self.prune;
        settings.exclusive = self.exclusive;
        settings
    }

    fn options(&self) -> Options {
        Options {
            output: self.output.clone().map(Output::Shared).unwrap_or_default(),
            package: self.package.clone(),
            methods: match self.methods {
                Methods::Both => batch::Methods::Both,
                Methods::Paper => batch::Methods::Paper,
                Methods::Explicit => batch::Methods::Explicit,
            },
            implementation: self.implementation,
            check: self.check,
        }
    }
}
