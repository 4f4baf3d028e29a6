//! Draws a node that stands for a link as that link, with its qualifiers on the arrow.

use frbroo_types::oxrdf::{NamedNodeRef, TermRef, TripleRef};
use frbroo_types::{Entity, Graph, PropertyInfo, Value};

use crate::captions::Captions;
use crate::short_names::short;

/// The node at a statement's other end, with its link, if that link starts or ends at this entity.
fn node_and_link<'g>(graph: &'g Graph, entity: Entity, statement: TripleRef<'g>) -> Option<(Entity, TripleRef<'g>)> {
    let own = TermRef::from(graph.node(entity));
    let other = if statement.object == own { statement.subject.into() } else { statement.object };
    let node = entity_of(graph, other).filter(|&node| node != entity)?;
    let (subject, property, value) = graph.link_of(node)?;
    let object = match value {
        Value::Entity(value) => graph.node(value).into(),
        Value::Literal(text) => {
            graph.statements_about(node).map(|it| it.object).find(|&it| it == text.as_rdf().into())?
        }
    };
    let link = TripleRef::new(graph.node(subject), NamedNodeRef::new_unchecked(property.iri()), object);
    (subject == entity || object == own).then_some((node, link))
}

/// What to draw for one of an entity's statements: itself, or else the link of the node that it leads to.
pub fn drawn_as<'g>(graph: &'g Graph, entity: Entity, statement: TripleRef<'g>, centre: Entity) -> TripleRef<'g> {
    let Some((_, link)) = node_and_link(graph, entity, statement).filter(|&(node, _)| node != centre) else {
        return statement;
    };
    match graph.why_statement(link).as_deref() {
        Some(&[stated]) => stated,
        _ => link,
    }
}

/// A line for each value of each qualifier of a link.
pub fn qualifiers(captions: &Captions<'_>, link: TripleRef<'_>) -> Vec<String> {
    let graph = captions.graph;
    let Some(property) = graph.ontology().property(link.predicate.as_str()) else { return Vec::new() };
    let turned = property.inverse().map(|inverse| (link.object, inverse, link.subject.into()));
    let readings = [(link.subject.into(), property, link.object)].into_iter().chain(turned);
    let mut lines: Vec<String> = Vec::new();
    for line in readings.flat_map(|reading| lines_of(captions, reading)) {
        lines.extend((!lines.contains(&line)).then_some(line));
    }
    lines
}

fn lines_of(
    captions: &Captions<'_>,
    (subject, property, value): (TermRef<'_>, PropertyInfo, TermRef<'_>),
) -> Vec<String> {
    let (graph, qualifiers) = (captions.graph, property.qualifiers().collect::<Vec<_>>());
    let Some(subject) = entity_of(graph, subject).filter(|_| !qualifiers.is_empty()) else { return Vec::new() };
    let nodes = graph.statements_about(subject).filter_map(|statement| node_and_link(graph, subject, statement));
    let nodes = nodes.filter(|(_, link)| link.subject == graph.node(subject) && link.object == value);
    let line = |qualifier: PropertyInfo, value| match value {
        Value::Entity(role) => {
            format!("{qualifier}: {}", captions.name(role).unwrap_or_else(|| short(graph, graph.node(role))))
        }
        Value::Literal(text) => format!("{qualifier}: {}", text.as_str()),
    };
    let pairs = nodes.flat_map(|(node, _)| qualifiers.iter().map(move |&qualifier| (node, qualifier)));
    pairs
        .flat_map(|(node, qualifier)| graph.values_of(node, qualifier).map(move |value| line(qualifier, value)))
        .collect()
}

pub fn entity_of(graph: &Graph, term: TermRef<'_>) -> Option<Entity> {
    match term {
        TermRef::NamedNode(node) => graph.get_node(node),
        TermRef::BlankNode(node) => graph.get_node(node),
        _ => None,
    }
}
