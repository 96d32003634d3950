//! How to build constants from what the axioms say, and in which order.
//!
//! Unlike a plan, a guess need not reach every solution, and may evaluate something ill defined:
//! the running search tests each result against the axioms, and goes back when one fails.

mod application;
mod clause;
mod clue;
mod function;
mod known;
mod making;
mod nesting;
mod order;
mod set;

pub use clue::reads;
pub use function::{Demand, Function, Keys, Rule};
pub use making::{Guess, Making};
pub use order::guesses;
pub use set::Set;
