//! The tools that judge the generated classes.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

use anyhow::{Context, Result};
use rayon::prelude::*;
use xshell::{Shell, cmd};

use super::report::{Machine, Report};
use crate::tools::{find_program, maven, root};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Judge {
    /// Compile with javac
    Javac,
    /// Parse the JML with KeY's parser, which Maven fetches
    Key,
    /// Type-check with `openjml --check -Werror`
    Check,
    /// Compile the contracts with `openjml --rac`
    Rac,
    /// Likewise with their implementations; by default, only for --run
    RacImpl,
}

/// How many lines of a tool's complaint are shown for each machine.
const LINES_SHOWN: usize = 3;

/// Run-time checking copies each axiom, invariant and constraint into each of an implementation's
/// methods. Beyond this many copies it takes minutes, and the class seldom fits in a class file.
const HEAVIEST: usize = 10_000;

/// How javac says that a class does not fit.
const CLASS_FILE_LIMITS: [&str; 2] = ["error: code too large", "error: too many constants"];

/// One machine's files, relative to the output folder.
struct Unit {
    title: String,
    files: Vec<PathBuf>,
    /// What [`HEAVIEST`] bounds.
    weight: usize,
}

/// A tool's output, if it refused the files.
type Refusal = Option<String>;

impl Judge {
    pub fn title(self) -> &'static str {
        match self {
            Judge::Javac => "javac",
            Judge::Key => "KeY's JML parser",
            Judge::Check => "openjml --check -Werror",
            Judge::Rac => "openjml --rac",
            Judge::RacImpl => "openjml --rac on implementations",
        }
    }

    pub fn is_installed(self) -> bool {
        match self {
            Judge::Javac | Judge::Key => true,
            Judge::Check | Judge::Rac | Judge::RacImpl => find_program("openjml").is_some(),
        }
    }

    /// Prints how many machines the tool accepts, and returns its complaint about each other one.
    pub fn run(self, sh: &Shell, output: &Path, report: &Report) -> Result<Vec<String>> {
        let translated = report.machines.iter().filter(|machine| machine.is_translated());
        let mut units: Vec<_> = translated.map(|machine| Unit::of(machine, self, output)).collect();
        let all = units.len();
        let Some(files) = units.first().map(|unit| unit.files.len()) else {
            return Ok(Vec::new());
        };
        let program = self.program(sh, output)?;
        let start = Instant::now();
        let batches = self.batches(&mut units);
        let misses = in_parallel(&batches, |batch| {
            sift(batch.iter().collect(), &|units| ask(&program, output, units))
        });
        let mut misses = misses?.concat();
        misses.sort();

        let (passed, seconds) = (
            batches.iter().map(|batch| batch.len()).sum::<usize>() - misses.len(),
            start.elapsed().as_secs(),
        );
        let what = if files > 1 { "contracts, each with its Impl," } else { "contracts" };
        println!("  {passed} of {all} {what} pass {} ({seconds} s)", self.title());
        let log = output.join(format!("{self:?}-misses.txt").to_lowercase());
        fs::write(log, misses.join("\n"))?;
        if self == Judge::RacImpl {
            let untried = all - passed - misses.len();
            misses.retain(|miss| !CLASS_FILE_LIMITS.iter().any(|limit| miss.contains(limit)));
            let overflowed = all - passed - untried - misses.len();
            println!(
                "    {overflowed} exceed a limit of class files, {untried} are too big to try"
            );
        }
        Ok(misses)
    }

    /// A JVM takes long to warm up, and OpenJML's memory grows with its batch.
    fn batches(self, units: &mut [Unit]) -> Vec<&[Unit]> {
        match self {
            Judge::Key => units.chunks(240).collect(),
            Judge::Javac => units.chunks(120).collect(),
            Judge::Check | Judge::Rac => units.chunks(40).collect(),
            Judge::RacImpl => {
                // A class that is too large spoils its batch, so the large ones have little company.
                units.sort_by_key(|unit| unit.weight);
                let tried = &units[..units.partition_point(|unit| unit.weight <= HEAVIEST)];
                let mut load = 0;
                let fits = |_: &Unit, next: &Unit| {
                    load += next.weight.max(HEAVIEST / 20);
                    load = if load > 2 * HEAVIEST { 0 } else { load };
                    load > 0
                };
                tried.chunk_by(fits).collect()
            }
        }
    }

    /// Prepares the tool, and gives its command line without the files.
    fn program(self, sh: &Shell, output: &Path) -> Result<Vec<OsString>> {
        let jml = "--specs-path lib/specs --keys=OPENJML2024";
        let tool = match self {
            Judge::Key => return key_check(sh),
            Judge::Javac => format!("javac {} --release 11 -d plain", QUICK_JVM.join(" ")),
            Judge::Check => format!("openjml --check -Werror {jml}"),
            // An abstract class always draws the warning that its model fields are not implemented.
            Judge::Rac => format!("openjml --rac -nowarn -d rac-contracts {jml}"),
            // These are run, so the clauses that would end in an UndecidableError are left out.
            Judge::RacImpl => format!("openjml --rac -nowarn -d rac {jml},SKIP_LARGE"),
        };
        compile_library(sh, output)?;
        let line = tool + " -encoding UTF-8 -Xmaxerrs 100000 -Xmaxwarns 100000 -cp classes";
        Ok(line.split(' ').map(OsString::from).collect())
    }
}

