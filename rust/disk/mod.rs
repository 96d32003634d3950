//! The file system: finding projects, and telling our files from the user's before writing.

pub mod busy;
pub mod folder;
pub mod listing;
pub mod paths;
pub mod stamp;
pub mod workspace;
pub mod write;
