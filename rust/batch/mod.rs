//! Paths in, files and a report out: the one entry that the command and the JNI bridge share.

mod inputs;
mod job;
mod output;
mod packages;
mod plan;
mod stale;
mod threads;
mod usage;

use std::io;
use std::path::{Path, PathBuf};

pub use crate::disk::write_atomically;
pub use crate::translate::Methods;
pub(crate) use threads::panic_text;
pub use usage::UsageError;

use crate::diagnostic::{Code, Diagnostic};
use crate::report::Report;
use crate::translate::is_package_name;
use output::Writer;
use plan::Plan;
use threads::Caller;

/// What to generate, and where.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub output: Output,
    /// The Java package of every class. By default each project has its own, made from its name.
    pub package: Option<String>,
    pub methods: Methods,
    /// Whether to write `<machine>Impl` beside each contract.
    pub implementation: bool,
    /// Write nothing, and report each file that is out of date as an error.
    pub check: bool,
}

/// Where the output goes.
#[derive(Clone, Debug)]
pub enum Output {
    /// This folder in each project; for the projects in a zip, beside the zip.
    InProject(PathBuf),
    /// One folder for all projects.
    Shared(PathBuf),
}

impl Default for Output {
    fn default() -> Output {
        Output::InProject("generated_jml".into())
    }
}

/// The program that runs a batch. Its methods are called on the thread that called [`translate`].
pub trait Host {
    /// `done` of `total` machines are finished, `machine` last.
    fn progress(&mut self, _done: usize, _total: usize, _machine: &str) {}

    /// Asked often. After a yes, nothing more is written.
    fn is_cancelled(&mut self) -> bool {
        false
    }

    /// Creates or replaces a file, and the folders above it. It is called only for a file that is
    /// absent, or is generated, unedited and out of date.
    fn write(&mut self, path: &Path, content: &str) -> io::Result<()> {
        write_atomically(path, content)
    }
}

/// The host that writes to the disk, shows nothing and never cancels.
impl Host for () {}

/// Refuses what cannot be [`Options::package`].
pub fn check_package(name: &str) -> Result<(), UsageError> {
    if is_package_name(name) { Ok(()) } else { Err(UsageError::BadPackage(name.to_owned())) }
}

/// Translates the machines in `inputs`, each a `.bum` file, a project, a workspace or a zip.
///
/// One machine's failure, even a panic, does not stop the others. The work is done on threads with
/// large stacks, which have all ended when this returns.
pub fn translate(
    inputs: &[PathBuf],
    options: &Options,
    host: &mut dyn Host,
) -> Result<Report, UsageError> {
    let subject = inputs.first().map_or(Path::new(""), PathBuf::as_path);
    threads::serve(host, |caller| run(inputs, options, caller))
        .unwrap_or_else(|fault| Ok(Report::of(fault.diagnostic(subject))))
}

/// The source of one machine's class, as [`translate`] writes it with the default options.
///
/// It reads only the components that the machine depends on, and writes nothing.
pub fn contract(machine_file: &Path) -> Result<String, Box<Report>> {
    let refuse = |message: String| {
        Report::of(Diagnostic::error(Code::UnreadableInput, machine_file, message))
    };
    let work = |_: &Caller| {
        let found = inputs::find_machine(machine_file).map_err(|e| refuse(e.to_string()))?;
        let job = Plan::new(vec![found], &Options::default()).jobs.pop();
        job.ok_or_else(|| refuse("this file is not a machine".to_owned()))?.contract()
    };
    threads::serve(&mut (), work)
        .unwrap_or_else(|fault| Err(Report::of(fault.diagnostic(machine_file)).into()))
}

fn run(inputs: &[PathBuf], options: &Options, caller: &Caller) -> Result<Report, UsageError> {
    options.package.as_deref().map_or(Ok(()), check_package)?;
    let (projects, unreadable) = inputs::find(inputs)?;
    let Plan { jobs, folders } = Plan::new(projects, options);
    let total = jobs.len();
    let writer = Writer { caller, check: options.check };
    let mut report = Report::default();
    report.add(unreadable, None);
    for folder in &folders {
        writer.sweep(folder);
    }

    let outcomes = threads::map(jobs, |job| {
        let outcome = (!caller.is_cancelled()).then(|| job.run(&writer))?.ok()?;
        caller.finished(total, &outcome.machine.name);
        Some(outcome)
    });
    for outcome in outcomes.into_iter().flatten() {
        report.add_machine(outcome);
    }
    for folder in &folders {
        if report.has_output_in(&folder.path) && writer.support(folder, &mut report).is_ok() {
            report.outputs.push(folder.path.clone());
        }
    }
    report.cancelled = caller.is_cancelled();
    if !report.cancelled {
        stale::report(&folders, options.check, &mut report);
    }
    Ok(report)
}
