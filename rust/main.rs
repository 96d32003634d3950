//! The `eb2jml` command.

mod cli;

fn main() -> std::process::ExitCode {
    cli::run()
}
