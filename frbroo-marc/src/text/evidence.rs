//! Weighs a guess at a record's encoding against the spelling of its words, and of those in the rest of its file.

use super::encoding::Encoding;
use super::guess::is_surely_utf8;
use super::latin::Place;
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
#[derive(Default)]
pub(crate) struct Evidence {
    utf8_fields: usize,
    /// The counts from here on leave out the fields that are surely UTF-8.
    fields_with_escapes: usize,
    high_bytes: usize,
    in_utf8_sequences: usize,
    in_long_runs: usize,
    /// The bytes that make a word only in MARC-8, only in Windows-1252, in both and in neither.
    only_marc8: usize,
    only_latin: usize,
    both: usize,
    neither: usize,
}

impl Evidence {
    pub fn count(&mut self, field: &[u8]) {
        if field.is_ascii() {
            return;
        }
        if is_surely_utf8(field) {
            self.utf8_fields += 1;
            return;
        }
        if field.contains(&ESCAPE) {
            // Its bytes may be of another script, so their neighbours say nothing.
            self.fields_with_escapes += 1;
            self.only_marc8 += 1;
            return;
        }
        self.in_utf8_sequences += field.utf8_chunks().flat_map(|it| it.valid().bytes()).filter(|it| *it > 127).count();
        self.high_bytes += field.iter().filter(|byte| !byte.is_ascii()).count();
        if str::from_utf8(field).is_ok() {
            // It is valid in all three encodings, and so speaks for none.
            return;
        }
        self.in_long_runs += field.split(u8::is_ascii).map(<[u8]>::len).filter(|&run| run >= LONG_RUN).sum::<usize>();
        for place in (0..field.len()).filter(|&at| !field[at].is_ascii()).map(|at| Place::new(field, at)) {
            match (place.suits_marc8(), place.suits_windows_1252()) {
                (true, false) => self.only_marc8 += 1,
                (false, true) => self.only_latin += 1,
                (true, true) => self.both += 1,
                (false, false) => self.neither += 1,
            }
        }
    }

    /// The encoding of the record that this evidence is from, and what else it may be in.
    pub fn weigh(&self, guessed: Encoding, file: &Self) -> (Encoding, Option<Alternative>) {
        if self.high_bytes == 0 || self.fields_with_escapes > 0 {
            return (guessed, None);
        }
        if self.in_utf8_sequences == self.high_bytes && file.utf8_fields > file.only_marc8 {
            return (Encoding::UTF8, None);
        }
        if self.in_utf8_sequences == self.high_bytes
            || guessed == Encoding::UTF8 && 2 * self.in_utf8_sequences > self.high_bytes
        {
            return (guessed, None);
        }
        if 2 * self.in_long_runs > self.high_bytes {
            return (guessed, Some(Alternative::OtherScript));
        }
        // It takes more than one odd word to set a record against its file.
        let outweighs = |one: usize, other: usize| one > 2 * other + 1;
        let is_latin = match file.verdict() {
            _ if guessed == Encoding::WINDOWS_1252 && self.only_latin >= self.only_marc8 => true,
            Some(Encoding::Marc8) => outweighs(self.only_latin, self.only_marc8 + self.neither),
            Some(Encoding::Standard(_)) => !outweighs(self.only_marc8, self.only_latin),
            None => self.only_latin > self.only_marc8 + self.neither,
        };
        let is_undecided =
            self.only_marc8 == 0 && self.both + self.neither > 0 && file.only_marc8 <= CLEAR_MAJORITY * file.only_latin;
        let is_against_file = file.verdict() == Some(Encoding::WINDOWS_1252);
        match guessed {
            _ if is_latin => (Encoding::WINDOWS_1252, None),
            Encoding::Marc8 if is_undecided || is_against_file || self.only_latin > self.only_marc8 => {
                (guessed, Some(Alternative::Windows1252))
            }
            _ if guessed == Encoding::WINDOWS_1252 => (Encoding::Marc8, Some(Alternative::Windows1252)),
            _ => (guessed, None),
        }
    }

    /// What a file is in, unless it has little evidence or mixes the two.
    fn verdict(&self) -> Option<Encoding> {
        let prevails = |one: usize, other: usize| one >= ENOUGH && one >= CLEAR_MAJORITY * other;
        let marc8 = prevails(self.only_marc8, self.only_latin).then_some(Encoding::Marc8);
        marc8.or(prevails(self.only_latin, self.only_marc8).then_some(Encoding::WINDOWS_1252))
    }
}
