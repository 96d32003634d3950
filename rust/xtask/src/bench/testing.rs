//! How long the generated test of a public machine takes.

use std::path::Path;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use xshell::{Shell, cmd};

use super::measure::Bench;
use crate::corpus::testing::Driver;
use crate::tools::{build_command, machine_files};

/// One machine file in this many is timed.
const EVERY: usize = 12;

const MOST_SECONDS: f64 = 3.0;

/// Each test gets a new JVM with default options, and is timed from its start to its exit. Tests
/// that are skipped do not count.
pub fn table(bench: &mut Bench<'_>, corpus: &Path) -> Result<String> {
    let (sh, output) = (bench.sh, bench.scratch.join("tests"));
    let sample: Vec<_> = machine_files(corpus)?.into_iter().step_by(EVERY).collect();
    let classes = prepare(sh, &sample, &output)?;
    let classes: Vec<_> = classes.iter().map(String::as_str).collect();
    let driver = Driver::new(sh, &output)?;
    let refused = driver.compile(&classes)?;
    ensure!(refused.is_empty(), "{}", refused.join("\n"));

    let mut times = Vec::new();
    for class in classes {
        let start = Instant::now();
        let outcome = driver.launch(&[(class, None)], 0, &[])?.remove(0);
        if !matches!(&*outcome.kind, "idle" | "unstarted") {
            times.push(start.elapsed().as_secs_f64());
        }
    }
    times.sort_by(f64::total_cmp);
    let worst = times.last().context("no test ran")?;
    let median = times[times.len() / 2];
    let verdict = bench.verdict(median < MOST_SECONDS);
    Ok(format!(
        "| `<machine>ImplTest`, in a new JVM | Median | Worst | Target |\n|---|--:|--:|---|\n\
         | {} machines, every {EVERY}th | {median:.2} s | {worst:.1} s | \
         median under {MOST_SECONDS} s: {verdict} |",
        times.len()
    ))
}

/// Translates the machines and compiles their implementations. Gives their classes.
fn prepare(sh: &Shell, machines: &[impl AsRef<Path>], output: &Path) -> Result<Vec<String>> {
    let command = build_command(sh, false)?;
    let files = machines.iter().map(AsRef::as_ref);
    let translate = cmd!(
        sh,
        "{command} translate --tests --implementation --format json -o {output} {files...}"
    );
    let report: serde_json::Value = serde_json::from_str(&translate.ignore_status().read()?)?;
    let entries = report["machines"].as_array().context("no report")?;
    let texts = |key: &str| -> Vec<String> {
        entries.iter().filter_map(|entry| Some(entry[key].as_str()?.to_owned())).collect()
    };
    let _in_output = sh.push_dir(output);
    let library = sh.read_dir("lib/src/eb2jml/models")?;
    cmd!(sh, "javac -encoding UTF-8 -d classes {library...}").quiet().run()?;
    let sources = [texts("file"), texts("implementation_file")].concat();
    cmd!(sh, "javac -encoding UTF-8 -cp classes -d plain {sources...}").quiet().run()?;
    Ok(texts("class"))
}
