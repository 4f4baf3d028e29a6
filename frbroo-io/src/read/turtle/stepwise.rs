//! Reading with lines, or leniently: oxttl gets a token at a time, so each statement and mistake has its place.

use super::graphs::Graphs;
use super::guard::{Guard, REMEDY};
use super::parser::{Mistake, Parser, has_outer_space};
use super::tokens::{Kind, Token, is_directive, next_start};
use crate::ReadError;
use crate::read::delivery::Delivery;
use crate::read::position::Position;
use crate::read::window::Window;
use crate::read::{lines, repair};
use oxrdf::vocab::xsd;
use oxrdf::{Quad, Term};
use oxttl::NQuadsParser;

pub(super) fn read(
    window: &mut Window<'_>,
    parser: &mut Parser,
    guard: &mut Guard<'_>,
    delivery: &mut Delivery<'_, '_>,
) -> Result<(), ReadError> {
    let mut reader = Reader {
        parser,
        guard,
        delivery,
        held: Vec::new(),
        skipping: None,
        graphs: Graphs::default(),
        follows_text: false,
        has_selector_in_name: false,
        line: 1,
    };
    let (mut scanned, mut position) = (0, window.start);
    loop {
        while let Some(token) = reader.guard.next_token(window, scanned)? {
            let start = position.after(&window.text[scanned..token.start]);
            (scanned, position) = (token.end, start.after(token.of(&window.text)));
            if !token.is_aside() {
                reader.take(token, window, start.line, position.line).map_err(|error| error.or_at(start))?;
            }
        }
        if window.is_last {
            return reader.finish(window, scanned, position.line).map_err(|error| error.or_at(position));
        }
        window.slide(next_start(&window.text, scanned))?;
        (scanned, position) = (0, window.start);
    }
}

struct Reader<'a, 'setup, 'scope, 'env> {
    parser: &'a mut Parser,
    guard: &'a mut Guard<'setup>,
    delivery: &'a mut Delivery<'scope, 'env>,
    /// Statements whose object may yet prove to be the front of something else, as in `ex:Ulysses_(novel)`.
    held: Vec<(Quad, u64)>,
    /// The line and the cause of the mistake whose statement is being passed over.
    skipping: Option<(u64, ReadError)>,
    graphs: Graphs,
    follows_text: bool,
    has_selector_in_name: bool,
    /// The line on which the last token ended.
    line: u64,
}

impl Reader<'_, '_, '_, '_> {
    fn take(&mut self, token: Token, window: &Window<'_>, first_line: u64, last_line: u64) -> Result<(), ReadError> {
        let source = token.of(&window.text);
        let starts_line = first_line > self.line;
        if starts_line {
            self.release()?;
        }
        if self.skipping.is_none() {
            self.parse(token, window, first_line, last_line)?;
        }
        if self.skipping.is_some() && starts_line && is_directive(source) {
            // A prefix that is lost costs every statement that uses it.
            self.resume(window)?;
            self.parse(token, window, first_line, last_line)?;
        }
        let setup = self.guard.setup;
        let opens_graph = setup.options.lenient
            && setup.allows_graphs
            && self.graphs.take(token, &window.text, starts_line, self.skipping.is_some());
        (self.line, self.follows_text) = (last_line, token.kind == Kind::Text);
        match token.kind {
            Kind::Punctuation(b';' | b',') => return self.release(),
            Kind::Punctuation(b'{') if opens_graph => {}
            Kind::Punctuation(b'.' | b'}') => {}
            Kind::Unclosed if source.trim_ascii_end().ends_with(b".") => {}
            _ => return Ok(()),
        }
        self.release()?;
        self.resume(window)
    }

    fn parse(&mut self, token: Token, window: &Window<'_>, first_line: u64, last_line: u64) -> Result<(), ReadError> {
        if self.guard.setup.options.lenient
            && self.follows_text
            && let [b'@', tag @ ..] = token.of(&window.text)
            && first_line == self.line
            && let Some(flaw) = repair::language_flaw(&String::from_utf8_lossy(tag))
        {
            self.delivery.problems().add(Some(first_line), &flaw.message());
            return Ok(());
        }
        if let Some(refusal) = self.guard.refusal(token, &window.text) {
            return self.fail(Mistake(token.start, refusal), window, first_line);
        }
        if self.guard.setup.options.lenient && token.kind == Kind::Iri && has_outer_space(token.of(&window.text)) {
            let flaw = repair::outer_space_flaw(&String::from_utf8_lossy(&window.text[token.start + 1..token.end - 1]));
            self.delivery.problems().add(Some(first_line), &flaw.message());
        }
        self.has_selector_in_name |= token.kind == Kind::Word && has_selector(token.of(&window.text));
        self.parser.feed_token(token, &window.text);
        self.drain(window, first_line, last_line)
    }

