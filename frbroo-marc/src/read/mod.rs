//! Reads records from a stream.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use flate2::bufread::MultiGzDecoder;

use crate::Record;
use crate::record::LEADER_LENGTH;

/// The records of a file, one at a time.
pub struct Reader<'a> {
    input: Box<dyn BufRead + 'a>,
}

impl<'a> Reader<'a> {
    /// Opens a file.
    pub fn open(path: impl AsRef<Path>) -> io::Result<Self> {
        Self::new(File::open(path)?)
    }

    /// Reads from any source of bytes.
    pub fn new(input: impl Read + 'a) -> io::Result<Self> {
        let mut input = BufReader::new(input);
        Ok(if input.fill_buf()?.starts_with(&[0x1f, 0x8b]) {
            Self { input: Box::new(BufReader::new(MultiGzDecoder::new(input))) }
        } else {
            Self { input: Box::new(input) }
        })
    }
}

impl Iterator for Reader<'_> {
    type Item = io::Result<Record>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut bytes = Vec::new();
        match self.input.read_until(0x1d, &mut bytes) {
            Ok(0) => None,
            Ok(_) => Some(parse(&bytes).ok_or_else(|| io::Error::other("the record is damaged"))),
            Err(error) => Some(Err(error)),
        }
    }
}

impl std::fmt::Debug for Reader<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Reader").finish_non_exhaustive()
    }
}

fn parse(bytes: &[u8]) -> Option<Record> {
    let (leader, rest) = std::str::from_utf8(bytes).ok()?.split_at_checked(LEADER_LENGTH)?;
    let mut parts = rest.split('\u{1e}');
    let mut record = Record::new(leader);
    for (entry, content) in parts.next()?.as_bytes().chunks_exact(12).zip(parts) {
        let tag = std::str::from_utf8(&entry[..3]).ok()?;
        let Some((indicators, subfields)) = content.split_once('\u{1f}') else {
            record.push_control(tag, content);
            continue;
        };
        let mut indicators = indicators.chars();
        let subfields = subfields.split('\u{1f}').filter_map(|text| Some((text.chars().next()?, text.get(1..)?)));
        record.push_data(tag, [indicators.next()?, indicators.next()?], subfields);
    }
    Some(record)
}
