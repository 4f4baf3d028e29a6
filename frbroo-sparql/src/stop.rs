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
    /// Set when work was cut short: to the limit if that was why.
    cause: OnceLock<Option<Duration>>,
}

impl Stop {
    /// `None` if nothing can stop the run.
    pub fn start(cancel: Option<&Cancel>, limit: Option<Duration>) -> Option<Arc<Self>> {
        let (cancel, limit) = (cancel.cloned(), limit.map(|limit| (Instant::now(), limit)));
        let stop = (cancel.is_some() || limit.is_some())
            .then(|| Arc::new(Self { cancel, limit, steps: AtomicU32::new(0), cause: OnceLock::new() }))?;
        stop.goes_on();
        Some(stop)
    }

    /// Counts a step of work, and says whether to take it.
    pub fn goes_on(&self) -> bool {
        let steps = self.steps.load(Relaxed);
        self.steps.store(steps.wrapping_add(1), Relaxed);
        if self.cancel.as_ref().is_some_and(|cancel| cancel.0.load(Relaxed)) {
            self.cause.get_or_init(|| None);
        } else if let Some((start, limit)) = self.limit
            && steps.is_multiple_of(STEPS_TO_A_LOOK)
            && start.elapsed() >= limit
        {
            self.cause.get_or_init(|| Some(limit));
        }
        self.cause.get().is_none()
    }

    /// An error if work was cut short, since whatever came of it may be wrong.
    pub fn check(&self) -> Result<(), Error> {
        self.cause.get().map_or(Ok(()), |limit| Err(limit.map_or(Error::Cancelled, Error::TimedOut)))
    }
}
