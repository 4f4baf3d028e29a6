//! Names in the form in which they are compared with a misspelt one.

use std::collections::HashMap;

use crate::Term;
use crate::names::{AUXILIARIES, name_key, split_id, words};

/// No name is this long, and comparing takes time in proportion.
pub(crate) const LONGEST_NAME: usize = 200;

/// A name, taken apart for comparing.
#[derive(Clone)]
pub(crate) struct Name {
    pub key: String,
    pub id_length: usize,
    /// The words after the id, run together, without "is", "has" and the like.
    pub core: String,
    /// A bit for each character of `core`.
    letters: u64,
    /// The first word if it is one of those, which can be all that tells two directions apart.
    pub auxiliary: Option<&'static str>,
}

impl Name {
    pub fn new(name: &str) -> Self {
        let key = name_key(name);
        // The key has lost the dot of an id such as P14.1.
        let id_length = split_id(&key).0.len().max(split_id(name).0.len());
        let (mut core, mut auxiliary) = (String::with_capacity(name.len()), None);
        // An id is ASCII, so it has the same length before the key was made.
        for word in words(name.get(id_length..).unwrap_or(name)) {
            match AUXILIARIES.into_iter().find(|it| it.eq_ignore_ascii_case(word)) {
                Some(found) if core.is_empty() => auxiliary = auxiliary.or(Some(found)),
                Some(_) => {}
                None => core.push_str(word),
            }
        }
        core.make_ascii_lowercase();
        let letters = core.chars().fold(0, |bits, letter| bits | 1 << (u32::from(letter) % 64));
        Self { key, id_length, core, letters, auxiliary }
    }

    pub fn id(&self) -> &str {
        &self.key[..self.id_length]
    }

    /// The id that both directions share.
    pub fn number(&self) -> &str {
        self.id().trim_end_matches('i')
    }

    /// How many slips make one core of the other, if no more than `most`.
    pub fn slips(&self, other: &Self, most: usize) -> Option<usize> {
        let may_be_near = self.core.len().abs_diff(other.core.len()) <= most
            && (self.letters ^ other.letters).count_ones() as usize <= 2 * most;
        may_be_near.then(|| distance(&self.core, &other.core)).filter(|&slips| slips <= most)
    }
}

/// A slip is a character added, dropped or changed, or two exchanged.
pub(crate) fn distance(a: &str, b: &str) -> usize {
    let shared: usize = a.chars().zip(b.chars()).take_while(|(a, b)| a == b).map(|(a, _)| a.len_utf8()).sum();
    strsim::osa_distance(&a[shared..], &b[shared..])
}

pub(crate) type Entry = (Name, Term);

#[derive(Default)]
pub(crate) struct Names {
    pub by_number: HashMap<String, Vec<Entry>>,
    /// The shortest core first. A name with an id is here once more as one word, for `P102hasTitle`.
    pub by_length: Vec<Entry>,
    pub by_core: HashMap<String, Vec<Entry>>,
    /// By number, each with its vocabulary and the IRI of its successor.
    pub withdrawn: HashMap<String, Vec<(Name, u16, &'static str)>>,
}
