//! One machine, from its project to its files.

use std::path::PathBuf;
use std::sync::Arc;

use super::output::{Role, Writer};
use super::threads::{Cancelled, trap};
use crate::diagnostic::{Code, Diagnostic};
use crate::disk::stamp::Stamped;
use crate::model::Project;
use crate::model::formula::Name;
use crate::report::{Class, FileStatus, Implementation, MachineReport, Outcome, Report, Status};
use crate::translate::{Target, Translation, translate};

pub struct Job {
    pub project: Arc<Project>,
    pub project_name: String,
    pub name: Name,
    pub source: PathBuf,
    pub target: Target,
    pub output: PathBuf,
    pub contract_file: PathBuf,
    pub implementation_file: PathBuf,
    /// Another machine that would write one of those files.
    pub rival: Option<PathBuf>,
}

impl Job {
    /// Translates the machine, and brings its files up to date.
    pub fn run(self, writer: &Writer) -> Result<Outcome, Cancelled> {
        let mut outcome = self.failure();
        let Some((translation, mut class)) = self.translate(&mut outcome, true) else {
            return Ok(outcome);
        };
        let mut put = |path, role, source: String| {
            let (status, problem) = writer.put(path, role, Stamped::java(source))?;
            outcome.diagnostics.extend(problem);
            outcome.files.push(status);
            Ok(status)
        };
        class.file_status = put(&self.contract_file, Role::Essential, translation.contract)?;
        if class.file_status == FileStatus::Refused {
            return Ok(outcome);
        }
        if let Some(source) = translation.implementation {
            let status = put(&self.implementation_file, Role::Implementation, source)?;
            if status == FileStatus::Refused {
                return Ok(outcome);
            }
            class.implementation = Some(Implementation {
                class: format!("{}Impl", class.name),
                file: self.implementation_file.clone(),
                status,
                not_implemented: translation.not_implemented,
            });
        }
        outcome.machine.status = Status::Translated;
        outcome.machine.class = Some(class);
        Ok(outcome)
    }

    /// The text that [`Job::run`] writes to the contract's file.
    pub fn contract(self) -> Result<String, Box<Report>> {
        let mut outcome = self.failure();
        if let Some((translation, _)) = self.translate(&mut outcome, false) {
            return Ok(Stamped::java(translation.contract).text);
        }
        let mut report = Report::default();
        report.add_machine(outcome);
        Err(report.into())
    }

    fn failure(&self) -> Outcome {
        let machine = MachineReport {
            project: self.project_name.clone(),
            name: self.name.to_string(),
            status: Status::Failed,
            source: self.source.clone(),
            output: self.output.clone(),
            class: None,
        };
        Outcome { machine, diagnostics: Vec::new(), files: Vec::new() }
    }

    /// Adds the diagnostics to `outcome`; among them is an error if there is no translation.
    fn translate(&self, outcome: &mut Outcome, proofs: bool) -> Option<(Translation, Class)> {
        let diagnostics = &mut outcome.diagnostics;
        let translated = trap(|| {
            diagnostics.extend(self.project.diagnostics(&self.name));
            diagnostics.extend(self.clash());
            let machine = self.project.machine(&self.name).ok().filter(|_| self.rival.is_none())?;
            if proofs {
                diagnostics.extend(self.project.open_obligations(&self.name));
            }
            let translation = translate(&machine, &self.target);
            let class = Class::new(&machine, &self.target, &translation, &self.contract_file);
            Some((translation, class))
        });
        translated.map_err(|fault| diagnostics.push(fault.diagnostic(&self.source))).ok()?
    }

    fn clash(&self) -> Option<Diagnostic> {
        let message = format!(
            "this machine and {} would write the same file in package {}",
            self.rival.as_ref()?.display(),
            self.target.package,
        );
        Some(Diagnostic::error(Code::OutputClash, &self.source, message))
    }
}
