//! Files that another program holds open. Windows lets nobody replace or remove those, and virus
//! scanners, indexers and editors hold each new file for a moment.

use std::io;
use std::thread;
use std::time::Duration;

/// In milliseconds, about a second in all.
const PAUSES: [u64; 7] = [5, 15, 30, 60, 120, 250, 500];

const ACCESS_DENIED: i32 = 5;
const SHARING_VIOLATION: i32 = 32;
const LOCK_VIOLATION: i32 = 33;

/// Whether the cause may be another program's hold on the file. Windows also says "access denied"
/// of a file that is read-only.
pub fn is_busy(error: &io::Error) -> bool {
    let code = error.raw_os_error();
    cfg!(windows) && matches!(code, Some(ACCESS_DENIED | SHARING_VIOLATION | LOCK_VIOLATION))
}

/// Repeats `attempt` for a short while, as long as its file is busy.
pub fn patiently<T>(attempt: impl FnMut() -> io::Result<T>) -> io::Result<T> {
    retry(attempt, is_busy, thread::sleep)
}

fn retry<T>(
    mut attempt: impl FnMut() -> io::Result<T>,
    may_pass: impl Fn(&io::Error) -> bool,
    mut pause: impl FnMut(Duration),
) -> io::Result<T> {
    for milliseconds in PAUSES {
        match attempt() {
            Err(error) if may_pass(&error) => pause(Duration::from_millis(milliseconds)),
            result => return result,
        }
    }
    attempt()
}

#[cfg(test)]
mod tests {
    use std::io::ErrorKind::{self, ResourceBusy, StorageFull};

    use super::*;

    /// The result, and the number of pauses, if the first attempts fail like this.
    fn after(failures: &[ErrorKind]) -> (Result<(), ErrorKind>, usize) {
        let (mut failures, mut pauses) = (failures.iter(), 0);
        let attempt = || failures.next().map_or(Ok(()), |&kind| Err(kind.into()));
        let result = retry(attempt, |error| error.kind() == ResourceBusy, |_| pauses += 1);
        (result.map_err(|error| error.kind()), pauses)
    }

    #[test]
    fn only_a_busy_file_is_tried_again_and_not_for_ever() {
        assert_eq!(after(&[]), (Ok(()), 0));
        assert_eq!(after(&[ResourceBusy; 3]), (Ok(()), 3));
        assert_eq!(after(&[ResourceBusy, StorageFull]), (Err(StorageFull), 1));
        assert_eq!(after(&[ResourceBusy; 99]), (Err(ResourceBusy), PAUSES.len()));
    }
}
