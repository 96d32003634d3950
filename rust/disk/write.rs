//! Writing a file whole or not at all, and removing one.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::Path;

use super::busy::patiently;
use super::folder::or_current;

const PREFIX: &str = ".eb2jml-";
const SUFFIX: &str = ".tmp";

/// Each run that starts meanwhile sweeps a folder once, and so can spoil one attempt.
const ATTEMPTS: usize = 16;

/// Creates or replaces a file, and the folders above it. No reader ever sees a part of it.
pub fn write_atomically(path: &Path, content: &str) -> io::Result<()> {
    let folder = or_current(path.parent().unwrap_or(path));
    let mut builder = tempfile::Builder::new();
    builder.prefix(PREFIX).suffix(SUFFIX);
    // Only the name is tempfile's: its own calls to Windows fail on paths over 260 characters.
    let attempt = || -> io::Result<()> {
        let mut file = builder.make_in(folder, |name| File::create_new(name))?;
        file.as_file_mut().write_all(content.as_bytes())?;
        let mut temporary = file.into_temp_path();
        patiently(|| fs::rename(&temporary, path))?;
        temporary.disable_cleanup(true);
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

/// Removes a file, and the folders inside `output` that this leaves empty.
pub fn remove(file: &Path, output: &Path) -> io::Result<()> {
    match patiently(|| fs::remove_file(file)) {
        // Another run may have been quicker.
        Err(error) if error.kind() != ErrorKind::NotFound => return Err(error),
        _ => {}
    }
    for folder in file.ancestors().skip(1) {
        let inside = folder != output && folder.starts_with(output);
        // Windows would remove a link to a folder, whatever that holds.
        if !inside || folder.is_symlink() || fs::remove_dir(folder).is_err() {
            break;
        }
    }
    Ok(())
}

/// Deletes the temporary files that a killed run left in `folder`. A live run whose file this
/// takes writes it again.
pub fn sweep_leftovers(folder: &Path) {
    for entry in fs::read_dir(or_current(folder)).into_iter().flatten().flatten() {
        let name = entry.file_name();
        if name.to_str().is_some_and(|name| name.starts_with(PREFIX) && name.ends_with(SUFFIX)) {
            // If it cannot be deleted, it is only litter.
            let _ = fs::remove_file(entry.path());
        }
    }
}
