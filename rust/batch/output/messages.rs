//! What is said of an output file. Each text names the file, since Rodin shows it on the machine,
//! and no flag, since Rodin has none.

use std::borrow::Cow;
use std::io::{self, ErrorKind};
use std::path::Path;

use crate::diagnostic::{Code, Diagnostic};
use crate::disk::busy::is_busy;

fn name(file: &Path) -> Cow<'_, str> {
    file.file_name().unwrap_or(file.as_os_str()).to_string_lossy()
}

pub fn missing(file: &Path) -> Diagnostic {
    differs(file, "is missing")
}

pub fn out_of_date(file: &Path) -> Diagnostic {
    differs(file, "is out of date")
}

fn differs(file: &Path, how: &str) -> Diagnostic {
    let name = name(file);
    Diagnostic::error(Code::OutOfDate, file, format!("{name} {how}"))
        .with_help(format!("translate again to write {name}"))
}

pub fn edited(file: &Path) -> Diagnostic {
    let name = name(file);
    let message = format!("the generated file {name} has been edited, so it is not replaced");
    let help = format!("move your changes out of {name}, then have it replaced");
    Diagnostic::error(Code::EditedOutput, file, message).with_help(help)
}

/// Whether today's version is beside an edited implementation.
pub enum Fresh {
    There,
    NotYet,
    /// A text of the user's is in its place.
    Blocked,
}

pub fn edited_implementation(file: &Path, fresh: &Path, state: Fresh) -> Diagnostic {
    let (own, fresh) = (name(file), name(fresh));
    let kept = format!("your edited {own} is kept, but predates changes to the model or to eb2jml");
    let again = format!("translate again to get the fresh version beside {own}");
    let (message, help) = match state {
        Fresh::There => (
            format!("{kept}; the fresh version is beside it, in {fresh}"),
            format!("merge {fresh} into {own}; taking over its first line ends this warning"),
        ),
        Fresh::NotYet => (kept, again),
        Fresh::Blocked => (kept, format!("move {fresh} away, and {again}")),
    };
    Diagnostic::warning(Code::EditedImplementation, file, message).with_help(help)
}

pub fn replaced(file: &Path, copy: &Path) -> Diagnostic {
    let (own, copy) = (name(file), name(copy));
    let message = format!("{own} is replaced, and your edited version is saved as {copy}");
    let help = format!("take what you need from {copy}, then delete that copy");
    Diagnostic::warning(Code::ReplacedEdit, file, message).with_help(help)
}

pub fn foreign(file: &Path) -> Diagnostic {
    let name = name(file);
    let message = format!("eb2jml did not generate {name}, so it is not replaced");
    let help = format!("move {name} away, or choose another output folder");
    Diagnostic::error(Code::ForeignFile, file, message).with_help(help)
}

pub fn stale(file: &Path, reason: &str) -> Diagnostic {
    let name = name(file);
    Diagnostic::warning(Code::StaleOutput, file, format!("{name} is stale: {reason}"))
        .with_help(format!("remove {name}, or have the stale files removed"))
}

pub fn stale_by_failure(file: &Path, machine: &Path) -> Diagnostic {
    let (own, machine) = (name(file), name(machine));
    stale(file, &format!("{machine} now fails"))
        .with_help(format!("mend {machine} and translate again, to bring {own} up to date"))
}

pub fn unreadable(file: &Path, cause: &io::Error) -> Diagnostic {
    failure(file, format!("cannot read {}, so it is left as it was", name(file)), cause)
}

/// `existed` tells whether an earlier version stays.
pub fn unwritten(file: &Path, existed: bool, cause: &io::Error) -> Diagnostic {
    let left = if existed { ", so it still holds the earlier version" } else { "" };
    failure(file, format!("cannot write {}{left}", name(file)), cause)
}

pub fn unremoved(file: &Path, cause: &io::Error) -> Diagnostic {
    failure(file, format!("cannot remove {}", name(file)), cause)
}

fn failure(file: &Path, what: String, cause: &io::Error) -> Diagnostic {
    let error = Diagnostic::error(Code::WriteFailed, file, format!("{what}: {cause}"));
    let name = name(file);
    match cause.kind() {
        _ if is_busy(cause) => error.with_help(format!(
            "close the program that holds {name} open, or make the file and its folder writable; \
             then translate again"
        )),
        ErrorKind::InvalidFilename => error.with_help(format!(
            "choose an output folder and a package whose names this system allows, for {name}"
        )),
        ErrorKind::NotADirectory | ErrorKind::AlreadyExists => {
            error.with_help(format!("move away the file that stands where a folder of {name} goes"))
        }
        _ => error.with_help(format!("check the free space, and that you may write {name}")),
    }
}
