//! A MARC record, with its text decoded.

use std::borrow::Cow;
use std::fmt;
use std::hash::{Hash, Hasher};

use memchr::memchr;
use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

pub(crate) const LEADER_LENGTH: usize = 24;
pub(crate) const SUBFIELD_MARK: char = '\u{1f}';
const TAG_LENGTH: usize = 3;
const FIXED_DATA_LENGTH: usize = 40;

/// A MARC record: a leader and fields, with all text in Unicode's composed form (NFC).
///
/// It prints as MARCMaker text.
///
/// ```
/// use frbroo_marc::Record;
///
/// let mut record = Record::new("00000nam a2200000 i 4500");
/// record.push_control("001", "42");
/// record.push_data("245", ['1', '0'], [('a', "Emma /"), ('c', "Jane Austen.")]);
/// assert_eq!(record.control("001"), Some("42"));
/// assert_eq!(record.field("245").and_then(|title| title.subfield('a')), Some("Emma /"));
/// ```
#[derive(Clone)]
pub struct Record {
    /// The leader, then each field: its tag, and its content as ISO 2709 lays it out.
    text: String,
    /// Where each field starts in `text`.
    starts: Vec<usize>,
    /// See [`Self::for_keys`].
    for_keys: Option<Box<Record>>,
}

impl Record {
    /// A record with no fields. The leader is cut or padded to 24 characters, and what is not ASCII becomes a blank.
    pub fn new(leader: &str) -> Self {
        Self::with_capacity(leader.chars(), 0, 0)
    }

    pub(crate) fn with_capacity(leader: impl Iterator<Item = char>, bytes: usize, fields: usize) -> Self {
        let mut text = String::with_capacity(LEADER_LENGTH + bytes);
        push_fixed(&mut text, leader, LEADER_LENGTH);
        Self { text, starts: Vec::with_capacity(fields), for_keys: None }
    }

    /// Adds a control field, such as 001 or 008. A tag is cut or padded to three characters, as the leader is.
    pub fn push_control(&mut self, tag: &str, value: &str) {
        self.start_field(tag.chars());
        self.push_text(value);
        self.repeat_last_field_for_keys();
    }

    /// Adds a data field.
    pub fn push_data<'a>(
        &mut self,
        tag: &str,
        indicators: [char; 2],
        subfields: impl IntoIterator<Item = (char, &'a str)>,
    ) {
        self.start_field(tag.chars());
        self.push_indicators(indicators);
        for (code, value) in subfields {
            self.push_subfield(code, value);
        }
        self.repeat_last_field_for_keys();
    }

    fn repeat_last_field_for_keys(&mut self) {
        if let (Some(for_keys), Some(&start)) = (&mut self.for_keys, self.starts.last()) {
            for_keys.starts.push(for_keys.text.len());
            for_keys.text.push_str(&self.text[start..]);
        }
    }

    /// The record as its own bytes read by fixed rules, before the rest of its file, an option or any mending had a say.
    ///
    /// The IRIs of publications and copies are made from this text, so that reading a record better moves none.
    pub(crate) fn for_keys(&self) -> &Self {
        self.for_keys.as_deref().unwrap_or(self)
    }

    /// This record, as a better reading of `first`.
    pub(crate) fn keyed_as(self, mut first: Self) -> Self {
        let first = first.for_keys.take().unwrap_or_else(|| Box::new(first));
        Self { for_keys: (*first != self).then_some(first), ..self }
    }

    pub(crate) fn start_field(&mut self, tag: impl Iterator<Item = char>) {
        self.starts.push(self.text.len());
        push_fixed(&mut self.text, tag, TAG_LENGTH);
    }

    pub(crate) fn push_indicators(&mut self, indicators: [char; 2]) {
        push_fixed(&mut self.text, indicators.into_iter(), 2);
    }

    pub(crate) fn push_subfield(&mut self, code: char, value: &str) {
        self.text.push(SUBFIELD_MARK);
        self.text.push(if code == SUBFIELD_MARK { ' ' } else { code });
        self.push_text(value);
    }

    pub(crate) fn set_leader(&mut self, leader: &str) {
        self.text.replace_range(..LEADER_LENGTH, Self::new(leader).leader());
    }

