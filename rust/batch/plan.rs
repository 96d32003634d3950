//! Where each machine's files go, decided from names alone before any model is read.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use indexmap::IndexMap;

use super::inputs::Found;
use super::job::Job;
use super::packages::default_packages;
use super::{Options, Output};
use crate::disk::paths::named;
use crate::translate::{Target, class_names};

pub struct Plan {
    pub jobs: Vec<Job>,
    pub folders: Vec<OutputFolder>,
}

/// An output folder, with what its projects may have there.
pub struct OutputFolder {
    pub path: PathBuf,
    /// The folder of each package, and whether one of its projects is translated whole.
    pub packages: BTreeMap<PathBuf, bool>,
    /// The files of all the projects' machines, selected or not, and each one's `.bum`.
    pub owners: BTreeMap<PathBuf, PathBuf>,
    /// Whether it lies in a project that is translated whole, so that it has no other's output.
    pub private: bool,
}

impl Plan {
    pub fn new(projects: Vec<Found>, options: &Options) -> Plan {
        let packages = match &options.package {
            Some(package) => vec![package.clone(); projects.len()],
            None => default_packages(&projects),
        };
        let mut jobs = Vec::new();
        let mut folders = IndexMap::new();
        for (found, package) in projects.into_iter().zip(packages) {
            let whole = found.machines.is_none();
            let (path, private) = match &options.output {
                Output::InProject(name) => {
                    (found.home.join(name), whole && !found.zipped && !leaves_project(name))
                }
                Output::Shared(path) => (path.clone(), false),
            };
            let folder = folders.entry(named(&path)).or_insert_with(|| OutputFolder {
                path,
                packages: BTreeMap::new(),
                owners: BTreeMap::new(),
                private,
            });
            folder.private &= private;
            folder.add(found, &package, options, &mut jobs);
        }
        mark_clashes(&mut jobs);
        Plan { jobs, folders: folders.into_values().collect() }
    }
}

impl OutputFolder {
    fn add(&mut self, found: Found, package: &str, options: &Options, jobs: &mut Vec<Job>) {
        let sources = package.split('.').fold(self.path.join("src"), |path, part| path.join(part));
        *self.packages.entry(sources.clone()).or_default() |= found.machines.is_none();
        let names = found.project.machine_names();
        let classes = class_names(&names.iter().map(|name| &**name).collect::<Vec<_>>());
        let project = Arc::new(found.project);
        for (name, class) in names.into_iter().zip(classes) {
            let source = project.machine_path(&name);
            let contract_file = sources.join(format!("{class}.java"));
            let implementation_file = sources.join(format!("{class}Impl.java"));
            self.owners.insert(contract_file.clone(), source.clone());
            self.owners.entry(implementation_file.clone()).or_insert_with(|| source.clone());
            if found.machines.as_ref().is_none_or(|selected| selected.contains(&*name)) {
                let Options { methods, implementation, .. } = *options;
                jobs.push(Job {
                    project: project.clone(),
                    project_name: found.name.clone(),
                    name,
                    source,
                    target: Target {
                        package: package.to_owned(),
                        class,
                        methods,
                        implementation,
                        tests: false,
                    },
                    output: self.path.clone(),
                    contract_file,
                    implementation_file,
                    rival: None,
                });
            }
        }
    }
}

fn leaves_project(folder: &Path) -> bool {
    folder.has_root() || folder.iter().any(|part| part == "..")
}

/// Machines of two projects can meet in one package. Neither is written, so neither wins by luck.
fn mark_clashes(jobs: &mut [Job]) {
    let mut claims: HashMap<(PathBuf, String), BTreeSet<usize>> = HashMap::new();
    for (index, job) in jobs.iter().enumerate() {
        let Target { package, class, implementation, .. } = &job.target;
        for suffix in [""].into_iter().chain(implementation.then_some("Impl")) {
            // The output may be copied to a disk that ignores case.
            let file = format!("{package}.{class}{suffix}").to_lowercase();
            claims.entry((job.output.clone(), file)).or_default().insert(index);
        }
    }
    let mut clashes: Vec<_> = claims.into_values().filter(|jobs| jobs.len() > 1).collect();
    clashes.sort();
    for clash in &clashes {
        for &index in clash {
            let other = clash.iter().find(|&&other| other != index);
            jobs[index].rival = other.map(|&other| jobs[other].source.clone());
        }
    }
}
