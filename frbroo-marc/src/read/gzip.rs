//! Unpacks gzip, and says how far what came before a fault can be trusted.

use std::io::{self, BufRead, BufReader, Read};

use flate2::bufread::GzDecoder;

/// What is wrong with gzip data.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum GzipFault {
    /// Any of the text may be wrong, since the checksum is at the end and covers it all.
    #[error("its gzip data is damaged, so no record in it can be trusted")]
    Damaged,
    /// The checksum is missing, so nothing shows that the text is right.
    #[error("its gzip data is cut short")]
    Cut,
    /// All the text has passed its checksum.
    #[error("its gzip data is followed by bytes that are not gzip")]
    Trailing,
}

impl GzipFault {
    pub fn of(error: &io::Error) -> Option<Self> {
        error.get_ref()?.downcast_ref().copied()
    }
}

/// A gzip file may have several members, each with a checksum of its own.
pub(super) struct Gzip<R> {
    member: Option<GzDecoder<BufReader<R>>>,
    is_first_member: bool,
}

impl<R: Read> Gzip<R> {
    pub fn new(input: R) -> Self {
        Self { member: Some(GzDecoder::new(BufReader::new(input))), is_first_member: true }
    }

    fn next_member(&mut self) -> io::Result<()> {
        let Some(mut input) = self.member.take().map(GzDecoder::into_inner) else { return Ok(()) };
        // Tapes and some servers pad a file with zeros.
        while let padding @ 1.. = input.fill_buf()?.iter().take_while(|&&byte| byte == 0).count() {
            input.consume(padding);
        }
        if !input.fill_buf()?.is_empty() {
            self.member = Some(GzDecoder::new(input));
            self.is_first_member = false;
        }
        Ok(())
    }
}

impl<R: Read> Read for Gzip<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = self.member.as_mut().filter(|_| !buffer.is_empty()) {
            match member.read(buffer) {
                Ok(0) => self.next_member()?,
                Ok(count) => return Ok(count),
                Err(error) => return Err(explained(error, !self.is_first_member && member.header().is_none())),
            }
        }
        Ok(0)
    }
}

fn explained(error: io::Error, is_between_members: bool) -> io::Error {
    let fault = match error.kind() {
        // Gzip within gzip passes on the fault of the outer.
        _ if GzipFault::of(&error).is_some() => return error,
        io::ErrorKind::InvalidInput | io::ErrorKind::UnexpectedEof if is_between_members => GzipFault::Trailing,
        io::ErrorKind::InvalidInput | io::ErrorKind::InvalidData => GzipFault::Damaged,
        io::ErrorKind::UnexpectedEof => GzipFault::Cut,
        _ => return error,
    };
    io::Error::new(error.kind(), fault)
}