    /// Adds a field's whole content if it is composed already, and says whether it was.
    pub(crate) fn push_content(&mut self, content: &str) -> bool {
        is_composed(content).then(|| self.text.push_str(content)).is_some()
    }

    pub(crate) fn push_text(&mut self, text: &str) {
        for piece in text.split(SUBFIELD_MARK) {
            if is_composed(piece) { self.text.push_str(piece) } else { self.text.extend(piece.nfc()) }
        }
    }

    /// The 24 characters of the leader, all ASCII.
    pub fn leader(&self) -> &str {
        &self.text[..LEADER_LENGTH]
    }

    /// The type of record, from the leader.
    pub(crate) fn kind(&self) -> u8 {
        self.text.as_bytes()[6]
    }

    pub(crate) fn is_holdings(&self) -> bool {
        b"uvxy".contains(&self.kind())
    }

    /// All the fields as one text, which is the same whatever syntax they came in.
    pub(crate) fn laid_out(&self) -> &str {
        &self.text[LEADER_LENGTH..]
    }

    /// About how many bytes it takes in memory.
    pub(crate) fn size(&self) -> usize {
        self.text.len() + size_of_val(self.starts.as_slice()) + self.for_keys.as_deref().map_or(0, Self::size)
    }

    /// Every field, in the record's order.
    pub fn fields(&self) -> impl Iterator<Item = Field<'_>> + Clone {
        let ends = self.starts.iter().copied().skip(1).chain([self.text.len()]);
        self.starts.iter().zip(ends).map(|(&start, end)| Field { text: &self.text[start..end] })
    }

    /// The fields with this tag.
    pub fn fields_tagged<'a>(&'a self, tag: &str) -> impl Iterator<Item = Field<'a>> + Clone + use<'a> {
        // Comparing arrays needs no call, and most of the work on a record is looking for its fields.
        let tag = <[u8; TAG_LENGTH]>::try_from(tag.as_bytes()).ok();
        let is_tagged =
            move |&(_, &start): &(usize, &usize)| self.text.as_bytes()[start..].first_chunk() == tag.as_ref();
        let end = |at: usize| self.starts.get(at + 1).copied().unwrap_or(self.text.len());
        self.starts
            .iter()
            .enumerate()
            .filter(is_tagged)
            .map(move |(at, &start)| Field { text: &self.text[start..end(at)] })
    }

    /// The first field with this tag.
    pub fn field(&self, tag: &str) -> Option<Field<'_>> {
        self.fields_tagged(tag).next()
    }

    /// The value of the first control field with this tag.
    pub fn control(&self, tag: &str) -> Option<&str> {
        self.field(tag)?.value()
    }

    /// Field 008 with one byte for each position, so that a character that is not ASCII shifts none of them.
    pub(crate) fn fixed_data(&self) -> Cow<'_, str> {
        let field = self.control("008").unwrap_or_default();
        if field.is_ascii() {
            return field.into();
        }
        // Some systems count the positions in bytes, and the others in characters.
        let distance = |length: usize| length.abs_diff(FIXED_DATA_LENGTH);
        if distance(field.len()) < distance(field.chars().count()) {
            field.bytes().map(|byte| if byte.is_ascii() { char::from(byte) } else { ' ' }).collect()
        } else {
            field.chars().map(|character| if character.is_ascii() { character } else { ' ' }).collect()
        }
    }

    /// UNIMARC has its title in 200, and in 100 the codes that MARC 21 has in 008.
    pub(crate) fn is_unimarc(&self) -> bool {
        let has = |tag| self.field(tag).is_some();
        let is_coded =
            |data: &str| data.len() >= 20 && data.bytes().take(8).all(|it| it.is_ascii_digit() || it == b' ');
        let has_coded_data = || self.field("100").and_then(|field| field.subfield('a')).is_some_and(is_coded);
        !has("245") && (has_coded_data() || has("200") && (!has("008") || has("101") || has("801")))
    }
}

impl PartialEq for Record {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text && self.starts == other.starts
    }
}

impl Eq for Record {}

impl Hash for Record {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.text.hash(state);
    }
}

impl fmt::Display for Record {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "=LDR  {}", self.leader())?;
        self.fields().try_for_each(|field| writeln!(f, "{field}"))
    }
}

