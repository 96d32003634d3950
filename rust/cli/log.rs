//! `check-log`: translates a machine into a temporary folder, and runs its monitor on some logs.

use std::env;
use std::ffi::OsString;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::arguments::CheckLog;
use super::{FAILURE, SUCCESS, WRONG_CALL, text, wildcards};
use crate::batch::{self, Options, Output, Settings};
use crate::report::Class;

const MAIN_CLASS: &str = "eb2jml.testing.CheckLog";
const SOURCES: [&str; 4] = ["lib/src", "lib/test", "src", "test"];
/// The compiler has ended before a slower start would pay.
const QUICK_JVM: [&str; 2] = ["-J-XX:TieredStopAtLevel=1", "-J-XX:+UseSerialGC"];

/// An exit code, and the message that goes with it.
type Stop = (u8, String);

pub fn run(arguments: &CheckLog) -> u8 {
    check(arguments).unwrap_or_else(|(code, message)| {
        text::error(&message);
        code
    })
}

fn wrong_call(why: impl ToString) -> Stop {
    (WRONG_CALL, why.to_string())
}

fn check(arguments: &CheckLog) -> Result<u8, Stop> {
    let logs = wildcards::expand(&arguments.logs).map_err(wrong_call)?;
    let folder = tempfile::tempdir().map_err(|error| (FAILURE, error.to_string()))?;
    let folder = folder.path();
    let class = translate(arguments, folder)?;

    let monitor = format!("{}Monitor", class.name);
    let source = |root: &str, class: &str| Path::new(root).join(class.replace('.', "/") + ".java");
    let mut javac = tool("javac");
    javac.args(QUICK_JVM).args(["-encoding", "UTF-8", "-proc:none", "-nowarn", "-d", "classes"]);
    javac.arg("-sourcepath").arg(env::join_paths(SOURCES).expect("no name has a separator"));
    javac.args(["-cp", "classes"]).args([source("test", &monitor), source("lib/test", MAIN_CLASS)]);
    if !succeeds(javac.current_dir(folder))? {
        return Err((FAILURE, "javac did not compile the monitor; it must be 11 or later".into()));
    }

    let mut java = tool("java");
    java.args(["-XX:+UseSerialGC", "-cp"]).arg(folder.join("classes")).arg(MAIN_CLASS);
    java.args(arguments.all_invariants.then_some("--all-invariants")).arg(monitor).args(logs);
    Ok(if succeeds(&mut java)? { SUCCESS } else { FAILURE })
}

fn translate(arguments: &CheckLog, folder: &Path) -> Result<Class, Stop> {
    let output = Output::Shared(folder.to_owned());
    let package = Some("model".to_owned());
    let mut settings = Settings::from(Options { output, package, ..Options::default() });
    settings.tests = true;
    settings.theories = wildcards::expand(&arguments.theories).map_err(wrong_call)?;
    let inputs = [arguments.machine.clone()];
    let mut report = batch::translate_with(&inputs, &settings, &mut ()).map_err(wrong_call)?;
    if report.machines.len() > 1 {
        let (path, first) = (arguments.machine.display(), report.machines[0].source.display());
        return Err(wrong_call(format!("{path} has several machines; name one, such as {first}")));
    }
    // If they cannot be printed, the exit code still says that there are errors.
    let _ = text::problems(&report, true);
    let class = report.machines.pop().and_then(|machine| machine.class);
    class.ok_or((FAILURE, "the machine has no translation, so nothing was checked".into()))
}

/// The program of the JDK that `JAVA_HOME` names, or else the one on `PATH`.
fn tool(name: &str) -> Command {
    let home = env::var_os("JAVA_HOME").filter(|home| !home.is_empty());
    let in_home = |home: OsString| PathBuf::from(home).join("bin").join(name);
    Command::new(home.map_or(name.into(), in_home))
}

fn succeeds(command: &mut Command) -> Result<bool, Stop> {
    let program = Path::new(command.get_program()).display().to_string();
    command.status().map(|status| status.success()).map_err(|error| match error.kind() {
        ErrorKind::NotFound => {
            wrong_call(format!("{program} was not found. Install a JDK, or set JAVA_HOME to one"))
        }
        _ => (FAILURE, format!("{program} could not be run: {error}")),
    })
}
