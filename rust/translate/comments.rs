//! The model's own words, as the generated comments quote them.

use crate::java::doc::{Doc, paragraphs};
use crate::model::machine::{Declaration, Labelled};

/// The modeller's comment on a declaration, and its name if Java's is another.
pub fn remarks(declared: &Declaration, java_name: &str) -> Vec<String> {
    let renamed = *declared.ident.name != *java_name;
    let original = renamed.then(|| format!("{java_name} is {} in the model.", declared.ident.name));
    let comment = (!declared.comment.trim().is_empty()).then(|| declared.comment.to_string());
    comment.into_iter().chain(original).collect()
}

/// The Javadoc of the field that holds a declaration's value.
pub fn field_doc(declared: &Declaration, java_name: &str) -> Doc {
    let mut doc = paragraphs(remarks(declared, java_name));
    doc.extend(doc.is_empty().then(|| format!("The value of {}.", declared.ident.name).into()));
    doc
}

/// `label: formula`, then the modeller's comment.
pub fn quoted<F>(labelled: &Labelled<F>, label: &str) -> String {
    let theorem = if labelled.theorem { " (theorem)" } else { "" };
    let comment = labelled.comment.trim();
    let dash = if comment.is_empty() { "" } else { " -- " };
    [label, theorem, ": ", &labelled.text, dash, comment].concat()
}
