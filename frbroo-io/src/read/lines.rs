//! Parses N-Triples and N-Quads. Each line is parsed alone, so any thread can take it and a mistake stays on it.

use super::batch::Batch;
use super::position::Position;
use super::turtle::tokens::{Kind, Token, is_directive};
use super::{Setup, repair};
use crate::{Limits, ReadError, is_plain_iri};
use memchr::{memchr, memchr2};
use oxiri::Iri;
use oxrdf::vocab::rdf;
use oxrdf::{GraphName, Quad, TermRef};
use oxttl::{NQuadsParser, TurtleSyntaxError};

/// Fails with the index of the token that is too long.
pub(super) fn check_tokens(line: &[u8], limits: Limits) -> Result<(), (ReadError, usize)> {
    if line.len() <= limits.token_size {
        return Ok(());
    }
    Token::all(line)
        .try_for_each(|token| limits.check_token(token.of(line).len()).map_err(|error| (error, token.start)))
}

/// Whole lines.
pub(super) struct Block {
    pub text: Vec<u8>,
    pub start: Position,
}

impl Block {
    pub fn parse(&self, setup: Setup<'_>, batch: &mut Batch) -> Result<(), ReadError> {
        // The last block may have ended between CR and LF.
        let (mut rest, mut number) = (&self.text[..], self.start.line);
        if rest.starts_with(b"\n") && self.start.after(b"\n").line == number {
            rest = &rest[1..];
        }
        while !rest.is_empty() {
            let end = memchr2(b'\n', b'\r', rest).unwrap_or(rest.len());
            // Files that were joined keep their byte-order marks.
            let text = rest[..end].strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(&rest[..end]);
            Line { text, number, setup }.parse(batch)?;
            rest = &rest[end..];
            rest = rest.strip_prefix(b"\r\n").or(rest.get(1..)).unwrap_or_default();
            number += 1;
        }
        Ok(())
    }
}

struct Line<'a> {
    text: &'a [u8],
    number: u64,
    setup: Setup<'a>,
}

impl Line<'_> {
    fn parse(&self, batch: &mut Batch) -> Result<(), ReadError> {
        check_tokens(self.text, self.setup.options.limits).map_err(|(error, index)| self.at(error, index))?;
        let quad = match plain_statement(self.text) {
            Some(quad) => Some(quad),
            None => only_statement(NQuadsParser::new(), self.text).or_else(|error| self.mend(&error, batch))?,
        };
        match quad {
            Some(quad) if quad.graph_name.is_default_graph() || self.setup.allows_graphs => {
                batch.push(quad.as_ref(), Some(self.number)).map_err(|error| self.at(error, 0))
            }
            Some(_) => {
                let fourth = Token::all(self.text).filter(|token| matches!(token.kind, Kind::Iri | Kind::Word)).last();
                let cause = "N-Triples has no fourth term; if it names a graph, the syntax is N-Quads";
                self.reject(ReadError::syntax(cause), fourth.map_or(0, |token| token.start), batch)
            }
            None => Ok(()),
        }
    }

    /// Strict reading comes here too, to say whether lenient reading would help.
    fn mend(&self, error: &TurtleSyntaxError, batch: &mut Batch) -> Result<Option<Quad>, ReadError> {
        let index = error.location().start.offset as usize;
        for token in Token::all(self.text) {
            let source = token.of(self.text);
            if source.starts_with(b"<<") {
                return self.reject(ReadError::rdf_12(), token.start, batch).map(|()| None);
            }
            if is_directive(source) || source == b";" {
                let cause =
                    ReadError::syntax("N-Triples has no `;` or directives; if this is Turtle, set the syntax option");
                return self.reject(cause, token.start, batch).map(|()| None);
            }
        }
        let mut flaws = Vec::new();
        let mut text = self.text.to_vec();
        if let Some(tag) =
            Token::all(self.text).find(|token| token.kind == Kind::Word && self.text[token.start] == b'@')
            && let Some(flaw) = repair::language_flaw(&String::from_utf8_lossy(&tag.of(self.text)[1..]))
        {
            flaws.push(flaw);
            text[tag.start..tag.end].fill(b' ');
        }
        let Ok(Some(quad)) = only_statement(NQuadsParser::new().lenient(), &text) else {
            let cause = ReadError::syntax(&error.message().replace("end of file", "end of line"));
            return self.reject(cause, index, batch).map(|()| None);
        };
        let quad = repair::quad(quad, self.setup.base, &mut flaws);
        let mut messages = Vec::from_iter(flaws.iter().map(repair::Flaw::message));
        if messages.is_empty() {
            messages.push(format!("{}; lenient reading keeps the statement", error.message()));
        }
        for message in messages {
            if !self.setup.options.lenient {
                return Err(self.at(ReadError::syntax(&message), index));
            }
            batch.problems.add(Some(self.number), &message);
        }
        Ok(quad)
    }

    fn reject(&self, cause: ReadError, index: usize, batch: &mut Batch) -> Result<(), ReadError> {
        let message = format!("{}; lenient reading leaves the line out", cause.message());
        if !self.setup.options.lenient {
            return Err(self.at(ReadError::new(cause.kind(), &message), index));
        }
        batch.problems.add(Some(self.number), &message);
        Ok(())
    }

    fn at(&self, error: ReadError, index: usize) -> ReadError {
        error.at(self.number, Some(Position::START.after(&self.text[..index.min(self.text.len())]).column))
    }
}

/// Has oxttl parse a line without its checks, and makes them here, where the usual IRI is quick to
/// pass. Whatever fails, or has an escape, is parsed again strictly.
fn plain_statement(line: &[u8]) -> Option<Quad> {
    if memchr(b'\\', line).is_some() {
        return None;
    }
    let quad = only_statement(NQuadsParser::new().lenient(), line).ok()??;
    let is_iri = |iri: &str| is_plain_iri(iri) || Iri::parse(iri).is_ok();
    let is_valid = |term: TermRef<'_>| match term {
        TermRef::NamedNode(iri) => is_iri(iri.as_str()),
        TermRef::Literal(literal) => match literal.language() {
            Some(tag) => repair::language_flaw(tag).is_none(),
            None => literal.datatype() != rdf::LANG_STRING && is_iri(literal.datatype().as_str()),
        },
        _ => term.is_blank_node(),
    };
    let has_valid_graph = !matches!(&quad.graph_name, GraphName::NamedNode(iri) if !is_iri(iri.as_str()));
    let terms = [quad.subject.as_ref().into(), quad.predicate.as_ref().into(), quad.object.as_ref()];
    (has_valid_graph && terms.into_iter().all(is_valid)).then_some(quad)
}

/// oxttl gives a statement before it finds that the rest of the line is wrong, so the whole line is read first.
pub(super) fn only_statement(parser: NQuadsParser, line: &[u8]) -> Result<Option<Quad>, TurtleSyntaxError> {
    let mut statement = None;
    for quad in parser.for_slice(line) {
        statement = Some(quad?);
    }
    Ok(statement)
}
