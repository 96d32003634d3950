//! Located errors and warnings, as every stage reports them.

mod code;

use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;

use serde::Serialize;

pub use code::Code;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    Error,
    Warning,
}

/// One problem. Its texts quote the model unescaped: whoever shows them must escape them.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Diagnostic {
    pub severity: Severity,
    pub code: Code,
    pub file: PathBuf,
    /// Counted from 1.
    pub line: Option<u32>,
    /// A label or identifier, after its event's label if it is in one: `enter/grd1`.
    pub element: Option<String>,
    pub message: String,
    pub excerpt: Option<Excerpt>,
    /// What to do about it.
    pub help: String,
}

/// A formula with a place marked. The formula can be very long and can hold line breaks.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Excerpt {
    pub formula: Arc<str>,
    /// Byte offsets into `formula`, on character boundaries; perhaps empty.
    pub span: Range<usize>,
}

impl Diagnostic {
    pub fn error(code: Code, file: impl Into<PathBuf>, message: impl Into<String>) -> Diagnostic {
        Diagnostic {
            severity: Severity::Error,
            code,
            file: file.into(),
            line: None,
            element: None,
            message: message.into(),
            excerpt: None,
            help: code.cure().to_owned(),
        }
    }

    pub fn warning(code: Code, file: impl Into<PathBuf>, message: impl Into<String>) -> Diagnostic {
        Diagnostic { severity: Severity::Warning, ..Diagnostic::error(code, file, message) }
    }

    pub fn at_line(self, line: u32) -> Diagnostic {
        Diagnostic { line: Some(line), ..self }
    }

    pub fn in_element(self, element: impl Into<String>) -> Diagnostic {
        Diagnostic { element: Some(element.into()), ..self }
    }

    /// Replaces the code's general cure.
    pub fn with_help(self, help: impl Into<String>) -> Diagnostic {
        Diagnostic { help: help.into(), ..self }
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}
