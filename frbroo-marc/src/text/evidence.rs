//! Weighs a guess at a record's encoding against the spelling of its words, and of those in the rest of its file.

use std::iter::Sum;

use super::encoding::Encoding;
use super::guess::is_surely_utf8;
use super::latin::HighByte;
use super::marc8::ESCAPE;

/// A file is in one encoding if that has this many times the evidence of the other.
const CLEAR_MAJORITY: usize = 4;
/// So many bytes show what a file is in, where one or two may be a slip in a record.
const ENOUGH: usize = 3;
/// No word in a Latin script has so many bytes over 127 in a row.
const LONG_RUN: usize = 4;

/// What else a record may be in.
#[derive(Clone, Copy)]
pub(crate) enum Alternative {
    Windows1252,
    /// An encoding of another script, such as Cyrillic.
    OtherScript,
}

/// What the bytes over 127 say of their encoding.
#[derive(Clone, Copy)]
pub(crate) struct Evidence {
    utf8_fields: usize,
    /// The counts from here on leave out the fields that are surely UTF-8.
    fields_with_escapes: usize,
    high_bytes: usize,
    in_utf8_sequences: usize,
    in_long_runs: usize,
    /// The bytes that make a word only in MARC-8, only in Windows-1252, and in neither.
    only_marc8: usize,
    only_latin: usize,
    neither: usize,
}

impl Evidence {
    const NONE: Self = Self {
        utf8_fields: 0,
        fields_with_escapes: 0,
        high_bytes: 0,
        in_utf8_sequences: 0,
        in_long_runs: 0,
        only_marc8: 0,
        only_latin: 0,
        neither: 0,
    };
    pub const UTF8: Self = Self { utf8_fields: 1, ..Self::NONE };

    pub fn of(field: &[u8]) -> Self {
        if field.is_ascii() {
            return Self::NONE;
        }
        if is_surely_utf8(field) {
            return Self::UTF8;
        }
        if field.contains(&ESCAPE) {
            // Its bytes may be of another script, so their neighbours say nothing.
            return Self { fields_with_escapes: 1, only_marc8: 1, ..Self::NONE };
        }
        let count_high = |bytes: &[u8]| bytes.iter().filter(|byte| !byte.is_ascii()).count();
        let mut evidence = Self::NONE;
        evidence.high_bytes = count_high(field);
        evidence.in_utf8_sequences = field.utf8_chunks().map(|chunk| count_high(chunk.valid().as_bytes())).sum();
        if evidence.is_valid_utf8() {
            // It is valid in all three encodings, and so speaks for none.
            return evidence;
        }
        evidence.in_long_runs = field.split(u8::is_ascii).map(<[u8]>::len).filter(|&run| run >= LONG_RUN).sum();
        for byte in (0..field.len()).filter(|&at| !field[at].is_ascii()).map(|at| HighByte::new(field, at)) {
            match (byte.suits_marc8(), byte.suits_windows_1252()) {
                (true, false) => evidence.only_marc8 += 1,
                (false, true) => evidence.only_latin += 1,
                (false, false) => evidence.neither += 1,
                (true, true) => {}
            }
        }
        evidence
    }

    pub fn takes_a_side(&self) -> bool {
        self.utf8_fields + self.only_marc8 + self.only_latin > 0
    }

    /// The encoding of the record that this evidence is from, and what else it may be in.
    pub fn weigh(&self, guessed: Encoding, file: impl FnOnce() -> Self) -> (Encoding, Option<Alternative>) {
        if self.high_bytes == 0 || self.fields_with_escapes > 0 {
            return (guessed, None);
        }
        let file = file();
        if self.is_valid_utf8() {
            return (if file.utf8_fields > file.only_marc8 { Encoding::UTF8 } else { guessed }, None);
        }
        if guessed == Encoding::UTF8 && 2 * self.in_utf8_sequences > self.high_bytes {
            return (guessed, None);
        }
        if 2 * self.in_long_runs > self.high_bytes {
            return (guessed, Some(Alternative::OtherScript));
        }
        if self.is_latin(guessed, &file) {
            return (Encoding::WINDOWS_1252, None);
        }
        if guessed == Encoding::UTF8 {
            return (guessed, None);
        }
        let may_be_latin = guessed == Encoding::WINDOWS_1252 || self.may_be_latin(&file);
        (Encoding::Marc8, may_be_latin.then_some(Alternative::Windows1252))
    }

    fn is_valid_utf8(&self) -> bool {
        self.in_utf8_sequences == self.high_bytes
    }

    fn is_latin(&self, guessed: Encoding, file: &Self) -> bool {
        // It takes more than one odd word to set a record against its file.
        let outweighs = |one: usize, other: usize| one > 2 * other + 1;
        match file.verdict() {
            _ if guessed == Encoding::WINDOWS_1252 && self.only_latin >= self.only_marc8 => true,
            Some(Encoding::Marc8) => outweighs(self.only_latin, self.only_marc8 + self.neither),
            Some(Encoding::Standard(_)) => !outweighs(self.only_marc8, self.only_latin),
            None => self.only_latin > self.only_marc8 + self.neither,
        }
    }

    /// Whether a record that is read as MARC-8 leaves room for doubt.
    fn may_be_latin(&self, file: &Self) -> bool {
        let is_file_surely_marc8 = file.only_marc8 > CLEAR_MAJORITY * file.only_latin && file.only_latin < ENOUGH;
        self.only_latin > self.only_marc8
            || self.only_marc8 == 0 && !is_file_surely_marc8
            || file.verdict() == Some(Encoding::WINDOWS_1252)
    }

    /// What a file is in, unless it has little evidence or mixes the two.
    fn verdict(&self) -> Option<Encoding> {
        let prevails = |one: usize, other: usize| one >= ENOUGH && one >= CLEAR_MAJORITY * other;
        let marc8 = prevails(self.only_marc8, self.only_latin).then_some(Encoding::Marc8);
        marc8.or(prevails(self.only_latin, self.only_marc8).then_some(Encoding::WINDOWS_1252))
    }
}

impl Sum for Evidence {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        parts.fold(Self::NONE, |sum, part| Self {
            utf8_fields: sum.utf8_fields + part.utf8_fields,
            fields_with_escapes: sum.fields_with_escapes + part.fields_with_escapes,
            high_bytes: sum.high_bytes + part.high_bytes,
            in_utf8_sequences: sum.in_utf8_sequences + part.in_utf8_sequences,
            in_long_runs: sum.in_long_runs + part.in_long_runs,
            only_marc8: sum.only_marc8 + part.only_marc8,
            only_latin: sum.only_latin + part.only_latin,
            neither: sum.neither + part.neither,
        })
    }
}
