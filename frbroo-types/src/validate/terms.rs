//! Terms that are unknown, or stand in the wrong namespace.

use frbroo_schema::names::split_iri;
use frbroo_schema::tables::Step;
use frbroo_schema::{Kind, Nearest, Recognition, Term};

use crate::Graph;
use crate::store::{Edge, Statement};

fn iri_and_kind<'g>(graph: &'g Graph, statement: &Statement) -> (&'g str, Kind) {
    let kind = if statement.step == Step::TYPE { Kind::Class } else { Kind::Property };
    (graph.term_iri(statement).unwrap_or_default(), kind)
}

/// What a statement's unknown term may have been meant to be.
pub(super) fn nearest(graph: &Graph, statement: &Statement) -> Option<Nearest> {
    let Recognition::Unknown(vocabulary) = graph.meanings().of(statement).recognition else { return None };
    let (iri, kind) = iri_and_kind(graph, statement);
    graph.index().nearest_in(vocabulary, split_iri(iri).1, kind)
}

/// Whether repair may yet give an end of a link another class, and so judge the link otherwise.
pub(super) fn has_misspelt_end(graph: &Graph, statement: &Statement) -> bool {
    let is_misspelt = |edge: Edge| {
        matches!(graph.meanings().of(&graph.store()[edge.statement()]).recognition, Recognition::Unknown(_))
    };
    let has_one = |node| {
        graph.membership().of(node).has_unknown_class && graph.store().edges_of(node, Step::TYPE).any(is_misspelt)
    };
    statement.step != Step::TYPE && (has_one(statement.ends[0]) || has_one(statement.ends[1]))
}

/// Adds the name of a vocabulary to a sentence.
fn push_vocabulary(text: &mut String, graph: &Graph, vocabulary: Option<u16>, iri: &str) {
    match vocabulary.map(|number| graph.index().vocabularies[usize::from(number)].label) {
        Some(label) if !label.is_empty() => text.push_str(label),
        _ => text.extend(["<", split_iri(iri).0, ">"]),
    }
}

/// Writes the message for an unknown term, and gives the suggestion. Only a term that `fits` is advised.
pub(super) fn unknown(
    message: &mut String,
    graph: &Graph,
    statement: &Statement,
    nearest: Option<Nearest>,
    fits: bool,
) -> Option<String> {
    let (index, (iri, kind)) = (graph.index(), iri_and_kind(graph, statement));
    let vocabulary =
        if let Recognition::Unknown(number) = graph.meanings().of(statement).recognition { Some(number) } else { None };
    let sort = if kind == Kind::Class { "class" } else { "property" };
    push_vocabulary(message, graph, vocabulary, iri);
    message.extend([" has no ", sort, " ", split_iri(iri).1]);

    let with_iri = |term: Term| format!("{} <{}>", index.term(term), graph.meanings().usual_iri(term));
    let remark = match (nearest?, fits) {
        (Nearest::Clear(term) | Nearest::Inverse(term), true) => {
            return Some(format!("write {}; repair does that", with_iri(term)));
        }
        (Nearest::Likely(term), true) => return Some(format!("the nearest term is {}", with_iri(term))),
        (Nearest::Withdrawn(Some(term)), true) => {
            return Some(format!("it was withdrawn in favour of {}, whose meaning may differ", with_iri(term)));
        }
        (Nearest::Clear(term) | Nearest::Inverse(term) | Nearest::Likely(term), false) => {
            format!("it is like {}, which does not fit here", index.term(term))
        }
        (Nearest::Withdrawn(Some(term)), false) => {
            format!("it was withdrawn, and its successor {} does not fit here", index.term(term))
        }
        (Nearest::Withdrawn(None), _) => "it was withdrawn".to_owned(),
        (Nearest::SameId(term), _) => format!("that id belongs to {}", index.term(term)),
        (Nearest::OtherKind(term), _) => format!("{} cannot be used as a {sort}", index.term(term)),
    };
    message.extend(["; ", &remark]);
    None
}

/// The same for a term in the sibling namespace.
pub(super) fn misplaced(message: &mut String, graph: &Graph, statement: &Statement) -> Option<String> {
    let (index, term) = (graph.index(), graph.meanings().of(statement).recognition.term()?);
    let (right, used) = (graph.meanings().usual_iri(term), iri_and_kind(graph, statement).0);
    message.push_str(&format!("{} is a term of ", index.term(term)));
    push_vocabulary(message, graph, Some(index.names(term).vocabulary), right);
    message.push_str(", but stands in the namespace of ");
    push_vocabulary(message, graph, index.vocabulary(split_iri(used).0), used);
    message.push_str("; it was understood");
    Some(format!("write <{right}>; repair does that"))
}
