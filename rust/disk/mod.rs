//! The file system: finding projects, and telling our files from the user's before writing.

pub mod folder;
pub mod paths;
pub mod stamp;
pub mod workspace;
mod write;

pub use folder::{Folder, or_current};
pub use workspace::projects_under;
pub use write::{sweep_leftovers, write_atomically};
