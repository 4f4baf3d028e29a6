//! Reads RDF/XML. oxrdfxml knows the RDF in it, and gets the XML only after it has been checked and made plain.

mod cleaner;
mod element;
mod entities;
mod literal;
mod markup;
mod mistakes;
mod namespaces;
mod scope;

use super::delivery::{Delivery, Prefixes};
use super::window::Window;
use super::{Setup, repair};
use crate::{ReadError, ReadErrorKind};
use cleaner::Cleaner;
use oxrdf::GraphName;
use oxrdfxml::RdfXmlParser;
use std::cell::RefCell;
use std::io::{self, Read};
use std::mem;

pub(super) fn read(
    window: &mut Window<'_>,
    setup: Setup<'_>,
    delivery: &mut Delivery<'_, '_>,
) -> Result<Prefixes, ReadError> {
    let cleaner = RefCell::new(Cleaner::new(window, setup));
    loop {
        let outcome = parse(&cleaner, setup, delivery);
        let mut cleaner = cleaner.borrow_mut();
        delivery.problems().append(mem::take(&mut cleaner.scope.mistakes.problems));
        let Err(error) = outcome.map_err(|error| error.or_at(cleaner.position)) else {
            return Ok(Prefixes::from_iter(mem::take(&mut cleaner.scope.prefixes)));
        };
        if !matches!(error.kind(), ReadErrorKind::Syntax | ReadErrorKind::Unsupported) || !cleaner.can_recover() {
            return Err(error);
        }
        let error = error.with_remedy("leaves out the rest of the description");
        if !setup.options.lenient {
            return Err(error);
        }
        // After an error oxrdfxml takes properties for nodes, so a new parser starts at the next description.
        let line = cleaner.skip_description()?;
        let message = format!("{}, up to line {line}", error.message());
        delivery.problems().add(error.line(), &message);
    }
}

fn parse(
    cleaner: &RefCell<Cleaner<'_, '_>>,
    setup: Setup<'_>,
    delivery: &mut Delivery<'_, '_>,
) -> Result<(), ReadError> {
    let mut parser = RdfXmlParser::new().lenient();
    if let Some(base) = setup.base {
        parser = parser.with_base_iri(base.as_str()).expect("the base is an IRI");
    }
    let mut flaws = Vec::new();
    for triple in parser.for_reader(Pieces(cleaner)) {
        let triple = triple.map_err(|error| match error {
            oxrdfxml::RdfXmlParseError::Io(error) => ReadError::from_io(error),
            oxrdfxml::RdfXmlParseError::Syntax(error) => ReadError::syntax(&error.to_string()),
        })?;
        let cleaner = &mut *cleaner.borrow_mut();
        let quad = repair::quad(triple.in_graph(GraphName::DefaultGraph), setup.base, &mut flaws);
        for flaw in flaws.drain(..) {
            cleaner.scope.mistakes.tolerate(&flaw.message())?;
        }
        if let Some(quad) = quad {
            delivery.push(quad.as_ref(), Some(cleaner.next_position.line))?;
        }
    }
    Ok(())
}

/// Gives no more than one tag to a read, so the cleaner's position is that of whatever oxrdfxml says next.
struct Pieces<'a, 'window, 'input>(&'a RefCell<Cleaner<'window, 'input>>);

impl Read for Pieces<'_, '_, '_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.borrow_mut().read(buffer).map_err(io::Error::other)
    }
}
