//! The monitor and the JUnit tests.

use super::formula::Translator;
use super::target::{Companion, Target};
use crate::model::machine::Machine;

pub fn files(_: &Target) -> Vec<(&'static str, String)> {
    Vec::new()
}

pub fn companions(_: &Machine, _: &Target, _: &mut Translator<'_>) -> Vec<Companion> {
    Vec::new()
}
