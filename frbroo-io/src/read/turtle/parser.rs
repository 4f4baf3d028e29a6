//! oxttl's TriG parser, which reads Turtle too, fed piece by piece, with errors placed in the window.

use super::tokens::{Kind, Token, is_directive};
use crate::read::delivery::Prefixes;
use crate::read::{Setup, repair};
use crate::{ReadError, ReadErrorKind};
use oxrdf::Quad;
use oxttl::trig::LowLevelTriGParser;
use oxttl::{TriGParser, TurtleSyntaxError};

pub(super) struct Parser {
    inner: LowLevelTriGParser,
    has_crlf_lines: bool,
    bytes_fed: u64,
    /// Where the last piece starts: in all that oxttl was fed, and in the window.
    piece_start: (u64, usize),
}

/// A syntax error, and its index in the window.
pub(super) struct Mistake(pub usize, pub ReadError);

impl Parser {
    pub fn new(setup: Setup<'_>, head: &[u8]) -> Self {
        let has_crlf_lines = memchr::memchr(b'\n', head).is_some_and(|end| head[..end].ends_with(b"\r"));
        let inner = start(setup.options.lenient, setup.base.map(|base| base.as_str()), Prefixes::new());
        Self { inner, has_crlf_lines, bytes_fed: 0, piece_start: (0, 0) }
    }

    /// Forgets all but the base and the prefixes, and gives the size of those.
    ///
    /// Left to recover by itself, oxttl can take the inside of a literal, or a run of objects, for a statement.
    pub fn restart(&mut self) -> usize {
        let mend = |iri: &str| repair::iri(iri.to_owned(), None, &mut Vec::new());
        let base = self.inner.base_iri().and_then(mend);
        let prefixes =
            Prefixes::from_iter(self.inner.prefixes().filter_map(|(name, iri)| Some((name.to_owned(), mend(iri)?))));
        let size = base.as_ref().map_or(0, String::len)
            + prefixes.iter().map(|(name, iri)| name.len() + iri.len()).sum::<usize>();
        (self.inner, self.bytes_fed) = (start(true, base.as_deref(), prefixes), 0);
        size
    }

    pub fn prefixes(&self) -> Prefixes {
        self.inner.prefixes().map(|(name, iri)| (name.to_owned(), iri.to_owned())).collect()
    }

    /// Whether the token is a text of several lines whose CRs came with the file's line ends, not from its author.
    #[inline]
    pub fn has_foreign_line_ends(&self, token: Token, text: &[u8]) -> bool {
        self.has_crlf_lines && token.kind == Kind::Text && token.of(text).contains(&b'\r')
    }

    pub fn feed_token(&mut self, token: Token, text: &[u8]) {
        if self.has_foreign_line_ends(token, text) {
            self.feed(String::from_utf8_lossy(token.of(text)).replace("\r\n", "\n").as_bytes(), token.start);
        } else {
            self.feed(token.of(text), token.start);
        }
        self.separate();
    }

    pub fn feed(&mut self, piece: &[u8], index: usize) {
        self.piece_start = (self.bytes_fed, index);
        self.bytes_fed += piece.len() as u64;
        self.inner.extend_from_slice(piece);
    }

    /// Lets oxttl finish the last token, which it does only on seeing what follows.
    pub fn separate(&mut self) {
        self.bytes_fed += 1;
        self.inner.extend_from_slice(b"\n");
    }

    pub fn end(&mut self, index: usize) {
        self.feed(b"", index);
        self.inner.end();
    }

    #[inline]
    pub fn next_statement(&mut self, text: &[u8]) -> Result<Option<Quad>, Mistake> {
        self.inner.parse_next().transpose().map_err(|error| self.explain(&error, text))
    }

    fn explain(&self, error: &TurtleSyntaxError, text: &[u8]) -> Mistake {
        let (offset, piece) = self.piece_start;
        let index = (piece + error.location().start.offset.saturating_sub(offset) as usize).min(text.len());
        let token = Token::all(&text[piece..]).take_while(|token| piece + token.start <= index).last();
        let flaw = token.and_then(|token| flaw_in(token, &text[piece..], error.message()));
        let message = match error.message() {
            "Unexpected end" | "Unexpected end of file" => "the input ends in the middle of a statement".to_owned(),
            cause if cause.starts_with("The PREFIX declaration") => {
                "the prefix has no IRI: one in angle brackets must follow its name".to_owned()
            }
            cause => flaw.map_or_else(|| cause.to_owned(), |flaw| flaw.message()),
        };
        Mistake(index, ReadError::new(ReadErrorKind::Syntax, &message))
    }
}

/// The flaw in the token that lenient reading deals with, if that is what oxttl complained of.
fn flaw_in(token: Token, text: &[u8], complaint: &str) -> Option<repair::Flaw> {
    let source = str::from_utf8(token.of(text)).ok()?;
    if token.kind != Kind::Iri {
        let is_tag = !is_directive(source.as_bytes()) && !complaint.contains("subject");
        return source.strip_prefix('@').filter(|_| is_tag).and_then(repair::language_flaw);
    }
    let iri = &source[1..source.len() - 1];
    let mut flaws = Vec::new();
    if oxiri::Iri::parse(iri).is_err_and(|error| error.to_string() == complaint) {
        repair::iri(iri.to_owned(), None, &mut flaws);
    } else if oxiri::IriRef::parse(iri).is_err_and(|error| error.to_string() == complaint) {
        repair::iri(iri.to_owned(), Some(&oxiri::Iri::parse_unchecked("file:///".to_owned())), &mut flaws);
    }
    flaws.pop()
}

fn start(lenient: bool, base: Option<&str>, prefixes: Prefixes) -> LowLevelTriGParser {
    const CHECKED: &str = "the IRI has been checked";
    let mut parser = if lenient { TriGParser::new().lenient() } else { TriGParser::new() };
    if let Some(base) = base {
        parser = parser.with_base_iri(base).expect(CHECKED);
    }
    for (name, iri) in prefixes {
        parser = parser.with_prefix(name, iri).expect(CHECKED);
    }
    parser.low_level()
}
