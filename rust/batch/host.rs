//! The caller's part in a batch.

use std::io;
use std::path::Path;

use crate::disk::write::{remove, write_atomically};

/// The program that runs a batch. Its methods are called on the thread that started the batch.
pub trait Host {
    /// `done` of `total` machines are finished, `machine` last.
    fn progress(&mut self, _done: usize, _total: usize, _machine: &str) {}

    /// Asked often. After a yes, nothing more is written or removed.
    fn is_cancelled(&mut self) -> bool {
        false
    }

    /// Creates or replaces a file, and the folders above it. Unless the batch is told to replace
    /// edits, the file is absent, or is generated, unedited and out of date.
    fn write(&mut self, path: &Path, content: &str) -> io::Result<()> {
        write_atomically(path, content)
    }

    /// Removes a generated file from the folder `output`. It is unedited, or is about to be
    /// written under a name that differs in case.
    fn remove_output(&mut self, file: &Path, output: &Path) -> io::Result<()> {
        remove(file, output)
    }
}

/// The host that writes to the disk, shows nothing and never cancels.
impl Host for () {}
