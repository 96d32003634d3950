//! The report for people. The streams drop the colours unless they are wanted.

use std::io::{self, Write};
use std::path::{MAIN_SEPARATOR, Path};

use crate::report::{Class, FileStatus, MachineReport, ProofStatus, Report, printable};
use anstream::{AutoStream, ColorChoice};
use clap::builder::styling::{AnsiColor, Style};

use super::arguments::Translate;

const GOOD: Style = AnsiColor::Green.on_default().bold();
const BAD: Style = AnsiColor::BrightRed.on_default().bold();

pub fn error(message: &str) {
    // With standard error gone, the exit code is all that is left to say it.
    let _ = writeln!(anstream::stderr(), "{BAD}error{BAD:#}: {}", printable(message));
}

pub fn problems(report: &Report, only_errors: bool) -> io::Result<()> {
    // A stream that drops colours makes a system call for each coloured word.
    let coloured = AutoStream::choice(&io::stderr()) != ColorChoice::Never;
    for problem in report.problems() {
        if problem.diagnostic.is_error() || !only_errors {
            anstream::stderr().write_all((problem.render(coloured) + "\n\n").as_bytes())?;
        }
    }
    Ok(())
}

pub fn report(report: &Report, arguments: &Translate) -> io::Result<()> {
    problems(report, arguments.quiet)?;
    if !arguments.quiet {
        let mut lines: Vec<String> = report.machines.iter().flat_map(machine).collect();
        let removed = |file: &Path| format!("{GOOD}{:>10}{GOOD:#} {}", "removed", shown(file));
        lines.extend(report.removed.iter().map(|file| removed(file)));
        lines.extend(summary(report, arguments));
        writeln!(anstream::stdout(), "{}", lines.join("\n"))?;
    }
    Ok(())
}

fn machine(machine: &MachineReport) -> Vec<String> {
    let name = printable(&format!("{}{MAIN_SEPARATOR}{}", machine.project, machine.name));
    let Some(class) = &machine.class else {
        return vec![format!("{BAD}{:>10}{BAD:#} {name}", "failed")];
    };
    let line = |status, file: &Path| {
        let (style, word) = match status {
            FileStatus::Written => (GOOD, "written"),
            FileStatus::Unchanged => (GOOD, "unchanged"),
            FileStatus::Kept => (GOOD, "kept"),
            FileStatus::Refused => (BAD, "refused"),
            FileStatus::Outdated => (BAD, "outdated"),
        };
        format!("{style}{word:>10}{style:#} {name} -> {}", shown(file))
    };
    let mut lines = vec![line(class.file_status, &class.file)];
    if let Some(implementation) = &class.implementation {
        lines.push(line(implementation.status, &implementation.file));
    }
    // The others are not for the user to open.
    let tests =
        class.companions.iter().filter(|it| it.file.starts_with(machine.output.join("test")));
    lines.extend(tests.map(|test| line(test.status, &test.file)));
    lines
}

fn summary(report: &Report, arguments: &Translate) -> Vec<String> {
    let check = arguments.check;
    let classes: Vec<&Class> = report.machines.iter().flat_map(|m| &m.class).collect();
    let (files, total) = (&report.files, report.machines.len());
    let machines = format!("{} of {} translated", classes.len(), count(total, "machine"));
    let mut lines = vec![if check {
        format!("{machines}; {} out of date.", count(files.outdated, "file"))
    } else {
        let removed = match report.removed.len() {
            0 => String::new(),
            removed => format!(", {removed} removed"),
        };
        let written = count(files.written, "file");
        format!("{machines}; {written} written, {} unchanged{removed}.", files.unchanged)
    }];
    if !report.unchecked.is_empty() {
        lines.push(format!(
            "Not checked: {} of machines that this call did not translate; \
             see `unchecked` in --format json.",
            count(report.unchecked.len(), "generated file")
        ));
    }
    // Where proofs are required, the errors have said it.
    lines.extend(proofs(report).filter(|_| !arguments.require_proofs));

    let clauses = count(classes.iter().map(|class| class.clauses).sum(), "clause");
    let not_run: usize = classes.iter().map(|class| class.not_run.len()).sum();
    if not_run > 0 {
        lines.push(format!(
            "Run-time checking leaves out all or part of {not_run} of {clauses}; \
             see `not_run` in --format json."
        ));
    }
    let implementations = classes.iter().flat_map(|class| &class.implementation);
    let left: usize = implementations.map(|found| found.not_implemented.len()).sum();
    if left > 0 {
        let left = count(left, "part");
        lines.push(format!(
            "You must implement {left} yourself; see `not_implemented` in --format json."
        ));
    }
    // The last machine is most often the most concrete one.
    let starter = classes.iter().rev().find_map(|class| class.starter_test.as_deref());
    if let Some(starter) = starter.filter(|_| arguments.tests && !check) {
        lines.push(format!(
            "To test a class of yours, copy a machine's starter test, such as {}, to your own \
             tests and fill it in.",
            shown(starter)
        ));
    }
    if let ([output], false) = (&report.outputs[..], check) {
        let readme = shown(&output.join("README.md"));
        let test = if arguments.tests { " test," } else { "" };
        lines.push(format!("{readme} has the commands to compile,{test} check, run and prove."));
    }
    lines
}

/// How many of the translated machines have each proof status.
fn proofs(report: &Report) -> Option<String> {
    let translated = || report.machines.iter().filter(|machine| machine.class.is_some());
    let having = |status| translated().filter(|machine| machine.proofs == status).count();
    let statuses = [ProofStatus::Proved, ProofStatus::Open, ProofStatus::Unknown];
    let found = statuses.into_iter().filter(|&status| having(status) > 0);
    let counts: Vec<_> = found.map(|it| format!("{} {}", having(it), it.as_str())).collect();
    let why = match having(ProofStatus::Unknown) {
        0 => "",
        _ => " (Rodin's build files are missing, or do not show today's model and theories)",
    };
    (!counts.is_empty()).then(|| format!("Proofs: {}{why}.", counts.join(", ")))
}

fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

fn shown(path: &Path) -> String {
    printable(&path.to_string_lossy())
}
