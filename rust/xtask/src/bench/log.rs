//! How long `eb2jml check-log` takes on a long log of the lending desk.

use std::fmt::Write;

use anyhow::Result;
use xshell::cmd;

use super::measure::Bench;

const STEPS: usize = 1_000_000;
const BOOKS: usize = 10_000;
/// Far less than the log's half a million ids would need.
const HEAP: &str = "-Xmx64m";
const MOST_SECONDS: f64 = 30.0;

pub fn table(bench: &mut Bench<'_>) -> Result<String> {
    let (sh, command, file) = (bench.sh, bench.command.clone(), bench.scratch.join("desk.jsonl"));
    sh.write_file(&file, log()?)?;
    let check = || cmd!(sh, "{command} check-log examples/lending/loans.bum {file}");
    check().env("JDK_JAVA_OPTIONS", HEAP).quiet().ignore_stdout().ignore_stderr().run()?;
    let seconds = bench.measure(|| Ok(check()))?.seconds;
    let verdict = bench.verdict(seconds <= MOST_SECONDS);
    Ok(format!(
        "| `eb2jml check-log` | Time | Target |\n|---|--:|---|\n\
         | {STEPS} steps, {BOOKS} books | {seconds:.1} s | within {MOST_SECONDS} s: {verdict} |"
    ))
}

/// Half of the books stay out, and the others are lent in turn, each time to a new member.
fn log() -> Result<String> {
    let mut log = String::from("{\"name\":\"$setup_constants\",\"destState\":{\"limit\":2}}\n");
    let half = BOOKS / 2;
    for step in 0..STEPS {
        let (event, book) = match step {
            _ if step < BOOKS => ("acquire", step),
            _ if step < BOOKS + half => ("lend", step - BOOKS),
            _ => (["lend", "give_back"][step % 2], half + step / 2 % half),
        };
        let member = if event == "lend" { format!(",\"m\":{step}") } else { String::new() };
        writeln!(log, r#"{{"name":"{event}","params":{{"b":"isbn-{book}"{member}}}}}"#)?;
    }
    Ok(log)
}
