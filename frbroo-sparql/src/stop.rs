//! Ends a query early.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU32};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use crate::Error;

/// Cancels queries from another thread. Its clones are the same switch.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    /// One that has not been used.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes each query that was given it end with [`Error::Cancelled`], now and from now on.
    pub fn cancel(&self) {
        self.0.store(true, Relaxed);
    }
}

/// Reading the clock costs more than a step of a join.
const STEPS_TO_A_LOOK: u32 = 64;

/// The limits of one run.
#[derive(Debug)]
pub(crate) struct Stop {
    cancel: Option<Cancel>,
    limit: Option<(Instant, Duration)>,
    steps: AtomicU32,
    /// Set when work was cut short.
    cause: OnceLock<Error>,
}

impl Stop {
    pub fn start(cancel: Option<&Cancel>, limit: Option<Duration>) -> Self {
        let limit = limit.map(|limit| (Instant::now(), limit));
        let stop = Self { cancel: cancel.cloned(), limit, steps: AtomicU32::new(0), cause: OnceLock::new() };
        stop.goes_on();
        stop
    }

    /// Cuts the work short, unless something else already has.
    pub fn end_with(&self, cause: Error) {
        self.cause.get_or_init(|| cause);
    }

    /// Counts a step of work, and says whether to take it.
    pub fn goes_on(&self) -> bool {
        let steps = self.steps.load(Relaxed);
        self.steps.store(steps.wrapping_add(1), Relaxed);
        if self.cancel.as_ref().is_some_and(|cancel| cancel.0.load(Relaxed)) {
            self.end_with(Error::Cancelled);
        } else if let Some((start, limit)) = self.limit
            && steps.is_multiple_of(STEPS_TO_A_LOOK)
            && start.elapsed() >= limit
        {
            self.end_with(Error::TimedOut(limit));
        }
        self.cause.get().is_none()
    }

    /// An error if work was cut short, since whatever came of it may be wrong.
    pub fn check(&self) -> Result<(), Error> {
        self.cause.get().map_or(Ok(()), |cause| Err(cause.clone()))
    }
}