/// The result of `work` on each job, in order, with a thread for each core.
pub fn in_parallel<J: Sync, T: Send>(
    jobs: &[J],
    work: impl Fn(&J) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    // Jobs differ widely in length, so each is handed out alone.
    jobs.par_iter().with_max_len(1).map(&work).collect()
}

fn ask(program: &[OsString], output: &Path, units: &[&Unit]) -> Result<Refusal> {
    let mut command = Command::new(&program[0]);
    command.args(&program[1..]).args(units.iter().flat_map(|unit| &unit.files));
    let result = command.current_dir(output).output().context(program[0].display().to_string())?;
    let text = String::from_utf8_lossy(&result.stdout) + String::from_utf8_lossy(&result.stderr);
    Ok((!result.status.success()).then(|| format!("{text}{}", result.status)))
}

fn key_check(sh: &Shell) -> Result<Vec<OsString>> {
    maven(sh).args(["--quiet", "--projects", "keycheck", "compile"]).quiet().run()?;
    let build = root().join("java-bridge/keycheck/target");
    let jars = sh.read_file(build.join("classpath"))?;
    let class_path = env::join_paths(env::split_paths(jars.trim()).chain([build.join("classes")]))?;
    let java = ["java", "-Xss64m", "-XX:+UseSerialGC", "-cp"].map(OsString::from);
    Ok(java.into_iter().chain([class_path, "eb2jml.keycheck.KeyCheck".into()]).collect())
}

pub const QUICK_JVM: [&str; 2] = ["-J-XX:TieredStopAtLevel=1", "-J-XX:+UseSerialGC"];

impl Unit {
    fn of(machine: &Machine, judge: Judge, output: &Path) -> Unit {
        let implementation = machine.implementation_file.iter().filter(|_| judge != Judge::Rac);
        let files = machine.file.iter().chain(implementation);
        let events = machine.events.values();
        let methods: usize = events.map(|e| if e.parameters.is_empty() { 2 } else { 4 }).sum();
        let weight = methods * (machine.axioms + machine.invariants + machine.constants.len());
        let files = files.map(|file| file.strip_prefix(output).unwrap_or(file).to_owned());
        Unit { title: machine.title(), files: files.collect(), weight }
    }

    /// The first place where a tool's output blames one of these files.
    fn blame<'a>(&self, output: &'a str) -> Option<&'a str> {
        let starts =
            self.files.iter().filter_map(|file| output.find(&format!("{}:", file.display())));
        starts.min().map(|start| &output[start..])
    }

    fn miss(&self, complaint: &str) -> String {
        let lines =
            complaint.lines().take(LINES_SHOWN).map(|line| line.chars().take(300).collect());
        format!("{}: {}", self.title, lines.collect::<Vec<String>>().join("\n"))
    }
}

/// A miss for each unit that the tool refuses. A compiler stops early after an error, so a unit
/// counts as accepted only in a run that succeeds. A crash names no file, and is found by halving.
fn sift(units: Vec<&Unit>, ask: &dyn Fn(&[&Unit]) -> Result<Refusal>) -> Result<Vec<String>> {
    let Some(output) = (if units.is_empty() { None } else { ask(&units)? }) else {
        return Ok(Vec::new());
    };
    let mut misses = Vec::new();
    let mut rest = Vec::new();
    for &unit in &units {
        match unit.blame(&output).or((units.len() == 1).then_some(&output)) {
            Some(complaint) => misses.push(unit.miss(complaint)),
            None => rest.push(unit),
        }
    }
    if misses.is_empty() {
        misses = sift(rest.split_off(rest.len() / 2), ask)?;
    }
    misses.extend(sift(rest, ask)?);
    Ok(misses)
}

pub fn compile_library(sh: &Shell, output: &Path) -> Result<()> {
    let classes = output.join("classes");
    if !classes.exists() {
        let sources = sh.read_dir(output.join("lib/src/eb2jml/models"))?;
        let javac =
            cmd!(sh, "javac {QUICK_JVM...} -encoding UTF-8 --release 11 -d {classes} {sources...}");
        javac.quiet().run()?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_crash_and_an_error_that_hides_another_are_all_found() {
        let unit = |n| Unit {
            title: format!("m{n}"),
            files: vec![format!("src/m{n}.java").into()],
            weight: 0,
        };
        let units: Vec<Unit> = (0..9).map(unit).collect();
        let tool = |units: &[&Unit]| {
            let outputs = [("m7", "crash"), ("m2", "src/m2.java:1: a"), ("m3", "src/m3.java:2: b")];
            let first = outputs.iter().find(|(bad, _)| units.iter().any(|unit| unit.title == *bad));
            Ok(first.map(|(_, output)| output.to_string()))
        };
        let mut misses = sift(units.iter().collect(), &tool).unwrap();
        misses.sort();
        assert_eq!(misses, ["m2: src/m2.java:1: a", "m3: src/m3.java:2: b", "m7: crash"]);
    }
}
