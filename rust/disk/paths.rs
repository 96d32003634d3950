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

/// With the system's own separator alone, so that no message mixes `/` and `\`.
pub fn native(path: &Path) -> PathBuf {
    match path.to_str() {
        Some(text) if cfg!(windows) => text.replace('/', "\\").into(),
        _ => path.to_owned(),
    }
}

/// `folder`, followed by names that have `separator` between them.
pub fn below(folder: &Path, names: &str, separator: char) -> PathBuf {
    names.split(separator).fold(folder.to_owned(), |path, name| path.join(name))
}

/// Whether both exist and are one file, as `M` and `m` are on a disk that ignores case.
pub fn are_one_file(a: &Path, b: &Path) -> bool {
    // Opening a pipe would block.
    a.is_file() && b.is_file() && same_file::is_same_file(a, b).unwrap_or(false)
}
