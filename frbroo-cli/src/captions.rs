//! The words that stand for entities and properties in a diagram or a table.

use frbroo_types::oxrdf::vocab::{rdf, rdfs};
use frbroo_types::oxrdf::{NamedNodeRef, TermRef, TripleRef};
use frbroo_types::{Entity, Graph};

use crate::model::Model;
use crate::short_names::short;

const PREFERRED_LABEL: NamedNodeRef<'_> = NamedNodeRef::new_unchecked("http://www.w3.org/2004/02/skos/core#prefLabel");

pub struct Captions<'g> {
    pub graph: &'g Graph,
    /// A model's typed getters must not be used on a graph of another ontology.
    model: Option<Model>,
}

/// An entity's title, name or own text, by the types of one model.
macro_rules! text_in {
    ($types:ident, $graph:ident, $entity:ident) => {{
        use $types::prelude::*;
        let title = || $graph.cast::<E71>($entity)?.title($graph);
        let name = || $graph.cast::<E1>($entity)?.name($graph);
        let content = || $graph.cast::<E41>($entity)?.p190_has_symbolic_content($graph).next();
        title().or_else(name).or_else(content)
    }};
}

impl<'g> Captions<'g> {
    pub fn new(graph: &'g Graph) -> Self {
        Self { graph, model: Model::of(graph.ontology()) }
    }

    /// What people call an entity: its label, or else its title, its name or the text that it is.
    pub fn name(&self, entity: Entity) -> Option<String> {
        let graph = self.graph;
        let labels = [rdfs::LABEL, PREFERRED_LABEL].into_iter().flat_map(|property| self.values(entity, property));
        let mut labels = labels.filter_map(|term| if let TermRef::Literal(text) = term { Some(text) } else { None });
        labels.next().map(|label| label.value().to_owned()).or_else(|| {
            let text = match self.model? {
                Model::Frbroo => text_in!(frbroo_types, graph, entity),
                Model::Lrmoo => text_in!(lrmoo_types, graph, entity),
            };
            text.map(|text| text.as_str().to_owned())
        })
    }

    /// Whether a statement only says what the subject's box does.
    pub fn is_in_box(&self, statement: TripleRef<'_>, name: Option<&str>) -> bool {
        let is_name = matches!(statement.object, TermRef::Literal(text) if Some(text.value()) == name);
        statement.predicate == rdf::TYPE || (is_name && [rdfs::LABEL, PREFERRED_LABEL].contains(&statement.predicate))
    }

    /// The name, the IRI and the declared classes, as far as it has them.
    pub fn entity(&self, entity: Entity) -> Vec<String> {
        let (name, node) = (self.name(entity), self.graph.node(entity));
        let mut classes: Vec<String> = Vec::new();
        for class in self.values(entity, rdf::TYPE) {
            let known =
                if let TermRef::NamedNode(iri) = class { self.graph.ontology().class(iri.as_str()) } else { None };
            classes.push(known.map_or_else(|| short(self.graph, class), |class| class.to_string()));
        }
        classes.sort();
        classes.dedup();
        let needs_node = node.is_named_node() || (name.is_none() && classes.is_empty());
        name.into_iter().chain(needs_node.then(|| short(self.graph, node))).chain(classes).collect()
    }

    pub fn property(&self, iri: NamedNodeRef<'_>) -> String {
        self.graph.ontology().property(iri.as_str()).map_or_else(|| short(self.graph, iri), |known| known.to_string())
    }

    fn values(&self, entity: Entity, property: NamedNodeRef<'_>) -> impl Iterator<Item = TermRef<'g>> + use<'g> {
        self.graph.statements_matching(Some(self.graph.node(entity)), Some(property), None).map(|it| it.object)
    }
}
