//! Chooses the encoding of each field of a record that comes as bytes.

use memchr::memchr;

use super::survey::Survey;
use super::syntax::warn;
use super::window::Window;
use crate::text::{Alternative, ESCAPE, Encoding, Evidence, guess, is_surely_utf8};
use crate::{Problem, ProblemKind};

/// What is known of a file's encoding.
pub(super) struct Decoding {
    /// The encoding that the user named.
    named: Option<Encoding>,
    survey: Survey,
}

impl Decoding {
    pub fn new(named: Option<Encoding>) -> Self {
        Self { named, survey: Survey::default() }
    }

    /// Looks at the file around the record of this length that the window begins with.
    pub fn survey(&mut self, window: &mut Window<'_>, length: usize) {
        if self.named.is_none() {
            self.survey.move_to(window, length);
        }
    }

    /// The encoding that a record with these fields is in, as well as can be told.
    pub fn choose<'a>(
        &self,
        guessed: Choice,
        contents: impl Iterator<Item = &'a [u8]> + Clone,
        warnings: &mut Vec<Problem>,
    ) -> Choice {
        let mut wide = contents.clone().filter(|content| !content.is_ascii());
        let chosen = match self.named {
            _ if guessed.is_all_utf8 && (guessed.claimed == Encoding::UTF8 || self.named.is_none()) => guessed,
            Some(_) if guessed.is_all_utf8 && wide.any(is_utf8_beyond_chance) => guessed,
            Some(named) => Choice { record: named, utf8_fields: Utf8Fields::BeyondChance, ..guessed },
            None => Choice { record: self.weigh(wide, guessed.record, warnings), ..guessed },
        };
        let claimed = chosen.claimed;
        let mut actual = contents.map(|content| chosen.encoding_of(content));
        if let Some(actual) = actual.find(|&actual| actual != claimed && Some(actual) != self.named) {
            let message = format!("it says that it is in {claimed}, but was read as {actual}");
            warn(warnings, Problem::new(ProblemKind::MisstatedEncoding, message));
        }
        chosen
    }

    fn weigh<'a>(
        &self,
        contents: impl Iterator<Item = &'a [u8]>,
        guessed: Encoding,
        warnings: &mut Vec<Problem>,
    ) -> Encoding {
        let record: Evidence = contents.map(Evidence::of).sum();
        let (encoding, alternative) = record.weigh(guessed, || self.survey.evidence());
        let other = match alternative {
            Some(Alternative::Windows1252) => "may be in Windows-1252",
            Some(Alternative::OtherScript) => "seems to be in another encoding, such as Windows-1251",
            None => return encoding,
        };
        let message = format!("it was read as {encoding}, but {other}; the encoding option settles that");
        warn(warnings, Problem::new(ProblemKind::MisstatedEncoding, message).losing_text());
        encoding
    }
}

/// The encoding of one record.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Choice {
    claimed: Encoding,
    record: Encoding,
    is_all_utf8: bool,
    utf8_fields: Utf8Fields,
}

/// Which fields are read as UTF-8 in a record that is in another encoding.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Utf8Fields {
    None,
    /// Those that cannot be MARC-8 or Windows-1252.
    Sure,
    /// Those that cannot be in any encoding that a user may name.
    BeyondChance,
}

impl Choice {
    /// One encoding for every field.
    pub fn only(encoding: Encoding) -> Self {
        Self { claimed: encoding, record: encoding, is_all_utf8: false, utf8_fields: Utf8Fields::None }
    }

    /// What the leader and the record's own bytes say.
    pub fn guess<'a>(leader: &[u8], contents: impl Iterator<Item = &'a [u8]> + Clone) -> Self {
        let claimed = if leader.get(9) == Some(&b'a') { Encoding::UTF8 } else { Encoding::Marc8 };
        let wide = contents.filter(|content| !content.is_ascii());
        let is_all_utf8 = wide.clone().all(|content| str::from_utf8(content).is_ok())
            && (claimed == Encoding::UTF8 || wide.clone().any(is_surely_utf8));
        let record = if is_all_utf8 { Encoding::UTF8 } else { guess(wide.filter(|it| !is_surely_utf8(it)), claimed) };
        Self { claimed, record, is_all_utf8, utf8_fields: Utf8Fields::Sure }
    }

    /// Systems add fields in their own encoding, so a field may be in another than its record.
    pub fn encoding_of(self, content: &[u8]) -> Encoding {
        let is_utf8 = |content| match self.utf8_fields {
            Utf8Fields::None => false,
            Utf8Fields::Sure => is_surely_utf8(content),
            Utf8Fields::BeyondChance => is_utf8_beyond_chance(content),
        };
        match content {
            ascii if ascii.is_ascii() && memchr(ESCAPE, ascii).is_some() => Encoding::Marc8,
            ascii if ascii.is_ascii() => self.claimed,
            other if self.record != Encoding::UTF8 && is_utf8(other) => Encoding::UTF8,
            _ => self.record,
        }
    }
}

/// A short word of Cyrillic or Chinese in a legacy encoding is often valid UTF-8. A long one is not, and neither
/// stands within a Latin word.
fn is_utf8_beyond_chance(content: &[u8]) -> bool {
    const LONG_WORD: usize = 4;
    let is_within_word = |bytes: &[u8]| match *bytes {
        [before, letter, 0xc3..=0xc5] => before != 0x1f && before != b'$' && letter.is_ascii_alphabetic(),
        [0xc3..=0xc5, _, letter] => letter.is_ascii_alphabetic(),
        _ => false,
    };
    let wide_characters = content.iter().filter(|&&byte| byte >= 0xc0).count();
    is_surely_utf8(content) && (wide_characters >= LONG_WORD || content.windows(3).any(is_within_word))
}
