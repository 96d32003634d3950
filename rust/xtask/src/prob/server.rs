//! A `probcli` of our own, which answers Prolog goals on a port of the loopback interface.

use std::collections::HashMap;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read, Write};
use std::net::{Ipv4Addr, TcpStream};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::thread;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use xshell::{Shell, cmd};
use zip::ZipArchive;

use super::term::Term;
use crate::tools::{fetch_jar, target};

const KERNEL: (&str, &str) = ("de.prob2.kernel", "3.2.11");
/// ProB's own time limit does not hold for every goal.
const PATIENCE: Duration = Duration::from_secs(20);
const END_OF_ANSWER: u8 = 1;

/// Takes `probcli` out of ProB's kernel on Maven Central, and gives its folder.
pub fn install(sh: &Shell) -> Result<PathBuf> {
    let is_supported = cfg!(all(target_os = "linux", target_arch = "x86_64"));
    ensure!(is_supported, "this ProB is run only on Linux for x86-64");
    let ((name, version), home) = (KERNEL, target().join("tools/prob"));
    let program = home.join("probcli");
    if !program.exists() {
        fetch_jar(sh, &format!("de.hhu.stups:{name}:{version}"), &home)?;
        let mut jar = ZipArchive::new(File::open(home.join(format!("{name}-{version}.jar")))?)?;
        let mut inner = Vec::new();
        jar.by_name("cli/probcli_linux64.zip")?.read_to_end(&mut inner)?;
        ZipArchive::new(Cursor::new(inner))?.extract(&home)?;
    }
    cmd!(sh, "chmod +x {program}").quiet().run()?;
    Ok(home)
}

struct Process(Child);

impl Drop for Process {
    fn drop(&mut self) {
        // It may have ended by itself.
        let _ = (self.0.kill(), self.0.wait());
    }
}

pub struct Server {
    socket: BufReader<TcpStream>,
    _process: Process,
}

impl Server {
    pub fn start(home: &Path) -> Result<Server> {
        let mut command = Command::new(home.join("probcli"));
        command.arg("-sf").env("PROB_HOME", home).current_dir(home);
        let mut process = Process(command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn()?);
        let mut output = BufReader::new(process.0.stdout.take().context("no output")?);
        let mut lines = output.by_ref().lines().map_while(Result::ok);
        let port = lines.find_map(|line| line.strip_prefix("Port: ")?.parse::<u16>().ok());
        let socket =
            TcpStream::connect((Ipv4Addr::LOCALHOST, port.context("ProB did not start")?))?;
        thread::spawn(move || io::copy(&mut output, &mut io::sink()));
        socket.set_read_timeout(Some(PATIENCE))?;
        socket.set_nodelay(true)?;
        Ok(Server { socket: BufReader::new(socket), _process: process })
    }

    /// The value of each variable of a goal that succeeds. After an error the server is of no use.
    pub fn ask(&mut self, goal: &str) -> Result<HashMap<String, Term>> {
        self.socket.get_mut().write_all(format!("{goal}.\n").as_bytes())?;
        let mut bytes = Vec::new();
        self.socket.read_until(END_OF_ANSWER, &mut bytes).context("ProB gave no answer in time")?;
        ensure!(bytes.pop() == Some(END_OF_ANSWER), "ProB has ended");
        let mut answer = Term::parse(&String::from_utf8_lossy(&bytes))?;
        let name = goal.split('(').next().unwrap_or(goal);
        ensure!(answer.name == "yes", "ProB answers `{}` to {name}", answer.name);
        let (mut values, mut list) = (HashMap::new(), answer.parts.pop().unwrap_or_default());
        while let Ok([binding, rest]) = <[Term; 2]>::try_from(list.parts) {
            if let Ok([variable, value]) = <[Term; 2]>::try_from(binding.parts) {
                values.insert(variable.name, value);
            }
            list = rest;
        }
        Ok(values)
    }

    /// The value of the variable `X` of a goal.
    pub fn value(&mut self, goal: &str) -> Result<Term> {
        self.ask(goal)?.remove("X").context("ProB gives no value")
    }
}
