//! oxttl's TriG parser, which reads Turtle too, fed piece by piece, with errors placed in the window.

use super::escapes;
use super::tokens::{Kind, Token, is_base_keyword, is_directive, next_start};
use crate::ReadError;
use crate::read::delivery::Prefixes;
use crate::read::window::Window;
use crate::read::{Setup, dots, repair};
use oxiri::{Iri, IriRef};
use oxrdf::Quad;
use oxttl::trig::LowLevelTriGParser;
use oxttl::{TriGParser, TurtleSyntaxError};
use std::iter::once;

pub(super) struct Parser {
    inner: LowLevelTriGParser,
    is_lenient: bool,
    /// How the file's lines end, unless it is with LF.
    foreign_line_end: Option<&'static str>,
    /// Whether the last word was the keyword that sets the base.
    expects_base: bool,
    /// Whether any base so far may have had a segment `.` or `..`.
    has_dotted_base: bool,
    bytes_fed: u64,
    /// Where the last piece starts: in all that oxttl was fed, and in the window.
    piece_start: (u64, usize),
}

/// A syntax error, and its index in the window.
pub(super) struct Mistake(pub usize, pub ReadError);

impl Parser {
    pub fn new(setup: Setup<'_>, window: &Window<'_>) -> Self {
        let is_lenient = setup.options.lenient;
        let mut parser = if is_lenient { TriGParser::new().lenient() } else { TriGParser::new() };
        if let Some(base) = setup.base {
            parser = parser.with_base_iri(base.as_str()).expect("the base is an IRI");
        }
        Self {
            inner: parser.low_level(),
            is_lenient,
            foreign_line_end: foreign_line_end(window),
            expects_base: false,
            has_dotted_base: setup.base.is_some_and(|base| dots::has_dot_segment(base.path())),
            bytes_fed: 0,
            piece_start: (0, 0),
        }
    }

    /// Forgets the statement under way. A `!` is wrong everywhere, and after a mistake oxttl starts anew at a dot.
    pub fn reset(&mut self) {
        self.feed(b"! .\n", 0);
        while self.inner.parse_next().is_some() {}
    }

    /// Says whether the text names a graph. The empty one names the default graph.
    pub fn open_graph(&mut self, name: &[u8]) -> bool {
        let name = if let [b'<', iri @ .., b'>'] = name { &self.iri_token(iri.trim_ascii()) } else { name };
        self.feed(&[name, b" { \n"].concat(), 0);
        self.inner.parse_next().is_none()
    }

    pub fn prefixes(&self) -> Prefixes {
        self.inner.prefixes().map(|(name, iri)| (name.to_owned(), iri.to_owned())).collect()
    }

    /// Whether the token must go through [`Self::feed_token`] in strict reading.
    #[inline]
    pub fn rewrites(&mut self, token: Token, text: &[u8]) -> bool {
        self.watch_base(token, text);
        match token.kind {
            Kind::ByteOrderMark => true,
            Kind::Text => self.foreign_line_end.is_some() && token.of(text).contains(&b'\r'),
            Kind::Iri => self.needs_resolving(token.of(text)),
            _ => false,
        }
    }

    pub fn feed_token(&mut self, token: Token, text: &[u8]) {
        let source = token.of(text);
        self.watch_base(token, text);
        match (token.kind, self.foreign_line_end) {
            (Kind::ByteOrderMark, _) => {}
            // The CRs in a text of several lines came with the file's line ends, not from its author.
            (Kind::Text, Some(line_end)) if source.contains(&b'\r') => {
                self.feed(String::from_utf8_lossy(source).replace(line_end, "\n").as_bytes(), token.start);
            }
            (Kind::Iri, _) if self.is_lenient && has_outer_space(source) => {
                self.feed(&self.iri_token(source[1..source.len() - 1].trim_ascii()), token.start);
            }
            (Kind::Iri, _) if self.needs_resolving(source) => {
                self.feed(&self.iri_token(&source[1..source.len() - 1]), token.start);
            }
            _ => self.feed(source, token.start),
        }
        self.separate();
    }

    #[inline]
    fn watch_base(&mut self, token: Token, text: &[u8]) {
        match token.kind {
            Kind::Word => self.expects_base = is_base_keyword(token.of(text)),
            Kind::Iri if std::mem::take(&mut self.expects_base) => {
                // An escape may stand for a dot or a slash.
                let base = String::from_utf8_lossy(token.of(text));
                self.has_dotted_base |= base.contains("./") || base.contains('\\');
            }
            _ => {}
        }
    }

    /// Whether oxttl may leave a segment `.` or `..` in the IRI of this token.
    #[inline]
    fn needs_resolving(&self, token: &[u8]) -> bool {
        self.has_dotted_base || token.starts_with(b"<//")
    }

    /// The IRI in its brackets, and resolved if oxttl would do that wrongly.
    fn iri_token(&self, iri: &[u8]) -> Vec<u8> {
        let base = self.inner.base_iri().map(Iri::parse_unchecked);
        let resolved = base.and_then(|base| {
            let reference = escapes::unescaped(iri)?;
            // Resolving could drop the segment that has the mistake, or put an escaped `>` in the token as it is.
            let is_mended_later = self.is_lenient && !iri.contains(&b'\\');
            (is_mended_later || IriRef::parse(&*reference).is_ok()).then(|| dots::correction(base, &reference))?
        });
        let iri = resolved.as_ref().map_or(iri, String::as_bytes);
        [b"<", iri, b">"].concat()
    }

    pub fn feed(&mut self, piece: &[u8], index: usize) {
        self.piece_start = (self.bytes_fed, index);
        self.bytes_fed += piece.len() as u64;
        self.inner.extend_from_slice(piece);
    }

    /// Lets oxttl finish the last token, which it does only on seeing up to two bytes of what follows.
    pub fn separate(&mut self) {
        self.bytes_fed += 2;
        self.inner.extend_from_slice(b" \n");
    }

    pub fn end(&mut self, index: usize) {
        self.feed(b"", index);
        self.inner.end();
    }

    #[inline]
    pub fn next_statement(&mut self, text: &[u8]) -> Result<Option<Quad>, Mistake> {
        self.inner.parse_next().transpose().map_err(|error| {
            // Of two mistakes at one token, such as a missing dot and what follows from it, the cause comes second.
            let cause =
                self.inner.parse_next().and_then(Result::err).filter(|next| next.location() == error.location());
            self.explain(&cause.unwrap_or(error), text)
        })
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
        Mistake(index, ReadError::syntax(&message))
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

/// Whether an IRI has white space just inside its brackets, with which oxttl would take it for a relative one.
pub(super) fn has_outer_space(iri: &[u8]) -> bool {
    iri[1].is_ascii_whitespace() || iri[iri.len() - 2].is_ascii_whitespace()
}

/// Goes by the first line end between tokens: one inside a text may be the author's.
fn foreign_line_end(window: &Window<'_>) -> Option<&'static str> {
    let head = &window.text[..];
    let first = once(0)
        .chain(Token::all(head).map(|token| token.end))
        .find_map(|end| Some(&head[end + memchr::memchr2(b'\n', b'\r', &head[end..next_start(head, end)])?..]));
    match first {
        Some([b'\n', ..]) => None,
        Some([b'\r', b'\n', ..]) | None => Some("\r\n"),
        Some([b'\r']) if !window.is_last => Some("\r\n"),
        Some(_) => Some("\r"),
    }
}
