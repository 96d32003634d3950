//! The command: arguments to a batch, and its report to the terminal and an exit code.

mod arguments;
mod progress;
mod text;
mod wildcards;

use std::io::{self, BufWriter, ErrorKind, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use eb2jml::batch::{self, UsageError};
use eb2jml::report::Report;

use arguments::{Command, Format, Translate};
use progress::Progress;

const WRONG_CALL: u8 = 2;

pub fn run() -> ExitCode {
    match Command::parse() {
        Command::Translate(arguments) => translate(&arguments),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Command::command(), "eb2jml", &mut script);
            finish(io::stdout().write_all(&script), true)
        }
    }
}

fn translate(arguments: &Translate) -> ExitCode {
    match run_batch(arguments) {
        Ok(report) => finish(print(&report, arguments), report.succeeded()),
        Err(error) => {
            text::error(&error.to_string());
            ExitCode::from(WRONG_CALL)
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

fn finish(printed: io::Result<()>, succeeded: bool) -> ExitCode {
    match printed {
        // A reader such as `head` may leave early; a full disk under a report is a failure.
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            text::error(&format!("cannot print: {error}"));
            ExitCode::FAILURE
        }
        _ if succeeded => ExitCode::SUCCESS,
        _ => ExitCode::FAILURE,
    }
}
