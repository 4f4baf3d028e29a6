//! A graph's statements as a store is to have them.

use std::collections::HashMap;

use frbroo_types::oxrdf::vocab::rdf;
use frbroo_types::oxrdf::{
    BlankNode, GraphName, GraphNameRef, NamedNode, NamedNodeRef, NamedOrBlankNode, NamedOrBlankNodeRef, Quad, QuadRef,
    Term, TermRef,
};
use frbroo_types::view::View;
use frbroo_types::{Graph, Ontology};

/// Gives statements the official spelling, and their blank nodes the names that they have in the store.
pub struct Naming<'a> {
    ontology: &'static Ontology,
    view: View<'a>,
    blanks: &'a HashMap<BlankNode, BlankNode>,
    /// By whether it stands as a class: the official IRI of each class and predicate seen.
    terms: [HashMap<String, Option<&'static str>>; 2],
}

impl<'a> Naming<'a> {
    pub fn new(graph: &'a Graph, blanks: &'a HashMap<BlankNode, BlankNode>) -> Self {
        Self { ontology: graph.ontology(), view: View::entailed(graph), blanks, terms: Default::default() }
    }

    pub fn term(&self, term: TermRef<'_>) -> Term {
        match term {
            TermRef::BlankNode(blank) => self.blanks.get(&blank.into_owned()).map_or(term, Into::into).into_owned(),
            TermRef::NamedNode(_) => self.view.find(term).map_or(term, |id| self.view.term(id)).into_owned(),
            _ => term.into_owned(),
        }
    }

    pub fn resource(&self, term: TermRef<'_>) -> NamedOrBlankNode {
        self.term(term).try_into().expect("a name stays a name")
    }

    fn official(&mut self, iri: NamedNodeRef<'_>, is_class: bool) -> Option<NamedNode> {
        let (ontology, known) = (self.ontology, &mut self.terms[usize::from(is_class)]);
        let found = known.get(iri.as_str()).copied().unwrap_or_else(|| {
            let found = if is_class {
                ontology.class(iri.as_str()).map(|it| it.iri())
            } else {
                ontology.property(iri.as_str()).map(|it| it.iri())
            };
            known.insert(iri.as_str().to_owned(), found);
            found
        });
        found.map(NamedNode::new_unchecked)
    }

    pub fn quad(&mut self, QuadRef { subject, predicate, object, graph_name }: QuadRef<'_>) -> Quad {
        let class = if let (rdf::TYPE, TermRef::NamedNode(class)) = (predicate, object) {
            self.official(class, true)
        } else {
            None
        };
        let graph: GraphName = match graph_name {
            GraphNameRef::DefaultGraph => GraphName::DefaultGraph,
            GraphNameRef::NamedNode(iri) => self.resource(iri.into()).into(),
            GraphNameRef::BlankNode(blank) => self.resource(blank.into()).into(),
        };
        let predicate = self.official(predicate, false).unwrap_or_else(|| predicate.into_owned());
        Quad::new(self.resource(subject.into()), predicate, class.map_or_else(|| self.term(object), Into::into), graph)
    }
}

/// Every statement that a graph entails, in the default graph and again in each named one that has it.
pub fn entailed(graph: &Graph) -> impl Iterator<Item = QuadRef<'_>> {
    let view = View::entailed(graph);
    view.matching([None; 3]).flat_map(move |ids| {
        let [subject, predicate, object] = ids.map(|id| view.term(id));
        let name = |term| match term {
            TermRef::NamedNode(iri) => Some(NamedOrBlankNodeRef::from(iri)),
            TermRef::BlankNode(blank) => Some(blank.into()),
            _ => None,
        };
        let named =
            view.graphs_of(ids).into_iter().flatten().filter_map(|id| name(view.term(id)).map(GraphNameRef::from));
        let graphs = named.chain([GraphNameRef::DefaultGraph]);
        let TermRef::NamedNode(predicate) = predicate else { return Vec::new() };
        graphs.filter_map(|graph| Some(QuadRef::new(name(subject)?, predicate, object, graph))).collect()
    })
}
