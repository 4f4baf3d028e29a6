//! Finds lines of the input again, decompressed and decoded as they were for the parser.

use super::decode::{Decoder, Progress};
use super::{Options, gzip};
use crate::ReadError;
use std::collections::{BTreeMap, BTreeSet};
use std::io::Read;

/// A longer line is most likely a whole file without line breaks, and tells a person nothing.
const LONGEST_LINE: usize = 16 << 10;

/// The text of these lines, counted from 1. A line that is missing or too long to show is left out.
pub fn source_lines(
    input: &mut dyn Read,
    options: &Options,
    wanted: &BTreeSet<u64>,
) -> Result<BTreeMap<u64, String>, ReadError> {
    let bytes = gzip::decompressed(input, options.limits.decompressed_size)?;
    let mut decoder = Decoder::new(bytes, options.encoding.as_deref())?;
    let (mut found, mut text, mut line) = (BTreeMap::new(), Vec::new(), Vec::new());
    let (mut number, mut after_cr, mut is_last) = (1, false, false);
    while !is_last && wanted.last().is_some_and(|&last| number <= last) {
        text.clear();
        match decoder.decode_into(&mut text)? {
            Progress::More => {}
            Progress::Malformed(_) => text.extend_from_slice("\u{FFFD}".as_bytes()),
            Progress::End => {
                is_last = true;
                text.push(b'\r');
            }
        }
        for &byte in &text {
            match byte {
                b'\n' if after_cr => {}
                b'\n' | b'\r' => {
                    if line.len() <= LONGEST_LINE && wanted.contains(&number) {
                        found.insert(number, String::from_utf8_lossy(&line).into_owned());
                    }
                    line.clear();
                    number += 1;
                }
                _ if line.len() <= LONGEST_LINE => line.push(byte),
                _ => {}
            }
            after_cr = byte == b'\r';
        }
    }
    Ok(found)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn lines(mut input: &[u8], wanted: &[u64]) -> Vec<(u64, String)> {
        source_lines(&mut input, &Options::default(), &wanted.iter().copied().collect()).unwrap().into_iter().collect()
    }

    #[test]
    fn every_line_ending_counts_once() {
        let found = lines(b"one\r\ntwo\rthree\n\nfive", &[2, 3, 5, 9]);
        assert_eq!(found, [(2, "two".into()), (3, "three".into()), (5, "five".into())]);
    }

    #[test]
    fn bad_bytes_and_long_lines_do_not_hide_later_lines() {
        let input = [b"caf\xE9\n", "x".repeat(100_000).as_bytes(), b"\nend\n"].concat();
        assert_eq!(lines(&input, &[1, 2, 3]), [(1, "caf\u{FFFD}".into()), (3, "end".into())]);
    }
}