impl fmt::Debug for Record {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entry(&self.leader()).entries(self.fields()).finish()
    }
}

/// One field of a [`Record`]. It prints as a line of MARCMaker text.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Field<'a> {
    text: &'a str,
}

impl<'a> Field<'a> {
    /// Three ASCII characters.
    #[inline]
    pub fn tag(self) -> &'a str {
        &self.text[..TAG_LENGTH]
    }

    pub(crate) fn laid_out(self) -> &'a str {
        self.text
    }

    fn content(self) -> &'a str {
        &self.text[TAG_LENGTH..]
    }

    fn has_subfields(self) -> bool {
        self.content().as_bytes().get(2) == Some(&(SUBFIELD_MARK as u8))
    }

    /// The value of a control field, or `None` for a field with subfields.
    pub fn value(self) -> Option<&'a str> {
        (!self.has_subfields()).then(|| self.content())
    }

    /// The two indicators, which are blanks for a control field.
    pub fn indicators(self) -> [char; 2] {
        match self.content().as_bytes() {
            [first, second, ..] if self.has_subfields() => [char::from(*first), char::from(*second)],
            _ => [' ', ' '],
        }
    }

    /// Each subfield's code and value, in order.
    pub fn subfields(self) -> impl Iterator<Item = (char, &'a str)> + Clone {
        let content = self.content();
        let find_mark = move |from: usize| memchr(SUBFIELD_MARK as u8, &content.as_bytes()[from..]).map(|at| from + at);
        let mut mark = if self.has_subfields() { Some(2) } else { find_mark(0) };
        let subfields = std::iter::from_fn(move || {
            let start = mark? + 1;
            mark = find_mark(start);
            Some(&content[start..mark.unwrap_or(content.len())])
        });
        subfields.filter_map(|subfield| {
            let mut characters = subfield.chars();
            Some((characters.next()?, characters.as_str()))
        })
    }

    /// The tag and the occurrence number in `$6`, which links a field and its form in another script.
    pub(crate) fn linkage(self) -> Option<(&'a str, u32)> {
        let (tag, rest) = self.subfield('6')?.trim().split_once('-')?;
        let digits = rest.split(|character: char| !character.is_ascii_digit()).next()?;
        Some((tag, digits.parse().unwrap_or(0))).filter(|_| tag.len() == 3)
    }

    /// The value of the first subfield with this code.
    pub fn subfield(self, code: char) -> Option<&'a str> {
        self.values(code).next()
    }

    /// The values of the subfields with this code.
    pub fn values(self, code: char) -> impl Iterator<Item = &'a str> + Clone {
        self.subfields().filter(move |&(found, _)| found == code).map(|(_, value)| value)
    }
}

impl fmt::Display for Field<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "={}  ", self.tag())?;
        if let Some(value) = self.value() {
            return write_escaped(f, value);
        }
        for indicator in self.indicators() {
            write!(f, "{}", if indicator == ' ' { '\\' } else { indicator })?;
        }
        self.subfields().try_for_each(|(code, value)| {
            f.write_str("$")?;
            write_escaped(f, code.encode_utf8(&mut [0; 4]))?;
            write_escaped(f, value)
        })
    }
}

impl fmt::Debug for Field<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}", self.to_string())
    }
}

fn write_escaped(f: &mut fmt::Formatter<'_>, text: &str) -> fmt::Result {
    text.chars().try_for_each(|character| match character {
        '$' => f.write_str("{dollar}"),
        '\\' => f.write_str("{bsol}"),
        '{' => f.write_str("{lcub}"),
        '}' => f.write_str("{rcub}"),
        control if control.is_ascii_control() => write!(f, "{{{:02X}}}", u32::from(control)),
        other => fmt::Write::write_char(f, other),
    })
}

fn is_composed(text: &str) -> bool {
    text.is_ascii() || is_nfc_quick(text.chars()) == IsNormalized::Yes
}

/// Appends exactly `length` printable ASCII characters, so that positions can be counted in bytes.
fn push_fixed(text: &mut String, characters: impl Iterator<Item = char>, length: usize) {
    let printable = characters.map(|character| if character.is_ascii_graphic() { character } else { ' ' });
    text.extend(printable.chain(std::iter::repeat(' ')).take(length));
}
