//! The paper's `Pred`: predicates and expressions of Event-B as JML.

mod comprehension;
mod expression;
mod integer;
mod membership;
mod predicate;
mod quantifier;
mod scope;
mod translator;
mod values;

pub use quantifier::Purpose;
pub use scope::Scope;
pub use translator::{Translating, Translator};
pub use values::{boxed, equal, unboxed};
