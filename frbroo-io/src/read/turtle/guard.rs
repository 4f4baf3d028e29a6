//! Applies the limits, which oxttl does not have.

use super::escapes;
use super::tokens::{self, Kind, Token};
use crate::limits::Expansion;
use crate::read::Setup;
use crate::read::window::Window;
use crate::{ReadError, Syntax};
use oxrdf::{GraphName, Quad, TermRef};

/// What a refusal says that lenient reading does, if nothing more exact is known.
pub(super) const REMEDY: &str = "mends the statement or leaves out the rest of it";

pub(super) struct Guard<'a> {
    pub setup: Setup<'a>,
    expansion: Expansion,
    depth: usize,
    /// At least the length of the current base IRI.
    base_length: usize,
    /// At least the length of any prefix's IRI.
    longest_prefix: usize,
    expected: Expected,
}

/// What the next IRI is for.
#[derive(Clone, Copy)]
enum Expected {
    Term,
    Base,
    Prefix,
}

impl<'a> Guard<'a> {
    pub fn new(setup: Setup<'a>) -> Self {
        Self {
            setup,
            expansion: Expansion::new(setup.options.limits),
            depth: 0,
            base_length: setup.base.map_or(0, |base| base.len()),
            longest_prefix: 0,
            expected: Expected::Term,
        }
    }

    /// The next token, if the window holds all of it.
    #[inline]
    pub fn next_token(&mut self, window: &Window<'_>, from: usize) -> Result<Option<Token>, ReadError> {
        let Some(token) = Token::find(&window.text, from) else { return Ok(None) };
        let is_complete = window.is_last || token.is_complete(&window.text);
        let checked = if is_complete {
            self.check(token, window)
        } else {
            self.setup.options.limits.check_token(window.text.len() - token.start)
        };
        checked.map_err(|error| error.at_position(window.position(token.start)))?;
        Ok(is_complete.then_some(token))
    }

    #[inline]
    fn check(&mut self, token: Token, window: &Window<'_>) -> Result<(), ReadError> {
        let limits = &self.setup.options.limits;
        let text = token.of(&window.text);
        limits.check_token(text.len())?;
        match token.kind {
            Kind::Word if tokens::is_base_keyword(text) => self.expected = Expected::Base,
            Kind::Word if text.ends_with(b":") => self.expected = Expected::Prefix,
            Kind::Word => self.expected = Expected::Term,
            Kind::Iri => {
                // A long base makes every IRI long, also those that end up in no statement.
                self.expansion.spend(self.base_length, window.bytes_read())?;
                let resolved_length = || {
                    let iri = str::from_utf8(&text[1..text.len() - 1]);
                    text.len() + if iri.is_ok_and(|iri| oxiri::Iri::parse(iri).is_ok()) { 0 } else { self.base_length }
                };
                match std::mem::replace(&mut self.expected, Expected::Term) {
                    Expected::Term => {}
                    Expected::Base => self.base_length = resolved_length(),
                    Expected::Prefix => self.longest_prefix = self.longest_prefix.max(resolved_length()),
                }
            }
            // A graph's name is expanded even if the graph is empty.
            Kind::Punctuation(b'{') => self.count_unused_name(window)?,
            Kind::Punctuation(b'[' | b'(') => {
                self.depth += 1;
                limits.check_nesting(self.depth)?;
            }
            Kind::Punctuation(b']' | b')') => self.depth = self.depth.saturating_sub(1),
            _ => {}
        }
        Ok(())
    }

    /// Counts the IRIs of a statement, each of which may have been written once for many.
    #[inline]
    pub fn count(&mut self, quad: &Quad, window: &Window<'_>) -> Result<(), ReadError> {
        let length = |term| match term {
            TermRef::NamedNode(iri) => iri.as_str().len(),
            TermRef::BlankNode(blank) => blank.as_str().len(),
            TermRef::Literal(literal) => literal.datatype().as_str().len(),
            #[allow(unreachable_patterns, reason = "another crate can turn on oxrdf's triple terms")]
            _ => 0,
        };
        let graph = match &quad.graph_name {
            GraphName::NamedNode(iri) => iri.as_str().len(),
            GraphName::BlankNode(blank) => blank.as_str().len(),
            GraphName::DefaultGraph => 0,
        };
        let terms = length(quad.subject.as_ref().into()) + quad.predicate.as_str().len() + length(quad.object.as_ref());
        self.expansion.spend(terms + graph, window.bytes_read())
    }

    /// Forgets the open brackets, as a parser that starts again does.
    pub fn reset(&mut self) {
        self.depth = 0;
    }

    /// Counts a name that is given to the parser once more.
    pub fn count_repeated_name(&mut self, name: &[u8], window: &Window<'_>) -> Result<(), ReadError> {
        self.expansion.spend(name.len() + self.base_length, window.bytes_read())
    }

    /// Counts a prefixed name that may have been expanded for no statement.
    pub fn count_unused_name(&mut self, window: &Window<'_>) -> Result<(), ReadError> {
        self.expansion.spend(self.longest_prefix, window.bytes_read())
    }

    /// The error for a token that oxttl would accept, or would read on past.
    #[inline]
    pub fn refusal(&self, token: Token, text: &[u8]) -> Option<ReadError> {
        let cause = match token.kind {
            Kind::Iri | Kind::Unclosed if token.of(text).starts_with(b"<<") => return Some(ReadError::rdf_12()),
            Kind::Iri | Kind::Text | Kind::Word => escapes::mistake(token.kind, token.of(text))?,
            Kind::Punctuation(b'{') if !self.setup.allows_graphs => Syntax::TriG
                .missing_feature()
                .unwrap_or_else(|| "Turtle has no graphs in braces; the syntax may be TriG".to_owned()),
            Kind::Unclosed => match token.of(text) {
                [b'<', ..] => "this IRI has no closing `>` on its line",
                [b'"', b'"', b'"', ..] | [b'\'', b'\'', b'\'', ..] => "this text has no closing quotes",
                _ => "this text has no closing quote on its line",
            }
            .to_owned(),
            _ => return None,
        };
        Some(ReadError::syntax(&cause))
    }
}
