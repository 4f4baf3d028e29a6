//! Makes valid statements of expanded names and values. A name is an IRI, or `_:` and a blank node's label.

use super::context::Context;
use super::expander::Expander;
use super::value::{Json, Place, Value, number};
use crate::read::repair;
use crate::{ReadError, blank_label, is_plain_iri};
use oxrdf::vocab::{rdf, xsd};
use oxrdf::{BlankNode, BlankNodeRef, GraphNameRef, LiteralRef, NamedNodeRef, NamedOrBlankNodeRef, QuadRef, TermRef};
use std::borrow::Cow;

/// What the values being read are values of.
#[derive(Clone, Default)]
pub(super) struct Slot<'a> {
    pub role: Role,
    /// Either may be beyond repair. The nodes among the values still have their own statements.
    pub subject: Option<Cow<'a, str>>,
    pub predicate: Option<&'a str>,
    pub graph: Option<&'a str>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Role {
    /// Of nothing: they are at the top of a graph.
    #[default]
    Free,
    Included,
    Forward,
    Reverse,
    /// Each gets a cell, and the slot moves on to that cell's `rdf:rest`.
    List,
}

impl<'a> Slot<'a> {
    pub fn free(graph: Option<&'a str>) -> Self {
        Self { graph, ..Self::default() }
    }
}

pub(super) fn fresh_name() -> String {
    ["_:", BlankNode::default().as_str()].concat()
}

/// JSON-LD allows any label, and the other syntaxes do not.
fn blank_name(label: &str) -> String {
    ["_:", &blank_label::for_turtle(label)].concat()
}

pub(super) fn resource(name: &str) -> NamedOrBlankNodeRef<'_> {
    name.strip_prefix("_:")
        .map_or(NamedNodeRef::new_unchecked(name).into(), |label| BlankNodeRef::new_unchecked(label).into())
}

impl Expander<'_, '_, '_> {
    /// A valid name, or none if the text is to be ignored or is beyond repair.
    pub fn name<'t>(
        &mut self,
        text: Option<Cow<'t, str>>,
        context: &Context,
        at: Place,
    ) -> Result<Option<Cow<'t, str>>, ReadError> {
        let Some(text) = text else { return Ok(None) };
        self.contexts.log.spend(text.len() + context.base.as_ref().map_or(0, |base| base.len()))?;
        if is_plain_iri(&text) {
            return Ok(Some(text));
        }
        if let Some(label) = text.strip_prefix("_:") {
            return Ok(Some(blank_name(label).into()));
        }
        let mut flaws = Vec::new();
        let mended = repair::iri(text.into_owned(), context.base.as_deref(), &mut flaws);
        flaws.iter().try_for_each(|flaw| self.contexts.log.tolerate(at, &flaw.message()))?;
        Ok(mended.map(Cow::from))
    }

    /// For a name that only a graph has. It is no cause to refuse a file, since the caller may drop graph names.
    pub fn graph_name(&mut self, text: Cow<'_, str>, context: &Context, at: Place) -> Result<String, ReadError> {
        self.contexts.log.spend(text.len())?;
        if let Some(label) = text.strip_prefix("_:") {
            return Ok(blank_name(label));
        }
        let mut flaws = Vec::new();
        let shown = repair::graph_name(text.into_owned(), context.base.as_deref(), &mut flaws).to_string();
        for flaw in flaws {
            self.contexts.log.problems.add(at.line(), &format!("{}; the graph is named {shown}", flaw.cause));
        }
        Ok(shown.trim_matches(['<', '>']).to_owned())
    }

    pub fn put(&mut self, slot: &mut Slot<'_>, value: Option<TermRef<'_>>, at: Place) -> Result<(), ReadError> {
        if slot.role == Role::List {
            let mut first = self.next_cell(slot, at)?;
            return self.put(&mut first, value, at);
        }
        let (Some(subject), Some(predicate), Some(value)) = (&slot.subject, slot.predicate, value) else {
            return Ok(());
        };
        let suffix = if let TermRef::Literal(literal) = value { literal.language().map_or(0, str::len) } else { 0 };
        self.contexts.log.spend(subject.len() + predicate.len() + suffix + slot.graph.map_or(0, str::len))?;
        let (subject, object) = match (slot.role, value) {
            (Role::Reverse, TermRef::NamedNode(node)) => (node.into(), resource(subject).into()),
            (Role::Reverse, TermRef::BlankNode(node)) => (node.into(), resource(subject).into()),
            _ => (resource(subject), value),
        };
        let graph = slot.graph.map_or(GraphNameRef::DefaultGraph, |name| resource(name).into());
        self.statement_count += 1;
        self.delivery.push(QuadRef::new(subject, NamedNodeRef::new_unchecked(predicate), object, graph), at.line())
    }

    /// Adds a cell to a list, and gives the slot for its item.
    pub fn next_cell<'a>(&mut self, list: &mut Slot<'a>, at: Place) -> Result<Slot<'a>, ReadError> {
        let cell = fresh_name();
        self.put(&mut Slot { role: Role::Forward, ..list.clone() }, Some(resource(&cell).into()), at)?;
        (list.subject, list.predicate) = (Some(cell.into()), Some(rdf::REST.as_str()));
        Ok(Slot { role: Role::Forward, predicate: Some(rdf::FIRST.as_str()), ..list.clone() })
    }

    /// The datatype is expanded, and may be `@json`.
    pub fn put_literal(
        &mut self,
        slot: &mut Slot<'_>,
        json: &Json,
        (datatype, language): (Option<Cow<'_, str>>, Option<&str>),
        context: &Context,
    ) -> Result<(), ReadError> {
        let (text, natural): (Cow<'_, str>, _) = match (&json.value, datatype.as_deref()) {
            _ if slot.role == Role::Free => return Ok(()),
            _ if slot.role == Role::Reverse => return json.at.mistake("a reverse property cannot have a literal"),
            _ if slot.role == Role::Included => return json.at.mistake("@included must hold nodes"),
            (_, Some("@json")) => {
                let datatype = NamedNodeRef::new_unchecked("http://www.w3.org/1999/02/22-rdf-syntax-ns#JSON");
                return self.put(
                    slot,
                    Some(LiteralRef::new_typed_literal(&json.canonical(), datatype).into()),
                    json.at,
                );
            }
            (_, Some(name)) if name.starts_with("_:") => return json.at.mistake("a datatype cannot be a blank node"),
            (Value::String(text), _) => ((**text).into(), xsd::STRING),
            (Value::Boolean(value), _) => (value.to_string().into(), xsd::BOOLEAN),
            (Value::Number(text), datatype) => {
                let (text, natural) = number(text, datatype == Some(xsd::DOUBLE.as_str()));
                (text.into(), natural)
            }
            _ => return json.at.mistake("@value must be a string, a number or a boolean"),
        };
        let is_typed = datatype.is_some();
        let datatype = self.name(datatype, context, json.at)?;
        let (mut flaws, tagged) = (Vec::new(), language.filter(|_| natural == xsd::STRING && !is_typed));
        let mended;
        let literal = match datatype.as_deref().map(NamedNodeRef::new_unchecked) {
            None if is_typed => None,
            datatype if tagged.is_some() || datatype == Some(rdf::LANG_STRING) => {
                mended = repair::tagged(&text, tagged, &mut flaws);
                Some(mended.as_ref())
            }
            datatype => Some(LiteralRef::new_typed_literal(&text, datatype.unwrap_or(natural))),
        };
        flaws.iter().try_for_each(|flaw| self.contexts.log.tolerate(json.at, &flaw.message()))?;
        self.put(slot, literal.map(TermRef::from), json.at)
    }
}
