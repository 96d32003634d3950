//! Java and JML as trees, legal names, and the pretty-printer. Knows nothing of Event-B.

pub mod class;
pub mod expr;
pub mod names;
mod order;
pub mod plain;
pub mod print;
pub mod runnable;
mod text;
