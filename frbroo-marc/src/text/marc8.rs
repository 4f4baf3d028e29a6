//! Decodes MARC-8.

use std::io::Write;
use std::sync::LazyLock;

use unicode_normalization::char::compose;

use super::braced::braced_character;

pub(crate) const ESCAPE: u8 = 0x1b;

// A set goes by the last byte of the escape sequence that designates it.
const ASCII: u8 = b'B';
const ANSEL: u8 = b'E';
const EAST_ASIAN: u8 = b'1';
const SETS: &[u8] = b"BE1234NQSbgp";

#[derive(Clone, Copy)]
pub(super) struct Graphic {
    pub character: char,
    pub is_combining: bool,
}

impl Graphic {
    fn spacing(character: char) -> Self {
        Self { character, is_combining: false }
    }
}

/// Sorted by set and code.
static TABLE: LazyLock<Vec<((u8, u32), Graphic)>> = LazyLock::new(|| {
    let hex = |digits: &str| u32::from_str_radix(digits, 16).expect("the table is in hexadecimal");
    let mut table = Vec::new();
    for line in include_str!("../../data/marc8.txt").lines().filter(|line| !line.starts_with('#')) {
        let words: Vec<_> = line.split(' ').collect();
        for (code, word) in (hex(words[1])..).zip(&words[2..]) {
            let character = char::from_u32(hex(word.trim_end_matches('+'))).expect("the table holds characters");
            table.push(((hex(words[0]) as u8, code), Graphic { character, is_combining: word.ends_with('+') }));
        }
    }
    table
});

fn look_up(set: u8, code: u32) -> Option<Graphic> {
    if set == ASCII {
        return char::from_u32(code).map(Graphic::spacing);
    }
    TABLE.binary_search_by_key(&(set, code), |entry| entry.0).ok().map(|index| TABLE[index].1)
}

/// What a byte over 127 stands for where no escape sequence is in force.
pub(super) fn extended_latin(byte: u8) -> Option<Graphic> {
    match byte {
        0x88 => Some(Graphic::spacing('\u{98}')),
        0x89 => Some(Graphic::spacing('\u{9c}')),
        0x8d => Some(Graphic::spacing('\u{200d}')),
        0x8e => Some(Graphic::spacing('\u{200c}')),
        _ => look_up(ANSEL, u32::from(byte & 0x7f)),
    }
}

/// The state of decoding within one field.
pub(crate) struct Marc8 {
    /// The sets of the bytes under 128, and of those over.
    sets: [u8; 2],
    /// MARC-8 puts marks before their letter, and Unicode after it.
    marks: String,
    /// The first bytes that stood for nothing.
    pub undefined: Option<Vec<u8>>,
    /// Sierra writes its numbers in ASCII whatever set is in force. This keeps them as text, for `without_braced`.
    pub keeps_braced: bool,
}

impl Marc8 {
    pub fn new() -> Self {
        Self { sets: [ASCII, ANSEL], marks: String::new(), undefined: None, keeps_braced: true }
    }

    /// Decodes one subfield. Each begins in ASCII, as its code does.
    pub fn decode(&mut self, mut bytes: &[u8], text: &mut String) {
        self.sets[0] = ASCII;
        while !bytes.is_empty() {
            if let Some((length, _)) = braced_character(bytes).filter(|_| self.keeps_braced) {
                text.extend(bytes[..length].iter().copied().map(char::from).chain(self.marks.drain(..)));
                bytes = &bytes[length..];
                continue;
            }
            let (length, graphic) = match (bytes[0], self.designate(bytes)) {
                (ESCAPE, Some(length)) => {
                    bytes = &bytes[length..];
                    continue;
                }
                (ESCAPE, None) => (escape_length(bytes), None),
                _ => self.graphic(bytes),
            };
            match graphic {
                Some(Graphic { character, is_combining: true }) => self.marks.push(character),
                Some(Graphic { character, .. }) => text.push(character),
                None => {
                    self.undefined.get_or_insert_with(|| bytes[..length].to_vec());
                    text.push(char::REPLACEMENT_CHARACTER);
                }
            }
            if !self.marks.is_empty() && !graphic.is_some_and(|graphic| graphic.is_combining) {
                self.place_marks(text);
            }
            bytes = &bytes[length..];
        }
        text.extend(self.marks.drain(..));
    }

