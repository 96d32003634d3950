//! Bytes to components: encodings, XML, old format versions, zips and what Rodin's builder wrote.
//!
//! Nothing here touches the disk, or knows what a formula means.

mod archive;
mod component;
mod description;
mod element;
mod encoding;
mod files;
mod obligations;
mod theory;
mod tree;
mod xml;

pub use archive::{Zip, ZipProject, open_zip};
pub(crate) use component::{CORE_CONFIGURATION, Component, Dialect, read_component};
pub(crate) use description::{Description, LinkedFile, Location};
pub(crate) use element::Element;
pub use files::{FileKind, Files, MemoryFiles, Workspace};
pub(crate) use files::{advice_for_text, composed};
pub(crate) use obligations::{Obligations, Statuses};
pub(crate) use theory::{
    DatatypeElement, DefinitionElement, Heading, OperatorElement, Reference, TheoryFile,
    read_theory, read_theory_path,
};
pub(crate) use tree::{Tree, read_tree};

use crate::diagnostic::{Code, Diagnostic};

/// The largest machine, context or theory that is read.
pub const MAX_COMPONENT_BYTES: u64 = 64 << 20;

/// The most that a zip may hold once unpacked.
pub const MAX_UNPACKED_BYTES: u64 = 512 << 20;

/// How deep a formula, a type or a file's XML may be nested.
pub const MAX_DEPTH: usize = 200;

/// Why a file cannot be read at all.
struct Damage {
    code: Code,
    line: u32,
    message: String,
}

/// Hands the text of an XML file to `parse`.
fn read_xml<T>(
    files: &dyn Files,
    name: &str,
    parse: impl FnOnce(&str) -> Result<T, Damage>,
) -> Result<T, Box<Diagnostic>> {
    let refuse = |code, message| Diagnostic::error(code, files.path(name), message);
    let bytes = files.read(name, MAX_COMPONENT_BYTES + 1).map_err(|error| {
        refuse(Code::UnreadableInput, format!("cannot read this file: {error}"))
    })?;
    if bytes.len() as u64 > MAX_COMPONENT_BYTES {
        let limit = MAX_COMPONENT_BYTES >> 20;
        let message = format!("this file is larger than the limit of {limit} MiB");
        return Err(refuse(Code::TooLarge, message).into());
    }
    encoding::decode(&bytes).and_then(|text| parse(&text)).map_err(|damage| {
        let diagnostic = refuse(damage.code, damage.message).at_line(damage.line);
        Box::new(match damage.code {
            Code::TooDeep => diagnostic.with_help(Code::MalformedXml.cure()),
            _ => diagnostic,
        })
    })
}
