//! Gives each distinct text a small number.

use std::hash::BuildHasher;

use hashbrown::hash_table::Entry;
use hashbrown::{DefaultHashBuilder, HashMap, HashTable};

use super::{make_room, next_id};

/// Texts in one arena, numbered in order of arrival. The same text with another tag is another entry.
#[derive(Clone, Default)]
pub(crate) struct Interner {
    arena: Arena,
    table: HashTable<Slot>,
    hasher: DefaultHashBuilder,
}

#[derive(Clone, Default)]
struct Arena {
    text: String,
    ends: Vec<usize>,
    tags: Vec<u32>,
    /// The tag and text of each entry whose place in `tags` says `REPLACED`.
    replaced: HashMap<u32, (u32, Box<str>)>,
}

const REPLACED: u32 = u32::MAX;

/// The hash is kept so that growing the table reads no text.
#[derive(Clone, Copy)]
struct Slot {
    id: u32,
    hash: u32,
}

/// The table takes its bucket from the low bits and its fingerprint from the high ones.
fn spread(hash: u32) -> u64 {
    u64::from(hash).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

impl Arena {
    #[inline]
    fn start(&self, id: usize) -> usize {
        id.checked_sub(1).map_or(0, |before| self.ends[before])
    }

    #[inline]
    fn get(&self, id: u32) -> (u32, &str) {
        match (self.tags[id as usize], id as usize) {
            (REPLACED, _) => self.replacement(id),
            (tag, id) => (tag, &self.text[self.start(id)..self.ends[id]]),
        }
    }

    #[cold]
    fn replacement(&self, id: u32) -> (u32, &str) {
        let (tag, text) = &self.replaced[&id];
        (*tag, text)
    }

    #[inline]
    fn push(&mut self, tag: u32, text: &str) -> u32 {
        let id = next_id(self.ends.len());
        if self.text.capacity() - self.text.len() < text.len() {
            self.text.reserve_exact(text.len() + self.text.len() / 4 + 256);
        }
        self.text.push_str(text);
        make_room(&mut self.ends).push(self.text.len());
        make_room(&mut self.tags).push(tag);
        id
    }
}

impl Interner {
    #[inline]
    fn hash(&self, tag: u32, text: &str) -> u32 {
        (self.hasher.hash_one((tag, text)) >> 32) as u32
    }

    pub fn len(&self) -> usize {
        self.arena.ends.len()
    }

    #[inline]
    pub fn get(&self, id: u32) -> (u32, &str) {
        self.arena.get(id)
    }

    #[inline]
    pub fn tag(&self, id: u32) -> u32 {
        match self.arena.tags[id as usize] {
            REPLACED => self.arena.replacement(id).0,
            tag => tag,
        }
    }

    #[inline]
    pub fn find(&self, tag: u32, text: &str) -> Option<u32> {
        let hash = self.hash(tag, text);
        let slot = self.table.find(spread(hash), |slot| slot.hash == hash && self.get(slot.id) == (tag, text));
        slot.map(|slot| slot.id)
    }

    #[inline]
    pub fn intern(&mut self, tag: u32, text: &str) -> u32 {
        let hash = self.hash(tag, text);
        let is_this = |slot: &Slot| slot.hash == hash && self.arena.get(slot.id) == (tag, text);
        match self.table.entry(spread(hash), is_this, |slot| spread(slot.hash)) {
            Entry::Occupied(entry) => entry.get().id,
            Entry::Vacant(entry) => entry.insert(Slot { id: self.arena.push(tag, text), hash }).get().id,
        }
    }

    /// Retires a number: the same text gets a new one next time.
    pub fn forget(&mut self, id: u32) {
        let (tag, text) = self.get(id);
        if let Ok(entry) = self.table.find_entry(spread(self.hash(tag, text)), |slot| slot.id == id) {
            entry.remove();
        }
    }

    /// Lets a retired number be found again. No other may have its text.
    pub fn remember(&mut self, id: u32) {
        let (tag, text) = self.get(id);
        let hash = self.hash(tag, text);
        self.table.insert_unique(spread(hash), Slot { id, hash }, |slot| spread(slot.hash));
    }

    /// Gives a retired number another text.
    pub fn replace(&mut self, id: u32, tag: u32, text: &str) {
        self.arena.tags[id as usize] = REPLACED;
        self.arena.replaced.insert(id, (tag, text.into()));
    }

    /// Goes back to when there were `len` entries.
    pub fn truncate(&mut self, len: usize) {
        for id in len..self.len() {
            self.forget(id as u32);
        }
        self.arena.text.truncate(self.arena.start(len));
        self.arena.ends.truncate(len);
        self.arena.tags.truncate(len);
    }
}