    fn drain(&mut self, window: &Window<'_>, first_line: u64, last_line: u64) -> Result<(), ReadError> {
        loop {
            match self.parser.next_statement(&window.text) {
                Ok(Some(quad)) => {
                    self.guard.count(&quad, window)?;
                    self.graphs.note(&quad.graph_name);
                    // Only the token after a text shows that the text has no tag or type.
                    let ended_earlier = self.follows_text
                        && matches!(&quad.object, Term::Literal(literal) if literal.datatype() == xsd::STRING);
                    self.held.push((quad, if ended_earlier { self.line } else { last_line }));
                }
                Ok(None) => return Ok(()),
                Err(mistake) => return self.fail(mistake, window, first_line),
            }
        }
    }

    fn fail(&mut self, Mistake(index, error): Mistake, window: &Window<'_>, line: u64) -> Result<(), ReadError> {
        if !self.guard.setup.options.lenient {
            return Err(error.with_remedy(REMEDY).at_position(window.position(index)));
        }
        self.guard.count_unused_name(window)?;
        self.held.clear();
        self.skipping = Some((line, error.without_remedy()));
        Ok(())
    }

    fn resume(&mut self, window: &Window<'_>) -> Result<(), ReadError> {
        if self.skipping.is_none() {
            return Ok(());
        }
        self.list_skipped();
        self.guard.reset();
        self.parser.reset();
        let Some(name) = self.graphs.open_name() else { return Ok(()) };
        self.guard.count_repeated_name(name, window)?;
        if !self.parser.open_graph(name) {
            self.parser.reset();
            self.parser.open_graph(self.graphs.rename());
            let message = "the graph's name cannot be read; lenient reading names the graph by a blank node";
            self.delivery.problems().add(Some(self.line), message);
        }
        Ok(())
    }

    fn list_skipped(&mut self) {
        let Some((line, error)) = self.skipping.take() else { return };
        let extent = if self.line > line { format!(", up to line {}", self.line) } else { String::new() };
        let message = format!("{}; lenient reading leaves out the rest of the statement{extent}", error.message());
        self.delivery.problems().add(Some(line), &message);
    }

    fn release(&mut self) -> Result<(), ReadError> {
        let setup = self.guard.setup;
        let mut flaws = Vec::new();
        for (quad, line) in self.held.drain(..) {
            let is_checked = setup.options.lenient && !(self.has_selector_in_name && is_valid_but_for_selectors(&quad));
            let quad = if is_checked { repair::quad(quad, setup.base, &mut flaws) } else { Some(quad) };
            for flaw in flaws.drain(..) {
                self.delivery.problems().add(Some(line), &flaw.message());
            }
            if let Some(quad) = quad {
                self.delivery.push(quad.as_ref(), Some(line))?;
            }
        }
        Ok(())
    }

    fn finish(&mut self, window: &Window<'_>, last_token_end: usize, line: u64) -> Result<(), ReadError> {
        if self.skipping.is_none() {
            // With a line end after it, the last token was not cut short.
            if Position::START.after(&window.text[last_token_end..]).line > 1 {
                self.release()?;
            }
            self.parser.end(last_token_end);
            self.drain(window, line, self.line)?;
            self.release()?;
        }
        self.list_skipped();
        Ok(())
    }
}

/// Turtle allows U+E0000 to U+E0FFF, the variation selectors among them, in a prefixed name, though no IRI may have one.
fn has_selector(text: &[u8]) -> bool {
    text.windows(2).any(|start| start == b"\xF3\xA0")
}

fn is_valid_but_for_selectors(quad: &Quad) -> bool {
    let line = format!("{quad} .").replace(|c| matches!(c, '\u{E0000}'..='\u{E0FFF}'), "");
    lines::only_statement(NQuadsParser::new(), line.as_bytes()).is_ok()
}
