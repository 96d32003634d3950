//! `cargo xtask races`: which planted races the concurrent test finds, and whether it alarms on
//! right code. Each run has a JVM of its own, and the computer to itself.

use std::env;
use std::path::{Path, PathBuf};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use xshell::{Shell, cmd};

use crate::services::fetch_jars;
use crate::tools::{build_command, files, root, target};

const MOST_SECONDS: f64 = 20.0;
/// How many of the seven races must be found on every seed.
const LEAST_FOUND: usize = 6;

#[derive(clap::Args)]
pub struct Arguments {
    /// How many seeds each race is looked for with
    #[arg(long, default_value_t = 3)]
    seeds: usize,
    /// How many seeds each right class is tested with
    #[arg(long, default_value_t = 10)]
    right_seeds: usize,
}

pub fn run(sh: &Shell, arguments: &Arguments) -> Result<()> {
    let (eb2jml, work) = (build_command(sh, false)?, target().join("races"));
    let races = root().join("tests/races");
    sh.remove_path(&work)?;
    let mut path = fetch_jars(sh, &work.join("jars"))?;
    cmd!(sh, "{eb2jml} translate examples/lending examples/bank -q --tests -o {work}")
        .quiet()
        .run()?;
    let _in_work = sh.push_dir(&work);
    let mut sources = files(&races, "java")?;
    for folder in ["lib", "src", "test"] {
        sources.extend(files(&work.join(folder), "java")?);
    }
    javac(sh, &path, "right", &sources)?;
    path.push("right".into());

    let mut found = 0;
    let patches = files(&races, "patch")?;
    for patch in &patches {
        let (name, text) = (stem(patch), sh.read_file(patch)?);
        let file = text.lines().find_map(|line| line.strip_prefix("+++ b/")).context("no file")?;
        let copy = Path::new(&name).join(file);
        sh.write_file(&copy, sh.read_file(races.join(file))?)?;
        cmd!(sh, "patch --silent -p1 -d {name} -i {patch}").quiet().run()?;
        javac(sh, &path, &name, &[copy])?;
        let path = [&[name.clone().into()], &path[..]].concat();
        let runs = test(sh, &path, &stem(Path::new(file)), &name, arguments.seeds)?;
        found += usize::from(runs.iter().all(|run| run.verdict == "found" && run.is_in_time));
    }
    let (mut alarms, mut all) = (0, 0);
    for class in files(&races.join("example"), "java")?.iter().map(|file| stem(file)) {
        let runs = test(sh, &path, &class, &class, arguments.right_seeds)?;
        alarms += runs.iter().filter(|run| run.verdict != "passed").count();
        all += runs.len();
    }
    println!(
        "{found} of {} races are found on every seed within {MOST_SECONDS} s; \
         {alarms} of {all} runs on right code do not pass",
        patches.len()
    );
    ensure!(alarms == 0, "the test does not pass on right code; see {}", work.display());
    ensure!(found >= LEAST_FOUND, "at least {LEAST_FOUND} must be found");
    Ok(())
}

struct Run {
    verdict: &'static str,
    is_in_time: bool,
}

/// Prints a row for one version of a class, and keeps what each run has printed.
fn test(sh: &Shell, path: &[PathBuf], class: &str, title: &str, seeds: usize) -> Result<Vec<Run>> {
    let (path, test) = (env::join_paths(path)?, format!("example.{class}Test"));
    let (mut runs, mut row) = (Vec::new(), format!("{title:24}"));
    for seed in 0..seeds {
        let (option, start) = (format!("-Deb2jml.seed={seed}"), Instant::now());
        let java =
            cmd!(sh, "java {option} -Deb2jml.retry=false -cp {path} eb2jml.testing.Main {test}");
        let output = java.quiet().ignore_status().output()?;
        let seconds = start.elapsed().as_secs_f64();
        let text = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
        let verdict = match output.status.success() {
            true => "passed",
            false if text.contains("ContractViolation") && text.contains("thread B") => "found",
            false => "error",
        };
        sh.write_file(format!("{title}.{seed}.txt"), text)?;
        row += &format!(" {verdict} {seconds:4.1} s");
        runs.push(Run { verdict, is_in_time: seconds <= MOST_SECONDS });
    }
    println!("{row}");
    Ok(runs)
}

fn javac(sh: &Shell, path: &[PathBuf], classes: &str, sources: &[PathBuf]) -> Result<()> {
    let path = env::join_paths(path)?;
    cmd!(
        sh,
        "javac -J-XX:TieredStopAtLevel=1 -encoding UTF-8 -cp {path} -d {classes} {sources...}"
    )
    .quiet()
    .run()?;
    Ok(())
}

fn stem(file: &Path) -> String {
    file.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}
