//! `cargo xtask services`: how many planted mistakes the generated test catches.
//!
//! A service's folder has `model/`, the right code in `src/main/`, and a patch for each mistake in
//! `mistakes/`. `tests/services/Score.java` runs its test on each version of the code.

use std::env;
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use rayon::prelude::*;
use xshell::{Shell, cmd};

use crate::corpus::judges::{QUICK_JVM, in_parallel};
use crate::tools::{build_command, fetch_jar, files, root, target};

const JARS: [&str; 2] =
    ["org.junit.platform:junit-platform-console-standalone:1.14.2", "com.h2database:h2:2.3.232"];
/// The percentage of runs on a mistake that must fail: 65 of 72.
const FLOOR: usize = 90;

#[derive(clap::Args)]
pub struct Arguments {
    /// The services' folders [default: those in tests/services]
    services: Vec<PathBuf>,
    /// The folder of the test within a service; a service without it is left out
    #[arg(long, default_value = "src/test")]
    test: PathBuf,
    /// How many seeds each version of the code is tested with
    #[arg(long, default_value_t = 3)]
    seeds: usize,
    /// The first of them
    #[arg(long, default_value_t = 0)]
    first_seed: usize,
    /// The test reads no state, so only a false alarm or an error fails the command
    #[arg(long)]
    black_box: bool,
    /// Also run the mistakes without each of these heuristics of the explorer, to see its worth
    #[arg(long, value_delimiter = ',', value_name = "HEURISTIC")]
    without: Vec<String>,
}

/// A version of a service's code, and a verdict for each seed.
struct Row {
    name: String,
    is_right: bool,
    /// The heuristic that was left out, or none.
    without: String,
    verdicts: Vec<String>,
}

pub fn run(sh: &Shell, arguments: &Arguments) -> Result<()> {
    let (eb2jml, work) = (build_command(sh, false)?, target().join("services"));
    let mut services: Vec<_> =
        arguments.services.iter().map(fs::canonicalize).collect::<Result<_, _>>()?;
    if services.is_empty() {
        services = sh.read_dir("tests/services")?;
    }
    services.retain(|service| service.join(&arguments.test).is_dir());
    ensure!(!services.is_empty(), "no service has the folder {}", arguments.test.display());

    sh.remove_path(&work)?;
    let bench = Bench { arguments, eb2jml, jars: fetch_jars(sh, &work.join("jars"))?, work };
    let services: Vec<_> = services.par_iter().map(|it| bench.build(it)).collect::<Result<_>>()?;
    let left_out = [""].into_iter().chain(arguments.without.iter().map(String::as_str));
    let jobs: Vec<_> = left_out.flat_map(|it| services.iter().map(move |one| (one, it))).collect();
    let rows = in_parallel(&jobs, |(service, without)| bench.score(service, without))?;
    let (whole, ablated): (Vec<_>, Vec<_>) =
        rows.into_iter().flatten().partition(|row| row.without.is_empty());
    for heuristic in &arguments.without {
        print_worth(heuristic, ablated.iter().filter(|row| row.without == *heuristic).collect());
    }
    judge(&whole, arguments)
}

fn print_worth(heuristic: &str, rows: Vec<&Row>) {
    let caught = |row: &Row| row.verdicts.iter().filter(|it| *it == "caught").count();
    let runs: usize = rows.iter().map(|row| row.verdicts.len()).sum();
    let all: usize = rows.iter().map(|row| caught(row)).sum();
    println!("without {heuristic}: caught {all} of {runs} runs");
    for row in rows.iter().filter(|row| caught(row) < row.verdicts.len()) {
        println!("  {:56} {}", row.name, row.verdicts.join(" "));
    }
}

/// JUnit and the database.
pub fn fetch_jars(sh: &Shell, folder: &Path) -> Result<Vec<PathBuf>> {
    JARS.iter().try_for_each(|jar| fetch_jar(sh, jar, folder))?;
    files(folder, "jar")
}

fn judge(rows: &[Row], arguments: &Arguments) -> Result<()> {
    rows.iter().for_each(|row| println!("{:58} {}", row.name, row.verdicts.join(" ")));
    let count = |is_right: bool, wanted: &[&str]| {
        let all = rows.iter().filter(|row| row.is_right == is_right).flat_map(|row| &row.verdicts);
        (all.clone().filter(|it| wanted.contains(&it.as_str())).count(), all.count())
    };
    let ((caught, runs), (alarms, right)) =
        (count(false, &["caught"]), count(true, &["caught", "error"]));
    println!("caught {caught} of {runs} runs; {alarms} false alarms in {right} runs");
    ensure!(alarms == 0, "the test fails on right code");
    ensure!(count(false, &["error"]).0 == 0, "a run ended in an error");
    ensure!(arguments.black_box || 100 * caught >= FLOOR * runs, "fewer than {FLOOR}% were caught");
    Ok(())
}

