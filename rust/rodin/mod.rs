//! Bytes to components: encodings, XML, old format versions, zips and proof status.
//!
//! Nothing here touches the disk, or knows what a formula means.

mod archive;
mod encoding;
mod files;
mod proof_status;

pub use archive::{ZipProject, projects_in_zip};
pub use files::{FileKind, Files, MemoryFiles};
pub use proof_status::open_obligations;

/// The largest `.bum` or `.buc` file that is read.
pub const MAX_COMPONENT_BYTES: u64 = 64 << 20;

/// The most that a zip may hold once unpacked.
pub const MAX_UNPACKED_BYTES: u64 = 512 << 20;
