//! The contexts of a document, and what came of applying one to another.

use super::context::{Context, Term};
use super::log::Log;
use super::value::{Json, Place, Value, member};
use crate::{Limits, ReadError};
use oxiri::Iri;
use std::collections::HashMap;
use std::sync::Arc;

/// What copying a term counts as, in bytes.
pub(super) const TERM_COST: usize = 4;
const MOST_BYTES_REMEMBERED: usize = 1 << 20;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Scope {
    Embedded,
    Property,
    Type,
    /// A term's context that is applied only to find its mistakes.
    Trial,
}

/// The addresses of a context and of a term, which stay taken while their entry holds both, or else a context's text.
type Application = (usize, usize, Scope, String);
type Applied = (Arc<Context>, Option<Arc<Term>>, Arc<Context>);

pub(super) struct Contexts {
    pub log: Log,
    pub limits: Limits,
    /// How many definitions wait for the one under way.
    pub depth: usize,
    /// Whether a type's context may reach nested nodes.
    pub may_propagate: bool,
    base: Option<Arc<Iri<String>>>,
    pub supplied: HashMap<String, Arc<Json>>,
    pub loading: Vec<String>,
    remembered: HashMap<Application, Applied>,
    remembered_size: usize,
}

/// Where a context comes from, and what it is for.
#[derive(Clone, Copy)]
pub(super) struct Origin<'a> {
    pub scope: Scope,
    pub document: Option<&'a Arc<Iri<String>>>,
    /// The nearest place in the input.
    pub at: Place,
}

impl Contexts {
    pub fn new(log: Log, limits: Limits, base: Option<Arc<Iri<String>>>, supplied: HashMap<String, Arc<Json>>) -> Self {
        let (loading, remembered) = Default::default();
        Self { log, limits, depth: 0, may_propagate: false, base, supplied, loading, remembered, remembered_size: 0 }
    }

    pub fn empty(&self) -> Context {
        Context { base: self.base.clone(), ..Context::default() }
    }

    pub fn embedded(&mut self, active: &Arc<Context>, local: &Json) -> Result<Arc<Context>, ReadError> {
        let base = self.base.clone();
        self.remember(active, None, local, Origin { scope: Scope::Embedded, document: base.as_ref(), at: local.at })
    }

    /// With the context of a term, if it has one.
    pub fn scoped(
        &mut self,
        active: &Arc<Context>,
        term: Option<&Arc<Term>>,
        scope: Scope,
        at: Place,
    ) -> Result<Arc<Context>, ReadError> {
        let Some((local, document)) = term.and_then(|term| term.scoped.as_ref()) else { return Ok(active.clone()) };
        self.remember(active, term, local, Origin { scope, document: document.as_ref(), at })
    }

    fn remember(
        &mut self,
        active: &Arc<Context>,
        term: Option<&Arc<Term>>,
        local: &Json,
        origin: Origin<'_>,
    ) -> Result<Arc<Context>, ReadError> {
        let (address, text) = term.map_or_else(|| (0, local.canonical()), |term| (Arc::as_ptr(term).addr(), "".into()));
        let key = (Arc::as_ptr(active).addr(), address, origin.scope, text);
        if let Some((.., result)) = self.remembered.get(&key) {
            return Ok(result.clone());
        }
        let mut result = Context::clone(active);
        self.apply(&mut result, local, origin)?;
        if !propagates(local).unwrap_or(origin.scope != Scope::Type) {
            result.previous = Some(active.previous.as_ref().unwrap_or(active).clone());
        }
        self.remembered_size += key.3.len() + result.terms.len() * TERM_COST + 64;
        if self.remembered_size > MOST_BYTES_REMEMBERED {
            (self.remembered, self.remembered_size) = Default::default();
        }
        let result = Arc::new(result);
        self.remembered.insert(key, (active.clone(), term.cloned(), result.clone()));
        Ok(result)
    }
}

/// Whether a context reaches nested nodes, if it says.
pub(super) fn propagates(local: &Json) -> Option<bool> {
    let Value::Object(members) = &local.value else { return None };
    member(members, "@propagate")?.boolean("@propagate").ok()
}