struct Bench<'a> {
    arguments: &'a Arguments,
    eb2jml: PathBuf,
    jars: Vec<PathBuf>,
    work: PathBuf,
}

/// A service whose versions are compiled, the right one first.
struct Service {
    name: String,
    test: String,
    versions: Vec<String>,
}

impl Bench<'_> {
    fn build(&self, service: &Path) -> Result<Service> {
        let name = service.file_name().context("a service needs a name")?.to_string_lossy();
        let (sh, work) = (Shell::new()?, self.work.join(&*name));
        sh.create_dir(&work)?;
        sh.change_dir(&work);
        let (tests, main) = (service.join(&self.arguments.test), service.join("src/main"));
        let (test, package) = find_test(&tests)?;
        let (eb2jml, model) = (&self.eb2jml, service.join("model"));
        cmd!(sh, "{eb2jml} translate {model} --quiet --tests --package {package} -o spec")
            .quiet()
            .run()?;
        let generated = ["lib", "src", "test"].map(|folder| work.join("spec").join(folder));
        let mut sources = vec![root().join("tests/services/Score.java")];
        for folder in &generated {
            sources.extend(files(folder, "java")?);
        }
        self.javac(&sh, "engine", &sources)?;
        self.javac(&sh, "right", &[files(&main, "java")?, files(&tests, "java")?].concat())?;

        let mut versions = vec!["right".to_owned()];
        for patch in files(&service.join("mistakes"), "patch")? {
            let version = patch.file_stem().unwrap_or_default().to_string_lossy().into_owned();
            let copy = work.join(&version);
            let mut sources = Vec::new();
            for file in files(&main, "java")? {
                sources.push(copy.join(file.strip_prefix(service)?));
                sh.write_file(&sources[sources.len() - 1], fs::read(&file)?)?;
            }
            cmd!(sh, "patch --silent -p1 -d {copy} -i {patch}").quiet().run()?;
            self.javac(&sh, &version, &sources)?;
            versions.push(version);
        }
        Ok(Service { name: name.into_owned(), test, versions })
    }

    fn score(&self, service: &Service, without: &str) -> Result<Vec<Row>> {
        let (sh, Service { name, test, versions }) = (Shell::new()?, service);
        sh.change_dir(self.work.join(name));
        // No heuristic can raise an alarm by its absence.
        let versions = &versions[usize::from(!without.is_empty())..];
        let Arguments { seeds, first_seed, .. } = self.arguments;
        let (path, seeds) = (self.class_path()?, [first_seed, seeds].map(usize::to_string));
        // No clock is to cut a run short, so that the figure is the same on any computer.
        let options = ["-Deb2jml.seconds=600".to_owned(), format!("-Deb2jml.without={without}")];
        let lines = cmd!(
            sh,
            "java -XX:TieredStopAtLevel=1 -XX:+UseSerialGC {options...} -cp {path} Score {test} right {seeds...} {versions...}"
        )
        .read()?;
        let row = |(version, line): (&String, &str)| Row {
            name: format!("{name}/{version}"),
            is_right: version == "right",
            without: without.to_owned(),
            verdicts: line.split_whitespace().map(str::to_owned).collect(),
        };
        Ok(versions.iter().zip(lines.lines()).map(row).collect())
    }

    fn class_path(&self) -> Result<OsString> {
        Ok(env::join_paths(self.jars.iter().chain([&"engine".into()]))?)
    }

    fn javac(&self, sh: &Shell, classes: &str, sources: &[PathBuf]) -> Result<()> {
        let (jvm, path) = (QUICK_JVM, self.class_path()?);
        cmd!(sh, "javac {jvm...} -encoding UTF-8 -nowarn -cp {path} -d {classes} {sources...}")
            .quiet()
            .run()?;
        Ok(())
    }
}

/// The class that extends a generated test, and the package from which it imports that.
fn find_test(folder: &Path) -> Result<(String, String)> {
    for file in files(folder, "java")? {
        let text = fs::read_to_string(&file)?;
        let after = |start: &'static str| text.lines().filter_map(move |it| it.strip_prefix(start));
        let imported = after("import ").find(|name| name.ends_with("ContractTest;"));
        if let (Some(own), Some((package, _))) =
            (after("package ").next(), imported.and_then(|name| name.rsplit_once('.')))
        {
            let class = file.file_stem().unwrap_or_default().to_string_lossy();
            return Ok((format!("{}.{class}", own.trim_end_matches(';')), package.to_owned()));
        }
    }
    anyhow::bail!("no class in {} imports a ContractTest", folder.display())
}
