//! Reads JSON-LD. The document is held in memory, as oxjsonld holds it anyway: a context may come last.

mod cost;
mod graph_container;
mod locate;
mod outline;

use super::decode::Decoder;
use super::delivery::{Delivery, Prefixes};
use super::position::Position;
use super::problems::Problems;
use super::window::Window;
use super::{Setup, foreign, repair};
use crate::{Options, ReadError, ReadErrorKind};
use locate::Locator;
use oxjsonld::{JsonLdErrorCode, JsonLdParser, JsonLdRemoteDocument, JsonLdSyntaxError};
use oxrdf::{BlankNodeRef, Quad, TermRef};
use std::collections::{HashMap, HashSet};
use std::sync::{Arc, OnceLock};
use std::thread;

pub(super) fn read(
    window: &mut Window<'_>,
    setup: Setup<'_>,
    delivery: &mut Delivery<'_, '_>,
) -> Result<Prefixes, ReadError> {
    if let Err(error) = outline::load(window, setup.options.limits) {
        let may_recover = setup.options.lenient && error.kind() == ReadErrorKind::Syntax;
        let Some(whole_nodes) = may_recover.then(|| outline::whole_nodes(&window.text)).flatten() else {
            return Err(error);
        };
        window.text = whole_nodes;
        let line = window.position(usize::MAX).line;
        let message =
            format!("{}; lenient reading keeps the nodes that end by line {line}, and nothing after", error.message());
        delivery.problems().add(error.line(), &message);
    }
    let supplied = &Arc::new(supplied_contexts(setup.options)?);
    cost::check(&window.text, supplied, setup.options.limits)?;
    graph_container::check(&window.text, supplied)?;

    // oxjsonld recurses once or more for each level, with large frames. The thread also contains any panic of its.
    let text = &window.text;
    let stack_size = (1 << 20) + setup.options.limits.nesting.min(text.len()).min(8 << 10) * (128 << 10);
    let document = thread::scope(|scope| {
        match thread::Builder::new().stack_size(stack_size).spawn_scoped(scope, || convert(text, supplied, setup)) {
            Ok(thread) => {
                thread.join().unwrap_or_else(|_| Err(ReadError::syntax("the JSON-LD parser failed on this document")))
            }
            Err(_) => convert(text, supplied, setup),
        }
    })?;
    delivery.problems().append(document.problems);
    for quad in document.quads {
        delivery.push(quad.as_ref(), None)?;
    }
    Ok(document.prefixes)
}

/// Remote contexts by IRI, as well-formed JSON in UTF-8.
type Supplied = HashMap<String, Vec<u8>>;

fn supplied_contexts(options: &Options) -> Result<Supplied, ReadError> {
    let load = |document: &[u8]| {
        let mut window = Window::new(Decoder::new(Box::new(document), None)?, false)?;
        outline::load(&mut window, options.limits).map(|()| window.text)
    };
    let entries = options.contexts.iter().map(|(iri, document)| match load(document) {
        Ok(text) => Ok((iri.clone(), text)),
        Err(error) => Err(ReadError::new(error.kind(), &format!("in the context supplied for <{iri}>: {error}"))),
    });
    entries.collect()
}

#[derive(Default)]
struct Document {
    quads: Vec<Quad>,
    prefixes: Prefixes,
    problems: Problems,
    errors: Vec<JsonLdSyntaxError>,
    missing_context: Option<String>,
}

