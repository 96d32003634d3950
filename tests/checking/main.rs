//! Reading and static checking, from a project's bytes to its machines and diagnostics.

mod cases;
