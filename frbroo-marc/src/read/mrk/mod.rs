//! MARCMaker text: a line for each field, as in `=245  10$aEmma`.

mod lines;
mod record;

use memchr::{memchr2, memmem};

use self::lines::{END_OF_FILE, ends_with_blank_line, is_blank, is_comment, is_field, is_line_end, lines};
use super::decoding::Decoding;
use super::syntax::{BYTE_ORDER_MARK, Found, Syntax, too_long};
use super::window::{MAX_RECORD_BYTES, Window};
use crate::{Problem, Record};

pub(super) struct Mrk {
    decoding: Decoding,
    lacks_line_end: bool,
}

impl Mrk {
    pub fn new(decoding: Decoding) -> Self {
        Self { decoding, lacks_line_end: false }
    }

    fn record(
        &mut self,
        window: &mut Window<'_>,
        length: usize,
        warnings: &mut Vec<Problem>,
    ) -> Result<Record, Problem> {
        if length > MAX_RECORD_BYTES {
            return Err(too_long());
        }
        self.decoding.survey(window, length);
        let is_last = window.at_least(length + 1).len() == length;
        let bytes = &window.bytes()[..length];
        // Nothing but a blank line marks the end of a record.
        if is_last && window.failure.is_some() && !ends_with_blank_line(bytes) {
            return Err(Problem::damaged("it is cut short"));
        }
        self.lacks_line_end = !bytes.last().is_some_and(|&last| is_line_end(last));
        record::parse(bytes, &self.decoding, warnings)
    }
}

impl Syntax for Mrk {
    fn next(&mut self, window: &mut Window<'_>, warnings: &mut Vec<Problem>) -> Option<Found> {
        loop {
            window.skip_while(|byte| {
                byte.is_ascii_whitespace() || byte == END_OF_FILE || BYTE_ORDER_MARK.contains(&byte)
            });
            let offset = window.offset();
            if window.bytes().is_empty() {
                return None;
            }
            let length = record_length(window);
            let is_all_comments = lines(&window.bytes()[..length]).all(|line| is_blank(line) || is_comment(line));
            let outcome = (!is_all_comments).then(|| self.record(window, length, warnings));
            window.consume(length);
            if let Some(outcome) = outcome {
                return Some((offset, outcome));
            }
        }
    }

    fn may_be_cut(&self) -> bool {
        self.lacks_line_end
    }
}

pub(super) fn seems_to_be(head: &[u8]) -> bool {
    lines(head).find(|line| !is_blank(line) && !is_comment(line)).is_some_and(is_field)
        || memmem::find(head, b"\n=LDR ").is_some()
}

fn is_leader(line: &[u8]) -> bool {
    line.starts_with(b"=LDR") || line.starts_with(b"=000")
}

/// Where a leader begins within a line, as it does when a file without a last line end is joined to another.
fn leader_within(line: &[u8]) -> Option<usize> {
    let is_whole_leader = |rest: &[u8]| {
        let leader = rest[b"=LDR".len()..].trim_ascii();
        is_leader(rest) && is_field(rest) && (18..=26).contains(&leader.len()) && memmem::find(leader, b"22").is_some()
    };
    let at = memchr::memrchr(b'=', line).filter(|&at| at > 0 && line.len() > at + 4)?;
    // A comment may hold a whole record.
    let is_commented_out = is_comment(line) && matches!(line[at - 1], b'#' | b' ' | b'\t');
    (is_whole_leader(&line[at..]) && !is_commented_out).then_some(at)
}

/// A record ends before the next leader or, where that was lost, before a blank line and a 001.
fn record_length(window: &mut Window<'_>) -> usize {
    let (mut start, mut line_ends) = (0, 0);
    while let Some(end) = window.find(start, |bytes| memchr2(b'\n', b'\r', bytes)) {
        let bytes = window.at_least(end + 8);
        if let Some(at) = leader_within(&bytes[start..end]) {
            return start + at;
        }
        let is_second_half = end == start && bytes[end] == b'\n' && bytes[end - 1] == b'\r';
        line_ends = if end > start { 1 } else { line_ends + usize::from(!is_second_half) };
        let (was_leader_alone, next) = (|| bytes[..end].trim_ascii_end().len() <= 32, &bytes[end + 1..]);
        let next = next.strip_prefix(BYTE_ORDER_MARK).unwrap_or(next);
        start = end + 1;
        if is_leader(next)
            || line_ends > 1 && next.starts_with(b"=001") && !was_leader_alone()
            || start > MAX_RECORD_BYTES
        {
            return start;
        }
    }
    window.bytes().len()
}
