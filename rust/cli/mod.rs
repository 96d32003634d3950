//! The command: arguments to a batch, and its report to the terminal and an exit code.

mod arguments;
mod log;
mod progress;
mod text;
mod wildcards;

use std::ffi::OsString;
use std::io::{self, BufWriter, ErrorKind, Write};

use crate::batch::{self, UsageError};
use crate::report::Report;
use clap::{CommandFactory, Parser};

use arguments::{Command, Format, Translate};
use progress::Progress;

const SUCCESS: u8 = 0;
const FAILURE: u8 = 1;
const WRONG_CALL: u8 = 2;

/// Takes the program's name and its arguments, and gives the exit code. It never ends the process,
/// which may be a JVM.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    match Command::try_parse_from(arguments) {
        Ok(command) => execute(command),
        Err(wrong) if wrong.use_stderr() => {
            // With standard error gone, the exit code is all that is left to say it.
            let _ = wrong.print();
            WRONG_CALL
        }
        Err(help) => finish(help.print(), true),
    }
}

fn execute(command: Command) -> u8 {
    match command {
        Command::Translate(arguments) => translate(&arguments),
        Command::CheckLog(arguments) => log::run(&arguments),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Command::command(), "eb2jml", &mut script);
            finish(io::stdout().write_all(&script), true)
        }
    }
}

fn translate(arguments: &Translate) -> u8 {
    match run_batch(arguments) {
        Ok(report) => finish(print(&report, arguments), report.succeeded()),
        Err(error) => {
            text::error(&error.to_string());
            WRONG_CALL
        }
    }
}

fn run_batch(arguments: &Translate) -> Result<Report, UsageError> {
    let inputs = wildcards::expand(&arguments.paths)?;
    let mut settings = arguments.settings();
    settings.theories = wildcards::expand(&settings.theories)?;
    batch::translate_with(&inputs, &settings, &mut Progress::new(!arguments.quiet))
}

fn print(report: &Report, arguments: &Translate) -> io::Result<()> {
    match arguments.format {
        Format::Text => text::report(report, arguments),
        Format::Json => {
            let mut out = BufWriter::new(io::stdout().lock());
            serde_json::to_writer_pretty(&mut out, report)?;
            writeln!(out)?;
            out.flush()
        }
    }
}

fn finish(printed: io::Result<()>, succeeded: bool) -> u8 {
    match printed.and_then(|()| io::stdout().flush()) {
        // A reader such as `head` may leave early; a full disk under a report is a failure.
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            text::error(&format!("cannot print: {error}"));
            FAILURE
        }
        _ if succeeded => SUCCESS,
        _ => FAILURE,
    }
}
