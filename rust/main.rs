//! The `eb2jml` command.

mod cli;

/// Translation is mostly small allocations. The library keeps the system's allocator, since it
/// lives in a JVM's process.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    cli::run()
}