fn convert(text: &[u8], supplied: &Arc<Supplied>, setup: Setup<'_>) -> Result<Document, ReadError> {
    // Unless it is lenient, oxjsonld drops statements with invalid terms and says nothing.
    let mut document = expand(text, supplied, setup, JsonLdParser::new().lenient());
    let mut locator = Locator::new(text);
    if let Some(iri) = &document.missing_context {
        let message =
            format!("the remote context <{iri}> is never fetched; supply a copy of it with the context option");
        return Err(placed(ReadErrorKind::Remote, &message, locator.find_string(iri)));
    }
    let mut seen = HashSet::new();
    for error in &document.errors {
        let cause = error.to_string();
        let is_first = seen.insert(cause.clone());
        let fails = |prefix: &[u8]| {
            expand(prefix, supplied, setup, JsonLdParser::new().lenient())
                .errors
                .iter()
                .any(|error| error.to_string() == cause)
        };
        let position = is_first.then(|| locator.find_failure(&fails)).flatten();
        if !setup.options.lenient || matches!(error.code(), Some(JsonLdErrorCode::LoadingRemoteContextFailed)) {
            return Err(placed(ReadErrorKind::Syntax, &cause, position));
        }
        document
            .problems
            .add(position.map(|position| position.line), &format!("{cause}; lenient reading leaves it out"));
    }

    let (mut undefined_keys, mut flaws, mut is_flawless) = (HashSet::new(), Vec::new(), document.errors.is_empty());
    for quad in std::mem::take(&mut document.quads) {
        let key = quad.predicate.as_str();
        if !key.contains(':') || key.starts_with("_:") {
            if undefined_keys.insert(key.to_owned()) {
                let message = format!("no context defines the key `{key}`, so it states nothing");
                document.problems.add(locator.find_string(key).map(|position| position.line), &message);
            }
            continue;
        }
        is_flawless &= !has_odd_label(&quad);
        document.quads.extend(repair::quad(quad, None, &mut flaws));
        for flaw in flaws.drain(..) {
            let position = locator.find_string(&flaw.text);
            if !setup.options.lenient {
                return Err(placed(ReadErrorKind::Syntax, &flaw.message(), position));
            }
            is_flawless = false;
            document.problems.add(position.map(|position| position.line), &flaw.message());
        }
    }
    if !undefined_keys.is_empty() && is_flawless {
        // What lies under an undefined key states nothing either, which only the strict parser knows.
        let strict = expand(text, supplied, setup, JsonLdParser::new()).quads;
        document.quads = strict.into_iter().filter_map(|quad| repair::quad(quad, None, &mut flaws)).collect();
    }
    if document.quads.is_empty() && !undefined_keys.is_empty() && memchr::memmem::find(text, b"\"@").is_none() {
        return Err(foreign::refusal(if undefined_keys.contains("leader") {
            "MARC in JSON"
        } else {
            "plain JSON, with no @context"
        }));
    }
    Ok(document)
}

fn has_odd_label(quad: &Quad) -> bool {
    [quad.subject.as_ref().into(), quad.object.as_ref()]
        .iter()
        .any(|term| matches!(term, TermRef::BlankNode(blank) if BlankNodeRef::new(blank.as_str()).is_err()))
}

fn expand(text: &[u8], supplied: &Arc<Supplied>, setup: Setup<'_>, mut parser: JsonLdParser) -> Document {
    if let Some(base) = setup.base {
        parser = parser.with_base_iri(base.as_str()).expect("the base is an IRI");
    }
    let missing = Arc::new(OnceLock::new());
    let (contexts, first_missing) = (Arc::clone(supplied), Arc::clone(&missing));
    let mut parser = parser.for_slice(text).with_load_document_callback(move |iri, _| {
        let Some(document) = contexts.get(iri) else {
            first_missing.get_or_init(|| iri.to_owned());
            return Err("it was not supplied".into());
        };
        Ok(JsonLdRemoteDocument { document: document.clone(), document_url: iri.to_owned() })
    });
    let mut document = Document::default();
    for item in &mut parser {
        match item {
            Ok(quad) => document.quads.push(quad),
            Err(error) => document.errors.push(error),
        }
    }
    document.prefixes = parser.prefixes().map(|(name, iri)| (name.to_owned(), iri.to_owned())).collect();
    document.missing_context = missing.get().cloned();
    document
}

fn placed(kind: ReadErrorKind, message: &str, position: Option<Position>) -> ReadError {
    let error = ReadError::new(kind, message);
    match position {
        Some(position) => error.at_position(position),
        None => error,
    }
}
