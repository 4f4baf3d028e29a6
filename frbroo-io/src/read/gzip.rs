//! Decompresses input that starts as gzip does, whatever its name.

use crate::ReadError;
use flate2::read::MultiGzDecoder;
use std::io::{self, Cursor, Read};

pub(super) fn decompressed<'a>(input: &'a mut dyn Read, limit: u64) -> Result<Box<dyn Read + 'a>, ReadError> {
    let mut magic = Vec::new();
    input.take(2).read_to_end(&mut magic).map_err(ReadError::from_io)?;
    let is_gzip = magic == [0x1F, 0x8B];
    let whole = Box::new(Cursor::new(magic).chain(input));
    Ok(if is_gzip { Box::new(Bounded { gzip: MultiGzDecoder::new(whole), size: 0, limit }) } else { whole })
}

struct Bounded<'a> {
    gzip: MultiGzDecoder<Box<dyn Read + 'a>>,
    size: u64,
    limit: u64,
}

impl Read for Bounded<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.gzip.read(buffer).map_err(|error| match error.kind() {
            kind @ (io::ErrorKind::InvalidInput | io::ErrorKind::InvalidData | io::ErrorKind::UnexpectedEof) => {
                io::Error::new(kind, format!("the gzip data is damaged or cut short: {error}"))
            }
            _ => error,
        })?;
        self.size += count as u64;
        if self.size > self.limit {
            let what = format!("the gzip data holds more than {} bytes", self.limit);
            return Err(io::Error::other(ReadError::limit(&what, "decompressed size")));
        }
        Ok(count)
    }
}
