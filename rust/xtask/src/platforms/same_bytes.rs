//! The same models must give the same files on every platform.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use walkdir::WalkDir;

use super::runner::Runner;
use crate::tools::root;

/// The name of each output, and its models. Only the first are in the repository.
const INPUTS: [(&str, &str); 2] = [("cases", "tests/cases"), ("corpus", "../shared/corpus")];

/// Translates all the models with the command in `folder`, into a folder beside that one.
pub fn translate(runner: &Runner, folder: &Path) -> Result<PathBuf> {
    let output = folder.with_file_name("output");
    for (name, models) in INPUTS.into_iter().filter(|input| root().join(input.1).is_dir()) {
        let mut command = runner.command(&folder.join(runner.platform.0.command()));
        command
            .args(["translate", "--quiet", "--implementation", "--tests"])
            .arg(runner.path(&root().join(models)))
            .args(["--output", &runner.path(&output.join(name))]);
        let (status, printed) = runner.finish(command)?;
        // Both have machines that are to be refused.
        ensure!(status.code() == Some(1), "translating {models}: {status}\n{printed}");
        ensure!(output.join(name).join("src").is_dir(), "{models} gave no contract\n{printed}");
    }
    Ok(output)
}

pub fn print_skipped() {
    for (name, models) in INPUTS.into_iter().filter(|input| !root().join(input.1).is_dir()) {
        println!("skipped: the same bytes from the {name} (needs {models})");
    }
}

pub fn compare(reference: &Path, output: &Path) -> Result<()> {
    for (name, _) in INPUTS.into_iter().filter(|input| root().join(input.1).is_dir()) {
        let count = same_files(&reference.join(name), &output.join(name))?;
        println!("{name}: the same {count} files as on Linux x86-64, byte for byte");
    }
    Ok(())
}

/// Returns their number.
fn same_files(reference: &Path, output: &Path) -> Result<usize> {
    const SHOWN: usize = 20;
    let (expected, found) = (files(reference)?, files(output)?);
    let mut differences = Vec::new();
    differences.extend(expected.difference(&found).map(|f| format!("missing {}", f.display())));
    differences.extend(found.difference(&expected).map(|f| format!("extra {}", f.display())));
    for file in expected.intersection(&found) {
        if fs::read(reference.join(file))? != fs::read(output.join(file))? {
            differences.push(format!("different {}", file.display()));
        }
    }
    ensure!(
        differences.is_empty(),
        "{} differs from {} in {} files:\n{}",
        output.display(),
        reference.display(),
        differences.len(),
        differences[..differences.len().min(SHOWN)].join("\n")
    );
    Ok(found.len())
}

fn files(folder: &Path) -> Result<BTreeSet<PathBuf>> {
    let mut files = BTreeSet::new();
    for entry in WalkDir::new(folder) {
        let entry = entry?;
        if entry.file_type().is_file() {
            files.insert(entry.path().strip_prefix(folder)?.to_owned());
        }
    }
    Ok(files)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn folder(files: &[(&str, &str)]) -> tempfile::TempDir {
        let folder = tempfile::tempdir().unwrap();
        files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
        folder
    }

    #[test]
    fn a_line_end_and_the_case_of_a_name_are_differences() {
        let reference = folder(&[("a", "x\n"), ("b", "y")]);
        assert_eq!(same_files(reference.path(), reference.path()).unwrap(), 2);
        let other = folder(&[("a", "x\r\n"), ("B", "y")]);
        let error = same_files(reference.path(), other.path()).unwrap_err().to_string();
        assert!(error.ends_with("in 3 files:\nmissing b\nextra B\ndifferent a"), "{error}");
    }
}
