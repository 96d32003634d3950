//! The time and memory of whole commands.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use xshell::{Cmd, Shell, cmd};

use crate::tools::{find_program, target};

#[derive(Clone, Copy)]
pub struct Cost {
    /// By the clock on the wall.
    pub seconds: f64,
    /// The peak of resident memory.
    pub mebibytes: f64,
}

pub struct Bench<'a> {
    pub sh: &'a Shell,
    /// For generated models and for the output.
    pub scratch: PathBuf,
    /// How many targets have been missed.
    pub missed: usize,
    /// The `eb2jml` command.
    pub command: PathBuf,
    pub runs: u32,
    time: PathBuf,
}

impl<'a> Bench<'a> {
    pub fn new(sh: &'a Shell, command: PathBuf, runs: u32) -> Result<Bench<'a>> {
        let time = find_program("gtime").or(find_program("time"));
        let time = time.context("measuring memory needs GNU time")?;
        let scratch = target().join("bench");
        sh.remove_path(&scratch)?;
        Ok(Bench { sh, scratch: sh.create_dir(scratch)?, missed: 0, command, time, runs })
    }

    /// Where the last translation went.
    pub fn output(&self) -> PathBuf {
        self.scratch.join("output")
    }

    /// Translates into an empty folder, so every file is written.
    pub fn translate(&self, input: &Path, flags: &[&str]) -> Result<Cost> {
        let (command, output) = (&self.command, self.output());
        self.measure(|| {
            self.sh.remove_path(&output)?;
            Ok(cmd!(self.sh, "{command} translate {input} -o {output} {flags...}"))
        })
    }

    /// The least time and the most memory of several runs. Exit code 1 is a refused model.
    pub fn measure<'c>(&self, prepare: impl Fn() -> Result<Cmd<'c>>) -> Result<Cost> {
        let log = self.scratch.join("memory");
        let mut best = Cost { seconds: f64::INFINITY, mebibytes: 0.0 };
        for _ in 0..self.runs {
            let subject = Command::from(prepare()?);
            let mut timed = Command::new(&self.time);
            timed.args(["--quiet", "--format", "%M", "--output"]).arg(&log);
            timed.arg(subject.get_program()).args(subject.get_args());
            let start = Instant::now();
            let status = timed.stdout(Stdio::null()).stderr(Stdio::null()).status()?;
            best.seconds = best.seconds.min(start.elapsed().as_secs_f64());
            ensure!(matches!(status.code(), Some(0 | 1)), "{:?}: {status}", subject.get_program());
            let kibibytes: f64 = self.sh.read_file(&log)?.trim().parse()?;
            best.mebibytes = best.mebibytes.max(kibibytes / 1024.0);
        }
        Ok(best)
    }

    /// The word for a target in a table. A miss is counted.
    pub fn verdict(&mut self, met: bool) -> &'static str {
        self.missed += usize::from(!met);
        if met { "met" } else { "**missed**" }
    }
}
