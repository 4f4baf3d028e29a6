//! Reads JSON-LD. The items of the top array and of large graphs are read one by one; all else is held to its end.
//!
//! `docs/files.md` says why oxjsonld cannot do this work. The tests compare the two wherever it can.

mod apply;
mod context;
mod contexts;
mod expand;
mod expander;
mod late_context;
mod log;
mod node;
mod object;
mod output;
mod source;
mod terms;
mod value;

use super::delivery::{Delivery, Prefixes};
use super::window::Window;
use super::{Setup, foreign};
use crate::limits::Expansion;
use crate::{Limits, ReadError};
use context::Context;
use contexts::Contexts;
use expander::Expander;
use log::Log;
use object::Site;
use output::{Slot, resource};
use source::{Source, Token};
use std::collections::{HashMap, HashSet};
use std::sync::Arc;
use std::{mem, panic, ptr, thread};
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
        let local = supplied_context(&mut source, document).map_err(|error| {
            ReadError::new(error.kind(), &format!("in the context supplied for <{iri}>: {}", error.without_remedy()))
        })?;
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

fn supplied_context(source: &mut Source<'_, '_>, document: &[u8]) -> Result<Json, ReadError> {
    let json = source.hold_aside(document, None)?;
    let local = json.as_ref().and_then(|json| member(json.object("").ok()?, "@context"));
    local.cloned().ok_or_else(|| ReadError::syntax("it is not an object with the key @context"))
}

/// What the other members of its object say of a graph.
struct Heading {
    context: Arc<Context>,
    name: Option<String>,
    /// Whether the members after the graph were seen too.
    is_whole: bool,
}

struct Reader<'a, 'input, 'scope, 'env> {
    source: Source<'a, 'input>,
    expander: Expander<'a, 'scope, 'env>,
    supplied_size: u64,
    prefixes: Prefixes,
    has_kept_any: bool,
}

type Step<'a> = dyn FnMut(&mut Expander<'_, '_, '_>) -> Result<(), ReadError> + Send + 'a;

impl Reader<'_, '_, '_, '_> {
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
        // The heading of a graph that was streamed, and how many statements there were at its end.
        let mut streamed: Option<(Heading, usize)> = None;
        let json = if matches!(first.1, Token::Object) {
            while let (key_at, Token::Key(key)) = self.source.next()? {
                if streamed.as_ref().is_some_and(|(heading, _)| !heading.is_whole) && &*key == "@context" {
                    let what = "this @context comes after a @graph that was too large to hold";
                    return Err(key_at.of(ReadError::limit(what, "held size")));
                }
                let first = self.source.next()?;
                let mut last = Member { at: key_at, key, json: Json { at: first.0, value: Value::Null } };
                if matches!(first.1, Token::Array)
                    && streamed.is_none()
                    && let Some(heading) = self.graph_to_stream(&mut members, &last, context, level)?
                {
                    self.items(&heading.context, heading.name.as_deref(), level + 1)?;
                    streamed = Some((heading, self.expander.statement_count));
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
        self.has_kept_any |= streamed.is_none();
        if level > 0 {
            return self.expand(&mut |expander| expander.values(&json, Site::new(context), &mut Slot::free(graph)));
        }
        let (mut prefixes, mut name) = Default::default();
        self.expand(&mut |expander| root(expander, &json, context).map(|found| (prefixes, name) = found))?;
        self.prefixes = prefixes;
        if let (Some(name), Some((Heading { name: None, .. }, count))) = (name, streamed) {
            self.expander.delivery.late_graph_name = Some((resource(&name).into_owned(), count));
        }
        Ok(())
    }

    /// The heading of the array that has just opened, if it is a large graph.
    fn graph_to_stream(
        &mut self,
        members: &mut Vec<Member>,
        graph: &Member,
        context: &Arc<Context>,
        level: usize,
    ) -> Result<Option<Heading>, ReadError> {
        let (count, is_graph) = (members.len(), context.keyword(&graph.key) == "@graph");
        let has_context = member(members, "@context").is_some();
        if !(is_graph || (level == 0 && has_context))
            || count > MOST_KEYS_BEFORE_GRAPH
            || level > MOST_STREAMED_LEVELS
            || !self.source.object_goes_on_for(SMALLEST_STREAMED)?
        {
            return Ok(None);
        }
        let heading = |reader: &mut Self, members: &[Member], is_whole: bool| {
            let mut heading = None;
            reader.expand(&mut |expander| {
                let object = expander.open(graph.at, members, Site::new(context))?;
                let is_graph = object.get("@graph").is_some_and(|json| ptr::eq(json, &members[count].json));
                let name = if is_graph { expander.name_of_graph(&object)? } else { None };
                let is_known = (name.is_some() || level == 0) && (is_whole || !expander.contexts.may_propagate);
                heading = (is_graph && is_known).then_some(Heading { context: object.context, name, is_whole });
                Ok(())
            })?;
            Ok::<_, ReadError>(heading)
        };
        let is_context_known = has_context || (level > 0 && !self.source.context_follows()?);
        members.push(graph.clone());
        let mut found = if is_context_known { heading(self, members, false)? } else { None };
        if found.is_none()
            && is_graph
            && let Some(later) = self.source.members_after_array()?
        {
            members.extend(later);
            found = heading(self, members, true)?;
        }
        members.truncate(count);
        Ok(found)
    }

    /// Runs a step that recurses. If the nesting limit is raised and the document needs it, the step gets a larger stack.
    fn expand(&mut self, step: &mut Step<'_>) -> Result<(), ReadError> {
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
