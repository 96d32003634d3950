//! Machines through `Driver.java`, many to a JVM.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, bail, ensure};

use super::Arguments;
use super::outcome::Outcome;
use crate::corpus::judges::{QUICK_JVM, in_parallel};
use crate::tools::root;

/// How many machines share a JVM.
const BATCH: usize = 40;

/// How many times longer a machine may take with its contract checked.
const CHECKED_SLOWDOWN: u64 = 3;

/// A class, and the most steps that it is to take.
pub type Job<'a> = (&'a str, usize);

pub struct Driver<'a> {
    pub output: &'a Path,
    pub arguments: &'a Arguments,
}

impl Driver<'_> {
    pub fn compile(&self) -> Result<()> {
        let mut javac = Command::new("javac");
        javac.args(QUICK_JVM).args(["--release", "11", "-Xlint:all", "-Werror"]);
        javac.args(["-cp", "classes", "-d", "driver"]);
        javac.arg(root().join("rust/xtask/src/corpus/run/Driver.java"));
        ensure!(javac.current_dir(self.output).status()?.success(), "Driver.java does not compile");
        Ok(())
    }

    /// An outcome for each job, in order. `checked` runs what `openjml --rac` has compiled.
    pub fn run(&self, jobs: &[Job<'_>], checked: bool) -> Result<Vec<Outcome>> {
        let batches: Vec<_> = jobs.chunks(BATCH).collect();
        let outcomes = in_parallel(&batches, |batch| {
            let mut outcomes = Vec::new();
            // The JVM ends after a machine that reaches the time limit.
            while outcomes.len() < batch.len() {
                outcomes.extend(self.launch(&batch[outcomes.len()..], checked)?);
            }
            Ok(outcomes)
        })?;
        Ok(outcomes.into_iter().flatten().collect())
    }

    fn launch(&self, jobs: &[Job<'_>], checked: bool) -> Result<Vec<Outcome>> {
        let Arguments { seed, seconds, walks, .. } = *self.arguments;
        let (program, classes, seconds, walks) = match checked {
            true => ("openjml-java", "rac", seconds * CHECKED_SLOWDOWN, 1),
            false => ("java", "plain", seconds, walks),
        };
        let traces = format!("traces/{classes}");
        fs::create_dir_all(self.output.join(&traces))?;
        let mut java = Command::new(program);
        java.args(["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx2g"]);
        java.arg("-Dorg.jmlspecs.openjml.rac=exception");
        java.arg("-cp").arg(env::join_paths(["driver", classes, "classes"])?);
        java.args(["Driver", &traces, &seed.to_string(), &seconds.to_string(), &walks.to_string()]);
        java.args(jobs.iter().flat_map(|(class, steps)| [class.to_string(), steps.to_string()]));
        let result = java.current_dir(self.output).output().context(program)?;
        let lines = String::from_utf8_lossy(&result.stdout);
        if !result.status.success() || lines.is_empty() {
            let errors = String::from_utf8_lossy(&result.stderr);
            bail!("the driver ended with {}, after:\n{lines}{errors}", result.status);
        }
        lines.lines().map(|line| Outcome::parse(line).context(line.to_owned())).collect()
    }
}
