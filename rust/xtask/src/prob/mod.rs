//! `cargo xtask prob`: ProB walks public machines, and the log command checks what it says.

mod server;
mod term;
mod walk;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use xshell::{Shell, cmd};

use crate::corpus::judges::{QUICK_JVM, in_parallel};
use crate::corpus::report::{Machine, Report};
use crate::tools::{build_command, files, root, target};
use server::Server;
use walk::Walk;

#[derive(clap::Args)]
pub struct Arguments {
    /// Take only one machine in so many
    #[arg(long, default_value_t = 1, value_parser = clap::value_parser!(u8).range(1..))]
    every: u8,
}

/// On how many of all the machines the two must agree.
const LEAST_AGREED: usize = 100;
/// How many machines share a ProB, and a compiler.
const BATCH: usize = 32;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Verdict {
    Agree,
    BothSeeFault,
    NoStep,
    Formula,
    ModelFault,
    Disagree,
}

impl Verdict {
    /// `is_broken` says whether ProB finds an invariant broken at the end of the log.
    fn of(passed: bool, is_broken: bool, text: &str) -> Verdict {
        match () {
            () if is_broken && text.contains("The model is at fault") => Verdict::BothSeeFault,
            () if is_broken && passed => Verdict::Disagree,
            () if text.contains("no event happens in it") || text.contains(": 0 steps") => {
                Verdict::NoStep
            }
            () if passed => Verdict::Agree,
            () if text.contains("The model is at fault") => Verdict::ModelFault,
            () if text.contains("has no value for") || text.contains("`destState` must give") => {
                Verdict::Formula
            }
            () => Verdict::Disagree,
        }
    }

    fn words(self) -> &'static str {
        match self {
            Verdict::Agree => "agree on every step and every disabled event",
            Verdict::BothSeeFault => "agree up to a broken invariant, which both find",
            Verdict::NoStep => "have no step in ProB",
            Verdict::Formula => "need a value that ProB gives only as a formula",
            Verdict::ModelFault => "show a fault of the model that ProB does not report",
            Verdict::Disagree => "disagree",
        }
    }
}

pub fn run(sh: &Shell, arguments: &Arguments) -> Result<()> {
    let (shared, work) = (root().join("../shared"), target().join("prob"));
    let packages = shared.join("prob");
    let sample = files(&packages, "eventb")?.into_iter().step_by(arguments.every.into());
    let source = |package: PathBuf| {
        Ok(shared.join("corpus").join(package.strip_prefix(&packages)?).with_extension("bum"))
    };
    let sources: Vec<PathBuf> = sample.map(source).collect::<Result<_>>()?;
    let (eb2jml, home) = (build_command(sh, false)?, server::install(sh)?);
    sh.remove_path(&work)?;
    let translate = cmd!(sh, "{eb2jml} translate --tests --format json -o {work} {sources...}");
    let report: Report = serde_json::from_str(&translate.quiet().read()?)?;
    javac(&work, &files(&work.join("lib"), "java")?)?;

    let judge = Judge { work: &work, home: &home, packages: &packages };
    let batches: Vec<_> = report.machines.chunks(BATCH).collect();
    let outcomes = in_parallel(&batches, |batch| judge.batch(batch))?.concat();
    let lines = outcomes.iter().map(|(verdict, text)| format!("{}: {text}", verdict.words()));
    sh.write_file(work.join("verdicts.txt"), lines.collect::<String>())?;
    summarise(&outcomes, arguments, &work)
}

fn summarise(outcomes: &[(Verdict, String)], arguments: &Arguments, work: &Path) -> Result<()> {
    let mut texts = BTreeMap::<_, Vec<&str>>::new();
    outcomes.iter().for_each(|(verdict, text)| texts.entry(*verdict).or_default().push(text));
    println!("{} machines; {} says more:", outcomes.len(), work.join("verdicts.txt").display());
    texts.iter().for_each(|(verdict, all)| println!("  {:>5} {}", all.len(), verdict.words()));
    let agreed = texts.remove(&Verdict::Agree).unwrap_or_default();
    let sum = |word: &str| -> usize {
        let before =
            |text: &&str| text.split_once(word)?.0.rsplit(' ').next()?.parse::<usize>().ok();
        agreed.iter().filter_map(before).sum()
    };
    let partly = agreed.iter().filter(|text| text.contains("Not checked")).count();
    println!(
        "Those that agree have {} steps and {} disabled events. {partly} of them leave something \
         unchecked.",
        sum(" steps and"),
        sum(" refused calls")
    );
    let different = texts.remove(&Verdict::Disagree).unwrap_or_default();
    ensure!(different.is_empty(), "ProB and the monitor disagree:\n{}", different.concat());
    let least = LEAST_AGREED / usize::from(arguments.every);
    ensure!(agreed.len() >= least, "they must agree on at least {least} machines");
    Ok(())
}

struct Judge<'a> {
    work: &'a Path,
    home: &'a Path,
    packages: &'a Path,
}

impl Judge<'_> {
    fn batch(&self, machines: &[Machine]) -> Result<Vec<(Verdict, String)>> {
        let monitors: Vec<_> = machines.iter().map(monitor).collect::<Result<_>>()?;
        let source = |class: &String| Path::new("test").join(class.replace('.', "/") + ".java");
        javac(self.work, &monitors.iter().map(source).collect::<Vec<_>>())?;
        let mut server = Server::start(self.home)?;
        let mut outcomes = Vec::new();
        for (machine, monitor) in machines.iter().zip(&monitors) {
            let package =
                self.packages.join(&machine.project).join(format!("{}.eventb", machine.name));
            let mut log = Vec::new();
            let (mut remark, mut is_broken) = (String::new(), false);
            match Walk::run(&mut server, &package, machine, &mut log) {
                Ok(ends_broken) => is_broken = ends_broken,
                Err(error) => {
                    remark = format!("The walk ended early: {error}\n");
                    server = Server::start(self.home)?;
                }
            }
            let file = format!("{monitor}.jsonl");
            let text: String = log.iter().map(|line| format!("{line}\n")).collect();
            fs::write(self.work.join(&file), text)?;
            let (passed, text) = self.check(monitor, &file)?;
            outcomes.push((Verdict::of(passed, is_broken, &text), text + &remark));
        }
        Ok(outcomes)
    }

    /// `eb2jml check-log` runs this class, but would compile the library for each machine.
    fn check(&self, monitor: &str, log: &str) -> Result<(bool, String)> {
        let mut java = Command::new("java");
        java.args(["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Dfile.encoding=UTF-8"]);
        java.args(["-cp", "classes", "eb2jml.testing.CheckLog", "--all-invariants", monitor, log]);
        let output = java.current_dir(self.work).output().context("java")?;
        let text = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
        Ok((output.status.success(), text))
    }
}

fn monitor(machine: &Machine) -> Result<String> {
    let class = machine.class.as_ref().with_context(|| machine.title() + " has no translation")?;
    Ok(format!("{class}Monitor"))
}

fn javac(work: &Path, sources: &[PathBuf]) -> Result<()> {
    let mut javac = Command::new("javac");
    javac.args(QUICK_JVM).args(["-encoding", "UTF-8", "-proc:none", "-nowarn", "-d", "classes"]);
    javac.args(["-cp", "classes", "-sourcepath"]).arg(env::join_paths(["src", "test"])?);
    ensure!(
        javac.args(sources).current_dir(work).status().context("javac")?.success(),
        "javac failed"
    );
    Ok(())
}
