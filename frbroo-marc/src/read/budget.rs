//! Keeps a small file from taking all memory or time in an import, which holds what it reads.

use std::cell::Cell;
use std::io::{self, Read};
use std::rc::Rc;

/// Real files of MARC grow to about 70 times their size at most, overhead included. Gzip can reach a thousand.
const MOST_GROWTH: u64 = 256;
/// What any file may grow to, however small.
const ALLOWANCE: u64 = 64 << 20;
/// What a record or a problem takes beside its text. A million tiny ones take far more memory than their bytes.
const OVERHEAD: u64 = 1 << 10;

/// What one file has cost so far. Its clones share the counts.
#[derive(Clone)]
pub(crate) struct Budget(Rc<Counts>);

#[derive(Default)]
struct Counts {
    /// The size that the user allows in place of the rule on growth.
    limit: Option<u64>,
    packed: Cell<u64>,
    unpacked: Cell<u64>,
    held: Cell<u64>,
    is_spent: Cell<bool>,
}

impl Budget {
    pub fn new(limit: Option<u64>) -> Self {
        Self(Rc::new(Counts { limit, ..Counts::default() }))
    }

    /// Counts the bytes of the file itself.
    pub fn reading<R: Read>(&self, input: R) -> impl Read + use<R> {
        Counted { input, budget: self.clone(), count: |counts| &counts.packed }
    }

    /// Counts the bytes that come out of gzip, and fails once they are too many.
    pub fn unpacking<R: Read>(&self, input: R) -> impl Read + use<R> {
        Counted { input, budget: self.clone(), count: |counts| &counts.unpacked }
    }

    /// Counts a record or a problem of this size.
    pub fn hold(&self, bytes: usize) -> io::Result<()> {
        self.0.held.update(|held| held + bytes as u64 + OVERHEAD);
        self.check()
    }

    /// Fails if the file is past the limit, or ever was.
    pub fn check(&self) -> io::Result<()> {
        let Counts { limit, packed, unpacked, held, is_spent } = &*self.0;
        let is_past = match *limit {
            Some(limit) => unpacked.get() > limit,
            None => unpacked.get() > 0 && unpacked.get().max(held.get()) > ALLOWANCE + MOST_GROWTH * packed.get(),
        };
        if !is_past && !is_spent.get() {
            return Ok(());
        }
        is_spent.set(true);
        let size = limit.map_or(format!("{MOST_GROWTH} times its size"), |limit| format!("{limit} bytes"));
        let message =
            format!("its gzip data unpacks to more than {size}; if that is right, raise the decompressed size limit");
        Err(io::Error::new(io::ErrorKind::FileTooLarge, message))
    }
}

struct Counted<R> {
    input: R,
    budget: Budget,
    count: fn(&Counts) -> &Cell<u64>,
}

impl<R: Read> Read for Counted<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.input.read(buffer)?;
        (self.count)(&self.budget.0).update(|count| count + length as u64);
        self.budget.check().map(|()| length)
    }
}
