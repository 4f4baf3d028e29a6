//! Identifiers of one type, such as barcodes.

use frbroo_schema::tables::Step;

use super::found::Found;
use super::patterns::{Patterns, blank, follow};
use super::sort::{Sort, find_text, links_to, text_nodes};
use crate::kind::Operand;
use crate::store::{NodeId, StatementId};
use crate::{Entity, Graph, Literal};

#[doc(hidden)]
#[track_caller]
pub fn identifiers_of_type<'g>(graph: &'g Graph, owner: Entity, kind: &str) -> Found<Literal<'g>> {
    let mut texts = Vec::new();
    for identifier in Sort::Identifier.of(graph, graph.node_of(owner)) {
        if !typings(graph, identifier, kind).0.is_empty() {
            texts.append(&mut text_nodes(graph, identifier));
        }
    }
    Found::of_texts(graph, &texts)
}

#[doc(hidden)]
#[track_caller]
pub fn set_identifiers_of_type(graph: &mut Graph, entity: Entity, kind: &str, texts: &[Operand<'_>]) {
    let (owner, mut kept) = (graph.node_of(entity), Vec::new());
    // The new come before the old go, so that the owner keeps its classes throughout.
    for text in texts {
        kept.push(typed_identifier(graph, entity, kind, text));
    }
    for identifier in Sort::Identifier.of(graph, owner) {
        let (statements, has_other_type) = typings(graph, identifier, kind);
        if statements.is_empty() || kept.contains(&identifier) {
            continue;
        }
        if has_other_type {
            let own = graph.unshare(owner, identifier);
            graph.discard(typings(graph, own, kind).0);
        } else {
            graph.release_parts(owner, &links_to(graph, owner, identifier));
        }
    }
    graph.tidy();
}

/// The owner's identifier with this text and type. One that has the text gains the type.
#[track_caller]
fn typed_identifier(graph: &mut Graph, entity: Entity, kind: &str, text: &Operand<'_>) -> NodeId {
    let (owner, mut untyped) = (graph.node_of(entity), None);
    for bearer in Sort::Identifier.bearing(graph, owner, find_text(graph, text).as_slice()) {
        if !typings(graph, bearer, kind).0.is_empty() {
            return bearer;
        } else if graph.is_entity(bearer) {
            untyped = Some(bearer);
        }
    }
    let identifier = match untyped {
        Some(identifier) => graph.unshare(owner, identifier),
        None => Sort::Identifier.make(graph, entity, text),
    };
    let kind = find_type(graph, kind).unwrap_or_else(|| make_type(graph, kind));
    graph.add_value(identifier, Patterns::of(graph).has_type, &Operand::Entity(graph.handle(kind)));
    identifier
}

/// The statements that give an identifier this type, and whether it has another.
fn typings(graph: &Graph, identifier: NodeId, kind: &str) -> (Vec<StatementId>, bool) {
    let (mut statements, mut has_other) = (Vec::new(), false);
    for edge in graph.edges_under(identifier, Patterns::of(graph).has_type) {
        if is_called(graph, graph.store().far(edge), kind) {
            statements.push(edge.statement());
        } else {
            has_other = true;
        }
    }
    (statements, has_other)
}

fn is_called(graph: &Graph, node: NodeId, name: &str) -> bool {
    if let Some(text) = graph.terms().literal(node) {
        return text.value().eq_ignore_ascii_case(name);
    }
    for label in follow(graph, node, Step::LABEL) {
        if is_called(graph, label, name) {
            return true;
        }
    }
    graph.terms().iri(node) == Some(name)
        || Sort::Name.texts(graph, graph.handle(node)).any(|own| own.as_str().eq_ignore_ascii_case(name))
}

/// It sets out from the text, so that its cost does not grow with the graph.
fn find_type(graph: &Graph, name: &str) -> Option<NodeId> {
    let (patterns, mut candidates) = (Patterns::of(graph), Vec::new());
    if let Some(entity) = graph.get::<Entity>(name) {
        candidates.push(graph.node_of(entity));
    }
    for spelling in [name, &name.to_ascii_lowercase(), &name.to_ascii_uppercase()] {
        for text in graph.terms().literals_with(spelling) {
            for edge in graph.all_edges(text) {
                let bearer = graph.store().far(edge);
                candidates.push(bearer);
                for owner in follow(graph, bearer, patterns.identified_by.inverse()) {
                    candidates.push(owner);
                }
            }
        }
    }
    candidates.iter().find(|&&node| graph.membership().is(node, patterns.kind) && is_called(graph, node, name)).copied()
}

/// An IRI that the graph uses for something else can only be a label.
fn make_type(graph: &mut Graph, name: &str) -> NodeId {
    let node = blank(graph, Patterns::of(graph).kind);
    if graph.set_iri(graph.handle::<Entity>(node), name).is_err() {
        graph.add_value(node, Step::LABEL, &Operand::Literal(name.into()));
    }
    node
}
