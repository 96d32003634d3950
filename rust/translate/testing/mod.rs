//! The monitor and the JUnit tests.

use super::target::{Companion, Target};
use super::vocabulary::Vocabulary;
use crate::model::machine::Machine;

pub fn files(_: &Target) -> Vec<(&'static str, String)> {
    Vec::new()
}

pub fn companions(_: &Machine, _: &Target, _: &Vocabulary<'_>) -> Vec<Companion> {
    Vec::new()
}
