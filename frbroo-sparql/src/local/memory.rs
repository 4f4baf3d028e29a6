//! Counts what the evaluator holds in memory.
//!
//! It keeps rows in its own tables, to sort, group and join them, and says nothing of their size. But each value in a row
//! is of our type, which can count itself. A run stays on one thread, so the counts need no lock.

use std::cell::Cell;

/// What is held on this thread by the run that is going on.
#[derive(Clone, Copy, Debug, Default)]
pub struct Usage {
    pub values: usize,
    pub bytes: usize,
}

// A run that is dropped counts down from the numbers of whichever went on last. So they wrap, and each run restores its own.
thread_local! {
    static VALUES: Cell<usize> = const { Cell::new(0) };
    static BYTES: Cell<usize> = const { Cell::new(0) };
}

impl Usage {
    pub fn now() -> Self {
        Self { values: VALUES.get(), bytes: BYTES.get() }
    }

    pub fn restore(self) {
        VALUES.set(self.values);
        BYTES.set(self.bytes);
    }
}

/// Counts as one value for as long as it lives, and so does each clone.
#[derive(PartialEq, Eq, Hash)]
pub struct Counted(());

impl Counted {
    pub fn new() -> Self {
        VALUES.set(VALUES.get().wrapping_add(1));
        Self(())
    }
}

impl Clone for Counted {
    fn clone(&self) -> Self {
        Self::new()
    }
}

impl Drop for Counted {
    fn drop(&mut self) {
        VALUES.set(VALUES.get().wrapping_sub(1));
    }
}

/// Counts as so many bytes for as long as it lives, and so does each clone.
#[derive(PartialEq, Eq, Hash)]
pub struct Charge(usize);

impl Charge {
    pub fn new(bytes: usize) -> Self {
        BYTES.set(BYTES.get().wrapping_add(bytes));
        Self(bytes)
    }

    pub fn bytes(&self) -> usize {
        self.0
    }
}

impl Clone for Charge {
    fn clone(&self) -> Self {
        Self::new(self.0)
    }
}

impl Drop for Charge {
    fn drop(&mut self) {
        BYTES.set(BYTES.get().wrapping_sub(self.0));
    }
}
