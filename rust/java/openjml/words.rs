//! OpenJML's keywords and modifiers.

use super::keys::Readers;
use crate::java::clause::{Claim, Role};

/// Words that some JML tool refuses as a name: the modifiers, OpenJML's line annotations, its
/// `array`, the packages that its run-time checks name, and KeY's `result`.
pub const REFUSED_NAMES: &str = "allow array forbid ignore java org \
    captured code_bigint_math code_java_math code_safe_math extract ghost \
    heap_free helper immutable inline instance model monitored no_state non_null \
    non_null_by_default non_null_elements nullable nullable_by_default nullable_elements options \
    peer pure query readonly rep result secret skipesc skiprac spec_bigint_math spec_java_math \
    spec_protected spec_public spec_pure spec_safe_math strictly_pure uninitialized";

pub fn keywords(claim: Claim) -> &'static str {
    match claim {
        Claim::Invariant => "public invariant",
        Claim::Theorem => "public invariant_redundantly",
        Claim::Constraint => "public constraint",
        Claim::Initially => "public initially",
        Claim::Requires => "requires",
        Claim::Ensures => "ensures",
    }
}

/// The lines of modifiers for a role. Trusted code is skipped because a lambda crashes the
/// run-time checker, and because it copies every invariant around each call in a checked body.
pub fn modifiers(role: Role) -> &'static [(Readers, &'static str)] {
    match role {
        Role::Query => &[(Readers::All, "pure")],
        Role::FirstPart => &[(Readers::All, "pure helper")],
        Role::InheritedQuery => &[(Readers::All, "helper")],
        Role::Computation => &[(Readers::All, "pure helper skiprac skipesc")],
        Role::Worker => &[(Readers::All, "helper skiprac skipesc")],
        Role::Function => &[
            (Readers::All, "helper skiprac skipesc"),
            (Readers::OldRelease, "pure heap_free"),
            // Their `no_state` may call nothing that reads `this`, as the library's sets do.
            (Readers::LaterReleases, "spec_pure"),
        ],
        // Without a case of its own, a method may throw anything.
        Role::Inlined => &[(Readers::Prover, "private normal_behavior requires true; inline")],
        Role::Unproved => &[(Readers::All, "skipesc")],
        Role::Unspecified => &[(Readers::All, "skiprac skipesc")],
        Role::Draft => &[(Readers::All, "nullable_by_default")],
    }
}
