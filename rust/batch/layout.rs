//! The places of the files in an output folder.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use crate::disk::paths::below;
use crate::translate::{Target, companion_files, extension};

/// An output folder, with what its projects may have there.
pub struct OutputFolder {
    pub path: PathBuf,
    /// The folders in it that hold packages: `src`, and those of the companions.
    pub roots: BTreeSet<&'static str>,
    /// Each package, and whether one of its projects is translated whole.
    pub packages: BTreeMap<String, bool>,
    /// The files of all the projects' machines, selected or not, and each one's `.bum`.
    pub owners: BTreeMap<PathBuf, PathBuf>,
    /// Whether it lies in a project that is translated whole, so that it has no other's output.
    pub private: bool,
}

impl OutputFolder {
    /// `place` has `/` between its names.
    pub fn place(&self, place: &str) -> PathBuf {
        below(&self.path, place, '/')
    }

    /// The folders of one package, a folder for each root.
    pub fn folders_of(&self, package: &str) -> impl Iterator<Item = PathBuf> {
        self.roots.iter().map(move |root| below(&self.place(root), package, '.'))
    }
}

/// Every file that a machine can have, whatever the settings.
pub struct MachineFiles {
    pub contract: PathBuf,
    pub implementation: PathBuf,
    /// The companions that come with the tests.
    pub tests: Vec<PathBuf>,
    /// The one of those that tests the implementation.
    pub implementation_test: Option<PathBuf>,
    /// The companions that are always written.
    pub others: Vec<PathBuf>,
}

impl MachineFiles {
    pub fn new(output: &Path, target: &Target) -> MachineFiles {
        let file = |root: &str, class: &str| class_file(output, root, &target.package, class);
        let companions = |tests, implementation| -> Vec<PathBuf> {
            let all = companion_files(&Target { tests, implementation, ..target.clone() });
            all.iter().map(|(root, class)| file(root, class)).collect()
        };
        let (others, mut tests) = (companions(false, true), companions(true, true));
        tests.retain(|file| !others.contains(file));
        let of_contract = companions(true, false);
        let implementation_test = tests.iter().find(|file| !of_contract.contains(file)).cloned();
        MachineFiles {
            contract: file("src", &target.class),
            implementation: file("src", &format!("{}Impl", target.class)),
            tests,
            implementation_test,
            others,
        }
    }

    /// Where the implementation goes when an edited one is in its place. No compiler takes it up.
    pub fn fresh_implementation(&self) -> PathBuf {
        self.implementation.with_extension("java.new")
    }

    /// The contract first.
    pub fn all(&self) -> impl Iterator<Item = PathBuf> {
        let classes = [&self.contract, &self.implementation].into_iter().chain(&self.tests);
        classes.chain(&self.others).cloned().chain([self.fresh_implementation()])
    }
}

/// The folders of an output folder that can hold a machine's classes.
pub fn roots(target: &Target) -> BTreeSet<&'static str> {
    let all = companion_files(&Target { tests: true, implementation: true, ..target.clone() });
    all.into_iter().map(|(root, _)| root).chain(["src"]).collect()
}

pub fn class_file(output: &Path, root: &str, package: &str, class: &str) -> PathBuf {
    below(&below(output, root, '/'), package, '.').join(format!("{class}.{}", extension(root)))
}
