//! The project's build tool: `cargo xtask --help`. One module for each subcommand.

mod bench;
mod corpus;
mod delivery;
mod dist;
mod install;
mod lint;
mod mutants;
mod platforms;
mod prob;
mod proof;
mod prover;
mod races;
mod services;
mod test;
mod tools;

use std::process::ExitCode;

use anyhow::Result;
use clap::Parser;
use xshell::Shell;

#[derive(Parser)]
#[command(bin_name = "cargo xtask", about = "Builds, tests and measures eb2jml")]
enum Task {
    /// Run the Rust and Java tests, and every other suite whose programs are installed
    Test(test::Arguments),
    /// Run rustfmt, clippy, Checkstyle and javac's lints
    Lint,
    /// Translate folders of real projects, compare with Rodin, and run javac and OpenJML on the result
    Corpus(corpus::Arguments),
    /// Check the prover against the tests, on seeded mutants of the provable examples
    Mutants(mutants::Arguments),
    /// Count the planted mistakes that the generated test catches in realistic services
    Services(services::Arguments),
    /// Count the planted races that the concurrent test finds; it needs two idle cores
    Races(races::Arguments),
    /// Have ProB walk public machines, and check its steps and refusals with the log command
    Prob(prob::Arguments),
    /// Check the soundness proof with Coq, what it assumes, and its page in the manual
    Proof,
    /// Measure speed and memory against their targets
    Bench(bench::Arguments),
    /// Install the command from the package archive and from Git, and run it outside the checkout
    InstallCheck,
    /// Build the jars, their Maven repository, the Rodin plug-in and its update site, in target/dist
    Dist(dist::Arguments),
    /// Test the jar, the Maven plug-in, the Rodin plug-in in a workbench, and the update site
    Delivery(delivery::Arguments),
    /// Test the jar and the command on Java 11 and on other platforms, under Wine or qemu
    Platforms(platforms::Arguments),
}

fn main() -> ExitCode {
    if let Err(error) = run(Task::parse()) {
        eprintln!("error: {error:#}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

fn run(task: Task) -> Result<()> {
    let sh = Shell::new()?;
    sh.change_dir(tools::root());
    match task {
        Task::Test(arguments) => test::run(&sh, &arguments),
        Task::Lint => lint::run(&sh),
        Task::Corpus(arguments) => corpus::run(&sh, &arguments),
        Task::Mutants(arguments) => mutants::run(&sh, &arguments),
        Task::Services(arguments) => services::run(&sh, &arguments),
        Task::Races(arguments) => races::run(&sh, &arguments),
        Task::Prob(arguments) => prob::run(&sh, &arguments),
        Task::Proof => proof::run(&sh),
        Task::Bench(arguments) => bench::run(&sh, &arguments),
        Task::InstallCheck => install::run(&sh),
        Task::Dist(arguments) => dist::run(&sh, &arguments),
        Task::Delivery(arguments) => delivery::run(&sh, &arguments),
        Task::Platforms(arguments) => platforms::run(&sh, &arguments),
    }
}
