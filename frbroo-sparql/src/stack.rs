//! Gives what recurses over a query enough stack, on the caller's own thread.

/// Without optimisation, building the evaluator of one function call takes 40 kB.
const TO_BUILD_A_LEVEL: usize = 64 << 10;
/// Finding a row, and dropping what finds them, take far less.
const TO_RUN_A_LEVEL: usize = 16 << 10;
/// For what the deepest level calls, such as the compiler of regular expressions.
const AT_THE_BOTTOM: usize = 512 << 10;

/// Runs what rewrites, writes or starts a query of so many levels.
pub fn with_stack<T>(levels: usize, run: impl FnOnce() -> T) -> T {
    with_bytes(levels * TO_BUILD_A_LEVEL, run)
}

fn with_bytes<T>(for_levels: usize, run: impl FnOnce() -> T) -> T {
    let size = for_levels + AT_THE_BOTTOM;
    stacker::maybe_grow(size, size, run)
}

/// The evaluator's nested iterators, which the caller advances and drops from any depth of its own.
pub struct Nested<I> {
    levels: usize,
    iterator: Option<I>,
}

impl<I> Nested<I> {
    pub fn new(levels: usize, iterator: I) -> Self {
        Self { levels, iterator: Some(iterator) }
    }
}

impl<I: Iterator> Iterator for Nested<I> {
    type Item = I::Item;

    fn next(&mut self) -> Option<I::Item> {
        with_bytes(self.levels * TO_RUN_A_LEVEL, || self.iterator.as_mut()?.next())
    }
}

impl<I> Drop for Nested<I> {
    fn drop(&mut self) {
        with_bytes(self.levels * TO_RUN_A_LEVEL, || self.iterator = None);
    }
}
