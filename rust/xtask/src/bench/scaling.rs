//! Whether cost grows in proportion to the input and the output.

use anyhow::{Result, ensure};

use super::measure::{Bench, Cost};
use super::models::{self, Project};

/// How much faster than the size a cost may grow.
const TOLERANCE: f64 = 1.2;

struct Dimension {
    title: &'static str,
    project: fn(usize) -> Project,
    /// The smaller size: large enough that starting the process is a small part of its cost.
    count: usize,
    /// Whether every machine is translated, or only the last.
    whole: bool,
}

const DIMENSIONS: [Dimension; 5] = [
    Dimension { title: "events", project: models::events, count: 1000, whole: true },
    Dimension { title: "variables", project: models::variables, count: 2000, whole: true },
    Dimension { title: "set elements", project: models::set_elements, count: 20_000, whole: true },
    Dimension {
        title: "refinement levels, the last machine",
        project: models::refinement_levels,
        count: 300,
        whole: false,
    },
    Dimension {
        title: "refinement levels, every machine",
        project: models::refinement_levels,
        count: 20,
        whole: true,
    },
];

pub fn table(bench: &mut Bench) -> Result<String> {
    let mut rows = vec![
        format!(
            "| Ten times the | From | Input and output | Time | Memory | Within {TOLERANCE} × size |"
        ),
        "|---|--:|--:|--:|--:|---|".to_owned(),
    ];
    // What any run costs would otherwise flatter the ratios.
    let (_, fixed) = sample(bench, &DIMENSIONS[0], 0)?;
    for dimension in &DIMENSIONS {
        let Dimension { title, count, .. } = dimension;
        let (small_bytes, small) = sample(bench, dimension, *count)?;
        let (large_bytes, large) = sample(bench, dimension, 10 * count)?;
        let size = large_bytes as f64 / small_bytes as f64;
        let time = (large.seconds - fixed.seconds) / (small.seconds - fixed.seconds);
        let memory = (large.mebibytes - fixed.mebibytes) / (small.mebibytes - fixed.mebibytes);
        let within = |growth: f64| (0.0..=TOLERANCE * size).contains(&growth);
        let verdict = bench.verdict(within(time) && within(memory));
        rows.push(format!(
            "| {title} | {count} | × {size:.1} | × {time:.1}, to {:.2} s | × {memory:.1}, to {:.0} MiB | {verdict} |",
            large.seconds, large.mebibytes,
        ));
    }
    Ok(rows.join("\n"))
}

/// The bytes of the model and of its classes, and the cost of translating it.
fn sample(bench: &Bench, dimension: &Dimension, count: usize) -> Result<(u64, Cost)> {
    let sh = bench.sh;
    let folder = bench.scratch.join(format!("{} {count}", dimension.title));
    let machines = (dimension.project)(count);
    for (n, text) in machines.iter().enumerate() {
        sh.write_file(folder.join(format!("m{n}.bum")), text)?;
    }
    let last = folder.join(format!("m{}.bum", machines.len() - 1));
    let cost =
        bench.translate(if dimension.whole { &folder } else { &last }, &["--package", "p"])?;

    let classes = sh.read_dir(bench.output().join("src/p")).unwrap_or_default();
    let expected = if dimension.whole { machines.len() } else { 1 };
    ensure!(classes.len() == expected, "{} was not translated", folder.display());
    let mut bytes = machines.iter().map(|text| text.len() as u64).sum();
    for class in classes {
        bytes += class.metadata()?.len();
    }
    Ok((bytes, cost))
}
