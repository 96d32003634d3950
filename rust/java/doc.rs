//! Javadoc. All of it is plain text, which the printer escapes.

use super::expr::Name;

/// Empty text is left out, and tags are printed last.
pub type Doc = Vec<Paragraph>;

#[derive(Clone, Debug)]
pub enum Paragraph {
    Text(String),
    /// A title and its items.
    List(&'static str, Vec<String>),
    /// `@param`
    Parameter(Name, String),
    /// `@return`
    Returns(String),
}

impl From<String> for Paragraph {
    fn from(text: String) -> Paragraph {
        Paragraph::Text(text)
    }
}

impl From<&str> for Paragraph {
    fn from(text: &str) -> Paragraph {
        Paragraph::Text(text.to_owned())
    }
}

/// A paragraph for each text.
pub fn paragraphs(texts: impl IntoIterator<Item = String>) -> Doc {
    texts.into_iter().map(Paragraph::Text).collect()
}
