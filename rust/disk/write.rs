//! Writing a file whole or not at all.

use std::fs;
use std::io::{self, ErrorKind, Write};
use std::path::Path;

use super::or_current;

const PREFIX: &str = ".eb2jml-";
const SUFFIX: &str = ".tmp";

/// Each run that starts meanwhile sweeps a folder once, and so can spoil one attempt.
const ATTEMPTS: usize = 16;

/// Creates or replaces a file, and the folders above it. No reader ever sees a part of it.
pub fn write_atomically(path: &Path, content: &str) -> io::Result<()> {
    let folder = or_current(path.parent().unwrap_or(path));
    let mut builder = tempfile::Builder::new();
    builder.prefix(PREFIX).suffix(SUFFIX);
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    let attempt = || -> io::Result<()> {
        let mut file = builder.tempfile_in(folder)?;
        file.as_file_mut().write_all(content.as_bytes())?;
        file.persist(path)?;
        Ok(())
    };
    for _ in 1..ATTEMPTS {
        match attempt() {
            Err(error) if error.kind() == ErrorKind::NotFound => fs::create_dir_all(folder)?,
            result => return result,
        }
    }
    attempt()
}

/// Deletes the temporary files that a killed run left in `folder`. A live run whose file this
/// takes writes it again.
pub fn sweep_leftovers(folder: &Path) {
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let name = entry.file_name();
        if name.to_str().is_some_and(|name| name.starts_with(PREFIX) && name.ends_with(SUFFIX)) {
            // If it cannot be deleted, it is only litter.
            let _ = fs::remove_file(entry.path());
        }
    }
}
