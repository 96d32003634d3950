//! What a translation is asked for.

/// Which methods an event with parameters gets.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Methods {
    #[default]
    Both,
    /// `guard_e()` and `run_e()` only.
    Paper,
    /// `guard_e(x)` and `run_e(x)` only.
    Explicit,
}

/// Where a machine's class goes, and what it holds.
#[derive(Clone, Debug)]
pub struct Target {
    pub package: String,
    pub class: String,
    pub methods: Methods,
    /// Whether to write `<class>Impl` too.
    pub implementation: bool,
    /// Whether to write the monitor and the JUnit tests too.
    pub tests: bool,
}

/// A class that goes beside the contract, in `<folder>/<package>/<class>.java`. The proof view
/// ends in `.jml`.
#[derive(Clone, Debug)]
pub struct Companion {
    pub folder: &'static str,
    pub class: String,
    pub source: String,
}
