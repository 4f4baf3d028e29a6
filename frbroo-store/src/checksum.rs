//! The checksum of an edit. SQLite has none, and would not notice a changed letter.

use crate::history::{Edit, Position, time_text};
use crate::rows::Row;
use crate::terms::{TermId, Terms};

/// The hasher is many times faster on long input.
const BATCH: usize = 16 << 10;

pub(crate) struct Checksum {
    hasher: crc32fast::Hasher,
    waiting: Vec<u8>,
}

impl Checksum {
    /// Begins with the terms of the edit after `start`.
    pub fn of_terms(start: Position, terms: &Terms, last: TermId) -> Self {
        let mut sum =
            Self { hasher: crc32fast::Hasher::new_with_initial(start.checksum), waiting: Vec::with_capacity(1024) };
        for (id, entry) in terms.after(start.term).take_while(|&(id, _)| id <= last) {
            sum.numbers([id, entry.kind as u32]);
            sum.text(Some(entry.text));
            sum.numbers([entry.qualifier]);
        }
        sum
    }

    #[inline]
    pub fn row(&mut self, id: u32, row: &Row) {
        self.numbers([id, row.action as u32, row.subject, row.predicate, row.object, row.graph, row.next]);
    }

    pub fn finish(mut self, edit: &Edit) -> u32 {
        self.numbers([edit.end.edit]);
        [Some(&*time_text(edit.time)), edit.author(), edit.note()].into_iter().for_each(|text| self.text(text));
        self.numbers([edit.signature.reverts.unwrap_or(0), edit.end.term, edit.end.change]);
        self.hasher.update(&self.waiting);
        self.hasher.finalize()
    }

    /// NULL counts as 0.
    #[inline]
    fn numbers<const N: usize>(&mut self, numbers: [u32; N]) {
        self.waiting.extend_from_slice(numbers.map(|number| u64::from(number).to_le_bytes()).as_flattened());
        if self.waiting.len() > BATCH {
            self.hasher.update(&self.waiting);
            self.waiting.clear();
        }
    }

    /// Its length plus one, or 0 for NULL, and then its bytes.
    #[inline]
    fn text(&mut self, text: Option<&str>) {
        self.waiting.extend_from_slice(&text.map_or(0, |text| text.len() as u64 + 1).to_le_bytes());
        self.waiting.extend_from_slice(text.unwrap_or_default().as_bytes());
    }
}
