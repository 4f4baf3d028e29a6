//! Keeps a result until it is whole: in memory while it is small, and then in a temporary file that has no name.

use std::io::{self, BufReader, BufWriter, Seek, Write};

use tempfile::SpooledTempFile;

const MOST_IN_MEMORY: usize = 16 << 20;
const BUFFER: usize = 64 << 10;

/// The error within that of a write that would pass the limit.
#[derive(Debug)]
pub struct Full {
    pub limit: usize,
}

impl std::fmt::Display for Full {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "there are more than {} bytes", self.limit)
    }
}

impl std::error::Error for Full {}

pub struct Spool {
    file: BufWriter<SpooledTempFile>,
    length: usize,
    limit: usize,
}

impl Spool {
    pub fn new(limit: usize) -> Self {
        Self { file: BufWriter::with_capacity(BUFFER, SpooledTempFile::new(MOST_IN_MEMORY)), length: 0, limit }
    }

    pub fn into_reader(self) -> io::Result<BufReader<SpooledTempFile>> {
        let mut file = self.file.into_inner()?;
        file.rewind()?;
        Ok(BufReader::with_capacity(BUFFER, file))
    }
}

impl Write for Spool {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if bytes.len() > self.limit - self.length {
            return Err(io::Error::other(Full { limit: self.limit }));
        }
        let written = self.file.write(bytes)?;
        self.length += written;
        Ok(written)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}
