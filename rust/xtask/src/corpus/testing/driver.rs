//! Compiles the generated tests, and runs them through `TestDriver.java`, many to a JVM.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, bail, ensure};
use xshell::{Shell, cmd};

use crate::corpus::judges::{QUICK_JVM, in_parallel};
use crate::tools::{DEPENDENCY_PLUGIN, files, find_program, root};

/// How many machines share a JVM.
const BATCH: usize = 60;

/// A contract's class, and the folder of a mutant of its machine.
pub type Job<'a> = (&'a str, Option<&'a Path>);

/// A line of `TestDriver.java`.
pub struct Outcome {
    pub kind: String,
    pub milliseconds: u64,
    pub detail: String,
}

pub struct Driver<'a> {
    output: &'a Path,
    /// The library, the driver and JUnit.
    class_path: Vec<PathBuf>,
}

impl<'a> Driver<'a> {
    /// `output` must have the library in `classes`, and the implementations in `plain`.
    pub fn new(sh: &Shell, output: &'a Path) -> Result<Driver<'a>> {
        let _in_output = sh.push_dir(output);
        let mvn = find_program("mvn").unwrap_or("mvn".into());
        let goal = format!("{DEPENDENCY_PLUGIN}:build-classpath");
        cmd!(sh, "{mvn} --batch-mode --quiet {goal} -Dmdep.outputFile=junit.txt").quiet().run()?;
        let mut class_path = vec!["classes".into(), "test-driver".into()];
        class_path.extend(env::split_paths(sh.read_file("junit.txt")?.trim()));
        sh.create_dir("test-logs")?;

        let driver = Driver { output, class_path };
        let here = root().join("rust/xtask/src/corpus/testing");
        let mut sources = files(&output.join("lib/test"), "java")?;
        sources.extend(["TestDriver.java", "Difference.java"].map(|name| here.join(name)));
        match driver.javac("test-driver", &sources)? {
            None => Ok(driver),
            Some(complaint) => bail!("the driver does not compile:\n{complaint}"),
        }
    }

    /// What javac says of each machine whose tests it refuses.
    pub fn compile(&self, classes: &[&str]) -> Result<Vec<String>> {
        let batches: Vec<_> = classes.chunks(2 * BATCH).collect();
        Ok(in_parallel(&batches, |batch| self.sift(batch))?.concat())
    }

    fn sift(&self, classes: &[&str]) -> Result<Vec<String>> {
        let sources_of = |class: &&str| {
            let stem = format!("test/{}", class.replace('.', "/"));
            ["Monitor", "ContractTest", "ImplTest"].map(|end| format!("{stem}{end}.java").into())
        };
        let mut sources: Vec<PathBuf> = classes.iter().flat_map(sources_of).collect();
        sources.retain(|source| self.output.join(source).exists() || !is_optional(source));
        let Some(complaint) = self.javac("test-classes", &sources)? else { return Ok(Vec::new()) };
        let is_blamed = |class: &&str| {
            sources_of(class)
                .iter()
                .any(|file: &PathBuf| complaint.contains(&*file.to_string_lossy()))
        };
        let (blamed, rest): (Vec<_>, Vec<_>) = classes.iter().copied().partition(is_blamed);
        ensure!(!blamed.is_empty(), "javac failed:\n{complaint}");
        let first_line = |class: &str| {
            let stem = class.replace('.', "/");
            complaint.lines().find(|line| line.contains(&stem)).unwrap_or(class).to_owned()
        };
        let others = if rest.is_empty() { Vec::new() } else { self.sift(&rest)? };
        Ok(blamed.into_iter().map(first_line).chain(others).collect())
    }

    fn javac(&self, classes: &str, sources: &[PathBuf]) -> Result<Option<String>> {
        let mut javac = Command::new("javac");
        javac.args(QUICK_JVM).args(["--release", "11", "-encoding", "UTF-8", "-proc:none"]);
        javac.args(["-Xlint:all,-path", "-Werror", "-Xmaxerrs", "100000", "-d", classes]);
        javac.arg("-cp").arg(self.class_path(&["plain"])?).args(sources);
        let result = javac.current_dir(self.output).output().context("javac")?;
        Ok((!result.status.success()).then(|| String::from_utf8_lossy(&result.stderr).into()))
    }

    fn class_path(&self, more: &[&str]) -> Result<OsString> {
        Ok(env::join_paths(self.class_path.iter().cloned().chain(more.iter().map(PathBuf::from)))?)
    }

    /// An outcome for each job, in order.
    pub fn run(&self, jobs: &[Job<'_>], seed: i64) -> Result<Vec<Outcome>> {
        let batches: Vec<_> = jobs.chunks(BATCH).collect();
        let outcomes = in_parallel(&batches, |batch| {
            let mut outcomes = Vec::new();
            // The JVM ends after a job that hangs.
            while outcomes.len() < batch.len() {
                let quick = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"];
                outcomes.extend(self.launch(&batch[outcomes.len()..], seed, &quick)?);
            }
            Ok(outcomes)
        })?;
        Ok(outcomes.into_iter().flatten().collect())
    }

    /// Runs jobs in one new JVM, as far as it gets.
    pub fn launch(&self, jobs: &[Job<'_>], seed: i64, options: &[&str]) -> Result<Vec<Outcome>> {
        let mut java = Command::new("java");
        java.args(options).args(["-Xmx2g", &format!("-Deb2jml.seed={seed}")]);
        // The driver limits processor time, so that no outcome depends on how busy the computer is.
        java.args([
            "-Deb2jml.seconds=3600",
            "-Deb2jml.callSeconds=0",
            "-Deb2jml.retry=false",
            "-Deb2jml.shrink=false",
        ]);
        java.arg("-cp").arg(self.class_path(&[])?).arg("TestDriver");
        for (class, mutant) in jobs {
            java.arg(class).arg(mutant.unwrap_or(Path::new("-")));
        }
        let result = java.current_dir(self.output).output().context("java")?;
        let lines = String::from_utf8_lossy(&result.stdout);
        if !result.status.success() || lines.is_empty() {
            let errors = String::from_utf8_lossy(&result.stderr);
            bail!("the driver ended with {}, after:\n{lines}{errors}", result.status);
        }
        lines.lines().map(|line| parse(line).context(line.to_owned())).collect()
    }

    pub fn write(&self, file: &str, lines: impl Iterator<Item = String>) -> Result<()> {
        Ok(fs::write(self.output.join(file), lines.map(|line| line + "\n").collect::<String>())?)
    }
}

/// A translation without `--implementation` has no test of one.
fn is_optional(source: &Path) -> bool {
    source.to_string_lossy().ends_with("ImplTest.java")
}

fn parse(line: &str) -> Option<Outcome> {
    let mut parts = line.splitn(3, '\t');
    let (kind, milliseconds) = (parts.next()?.to_owned(), parts.next()?.parse().ok()?);
    Some(Outcome { kind, milliseconds, detail: parts.next()?.to_owned() })
}
