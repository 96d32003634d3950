//! `cargo xtask bench`: prints the tables of `docs/performance.md`, and fails on a missed target.

mod generated;
mod log;
mod measure;
mod models;
mod scaling;
mod testing;

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use clap::ValueEnum;
use xshell::{Shell, cmd};

use crate::tools::{build_command, find_program, machine_files, root, target};
use measure::{Bench, Cost};

#[derive(clap::Args)]
pub struct Arguments {
    /// A folder of Rodin projects, which is only read [default: ../shared/corpus]
    #[arg(value_name = "DIR")]
    corpus: Option<PathBuf>,
    /// The parts to run [default: all]
    #[arg(long, value_name = "PART", value_delimiter = ',')]
    only: Vec<Part>,
    /// How often each command runs; the quickest run counts. Also the JVMs for each event
    #[arg(long, default_value_t = 5, value_parser = clap::value_parser!(u32).range(1..))]
    runs: u32,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Part {
    Corpus,
    Jni,
    Scaling,
    /// The speed of generated implementations
    Events,
    /// The memory that their state takes
    Memory,
    /// What a watch adds to their steps
    Watch,
    /// The time and memory of checking a long log
    Log,
    /// The time that a generated test takes
    Tests,
}

const ROSSI_VERSION: &str = "0.2.3";
const MOST_OF_ROSSI: f64 = 0.6;
const MOST_MEBIBYTES: f64 = 200.0;

pub fn run(sh: &Shell, arguments: &Arguments) -> Result<()> {
    let wanted = |part| arguments.only.is_empty() || arguments.only.contains(&part);
    let corpus = arguments.corpus.clone().unwrap_or(root().join("../shared/corpus"));
    let corpus = || corpus.canonicalize().with_context(|| corpus.display().to_string());
    // The Java that the command writes is the same however the command was built.
    let is_timed = wanted(Part::Corpus) || wanted(Part::Scaling);
    let mut bench = Bench::new(sh, build_command(sh, is_timed)?, arguments.runs)?;
    let mut tables = Vec::new();
    if wanted(Part::Corpus) {
        tables.push(whole_corpus(&mut bench, &corpus()?)?);
    }
    if wanted(Part::Jni) {
        tables.push(warm_calls(sh, &corpus()?)?);
    }
    if wanted(Part::Tests) {
        tables.push(testing::table(&mut bench, &corpus()?)?);
    }
    if wanted(Part::Log) {
        tables.push(log::table(&mut bench)?);
    }
    if wanted(Part::Scaling) {
        tables.push(scaling::table(&mut bench)?);
    }
    if wanted(Part::Events) || wanted(Part::Memory) || wanted(Part::Watch) {
        let classes = generated::compile(&bench)?;
        if wanted(Part::Events) {
            tables.push(generated::events(&mut bench, &classes)?);
        }
        if wanted(Part::Watch) {
            tables.push(generated::watch(&mut bench, &classes)?);
        }
        if wanted(Part::Memory) {
            tables.push(generated::memory(&mut bench, &classes)?);
        }
    }
    println!("{}\n\n{}", hardware(sh)?, tables.join("\n\n"));
    ensure!(bench.missed == 0, "{} targets are missed", bench.missed);
    Ok(())
}

fn hardware(sh: &Shell) -> Result<String> {
    let processors = sh.read_file("/proc/cpuinfo").unwrap_or_default();
    let model =
        processors.lines().find_map(|line| line.strip_prefix("model name")?.split_once(": "));
    let model = model.map_or(std::env::consts::ARCH, |(_, name)| name);
    let cores = std::thread::available_parallelism()?;
    Ok(format!("Measured on {cores} cores of {model}, under {}.", std::env::consts::OS))
}

fn whole_corpus(bench: &mut Bench, corpus: &Path) -> Result<String> {
    let machines = machine_files(corpus)?;
    let mut projects: Vec<_> = machines.iter().filter_map(|file| file.parent()).collect();
    projects.sort();
    projects.dedup();
    let sh = bench.sh;
    let (rossi, projects) = (rossi(sh)?, &projects);
    let theirs = bench.measure(|| {
        Ok(cmd!(sh, "{rossi} validate --no-lints --continue-on-error {projects...}"))
    })?;
    let ours = bench.translate(corpus, &[])?;
    let with_implementation = bench.translate(corpus, &["--implementation"])?;

    let row = |title: &str, cost: Cost, target: &str| {
        let (Cost { seconds, mebibytes }, ratio) = (cost, cost.seconds / theirs.seconds);
        format!("| {title} | {seconds:.2} s | {ratio:.2} | {mebibytes:.0} MiB | {target} |")
    };
    let quick = bench.verdict(ours.seconds <= MOST_OF_ROSSI * theirs.seconds);
    let small = bench.verdict(ours.mebibytes < MOST_MEBIBYTES);
    let target = format!("ratio ≤ {MOST_OF_ROSSI}: {quick}; under {MOST_MEBIBYTES} MiB: {small}");
    let title = format!("{} projects, {} machines", projects.len(), machines.len());
    let rows = [
        format!("| {title} | Time | Ratio | Peak memory | Target |\n|---|--:|--:|--:|---|"),
        row("`rossi validate --no-lints`", theirs, ""),
        row("`eb2jml translate`", ours, &target),
        row("`eb2jml translate --implementation`", with_implementation, ""),
    ];
    Ok(rows.join("\n"))
}

/// The one on `PATH`, or else one that is installed under the target folder.
fn rossi(sh: &Shell) -> Result<PathBuf> {
    let tools = target().join("tools");
    let rossi = find_program("rossi").unwrap_or(tools.join("bin/rossi"));
    if !rossi.exists() {
        cmd!(sh, "cargo install --locked rossi-cli --version {ROSSI_VERSION} --root {tools}")
            .run()?;
    }
    Ok(rossi)
}

fn warm_calls(sh: &Shell, corpus: &Path) -> Result<String> {
    let jar = crate::dist::release(sh)?.join("eb2jml-bridge.jar");
    let machines = machine_files(corpus)?;
    let list: Vec<_> = machines.iter().map(|file| file.to_string_lossy()).collect();
    let java = cmd!(sh, "java -cp {jar} rust/xtask/src/bench/WarmCalls.java");
    let output = java.stdin(list.join("\n")).read()?;
    let mut calls = Vec::new();
    for (line, machine) in output.lines().zip(&machines).filter(|(line, _)| *line != "refused") {
        calls.push((line.parse::<u64>()?, machine.strip_prefix(corpus)?));
    }
    calls.sort();
    let (worst, slowest) = calls.last().context("no machine was translated")?;
    let [median, worst] = [calls[calls.len() / 2].0, *worst].map(|nanos| nanos as f64 / 1e6);
    Ok(format!(
        "| Warm JNI call | Median | Worst | Slowest machine |\n|---|--:|--:|---|\n\
         | {} machines | {median:.1} ms | {worst:.1} ms | `{}` |",
        calls.len(),
        slowest.display(),
    ))
}