    /// MARC-8 lists the marks above a letter from the top down, and Unicode from the letter up. Many systems write
    /// Unicode's order all the same, so two marks change places only if that alone makes a letter.
    fn place_marks(&mut self, text: &mut String) {
        let (letter, mut marks) = (text.chars().next_back(), self.marks.chars());
        let is_letter = |first, second| letter.and_then(|it| compose(compose(it, first)?, second)).is_some();
        match (marks.next(), marks.next(), marks.next()) {
            (Some(upper), Some(lower), None) if is_letter(lower, upper) && !is_letter(upper, lower) => {
                text.extend([lower, upper]);
            }
            _ => text.push_str(&self.marks),
        }
        self.marks.clear();
    }

    /// Obeys the escape sequence that `bytes` begin with, and gives its length.
    fn designate(&mut self, bytes: &[u8]) -> Option<usize> {
        if bytes[0] != ESCAPE {
            return None;
        }
        let length = escape_length(bytes);
        let (side, set) = match bytes[1..length] {
            [b's'] => (0, ASCII),
            [set @ (b'g' | b'b' | b'p')] => (0, set),
            [b'(' | b',' | b'$', set] | [b'$', b',' | b'(', set] | [b'(' | b',', b'!', set] => (0, set),
            [b')' | b'-', set] | [b'$', b')' | b'-', set] | [b')' | b'-', b'!', set] => (1, set),
            _ => return None,
        };
        SETS.contains(&set).then(|| {
            self.sets[side] = set;
            length
        })
    }

    fn graphic(&self, bytes: &[u8]) -> (usize, Option<Graphic>) {
        if let Some((length, character)) = reference(bytes) {
            return (length, Some(Graphic::spacing(character)));
        }
        let (byte, set) = (bytes[0], self.sets[usize::from(bytes[0] >> 7)]);
        match (byte, set) {
            (..=b' ' | 0x7f, _) => (1, Some(Graphic::spacing(char::from(byte)))),
            (0x80..=0xa0 | 0xff, _) => (1, extended_latin(byte)),
            (_, EAST_ASIAN) => {
                let length = bytes.iter().take(3).take_while(|&&byte| byte != ESCAPE).count();
                let code = bytes[..length].iter().fold(0, |code, byte| code << 8 | u32::from(byte & 0x7f));
                (length, look_up(set, code))
            }
            _ => (1, look_up(set, u32::from(byte & 0x7f))),
        }
    }
}

/// As in ISO 2022: any intermediate bytes, then a final one.
fn escape_length(bytes: &[u8]) -> usize {
    let intermediates = bytes[1..].iter().take(2).take_while(|byte| (0x21..0x30).contains(*byte)).count();
    let has_final = bytes.get(1 + intermediates).is_some_and(|byte| (0x30..0x7f).contains(byte));
    1 + intermediates + usize::from(has_final)
}

/// A character that MARC-8 lacks is written as in `&#x20AC;`.
fn reference(bytes: &[u8]) -> Option<(usize, char)> {
    let rest = bytes.strip_prefix(b"&#")?;
    let end = rest.iter().take(9).position(|&byte| byte == b';')?;
    let (digits, radix) = match &rest[..end] {
        [b'x' | b'X', digits @ ..] => (digits, 16),
        digits => (digits, 10),
    };
    let code = u32::from_str_radix(str::from_utf8(digits).ok()?, radix).ok()?;
    char::from_u32(code).filter(|character| *character >= ' ').map(|character| (end + 3, character))
}

/// Appends text as MARC-8, with a reference for whatever is not ASCII. Escape sequences in it take effect.
pub(crate) fn push_as_marc8(text: &str, bytes: &mut Vec<u8>) {
    for character in text.chars() {
        match u8::try_from(character) {
            Ok(byte) if byte.is_ascii() => bytes.push(byte),
            _ => write!(bytes, "&#x{:04X};", u32::from(character)).expect("a vector takes any bytes"),
        }
    }
}
