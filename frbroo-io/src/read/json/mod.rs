//! Reads JSON-LD. The items of the top array and of large graphs are read one by one; all else is held until it ends.
//!
//! oxjsonld is not used: it does not say which keys are undefined or where a mistake is, it drops invalid terms without
//! a word or else states what is under undefined keys, and it panics on some valid documents.

mod context;
mod contexts;
mod expand;
mod log;
mod node;
mod output;
mod source;
mod terms;
mod value;

use super::decode::Decoder;
use super::delivery::{Delivery, Prefixes};
use super::window::Window;
use super::{Setup, foreign};
use crate::limits::Expansion;
use crate::{Limits, ReadError, ReadErrorKind};
use context::Context;
use contexts::Contexts;
use expand::{Expander, Site};
use log::Log;
use output::{Slot, resource};
use source::{Source, Token};
use std::collections::{HashMap, HashSet};
use std::sync::Arc;
use std::{mem, panic, thread};
use value::{Json, Member, Place, Value, member};

/// A graph in an object smaller than this is held, so that the keys after it may be any.
const SMALLEST_STREAMED: usize = 2 << 20;
/// Bounds on how often an object is looked at for a graph to stream, and on the recursion into such graphs.
const MOST_KEYS_BEFORE_GRAPH: usize = 32;
const MOST_STREAMED_LEVELS: usize = 8;

pub(super) fn read(
    window: &mut Window<'_>,
    setup: Setup<'_>,
    delivery: &mut Delivery<'_, '_>,
) -> Result<Prefixes, ReadError> {
    let options = setup.options;
    let mut source = Source::new(window, options.limits);
    let mut supplied = HashMap::new();
    for (iri, document) in &options.contexts {
        let (local, extent) = supplied_context(document, options.limits).map_err(|error| {
            ReadError::new(error.kind(), &format!("in the context supplied for <{iri}>: {}", error.without_remedy()))
        })?;
        source.extent = source.extent.max(extent);
        supplied.insert(iri.clone(), Arc::new(local));
    }
    let supplied_size = options.contexts.iter().map(|(_, document)| document.len() as u64).sum();
    let log = Log {
        is_lenient: options.lenient,
        problems: Default::default(),
        expansion: Expansion::new(options.limits),
        bytes_read: 0,
    };
    let contexts = Contexts::new(log, options.limits, setup.base.cloned().map(Arc::new), supplied);
    let context = Arc::new(contexts.empty());
    let expander =
        Expander { contexts, delivery, statement_count: 0, undefined_keys: HashSet::new(), last_graph: None };
    let mut reader = Reader { source, expander, supplied_size, prefixes: Prefixes::new(), has_kept_any: false };
    match reader.source.next()? {
        (_, Token::Array) => reader.items(&context, None, 1)?,
        first => reader.item(first, &context, None, 0)?,
    }
    reader.source.next()?;
    reader.finish(options.syntax.is_some())
}

/// The `@context` of a document, and its extent.
fn supplied_context(document: &[u8], limits: Limits) -> Result<(Json, usize), ReadError> {
    let mut window = Window::new(Decoder::new(Box::new(document), None)?)?;
    window.be_strict();
    let mut source = Source::new(&mut window, limits);
    source.has_places = false;
    let first = source.next()?;
    let json = source.hold(first, "")?;
    source.next()?;
    source.mistake.map_or(Ok(()), Err)?;
    let local = json.as_ref().and_then(|json| member(json.object("").ok()?, "@context"));
    Ok((local.ok_or_else(|| ReadError::syntax("it is not an object with the key @context"))?.clone(), source.extent))
}

struct Reader<'a, 'input, 'scope, 'env> {
    source: Source<'a, 'input>,
    expander: Expander<'a, 'scope, 'env>,
    supplied_size: u64,
    prefixes: Prefixes,
    has_kept_any: bool,
}

