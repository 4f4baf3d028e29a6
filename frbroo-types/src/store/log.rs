//! What one part of a graph must know to take its changes back.

/// It records only while a transaction is open.
pub(crate) struct Log<T> {
    entries: Vec<T>,
    is_on: bool,
}

/// A length to go back to. The outermost one turns the log on, and off again.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    len: usize,
    was_on: bool,
}

impl<T> Log<T> {
    /// Room for this many entries is kept between transactions.
    const KEPT: usize = 1024;

    #[inline]
    pub fn is_on(&self) -> bool {
        self.is_on
    }

    #[inline]
    pub fn record(&mut self, entry: impl FnOnce() -> T) {
        if self.is_on {
            self.entries.push(entry());
        }
    }

    #[inline]
    pub fn open(&mut self) -> Mark {
        Mark { len: self.entries.len(), was_on: std::mem::replace(&mut self.is_on, true) }
    }

    /// An outer transaction takes the entries over.
    #[inline]
    pub fn close(&mut self, mark: Mark) {
        if !mark.was_on {
            self.is_on = false;
            self.entries.clear();
            self.entries.shrink_to(Self::KEPT);
        }
    }

    pub fn since(&self, mark: Mark) -> &[T] {
        &self.entries[mark.len..]
    }

    /// Takes the latest entry, unless that is from before the mark.
    #[inline]
    pub fn pop(&mut self, mark: Mark) -> Option<T> {
        if self.entries.len() > mark.len { self.entries.pop() } else { None }
    }
}

impl<T> Default for Log<T> {
    fn default() -> Self {
        Self { entries: Vec::new(), is_on: false }
    }
}

/// A clone of a graph is in no transaction.
impl<T> Clone for Log<T> {
    fn clone(&self) -> Self {
        Self::default()
    }
}
