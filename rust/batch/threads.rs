//! The threads that do the work, and their line back to the caller.
//!
//! The caller's stack may be tiny, and its [`Host`] may be tied to its thread, as a JNI environment
//! is. So the calling thread only answers requests.

use std::any::Any;
use std::io;
use std::num::NonZero;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread;
use std::time::Duration;

use rayon::{ThreadBuilder, ThreadPoolBuilder};

use super::host::Host;
use crate::diagnostic::{Code, Diagnostic};

/// Enough for the deepest formula within the limits. Only the pages that are used cost memory.
const STACK_BYTES: usize = 64 << 20;

/// Each thread holds a machine and its project, and more than these would mostly wait to write.
const MOST_THREADS: usize = 8;

/// How long the host may go without being asked whether it has been cancelled.
const POLL: Duration = Duration::from_millis(50);

/// The workers' view of the [`Host`].
pub struct Caller<'a> {
    requests: Sender<Request>,
    cancelled: &'a AtomicBool,
}

enum Request {
    Finished { total: usize, machine: String },
    Change { change: Change, reply: Sender<io::Result<()>> },
}

enum Change {
    Write { file: PathBuf, content: String },
    Remove { file: PathBuf, output: PathBuf },
}

/// The host has cancelled the batch.
pub struct Cancelled;

/// A failure that is ours, not the model's.
#[derive(Debug)]
pub struct Fault(String);

impl Caller<'_> {
    pub fn is_cancelled(&self) -> bool {
        self.cancelled.load(Ordering::Relaxed)
    }

    pub fn finished(&self, total: usize, machine: &str) {
        // Nobody listens once the host has panicked.
        let _ = self.requests.send(Request::Finished { total, machine: machine.to_owned() });
    }

    /// Waits for the host to write, so each worker holds one machine's source at most.
    pub fn write(&self, file: &Path, content: String) -> Result<io::Result<()>, Cancelled> {
        self.ask(Change::Write { file: file.to_owned(), content })
    }

    pub fn remove(&self, file: &Path, output: &Path) -> Result<io::Result<()>, Cancelled> {
        self.ask(Change::Remove { file: file.to_owned(), output: output.to_owned() })
    }

    fn ask(&self, change: Change) -> Result<io::Result<()>, Cancelled> {
        let (reply, answer) = mpsc::channel();
        self.requests.send(Request::Change { change, reply }).map_err(|_| Cancelled)?;
        answer.recv().map_err(|_| Cancelled)
    }
}

impl Fault {
    fn of_panic(payload: Box<dyn Any + Send>) -> Fault {
        Fault(panic_text(&*payload))
    }

    pub fn diagnostic(&self, file: &Path) -> Diagnostic {
        Diagnostic::error(Code::Internal, file, format!("eb2jml itself failed: {}", self.0))
    }
}

/// What a panic said.
pub fn panic_text(payload: &(dyn Any + Send)) -> String {
    let text = payload.downcast_ref::<String>().map(String::as_str);
    text.or(payload.downcast_ref::<&str>().copied()).unwrap_or("a panic").to_owned()
}

/// Runs `work`, and turns its panic into a fault.
pub fn trap<T>(work: impl FnOnce() -> T) -> Result<T, Fault> {
    catch_unwind(AssertUnwindSafe(work)).map_err(Fault::of_panic)
}

/// How many threads a batch of many machines gets.
pub fn for_a_batch() -> usize {
    thread::available_parallelism().map_or(1, NonZero::get).min(MOST_THREADS)
}

/// Runs `work` in a pool of threads with large stacks, which its parallel iterators use, while
/// this thread passes its requests on to `host`. The pool ends with the call, since a JVM may
/// unload the library.
pub fn serve<T: Send>(
    host: &mut dyn Host,
    threads: usize,
    work: impl FnOnce(&Caller) -> T + Send,
) -> Result<T, Fault> {
    let cancelled = &AtomicBool::new(host.is_cancelled());
    let mut result = None;
    let pool = ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK_BYTES);
    let served =
        pool.thread_name(|_| "eb2jml".to_owned()).build_scoped(ThreadBuilder::run, |pool| {
            pool.in_place_scope(|scope| {
                let (requests, inbox) = mpsc::channel();
                scope.spawn(|_| {
                    let caller = Caller { requests, cancelled };
                    result = Some(trap(|| work(&caller)));
                });
                answer(inbox, host, cancelled);
            });
        });
    served.map_err(|error| Fault(format!("cannot start a thread: {error}")))?;
    result.expect("the scope has waited for the work")
}

/// Returns when the work has ended. If the host panics, dropping `inbox` cancels the work.
fn answer(inbox: Receiver<Request>, host: &mut dyn Host, cancelled: &AtomicBool) {
    let mut done = 0;
    loop {
        let request = match inbox.recv_timeout(POLL) {
            Err(RecvTimeoutError::Disconnected) => return,
            received => received.ok(),
        };
        let stop = cancelled.load(Ordering::Relaxed) || host.is_cancelled();
        cancelled.store(stop, Ordering::Relaxed);
        match request {
            Some(Request::Finished { total, machine }) => {
                done += 1;
                host.progress(done, total, &machine);
            }
            Some(Request::Change { change, reply }) if !stop => {
                let _ = reply.send(match change {
                    Change::Write { file, content } => host.write(&file, &content),
                    Change::Remove { file, output } => host.remove_output(&file, &output),
                });
            }
            // A change that is dropped unanswered tells its worker of the cancellation.
            Some(Request::Change { .. }) | None => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use rayon::prelude::*;

    use super::*;

    #[test]
    fn a_trapped_panic_is_an_internal_error() {
        let diagnostic = trap(|| panic!("bad {}", 4)).unwrap_err().diagnostic(Path::new("m.bum"));
        assert_eq!(diagnostic.code, Code::Internal);
        assert_eq!(diagnostic.message, "eb2jml itself failed: bad 4");
    }

    #[test]
    fn any_other_panic_reaches_the_caller_as_a_fault() {
        let work = |_: &Caller| (0..3).into_par_iter().for_each(|n| assert!(n < 2, "too big"));
        assert_eq!(serve(&mut (), 2, work).unwrap_err().0, "too big");
    }

    #[test]
    fn a_panic_of_the_host_ends_the_work() {
        struct Broken;
        impl Host for Broken {
            fn write(&mut self, _: &Path, _: &str) -> io::Result<()> {
                panic!("no writing")
            }
        }
        let work = |caller: &Caller| while caller.write(Path::new("f"), String::new()).is_ok() {};
        assert_eq!(trap(|| serve(&mut Broken, 2, work)).unwrap_err().0, "no writing");
    }
}
