//! `cargo xtask corpus`: real projects through the command, then through the Java and JML tools.

mod agreement;
mod clauses;
pub mod judges;
mod prove;
pub mod report;
mod run;
pub mod testing;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use clap::ValueEnum;
use xshell::{Shell, cmd};

use crate::tools::{build_command, machine_files, root, target};
use judges::Judge;
use report::Report;

#[derive(clap::Args)]
pub struct Arguments {
    /// Folders of Rodin projects, which are only read [default: ../shared/corpus ../shared/cases]
    #[arg(value_name = "DIR")]
    folders: Vec<PathBuf>,
    /// Only the projects whose folder name contains one of these
    #[arg(long, short, value_name = "TEXT", value_delimiter = ',')]
    project: Vec<String>,
    /// The tools to run on the output; with no value, none [default: all that are installed]
    #[arg(long, value_name = "STAGE", value_delimiter = ',', num_args = 0..=1)]
    stages: Option<Vec<Judge>>,
    /// Generate and judge the contracts alone
    #[arg(long)]
    no_implementation: bool,
    /// The least share of all clauses that must run, in percent. The default is just under
    /// what the corpus reaches
    #[arg(long, value_name = "PERCENT", default_value_t = 94.7)]
    min_share: f64,
    #[command(flatten)]
    running: run::Arguments,
    #[command(flatten)]
    testing: testing::Arguments,
    #[command(flatten)]
    proving: prove::Arguments,
}

/// How many machines of the shared corpus must take a step under `--run`.
const LEAST_RUN: usize = 405;

/// In how many machines of the shared corpus every clause must run.
const LEAST_WHOLE: usize = 284;

/// How many misses of one stage are printed.
const MISSES_SHOWN: usize = 20;

/// The project's own models, before the judges that every machine has.
pub fn own_cases(sh: &Shell) -> Result<()> {
    let arguments = Arguments {
        folders: vec![root().join("tests/cases"), root().join("examples")],
        project: Vec::new(),
        stages: Some(vec![Judge::Javac, Judge::Key]),
        no_implementation: false,
        // They are made to be awkward, so their share says nothing.
        min_share: 0.0,
        running: run::Arguments::default(),
        testing: testing::Arguments::default(),
        proving: prove::Arguments::default(),
    };
    run(sh, &arguments)
}

pub fn run(sh: &Shell, arguments: &Arguments) -> Result<()> {
    let command = build_command(sh, false)?;
    let running = &arguments.running;
    let judges = arguments.stages.clone().unwrap_or_else(|| {
        let wanted = |judge: &Judge| *judge != Judge::RacImpl || running.run;
        Judge::value_variants()
            .iter()
            .copied()
            .filter(wanted)
            .filter(|j| j.is_installed())
            .collect()
    });
    ensure!(!running.run || judges.contains(&Judge::Javac), "--run needs the stage javac");
    let whole_corpus = arguments.folders.is_empty() && arguments.project.is_empty();
    let least_run = running.min_run.unwrap_or(if whole_corpus { LEAST_RUN } else { 0 });
    let mut first_run = None;
    let defaults = ["../shared/corpus", "../shared/cases"].map(|folder| root().join(folder));
    let folders = if arguments.folders.is_empty() { &defaults[..] } else { &arguments.folders };
    sh.remove_path(target().join("corpus"))?;

    let mut misses = 0;
    let mut machines = Vec::new();
    for (index, folder) in folders.iter().enumerate() {
        let folder = folder.canonicalize().with_context(|| folder.display().to_string())?;
        let projects = projects(&folder, &arguments.project)?;
        if projects.is_empty() {
            continue;
        }
        let name = folder.file_name().unwrap_or_default().to_string_lossy();
        let output = sh.create_dir(target().join("corpus").join(format!("{index}-{name}")))?;
        println!("\n{name}: {} projects, translated into {}", projects.len(), output.display());
        let report = translate(sh, &command, &projects, &output, !arguments.no_implementation)?;
        misses += show(&agreement::compare(&projects, &report)?);
        for judge in &judges {
            misses += show(&judge.run(sh, &output, &report)?);
        }
        if judges.contains(&Judge::Javac) {
            let tests = testing::run(sh, &command, &output, &report.machines, &arguments.testing);
            misses += show(&tests?);
        }
        clauses::print(&report.machines);
        if whole_corpus && index == 0 {
            let whole = clauses::running_whole(&report.machines);
            let short = format!("every clause runs in only {whole} machines; {LEAST_WHOLE} must");
            misses += show((whole < LEAST_WHOLE).then_some(short).as_slice());
        }
        if running.run {
            let (stepped, failures) = run::run(&output, &report.machines, running)?;
            first_run.get_or_insert(stepped);
            misses += show(&failures);
        }
        if arguments.proving.prove && machines.is_empty() {
            prove::run(sh, &output, &report.machines, &arguments.proving)?;
        }
        machines.extend(report.machines);
    }

    println!();
    ensure!(!machines.is_empty(), "no machine was found");
    for judge in Judge::value_variants().iter().filter(|judge| !judges.contains(judge)) {
        let why = if judge.is_installed() { "not among the --stages" } else { "needs openjml" };
        println!("skipped: {} ({why})", judge.title());
    }
    ensure!(misses == 0, "{misses} misses");
    if let Some(stepped) = first_run {
        ensure!(stepped >= least_run, "only {stepped} machines took a step; {least_run} must");
    }
    let (share, least) = (clauses::share(&machines), arguments.min_share);
    ensure!(share >= least, "only {share:.2}% of all clauses run; at least {least}% must");
    println!("no misses; {share:.2}% of all clauses run");
    Ok(())
}

fn projects(folder: &Path, filters: &[String]) -> Result<BTreeSet<PathBuf>> {
    let files = machine_files(folder)?;
    let mut projects: BTreeSet<_> =
        files.iter().flat_map(|f| f.parent()).map(Path::to_owned).collect();
    projects.retain(|project| {
        let name = project.file_name().unwrap_or_default().to_string_lossy();
        filters.is_empty() || filters.iter().any(|filter| name.contains(filter))
    });
    Ok(projects)
}

fn translate(
    sh: &Shell,
    command: &Path,
    projects: &BTreeSet<PathBuf>,
    output: &Path,
    implementation: bool,
) -> Result<Report> {
    let flag = implementation.then_some("--implementation");
    let translate =
        cmd!(sh, "{command} translate --tests --format json -o {output} {flag...} {projects...}");
    let result = translate.quiet().ignore_status().output()?;
    let errors = String::from_utf8_lossy(&result.stderr);
    ensure!(matches!(result.status.code(), Some(0 | 1)), "eb2jml: {}\n{errors}", result.status);
    sh.write_file(output.join("report.json"), &result.stdout)?;
    Ok(serde_json::from_slice(&result.stdout)?)
}

fn show(misses: &[String]) -> usize {
    for miss in misses.iter().take(MISSES_SHOWN) {
        println!("    MISS {}", miss.replace('\n', "\n         "));
    }
    if misses.len() > MISSES_SHOWN {
        println!("    and {} more", misses.len() - MISSES_SHOWN);
    }
    misses.len()
}
