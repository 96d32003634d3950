//! Bytes to components: encodings, XML, old format versions, zips and proof status.
//!
//! Nothing here touches the disk, or knows what a formula means.

mod archive;
mod component;
mod encoding;
mod files;
mod proof_status;
mod xml;

pub use archive::{ZipProject, projects_in_zip};
pub(crate) use component::{Component, Dialect, read_component};
pub use files::{FileKind, Files, MemoryFiles};
pub use proof_status::open_obligations;
pub(crate) use xml::Element;

use crate::diagnostic::Code;

/// The largest `.bum` or `.buc` file that is read.
pub const MAX_COMPONENT_BYTES: u64 = 64 << 20;

/// The most that a zip may hold once unpacked.
pub const MAX_UNPACKED_BYTES: u64 = 512 << 20;

/// How deep a formula, a type or a file's XML may be nested.
pub const MAX_DEPTH: usize = 200;

/// Why a file cannot be read at all.
struct Fault {
    code: Code,
    line: u32,
    message: String,
}
