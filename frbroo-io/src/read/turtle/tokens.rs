//! Finds where the tokens of Turtle and its kin begin and end. What they mean is left to oxttl.

use memchr::{memchr2, memchr3};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::read) enum Kind {
    Comment,
    /// Files that were joined keep theirs.
    ByteOrderMark,
    Iri,
    Text,
    /// A prefixed name, keyword, number, label or language tag.
    Word,
    Punctuation(u8),
    /// An IRI or a quoted text that its line, or the input, ends inside.
    Unclosed,
}

#[derive(Clone, Copy, Debug)]
pub(in crate::read) struct Token {
    pub kind: Kind,
    pub start: usize,
    pub end: usize,
}

const ENDS_WORD: [bool; 256] = {
    let (mut table, mut bytes) = ([false; 256], b" \t\r\n#<\"'[](){};,^\\".as_slice());
    while let [byte, rest @ ..] = bytes {
        (table[*byte as usize], bytes) = (true, rest);
    }
    table
};

impl Token {
    /// The first token at or after an index. One that ends near the end of the text may go on beyond it.
    #[inline]
    pub fn find(text: &[u8], from: usize) -> Option<Self> {
        let start = next_start(text, from);
        let rest = &text[start..];
        let (kind, length) = match *rest {
            [] => return None,
            [b'#', ..] => (Kind::Comment, memchr2(b'\n', b'\r', rest).unwrap_or(rest.len())),
            [0xEF, 0xBB, 0xBF, ..] => (Kind::ByteOrderMark, 3),
            [b'<', ..] => match memchr3(b'>', b'\n', b'\r', rest) {
                Some(end) if rest[end] == b'>' => (Kind::Iri, end + 1),
                end => (Kind::Unclosed, end.unwrap_or(rest.len())),
            },
            [b'"', b'"', b'"', ..] | [b'\'', b'\'', b'\'', ..] => long_text(rest),
            [b'"' | b'\'', ..] => short_text(rest),
            [b'^', b'^', ..] => (Kind::Punctuation(b'^'), 2),
            [b'.', b'0'..=b'9', ..] => (Kind::Word, word(rest)),
            [byte @ (b'.' | b'[' | b']' | b'(' | b')' | b'{' | b'}' | b';' | b',' | b'^'), ..] => {
                (Kind::Punctuation(byte), 1)
            }
            [b'@', ..] => (Kind::Word, tag(rest)),
            _ => (Kind::Word, word(rest)),
        };
        Some(Self { kind, start, end: start + length })
    }

    pub fn all(text: &[u8]) -> impl Iterator<Item = Self> {
        std::iter::successors(Self::find(text, 0), |token| Self::find(text, token.end))
    }

    pub fn of(self, text: &[u8]) -> &[u8] {
        &text[self.start..self.end]
    }

    pub fn is_aside(self) -> bool {
        matches!(self.kind, Kind::Comment | Kind::ByteOrderMark)
    }

    /// Whether more text could not change the token. Dots after a word are part of it if a letter follows them.
    pub fn is_complete(self, text: &[u8]) -> bool {
        match self.kind {
            Kind::Word => text[self.end..].iter().any(|&byte| byte != b'.'),
            _ => self.end < text.len(),
        }
    }
}

/// Where the white space at an index ends.
#[inline]
pub(super) fn next_start(text: &[u8], from: usize) -> usize {
    from + text[from..].iter().take_while(|byte| matches!(byte, b' ' | b'\t' | b'\r' | b'\n')).count()
}

pub(in crate::read) fn is_base_keyword(word: &[u8]) -> bool {
    word == b"@base" || word.eq_ignore_ascii_case(b"base")
}

pub(in crate::read) fn is_directive(word: &[u8]) -> bool {
    is_base_keyword(word) || word == b"@prefix" || word.eq_ignore_ascii_case(b"prefix")
}

fn word(text: &[u8]) -> usize {
    let (mut end, mut escaped_to) = (0, 1);
    loop {
        end += text[end..].iter().position(|&byte| ENDS_WORD[usize::from(byte)]).unwrap_or(text.len() - end);
        if text.get(end) != Some(&b'\\') {
            break;
        }
        end += 1 + usize::from(text.get(end + 1).is_some_and(u8::is_ascii_graphic));
        escaped_to = end;
    }
    while end > escaped_to && text[end - 1] == b'.' {
        end -= 1;
    }
    end
}

/// A language tag or a directive needs no space after it, as in `"a"@en.:b` or `("a"@en1)`. A bad tag is kept whole.
fn tag(text: &[u8]) -> usize {
    let is_inside = |at: &usize| match text[*at..] {
        [b'_', b':', ..] => false,
        [byte, ..] => !ENDS_WORD[usize::from(byte)] && !b".:+@".contains(&byte),
        [] => false,
    };
    let end = 1 + (1..).take_while(is_inside).count();
    let letters = 1 + text[1..end].iter().take_while(|byte| byte.is_ascii_alphabetic()).count();
    let is_number = letters > 1 && text[letters..end].iter().all(|byte| matches!(byte, b'0'..=b'9' | b'e' | b'E'));
    // At the end of the text, what follows may yet make the tag longer.
    if is_number && end < text.len() { letters } else { end }
}

fn short_text(text: &[u8]) -> (Kind, usize) {
    let mut from = 1;
    while let Some(length) = memchr3(text[0], b'\n', b'\r', &text[from..]) {
        let end = from + length;
        if text[end] != text[0] {
            return (Kind::Unclosed, end);
        }
        if !is_escaped(text, end) {
            return (Kind::Text, end + 1);
        }
        from = end + 1;
    }
    (Kind::Unclosed, text.len())
}

fn long_text(text: &[u8]) -> (Kind, usize) {
    memchr::memchr_iter(text[0], &text[3..])
        .map(|at| at + 3)
        .find(|&at| text[at..].starts_with(&text[..3]) && !is_escaped(text, at))
        .map_or((Kind::Unclosed, text.len()), |at| (Kind::Text, at + 3))
}

fn is_escaped(text: &[u8], at: usize) -> bool {
    text[..at].iter().rev().take_while(|&&byte| byte == b'\\').count() % 2 == 1
}
