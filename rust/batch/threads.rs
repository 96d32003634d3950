//! The threads that do the work, and their line back to the caller.
//!
//! The caller's stack may be tiny, and its [`Host`] may be tied to its thread, as a JNI environment
//! is. So the calling thread only answers requests.

use std::any::Any;
use std::io;
use std::num::NonZero;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::sync::{Mutex, PoisonError};
use std::thread::{self, Builder};
use std::time::Duration;

use super::Host;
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
    Write { path: PathBuf, content: String, reply: Sender<io::Result<()>> },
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
    pub fn write(&self, path: &Path, content: String) -> Result<io::Result<()>, Cancelled> {
        let (reply, answer) = mpsc::channel();
        let request = Request::Write { path: path.to_owned(), content, reply };
        self.requests.send(request).map_err(|_| Cancelled)?;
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

/// Runs `work` on a large stack, while this thread passes its requests on to `host`.
pub fn serve<T: Send>(
    host: &mut dyn Host,
    work: impl FnOnce(&Caller) -> T + Send,
) -> Result<T, Fault> {
    let cancelled = AtomicBool::new(host.is_cancelled());
    thread::scope(|scope| {
        let (requests, inbox) = mpsc::channel();
        let caller = Caller { requests, cancelled: &cancelled };
        let worker = builder()
            .spawn_scoped(scope, move || work(&caller))
            .map_err(|error| Fault(format!("cannot start a thread: {error}")))?;
        let mut done = 0;
        loop {
            let request = match inbox.recv_timeout(POLL) {
                Err(RecvTimeoutError::Disconnected) => break,
                received => received.ok(),
            };
            let stop = cancelled.load(Ordering::Relaxed) || host.is_cancelled();
            cancelled.store(stop, Ordering::Relaxed);
            match request {
                Some(Request::Finished { total, machine }) => {
                    done += 1;
                    host.progress(done, total, &machine);
                }
                Some(Request::Write { path, content, reply }) if !stop => {
                    let _ = reply.send(host.write(&path, &content));
                }
                // A write that is dropped unanswered tells its worker of the cancellation.
                Some(Request::Write { .. }) | None => {}
            }
        }
        worker.join().map_err(Fault::of_panic)
    })
}

/// Applies `work` to each item, on this thread and one more for each further core. The items are
/// taken in order and dropped when done, so only a few projects are in memory at a time. Half of the
/// threads start from the far end: two in one project wait for each other's checks, and contend for
/// the reference counts of its formulas.
pub fn map<T: Send, R: Send>(items: Vec<T>, work: impl Fn(T) -> R + Sync) -> Vec<R> {
    let cores = thread::available_parallelism().map_or(1, NonZero::get);
    let threads = cores.min(MOST_THREADS).min(items.len());
    let queue = Mutex::new(items.into_iter().enumerate());
    let drain = |thread: usize| {
        let next = || {
            let mut queue = queue.lock().unwrap_or_else(PoisonError::into_inner);
            if thread.is_multiple_of(2) { queue.next() } else { queue.next_back() }
        };
        std::iter::from_fn(next).map(|(i, item)| (i, work(item))).collect::<Vec<_>>()
    };
    let mut results = thread::scope(|scope| {
        // A thread that cannot start leaves its share to the others.
        let others: Vec<_> =
            (1..threads).flat_map(|n| builder().spawn_scoped(scope, move || drain(n))).collect();
        let mut results = drain(0);
        for other in others {
            results.extend(other.join().unwrap_or_else(|panic| resume_unwind(panic)));
        }
        results
    });
    results.sort_by_key(|&(index, _)| index);
    results.into_iter().map(|(_, result)| result).collect()
}

fn builder() -> Builder {
    Builder::new().name("eb2jml".to_owned()).stack_size(STACK_BYTES)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_trapped_panic_fails_its_own_item_alone() {
        let results =
            map((0..9).collect(), |n| trap(|| if n == 4 { panic!("bad {n}") } else { n }));
        let (good, bad): (Vec<_>, Vec<_>) = results.into_iter().partition(Result::is_ok);
        assert_eq!(good.into_iter().flatten().collect::<Vec<_>>(), [0, 1, 2, 3, 5, 6, 7, 8]);
        let diagnostic = bad[0].as_ref().unwrap_err().diagnostic(Path::new("m.bum"));
        assert_eq!(diagnostic.code, Code::Internal);
        assert_eq!(diagnostic.message, "eb2jml itself failed: bad 4");
    }

    #[test]
    fn any_other_panic_reaches_the_caller_as_a_fault() {
        let result = serve(&mut (), |_| map(vec![0, 1, 2], |n| assert!(n < 2, "too big")));
        assert_eq!(result.unwrap_err().0, "too big");
    }
}
