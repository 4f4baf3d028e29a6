//! Statements packed into one string, so that passing them between threads allocates and frees nothing.

use super::problems::Problems;
use crate::ReadError;
use oxrdf::vocab::{rdf, xsd};
use oxrdf::{BlankNodeRef, GraphNameRef, LiteralRef, NamedNodeRef, NamedOrBlankNodeRef, QuadRef, TermRef};

#[derive(Default)]
pub(super) struct Batch {
    text: String,
    rows: Vec<Row>,
    pub has_graph_names: bool,
    pub problems: Problems,
}

struct Row {
    /// The lengths of the subject, the predicate, the object, its language or datatype, and the graph's name.
    lengths: [usize; 5],
    is_subject_blank: bool,
    is_graph_blank: bool,
    object: ObjectKind,
    line: Option<u64>,
}

enum ObjectKind {
    Iri,
    Blank,
    Text,
    Tagged,
    Typed,
}

impl Batch {
    pub fn is_full(&self) -> bool {
        self.text.len() >= 256 << 10
    }

    pub fn push(&mut self, quad: QuadRef<'_>, line: Option<u64>) -> Result<(), ReadError> {
        let subject = match quad.subject {
            NamedOrBlankNodeRef::NamedNode(iri) => iri.as_str(),
            NamedOrBlankNodeRef::BlankNode(blank) => blank.as_str(),
        };
        let (object, value, suffix) = match quad.object {
            TermRef::NamedNode(iri) => (ObjectKind::Iri, iri.as_str(), ""),
            TermRef::BlankNode(blank) => (ObjectKind::Blank, blank.as_str(), ""),
            TermRef::Literal(literal) if literal.datatype() == xsd::STRING => (ObjectKind::Text, literal.value(), ""),
            TermRef::Literal(literal) if literal.language().is_none() => {
                (ObjectKind::Typed, literal.value(), literal.datatype().as_str())
            }
            TermRef::Literal(literal) if literal.datatype() == rdf::LANG_STRING => {
                (ObjectKind::Tagged, literal.value(), literal.language().unwrap_or_default())
            }
            // Another crate in the build can turn on the parsers' RDF 1.2.
            _ => return Err(ReadError::rdf_12()),
        };
        let graph = match quad.graph_name {
            GraphNameRef::NamedNode(iri) => iri.as_str(),
            GraphNameRef::BlankNode(blank) => blank.as_str(),
            GraphNameRef::DefaultGraph => "",
        };
        let parts = [subject, quad.predicate.as_str(), value, suffix, graph];
        parts.iter().for_each(|part| self.text.push_str(part));
        self.rows.push(Row {
            lengths: parts.map(str::len),
            is_subject_blank: quad.subject.is_blank_node(),
            is_graph_blank: quad.graph_name.is_blank_node(),
            object,
            line,
        });
        self.has_graph_names |= !quad.graph_name.is_default_graph();
        Ok(())
    }

    /// Moves the statements to the sink.
    pub fn drain(&mut self, mut sink: impl FnMut(QuadRef<'_>, Option<u64>)) {
        let mut rest = self.text.as_str();
        for row in self.rows.drain(..) {
            let [subject, predicate, value, suffix, graph] = row.lengths.map(|length| {
                let part;
                (part, rest) = rest.split_at(length);
                part
            });
            let subject: NamedOrBlankNodeRef<'_> = if row.is_subject_blank {
                BlankNodeRef::new_unchecked(subject).into()
            } else {
                NamedNodeRef::new_unchecked(subject).into()
            };
            let object: TermRef<'_> = match row.object {
                ObjectKind::Iri => NamedNodeRef::new_unchecked(value).into(),
                ObjectKind::Blank => BlankNodeRef::new_unchecked(value).into(),
                ObjectKind::Text => LiteralRef::new_simple_literal(value).into(),
                ObjectKind::Tagged => LiteralRef::new_language_tagged_literal_unchecked(value, suffix).into(),
                ObjectKind::Typed => LiteralRef::new_typed_literal(value, NamedNodeRef::new_unchecked(suffix)).into(),
            };
            let graph = match graph {
                "" => GraphNameRef::DefaultGraph,
                label if row.is_graph_blank => BlankNodeRef::new_unchecked(label).into(),
                iri => NamedNodeRef::new_unchecked(iri).into(),
            };
            sink(QuadRef::new(subject, NamedNodeRef::new_unchecked(predicate), object, graph), row.line);
        }
        self.text.clear();
    }
}
