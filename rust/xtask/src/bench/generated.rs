//! The speed and memory of generated implementations, by the programs in `java-bridge/benchmarks`.

use std::env;
use std::ffi::OsString;

use anyhow::{Context, Result};
use serde::Deserialize;
use xshell::cmd;

use super::measure::Bench;
use crate::tools::find_program;

const PACKAGE: &str = "eb2jml.benchmarks";
const EXAMPLES: [&str; 3] =
    ["examples/bank", "examples/bounded_counter", "examples/social_network"];

/// A row compares the methods `generated`, `plain` and `clojure` of one benchmark class.
struct Row {
    title: &'static str,
    class: &'static str,
    size: Option<&'static str>,
    /// How many times the plain Java's time the generated code may take.
    most: Option<f64>,
}

const fn row(
    title: &'static str,
    class: &'static str,
    size: Option<&'static str>,
    most: Option<f64>,
) -> Row {
    Row { title, class, size, most }
}

const ROWS: [Row; 6] = [
    row("`deposit`, 1,000 accounts", "Deposit", Some("1000"), Some(9.0)),
    row("`deposit`, 100,000 accounts", "Deposit", Some("100000"), Some(3.5)),
    row("`open`, all of 100,000 accounts", "OpenAll", Some("100000"), None),
    row("`edit_owned`, 1,000 people", "EditOwned", Some("1000"), None),
    row("`edit_owned`, 100,000 people", "EditOwned", Some("100000"), None),
    row("`add`, integers alone", "Count", None, None),
];

const WATCHED: [Row; 2] = [
    row("`deposit`, 100 accounts", "Watched", Some("100"), None),
    row("`deposit`, 100,000 accounts", "Watched", Some("100000"), None),
];
/// How many times the step alone a watched one may take.
const MOST_OF_A_WATCH: f64 = 10.0;

const SIZES: [&str; 3] = ["1000", "10000", "100000"];
/// The columns that `Memory` prints.
const STATES: [&str; 3] =
    ["Ledger", "Ledger, with indexes for its order and inverse", "Social network"];
/// How full a trie's last level is depends on the size, so the bytes of a member vary a little.
const MOST_GROWTH: f64 = 1.5;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Outcome {
    benchmark: String,
    #[serde(default)]
    params: Parameters,
    primary_metric: Metric,
}

