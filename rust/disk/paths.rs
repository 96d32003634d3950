//! The several spellings of one path.

use std::path::{self, Path, PathBuf};

use super::folder::or_current;

/// The full path of a folder, whose last part is its name even if it was given as `.` or `..`.
pub fn named(folder: &Path) -> PathBuf {
    let absolute = path::absolute(or_current(folder)).ok().filter(|p| p.file_name().is_some());
    absolute.unwrap_or_else(|| real(folder))
}

/// The same however the file is reached, on a disk that can tell.
pub fn real(path: &Path) -> PathBuf {
    or_current(path).canonicalize().unwrap_or_else(|_| path.to_owned())
}