impl<'a, 'scope, 'env> Reader<'a, '_, 'scope, 'env> {
    /// Reads the rest of an array.
    fn items(&mut self, context: &Arc<Context>, graph: Option<&str>, level: usize) -> Result<(), ReadError> {
        loop {
            self.source.release();
            match self.source.next()? {
                (_, Token::End) => return Ok(()),
                first => self.item(first, context, graph, level)?,
            }
        }
    }

    /// Reads a value at the top of a graph, or at level 0 the whole document.
    fn item(
        &mut self,
        first: (Place, Token),
        context: &Arc<Context>,
        graph: Option<&str>,
        level: usize,
    ) -> Result<(), ReadError> {
        let (at, mut members) = (first.0, Vec::new());
        // How many statements there were at the end of a graph that was streamed with no name.
        let mut unnamed_count = None;
        let mut has_streamed = false;
        let json = if matches!(first.1, Token::Object) {
            while let (key_at, Token::Key(key)) = self.source.next()? {
                if has_streamed && &*key == "@context" {
                    let message = "a @context after a large @graph is not supported here; put it before the @graph";
                    return Err(key_at.of(ReadError::new(ReadErrorKind::Unsupported, message)));
                }
                let first = self.source.next()?;
                let mut last = Member { at: key_at, key, json: Json { at: first.0, value: Value::Null } };
                if matches!(first.1, Token::Array)
                    && !has_streamed
                    && let Some((inner, name)) = self.graph_to_stream(&mut members, &last, context, level)?
                {
                    self.items(&inner, name.as_deref(), level + 1)?;
                    unnamed_count = name.is_none().then_some(self.expander.statement_count);
                    has_streamed = true;
                } else if let Some(json) = self.source.hold(first, &last.key)? {
                    last.json = json;
                } else {
                    break;
                }
                members.push(last);
            }
            self.source.close(at, members.into())?
        } else {
            self.source.hold(first, "")?
        };
        let Some(json) = json else { return Ok(()) };
        self.has_kept_any |= !has_streamed;
        if level > 0 {
            return self.expand(move |expander| expander.values(&json, Site::new(context), &mut Slot::free(graph)));
        }
        let (prefixes, name) = self.expand(move |expander| root(expander, &json, context))?;
        self.prefixes = prefixes;
        if let Some((name, count)) = name.zip(unnamed_count) {
            self.expander.delivery.late_graph_name = Some((resource(&name).into_owned(), count));
        }
        Ok(())
    }

    /// The context and the name of a graph whose array has just opened, if it is large and the keys before it give both.
    fn graph_to_stream(
        &mut self,
        before: &mut Vec<Member>,
        graph: &Member,
        context: &Arc<Context>,
        level: usize,
    ) -> Result<Option<(Arc<Context>, Option<String>)>, ReadError> {
        let may_be_graph =
            if level == 0 { member(before, "@context").is_some() } else { context.keyword(&graph.key) == "@graph" };
        if !may_be_graph
            || before.len() > MOST_KEYS_BEFORE_GRAPH
            || level > MOST_STREAMED_LEVELS
            || !self.source.object_goes_on_for(SMALLEST_STREAMED)?
        {
            return Ok(None);
        }
        before.push(graph.clone());
        let found = self.expand(|expander| {
            let object = expander.open(graph.at, before, Site::new(context))?;
            let is_graph =
                object.entries.last().is_some_and(|last| last.keyword == "@graph" && last.member.key == graph.key);
            let name = if is_graph { expander.name_of_graph(&object)? } else { None };
            let is_known = is_graph && (name.is_some() || level == 0) && !expander.contexts.may_propagate;
            Ok(is_known.then_some((object.context, name)))
        });
        before.pop();
        found
    }

    /// Runs a step that recurses. If the nesting limit is raised and the document needs it, the step gets a larger stack.
    fn expand<T: Send>(
        &mut self,
        step: impl FnOnce(&mut Expander<'a, 'scope, 'env>) -> Result<T, ReadError> + Send,
    ) -> Result<T, ReadError> {
        const STACK_PER_LEVEL: usize = 16 << 10;
        let expander = &mut self.expander;
        expander.contexts.log.bytes_read = self.source.window.bytes_read() + self.supplied_size;
        let levels = expander.contexts.limits.nesting;
        if levels.min(self.source.extent) <= Limits::new().nesting {
            return step(expander);
        }
        thread::scope(|scope| {
            let builder =
                thread::Builder::new().stack_size(levels.min(self.source.extent * 8).min(1 << 16) * STACK_PER_LEVEL);
            let thread = builder.spawn_scoped(scope, || step(expander)).map_err(ReadError::from_io)?;
            thread.join().unwrap_or_else(|payload| panic::resume_unwind(payload))
        })
    }

    fn finish(mut self, is_said_to_be_json_ld: bool) -> Result<Prefixes, ReadError> {
        let Expander { contexts: Contexts { log, .. }, undefined_keys, statement_count, delivery, .. } =
            &mut self.expander;
        if *statement_count == 0 && !undefined_keys.is_empty() && !self.source.has_keyword && !is_said_to_be_json_ld {
            let is_marc = undefined_keys.contains("leader");
            return Err(foreign::refusal(if is_marc { "MARC in JSON" } else { "plain JSON, with no @context" }));
        }
        match self.source.mistake {
            Some(error) if !self.has_kept_any => return Err(error),
            Some(error) => {
                let error = error.with_remedy("keeps the nodes that end before it, and nothing after");
                log.recover::<()>(Place::default(), Err(error))?;
            }
            None => {}
        }
        delivery.problems().append(mem::take(&mut log.problems));
        Ok(self.prefixes)
    }
}

/// Reads a document that is one object. Gives its prefixes, and the name of its graph if that is not the default one.
fn root(
    expander: &mut Expander<'_, '_, '_>,
    json: &Json,
    context: &Arc<Context>,
) -> Result<(Prefixes, Option<String>), ReadError> {
    let Value::Object(members) = &json.value else { return Ok(Default::default()) };
    let object = expander.open(json.at, members, Site::new(context)).map_err(|error| json.at.of(error))?;
    let default_graph = object.get("@graph").filter(|_| object.other_than(&["@graph", "@context"]).is_none());
    let outcome = match default_graph {
        Some(nodes) => {
            object
                .entries
                .iter()
                .filter(|entry| entry.keyword.is_empty())
                .for_each(|entry| expander.list_undefined(entry.member, &entry.context));
            expander.values(nodes, Site::new(&object.context), &mut Slot::default())
        }
        None => expander.object(&object, Site::new(context), &mut Slot::default()),
    };
    expander.contexts.log.recover(json.at, outcome)?;
    Ok((object.type_context.prefixes(), expander.last_graph.take().filter(|_| default_graph.is_none())))
}