#[derive(Default, Deserialize)]
struct Parameters {
    size: Option<String>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Metric {
    /// The nanoseconds of each iteration, by JVM.
    raw_data: Vec<Vec<f64>>,
}

/// Translates the examples, compiles them with the benchmarks, and gives the class path.
pub fn compile(bench: &Bench) -> Result<OsString> {
    let (sh, command, folder) = (bench.sh, &bench.command, bench.scratch.join("generated"));
    cmd!(sh, "{command} translate {EXAMPLES...} --implementation --tests -o {folder}")
        .ignore_stdout()
        .run()?;
    let mvn = find_program("mvn").unwrap_or("mvn".into());
    cmd!(sh, "{mvn} --batch-mode --quiet --file java-bridge/benchmarks/pom.xml")
        .arg(format!("-Deb2jml.generated={}", folder.display()))
        .arg("compile")
        .run()?;
    Ok(env::join_paths(["target/classes", "target/dependency/*"].map(|part| folder.join(part)))?)
}

/// Runs the benchmarks of some classes, after so many half seconds of warming up.
fn measure(bench: &Bench, classes: &OsString, names: &[&str], warm: &str) -> Result<Vec<Outcome>> {
    let (sh, report) = (bench.sh, bench.scratch.join("events.json"));
    // Touching the heap beforehand keeps the system's page faults out of the times.
    let heap = "-Xms512m -Xmx512m -XX:+AlwaysPreTouch";
    let mut outcomes: Vec<Outcome> = Vec::new();
    // One JVM for each in turn, so that a busy spell of the machine does not fall on one alone.
    for _ in 0..bench.runs {
        cmd!(sh, "java -cp {classes} org.openjdk.jmh.Main -foe true -bm avgt -tu ns -f 1")
            .args(["-wi", warm, "-w", "500ms", "-i", "3", "-r", "500ms", "-jvmArgs", heap])
            .args(["-v", "SILENT", "-rf", "json", "-rff"])
            .arg(&report)
            .arg(format!(r"\.({})\.", names.join("|")))
            .run()?;
        outcomes.extend(serde_json::from_str::<Vec<Outcome>>(&sh.read_file(&report)?)?);
    }
    Ok(outcomes)
}

pub fn watch(bench: &mut Bench, classes: &OsString) -> Result<String> {
    // The JVM has the whole tracker to compile.
    let outcomes = measure(bench, classes, &WATCHED.map(|row| row.class), "16")?;
    let mut table =
        "| Event | Generated | Watched | Ratio | Target |\n|---|--:|--:|--:|---|".to_owned();
    for row in &WATCHED {
        let time = |method| median(&outcomes, row, method).context("JMH did not report the watch");
        let (alone, watched, most) = (time("generated")?, time("watched")?, MOST_OF_A_WATCH);
        let (title, verdict) = (row.title, bench.verdict(watched <= most * alone));
        let (ratio, alone, watched) = (watched / alone, duration(alone), duration(watched));
        table += &format!(
            "\n| {title} | {alone} | {watched} | {ratio:.1} | ratio ≤ {most}: {verdict} |"
        );
    }
    Ok(table)
}

pub fn events(bench: &mut Bench, classes: &OsString) -> Result<String> {
    let outcomes = measure(bench, classes, &ROWS.map(|row| row.class), "4")?;
    let mut lines = vec![
        "| Event | Plain Java | Generated | Ratio | Clojure | Ratio | Target |".to_owned(),
        "|---|--:|--:|--:|--:|--:|---|".to_owned(),
    ];
    for row in &ROWS {
        let time = |method| median(&outcomes, row, method);
        let missing = || format!("JMH did not report {}", row.class);
        let plain = time("plain").with_context(missing)?;
        let generated = time("generated").with_context(missing)?;
        let cells = |nanos: f64| format!("{} | {:.1}", duration(nanos), nanos / plain);
        let target = row.most.map_or(String::new(), |most| {
            format!("ratio ≤ {most}: {}", bench.verdict(generated <= most * plain))
        });
        let clojure = time("clojure").map_or(" | ".to_owned(), cells);
        let (title, plain, generated) = (row.title, duration(plain), cells(generated));
        lines.push(format!("| {title} | {plain} | {generated} | {clojure} | {target} |"));
    }
    Ok(lines.join("\n"))
}

fn median(outcomes: &[Outcome], row: &Row, method: &str) -> Option<f64> {
    let name = format!("{PACKAGE}.{}.{method}", row.class);
    let mut times: Vec<f64> = outcomes
        .iter()
        .filter(|outcome| outcome.benchmark == name && outcome.params.size.as_deref() == row.size)
        .flat_map(|outcome| outcome.primary_metric.raw_data.concat())
        .collect();
    times.sort_by(f64::total_cmp);
    times.get(times.len() / 2).copied()
}

fn duration(nanos: f64) -> String {
    if nanos < 1e6 { format!("{nanos:.0} ns") } else { format!("{:.1} ms", nanos / 1e6) }
}

pub fn memory(bench: &mut Bench, classes: &OsString) -> Result<String> {
    let exact = ["-XX:+UseSerialGC", "-XX:-UseTLAB", "-XX:MarkSweepAlwaysCompactCount=1"];
    let printed = cmd!(bench.sh, "java {exact...} -cp {classes} {PACKAGE}.Memory {SIZES...}");
    let bytes: Vec<f64> =
        printed.read()?.split_whitespace().map(str::parse).collect::<Result<_, _>>()?;
    let mut lines = vec![
        format!(
            "| Bytes a member, of | {} | Within {MOST_GROWTH} × the first |",
            SIZES.join(" | ")
        ),
        format!("|---|{}---|", "--:|".repeat(SIZES.len())),
    ];
    for (column, state) in STATES.iter().enumerate() {
        let by_size: Vec<f64> = bytes.iter().copied().skip(column).step_by(STATES.len()).collect();
        let first = by_size.first().context("no memory was measured")?;
        let verdict = bench.verdict(by_size.iter().all(|bytes| *bytes <= MOST_GROWTH * first));
        let cells: Vec<_> = by_size.iter().map(f64::to_string).collect();
        lines.push(format!("| {state} | {} | {verdict} |", cells.join(" | ")));
    }
    Ok(lines.join("\n"))
}
