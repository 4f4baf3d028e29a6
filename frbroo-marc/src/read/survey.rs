//! Collects the evidence of an encoding from the records before and after one.
//!
//! The nearest evidence counts, since files in different encodings are often joined.

use std::collections::VecDeque;

use memchr::memchr3;

use super::window::{MAX_RECORD_BYTES, Window};
use crate::text::{Evidence, is_surely_utf8};

/// How many fields with evidence count on each side of a record's start.
const NEIGHBOURS: usize = 32;

#[derive(Default)]
pub(super) struct Survey {
    /// The fields that have evidence, each with its offset.
    fields: VecDeque<(u64, Evidence)>,
    /// The offset up to which the file has been searched.
    searched: u64,
}

impl Survey {
    /// Moves on to the record of this length that the window begins with.
    pub fn move_to(&mut self, window: &mut Window<'_>, length: usize) {
        let record = &window.bytes()[..length];
        if record.is_ascii() {
            return;
        }
        let offset = window.offset();
        let behind = self.fields.partition_point(|&(start, _)| start < offset);
        self.fields.drain(..behind.saturating_sub(NEIGHBOURS));
        if !is_surely_utf8(record) {
            self.search_ahead(window, behind.min(NEIGHBOURS) + NEIGHBOURS);
        } else if self.searched <= offset {
            self.fields.push_back((offset, Evidence::UTF8));
        }
    }

    fn search_ahead(&mut self, window: &mut Window<'_>, wanted: usize) {
        let offset = window.offset();
        let mut start = self.searched.saturating_sub(offset) as usize;
        while self.fields.len() < wanted
            && start < MAX_RECORD_BYTES
            && let Some(end) = window.find(start, |bytes| memchr3(0x1e, b'\n', b'\r', bytes))
        {
            let evidence = Evidence::of(&window.bytes()[start..end]);
            self.fields.extend(evidence.takes_a_side().then_some((offset + start as u64, evidence)));
            start = end + 1;
        }
        self.searched = offset + start as u64;
    }

    pub fn evidence(&self) -> Evidence {
        self.fields.iter().map(|&(_, evidence)| evidence).sum()
    }
}
