//! Reads Turtle and TriG. Tokens are checked against the limits here, and only whole ones go on to oxttl.

mod bulk;
mod parser;
mod stepwise;
pub(super) mod tokens;

use super::Setup;
use super::delivery::{Delivery, Prefixes};
use super::window::Window;
use crate::limits::Expansion;
use crate::{ReadError, ReadErrorKind, Syntax};
use parser::Parser;
use tokens::{Kind, Token};

pub(super) fn read(
    window: &mut Window<'_>,
    setup: Setup<'_>,
    delivery: &mut Delivery<'_, '_>,
) -> Result<Prefixes, ReadError> {
    let mut parser = Parser::new(setup, &window.text);
    let mut guard = Guard {
        setup,
        expansion: Expansion::new(setup.options.limits),
        depth: 0,
        base_length: setup.base.map_or(0, |base| base.len()),
        expects_base: false,
    };
    if setup.options.lenient || setup.options.lines {
        stepwise::read(window, &mut parser, &mut guard, delivery)?;
    } else {
        bulk::read(window, &mut parser, &mut guard, delivery)?;
    }
    Ok(parser.prefixes())
}

/// Applies the limits, which oxttl does not have.
struct Guard<'a> {
    setup: Setup<'a>,
    expansion: Expansion,
    depth: usize,
    /// At least the length of the current base IRI.
    base_length: usize,
    expects_base: bool,
}

impl Guard<'_> {
    /// The next token, if the window holds all of it.
    #[inline]
    fn next_token(&mut self, window: &Window<'_>, from: usize) -> Result<Option<Token>, ReadError> {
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
            Kind::Word => self.expects_base = tokens::is_base_keyword(text),
            Kind::Iri => {
                // A long base makes every IRI long, also those that end up in no statement.
                self.expansion.spend(self.base_length, window.bytes_read())?;
                if std::mem::take(&mut self.expects_base) {
                    let is_absolute =
                        str::from_utf8(&text[1..text.len() - 1]).is_ok_and(|iri| oxiri::Iri::parse(iri).is_ok());
                    self.base_length = text.len() + if is_absolute { 0 } else { self.base_length };
                }
            }
            Kind::Punctuation(b'[' | b'(') => {
                self.depth += 1;
                limits.check_nesting(self.depth)?;
            }
            Kind::Punctuation(b']' | b')') => self.depth = self.depth.saturating_sub(1),
            _ => {}
        }
        Ok(())
    }

    /// The error for a token that oxttl would accept, or would read on past.
    #[inline]
    fn refusal(&self, token: Token, text: &[u8]) -> Option<ReadError> {
        let cause = match token.kind {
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
        Some(ReadError::new(ReadErrorKind::Syntax, &cause))
    }
}
