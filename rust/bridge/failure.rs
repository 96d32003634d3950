//! Errors and panics become Java exceptions.

use std::panic::{AssertUnwindSafe, catch_unwind};

use jni::JNIEnv;

use crate::batch::UsageError;

/// Why a call ends without a result.
#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error(transparent)]
    Usage(#[from] UsageError),
    #[error("eb2jml itself failed, in a call to Java: {0}")]
    Jni(#[from] jni::errors::Error),
    #[error("eb2jml itself failed: {0}")]
    Internal(String),
}

/// Runs the body of an entry point. If that fails, an exception is pending and the value is unused.
pub fn guard<'local, T: Default>(
    env: &mut JNIEnv<'local>,
    body: impl FnOnce(&mut JNIEnv<'local>) -> Result<T, Failure>,
) -> T {
    trap(|| body(env)).unwrap_or_else(|failure| {
        // An exception that Java has thrown already is the one that the caller should see.
        if !env.exception_check().unwrap_or(true) {
            // If even this fails, the JVM has thrown the reason.
            let _ = env.throw_new("eb2jml/bridge/TranslationException", failure.to_string());
        }
        T::default()
    })
}

/// A panic that reached the JVM would abort it, with the user's unsaved work.
fn trap<T>(body: impl FnOnce() -> Result<T, Failure>) -> Result<T, Failure> {
    catch_unwind(AssertUnwindSafe(body))
        .unwrap_or_else(|panic| Err(Failure::Internal(crate::batch::panic_text(&*panic))))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_a_failure_with_its_text() {
        let failure = trap::<()>(|| panic!("index {} is too big", 7)).unwrap_err();
        assert_eq!(failure.to_string(), "eb2jml itself failed: index 7 is too big");
    }
}
